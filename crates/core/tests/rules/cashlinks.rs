use nimiq_keys::{Ed25519PublicKey, PrivateKey};
use purser_core::{Address, Cashlink, CashlinkError, Luna, Network};

#[test]
fn the_vectors_are_read_and_written() {
    for vector in crate::vectors("cashlinks") {
        let text = vector["link"].as_str().unwrap();
        let (_, code) = text.split_once('#').unwrap();
        let broken = format!(" {}~{}\n", &code[..9], &code[9..]);
        for form in [text, &format!("{text}=="), &format!("{text}.."), &broken] {
            let link = Cashlink::parse(form).unwrap();
            let public_key = Ed25519PublicKey::from(&PrivateKey::from(*link.key));
            assert_eq!(Address::of_public_key(public_key.as_bytes()).to_string(), vector["address"]);
            assert_eq!(link.value.get(), vector["value"]);
            assert_eq!(link.message, vector["message"]);
            assert_eq!(link.theme, vector["theme"]);
            assert_eq!(*link.link(Network::Main).unwrap(), text);
        }
    }
}

#[test]
fn the_longest_message_survives_and_a_cut_link_is_refused() {
    let mut link = Cashlink { key: [7; 32].into(), value: Luna::MAX, message: "✓".repeat(85), theme: 3 };
    let text = link.link(Network::Practice).unwrap();
    assert!(!text.contains("nimiq"));
    assert_eq!(Cashlink::parse(&text).unwrap().message, link.message);
    for length in [0, 40, 100, text.len() - 8] {
        assert_eq!(Cashlink::parse(&text[..length]).err(), Some(CashlinkError::Malformed));
    }
    link.message.push('!');
    assert_eq!(link.link(Network::Main).err(), Some(CashlinkError::LongMessage(256)));
}
