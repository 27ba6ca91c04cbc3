//! Keys in Stronghold: slots, derivation and signing. The only crate that sees a key.
//!
//! A [`Vault`] is a folder with a public manifest and an encrypted snapshot. A [`Credential`] opens
//! one of its slots and gives an [`Unlocked`], which signs and makes changes until it is dropped.
//! `docs/keys.md` describes the formats, and `docs/security.md` the reasons.

mod accounts;
mod backup;
mod backup_codes;
mod cipher;
mod derive;
mod devices;
mod disk;
mod enrolment;
mod erasure;
mod error;
mod keys;
mod login_card;
mod login_file;
mod login_image;
mod manifest;
mod passkey;
mod password;
mod recovery;
mod secret;
mod security_key;
mod slot;
mod strength;
#[cfg(debug_assertions)]
mod test_key;
mod unlocked;
mod usb_key;
mod vault;
mod windows_key;
mod words;

pub use backup::{Backup, BackupFile};
pub use derive::LooseKey;
pub use devices::{Devices, system_asks_for_pin};
pub use disk::sync_dir;
pub use enrolment::{Biometrics, Obstacle, SlotInfo, SlotKind};
pub use error::{MistypedWord, VaultError};
pub use login_card::LoginCard;
pub use login_file::LoginFile;
pub use manifest::VaultAccount;
pub use passkey::NewPasskey;
pub use purser_presence::{forbid_core_dumps, watch_absence};
pub use secret::{Secret, SecretKind};
pub use security_key::{KeyAnswer, KeyRequest, KeyUser, SecurityKey, SecurityKeyError};
pub use slot::Credential;
pub use strength::{SHORTEST_PASSWORD, Strength};
pub use unlocked::Unlocked;
pub use vault::Vault;
pub use windows_key::WindowsKey;
