//! Touch ID: a random key in the keychain, which macOS gives out only for today's fingerprints.

use zeroize::Zeroizing;

use crate::{Bound, Key, Presence, PresenceError, System, random_key, unavailable};

/// An `OSStatus` of the keychain or an `LAError` of the sensor; their numbers do not overlap here.
pub type Status = isize;

pub const KEYCHAIN_CANCELED: Status = -128;
pub const KEYCHAIN_REFUSED: Status = -25293;
pub const KEYCHAIN_NOT_FOUND: Status = -25300;
/// The build is not signed with a provisioning profile, and so has no protected keychain.
pub const MISSING_ENTITLEMENT: Status = -34018;
pub const SENSOR_REFUSED: Status = -1;
pub const SENSOR_CANCELED: Status = -2;
pub const SENSOR_USE_PASSWORD: Status = -3;
pub const SENSOR_NO_FINGERS: Status = -7;
pub const SENSOR_LOCKED_OUT: Status = -8;

/// The calls to macOS, so that all else can be tested on any system.
pub trait Calls: Send + Sync {
    fn can_prompt(&self) -> Result<(), Status>;
    fn prompt(&self) -> Result<(), Status>;
    fn store(&self, name: &str, key: &[u8]) -> Result<(), Status>;
    /// Shows the prompt.
    fn load(&self, name: &str) -> Result<Zeroizing<Vec<u8>>, Status>;
    fn delete(&self, name: &str);
}

pub struct TouchId<C>(pub C);

fn explain(status: Status) -> PresenceError {
    match status {
        KEYCHAIN_CANCELED | SENSOR_CANCELED | SENSOR_USE_PASSWORD => PresenceError::Cancelled,
        KEYCHAIN_REFUSED | SENSOR_REFUSED | SENSOR_LOCKED_OUT => PresenceError::Refused,
        KEYCHAIN_NOT_FOUND => PresenceError::Invalidated,
        MISSING_ENTITLEMENT => unavailable("macOS gives the Touch ID key only to the signed Purser app"),
        SENSOR_NO_FINGERS => unavailable("Touch ID has no fingerprints"),
        other => unavailable(format_args!("Touch ID failed with {other}")),
    }
}

impl<C: Calls> Presence for TouchId<C> {
    fn system(&self) -> System {
        System::TouchId
    }

    fn check(&self) -> Result<(), PresenceError> {
        self.0.can_prompt().map_err(explain)
    }

    fn bind(&self, name: &str) -> Result<Option<Bound>, PresenceError> {
        self.check()?;
        let key = random_key()?;
        match self.0.store(name, &*key) {
            Err(MISSING_ENTITLEMENT) => return self.confirm().map(|()| None),
            stored => stored.map_err(explain)?,
        }
        let proven = self.release(name, &[]).and_then(|released| {
            let bound = (released == key).then(|| Bound { challenge: Vec::new(), key });
            bound.ok_or_else(|| unavailable("the keychain gave back another key"))
        });
        proven.map(Some).inspect_err(|_| self.unbind(name))
    }

    fn release(&self, name: &str, _challenge: &[u8]) -> Result<Key, PresenceError> {
        let key = self.0.load(name).map_err(explain)?;
        key.as_slice().try_into().map(Zeroizing::new).map_err(|_| PresenceError::Invalidated)
    }

    fn unbind(&self, name: &str) {
        self.0.delete(name);
    }

    fn confirm(&self) -> Result<(), PresenceError> {
        self.0.prompt().map_err(explain)
    }
}
