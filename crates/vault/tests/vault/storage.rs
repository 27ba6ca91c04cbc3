//! Damage, interrupted writes and several writers.

use std::fs;

use purser_core::Address;
use purser_vault::{Credential, Secret, Vault};

use crate::support::*;

fn names(dir: &std::path::Path) -> Vec<String> {
    let mut names: Vec<_> =
        fs::read_dir(dir).unwrap().flatten().map(|entry| entry.file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn looking_creates_nothing_and_creating_replaces_nothing() {
    let dir = folder();
    let vault = Vault::at(&dir.path().join("vault"));
    assert!(!vault.exists().unwrap() && vault.accounts().unwrap().is_empty());
    assert_eq!(code(vault.unlock(&Credential::password(PASSWORD))), "no_wallet");
    assert_eq!(code(vault.create("", &account())), "empty_password");
    assert!(names(dir.path()).is_empty());

    vault.create(PASSWORD, &account()).unwrap();
    assert_eq!(code(vault.create(PASSWORD, &legacy())), "wallet_exists");
    let slot = &manifest(&dir.path().join("vault"))["manifest"]["slots"][0]["method"]["argon2id"];
    assert_eq!((slot["memoryKib"].as_u64(), slot["passes"].as_u64()), (Some(65_536), Some(3)));
    #[cfg(unix)]
    for name in ["", "vault.json", "keys-1.stronghold"] {
        use std::os::unix::fs::MetadataExt;
        assert_eq!(fs::metadata(dir.path().join("vault").join(name)).unwrap().mode() & 0o077, 0, "{name}");
    }
}

#[test]
fn any_damage_is_reported_and_never_taken_for_no_vault() {
    let (dir, vault, _) = created();
    let mut rng = fastrand::Rng::with_seed(6);
    for name in ["vault.json", "keys-1.stronghold"] {
        let path = dir.path().join(name);
        let whole = fs::read(&path).unwrap();
        for round in 0..60 {
            let (mut bytes, at) = (whole.clone(), rng.usize(20..whole.len()));
            if round % 2 == 0 {
                bytes[at] ^= 1
            } else {
                bytes.truncate(at)
            }
            fs::write(&path, bytes).unwrap();
            assert_eq!(code(vault.exists()), "vault_damaged", "{name} at {at}");
        }
        fs::remove_file(&path).unwrap();
        assert_eq!(code(vault.accounts()), "vault_damaged");
        assert_eq!(code(vault.unlock(&Credential::password(PASSWORD))), "vault_damaged");
        assert_eq!(code(vault.create(PASSWORD, &legacy())), "vault_damaged");
        fs::write(&path, whole).unwrap();
    }
    assert!(vault.exists().unwrap());
    fs::write(dir.path().join("vault.json"), r#"{"version": 3}"#).unwrap();
    assert_eq!(code(vault.exists()), "vault_newer");
}

#[test]
fn a_swapped_address_is_found_at_the_next_unlock() {
    let (dir, vault, _) = created();
    forge(dir.path(), |json| json.replace(&text("/account/addresses/2"), &Address::BURN.to_string()));
    assert_eq!(vault.accounts().unwrap()[0].addresses[2], Address::BURN);
    assert_eq!(code(vault.unlock(&Credential::password(PASSWORD))), "vault_damaged");
    forge(dir.path(), |json| json.replace("65536", "4000000000"));
    assert_eq!(code(vault.unlock(&Credential::password(PASSWORD))), "vault_damaged");
}

#[test]
fn a_write_that_fails_or_is_cut_short_changes_nothing() {
    let dir = folder();
    let vault = Vault::at(dir.path());
    for name in ["draft-1.json", "keys-1.stronghold", "keys-1.stronghold.0a1b2c"] {
        fs::write(dir.path().join(name), "half").unwrap();
    }
    assert!(!vault.exists().unwrap());
    let mut unlocked = vault.create(PASSWORD, &account()).unwrap();

    fs::create_dir(dir.path().join("keys-2.stronghold")).unwrap();
    assert_eq!(code(unlocked.add_account(&legacy())), "vault_io");
    assert_eq!((unlocked.accounts().len(), vault.accounts().unwrap().len()), (1, 1));
    fs::remove_dir(dir.path().join("keys-2.stronghold")).unwrap();
    unlocked.add_account(&legacy()).unwrap();
    assert_eq!(names(dir.path()), ["keys-2.stronghold", "lock", "vault.json"]);
}

#[test]
fn writers_keep_each_others_changes() {
    let (_dir, vault, mut first) = created();
    let mut second = vault.unlock(&Credential::password(PASSWORD)).unwrap();
    std::thread::scope(|scope| {
        for unlocked in [&mut first, &mut second] {
            scope.spawn(|| (0..3).for_each(|_| drop(unlocked.add_account(&Secret::generate()).unwrap())));
        }
        (0..20).for_each(|_| assert!(vault.exists().unwrap()));
    });
    assert_eq!(vault.accounts().unwrap().len(), 7);
    first.change_password("another one").unwrap();
    assert_eq!(code(second.add_account(&legacy())), "vault_changed");
}

#[test]
fn accounts_come_and_go_and_remember_their_backup() {
    let (_dir, vault, mut unlocked) = created();
    let (first, fresh) = (account().first_address(), Secret::generate());
    assert_eq!(code(unlocked.remove_account(first)), "last_account");
    let id = unlocked.add_account(&fresh).unwrap().id;
    let backed_up = || vault.accounts().unwrap().iter().map(|account| account.backed_up).collect::<Vec<_>>();
    assert_eq!(backed_up(), [true, false]);
    unlocked.add_account(&Secret::from_words(&fresh.words(), None).unwrap()).unwrap();
    assert_eq!(backed_up(), [true, true]);
    unlocked.remove_account(first).unwrap();
    assert_eq!(code(unlocked.export(first)), "unknown_account");
    assert_eq!(unlocked.export(id).unwrap().words(), fresh.words());
}

#[cfg(target_os = "linux")]
#[test]
fn a_process_that_has_held_a_key_leaves_no_core_dump() {
    created();
    let limits = fs::read_to_string("/proc/self/limits").unwrap();
    let core = limits.lines().find_map(|line| line.strip_prefix("Max core file size")).unwrap();
    assert_eq!(core.split_whitespace().collect::<Vec<_>>(), ["0", "0", "bytes"]);
}

#[test]
fn a_lost_folder_or_password_is_recovered_from_the_words_and_nothing_is_deleted() {
    let (dir, vault, mut unlocked) = created();
    let second = unlocked.add_account(&legacy()).unwrap().id;
    unlocked.derive_more(account().first_address(), 3).unwrap();
    let first = unlocked.derive_cashlinks(account().first_address(), 2).unwrap();
    assert_eq!(code(vault.recover("new password", &Secret::generate())), "foreign_account");
    let kept = vault.recover("new password", &account()).unwrap().unwrap();
    assert_eq!(vault.unlock(&Credential::password("new password")).unwrap().accounts(), [first]);
    assert_eq!(code(Vault::at(&kept).unlock(&Credential::password(PASSWORD)).unwrap().export(second)), "ok");

    fs::remove_dir_all(dir.path()).unwrap();
    assert_eq!(code(vault.exists()), "vault_damaged");
    assert_eq!(code(vault.create(PASSWORD, &account())), "vault_damaged");
    vault.recover(PASSWORD, &legacy()).unwrap();
    assert_eq!(vault.accounts().unwrap()[0].id, second);
}
