//! Making the vault, bringing accounts into it and out of it, and the ways to unlock it.

mod idle;
mod open;
mod reading;

use std::path::PathBuf;

use purser_core::Address;
use purser_vault::Credential;
pub use purser_vault::{
    Biometrics, LoginFile, NewPasskey, Obstacle, SHORTEST_PASSWORD, Secret, SecretKind, SlotInfo, SlotKind,
    Strength, forbid_core_dumps, system_asks_for_pin, watch_absence,
};

pub use open::OpenVault;
pub use reading::{MOST_PICTURE_BYTES, Words, read_file, read_words};

use crate::{Event, Result, Wallet, base::Home, contacts::tidy_name};

impl Home {
    /// Notes what is known of an account that the vault has just taken, and returns its id.
    fn welcome(&self, secret: &Secret) -> Address {
        let id = secret.first_address();
        if secret.is_generated() {
            self.note_fresh_account(id);
        }
        if let Some(Ok(name)) = secret.label().map(tidy_name)
            && let Err(error) = self.profile.name_account(id, &name)
        {
            tracing::warn!(%error, "could not name a new account");
        }
        self.events.emit(Event::Accounts);
        id
    }
}

impl Wallet {
    /// Makes the vault with its first account, and returns that account's first address.
    pub fn create_vault(&self, password: &str, secret: &Secret) -> Result<Address> {
        self.home.vault.create(password, secret)?;
        Ok(self.home.welcome(secret))
    }

    /// For a forgotten password or a damaged vault: a new vault of this one account takes the place
    /// of the old, which is kept at the returned path. Batches, contacts and history stay.
    pub fn recover_vault(&self, password: &str, secret: &Secret) -> Result<Option<PathBuf>> {
        let kept = self.home.vault.recover(password, secret)?;
        tracing::info!(?kept, "the vault was recovered");
        self.home.events.emit(Event::Accounts);
        Ok(kept)
    }

    /// Makes a passkey on the security key, which is touched three times. Nothing is stored here.
    pub fn create_passkey(&self, pin: Option<&str>) -> Result<NewPasskey> {
        Ok(self.home.vault.create_passkey(pin)?)
    }

    /// The accounts of the security key's passkeys, at least one. Nothing is stored here.
    pub fn passkey_accounts(&self, pin: Option<&str>) -> Result<Vec<Secret>> {
        Ok(self.home.vault.passkey_accounts(pin)?)
    }

    /// Fails unless `credential` opens the vault.
    pub fn authenticate(&self, credential: &Credential) -> Result<()> {
        self.home.vault.unlock(credential)?;
        Ok(())
    }

    /// Opens the vault to change it or to take secrets out. It closes when the result is dropped.
    pub fn open_vault(&self, credential: &Credential) -> Result<OpenVault> {
        Ok(OpenVault { unlocked: self.home.vault.unlock(credential)?, home: self.home.clone() })
    }

    /// The ways to unlock, the password first.
    pub fn slots(&self) -> Result<Vec<SlotInfo>> {
        Ok(self.home.vault.slots()?)
    }

    /// What this machine offers in place of the password.
    pub fn biometrics(&self) -> Biometrics {
        self.home.vault.biometrics()
    }

    /// The accounts that have a secret in the vault.
    pub fn key_accounts(&self) -> Result<Vec<KeyAccount>> {
        let accounts = self.home.vault.accounts()?.into_iter();
        Ok(accounts
            .map(|account| KeyAccount { id: account.id, kind: account.kind, backed_up: account.backed_up })
            .collect())
    }

    /// Makes a vault whose words and password nobody gets to see, for a demonstration.
    pub fn create_throwaway_vault(&self) -> Result<Credential> {
        let password = Secret::generate().words();
        self.create_vault(&password, &Secret::generate())?;
        Ok(Credential::Password(password))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, ts_rs::TS)]
#[serde(rename_all = "camelCase")]
pub struct KeyAccount {
    /// Its first address.
    pub id: Address,
    pub kind: SecretKind,
    /// The user has shown that they hold its words.
    pub backed_up: bool,
}
