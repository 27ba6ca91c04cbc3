//! Checks the stakers of restaked rows. A restake that cannot succeed is included as failed, and costs its fee.

use std::collections::HashMap;

use purser_core::{
    Address, Payment, Proposal,
    staking::{Obstacle, Stake},
};

use super::{
    BatchKind, Road, Warning,
    warning::{rows, some_of},
};
use crate::{Error, Result, Value};

/// How many lines a refusal spells out.
const NAMED_LINES: usize = 50;

/// What the chain says of some rows' stakers.
#[derive(Default)]
pub(super) struct Checked {
    /// The rows that cannot be restaked: their places, lines and stakers, and why.
    blocked: Vec<(usize, u32, Address, Obstacle)>,
    /// The lines whose stakers are unstaking everything.
    leaving: Vec<u32>,
}

impl Road {
    /// The stakes of those of `addresses` that have one.
    pub fn stakes(&self, addresses: impl IntoIterator<Item = Address>) -> Result<HashMap<Address, Stake>> {
        let mut addresses: Vec<Address> = addresses.into_iter().collect();
        addresses.sort_unstable();
        addresses.dedup();
        let mut stakes = HashMap::new();
        // In steps, so that a lost connection costs one of them and not the whole list.
        for step in addresses.chunks(2_040) {
            let chain = self.session.online()?.chain;
            let found = self.session.patiently(|| chain.stakes(step))?;
            stakes.extend(step.iter().zip(found).filter_map(|(&address, stake)| Some((address, stake?))));
        }
        Ok(stakes)
    }

    /// `rows` have their places with them. A staking step has checks of its own.
    pub(super) fn check_stakers<'a>(
        &self,
        kind: BatchKind,
        rows: impl Iterator<Item = (usize, &'a Payment)> + Clone,
    ) -> Result<Checked> {
        let rows = rows.filter(|_| kind != BatchKind::Staking);
        let restaked = rows.filter_map(|(place, row)| Some((place, row, row.transfer.staker()?)));
        let stakes = self.stakes(restaked.clone().map(|(.., staker)| staker))?;
        let mut checked = Checked::default();
        for (place, row, staker) in restaked {
            let stake = stakes.get(&staker);
            match stake.map_or(Some(Obstacle::NoStaker), |stake| stake.obstacle(row.transfer.value)) {
                Some(obstacle) => checked.blocked.push((place, row.line, staker, obstacle)),
                None => checked.leaving.extend(stake.filter(|stake| stake.is_leaving()).map(|_| row.line)),
            }
        }
        Ok(checked)
    }

    /// Refuses unless these rows, which could not be restaked, can be paid plainly.
    pub(super) fn check_plain(&self, sender: Address, rows: Vec<Payment>) -> Result<()> {
        if rows.is_empty() {
            return Ok(());
        }
        self.refuse_former_contracts(&rows, true)?;
        self.refuse_contracts(&Proposal::new(sender, rows)?, |_, _| {})
    }
}

impl Checked {
    /// The places of the rows that are to be paid plainly. Without `else_pay`, any such row is a refusal.
    pub fn plain(&self, else_pay: bool) -> Result<Vec<usize>> {
        if else_pay || self.blocked.is_empty() {
            return Ok(self.blocked.iter().map(|row| row.0).collect());
        }
        let named = self.blocked.iter().take(NAMED_LINES);
        let named: String =
            named.map(|(_, line, staker, why)| format!("Line {line}: {staker} {why}.\n")).collect();
        let more = self
            .blocked
            .len()
            .checked_sub(NAMED_LINES + 1)
            .map(|more| format!("There are {} more.\n", more + 1));
        let message = format!(
            "{} cannot be restaked, and nothing was signed.\n{named}{}With --else-pay, such rows are paid plainly",
            rows(self.blocked.len()),
            more.unwrap_or_default()
        );
        Err(Error::refused("cannot_restake", message).case("lines").with("lines", self.lines()))
    }

    /// For the review, once the rows that cannot be restaked have become plain payments.
    pub fn warnings(&self) -> impl Iterator<Item = Warning> + use<> {
        let plain = (!self.blocked.is_empty()).then(|| {
            let message = format!("Paid plainly, because they cannot be restaked: {}.", self.named());
            Warning::new("paid_plainly", message).with("lines", self.lines())
        });
        let leaving = (!self.leaving.is_empty()).then(|| {
            let message = format!(
                "The staker is unstaking everything, and stake that is added now can hold that up: {}.",
                some_of(self.leaving.iter().map(|line| format!("line {line}")))
            );
            Warning::new("restake_while_unstaking", message).with("lines", Value::list(&self.leaving))
        });
        plain.into_iter().chain(leaving)
    }

    /// For rows that were approved before, and are signed as they are.
    pub fn will_fail(&self) -> Option<Warning> {
        (!self.blocked.is_empty()).then(|| {
            let message = format!(
                "These rows can no longer be restaked, so they will fail and cost their fees: {}. Paying the rest can then pay them plainly.",
                self.named()
            );
            Warning::new("restake_will_fail", message).with("lines", self.lines())
        })
    }

    fn named(&self) -> String {
        some_of(self.blocked.iter().map(|(_, line, _, why)| format!("line {line} ({why})")))
    }

    fn lines(&self) -> Value {
        Value::list(self.blocked.iter().map(|row| row.1))
    }
}
