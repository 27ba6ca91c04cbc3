//! The calls to Windows. They are type-checked, but have not run on Windows.

use std::{sync::mpsc, thread, time::Duration};

use windows::{
    Security::{
        Credentials::{KeyCredentialCreationOption, KeyCredentialManager, KeyCredentialStatus},
        Cryptography::CryptographicBuffer,
    },
    Win32::UI::WindowsAndMessaging::{FindWindowW, SetForegroundWindow},
    core::{Array, HSTRING, Result as Call, w},
};
use zeroize::{Zeroize, Zeroizing};

use crate::hello::{Calls, Status};

pub(crate) struct KeyCredentials;

/// Makes the two ways in which a call can fail into one.
fn outcome<T>(call: impl FnOnce() -> Call<Result<T, KeyCredentialStatus>>) -> Result<T, Status> {
    let (_waiting, done) = mpsc::channel::<()>();
    let _ = thread::Builder::new().spawn(move || raise_prompt(&done));
    call().map_err(|error| error.code().0)?.map_err(|status| status.0)
}

/// The prompt has no parent, and so can open behind our window.
#[allow(unsafe_code, reason = "Win32 has no safe binding")]
fn raise_prompt(done: &mpsc::Receiver<()>) {
    while done.recv_timeout(Duration::from_millis(150)) == Err(mpsc::RecvTimeoutError::Timeout) {
        // SAFETY: the class name is a static string, and a stale handle only makes the call fail.
        let raised = unsafe {
            FindWindowW(w!("Credential Dialog Xaml Host"), None)
                .is_ok_and(|prompt| SetForegroundWindow(prompt).as_bool())
        };
        if raised {
            return;
        }
    }
}

impl Calls for KeyCredentials {
    fn is_supported(&self) -> bool {
        KeyCredentialManager::IsSupportedAsync().and_then(|answer| answer.join()).unwrap_or(false)
    }

    fn create(&self, name: &str) -> Result<(), Status> {
        outcome(|| {
            let option = KeyCredentialCreationOption::FailIfExists;
            let status =
                KeyCredentialManager::RequestCreateAsync(&HSTRING::from(name), option)?.join()?.Status()?;
            Ok(if status == KeyCredentialStatus::Success { Ok(()) } else { Err(status) })
        })
    }

    fn sign(&self, name: &str, challenge: &[u8]) -> Result<Zeroizing<Vec<u8>>, Status> {
        outcome(|| {
            let opened = KeyCredentialManager::OpenAsync(&HSTRING::from(name))?.join()?;
            if opened.Status()? != KeyCredentialStatus::Success {
                return Ok(Err(opened.Status()?));
            }
            let challenge = CryptographicBuffer::CreateFromByteArray(challenge)?;
            let signed = opened.Credential()?.RequestSignAsync(&challenge)?.join()?;
            if signed.Status()? != KeyCredentialStatus::Success {
                return Ok(Err(signed.Status()?));
            }
            let mut bytes = Array::<u8>::new();
            CryptographicBuffer::CopyToByteArray(&signed.Result()?, &mut bytes)?;
            let signature = Zeroizing::new(bytes.to_vec());
            bytes.iter_mut().zeroize();
            Ok(Ok(signature))
        })
    }

    fn delete(&self, name: &str) {
        let _ = KeyCredentialManager::DeleteAsync(&HSTRING::from(name)).and_then(|done| done.join());
    }
}
