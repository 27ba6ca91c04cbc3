//! What keeps a payment from being made twice by two batches. `docs/payments.md` gives the rules.
//!
//! A *run* is one occasion of paying: a batch, with the batches that amend it. [`judge`] says which
//! run a command means, and [`standings`] says row by row whether a payment is new, paid, on its way
//! or still owed. Every road asks here, and nothing else decides it.

mod judge;
mod prices;
mod rows;
mod run;
mod way;

pub use judge::{Ask, Intent, Overlap, Refusal, Repeat, Verdict, judge, overlap};
pub use prices::{reprice, same_figures};
pub use rows::{Amendment, Due, Fate, Recorded, Standing, amendment, last_run, rest, standings};
pub use run::{BatchKind, Part, RECENT_MILLIS, RETRY_MILLIS, Run, RunKey};
pub use way::Way;
