//! What opens a slot: the password, the system's prompt, or a security key.

use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;
use purser_presence::{Held, Presence, PresenceError};

use crate::{
    Credential, SecurityKey, SecurityKeyError, VaultError, WindowsKey,
    cipher::Key,
    security_key,
    slot::{self, Method, Slot},
    usb_key::UsbKey,
};

static SYSTEM: OnceLock<Arc<Devices>> = OnceLock::new();

/// A machine's prompt and security key, for one run of the program.
pub struct Devices {
    pub(crate) presence: Box<dyn Presence>,
    pub(crate) security_key: Box<dyn SecurityKey>,
    /// The secret of a [`Method::ThisRun`] slot.
    held: Mutex<Option<Held>>,
}

/// Whether the system has a dialog of its own for a security key's PIN, so that Purser asks for none.
pub fn system_asks_for_pin() -> bool {
    Devices::system().security_key.has_own_dialog()
}

/// A Windows that is too old for its own WebAuthn still reaches the USB port as an administrator.
fn system_key() -> Box<dyn SecurityKey> {
    #[cfg(debug_assertions)]
    if let Some(key) = crate::test_key::TestKey::from_environment() {
        return Box::new(key);
    }
    match purser_presence::webauthn::system() {
        Some(calls) => Box::new(WindowsKey(calls)),
        None => Box::new(UsbKey),
    }
}

impl Devices {
    pub fn new(presence: Box<dyn Presence>, security_key: Box<dyn SecurityKey>) -> Arc<Devices> {
        Arc::new(Devices { presence, security_key, held: Mutex::default() })
    }

    /// Makes these the devices of every vault in this process, unless one was opened already.
    pub fn install(self: Arc<Devices>) -> bool {
        SYSTEM.set(self).is_ok()
    }

    pub(crate) fn system() -> Arc<Devices> {
        SYSTEM.get_or_init(|| Devices::new(purser_presence::system(), system_key())).clone()
    }

    /// After any unlock, lets the prompt alone unlock for the rest of this run.
    pub(crate) fn remember(&self, slots: &[Slot], key: &Key) {
        let slot = slots.iter().find(|slot| matches!(slot.method, Method::ThisRun { .. }));
        *self.held.lock() = slot.map(|slot| Held::new(slot::this_run_secret(key, &slot.id)));
    }

    fn recall(&self, slot: &Slot) -> Result<Key, VaultError> {
        let secret = self.held.lock().as_ref().and_then(Held::get);
        secret.and_then(|secret| slot.key.open(&secret)).ok_or(VaultError::PasswordFirst)
    }

    /// Whether `slot` could be opened now. Shows no prompt.
    pub(crate) fn check(&self, slot: &Slot) -> Result<(), VaultError> {
        match slot.method {
            Method::Biometrics { system, .. } | Method::ThisRun { system }
                if system != self.presence.system() =>
            {
                Err(PresenceError::Invalidated.into())
            }
            Method::Biometrics { .. } => Ok(self.presence.check()?),
            Method::ThisRun { .. } => {
                self.presence.check().map_err(Into::into).and_then(|()| self.recall(slot).map(drop))
            }
            Method::Password { .. } | Method::SecurityKey { .. } => Ok(()),
        }
    }

    /// The key that `slots` wrap.
    pub(crate) fn open(&self, slots: &[Slot], credential: &Credential) -> Result<Key, VaultError> {
        purser_presence::forbid_inspection();
        for slot in slots {
            match (credential, &slot.method) {
                (Credential::Password(password), Method::Password { argon2id }) => {
                    return slot.key.open(&argon2id.secret(password)?).ok_or(VaultError::WrongPassword);
                }
                (Credential::Biometrics, Method::Biometrics { challenge, .. }) => {
                    self.check(slot)?;
                    let secret = self.presence.release(&slot::system_name(&slot.id), challenge)?;
                    return slot.key.open(&secret).ok_or(PresenceError::Invalidated.into());
                }
                (Credential::Biometrics, Method::ThisRun { .. }) => {
                    self.check(slot)?;
                    self.presence.confirm()?;
                    return self.recall(slot);
                }
                (Credential::SecurityKey { pin }, Method::SecurityKey { .. }) => {
                    let pin = pin.as_ref().map(|pin| pin.as_str());
                    let secret = security_key::secret(&*self.security_key, pin, &slot::credentials(slots))?;
                    let key = slots.iter().find_map(|slot| slot.key.open(&secret));
                    return key.ok_or(SecurityKeyError::Stranger.into());
                }
                _ => {}
            }
        }
        Err(VaultError::NotEnrolled)
    }
}
