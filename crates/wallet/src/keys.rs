//! Making the vault, and bringing accounts into it.

use purser_core::Address;
use purser_vault::Credential;
pub use purser_vault::{Secret, SecretKind};

use crate::{Event, Result, Wallet};

impl Wallet {
    /// Makes the vault with its first account, and returns that account's first address.
    pub fn create_vault(&self, password: &str, secret: &Secret) -> Result<Address> {
        self.home.vault.create(password, secret)?;
        self.home.events.emit(Event::Accounts);
        Ok(secret.first_address())
    }

    /// Fails unless `credential` opens the vault.
    pub fn authenticate(&self, credential: &Credential) -> Result<()> {
        self.home.vault.unlock(credential)?;
        Ok(())
    }

    /// Makes a vault whose words and password nobody gets to see, for a demonstration.
    pub fn create_throwaway_vault(&self) -> Result<Credential> {
        let password = Secret::generate().words();
        self.create_vault(&password, &Secret::generate())?;
        Ok(Credential::Password(password))
    }
}
