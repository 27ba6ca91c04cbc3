//! The security key in a USB port. These calls have not run against a hardware key.

use std::fmt::Display;

use ctap_hid_fido2::{
    Cfg, FidoKeyHid, FidoKeyHidFactory,
    fidokey::{
        AssertionExtension, CredentialExtension, GetAssertionArgsBuilder, MakeCredentialArgsBuilder,
        credential_management::credential_management_params::CredentialProtectionPolicy,
        get_assertion::get_assertion_params::Assertion,
        get_info::{InfoOption, InfoParam},
    },
    public_key_credential_user_entity::PublicKeyCredentialUserEntity,
};
use zeroize::Zeroizing;

use crate::{KeyAnswer, KeyRequest, KeyUser, SecurityKey, SecurityKeyError, cipher};

pub(crate) struct UsbKey;

/// The library reports a status only as text, such as `… 0x31 CTAP2_ERR_PIN_INVALID …`.
fn explain(error: impl Display) -> SecurityKeyError {
    let text = error.to_string();
    let status = text.split_once(" CTAP").and_then(|(before, _)| before.rsplit_once("0x"));
    match status.and_then(|(_, hex)| u8::from_str_radix(hex, 16).ok()) {
        Some(status) => SecurityKeyError::from_status(status),
        None => SecurityKeyError::Failed(text),
    }
}

/// A request that can go to another thread.
struct Asked {
    relying_party: String,
    pin: Option<Zeroizing<String>>,
    credentials: Vec<Vec<u8>>,
}

impl Asked {
    fn assertion(&self) -> GetAssertionArgsBuilder<'_> {
        let mut args = GetAssertionArgsBuilder::new(&self.relying_party, &cipher::random::<32>());
        for credential in &self.credentials {
            args = args.add_credential_id(credential);
        }
        match &self.pin {
            Some(pin) => args.pin(pin),
            None => args,
        }
    }
}

/// Runs `work` on the one key that is plugged in. The library panics on some faults of a device.
fn with_key<T: Send + 'static>(
    request: &KeyRequest,
    work: impl FnOnce(&FidoKeyHid, &Asked) -> Result<T, SecurityKeyError> + Send + 'static,
) -> Result<T, SecurityKeyError> {
    let asked = Asked {
        relying_party: request.relying_party.to_owned(),
        pin: request.pin.map(|pin| Zeroizing::new(pin.to_owned())),
        credentials: request.credentials.to_vec(),
    };
    let run = move || {
        let found = match &ctap_hid_fido2::get_fidokey_devices()[..] {
            [] => return Err(SecurityKeyError::Absent),
            [one] => one.param.clone(),
            _ => return Err(SecurityKeyError::Several),
        };
        let quiet = Cfg { enable_keep_alive_msg: false, ..Cfg::init() };
        let key = FidoKeyHidFactory::create_by_params(&[found], &quiet).map_err(explain)?;
        let has = |option| key.enable_info_option(&option).ok().flatten() == Some(true);
        if !key.enable_info_param(&InfoParam::ExtensionsHmacSecret).unwrap_or(false) {
            return Err(SecurityKeyError::Unsuitable);
        }
        if asked.pin.is_none() && !has(InfoOption::Uv) {
            let has_pin = has(InfoOption::ClientPin);
            return Err(if has_pin { SecurityKeyError::PinNeeded } else { SecurityKeyError::Unsuitable });
        }
        work(&key, &asked)
    };
    purser_presence::on_device_thread(run)
        .unwrap_or_else(|| Err(SecurityKeyError::Failed("its answer made no sense".into())))
}

fn answer(mut assertion: Assertion) -> KeyAnswer {
    let hmac_secret = assertion.extensions.iter_mut().find_map(|extension| match extension {
        AssertionExtension::HmacSecret(Some(output)) => Some(Zeroizing::new(std::mem::take(output))),
        _ => None,
    });
    KeyAnswer {
        credential: assertion.credential_id,
        user_verified: assertion.flags.user_verified_result,
        hmac_secret,
    }
}

impl SecurityKey for UsbKey {
    fn create(&self, request: &KeyRequest, user: &KeyUser) -> Result<Vec<u8>, SecurityKeyError> {
        let entity = PublicKeyCredentialUserEntity::new(Some(&user.id), Some(&user.name), Some(&user.name));
        let protected = user.protected;
        with_key(request, move |key, asked| {
            // In the order of CTAP's canonical CBOR, which the library does not make by itself.
            let mut extensions = Vec::new();
            if protected {
                if !key.enable_info_param(&InfoParam::ExtensionsCredProtect).unwrap_or(false) {
                    return Err(SecurityKeyError::Unprotected);
                }
                let policy = CredentialProtectionPolicy::UserVerificationRequired;
                extensions.push(CredentialExtension::CredProtect(Some(policy)));
            }
            extensions.push(CredentialExtension::HmacSecret(Some(true)));
            let mut args = MakeCredentialArgsBuilder::new(&asked.relying_party, &cipher::random::<32>())
                .extensions(&extensions)
                .user_entity(&entity)
                .resident_key();
            for known in &asked.credentials {
                args = args.exclude_authenticator(known);
            }
            if let Some(pin) = &asked.pin {
                args = args.pin(pin);
            }
            Ok(key.make_credential_with_args(&args.build()).map_err(explain)?.credential_descriptor.id)
        })
    }

    fn assert(&self, request: &KeyRequest, salt: [u8; 32]) -> Result<KeyAnswer, SecurityKeyError> {
        with_key(request, move |key, asked| {
            let args = asked.assertion().extensions(&[AssertionExtension::HmacSecret(Some(salt))]);
            let answers = key.get_assertion_with_args(&args.build()).map_err(explain)?;
            answers.into_iter().next().map(answer).ok_or(SecurityKeyError::Stranger)
        })
    }

    /// Without the secrets, of which the library could decrypt only the first, and so without a touch.
    fn discover(&self, request: &KeyRequest, _salt: [u8; 32]) -> Result<Vec<KeyAnswer>, SecurityKeyError> {
        with_key(request, |key, asked| {
            let answers = key.get_assertion_with_args(&asked.assertion().without_up().build());
            Ok(answers.map_err(explain)?.into_iter().map(answer).collect())
        })
    }
}
