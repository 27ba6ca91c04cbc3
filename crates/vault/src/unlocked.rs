//! An open vault: how it is read, changed and used to sign.

use std::{collections::HashMap, path::Path};

use parking_lot::Mutex;
use purser_core::{Address, Signature, Signer, TransactionError};

use crate::{
    Secret, SecretKind, Vault, VaultAccount, VaultError, cipher::Key, derive::Branch, disk::Folder,
    keys::Keys, manifest::Manifest, slot::Keyhole,
};

const MANIFEST_RECORD: &str = "manifest";
/// In memory only.
const KEY_RECORD: &str = "vault key";

fn account_record(id: Address) -> String {
    format!("account/{}", id.compact())
}

fn slot_record(id: &str) -> String {
    format!("slot/{id}")
}

/// All that a generation is written from.
#[derive(Clone)]
pub(crate) struct Contents {
    pub key: Key,
    pub accounts: Vec<(VaultAccount, Key)>,
    pub keyholes: Vec<Keyhole>,
}

/// Where the key of an address comes from.
#[derive(Clone, Copy)]
struct Place {
    account: Address,
    branch: Branch,
    index: u32,
}

/// A key that is ready to sign.
#[derive(Clone)]
struct Ready {
    record: String,
    public_key: [u8; 32],
}

/// An open vault. It signs for every address and Cashlink in it, and closes when dropped.
///
/// Each change is on the disk before its call returns. A change that fails leaves both the disk
/// and this value as they were.
pub struct Unlocked {
    pub(crate) vault: Vault,
    pub(crate) manifest: Manifest,
    places: HashMap<Address, Place>,
    keys: Keys,
    ready: Mutex<HashMap<Address, Ready>>,
}

impl Unlocked {
    pub(crate) fn read(
        vault: &Vault,
        snapshot: &Path,
        manifest: Manifest,
        key: &Key,
    ) -> Result<Unlocked, VaultError> {
        let keys = Keys::load(snapshot, key)?;
        if *keys.get(MANIFEST_RECORD)? != manifest.digest() {
            return Err(VaultError::Damaged("vault.json does not match the keys".into()));
        }
        keys.put(KEY_RECORD, &**key)?;
        let mut places = HashMap::new();
        for account in &manifest.accounts {
            for (branch, list) in
                [(Branch::Addresses, &account.addresses), (Branch::Cashlinks, &account.cashlinks)]
            {
                let place = |index| Place { account: account.id, branch, index };
                places.extend(list.iter().copied().zip((0..).map(place)));
            }
        }
        Ok(Unlocked { vault: vault.clone(), manifest, places, keys, ready: Mutex::default() })
    }

    pub(crate) fn write(
        vault: &Vault,
        folder: &Folder,
        generation: u64,
        contents: &Contents,
    ) -> Result<Unlocked, VaultError> {
        let manifest = Manifest {
            generation,
            accounts: contents.accounts.iter().map(|(account, _)| account.clone()).collect(),
            slots: contents.keyholes.iter().map(|keyhole| keyhole.wrap(&contents.key)).collect(),
        };
        let keys = Keys::empty()?;
        keys.put(MANIFEST_RECORD, &manifest.digest())?;
        for (account, secret) in &contents.accounts {
            keys.put(&account_record(account.id), &**secret)?;
        }
        for keyhole in &contents.keyholes {
            keys.put(&slot_record(&keyhole.id), &keyhole.recipient)?;
        }
        let read_back = |snapshot: &Path| {
            let unlocked = Unlocked::read(vault, snapshot, manifest.clone(), &contents.key)?;
            let same = unlocked.contents()?.accounts == contents.accounts;
            same.then_some(unlocked)
                .ok_or_else(|| VaultError::internal("the new snapshot does not read back"))
        };
        folder.switch(&manifest, |snapshot| keys.save(snapshot, &contents.key), read_back)
    }

    fn key(&self) -> Result<Key, VaultError> {
        self.keys.get(KEY_RECORD)
    }

    fn contents(&self) -> Result<Contents, VaultError> {
        let mut contents = Contents { key: self.key()?, accounts: Vec::new(), keyholes: Vec::new() };
        for account in &self.manifest.accounts {
            contents.accounts.push((account.clone(), self.keys.get(&account_record(account.id))?));
        }
        for slot in self.manifest.slots.iter().cloned() {
            let recipient = *self.keys.get(&slot_record(&slot.id))?;
            contents.keyholes.push(Keyhole {
                id: slot.id,
                label: slot.label,
                method: slot.method,
                recipient,
            });
        }
        Ok(contents)
    }

    /// The generation that is on the disk now, and what it holds.
    pub(crate) fn newest(&self, folder: &Folder) -> Result<(u64, Contents), VaultError> {
        let manifest = folder.read()?.ok_or(VaultError::NoVault)?;
        let generation = manifest.generation;
        if manifest == self.manifest {
            return Ok((generation, self.contents()?));
        }
        let reopened = Unlocked::read(&self.vault, &folder.snapshot(generation), manifest, &self.key()?);
        Ok((generation, reopened.map_err(|_| VaultError::Changed)?.contents()?))
    }

    /// Writes the next generation. `edit` sees the newest one, even if another process wrote it.
    pub(crate) fn change<T>(
        &mut self,
        edit: impl FnOnce(&mut Contents) -> Result<T, VaultError>,
    ) -> Result<T, VaultError> {
        let folder = Folder::for_writing(&self.vault.dir)?;
        let (generation, mut contents) = self.newest(&folder)?;
        let result = edit(&mut contents)?;
        *self = Unlocked::write(&self.vault, &folder, generation + 1, &contents)?;
        self.vault.devices.remember(&self.manifest.slots, &contents.key);
        Ok(result)
    }

    /// An account's secret, to be shown or written to a Login File.
    pub fn export(&self, id: Address) -> Result<Secret, VaultError> {
        let account = self.account(id)?;
        Ok(Secret::stored(account, self.keys.get(&account_record(id))?))
    }

    /// The 32 bytes that go into a Cashlink. The keys of the account's own addresses are refused.
    pub fn cashlink_key(&self, address: Address) -> Result<Key, VaultError> {
        match self.places.get(&address) {
            Some(Place { branch: Branch::Cashlinks, .. }) => self.keys.get(&self.ready(address)?.record),
            _ => Err(VaultError::UnknownAccount(address)),
        }
    }

    /// Derives the key of `address` on its first use, and checks that it is that address's key.
    fn ready(&self, address: Address) -> Result<Ready, VaultError> {
        let mut ready = self.ready.lock();
        if let Some(ready) = ready.get(&address) {
            return Ok(ready.clone());
        }
        let Place { account, branch, index } =
            *self.places.get(&address).ok_or(VaultError::UnknownAccount(address))?;
        let mut record = account_record(account);
        if (self.account(account)?.kind, branch) != (SecretKind::Legacy, Branch::Addresses) {
            let parent = format!("{record}/{branch:?}");
            if !self.keys.has(&parent) {
                self.keys.put(&parent, branch.node(&self.export(account)?).bytes())?;
            }
            record = format!("{parent}/{index}");
            self.keys.derive(&parent, index, &record)?;
        }
        let public_key = self.keys.public_key(&record)?;
        if Address::of_public_key(&public_key) != address {
            return Err(VaultError::Damaged(format!("its key for {address} belongs to another address")));
        }
        Ok(ready.entry(address).or_insert(Ready { record, public_key }).clone())
    }
}

impl Signer for Unlocked {
    fn sign(&self, address: Address, bytes: &[u8]) -> Result<Signature, TransactionError> {
        let signed = self.ready(address).and_then(|Ready { record, public_key }| {
            Ok(Signature { public_key, signature: self.keys.sign(&record, bytes)? })
        });
        signed.map_err(|error| TransactionError::Signer(error.to_string()))
    }
}

impl std::fmt::Debug for Unlocked {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Unlocked").finish_non_exhaustive()
    }
}
