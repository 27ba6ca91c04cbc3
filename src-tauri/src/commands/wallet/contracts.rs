//! The wallet's vesting contracts and HTLCs, and asking to reclaim one.

use purser_wallet::{
    Address, BatchId,
    contracts::{OwnContract, PlannedReclaim},
};

use crate::{App, Result, commands::guard::contracts::Reclaiming};

pub fn own_contracts(app: &App) -> Result<Vec<OwnContract>> {
    app.wallet().contracts()
}

/// False if one may be missing.
pub fn find_contracts(app: &App) -> Result<bool> {
    app.wallet().find_contracts()
}

pub fn add_contract(app: &App, address: Address) -> Result<OwnContract> {
    app.wallet().add_contract(address)
}

pub fn reclaim_contract(app: &App, address: Address) -> Result<BatchId> {
    match app.wallet().plan_reclaim(address, None)? {
        PlannedReclaim::New(plan) => app.ask(Reclaiming(plan)),
        PlannedReclaim::Same(batch) => app.resume(batch),
    }
}
