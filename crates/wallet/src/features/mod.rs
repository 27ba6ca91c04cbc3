//! The top floor: [`Wallet`], and a module for each feature that adds methods to it.

pub mod accounts;
pub mod answers;
pub mod backup;
pub mod balances;
pub mod cashlinks;
pub mod cold;
pub mod compare;
pub mod contacts;
pub mod contracts;
pub mod draft;
pub mod erase;
pub mod history;
pub mod hub;
pub mod keys;
mod live;
pub mod messages;
pub mod pool;
pub mod practice;
pub mod qr;
pub mod receive;
pub mod send;
pub mod settings;
pub mod staking;
mod status;
pub mod tables;
mod wallet;

pub use status::Status;
pub use wallet::Wallet;
