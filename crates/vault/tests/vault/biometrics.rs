//! Windows Hello and Touch ID, with stand-ins for the calls to the system and nothing else.

use std::{collections::HashMap, path::Path, sync::Arc};

use parking_lot::Mutex;
use purser_presence::{Presence, hello, touch_id};
use purser_softkey::SoftKey;
use purser_vault::{Credential, Devices, Vault};
use zeroize::Zeroizing;

use crate::support::*;

#[derive(Default)]
struct State {
    keys: HashMap<String, Vec<u8>>,
    /// What the next prompts fail with.
    failure: Option<i32>,
    no_sensor: bool,
    /// Windows signs with random padding; macOS runs an unsigned build.
    limited: bool,
    prompts: u8,
}

#[derive(Clone, Default)]
struct Machine(Arc<Mutex<State>>);

impl Machine {
    fn ask(&self) -> Result<u8, i32> {
        let mut state = self.0.lock();
        state.prompts += 1;
        state.failure.map_or(Ok(state.prompts), Err)
    }
}

impl hello::Calls for Machine {
    fn is_supported(&self) -> bool {
        !self.0.lock().no_sensor
    }

    fn create(&self, name: &str) -> Result<(), i32> {
        let key = vec![self.ask()?; 224];
        self.0.lock().keys.insert(name.into(), key);
        Ok(())
    }

    fn sign(&self, name: &str, challenge: &[u8]) -> Result<Zeroizing<Vec<u8>>, i32> {
        let key = self.0.lock().keys.get(name).cloned().ok_or(hello::NOT_FOUND)?;
        let padding = self.ask()? * u8::from(self.0.lock().limited);
        Ok([&key, challenge, &[padding]].concat().into())
    }

    fn delete(&self, name: &str) {
        self.0.lock().keys.remove(name);
    }
}

impl touch_id::Calls for Machine {
    fn can_prompt(&self) -> Result<(), isize> {
        if self.0.lock().no_sensor { Err(touch_id::SENSOR_NO_FINGERS) } else { Ok(()) }
    }

    fn prompt(&self) -> Result<(), isize> {
        self.ask().map(drop).map_err(|status| status as isize)
    }

    fn store(&self, name: &str, key: &[u8]) -> Result<(), isize> {
        let mut state = self.0.lock();
        if state.limited {
            return Err(touch_id::MISSING_ENTITLEMENT);
        }
        state.keys.insert(name.into(), key.into());
        Ok(())
    }

    fn load(&self, name: &str) -> Result<Zeroizing<Vec<u8>>, isize> {
        if self.0.lock().limited {
            return Err(touch_id::MISSING_ENTITLEMENT);
        }
        let key = self.0.lock().keys.get(name).cloned().ok_or(touch_id::KEYCHAIN_NOT_FOUND)?;
        self.prompt().map(|()| key.into())
    }

    fn delete(&self, name: &str) {
        self.0.lock().keys.remove(name);
    }
}

/// A new run of the program.
fn run(dir: &Path, presence: impl Presence + 'static) -> Vault {
    Vault::at(dir).with_devices(Devices::new(Box::new(presence), Box::new(SoftKey::new(""))))
}

fn bound_to_the_system<P: Presence + 'static>(system: fn(Machine) -> P, cancelled: i32, refused: i32) {
    let (dir, machine) = (folder(), Machine::default());
    let restart = || run(dir.path(), system(machine.clone()));
    let unlock = || code(restart().unlock(&Credential::Biometrics));
    let mut unlocked = restart().create(PASSWORD, &account()).unwrap();
    machine.0.lock().failure = Some(cancelled);
    assert_eq!(code(unlocked.add_biometrics()), "biometrics_cancelled");
    assert!(machine.0.lock().keys.is_empty());
    assert_eq!(unlock(), "not_enrolled");

    machine.0.lock().failure = None;
    unlocked.add_biometrics().unwrap();
    unlocked.change_password("a new password").unwrap();
    assert!(!restart().slots().unwrap()[1].this_run_only);
    for (failure, expected) in
        [(Some(cancelled), "biometrics_cancelled"), (Some(refused), "biometrics_refused"), (None, "ok")]
    {
        machine.0.lock().failure = failure;
        assert_eq!(unlock(), expected);
    }
    machine.0.lock().no_sensor = true;
    assert_eq!(unlock(), "biometrics_unavailable");
    assert_eq!(restart().slots().unwrap()[1].obstacle.as_ref().unwrap().code, "biometrics_unavailable");
    machine.0.lock().no_sensor = false;

    // The fingerprints change: the system has another key, then none.
    machine.0.lock().keys.values_mut().for_each(|key| key[0] ^= 0x10);
    assert_eq!(unlock(), "biometrics_invalidated");
    machine.0.lock().keys.clear();
    assert_eq!(unlock(), "biometrics_invalidated");
    let mut unlocked = restart().unlock(&Credential::password("a new password")).unwrap();
    let id = unlocked.add_biometrics().unwrap();
    assert_eq!((unlock(), restart().slots().unwrap().len()), ("ok", 2));
    assert_eq!(purser_vault::Backup::slot_kinds(&unlocked.backup(&[]).unwrap()).unwrap().len(), 1);
    unlocked.remove_slot(&id).unwrap();
    assert_eq!((unlock(), machine.0.lock().keys.len()), ("not_enrolled", 0));
}

#[test]
fn windows_hello_holds_the_key() {
    bound_to_the_system(hello::Hello, hello::USER_CANCELED, hello::DEVICE_LOCKED);
}

#[test]
fn touch_id_holds_the_key() {
    bound_to_the_system(
        touch_id::TouchId,
        touch_id::KEYCHAIN_CANCELED as i32,
        touch_id::KEYCHAIN_REFUSED as i32,
    );
}

fn forgotten_with_the_wallet<P: Presence + 'static>(system: fn(Machine) -> P) {
    let (dir, other, machine) = (folder(), folder(), Machine::default());
    let [vault, neighbour] = [&dir, &other].map(|dir| run(dir.path(), system(machine.clone())));
    for vault in [&vault, &neighbour] {
        vault.create(PASSWORD, &account()).unwrap().add_biometrics().unwrap();
    }
    let names = vault.system_keys().unwrap();
    vault.withdraw().unwrap();
    vault.forget_system_keys(&names);
    assert!(vault.is_withdrawn().unwrap());
    assert_eq!(machine.0.lock().keys.keys().cloned().collect::<Vec<_>>(), neighbour.system_keys().unwrap());
    assert_eq!(code(neighbour.unlock(&Credential::Biometrics)), "ok");
}

#[test]
fn erasing_takes_this_wallets_key_from_the_system_and_no_other() {
    forgotten_with_the_wallet(hello::Hello);
    forgotten_with_the_wallet(touch_id::TouchId);
}

#[test]
fn windows_hello_is_not_enrolled_if_a_second_signature_differs() {
    let machine = Machine::default();
    machine.0.lock().limited = true;
    assert!(hello::Hello(machine.clone()).bind("name").is_err());
    assert!(machine.0.lock().keys.is_empty());
}

#[test]
fn the_command_beside_a_signed_mac_app_does_not_take_the_key_for_lost() {
    let (dir, machine) = (folder(), Machine::default());
    let start = || run(dir.path(), touch_id::TouchId(machine.clone()));
    start().create(PASSWORD, &account()).unwrap().add_biometrics().unwrap();

    machine.0.lock().limited = true;
    assert_eq!(code(start().unlock(&Credential::Biometrics)), "biometrics_unavailable");
    start().unlock(&Credential::password(PASSWORD)).unwrap().change_password("a new password").unwrap();

    machine.0.lock().limited = false;
    assert_eq!(code(start().unlock(&Credential::Biometrics)), "ok");
}

#[test]
fn an_unsigned_mac_build_unlocks_by_touch_id_for_one_run() {
    let (dir, machine) = (folder(), Machine::default());
    machine.0.lock().limited = true;
    let vault = run(dir.path(), touch_id::TouchId(machine.clone()));
    let mut unlocked = vault.create(PASSWORD, &account()).unwrap();
    unlocked.add_biometrics().unwrap();
    unlocked.change_password("a new password").unwrap();
    assert!(vault.slots().unwrap()[1].this_run_only);
    assert_eq!(code(vault.unlock(&Credential::Biometrics)), "ok");

    let (vault, prompts) = (run(dir.path(), touch_id::TouchId(machine.clone())), machine.0.lock().prompts);
    assert_eq!(code(vault.unlock(&Credential::Biometrics)), "password_first");
    assert_eq!(machine.0.lock().prompts, prompts);
    vault.unlock(&Credential::password("a new password")).unwrap();
    assert_eq!(code(vault.unlock(&Credential::Biometrics)), "ok");
    machine.0.lock().failure = Some(touch_id::SENSOR_USE_PASSWORD as i32);
    assert_eq!(code(vault.unlock(&Credential::Biometrics)), "biometrics_cancelled");
    assert_eq!(
        code(run(dir.path(), hello::Hello(machine)).unlock(&Credential::Biometrics)),
        "biometrics_invalidated"
    );
}
