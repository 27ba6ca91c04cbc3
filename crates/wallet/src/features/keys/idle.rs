//! How long the window stays unlocked without its user.

use crate::{Event, Result, Wallet};

const SETTING: &str = "lockAfterSeconds";
const USUAL: u32 = 10 * 60;

impl Wallet {
    /// In seconds; 0 is never.
    pub fn lock_after(&self) -> Result<u32> {
        Ok(self.home.profile.setting(SETTING)?.unwrap_or(USUAL))
    }

    pub fn set_lock_after(&self, seconds: u32) -> Result<()> {
        self.home.profile.set_setting(SETTING, &seconds)?;
        self.home.events.emit(Event::Settings);
        Ok(())
    }
}
