//! The vault's tests, a module for each topic.

mod backup;
mod biometrics;
mod fewer_words;
mod login_file;
mod passkeys;
#[cfg(target_os = "linux")]
mod polkit;
mod signing;
mod slots;
mod storage;
mod support;
mod words;
