//! The stake, the validators, and asking for a step.

use parking_lot::Mutex;
use purser_wallet::{
    Address, BatchId,
    pay::Repeat,
    staking::{PlannedStep, Stake, Validator, Wish},
};

use crate::{App, Result, commands::guard::staking::Step};

pub fn stake_of(app: &App, address: Address) -> Result<Stake> {
    app.wallet().stake(address)
}

pub fn elected_validators(app: &App) -> Result<Vec<Validator>> {
    app.wallet().validators()
}

pub fn take_staking_step(app: &App, address: Address, wish: Wish) -> Result<BatchId> {
    match app.wallet().staking_step(address, wish, Repeat::AfterEnd.into())? {
        PlannedStep::New(step) => app.ask(Step(Mutex::new(*step))),
        PlannedStep::Same(batch) => app.resume(batch),
    }
}
