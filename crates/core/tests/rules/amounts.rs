use purser_core::{AmountError, Luna};

#[test]
fn amounts_are_read_exactly() {
    for (text, luna) in [
        ("0.29", 29_000),
        ("1.15", 115_000),
        (".5", 50_000),
        ("7.", 700_000),
        (" 0.000010 ", 1),
        ("21000000000", Luna::MAX.get()),
    ] {
        assert_eq!(Luna::parse_nim(text).map(Luna::get), Ok(luna), "{text}");
    }
    for text in ["", ".", "1,5", "-1", "+1", "1e3", "1.2.3", "1 000", "１"] {
        assert_eq!(Luna::parse_nim(text), Err(AmountError::Malformed), "{text}");
    }
    assert_eq!(Luna::parse_nim("0.000001"), Err(AmountError::TooPrecise));
    assert_eq!(Luna::parse_nim("21000000000.00001"), Err(AmountError::TooLarge));
    assert_eq!(Luna::parse_nim(&"9".repeat(40)), Err(AmountError::TooLarge));
}

#[test]
fn every_amount_is_read_back_as_written() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..5_000 {
        let luna = Luna::new(rng.u64(..=Luna::MAX.get()) >> rng.u8(..50)).unwrap();
        assert_eq!(Luna::parse_nim(&luna.to_nim()), Ok(luna));
    }
}
