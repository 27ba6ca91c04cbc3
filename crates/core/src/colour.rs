//! The colour by which Nimiq's wallets know an address: the background of its identicon.

use crate::Address;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour {
    /// As Nimiq's wallets write it, such as `Orange`.
    pub name: &'static str,
    /// The two ends of its gradient, as `0xRRGGBB`. The first is the colour itself.
    pub ends: [u32; 2],
}

impl Colour {
    pub const ALL: [Colour; 10] = [
        Colour { name: "Orange", ends: [0xfc8702, 0xfd6216] },
        Colour { name: "Red", ends: [0xd94432, 0xcc3047] },
        Colour { name: "Yellow", ends: [0xe9b213, 0xec991c] },
        Colour { name: "Indigo", ends: [0x1f2348, 0x260133] },
        Colour { name: "Blue", ends: [0x0582ca, 0x265dd7] },
        Colour { name: "Purple", ends: [0x5f4b8b, 0x4d4c96] },
        Colour { name: "Teal", ends: [0x21bca5, 0x41a38e] },
        Colour { name: "Pink", ends: [0xfa7268, 0xe0516b] },
        Colour { name: "Green", ends: [0x88b04b, 0x70b069] },
        Colour { name: "Brown", ends: [0x795548, 0x724147] },
    ];

    /// An identicon follows from a float that the address's characters stir, as JavaScript prints it.
    /// The seventh character from the end of that is the background.
    pub fn of(address: Address) -> Colour {
        let logistic = |x: f64, _| (1.0 - x) * x * 3.569956786876;
        let stir = |x: f64, byte: u8| x * (1.0 - x) * (0..100).fold(1.0 / f64::from(byte + 3), logistic);
        let number = address.to_string().bytes().fold(0.5, stir);
        let printed = if number < 1e-6 { format!("{number:e}") } else { number.to_string() };
        let digit = printed.chars().nth_back(6).and_then(|digit| digit.to_digit(10));
        Colour::ALL[digit.unwrap_or(0) as usize]
    }
}
