//! The practice chain and its faucet.

pub use purser_chain::practice::{Endpoints, PracticeOptions};
use purser_core::{Address, Hash, Luna};

use crate::{Error, Result, Wallet};

impl Wallet {
    /// Makes sure that the practice chain runs, in this process if no other runs it.
    pub fn run_practice_chain(&self, options: PracticeOptions) -> Result<Endpoints> {
        Ok(self.session().practice(options)?.endpoints())
    }

    /// Pays practice money to `to`, or to the usual sender. Returns once it is on chain.
    pub fn fund(&self, to: Option<Address>, amount: Luna) -> Result<(Address, Hash)> {
        if amount == Luna::ZERO {
            return Err(Error::refused("invalid_amount", "The amount must be more than zero"));
        }
        let to = to.map_or_else(|| self.sender(None), Ok)?;
        Ok((to, self.session().practice(PracticeOptions::default())?.fund(to, amount)?))
    }
}
