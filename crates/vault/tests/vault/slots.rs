//! The password and security keys.

use purser_softkey::{Behaviour, SoftKey};
use purser_vault::{Credential, SlotKind};

use crate::support::*;

#[test]
fn a_security_key_unlocks_with_its_pin_and_a_touch() {
    let (dir, key) = (folder(), SoftKey::new("1234"));
    let vault = with_key(dir.path(), &key);
    let mut unlocked = vault.create(PASSWORD, &account()).unwrap();
    assert_eq!(code(vault.unlock(&pin("1234"))), "not_enrolled");
    unlocked.add_security_key(" Blue key\n", Some("1234")).unwrap();
    assert_eq!(code(unlocked.add_security_key("Again", Some("1234"))), "security_key_known");
    let slots: Vec<_> = vault.slots().unwrap().into_iter().map(|slot| (slot.kind, slot.label)).collect();
    assert_eq!(slots, [(SlotKind::Password, String::new()), (SlotKind::SecurityKey, "Blue key".into())]);

    let id = account().first_address();
    assert_eq!(vault.unlock(&pin("1234")).unwrap().export(id).unwrap().words(), account().words());
    assert_eq!(code(vault.unlock(&pin("4321"))), "security_key_wrong_pin");
    assert_eq!(code(vault.unlock(&pin(""))), "security_key_pin_needed");
    for (key, expected) in [
        (key.behaving(Behaviour::Untouched), "security_key_declined"),
        (key.behaving(Behaviour::Careless), "security_key_unsuitable"),
        (SoftKey::new("1234"), "security_key_stranger"),
    ] {
        assert_eq!(code(with_key(dir.path(), &key).unlock(&pin("1234"))), expected);
    }
    let plain = with_key(dir.path(), &SoftKey::new("1").behaving(Behaviour::Plain));
    let mut unlocked = plain.unlock(&Credential::password(PASSWORD)).unwrap();
    assert_eq!(code(unlocked.add_security_key("", Some("1"))), "security_key_unsuitable");
    assert_eq!(vault.slots().unwrap().len(), 2);
}

#[test]
fn old_slots_open_nothing_new_and_absent_keys_go_on_working() {
    let dir = folder();
    let (lost, spare) = (with_key(dir.path(), &SoftKey::new("1")), with_key(dir.path(), &SoftKey::new("2")));
    let lost_slot = lost.create(PASSWORD, &account()).unwrap().add_security_key("Lost", Some("1")).unwrap();
    let mut unlocked = spare.unlock(&Credential::password(PASSWORD)).unwrap();
    unlocked.add_security_key("Spare", Some("2")).unwrap();
    assert_eq!(code(lost.unlock(&pin("1"))), "ok");

    // Pastes the slots from before a change over those after it.
    let slots =
        |json: &str| json[json.find("\"slots\"").unwrap()..json.find(",\"manifestSha").unwrap()].to_owned();
    let with_old_slots = |before: &Folder| {
        let (mut old, spliced) = (String::new(), copy_of(dir.path()));
        forge(before.path(), |json| {
            old = slots(json);
            json.to_owned()
        });
        forge(spliced.path(), |json| json.replace(&slots(json), &old));
        spliced
    };
    let assert_shut = |spliced: Folder| {
        let error =
            purser_vault::Vault::at(spliced.path()).unlock(&Credential::password(PASSWORD)).unwrap_err();
        assert!(error.to_string().contains("stronghold does not open"), "{error}");
    };

    let before = copy_of(dir.path());
    unlocked.remove_slot(&lost_slot).unwrap();
    assert_eq!(code(lost.unlock(&pin("1"))), "security_key_stranger");
    assert_shut(with_old_slots(&before));

    let before = copy_of(dir.path());
    unlocked.change_password("Grüße, new one").unwrap();
    assert_shut(with_old_slots(&before));
    assert_eq!(code(spare.unlock(&Credential::password(PASSWORD))), "wrong_password");
    assert_eq!(code(spare.unlock(&Credential::password("Gru\u{308}ße, new one"))), "ok");
    assert_eq!(code(spare.unlock(&pin("2"))), "ok");

    assert_eq!(code(unlocked.remove_slot(&spare.slots().unwrap()[0].id)), "password_slot");
    assert_eq!(code(unlocked.remove_slot("nonesuch")), "unknown_slot");
}

#[test]
fn credentials_are_read_from_the_guard_windows_json() {
    let read = |json| serde_json::from_str::<Credential>(json).unwrap();
    assert!(matches!(read(r#"{"password": "x"}"#), Credential::Password(password) if *password == "x"));
    assert!(matches!(read(r#""biometrics""#), Credential::Biometrics));
    assert!(matches!(read(r#"{"securityKey": {"pin": null}}"#), Credential::SecurityKey { pin: None }));
}
