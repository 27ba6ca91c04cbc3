//! Addresses and signatures, against Nimiq's own libraries.

use nimiq_key_derivation::ExtendedPrivateKey;
use nimiq_mnemonic::Mnemonic;
use purser_core::{Address, Luna, Signer, Transfer};
use purser_vault::{Credential, LooseKey, VaultError};

use crate::support::*;

#[test]
fn addresses_and_transactions_match_the_vectors() {
    let (_dir, vault, _) = created();
    let accounts = vault.accounts().unwrap();
    for (index, expected) in vectors()["account"]["addresses"].as_object().unwrap() {
        assert_eq!(&accounts[0].addresses[index.parse::<usize>().unwrap()].to_string(), expected);
    }
    assert!(matches!(vault.unlock(&Credential::password("wrong")), Err(VaultError::WrongPassword)));
    let unlocked = vault.unlock(&Credential::password(PASSWORD)).unwrap();
    for tx in vectors()["transactions"].as_array().unwrap() {
        let address = |field: &str| tx[field].as_str().unwrap().parse::<Address>().unwrap();
        let luna = |field: &str| Luna::new(tx[field].as_u64().unwrap()).unwrap();
        let data = tx["extraData"].as_str().unwrap().into();
        let transfer =
            Transfer::payment(address("sender"), address("recipient"), luna("value"), luna("fee"), data);
        let signed = transfer.sign(transfer.sender, 65_000_000, 24, &unlocked).unwrap();
        assert_eq!(hex::encode(signed.bytes), tx["serializedTx"]);
    }
}

#[test]
fn every_kind_of_key_signs_from_any_thread_and_strangers_do_not() {
    let (_dir, _, mut unlocked) = created();
    let (id, legacy_id) = (account().first_address(), unlocked.add_account(&legacy()).unwrap().id);
    assert_eq!(legacy_id, address("/legacyAccount/address"));
    let far = unlocked.derive_more(id, 5).unwrap().addresses[104];
    let links = [id, legacy_id].map(|id| unlocked.derive_cashlinks(id, 3).unwrap().cashlinks[2]);
    std::thread::scope(|scope| {
        for address in [id, legacy_id, far, links[0], links[1]] {
            let unlocked = &unlocked;
            scope.spawn(move || {
                for round in 0..20 {
                    let signed = unlocked.sign(address, &[round]).unwrap();
                    assert_eq!(Address::of_public_key(&signed.public_key), address);
                    let signature = nimiq_keys::Ed25519Signature::from_bytes(&signed.signature).unwrap();
                    assert!(
                        nimiq_keys::Ed25519PublicKey::from(signed.public_key).verify(&signature, &[round])
                    );
                }
            });
        }
    });
    assert!(unlocked.sign(Address::BURN, b"x").is_err());
    assert!(matches!(unlocked.derive_more(legacy_id, 1), Err(VaultError::SingleAddress)));
}

#[test]
fn cashlink_keys_lie_on_their_documented_path_and_no_other_key_is_given_out() {
    let (_dir, vault, mut unlocked) = created();
    let id = account().first_address();
    let scanned = unlocked.cashlink_addresses(id, 0..4).unwrap();
    assert!(vault.accounts().unwrap()[0].cashlinks.is_empty());
    assert!(unlocked.cashlink_key(scanned[3]).is_err());
    unlocked.derive_cashlinks(id, 4).unwrap();
    assert_eq!(unlocked.derive_cashlinks(id, 2).unwrap().cashlinks, scanned);

    let seed = text("/account/words").parse::<Mnemonic>().unwrap().to_seed(None).unwrap();
    let expected = ExtendedPrivateKey::from_seed(seed).derive_path("m/44'/242'/1128354632'/3'").unwrap();
    assert_eq!(scanned[3], expected.to_address().into());
    let loose = LooseKey::new(*unlocked.cashlink_key(scanned[3]).unwrap());
    assert_eq!(loose.sign(scanned[3], b"claim"), unlocked.sign(scanned[3], b"claim"));
    assert!(loose.sign(id, b"claim").is_err());
    assert!(unlocked.cashlink_key(id).is_err());

    let legacy_id = unlocked.add_account(&legacy()).unwrap().id;
    let words = text("/legacyAccount/words").parse::<Mnemonic>().unwrap();
    let key: [u8; 32] = words.to_entropy_legacy(nimiq_mnemonic::WORDLIST_EN).unwrap().into();
    let expected =
        ExtendedPrivateKey::from_seed(key.to_vec()).derive_path("m/44'/242'/1128354632'/0'").unwrap();
    assert_eq!(unlocked.cashlink_addresses(legacy_id, 0..1).unwrap(), [expected.to_address().into()]);
}
