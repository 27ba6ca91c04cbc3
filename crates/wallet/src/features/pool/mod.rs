//! Paying a validator's stakers. Each run that finds something new is a period, with at most one batch.

mod evidence;
mod plan;
mod start;
mod statement;

use std::{path::Path, sync::Arc};

pub use plan::Plan;
pub use purser_core::pool::{Books, Payout, Percent, Period, Share, Terms};
use purser_core::{
    Address, BatchId, Hash, Luna, Payment,
    PaymentState::{Planned, Sent, Signed},
    Proposal, Transfer,
    pool::addresses_in,
};
use purser_store::ledger::NewPeriod;
use serde::Deserialize;
pub use start::{Carried, Start};
pub use statement::{Statement, StatementLine};
use ts_rs::TS;

use crate::{
    Error, Event, Result, Wallet,
    pay::{Approval, BatchKind, Intent, Order, Proposed, Road},
};

/// Terms that are not given stay those of the pool's last period.
#[derive(Clone, Debug, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PoolRequest")]
pub struct Request {
    pub validator: Address,
    /// As the user wrote it.
    pub percent: Option<String>,
    pub minimum_luna: Option<Luna>,
    pub restake: Option<bool>,
    pub fee_luna: Option<Luna>,
    /// Addresses that may be stakers, beside those of the last period.
    pub stakers: Vec<Address>,
}

pub enum Step {
    /// An earlier period's batch must end first: [`Road::resume`] it, and ask again.
    Unfinished(BatchId),
    /// There is nothing to pay. If the plan is news, it has been recorded.
    Done(Box<Plan>),
    /// Approving records the period.
    Pay(Box<Plan>, Box<Approval>),
}

impl Wallet {
    /// The last period of each pool.
    pub fn pools(&self) -> Result<Vec<Period>> {
        Ok(self.session().ledger()?.pools()?)
    }

    /// The pool's batches with a row that is neither final nor taken over by a later period.
    pub fn open_pool_batches(&self, validator: Address) -> Result<Vec<BatchId>> {
        Ok(self.session().ledger()?.open_pool_batches(validator)?)
    }

    /// What [`Wallet::pool_step`] would record and pay now.
    pub fn pool_plan(&self, request: &Request) -> Result<Plan> {
        let (road, terms) = (self.road(), self.pool_terms(request)?);
        let open = road.session.ledger()?.open_pool_batches(request.validator)?;
        if let Some(_hold) = open.first().and_then(|_| road.hold()) {
            open.iter().try_for_each(|&batch| road.reconcile(batch))?;
        }
        let plan = self.next_period(request, terms)?.0;
        Ok(Plan { unfinished: unfinished(&road, request.validator)?, ..plan })
    }

    /// The next thing that paying the pool needs. `strict` refuses on a warning.
    pub fn pool_step(&self, request: &Request, rate: Option<u32>, strict: bool) -> Result<Step> {
        let (road, validator) = (self.road(), request.validator);
        let (session, _lease) = (&road.session, road.session.lease()?);
        let terms = self.pool_terms(request)?;
        let open = session.ledger()?.open_pool_batches(validator)?;
        open.iter().try_for_each(|&batch| road.reconcile(batch))?;
        if let Some(batch) = unfinished(&road, validator)? {
            evidence::refuse_other_payer(&road, validator)?;
            return Ok(Step::Unfinished(batch));
        }
        let (plan, new) = self.next_period(request, terms)?;
        // Their rows in blocks are followed to finality, and the unknown ones asked about.
        for batch in open {
            if !road.batch(batch)?.counts.is_settled() {
                road.resume(batch)?;
            }
        }
        if plan.period.payments == 0 {
            if plan.is_news {
                record(&road, &new)?;
            }
            return Ok(Step::Done(Box::new(plan)));
        }
        let key = format!("pool-{}-{}", validator.compact(), plan.period.number);
        let proposal = proposal(&new)?.known_by(Hash::of(&[key.as_bytes()]));
        let order = Order {
            kind: BatchKind::Pool,
            name: format!("Pool period {}", plan.period.number),
            intent: Intent { key: key.parse().ok(), strict, ..Intent::default() },
            rate,
            // A staker has signed with the key of its address, which no contract has.
            recipients_checked: true,
            warnings: plan.warnings.clone(),
            period: Some(Arc::new(new)),
            ..Order::default()
        };
        Ok(match road.propose(proposal, order)? {
            Proposed::New(approval) => Step::Pay(Box::new(plan), approval),
            Proposed::Same(batch) => Step::Unfinished(batch),
        })
    }

    fn pool_terms(&self, request: &Request) -> Result<Terms> {
        let last = self.session().ledger()?.pool_period(request.validator, None)?.map(|(last, _)| last.terms);
        let percent = match (&request.percent, last) {
            (Some(text), _) => text.parse().map_err(|error| {
                Error::refused("invalid_percent", format!("{text:?} is not a percentage: {error}"))
            })?,
            (None, Some(last)) => last.percent,
            (None, None) => {
                let message = "This data folder has no books of this pool yet. Give the pool's percentage with --percent, which may be 0";
                return Err(Error::refused("percent_needed", message));
            }
        };
        let one_nim = Luna::new(Luna::PER_NIM).unwrap_or_default();
        let last =
            last.unwrap_or(Terms { percent, minimum_luna: one_nim, restake: true, fee_luna: Luna::ZERO });
        Ok(Terms {
            percent,
            minimum_luna: request.minimum_luna.unwrap_or(last.minimum_luna),
            restake: request.restake.unwrap_or(last.restake),
            fee_luna: request.fee_luna.unwrap_or(last.fee_luna),
        })
    }
}

/// The addresses in a text file of any layout, in UTF-8 or UTF-16.
pub fn stakers_in(file: &Path, bytes: &[u8]) -> Result<Vec<Address>> {
    let text = String::from_utf8_lossy(bytes).replace('\0', "");
    let refused = |why: String| {
        Error::refused("invalid_stakers", format!("The stakers' file {}: {why}", file.display()))
    };
    let found = addresses_in(&text)
        .map_err(|fault| refused(fault.to_string()).case("mistyped_line").with("line", fault.line))?;
    if found.is_empty() {
        return Err(refused("it has no Nimiq address. It must be text, such as CSV or JSON".into()));
    }
    Ok(found.into_iter().collect())
}

/// The pool's oldest batch that has rows to sign, send or prove.
fn unfinished(road: &Road, validator: Address) -> Result<Option<BatchId>> {
    for batch in road.session.ledger()?.open_pool_batches(validator)? {
        if road.batch(batch)?.counts.of(&[Planned, Signed, Sent]) > 0 {
            return Ok(Some(batch));
        }
    }
    Ok(None)
}

fn record(road: &Road, new: &NewPeriod) -> Result<()> {
    if !road.session.ledger()?.record_period(new)? {
        return Err(Error::refused(
            "approval_stale",
            "The pool's books have changed meanwhile. Nothing was recorded",
        ));
    }
    tracing::info!(period = new.period.number, "recorded a pool's period without payments");
    road.session.emit(Event::Batches);
    Ok(())
}

fn proposal(new: &NewPeriod) -> Result<Proposal> {
    let (sender, fee) = (new.period.reward_address, new.period.terms.fee_luna);
    let row = |share: &Share| {
        let transfer = match share.payout {
            Payout::Restake => Transfer::restake(sender, share.address, share.payout_luna, fee),
            _ => Transfer::payment(sender, share.address, share.payout_luna, fee, Vec::new()),
        };
        Some(Payment::new(share.line?, String::new(), transfer))
    };
    Ok(Proposal::new(sender, new.shares.iter().filter_map(row).collect())?)
}
