//! Amounts, addresses, proposals and the payment state machine. No I/O, no clock.

mod address;
mod cashlink;
pub mod cold;
pub mod compare;
mod decoded;
mod hash;
pub mod hub;
mod link;
mod luna;
mod meaning;
mod message;
mod network;
mod observed;
pub mod payer;
mod proposal;
pub mod runs;
mod schedule;
pub mod staking;
mod state;
mod transaction;
mod values;

pub use address::{Address, AddressError};
pub use cashlink::{Cashlink, CashlinkError};
pub use decoded::Decoded;
pub use hash::Hash;
pub use link::{LinkError, RequestLink};
pub use luna::{AmountError, Luna};
pub use meaning::{Meaning, Unexplained};
pub use message::{MessageFault, MessageSignature, Readable};
pub use network::{ChainParams, Network};
pub use observed::{AccountKind, AccountState, Head, Proven, Receipt, ReceiptPage, Staker, Validator};
pub use proposal::{BatchId, Payment, PaymentFault, Proposal, ProposalError, Tally};
pub use schedule::Schedule;
pub use state::{Counts, PaymentState};
pub use transaction::{MAX_MESSAGE_BYTES, Signature, SignedTx, Signer, TransactionError, Transfer};
pub use values::{Value, Values};
