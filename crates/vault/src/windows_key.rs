//! A security key or a phone, reached through Windows' own dialog.

use purser_presence::webauthn::{self, Assertion, Calls, Creation, Status};

use crate::{KeyAnswer, KeyRequest, KeyUser, SecurityKey, SecurityKeyError};

/// In the authenticator's data, the flags follow the hash of the relying party.
const FLAGS_AT: usize = 32;
const USER_VERIFIED: u8 = 0x04;

pub struct WindowsKey(pub Box<dyn Calls>);

fn explain(status: Status) -> SecurityKeyError {
    match status {
        webauthn::EXISTS => SecurityKeyError::Known,
        webauthn::NOT_FOUND => SecurityKeyError::Stranger,
        webauthn::DEVICE_NOT_FOUND => SecurityKeyError::Absent,
        webauthn::USER_CANCELLED | webauthn::CANCELLED | webauthn::TIMEOUT => SecurityKeyError::Declined,
        webauthn::NOT_SUPPORTED | webauthn::REQUEST_NOT_SUPPORTED => SecurityKeyError::Unsuitable,
        webauthn::STORAGE_FULL => SecurityKeyError::full(),
        other => SecurityKeyError::Failed(format!("Windows reports {other:#010x}")),
    }
}

impl SecurityKey for WindowsKey {
    fn has_own_dialog(&self) -> bool {
        true
    }

    fn create(&self, request: &KeyRequest, user: &KeyUser) -> Result<Vec<u8>, SecurityKeyError> {
        let creation = Creation {
            relying_party: request.relying_party,
            user_id: &user.id,
            name: &user.name,
            excluded: request.credentials,
            protected: user.protected,
        };
        let created = self.0.make_credential(&creation).map_err(explain)?;
        created.discoverable.then_some(created.credential).ok_or(SecurityKeyError::Unsuitable)
    }

    fn assert(&self, request: &KeyRequest, salt: [u8; 32]) -> Result<KeyAnswer, SecurityKeyError> {
        let KeyRequest { relying_party, credentials: allowed, .. } = *request;
        let assertion = Assertion { relying_party, allowed, salt, flags: webauthn::RAW_SALT };
        let asserted = self.0.get_assertion(&assertion).map_err(explain)?;
        let flags = asserted.authenticator_data.get(FLAGS_AT).copied().unwrap_or_default();
        Ok(KeyAnswer {
            credential: asserted.credential,
            user_verified: flags & USER_VERIFIED != 0,
            hmac_secret: asserted.hmac_secret,
        })
    }

    fn discover(&self, request: &KeyRequest, salt: [u8; 32]) -> Result<Vec<KeyAnswer>, SecurityKeyError> {
        Ok(vec![self.assert(request, salt)?])
    }
}
