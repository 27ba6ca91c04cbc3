//! Accounts from passkeys, over USB and through Windows' WebAuthn.

use std::{collections::HashSet, thread};

use purser_presence::on_device_thread;
use purser_softkey::{Behaviour, SoftKey, SoftWindows};
use purser_vault::{Credential, Devices, NewPasskey, Secret, Vault, WindowsKey};
use serde_json::Value;

use crate::support::*;

const PIN: Option<&str> = Some("1234");

fn through_windows(dir: &Folder, key: &SoftKey, pick: usize) -> Vault {
    let windows = WindowsKey(Box::new(SoftWindows { key: key.clone(), pick }));
    Vault::at(dir.path()).with_devices(Devices::new(purser_presence::system(), Box::new(windows)))
}

fn checked(passkey: &NewPasskey) -> Secret {
    let words = passkey.words();
    passkey.checked(passkey.asked().map(|position| words.split(' ').nth(position - 1).unwrap())).unwrap()
}

fn words_of(secrets: &[Secret]) -> Vec<String> {
    secrets.iter().map(|secret| secret.words().to_string()).collect()
}

#[test]
fn the_derivation_is_that_of_the_vectors_by_either_way() {
    let vectors: Value =
        serde_json::from_str(include_str!("../../../../tests/fixtures/vectors/passkey.json")).unwrap();
    assert_eq!(vectors["accounts"].as_array().unwrap().len(), 2);
    for vector in vectors["accounts"].as_array().unwrap() {
        let (dir, key) = (folder(), SoftKey::new("1234"));
        let usb = with_key(dir.path(), &key);
        usb.create_passkey(PIN).unwrap();
        assert_eq!(key.passkeys()[0].0, vectors["relyingParty"]);
        key.set_newest_random(
            hex::decode(vector["credRandom"].as_str().unwrap()).unwrap().try_into().unwrap(),
        );
        for found in [usb.passkey_accounts(PIN), through_windows(&dir, &key, 0).passkey_accounts(None)] {
            let [secret] = &found.unwrap()[..] else { panic!("the key has one account") };
            assert_eq!(vector["words"], *secret.words());
            assert_eq!(vector["address"], secret.first_address().to_string());
            let typed = Secret::from_words(&secret.words(), None).unwrap();
            assert_eq!(typed.first_address(), secret.first_address());
        }
    }
}

#[test]
fn an_account_is_had_only_with_its_words_and_leaves_the_format_as_it_is() {
    let (dir, key) = (folder(), SoftKey::new("1234"));
    let vault = with_key(dir.path(), &key);
    let passkey = vault.create_passkey(PIN).unwrap();
    assert_eq!(key.passkeys()[0].1, passkey.name());
    assert!(!vault.exists().unwrap());

    let (words, [first, second, third]) = (passkey.words(), passkey.asked());
    let word = |position: usize| words.split(' ').nth(position - 1).unwrap();
    let one_wrong = [word(first), "zzz", word(third)];
    assert_eq!(passkey.mistakes(one_wrong), [second]);
    assert_eq!(code(passkey.checked(one_wrong)), "words_unchecked");
    assert_eq!(code(passkey.checked([""; 3])), "words_unchecked");

    let secret = checked(&passkey);
    assert!(secret.is_generated() && secret.word_count() == 24);
    vault.create(PASSWORD, &secret).unwrap();
    assert!(vault.accounts().unwrap()[0].backed_up);
    assert_eq!(manifest(dir.path())["version"], 1);

    // A passkey is no proof that the words were kept, and the account may have a past.
    let elsewhere = folder();
    let restored = with_key(elsewhere.path(), &key).passkey_accounts(PIN).unwrap().remove(0);
    assert!(!restored.is_generated());
    let unlocked = Vault::at(elsewhere.path()).create(PASSWORD, &restored).unwrap();
    assert_eq!(
        (unlocked.accounts()[0].id, unlocked.accounts()[0].backed_up),
        (secret.first_address(), false)
    );
}

#[test]
fn nothing_on_a_key_is_overwritten_and_each_account_comes_back() {
    let (dir, other, key) = (folder(), folder(), SoftKey::new("1234"));
    let (usb, windows) = (with_key(dir.path(), &key), through_windows(&other, &key, 0));
    let first = checked(&usb.create_passkey(PIN).unwrap());
    usb.create(PASSWORD, &first).unwrap().add_security_key("Key", PIN).unwrap();
    let second = checked(&windows.create_passkey(None).unwrap());
    windows.create(PASSWORD, &second).unwrap().add_security_key("Key", None).unwrap();
    let third = checked(&usb.create_passkey(PIN).unwrap());

    let names: HashSet<_> = key.passkeys().into_iter().map(|(_, name)| name).collect();
    assert_eq!(names.len(), 5);
    let made = words_of(&[third, second, first]);
    assert_eq!(made.iter().collect::<HashSet<_>>().len(), 3);
    assert_eq!(words_of(&usb.passkey_accounts(PIN).unwrap()), made);
    for pick in 0..3 {
        let chosen = through_windows(&other, &key, pick).passkey_accounts(None).unwrap();
        assert_eq!(words_of(&chosen), made[pick..=pick]);
    }

    // A key that was enrolled by one way unlocks by the other.
    let by_dialog = Credential::SecurityKey { pin: None };
    assert_eq!(code(through_windows(&dir, &key, 0).unlock(&by_dialog)), "ok");
    assert_eq!(code(with_key(other.path(), &key).unlock(&pin("1234"))), "ok");
    let mut unlocked = through_windows(&dir, &key, 0).unlock(&by_dialog).unwrap();
    assert_eq!(code(unlocked.add_security_key("Again", None)), "security_key_known");
    for (key, expected) in [
        (key.behaving(Behaviour::Untouched), "security_key_declined"),
        (key.behaving(Behaviour::Careless), "security_key_unsuitable"),
        (SoftKey::new("1234"), "security_key_stranger"),
    ] {
        assert_eq!(code(through_windows(&dir, &key, 0).unlock(&by_dialog)), expected);
    }
}

#[test]
fn a_key_that_could_not_bring_the_account_back_makes_none() {
    let dir = folder();
    let made_by =
        |behaviour| code(with_key(dir.path(), &SoftKey::new("1234").behaving(behaviour)).create_passkey(PIN));
    assert_eq!(made_by(Behaviour::Fickle), "passkey_unsteady");
    assert_eq!(made_by(Behaviour::Untouched), "security_key_declined");
    for behaviour in [Behaviour::Forgetful, Behaviour::Careless, Behaviour::Plain] {
        assert_eq!(made_by(behaviour), "security_key_unsuitable");
    }

    let key = SoftKey::new("1234");
    let vault = with_key(dir.path(), &key);
    vault.create(PASSWORD, &account()).unwrap().add_security_key("Key", PIN).unwrap();
    assert_eq!(code(vault.passkey_accounts(PIN)), "no_passkey");
    assert_eq!(code(through_windows(&dir, &key, 0).passkey_accounts(None)), "no_passkey");
    vault.create_passkey(PIN).unwrap();
    assert_eq!(code(vault.passkey_accounts(Some("0000"))), "security_key_wrong_pin");
    assert_eq!(code(vault.passkey_accounts(None)), "security_key_pin_needed");
    let careless = key.behaving(Behaviour::Careless);
    assert_eq!(code(with_key(dir.path(), &careless).passkey_accounts(PIN)), "security_key_unsuitable");
    assert_eq!(code(through_windows(&dir, &careless, 0).passkey_accounts(None)), "security_key_unsuitable");
}

#[test]
fn usb_work_has_one_thread_that_outlives_its_callers_and_a_panic() {
    let from_new_thread = || thread::spawn(|| on_device_thread(|| thread::current().id())).join().unwrap();
    let first = from_new_thread().unwrap();
    assert_eq!(on_device_thread::<()>(|| panic!("a device's nonsense")), None);
    assert_eq!(from_new_thread(), Some(first));
}
