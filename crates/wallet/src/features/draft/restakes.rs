//! Which rows of a draft add to their recipients' stakes, and what stands in the way.

use std::collections::HashMap;

use purser_core::{
    Address,
    staking::{Obstacle, Stake},
};
use purser_sheet::{Problem, ProblemCode, check_restake};

use super::{Draft, Entry};

impl Draft {
    /// Makes an error of each row that cannot be restaked to one of these. `None` is for no stake.
    pub(super) fn mark_stakes(&mut self, stakes: HashMap<Address, Option<Stake>>) {
        self.stakes = stakes;
        self.review();
    }

    /// What the user said of the row goes before what they said of all, and that before the file.
    pub(super) fn restakes(&self, entry: &Entry) -> bool {
        let is_own = entry.edited.is_some_and(|changed| changed.restake);
        self.terms.restake.filter(|_| !is_own).unwrap_or(entry.restake)
    }

    /// As far as the chain has been asked.
    pub(super) fn obstacle(&self, entry: &Entry) -> Option<Obstacle> {
        let (address, luna) = self.review.payable(entry).filter(|_| self.restakes(entry))?;
        self.stakes.get(&address)?.map_or(Some(Obstacle::NoStaker), |stake| stake.obstacle(luna))
    }

    /// Of a row that is to be paid.
    pub(super) fn restake_problem(&self, entry: &Entry) -> Option<Problem> {
        let blocked = || {
            let obstacle = self.obstacle(entry).filter(|_| !self.terms.else_pay)?;
            let problem = Problem::error(ProblemCode::CannotRestake, format!("The recipient {obstacle}."));
            Some(match obstacle {
                Obstacle::NoStaker => problem.case("no_staker"),
                Obstacle::ValidatorDeleted => problem.case("validator_deleted"),
                Obstacle::BelowMinimum => problem.case("below_minimum"),
            })
        };
        self.restakes(entry).then(|| check_restake(self.own_message_of(entry)).or_else(blocked))?
    }

    /// A message for all rows would silently miss the restaked ones.
    pub(super) fn common_message_problem(&self) -> Option<Problem> {
        let misses =
            !self.terms.message.is_empty() && self.payments().any(|(entry, ..)| self.restakes(entry));
        let text =
            "Restaked rows cannot carry a message, so the list can have none for all its rows (--message).";
        misses.then(|| Problem::error(ProblemCode::RestakeMessage, text).case("common"))
    }
}
