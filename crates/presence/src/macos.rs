//! The calls to macOS. They are type-checked, but have not run on macOS.
#![allow(unsafe_code, reason = "these frameworks have no safe binding")]

use std::sync::mpsc;

use block2::RcBlock;
use core_foundation::{
    base::{CFType, TCFType},
    boolean::CFBoolean,
    dictionary::{CFDictionary, CFDictionaryRef},
    string::CFString,
};
use objc2::runtime::Bool;
use objc2_foundation::{NSError, NSString};
use objc2_local_authentication::{LAContext, LAPolicy};
use security_framework::{
    access_control::{ProtectionMode, SecAccessControl},
    base::Error,
    passwords::{self, AccessControlOptions, PasswordOptions},
};
use zeroize::Zeroizing;

use crate::touch_id::{Calls, SENSOR_REFUSED, Status};

const POLICY: LAPolicy = LAPolicy::DeviceOwnerAuthenticationWithBiometrics;

pub(crate) struct Keychain;

fn item(name: &str) -> PasswordOptions {
    let mut options = PasswordOptions::new_generic_password("app.purser.Purser", name);
    options.use_protected_keychain();
    options
}

fn status(error: Error) -> Status {
    error.code() as Status
}

impl Calls for Keychain {
    fn can_prompt(&self) -> Result<(), Status> {
        // SAFETY: a new context may be asked from any thread.
        unsafe { LAContext::new().canEvaluatePolicy_error(POLICY) }.map_err(|error| error.code())
    }

    fn prompt(&self) -> Result<(), Status> {
        let (sender, answer) = mpsc::channel();
        let reply = RcBlock::new(move |accepted: Bool, error: *mut NSError| {
            // SAFETY: the error is null or lives for the length of this call.
            let code = unsafe { error.as_ref() }.map_or(SENSOR_REFUSED, NSError::code);
            let _ = sender.send(if accepted.as_bool() { Ok(()) } else { Err(code) });
        });
        // SAFETY: the block holds only a `Sender`, which any thread may use, and the context
        // lives until the answer has come.
        unsafe {
            let context = LAContext::new();
            context.evaluatePolicy_localizedReason_reply(
                POLICY,
                &NSString::from_str("unlock your wallet"),
                &reply,
            );
            answer.recv().unwrap_or(Err(SENSOR_REFUSED))
        }
    }

    fn store(&self, name: &str, key: &[u8]) -> Result<(), Status> {
        let access = SecAccessControl::create_with_protection(
            Some(ProtectionMode::AccessibleWhenPasscodeSetThisDeviceOnly),
            AccessControlOptions::BIOMETRY_CURRENT_SET.bits(),
        );
        let mut options = item(name);
        options.set_access_control(access.map_err(status)?);
        passwords::set_generic_password_options(key, options).map_err(status)
    }

    fn load(&self, name: &str) -> Result<Zeroizing<Vec<u8>>, Status> {
        passwords::generic_password(item(name)).map(Zeroizing::new).map_err(status)
    }

    fn delete(&self, name: &str) {
        let _ = passwords::delete_generic_password_options(item(name));
    }
}

#[link(name = "CoreGraphics", kind = "framework")]
unsafe extern "C" {
    safe fn CGSessionCopyCurrentDictionary() -> CFDictionaryRef;
}

pub(crate) fn is_screen_locked() -> bool {
    let session = CGSessionCopyCurrentDictionary();
    if session.is_null() {
        return false;
    }
    // SAFETY: the dictionary is a copy that we own, and its keys are strings.
    let session = unsafe { CFDictionary::<CFString, CFType>::wrap_under_create_rule(session) };
    let locked = session.find(CFString::from_static_string("CGSSessionScreenIsLocked"));
    locked.and_then(|locked| locked.downcast::<CFBoolean>()).is_some_and(bool::from)
}
