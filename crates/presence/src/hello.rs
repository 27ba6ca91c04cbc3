//! Windows Hello: the key is derived from a signature that Windows makes only after its prompt.

use hkdf::Hkdf;
use sha2::Sha256;
use zeroize::Zeroizing;

use crate::{Bound, Key, Presence, PresenceError, System, random_key, unavailable};

/// A failed `KeyCredentialStatus`, or an `HRESULT`.
pub type Status = i32;

pub const NOT_FOUND: Status = 2;
pub const USER_CANCELED: Status = 3;
pub const USER_PREFERS_PASSWORD: Status = 4;
pub const DEVICE_LOCKED: Status = 6;

/// The calls to `KeyCredentialManager`, so that all else can be tested on any system.
pub trait Calls: Send + Sync {
    fn is_supported(&self) -> bool;
    fn create(&self, name: &str) -> Result<(), Status>;
    fn sign(&self, name: &str, challenge: &[u8]) -> Result<Zeroizing<Vec<u8>>, Status>;
    fn delete(&self, name: &str);
}

pub struct Hello<C>(pub C);

fn explain(status: Status) -> PresenceError {
    match status {
        NOT_FOUND => PresenceError::Invalidated,
        USER_CANCELED | USER_PREFERS_PASSWORD => PresenceError::Cancelled,
        DEVICE_LOCKED => PresenceError::Refused,
        other => unavailable(format_args!("Windows Hello failed with {other:#x}")),
    }
}

impl<C: Calls> Hello<C> {
    /// RSA with PKCS #1 padding signs the same every time, but Windows does not promise to use it.
    fn prove(&self, name: &str) -> Result<Bound, PresenceError> {
        let challenge = random_key()?.to_vec();
        let key = self.release(name, &challenge)?;
        if self.release(name, &challenge)? != key {
            return Err(unavailable("Windows Hello does not sign the same way twice on this machine"));
        }
        Ok(Bound { challenge, key })
    }
}

impl<C: Calls> Presence for Hello<C> {
    fn system(&self) -> System {
        System::WindowsHello
    }

    fn check(&self) -> Result<(), PresenceError> {
        self.0.is_supported().then_some(()).ok_or_else(|| unavailable("Windows Hello is not set up"))
    }

    fn bind(&self, name: &str) -> Result<Option<Bound>, PresenceError> {
        self.check()?;
        self.0.create(name).map_err(explain)?;
        self.prove(name).map(Some).inspect_err(|_| self.unbind(name))
    }

    fn release(&self, name: &str, challenge: &[u8]) -> Result<Key, PresenceError> {
        let signature = self.0.sign(name, challenge).map_err(explain)?;
        if signature.len() < 64 {
            return Err(unavailable("Windows Hello gave no signature"));
        }
        let mut key = Key::default();
        Hkdf::<Sha256>::new(Some(challenge), &signature)
            .expand(b"purser windows hello 1", &mut *key)
            .map_err(unavailable)?;
        Ok(key)
    }

    fn unbind(&self, name: &str) {
        self.0.delete(name);
    }

    fn confirm(&self) -> Result<(), PresenceError> {
        Err(unavailable("Windows Hello is used only with a key"))
    }
}
