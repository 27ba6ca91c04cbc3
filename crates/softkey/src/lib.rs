//! A software FIDO2 security key, for tests only.

mod store;
mod windows;

use std::sync::{Arc, Mutex, MutexGuard};

use passkey_authenticator::{
    Authenticator, CredentialStore, UiHint, UserCheck, UserValidationMethod, extensions::HmacSecretConfig,
};
use passkey_crypto::{iana::Algorithm, rust_crypto::RustCryptoBackend};
use passkey_types::{
    Passkey,
    ctap2::{
        Aaguid, Ctap2Error, Flags, StatusCode,
        extensions::{AuthenticatorPrfInputs, AuthenticatorPrfValues},
        get_assertion, make_credential,
    },
    webauthn::{
        PublicKeyCredentialDescriptor, PublicKeyCredentialParameters, PublicKeyCredentialType,
        PublicKeyCredentialUserEntity,
    },
};
use purser_vault::{KeyAnswer, KeyRequest, KeyUser, SecurityKey, SecurityKeyError};
use store::Store;
pub use windows::SoftWindows;

/// How the key and its user behave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Behaviour {
    Willing,
    /// Nobody touches the key.
    Untouched,
    /// The key answers without verifying the user.
    Careless,
    /// The key has no `hmac-secret`.
    Plain,
    /// Each use gives another secret.
    Fickle,
    /// The key finds a credential only by its id.
    Forgetful,
}

/// A key with a PIN. Its clones are the same key, as if carried to another machine.
#[derive(Clone)]
pub struct SoftKey {
    pin: &'static str,
    behaviour: Behaviour,
    store: Arc<Mutex<Store>>,
}

struct User(Behaviour);

#[async_trait::async_trait]
impl UserValidationMethod for User {
    type PasskeyItem = Passkey;

    async fn check_user<'a>(
        &self,
        hint: UiHint<'a, Passkey>,
        up: bool,
        uv: bool,
    ) -> Result<UserCheck, Ctap2Error> {
        match (hint, self.0) {
            (_, Behaviour::Untouched) => Err(Ctap2Error::UserActionTimeout),
            (UiHint::InformExcludedCredentialFound(_), _) => Err(Ctap2Error::CredentialExcluded),
            _ => Ok(UserCheck { presence: up, verification: uv }),
        }
    }

    fn is_presence_enabled(&self) -> bool {
        true
    }

    fn is_verification_enabled(&self) -> Option<bool> {
        Some(true)
    }
}

type Device = Authenticator<Store, User, RustCryptoBackend>;

impl SoftKey {
    pub fn new(pin: &'static str) -> SoftKey {
        SoftKey { pin, behaviour: Behaviour::Willing, store: Arc::default() }
    }

    /// The same key, behaving otherwise.
    #[must_use]
    pub fn behaving(&self, behaviour: Behaviour) -> SoftKey {
        SoftKey { behaviour, ..self.clone() }
    }

    /// Sets the random key behind the newest credential's `hmac-secret`, for a test vector.
    pub fn set_newest_random(&self, random: [u8; 32]) {
        let mut store = self.store();
        let secret = store.0[0].extensions.hmac_secret.as_mut().expect("it was made with hmac-secret");
        secret.cred_with_uv = random.to_vec();
    }

    /// The relying party and the name of each credential, the newest first.
    pub fn passkeys(&self) -> Vec<(String, String)> {
        let describe = |one: &Passkey| (one.rp_id.clone(), one.username.clone().unwrap_or_default());
        self.store().0.iter().map(describe).collect()
    }

    fn store(&self) -> MutexGuard<'_, Store> {
        self.store.lock().expect("no test panics with the key in hand")
    }

    /// The authenticator has no PIN protocol, so the PIN is checked here and stands for its own verification.
    fn run<T>(
        &self,
        request: &KeyRequest,
        work: impl AsyncFnOnce(&mut Device) -> Result<T, StatusCode>,
    ) -> Result<T, SecurityKeyError> {
        if request.pin.ok_or(SecurityKeyError::PinNeeded)? != self.pin {
            return Err(SecurityKeyError::from_status(Ctap2Error::PinInvalid.into()));
        }
        let mut store = self.store();
        let mut device =
            Device::new(Aaguid::new_empty(), store.clone(), User(self.behaviour), RustCryptoBackend);
        if self.behaviour != Behaviour::Plain {
            device = device.hmac_secret(HmacSecretConfig::new_without_uv());
        }
        let runtime =
            tokio::runtime::Builder::new_current_thread().build().expect("a runtime without I/O starts");
        let answer = runtime.block_on(work(&mut device));
        store.clone_from(device.store());
        answer.map_err(|status| SecurityKeyError::from_status(status.into()))
    }
}

fn descriptors(request: &KeyRequest) -> Option<Vec<PublicKeyCredentialDescriptor>> {
    let ty = PublicKeyCredentialType::PublicKey;
    let describe =
        |id: &Vec<u8>| PublicKeyCredentialDescriptor { ty, id: id.clone().into(), transports: None };
    Some(request.credentials.iter().map(describe).collect())
}

impl SecurityKey for SoftKey {
    fn create(&self, request: &KeyRequest, user: &KeyUser) -> Result<Vec<u8>, SecurityKeyError> {
        let ty = PublicKeyCredentialType::PublicKey;
        let make = make_credential::Request {
            client_data_hash: vec![0; 32].into(),
            rp: make_credential::PublicKeyCredentialRpEntity { id: request.relying_party.into(), name: None },
            user: PublicKeyCredentialUserEntity {
                id: user.id.clone().into(),
                name: user.name.clone(),
                display_name: user.name.clone(),
            },
            pub_key_cred_params: vec![PublicKeyCredentialParameters { ty, alg: Algorithm::ES256 }],
            exclude_list: descriptors(request),
            extensions: Some(make_credential::ExtensionInputs {
                hmac_secret: Some(true),
                ..Default::default()
            }),
            options: make_credential::Options { rk: true, up: true, uv: true },
            pin_auth: None,
            pin_protocol: None,
        };
        let made = self.run(request, async |device| device.make_credential(make).await)?;
        let credential = made.auth_data.attested_credential_data.ok_or(SecurityKeyError::Unsuitable)?;
        Ok(credential.credential_id().to_vec())
    }

    fn assert(&self, request: &KeyRequest, salt: [u8; 32]) -> Result<KeyAnswer, SecurityKeyError> {
        // `prf` is `hmac-secret` without the encryption of salt and output on the wire.
        let eval = Some(AuthenticatorPrfValues { first: salt, second: None });
        let prf = Some(AuthenticatorPrfInputs { eval, eval_by_credential: None });
        let get = get_assertion::Request {
            rp_id: request.relying_party.into(),
            client_data_hash: vec![0; 32].into(),
            allow_list: descriptors(request),
            extensions: Some(get_assertion::ExtensionInputs { hmac_secret: None, prf }),
            options: get_assertion::Options { up: true, uv: self.behaviour != Behaviour::Careless },
            pin_auth: None,
            pin_protocol: None,
        };
        let got = self.run(request, async |device| device.get_assertion(get).await)?;
        if self.behaviour == Behaviour::Fickle {
            let mut store = self.store();
            let secrets = store.0.iter_mut().filter_map(|one| one.extensions.hmac_secret.as_mut());
            secrets.for_each(|secret| secret.cred_with_uv[0] = secret.cred_with_uv[0].wrapping_add(1));
        }
        let output = got.unsigned_extension_outputs.and_then(|outputs| outputs.prf);
        Ok(KeyAnswer {
            credential: got.credential.map(|credential| credential.id.into()).unwrap_or_default(),
            user_verified: got.auth_data.flags.contains(Flags::UV),
            hmac_secret: output.map(|output| output.results.first.into()),
        })
    }

    /// As over USB, without the secrets.
    fn discover(&self, request: &KeyRequest, _salt: [u8; 32]) -> Result<Vec<KeyAnswer>, SecurityKeyError> {
        let found = self.run(request, async |device| match self.behaviour {
            Behaviour::Forgetful => Err(Ctap2Error::NoCredentials.into()),
            _ => device.store().find_credentials(None, request.relying_party, None).await,
        })?;
        let list = |one: Passkey| KeyAnswer {
            credential: one.credential_id.into(),
            user_verified: true,
            hmac_secret: None,
        };
        Ok(found.into_iter().map(list).collect())
    }
}
