use nimiq_serde::Serialize as _;
use purser_core::{
    Address, Decoded, Luna, Meaning, Readable, Transfer,
    hub::{Ask, Method, Request},
    staking::StakingAction,
};
use serde_json::json;

const ME: Address = Address([9; 20]);

fn actions() -> [StakingAction; 6] {
    let (luna, validator) = (Luna::parse_nim("123.4").unwrap(), Some(Address([3; 20])));
    [
        StakingAction::Create { luna, validator },
        StakingAction::Add { luna, staker: ME },
        StakingAction::Delegate { validator, reactivate: true },
        StakingAction::SetActive { luna },
        StakingAction::Retire { luna },
        StakingAction::Withdraw { luna },
    ]
}

/// Changes a few bytes, and sometimes cuts the end off.
fn spoil(bytes: &[u8], random: &mut fastrand::Rng) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..bytes.len());
        bytes[at] = if random.bool() { random.u8(..4) } else { random.u8(..) };
    }
    bytes.truncate(if random.u8(..8) == 0 { random.usize(..bytes.len()) } else { bytes.len() });
    bytes
}

#[test]
fn a_staking_transaction_is_explained_whole_or_refused() {
    let mut random = fastrand::Rng::with_seed(7);
    for action in actions() {
        assert_eq!(Meaning::of(&action.transfer(ME)), Ok(Meaning::Staking { action }));
        let bytes = action.transfer(ME).to_nimiq(5, 24).unwrap().serialize_to_vec();
        let mut accepted = 0;
        for _ in 0..600 {
            let request = json!({ "transaction": spoil(&bytes, &mut random) });
            let Ok(Request { ask: Ask::Sign(all), address, .. }) =
                Request::read(Method::SignStaking, &request)
            else {
                continue;
            };
            if matches!(all[0].meaning, Meaning::Validator { .. }) {
                continue;
            }
            let Meaning::Staking { action: shown } = all[0].meaning else { panic!("not staking") };
            let (told, signed) = (shown.transfer(address.unwrap()), &all[0].transfer);
            assert_eq!(Transfer { fee: signed.fee, data: signed.data.clone(), ..told.clone() }, *signed);
            assert_eq!(StakingAction::of(&told), Ok(shown));
            accepted += 1;
        }
        assert!(accepted > 0);
    }
}

#[test]
fn no_changed_transaction_verifies() {
    let mut random = fastrand::Rng::with_seed(8);
    for vector in crate::vectors("transactions") {
        let tx = Decoded::from_hex(vector["serializedTx"].as_str().unwrap()).unwrap().verified().unwrap();
        assert_eq!(tx.hash.to_string(), vector["hash"]);
        for _ in 0..300 {
            let changed = Decoded::read(spoil(&tx.bytes, &mut random)).and_then(|decoded| decoded.verified());
            assert!(changed.ok().is_none_or(|changed| changed.hash == tx.hash));
        }
    }
}

#[test]
fn text_that_would_hide_something_is_shown_as_hex() {
    assert!(!Readable::of("Grüße 🎉\r\n\tzwei".as_bytes()).is_hex);
    for hiding in [&b"pay\rsafe"[..], b"\x1b[2J", "abc\u{202e}def".as_bytes(), b"\xff"] {
        assert_eq!(Readable::of(hiding), Readable { text: hex::encode(hiding), is_hex: true });
    }
}
