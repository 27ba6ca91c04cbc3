//! The calls to Windows. They are type-checked, but have not run on Windows.
#![allow(unsafe_code, reason = "Win32 has no safe binding")]

use std::{sync::mpsc, thread, time::Duration};

use windows::{
    Security::{
        Credentials::{KeyCredentialCreationOption, KeyCredentialManager, KeyCredentialStatus},
        Cryptography::CryptographicBuffer,
    },
    Win32::{
        System::RemoteDesktop::{
            WTS_CURRENT_SESSION, WTS_SESSIONSTATE_LOCK, WTSFreeMemory, WTSINFOEXW,
            WTSQuerySessionInformationW, WTSSessionInfoEx,
        },
        UI::WindowsAndMessaging::{FindWindowW, SetForegroundWindow},
    },
    core::{Array, HSTRING, PWSTR, Result as Call, w},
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

pub(crate) fn is_screen_locked() -> bool {
    let (mut buffer, mut length) = (PWSTR::null(), 0);
    // SAFETY: on success the buffer is a `WTSINFOEXW`, whose union has only this one member. It is
    // ours until it is freed.
    unsafe {
        if WTSQuerySessionInformationW(None, WTS_CURRENT_SESSION, WTSSessionInfoEx, &mut buffer, &mut length)
            .is_err()
        {
            return false;
        }
        let state = buffer.0.cast::<WTSINFOEXW>().read_unaligned().Data.WTSInfoExLevel1.SessionFlags;
        WTSFreeMemory(buffer.0.cast());
        state == WTS_SESSIONSTATE_LOCK.cast_signed()
    }
}
