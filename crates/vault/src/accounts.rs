//! Adding and removing accounts, and deriving their addresses.

use std::ops::Range;

use purser_core::Address;

use crate::{
    Secret, SecretKind, Unlocked, VaultAccount, VaultError, cipher, derive::Branch, slot::Keyhole,
    unlocked::Contents, words,
};

/// How many addresses are derived when an account is added.
const STOCK: u32 = 100;
/// Every address is in the manifest, which is read often.
const MOST_ADDRESSES: u32 = 10_000;
const MOST_CASHLINKS: u32 = 200_000;

fn describe(secret: &Secret) -> VaultAccount {
    let addresses = match secret.kind {
        SecretKind::Bip39 => Branch::Addresses.node(secret).addresses(0..STOCK),
        SecretKind::Legacy => vec![secret.first_address()],
    };
    VaultAccount {
        id: addresses[0],
        kind: secret.kind,
        addresses,
        cashlinks: Vec::new(),
        backed_up: secret.backed_up,
        words: Some(secret.words).filter(|&count| count != words::USUAL),
    }
}

impl Contents {
    /// What a new vault holds.
    pub(crate) fn first(password: &str, secret: &Secret) -> Result<Contents, VaultError> {
        Ok(Contents {
            key: cipher::random_key(),
            keyholes: vec![Keyhole::password(password)?],
            accounts: vec![(describe(secret), secret.bytes.clone())],
        })
    }

    /// Derives as many addresses and Cashlinks as `earlier` had. Only its counts are trusted.
    pub(crate) fn catch_up(&mut self, earlier: &[VaultAccount]) {
        let at_most = |list: &[Address], most: u32| u32::try_from(list.len()).unwrap_or(most).min(most);
        for (account, bytes) in &mut self.accounts {
            let Some(earlier) = earlier.iter().find(|earlier| earlier.id == account.id) else { continue };
            let secret = Secret::stored(account, bytes.clone());
            if account.kind == SecretKind::Bip39 {
                fill(
                    &mut account.addresses,
                    at_most(&earlier.addresses, MOST_ADDRESSES),
                    Branch::Addresses,
                    &secret,
                );
            }
            fill(
                &mut account.cashlinks,
                at_most(&earlier.cashlinks, MOST_CASHLINKS),
                Branch::Cashlinks,
                &secret,
            );
        }
    }

    fn account(&mut self, id: Address) -> Result<&mut VaultAccount, VaultError> {
        let mut accounts = self.accounts.iter_mut().map(|(account, _)| account);
        accounts.find(|account| account.id == id).ok_or(VaultError::UnknownAccount(id))
    }
}

/// Derives until `list` holds `total` addresses.
fn fill(list: &mut Vec<Address>, total: u32, branch: Branch, secret: &Secret) {
    list.extend(branch.node(secret).addresses(list.len() as u32..total));
}

impl Unlocked {
    /// The accounts, as the keys vouch for them.
    pub fn accounts(&self) -> &[VaultAccount] {
        &self.manifest.accounts
    }

    pub fn account(&self, id: Address) -> Result<&VaultAccount, VaultError> {
        self.accounts().iter().find(|account| account.id == id).ok_or(VaultError::UnknownAccount(id))
    }

    /// Adding an account that is there already only counts as proof of its backup.
    pub fn add_account(&mut self, secret: &Secret) -> Result<VaultAccount, VaultError> {
        let account = describe(secret);
        self.change(|contents| {
            if let Ok(known) = contents.account(account.id) {
                known.backed_up |= account.backed_up;
                return Ok(known.clone());
            }
            contents.accounts.push((account.clone(), secret.bytes.clone()));
            Ok(account)
        })
    }

    /// Erases the account's secret. Only a backup brings it back.
    pub fn remove_account(&mut self, id: Address) -> Result<(), VaultError> {
        self.change(|contents| {
            contents.account(id)?;
            contents.accounts.retain(|(account, _)| account.id != id);
            if contents.accounts.is_empty() { Err(VaultError::LastAccount) } else { Ok(()) }
        })
    }

    pub fn mark_backed_up(&mut self, id: Address) -> Result<(), VaultError> {
        self.change(|contents| contents.account(id).map(|account| account.backed_up = true))
    }

    /// Adds `count` addresses to the account's stock.
    pub fn derive_more(&mut self, id: Address, count: u32) -> Result<VaultAccount, VaultError> {
        let secret = self.export(id)?;
        if secret.kind == SecretKind::Legacy {
            return Err(VaultError::SingleAddress);
        }
        self.change(|contents| {
            let account = contents.account(id)?;
            let total = count.saturating_add(account.addresses.len() as u32);
            if total > MOST_ADDRESSES {
                return Err(VaultError::TooManyKeys(MOST_ADDRESSES));
            }
            fill(&mut account.addresses, total, Branch::Addresses, &secret);
            Ok(account.clone())
        })
    }

    /// Makes the account's first `count` Cashlink keys part of the vault. None is ever taken out.
    ///
    /// The words give the same keys again, so after an import the caller must skip the keys that
    /// the chain shows as used: somebody may hold their links.
    pub fn derive_cashlinks(&mut self, id: Address, count: u32) -> Result<VaultAccount, VaultError> {
        if count > MOST_CASHLINKS {
            return Err(VaultError::TooManyKeys(MOST_CASHLINKS));
        }
        let secret = self.export(id)?;
        self.change(|contents| {
            let account = contents.account(id)?;
            fill(&mut account.cashlinks, count, Branch::Cashlinks, &secret);
            Ok(account.clone())
        })
    }

    /// The addresses of Cashlink keys, for a recovery scan. Nothing is stored.
    pub fn cashlink_addresses(&self, id: Address, indices: Range<u32>) -> Result<Vec<Address>, VaultError> {
        if indices.end > MOST_CASHLINKS {
            return Err(VaultError::TooManyKeys(MOST_CASHLINKS));
        }
        Ok(Branch::Cashlinks.node(&self.export(id)?).addresses(indices))
    }
}
