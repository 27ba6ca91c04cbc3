//! Stands in for `webauthn.dll` as `webauthn.h` describes it, with a software key plugged in.

use purser_presence::webauthn::{self, Asserted, Assertion, Calls, Created, Creation, Status};
use purser_vault::{KeyRequest, KeyUser, SecurityKey, SecurityKeyError};
use sha2::{Digest, Sha256};

use crate::SoftKey;

pub struct SoftWindows {
    pub key: SoftKey,
    /// Which of the key's passkeys the user picks in the dialog, counted from the newest.
    pub pick: usize,
}

fn status(error: SecurityKeyError) -> Status {
    match error {
        SecurityKeyError::Known => webauthn::EXISTS,
        SecurityKeyError::Stranger => webauthn::NOT_FOUND,
        SecurityKeyError::Declined => webauthn::TIMEOUT,
        _ => webauthn::NOT_SUPPORTED,
    }
}

impl Calls for SoftWindows {
    fn make_credential(&self, creation: &Creation) -> Result<Created, Status> {
        let request = KeyRequest::new(creation.relying_party, Some(self.key.pin), creation.excluded);
        let Creation { user_id, name, protected, .. } = *creation;
        let user = KeyUser { id: user_id.to_vec(), name: name.to_owned(), protected };
        Ok(Created { credential: self.key.create(&request, &user).map_err(status)?, discoverable: true })
    }

    fn get_assertion(&self, assertion: &Assertion) -> Result<Asserted, Status> {
        let salt = match assertion.flags & webauthn::RAW_SALT {
            0 => Sha256::new_with_prefix(b"WebAuthn PRF\0").chain_update(assertion.salt).finalize().into(),
            _ => assertion.salt,
        };
        let (party, mut allowed) = (assertion.relying_party, assertion.allowed.to_vec());
        if allowed.is_empty() {
            let listed = self.key.discover(&KeyRequest::new(party, Some(self.key.pin), &[]), salt);
            allowed.push(listed.map_err(status)?.swap_remove(self.pick).credential);
        }
        let answer =
            self.key.assert(&KeyRequest::new(party, Some(self.key.pin), &allowed), salt).map_err(status)?;
        let flags = if answer.user_verified { 0x05 } else { 0x01 };
        Ok(Asserted {
            credential: answer.credential,
            authenticator_data: [&Sha256::digest(party)[..], &[flags], &[0; 4]].concat(),
            hmac_secret: answer.hmac_secret,
        })
    }
}
