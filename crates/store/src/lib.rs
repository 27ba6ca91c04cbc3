//! The SQLite databases and their migrations.
//!
//! A [`Ledger`] holds what belongs to one network, and the [`Profile`] what all networks share.

mod column;
mod database;
mod error;
mod health;
pub mod ledger;
mod opening;
pub mod profile;
pub mod snapshot;

pub use error::StoreError;
pub use health::DatabaseHealth;
pub use ledger::Ledger;
pub use profile::Profile;
