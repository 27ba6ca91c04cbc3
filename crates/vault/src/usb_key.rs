//! The security key in a USB port. These calls have not run against a hardware key.

use std::fmt::Display;

use ctap_hid_fido2::{
    Cfg, FidoKeyHid, FidoKeyHidFactory,
    fidokey::{
        AssertionExtension, CredentialExtension, GetAssertionArgsBuilder, MakeCredentialArgsBuilder,
        get_info::{InfoOption, InfoParam},
    },
    public_key_credential_user_entity::PublicKeyCredentialUserEntity,
};
use zeroize::Zeroizing;

use crate::{KeyAnswer, KeyRequest, SecurityKey, SecurityKeyError, cipher};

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

/// Runs `work` on the one key that is plugged in. The library panics on some faults of a device.
fn with_key<T>(
    request: &KeyRequest,
    work: impl FnOnce(&FidoKeyHid) -> Result<T, SecurityKeyError>,
) -> Result<T, SecurityKeyError> {
    let run = || {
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
        if request.pin.is_none() && !has(InfoOption::Uv) {
            let has_pin = has(InfoOption::ClientPin);
            return Err(if has_pin { SecurityKeyError::PinNeeded } else { SecurityKeyError::Unsuitable });
        }
        work(&key)
    };
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(run))
        .unwrap_or_else(|_| Err(SecurityKeyError::Failed("its answer made no sense".into())))
}

impl SecurityKey for UsbKey {
    fn create(&self, request: &KeyRequest, user_id: &[u8]) -> Result<Vec<u8>, SecurityKeyError> {
        let user = PublicKeyCredentialUserEntity::new(Some(user_id), Some("Purser"), Some("Purser wallet"));
        let mut args = MakeCredentialArgsBuilder::new(request.relying_party, &cipher::random::<32>())
            .extensions(&[CredentialExtension::HmacSecret(Some(true))])
            .user_entity(&user)
            .resident_key();
        for known in request.credentials {
            args = args.exclude_authenticator(known);
        }
        if let Some(pin) = request.pin {
            args = args.pin(pin);
        }
        let made = with_key(request, |key| key.make_credential_with_args(&args.build()).map_err(explain))?;
        Ok(made.credential_descriptor.id)
    }

    fn assert(&self, request: &KeyRequest, salt: [u8; 32]) -> Result<KeyAnswer, SecurityKeyError> {
        let mut args = GetAssertionArgsBuilder::new(request.relying_party, &cipher::random::<32>())
            .extensions(&[AssertionExtension::HmacSecret(Some(salt))]);
        for credential in request.credentials {
            args = args.add_credential_id(credential);
        }
        if let Some(pin) = request.pin {
            args = args.pin(pin);
        }
        let answers = with_key(request, |key| key.get_assertion_with_args(&args.build()).map_err(explain))?;
        let mut answer = answers.into_iter().next().ok_or(SecurityKeyError::Stranger)?;
        let hmac_secret = answer.extensions.iter_mut().find_map(|extension| match extension {
            AssertionExtension::HmacSecret(Some(output)) => Some(Zeroizing::new(std::mem::take(output))),
            _ => None,
        });
        Ok(KeyAnswer {
            credential: answer.credential_id,
            user_verified: answer.flags.user_verified_result,
            hmac_secret,
        })
    }
}
