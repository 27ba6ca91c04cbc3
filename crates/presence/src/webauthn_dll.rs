//! The calls to `webauthn.dll`. They are type-checked, but have not run on Windows.
//!
//! The library is loaded by hand, because a program that imports it does not start without it.
#![allow(unsafe_code, reason = "Win32 has no safe binding")]

use std::{ffi::c_void, mem::transmute, ptr, slice};

use windows::{
    Win32::{
        Foundation::{self, HWND},
        Networking::WindowsWebServices::*,
        System::LibraryLoader::{GetProcAddress, LOAD_LIBRARY_SEARCH_SYSTEM32, LoadLibraryExW},
        UI::WindowsAndMessaging::{GetDesktopWindow, GetForegroundWindow},
    },
    core::{BOOL, HRESULT, HSTRING, PCWSTR, s, w},
};
use zeroize::{Zeroize, Zeroizing};

use crate::webauthn::{self, Asserted, Assertion, Calls, Created, Creation, Status};

const _: () = {
    const fn is(status: Status, result: HRESULT) -> bool {
        status == result.0.cast_unsigned()
    }
    assert!(webauthn::RAW_SALT == WEBAUTHN_AUTHENTICATOR_HMAC_SECRET_VALUES_FLAG);
    assert!(is(webauthn::EXISTS, Foundation::NTE_EXISTS));
    assert!(is(webauthn::NOT_FOUND, Foundation::NTE_NOT_FOUND));
    assert!(is(webauthn::STORAGE_FULL, Foundation::NTE_TOKEN_KEYSET_STORAGE_FULL));
    assert!(is(webauthn::NOT_SUPPORTED, Foundation::NTE_NOT_SUPPORTED));
    assert!(is(webauthn::DEVICE_NOT_FOUND, Foundation::NTE_DEVICE_NOT_FOUND));
    assert!(is(webauthn::USER_CANCELLED, Foundation::NTE_USER_CANCELLED));
    assert!(is(webauthn::REQUEST_NOT_SUPPORTED, HRESULT::from_win32(Foundation::ERROR_NOT_SUPPORTED.0)));
    assert!(is(webauthn::CANCELLED, HRESULT::from_win32(Foundation::ERROR_CANCELLED.0)));
    assert!(is(webauthn::TIMEOUT, HRESULT::from_win32(Foundation::ERROR_TIMEOUT.0)));
};

/// Time to fetch a phone and scan a code.
const TIMEOUT_MILLISECONDS: u32 = 180_000;
/// Windows only hashes it for the key to sign, and nobody reads the signature.
const CLIENT_DATA: &[u8] = b"{}";

type Untyped = unsafe extern "system" fn() -> isize;
type Version = unsafe extern "system" fn() -> u32;
type Make = unsafe extern "system" fn(
    HWND,
    *const WEBAUTHN_RP_ENTITY_INFORMATION,
    *const WEBAUTHN_USER_ENTITY_INFORMATION,
    *const WEBAUTHN_COSE_CREDENTIAL_PARAMETERS,
    *const WEBAUTHN_CLIENT_DATA,
    *const WEBAUTHN_AUTHENTICATOR_MAKE_CREDENTIAL_OPTIONS,
    *mut *mut WEBAUTHN_CREDENTIAL_ATTESTATION,
) -> HRESULT;
type Get = unsafe extern "system" fn(
    HWND,
    PCWSTR,
    *const WEBAUTHN_CLIENT_DATA,
    *const WEBAUTHN_AUTHENTICATOR_GET_ASSERTION_OPTIONS,
    *mut *mut WEBAUTHN_ASSERTION,
) -> HRESULT;
type Free = unsafe extern "system" fn(*const c_void);

pub(crate) struct Library {
    version: u32,
    make: Make,
    get: Get,
    free_attestation: Free,
    free_assertion: Free,
}

impl Library {
    pub(crate) fn load() -> Option<Library> {
        // SAFETY: the library is the system's own and is never unloaded, and each function gets the
        // type that `webauthn.h` declares.
        let library = unsafe {
            let module = LoadLibraryExW(w!("webauthn.dll"), None, LOAD_LIBRARY_SEARCH_SYSTEM32).ok()?;
            let find = |name| GetProcAddress(module, name);
            Library {
                version: transmute::<Untyped, Version>(find(s!("WebAuthNGetApiVersionNumber"))?)(),
                make: transmute::<Untyped, Make>(find(s!("WebAuthNAuthenticatorMakeCredential"))?),
                get: transmute::<Untyped, Get>(find(s!("WebAuthNAuthenticatorGetAssertion"))?),
                free_attestation: transmute::<Untyped, Free>(find(s!("WebAuthNFreeCredentialAttestation"))?),
                free_assertion: transmute::<Untyped, Free>(find(s!("WebAuthNFreeAssertion"))?),
            }
        };
        (library.version >= WEBAUTHN_API_VERSION_4).then_some(library)
    }
}

/// The dialog's owner: the guard window, or the terminal that the command was typed into.
fn owner() -> HWND {
    // SAFETY: neither call takes anything.
    unsafe { Some(GetForegroundWindow()).filter(|window| !window.is_invalid()).unwrap_or(GetDesktopWindow()) }
}

fn client_data() -> WEBAUTHN_CLIENT_DATA {
    WEBAUTHN_CLIENT_DATA {
        dwVersion: WEBAUTHN_CLIENT_DATA_CURRENT_VERSION,
        cbClientDataJSON: CLIENT_DATA.len() as u32,
        pbClientDataJSON: CLIENT_DATA.as_ptr().cast_mut(),
        pwszHashAlgId: WEBAUTHN_HASH_ALGORITHM_SHA_256,
    }
}

fn described(ids: &[Vec<u8>]) -> Vec<WEBAUTHN_CREDENTIAL> {
    let describe = |id: &Vec<u8>| WEBAUTHN_CREDENTIAL {
        dwVersion: WEBAUTHN_CREDENTIAL_CURRENT_VERSION,
        cbId: id.len() as u32,
        pbId: id.as_ptr().cast_mut(),
        pwszCredentialType: WEBAUTHN_CREDENTIAL_TYPE_PUBLIC_KEY,
    };
    ids.iter().map(describe).collect()
}

/// An empty list is a null pointer.
fn first<T>(list: &[T]) -> *mut T {
    if list.is_empty() { ptr::null_mut() } else { list.as_ptr().cast_mut() }
}

fn extension<T>(name: PCWSTR, value: &mut T) -> WEBAUTHN_EXTENSION {
    WEBAUTHN_EXTENSION {
        pwszExtensionIdentifier: name,
        cbExtension: size_of::<T>() as u32,
        pvExtension: ptr::from_mut(value).cast(),
    }
}

fn outcome<T>(result: HRESULT, answer: *mut T) -> Result<(), Status> {
    match result.is_ok() {
        true if answer.is_null() => Err(webauthn::NOT_SUPPORTED),
        true => Ok(()),
        false => Err(result.0.cast_unsigned()),
    }
}

/// # Safety
/// `start` is null or has `length` bytes, which nothing else uses while the result lives.
unsafe fn bytes<'a>(start: *mut u8, length: u32) -> &'a mut [u8] {
    if start.is_null() { &mut [] } else { unsafe { slice::from_raw_parts_mut(start, length as usize) } }
}

impl Calls for Library {
    fn make_credential(&self, creation: &Creation) -> Result<Created, Status> {
        let (id, name) = (HSTRING::from(creation.relying_party), HSTRING::from(creation.name));
        // A phone refuses a request that lacks one of the names.
        let party = WEBAUTHN_RP_ENTITY_INFORMATION {
            dwVersion: WEBAUTHN_RP_ENTITY_INFORMATION_CURRENT_VERSION,
            pwszId: PCWSTR(id.as_ptr()),
            pwszName: w!("Purser"),
            pwszIcon: PCWSTR::null(),
        };
        let user = WEBAUTHN_USER_ENTITY_INFORMATION {
            dwVersion: WEBAUTHN_USER_ENTITY_INFORMATION_CURRENT_VERSION,
            cbId: creation.user_id.len() as u32,
            pbId: creation.user_id.as_ptr().cast_mut(),
            pwszName: PCWSTR(name.as_ptr()),
            pwszIcon: PCWSTR::null(),
            pwszDisplayName: PCWSTR(name.as_ptr()),
        };
        let mut algorithm = WEBAUTHN_COSE_CREDENTIAL_PARAMETER {
            dwVersion: WEBAUTHN_COSE_CREDENTIAL_PARAMETER_CURRENT_VERSION,
            pwszCredentialType: WEBAUTHN_CREDENTIAL_TYPE_PUBLIC_KEY,
            lAlg: WEBAUTHN_COSE_ALGORITHM_ECDSA_P256_WITH_SHA256,
        };
        let algorithms = WEBAUTHN_COSE_CREDENTIAL_PARAMETERS {
            cCredentialParameters: 1,
            pCredentialParameters: &raw mut algorithm,
        };
        // Phones know `hmac-secret` only as PRF, for which version 6 has a switch that serves keys too.
        let has_prf = self.version >= WEBAUTHN_API_VERSION_6;
        let mut yes = BOOL::from(true);
        // Not required, since phones lack the extension: they verify their user at each use anyway.
        let mut protection = WEBAUTHN_CRED_PROTECT_EXTENSION_IN {
            dwCredProtect: WEBAUTHN_USER_VERIFICATION_REQUIRED,
            bRequireCredProtect: false.into(),
        };
        let mut extensions = Vec::new();
        if creation.protected {
            extensions.push(extension(WEBAUTHN_EXTENSIONS_IDENTIFIER_CRED_PROTECT, &mut protection));
        }
        if !has_prf {
            extensions.push(extension(WEBAUTHN_EXTENSIONS_IDENTIFIER_HMAC_SECRET, &mut yes));
        }
        let excluded = described(creation.excluded);
        let options = WEBAUTHN_AUTHENTICATOR_MAKE_CREDENTIAL_OPTIONS {
            dwVersion: match has_prf {
                true => WEBAUTHN_AUTHENTICATOR_MAKE_CREDENTIAL_OPTIONS_VERSION_6,
                false => WEBAUTHN_AUTHENTICATOR_MAKE_CREDENTIAL_OPTIONS_VERSION_5,
            },
            dwTimeoutMilliseconds: TIMEOUT_MILLISECONDS,
            CredentialList: WEBAUTHN_CREDENTIALS {
                cCredentials: excluded.len() as u32,
                pCredentials: first(&excluded),
            },
            Extensions: WEBAUTHN_EXTENSIONS {
                cExtensions: extensions.len() as u32,
                pExtensions: first(&extensions),
            },
            // A passkey in Windows Hello would be lost with the computer.
            dwAuthenticatorAttachment: WEBAUTHN_AUTHENTICATOR_ATTACHMENT_CROSS_PLATFORM,
            bRequireResidentKey: true.into(),
            dwUserVerificationRequirement: WEBAUTHN_USER_VERIFICATION_REQUIREMENT_REQUIRED,
            dwAttestationConveyancePreference: WEBAUTHN_ATTESTATION_CONVEYANCE_PREFERENCE_NONE,
            bEnablePrf: has_prf.into(),
            ..Default::default()
        };
        let mut made = ptr::null_mut();
        // SAFETY: all that the structures point to outlives the call, which only reads it. The answer
        // may be of an older, shorter version, so it is read by field and only as far as that has them.
        unsafe {
            let result =
                (self.make)(owner(), &party, &user, &algorithms, &client_data(), &options, &mut made);
            outcome(result, made)?;
            let created = Created {
                credential: bytes((*made).pbCredentialId, (*made).cbCredentialId).to_vec(),
                discoverable: (*made).dwVersion < WEBAUTHN_CREDENTIAL_ATTESTATION_VERSION_4
                    || (*made).bResidentKey.as_bool(),
            };
            (self.free_attestation)(made.cast());
            Ok(created)
        }
    }

    fn get_assertion(&self, assertion: &Assertion) -> Result<Asserted, Status> {
        let (id, allowed) = (HSTRING::from(assertion.relying_party), described(assertion.allowed));
        let mut salt = WEBAUTHN_HMAC_SECRET_SALT {
            cbFirst: assertion.salt.len() as u32,
            pbFirst: assertion.salt.as_ptr().cast_mut(),
            ..Default::default()
        };
        let mut salts =
            WEBAUTHN_HMAC_SECRET_SALT_VALUES { pGlobalHmacSalt: &raw mut salt, ..Default::default() };
        let options = WEBAUTHN_AUTHENTICATOR_GET_ASSERTION_OPTIONS {
            dwVersion: WEBAUTHN_AUTHENTICATOR_GET_ASSERTION_OPTIONS_VERSION_6,
            dwTimeoutMilliseconds: TIMEOUT_MILLISECONDS,
            CredentialList: WEBAUTHN_CREDENTIALS {
                cCredentials: allowed.len() as u32,
                pCredentials: first(&allowed),
            },
            dwAuthenticatorAttachment: WEBAUTHN_AUTHENTICATOR_ATTACHMENT_CROSS_PLATFORM,
            dwUserVerificationRequirement: WEBAUTHN_USER_VERIFICATION_REQUIREMENT_REQUIRED,
            dwFlags: assertion.flags,
            pHmacSecretSaltValues: &raw mut salts,
            ..Default::default()
        };
        let mut got = ptr::null_mut();
        // SAFETY: as above. The answer is ours until it is freed, so its secret may be wiped.
        unsafe {
            let result = (self.get)(owner(), PCWSTR(id.as_ptr()), &client_data(), &options, &mut got);
            outcome(result, got)?;
            let has_output = (*got).dwVersion >= WEBAUTHN_ASSERTION_VERSION_3;
            let output = if has_output { (*got).pHmacSecret.as_ref() } else { None };
            let output = output.map(|output| bytes(output.pbFirst, output.cbFirst)).unwrap_or_default();
            let asserted = Asserted {
                credential: bytes((*got).Credential.pbId, (*got).Credential.cbId).to_vec(),
                authenticator_data: bytes((*got).pbAuthenticatorData, (*got).cbAuthenticatorData).to_vec(),
                hmac_secret: <[u8; 32]>::try_from(&*output).ok().map(Zeroizing::new),
            };
            output.zeroize();
            (self.free_assertion)(got.cast());
            Ok(asserted)
        }
    }
}
