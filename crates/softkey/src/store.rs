//! The key's memory, which behaves as CTAP prescribes. The library's own neither finds a
//! discoverable credential nor replaces one.

use passkey_authenticator::{CredentialStore, DiscoverabilitySupport, StoreInfo};
use passkey_types::{
    Passkey,
    ctap2::{
        Ctap2Error, StatusCode,
        make_credential::{Options, PublicKeyCredentialRpEntity, PublicKeyCredentialUserEntity},
    },
    webauthn::PublicKeyCredentialDescriptor,
};

/// The newest credential first.
#[derive(Clone, Default)]
pub(crate) struct Store(pub Vec<Passkey>);

#[async_trait::async_trait]
impl CredentialStore for Store {
    type PasskeyItem = Passkey;

    async fn find_credentials(
        &self,
        ids: Option<&[PublicKeyCredentialDescriptor]>,
        rp_id: &str,
        _user_handle: Option<&[u8]>,
    ) -> Result<Vec<Passkey>, StatusCode> {
        let is_wanted = |passkey: &&Passkey| {
            passkey.rp_id == rp_id
                && ids.is_none_or(|ids| ids.iter().any(|wanted| wanted.id == passkey.credential_id))
        };
        let found: Vec<Passkey> = self.0.iter().filter(is_wanted).cloned().collect();
        if found.is_empty() { Err(Ctap2Error::NoCredentials.into()) } else { Ok(found) }
    }

    /// A credential of the same relying party and user is overwritten.
    async fn save_credential(
        &mut self,
        new: Passkey,
        _user: PublicKeyCredentialUserEntity,
        _rp: PublicKeyCredentialRpEntity,
        _options: Options,
    ) -> Result<(), StatusCode> {
        self.0.retain(|old| (&old.rp_id, &old.user_handle) != (&new.rp_id, &new.user_handle));
        self.0.insert(0, new);
        Ok(())
    }

    /// Only the signature counter would change, and this key keeps none.
    async fn update_credential(&mut self, _passkey: &Passkey) -> Result<(), StatusCode> {
        Ok(())
    }

    async fn get_info(&self) -> StoreInfo {
        StoreInfo { discoverability: DiscoverabilitySupport::ForcedDiscoverable }
    }
}
