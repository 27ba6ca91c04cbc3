//! Amounts, addresses, proposals and the payment state machine. No I/O, no clock.

mod address;
mod hash;
mod luna;
mod network;
mod observed;
mod transaction;

pub use address::{Address, AddressError};
pub use hash::Hash;
pub use luna::{AmountError, Luna};
pub use network::{ChainParams, Network};
pub use observed::{AccountKind, AccountState, Head, Proven, Receipt, ReceiptPage, Staker, Validator};
pub use transaction::{MAX_MESSAGE_BYTES, Signature, SignedTx, Signer, TransactionError, Transfer};
