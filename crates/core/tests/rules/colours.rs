use purser_core::{Address, Colour};

/// What `@nimiq/identicons` gives for the 256 addresses that repeat one byte.
const BACKGROUNDS: [&str; 4] = [
    "3175348294388566380518414223105213885242343320293425638142247346",
    "5583577706048914423629409469923000087689028295160492267075263715",
    "4609027631225986938756241106492939248883990224676166777221225972",
    "1727494004650936771232558707362751598125533649682859703631950689",
];

#[test]
fn an_address_has_its_identicons_background() {
    for (byte, digit) in (0..=255).zip(BACKGROUNDS.concat().bytes()) {
        assert_eq!(Colour::of(Address([byte; 20])), Colour::ALL[usize::from(digit - b'0')], "{byte}");
    }
}
