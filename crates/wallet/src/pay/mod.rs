//! The one road of every payment: proposal, approval, signed, stored, sent, proven.

mod approval;
mod batches;
mod engine;
mod peers;
mod progress;
mod propose;
mod recipients;
mod report;
mod restored;
mod signing;

pub use approval::{Approval, Review, Warning};
pub use batches::Stopped;
pub(crate) use engine::Engine;
pub use progress::{Activity, BatchProgress, Until};
pub use propose::{Order, Proposed, Repeat};
pub use purser_core::{Payment, Proposal, Transfer};
pub use purser_store::ledger::{Batch, BatchKind, BatchRow};
