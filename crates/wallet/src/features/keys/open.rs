//! What can be done once the user has authenticated.

use std::{path::Path, sync::Arc};

use purser_core::{Address, Colour};
use purser_vault::{LoginCard, LoginFile, SHORTEST_PASSWORD, Secret, Unlocked, VaultError};
use zeroize::Zeroizing;

use crate::{
    Error, Event, Result,
    base::{Home, files::write_private},
};

/// The vault, open. Keep it no longer than the task that it was opened for.
pub struct OpenVault {
    pub(crate) home: Arc<Home>,
    pub(crate) unlocked: Unlocked,
}

impl OpenVault {
    /// Returns the account's first address. Adding one that is there already is no error.
    pub fn add_account(&mut self, secret: &Secret) -> Result<Address> {
        let known = self.unlocked.account(secret.first_address()).is_ok();
        let id = self.changing(Event::Accounts, |vault| vault.add_account(secret))?.id;
        Ok(if known { id } else { self.home.welcome(secret) })
    }

    /// The account that has `address`; with `None`, the first.
    pub fn account_of(&self, address: Option<Address>) -> Result<Address> {
        let mut accounts = self.unlocked.accounts().iter();
        let account =
            accounts.find(|account| address.is_none_or(|address| account.addresses.contains(&address)));
        Ok(account.ok_or(address.map_or(VaultError::NoVault, VaultError::UnknownAccount))?.id)
    }

    pub fn words(&self, account: Address) -> Result<Zeroizing<String>> {
        Ok(self.unlocked.export(account)?.words())
    }

    /// Says that the account can have no Login File, before anyone is asked for its password or place.
    pub fn require_login_file(&self, account: Address) -> Result<()> {
        let secret = self.unlocked.export(account)?;
        if secret.fits_login_file() {
            Ok(())
        } else {
            Err(VaultError::NoLoginFile(secret.word_count()).into())
        }
    }

    /// The face of the account's Login File, if it is written today. It has the account's name, if there is one.
    pub fn login_card(&self, account: Address) -> Result<LoginCard> {
        Ok(LoginCard {
            colour: Colour::of(account),
            name: self.home.book()?.account(Some(account))?.record.name.clone(),
            day: jiff::Zoned::now().date().to_string(),
            warning: "Do not share. Keep it safe.".to_owned(),
        })
    }

    /// Writes a Login File that Nimiq's own wallets open with `password`. They take the card's name for the account's.
    pub fn write_login_file(
        &self,
        account: Address,
        password: &str,
        card: &LoginCard,
        path: &Path,
    ) -> Result<()> {
        // Nimiq's Keyguard does not let a shorter one be typed.
        if password.chars().count() < SHORTEST_PASSWORD {
            let message = format!("A Login File's password needs at least {SHORTEST_PASSWORD} characters");
            return Err(Error::refused("short_password", message));
        }
        let file = LoginFile::new(&self.unlocked.export(account)?, password, Some(&card.name))?;
        write_private(path, &file.to_png(card)?)
    }

    /// Ends the reminder: the user has shown that they hold the account's words.
    pub fn mark_backed_up(&mut self, account: Address) -> Result<()> {
        self.changing(Event::Accounts, |vault| vault.mark_backed_up(account))
    }

    pub fn change_password(&mut self, password: &str) -> Result<()> {
        self.changing(Event::Settings, |vault| vault.change_password(password))
    }

    /// Shows the system's prompt. Returns the slot's id.
    pub fn add_biometrics(&mut self) -> Result<String> {
        self.changing(Event::Settings, Unlocked::add_biometrics)
    }

    /// Waits for two touches of the key. Returns the slot's id.
    pub fn add_security_key(&mut self, label: &str, pin: Option<&str>) -> Result<String> {
        self.changing(Event::Settings, |vault| vault.add_security_key(label, pin))
    }

    pub fn remove_slot(&mut self, id: &str) -> Result<()> {
        self.changing(Event::Settings, |vault| vault.remove_slot(id))
    }

    fn changing<T>(
        &mut self,
        event: Event,
        change: impl FnOnce(&mut Unlocked) -> std::result::Result<T, VaultError>,
    ) -> Result<T> {
        let result = change(&mut self.unlocked)?;
        self.home.events.emit(event);
        Ok(result)
    }
}
