//! One process of the command line, from its start to its exit code.

use std::panic::{self, AssertUnwindSafe};

use purser_core::{BatchId, PaymentState, Proposal};
use purser_wallet::{
    Error, Result, Wallet,
    pay::{Order, Proposed, Repeat, RestOptions, Shortfall, Until},
};

use crate::chain::{Killed, World};

/// A rule, taken out by undoing its effect from outside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sabotage {
    /// A command that is interrupted while it waits for finality has reported its batch.
    InterruptionReports,
    /// A batch is over once its rows are final, whoever was told.
    EndReports,
    NoPartlyPaid,
    NoOverlap,
    NoLaterBatches,
    NoLookAtChain,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a story holds only a few")]
pub enum Command {
    Pay(Box<Proposal>, Order),
    Resume(BatchId),
    PayRest(BatchId),
    Stop(BatchId),
    Dismiss(BatchId),
    /// With each row's hash looked up on the chain itself.
    Settle(BatchId),
}

#[derive(Debug)]
pub enum Exit {
    /// 0, from a command that pays.
    Paid,
    /// 0, from any other.
    Done,
    /// 4.
    Unpaid(Vec<Shortfall>),
    /// 1 or 3.
    Error(Error),
    Killed,
}

pub struct Process<'a> {
    pub wallet: Wallet,
    pub world: &'a World,
    pub until: Until,
    /// A signal comes after so many seconds of waiting.
    pub signal: Option<u32>,
    pub sabotage: Option<Sabotage>,
}

impl Process<'_> {
    pub fn run(self, command: Command) -> Exit {
        match panic::catch_unwind(AssertUnwindSafe(|| self.main(command))) {
            Ok(exit) => exit.unwrap_or_else(Exit::Error),
            Err(cause) if cause.is::<Killed>() => Exit::Killed,
            Err(cause) => panic::resume_unwind(cause),
        }
    }

    fn main(&self, command: Command) -> Result<Exit> {
        let road = self.wallet.road();
        if self.sabotage == Some(Sabotage::EndReports) {
            for progress in road.batches(None, u32::MAX)? {
                if progress.listed.of(&[PaymentState::Final]) == progress.listed.total() {
                    road.mark_reported(&[progress.batch.id])?;
                }
            }
        }
        let proposed = match command {
            Command::Pay(proposal, order) => self.propose(*proposal, order)?,
            Command::Resume(batch) => Proposed::Same(batch),
            Command::PayRest(batch) => {
                let again = self.sabotage == Some(Sabotage::NoLaterBatches);
                road.pay_the_rest(batch, RestOptions { again, ..RestOptions::default() })?
            }
            Command::Stop(batch) => return road.stop(batch).map(|_| Exit::Done),
            Command::Dismiss(batch) => return road.dismiss(batch).map(|()| Exit::Done),
            Command::Settle(batch) => return self.settle(batch),
        };
        let batch = match proposed {
            Proposed::New(mut approval) => approval.approve_with(Box::new(self.world.clone()))?,
            Proposed::Same(batch) => {
                if let Some(mut approval) = road.resume(batch)? {
                    // The command line only notes a failure here, and follows the signed rows.
                    let _ = approval.approve_with(Box::new(self.world.clone()));
                }
                batch
            }
        };
        self.follow(batch)
    }

    fn propose(&self, proposal: Proposal, mut order: Order) -> Result<Proposed> {
        let road = self.wallet.road();
        match (road.propose(proposal.clone(), order.clone()), self.sabotage) {
            (Err(Error { code: "partly_paid", .. }), Some(Sabotage::NoPartlyPaid))
            | (Err(Error { code: "overlaps_batch", .. }), Some(Sabotage::NoOverlap)) => {
                order.intent = Repeat::Always.into();
                road.propose(proposal, order)
            }
            (proposed, _) => proposed,
        }
    }

    fn follow(&self, batch: BatchId) -> Result<Exit> {
        let (road, mut waited) = (self.wallet.road(), 0);
        let progress = road.wait(batch, self.until, |_| {
            waited += 1;
            assert!(waited < 1_000, "batch {batch} never ends");
            self.signal.is_none_or(|after| waited <= after)
        })?;
        let (shortfalls, counts) = (road.ending(batch)?.shortfalls, progress.listed);
        assert_eq!(shortfalls.is_empty(), counts.paid() == counts.total());
        let is_cut_short = self.signal.is_some_and(|after| waited > after) && !counts.is_settled();
        if shortfalls.is_empty() && is_cut_short && self.sabotage == Some(Sabotage::InterruptionReports) {
            road.mark_reported(&[batch])?;
        }
        if !shortfalls.is_empty() || is_cut_short {
            return Ok(Exit::Unpaid(shortfalls));
        }
        self.world.step();
        road.mark_reported(&[batch]).map(|()| Exit::Paid)
    }

    fn settle(&self, batch: BatchId) -> Result<Exit> {
        let (road, mut unknown) = (self.wallet.road(), Vec::new());
        road.for_each_receipt_row(batch, |_, row| {
            unknown
                .extend(row.hash.filter(|_| row.state == PaymentState::Unknown).map(|hash| (row.line, hash)));
            Ok(())
        })?;
        for &(line, hash) in &unknown {
            let is_paid = self.world.0.lock().holds(hash);
            road.vouch(batch, Some(line), is_paid)?;
        }
        Ok(Exit::Done)
    }
}
