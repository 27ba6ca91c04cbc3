//! Commands of the guard window: the only ones that take or give a secret.

pub mod accounts;
pub mod approval;
pub mod backup;
pub mod batches;
pub mod cashlinks;
pub mod cold;
pub mod contracts;
pub mod erase;
pub mod hub;
pub mod importing;
pub mod keys;
pub mod onboarding;
pub mod passkey;
pub mod settings;
pub mod staking;
