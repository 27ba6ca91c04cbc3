//! The addresses that the wallet shows and pays from.

use purser_core::Address;
use purser_vault::VaultError;

use crate::{Error, Result, Wallet, wallet::Home};

impl Home {
    /// The addresses in use, the usual sender first.
    pub(crate) fn addresses(&self) -> Result<Vec<Address>> {
        let accounts = self.vault.accounts()?;
        if accounts.is_empty() {
            return Err(VaultError::NoVault.into());
        }
        Ok(accounts.iter().map(|account| account.id).collect())
    }
}

impl Wallet {
    /// The addresses in use, the usual sender first.
    pub fn addresses(&self) -> Result<Vec<Address>> {
        self.home.addresses()
    }

    /// `from`, if the vault has its key; with `None`, the usual sender.
    pub fn sender(&self, from: Option<Address>) -> Result<Address> {
        let usual = self.addresses()?.first().copied().ok_or(VaultError::NoVault)?;
        let sender = from.unwrap_or(usual);
        if self.home.vault.accounts()?.iter().any(|account| account.addresses.contains(&sender)) {
            Ok(sender)
        } else {
            Err(Error::refused("unknown_sender", format!("This wallet has no key for {sender}")))
        }
    }
}
