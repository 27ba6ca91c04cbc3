//! Commands of the wallet window. They are refused while the app is locked.

pub mod accounts;
pub mod balances;
pub mod batches;
pub mod cashlinks;
pub mod cold;
pub mod contacts;
pub mod contracts;
pub mod history;
pub mod hub;
pub mod keys;
pub mod messages;
pub mod pay;
pub mod pool;
pub mod practice;
pub mod receipts;
pub mod receive;
pub mod send;
pub mod settings;
pub mod staking;
pub mod status;
pub mod tables;
pub mod window;
