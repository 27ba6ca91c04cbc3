//! Amounts, addresses, proposals and the payment state machine. No I/O, no clock.

mod address;
mod hash;
mod link;
mod luna;
mod network;
mod observed;
pub mod payer;
mod proposal;
mod schedule;
mod state;
mod transaction;

pub use address::{Address, AddressError};
pub use hash::Hash;
pub use link::{LinkError, RequestLink};
pub use luna::{AmountError, Luna};
pub use network::{ChainParams, Network};
pub use observed::{AccountKind, AccountState, Head, Proven, Receipt, ReceiptPage, Staker, Validator};
pub use proposal::{BatchId, Payment, PaymentFault, Proposal, ProposalError, Tally};
pub use schedule::Schedule;
pub use state::{Counts, PaymentState};
pub use transaction::{MAX_MESSAGE_BYTES, Signature, SignedTx, Signer, TransactionError, Transfer};
