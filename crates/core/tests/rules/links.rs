//! Request links, against those that Nimiq's own library writes.

use purser_core::{Address, AddressError, AmountError, LinkError, Luna, Network, RequestLink};

const ADDRESS: &str = "NQ9217K0Q2D2FKKCP7LAFRPGSJQC2CYHQX30";

fn read(text: &str) -> Result<RequestLink, LinkError> {
    text.replace("ADDRESS", ADDRESS).parse()
}

#[test]
fn only_the_public_networks_have_an_explorer() {
    let links = purser_core::Network::ALL.map(|network| network.explorer_link(purser_core::Hash([0xab; 32])));
    let page = |host| Some(format!("https://{host}/#{}", "ab".repeat(32)));
    assert_eq!(links, [page("nimiq.watch"), page("test.nimiq.watch"), None]);
}

#[test]
fn the_vectors_are_read_and_written() {
    let vectors: serde_json::Value =
        serde_json::from_str(include_str!("../../../../tests/fixtures/vectors/nimiq.json")).unwrap();
    let links = vectors["requestLinks"].as_array().unwrap();
    assert_eq!(links.len(), 2);
    for vector in links {
        let text = |name: &str| vector[name].as_str().unwrap();
        let luna = Luna::new(vector["value"].as_u64().unwrap()).ok();
        let link = RequestLink::new(text("recipient").parse().unwrap(), luna, text("message")).unwrap();
        assert_eq!(read(text("link")), Ok(link.clone()));
        assert!([link.uri(), link.web(Network::Main).unwrap()].contains(&text("link").to_owned()));
    }
}

#[test]
fn any_message_and_amount_come_back_from_both_forms() {
    let mut dice = fastrand::Rng::with_seed(1);
    let marks: Vec<char> = "a +%&=?#/_:\n\"é🎉".chars().collect();
    for _ in 0..500 {
        let message: String = (0..dice.usize(..9)).map(|_| marks[dice.usize(..marks.len())]).collect();
        let luna = Luna::new(dice.u64(..=Luna::MAX.get()) >> dice.u32(..60)).ok();
        let link = RequestLink::new(Address([dice.u8(..); 20]), luna, &message).unwrap();
        assert_eq!(link.uri().parse(), Ok(link.clone()));
        assert_eq!(link.web(Network::Test).unwrap().parse(), Ok(link));
    }
}

#[test]
fn other_spellings_are_read() {
    let expected = read("nimiq:ADDRESS?amount=1.5&message=a%20b").unwrap();
    for text in [
        " NIM:ADDRESS?message=a+b&unknown=1&amount=1.50\n",
        "web+nim://ADDRESS/?amount=1.5&message=a b",
        "https://wallet.nimiq.com/nimiq:ADDRESS?amount=1.5&message=a%20b",
        "https://safe.nimiq.com/#_request/NQ92-17K0%20Q2D2FKKCP7LAFRPGSJQC2CYHQX30/1.5/a%20b_",
    ] {
        assert_eq!(read(text), Ok(expected.clone()), "{text}");
    }
    assert_eq!(
        read("nimiq:ADDRESS?amount=&label=Shop").map(|link| (link.luna, link.label)),
        Ok((None, "Shop".into()))
    );
}

#[test]
fn a_link_with_two_readings_or_a_fault_is_refused() {
    for (text, error) in [
        ("ADDRESS", LinkError::NotALink),
        ("bitcoin:ADDRESS", LinkError::NotALink),
        ("https://example.com/ADDRESS", LinkError::NotALink),
        ("nimiq:NQ9317K0Q2D2FKKCP7LAFRPGSJQC2CYHQX30", AddressError::Checksum.into()),
        ("nimiq:ADDRESS?amount=1&amount=100", LinkError::Repeated("amount")),
        ("nimiq:ADDRESS?amount=1,5", AmountError::Malformed.into()),
        ("nimiq:ADDRESS?amount=-1", AmountError::Malformed.into()),
        ("nimiq:ADDRESS?amount=0.000001", AmountError::TooPrecise.into()),
        ("nimiq:ADDRESS?message=%ff", LinkError::Encoding),
        (&format!("nimiq:ADDRESS?message={}", "é".repeat(33)), LinkError::LongMessage(66)),
    ] {
        assert_eq!(read(text), Err(error), "{text}");
    }
}
