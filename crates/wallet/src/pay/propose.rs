//! Checks a proposal against the earlier batches and the chain, and stores it.

use std::{collections::HashMap, sync::Arc};

use purser_core::{
    BatchId, ChainParams, Price, Proposal, Schedule,
    compare::Comparison,
    runs::{Repeat, RunKey},
};
use purser_store::ledger::{NewBatch, NewPeriod};

use super::{Approval, BatchKind, Intent, Judged, Road, SkippedRow, Warning, approval::Rows, repeats::dues};
use crate::{
    Result,
    base::{Online, Watcher},
};

/// A shorter wait for equal rows is not worth a warning.
const NOTABLE_WAIT_BLOCKS: u32 = 30;

/// How a proposal is to be paid.
#[derive(Clone, Debug, Default)]
pub struct Order {
    pub kind: BatchKind,
    /// What lists of batches call it, such as its file's name.
    pub name: String,
    pub intent: Intent,
    /// At most this many rows a second.
    pub rate: Option<u32>,
    /// Leaves the transactions only about this many blocks of validity.
    pub valid_for: Option<u32>,
    /// Set when [`Road::contract_recipients`] has been asked already, or the user declined that.
    pub recipients_checked: bool,
    /// Rows that cannot be restaked are paid plainly, and not refused. Stakers are always checked.
    pub else_pay: bool,
    /// At which the rows' agreed amounts were converted.
    pub price: Option<Price>,
    /// Looks the recipients up just before their rows are released, and cancels those to contracts.
    pub checks_while_paying: bool,
    /// Shown in the review.
    pub warnings: Vec<Warning>,
    /// The rows of the list that were left out. They are kept with the batch.
    pub skipped: Vec<SkippedRow>,
    /// The batch whose skipped rows the list was made from.
    pub mends: Option<BatchId>,
    pub comparison: Option<Box<Comparison>>,
    /// The pool's period that it pays, which is recorded with the approval.
    pub period: Option<Arc<NewPeriod>>,
}

pub enum Proposed {
    New(Box<Approval>),
    /// What was asked for is this batch: [`Road::resume`] it, and report how it ends.
    Same(BatchId),
}

impl Road {
    /// Nothing is signed until the approval is approved, and dropping it deletes the proposal.
    pub fn propose(self: &Arc<Road>, proposal: Proposal, order: Order) -> Result<Proposed> {
        self.propose_with_progress(proposal, order, |_, _| {})
    }

    /// The same, telling `checked` how many of how many recipients have been looked up.
    pub fn propose_with_progress(
        self: &Arc<Road>,
        proposal: Proposal,
        mut order: Order,
        checked: impl FnMut(usize, usize),
    ) -> Result<Proposed> {
        let (session, sender) = (&self.session, proposal.sender());
        let rows = dues(&proposal, order.kind);
        let ask = self.ask(&proposal, &order, &rows);
        if let Judged::Same(batch) = self.judge(&ask)? {
            return self.at_its_price(batch, order.price).map(Proposed::Same);
        }
        let lease = session.lease()?;
        // Subscribed by the time of the approval, the payer hears of the very first block.
        session.watch(Watcher::Proposal, vec![sender]);
        session.online()?;
        // Another process may have paid it between the first look and the lease.
        let approvals = self.engine.approvals();
        let mut judged = self.judge(&ask)?;
        if matches!(judged, Judged::New(_))
            && ask.intent.repeat != Repeat::Always
            && self.adopt_strays(&ask, &proposal, &order.name)?
        {
            judged = self.judge(&ask)?;
        }
        let (proposal, amendment) = match judged {
            Judged::Same(batch) => return self.at_its_price(batch, order.price).map(Proposed::Same),
            Judged::New(warnings) => {
                self.refuse_other_form(&ask, &proposal)?;
                let of_units = self.other_unit_warnings(&ask, order.price)?;
                let unpriced = self.unpriced_warning(&ask)?;
                order.warnings.extend(warnings.into_iter().chain(of_units).chain(unpriced));
                (proposal, None)
            }
            Judged::Amend(run) => {
                let (difference, amendment) = self.amend(&run, proposal, &rows, &mut order)?;
                (difference, Some(amendment))
            }
        };
        drop(rows);
        let (earlier, withheld) =
            amendment.as_ref().map_or((&[][..], &[][..]), |it| (it.earlier(), &it.withheld));
        let funds =
            self.funds(sender, amendment.as_ref().map_or(proposal.tally().cost, |it| it.cost), earlier)?;
        self.refuse_former_contracts(proposal.payments(), !order.recipients_checked)?;
        if !order.recipients_checked && !order.checks_while_paying {
            self.refuse_contracts(&proposal, checked)?;
        }
        let proposal = self.restaking(proposal, withheld, &mut order)?;
        order.warnings.extend(order.price.map(|price| self.price_warning(price)).transpose()?.flatten());
        order.warnings.extend(equal_rows_warning(&proposal, &session.online()?));
        let batch = session.ledger()?.propose(&NewBatch {
            rate: order.rate,
            key: order.intent.key.as_ref().map(RunKey::as_str),
            amends: earlier.last().copied(),
            withheld,
            skipped: &order.skipped,
            price: order.price,
            ..NewBatch::of(&proposal, order.kind, &order.name, session.now())
        })?;
        drop(proposal);
        if order.checks_while_paying {
            session.ledger()?.defer_recipient_check(batch)?;
        }
        let approval = Approval::new(self, lease, batch, Rows::Proposed(amendment), order, funds, approvals)?;
        Ok(Proposed::New(Box::new(approval)))
    }

    /// The proposal with plain payments for the rows that cannot be restaked, or a refusal that names them.
    fn restaking(&self, proposal: Proposal, withheld: &[usize], order: &mut Order) -> Result<Proposal> {
        let paid =
            proposal.payments().iter().enumerate().filter(|(at, _)| withheld.binary_search(at).is_err());
        let checked = self.check_stakers(order.kind, paid)?;
        let plain = checked.plain(order.else_pay)?;
        order.warnings.extend(checked.warnings());
        if plain.is_empty() {
            return Ok(proposal);
        }
        let proposal = proposal.paying_plainly(&plain)?;
        self.check_plain(
            proposal.sender(),
            plain.iter().map(|&at| proposal.payments()[at].clone()).collect(),
        )?;
        Ok(proposal)
    }

    /// A zero too many or too few in a price pays everybody ten times too little or too much.
    fn price_warning(&self, price: Price) -> Result<Option<Warning>> {
        let last = self.session.ledger()?.last_price(price.currency)?;
        Ok(last.filter(|&(_, last)| price.is_far_from(last)).map(|(batch, last)| {
            let message =
                format!("The price is {price}, and it was {last} in batch {batch}. Check its decimals.");
            Warning::new("price_changed", message)
                .with("price", price.to_string())
                .with("last", last.to_string())
                .with("batch", batch)
        }))
    }
}

/// In seconds, if it is worth telling. Equal rows need a validity start each, and once those at hand
/// are used up, a block each.
pub(crate) fn wait_of_equal_rows(params: ChainParams, height: u32, rows: u32) -> Option<u32> {
    Some(Schedule::wait_of_equal_rows(params, height, rows)).filter(|&wait| wait >= NOTABLE_WAIT_BLOCKS)
}

fn equal_rows_warning(proposal: &Proposal, online: &Online) -> Option<Warning> {
    let mut equal = HashMap::new();
    for payment in proposal.payments() {
        let transfer = &payment.transfer;
        equal.entry((transfer.recipient, transfer.value, &transfer.data)).or_insert((0, payment.line)).0 += 1;
    }
    let (rows, line) = equal.into_values().max()?;
    wait_of_equal_rows(online.params, online.head.height, rows).map(|wait| {
        let message = format!(
            "{rows} rows are the same as line {line}. The chain takes only one a second of so many, so this will take about {} min. Merging them into one payment takes no time.",
            wait.div_ceil(60)
        );
        Warning::new("identical_rows", message).with("rows", rows).with("line", line).with("minutes", wait.div_ceil(60))
    })
}
