//! The backup file.

use purser_softkey::SoftKey;
use purser_vault::{Backup, BackupFile, Credential, SlotKind, Vault};

use crate::support::*;

#[test]
fn a_backup_restores_into_an_empty_folder_by_password_or_security_key() {
    let (dir, key) = (folder(), SoftKey::new("1234"));
    let vault = with_key(dir.path(), &key);
    let mut unlocked = vault.create(PASSWORD, &account()).unwrap();
    unlocked.add_security_key("Key", Some("1234")).unwrap();
    let legacy_id = unlocked.add_account(&legacy()).unwrap().id;
    unlocked.derive_cashlinks(legacy_id, 2).unwrap();
    let files = [("a", &b"Dentist\n"[..]), ("empty", b""), ("b", &[0, 255, 10])]
        .map(|(name, bytes)| BackupFile { name: name.into(), bytes: bytes.into() });
    let bytes = unlocked.backup(&files).unwrap();
    assert!(["Dentist", "NQ36"].iter().all(|clear| !String::from_utf8_lossy(&bytes).contains(clear)));
    assert_eq!(Backup::slot_kinds(&bytes).unwrap(), [SlotKind::Password, SlotKind::SecurityKey]);

    let ways = [Credential::password(PASSWORD), pin("1234")];
    for (opening, later) in [(&ways[0], &ways[1]), (&ways[1], &ways[0])] {
        let elsewhere = folder();
        let restored = with_key(elsewhere.path(), &key);
        let backup = restored.open_backup(&bytes, opening).unwrap();
        assert_eq!(backup.files, files);
        assert!(!restored.exists().unwrap());
        restored.restore(&backup).unwrap();
        assert_eq!(restored.accounts().unwrap(), vault.accounts().unwrap());
        assert_eq!(restored.unlock(later).unwrap().export(legacy_id).unwrap().words(), legacy().words());
        assert_eq!(code(vault.restore(&backup)), "wallet_exists");
    }

    assert_eq!(code(vault.open_backup(&bytes, &Credential::password("wrong"))), "wrong_password");
    let mut rng = fastrand::Rng::with_seed(6);
    for round in 0..40 {
        let (mut damaged, at) = (bytes.clone(), rng.usize(..if round < 20 { 800 } else { bytes.len() }));
        if round % 2 == 0 {
            damaged[at] ^= 1
        } else {
            damaged.truncate(at)
        }
        assert!(vault.open_backup(&damaged, &ways[1]).is_err(), "at {at}");
    }
    assert_eq!(code(vault.open_backup(b"PURSER BACKUP\n{\"version\":3}\n", &ways[0])), "vault_newer");
}

/// The files in `tests/fixtures/keys` were written in format 1. Every later release must open them.
#[test]
fn format_1_still_opens() {
    let fixtures = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/fixtures/keys");
    let password = Credential::password("correct horse battery staple");
    let (stored, empty) = (copy_of(&fixtures.join("vault-1")), folder());
    let (stored, restored) = (Vault::at(stored.path()), Vault::at(empty.path()));
    let bytes = std::fs::read(fixtures.join("backup-1.purser-backup")).unwrap();
    restored.restore(&restored.open_backup(&bytes, &password).unwrap()).unwrap();
    for vault in [stored, restored] {
        let unlocked = vault.unlock(&password).unwrap();
        let words = unlocked.accounts().iter().map(|account| unlocked.export(account.id).unwrap().words());
        assert!(words.eq([account().words(), legacy().words()]));
        assert_eq!(unlocked.accounts()[0].cashlinks.len(), 2);
        assert_eq!(vault.slots().unwrap()[1].label, "Blue key");
    }
}
