//! Commands of both windows, also while locked. They tell nothing of the wallet's contents.

pub mod backup;
pub mod erase;
pub mod keys;
pub mod shell;
