use purser_core::{Address, AddressError};

use crate::support::A;

#[test]
fn addresses_are_written_and_checked_as_nimiq_does() {
    let mut random = fastrand::Rng::with_seed(2);
    let others = (0..3000).map(|_| Address(std::array::from_fn(|_| fastrand::u8(..))));
    fastrand::seed(3);
    for address in [Address::BURN, Address([255; 20])].into_iter().chain(others) {
        let text = nimiq_keys::Address::from(address).to_user_friendly_address();
        assert_eq!((address.to_string(), text.parse()), (text.clone(), Ok(address)));

        let mut mistyped = address.compact();
        for at in [random.usize(2..36), random.usize(2..36)] {
            let typed = if at < 4 { random.digit(10) } else { random.alphanumeric().to_ascii_uppercase() };
            mistyped.replace_range(at..=at, &typed.to_string());
        }
        let theirs = nimiq_keys::Address::from_user_friendly_address(&mistyped).ok();
        assert_eq!(mistyped.parse().ok(), theirs.map(Address::from), "{mistyped}");
    }
}

#[test]
fn each_fault_of_an_address_is_told_apart() {
    let error = |text: &str| text.parse::<Address>().unwrap_err();
    assert_eq!(error(&A[1..]), AddressError::Prefix);
    assert_eq!(error(&A[..43]), AddressError::Length(35));
    assert_eq!(error(&format!("{A}0")), AddressError::Length(37));
    assert_eq!(error(&A.replace('A', "А")), AddressError::Character('А'));
    assert_eq!(error(&A.replace("31", "32")), AddressError::Checksum);
}
