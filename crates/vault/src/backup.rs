//! The backup file: the vault's accounts and the wallet's other files, under the vault's own slots.
//!
//! ```text
//! "PURSER BACKUP\n"  header as one line of JSON  "\n"  ciphertext
//! plaintext:  index as one line of JSON  "\n"  32 bytes for each account  each file's bytes
//! ```

use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

use crate::{
    Credential, Secret, SlotKind, Unlocked, Vault, VaultAccount, VaultError, cipher,
    disk::Folder,
    manifest,
    slot::{Keyhole, Slot},
    unlocked::Contents,
};

const MAGIC: &[u8] = b"PURSER BACKUP\n";
const DAMAGED: &str = "it is damaged or incomplete";

#[derive(Serialize, Deserialize)]
struct Header {
    version: u32,
    /// They wrap a key that was made for this one file.
    slots: Vec<Slot>,
}

#[derive(Serialize, Deserialize)]
struct Index {
    accounts: Vec<VaultAccount>,
    keyholes: Vec<Keyhole>,
    /// Names and lengths.
    files: Vec<(String, usize)>,
}

/// A file that travels with the keys. The vault gives its name no meaning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BackupFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// A decrypted backup, of which nothing has been written yet.
pub struct Backup {
    pub(crate) contents: Contents,
    pub files: Vec<BackupFile>,
}

impl Backup {
    pub fn accounts(&self) -> impl Iterator<Item = &VaultAccount> {
        self.contents.accounts.iter().map(|(account, _)| account)
    }

    /// The ways in which a backup file opens.
    pub fn slot_kinds(bytes: &[u8]) -> Result<Vec<SlotKind>, VaultError> {
        Ok(split(bytes)?.0.slots.iter().map(|slot| slot.method.kind()).collect())
    }
}

fn line(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let end = bytes.iter().position(|&byte| byte == b'\n')?;
    Some((&bytes[..end], &bytes[end + 1..]))
}

/// The header, all that comes before the ciphertext, and the ciphertext.
fn split(bytes: &[u8]) -> Result<(Header, &[u8], &[u8]), VaultError> {
    let rest = bytes.strip_prefix(MAGIC).ok_or(VaultError::Backup("it is not a Purser backup"))?;
    let (header, ciphertext) = line(rest).ok_or(VaultError::Backup(DAMAGED))?;
    manifest::check_version(header, manifest::VERSION)?;
    let header = serde_json::from_slice(header).map_err(|_| VaultError::Backup(DAMAGED))?;
    Ok((header, &bytes[..bytes.len() - ciphertext.len()], ciphertext))
}

fn unpack(plain: &[u8]) -> Option<Backup> {
    let (index, mut rest) = line(plain)?;
    let Index { accounts, keyholes, files } = serde_json::from_slice(index).ok()?;
    let mut backup = Backup {
        contents: Contents { key: cipher::random_key(), accounts: Vec::new(), keyholes },
        files: Vec::new(),
    };
    for account in accounts {
        let secret = Secret::stored(&account, cipher::to_key(rest.split_off(..32)?)?);
        if secret.first_address() != account.id || account.addresses.first() != Some(&account.id) {
            return None;
        }
        backup.contents.accounts.push((account, secret.bytes));
    }
    for (name, length) in files {
        backup.files.push(BackupFile { name, bytes: rest.split_off(..length)?.to_vec() });
    }
    Some(backup)
}

impl Unlocked {
    /// A backup that today's password or any of today's security keys will open. Biometrics belong
    /// to this machine and are left out.
    pub fn backup(&self, files: &[BackupFile]) -> Result<Vec<u8>, VaultError> {
        let Contents { accounts, mut keyholes, .. } = self.newest(&Folder::for_reading(&self.vault.dir))?.1;
        keyholes.retain(|keyhole| keyhole.method.kind() != SlotKind::Biometrics);
        let key = cipher::random_key();
        let header = Header {
            version: manifest::version_for(accounts.iter().map(|(account, _)| account)),
            slots: keyholes.iter().map(|keyhole| keyhole.wrap(&key)).collect(),
        };
        let index = Index {
            accounts: accounts.iter().map(|(account, _)| account.clone()).collect(),
            keyholes,
            files: files.iter().map(|file| (file.name.clone(), file.bytes.len())).collect(),
        };
        let index = serde_json::to_vec(&index).map_err(VaultError::internal)?;
        let mut parts = vec![&index[..], b"\n"];
        parts.extend(accounts.iter().map(|(_, secret)| &secret[..]));
        parts.extend(files.iter().map(|file| &file.bytes[..]));
        let plain = Zeroizing::new(parts.concat());

        let mut bytes = [MAGIC, &serde_json::to_vec(&header).map_err(VaultError::internal)?, b"\n"].concat();
        bytes.extend(cipher::encrypt_once(&key, &plain, &bytes));
        let reads_back =
            cipher::decrypt(&key, split(&bytes)?.2, split(&bytes)?.1).is_some_and(|read| read == plain);
        reads_back.then_some(bytes).ok_or_else(|| VaultError::internal("the backup does not read back"))
    }
}

impl Vault {
    /// Decrypts a backup with this vault's devices. The folder is not touched.
    pub fn open_backup(&self, bytes: &[u8], credential: &Credential) -> Result<Backup, VaultError> {
        let (header, before, ciphertext) = split(bytes)?;
        let key = self.devices.open(&header.slots, credential).map_err(|error| match error {
            VaultError::Damaged(_) => VaultError::Backup(DAMAGED),
            other => other,
        })?;
        cipher::decrypt(&key, ciphertext, before)
            .and_then(|plain| unpack(&plain))
            .ok_or(VaultError::Backup(DAMAGED))
    }

    /// Makes this vault from a backup, with the same password and security keys. Like
    /// [`Vault::create`], it never replaces one. The backup's files are the caller's to place.
    pub fn restore(&self, backup: &Backup) -> Result<Unlocked, VaultError> {
        self.create_from(&backup.contents)
    }
}
