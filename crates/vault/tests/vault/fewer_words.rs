//! Accounts of 12, 15, 18 and 21 words.

use purser_core::{Address, Signer};
use purser_vault::{Credential, LoginFile, Secret, SecretKind, Vault};

use crate::support::*;

fn phrase(count: usize, seed: u8) -> String {
    let entropy = Vec::from_iter((0..count as u8 / 3 * 4).map(|at| at.wrapping_mul(89).wrapping_add(seed)));
    bip39::Mnemonic::from_entropy(&entropy).unwrap().to_string()
}

#[test]
fn each_length_is_read_and_written_as_bip39_has_it() {
    for count in [12, 15, 18, 21] {
        for seed in [0, 1, 77, 255] {
            let words = phrase(count, seed);
            let secret = Secret::from_words(&words, None).unwrap();
            assert_eq!((secret.words().as_str(), secret.word_count()), (words.as_str(), count));
            assert_eq!(code(Secret::from_words(&words, Some(SecretKind::Legacy))), "wrong_word_kind");
            assert_eq!(code(LoginFile::new(&secret, "password", None)), "no_login_file");
        }
        let start = phrase(count, 3).rsplit_once(' ').unwrap().0.to_owned();
        for last in &bip39::Language::English.word_list()[..256] {
            let words = format!("{start} {last}");
            let is_valid = bip39::Mnemonic::parse_normalized(&words).is_ok();
            assert_eq!(code(Secret::from_words(&words, None)), if is_valid { "ok" } else { "word_checksum" });
        }
    }
}

#[test]
fn only_a_vault_or_backup_that_holds_one_has_format_2() {
    let twelve = Secret::from_words(&format!("{}about", "abandon ".repeat(11)), None).unwrap();
    let id: Address = "NQ45 1KUT 73F7 ADV4 UCT8 TX64 2DE4 CHBP SJBF".parse().unwrap();
    let (dir, _, mut unlocked) = created();
    let is_of = |backup: &[u8], version| {
        backup.starts_with(format!("PURSER BACKUP\n{{\"version\":{version},").as_bytes())
    };
    assert!(manifest(dir.path())["version"] == 1 && is_of(&unlocked.backup(&[]).unwrap(), 1));

    assert_eq!(unlocked.add_account(&twelve).unwrap().id, id);
    let backup = unlocked.backup(&[]).unwrap();
    assert!(manifest(dir.path())["version"] == 2 && is_of(&backup, 2));

    let elsewhere = folder();
    let (other, password) = (Vault::at(elsewhere.path()), Credential::Password(PASSWORD.to_owned().into()));
    other.restore(&other.open_backup(&backup, &password).unwrap()).unwrap();
    let restored = other.unlock(&password).unwrap();
    assert_eq!(restored.export(id).unwrap().words(), twelve.words());
    assert_eq!(Address::of_public_key(&restored.sign(id, b"text").unwrap().public_key), id);

    unlocked.remove_account(id).unwrap();
    assert_eq!(manifest(dir.path())["version"], 1);
}
