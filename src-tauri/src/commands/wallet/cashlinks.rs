//! Cashlinks as the wallet window knows them: everything but the links.

use parking_lot::Mutex;
use purser_wallet::{
    Address, BatchId,
    cashlinks::{
        self, CashlinkOrder, CashlinkRecord, CashlinkTerms, PlannedCashlinks, PlannedTakeBack, Selection,
    },
    pay::Repeat,
};

use crate::{
    App, Result,
    commands::guard::cashlinks::{Claiming, Job, Work},
    errors,
    tables::TableKind,
};

#[derive(Default)]
struct LastOrder(Mutex<Option<CashlinkOrder>>);

pub fn cashlink_list(app: &App) -> Result<Vec<CashlinkRecord>> {
    app.wallet().cashlinks(Selection::default())
}

pub fn refresh_cashlinks(app: &App) -> Result<()> {
    app.wallet().refresh_cashlinks(Selection::default())?;
    app.changed("cashlinks");
    Ok(())
}

/// Gives the earlier batch, if that makes these very links and no new one was made.
pub fn make_cashlinks(
    app: &App,
    sender: Address,
    terms: CashlinkTerms,
    count: u32,
) -> Result<Option<BatchId>> {
    make(
        app,
        CashlinkOrder {
            sender,
            name: String::new(),
            links: terms.times(count)?,
            intent: Repeat::AfterEnd.into(),
        },
    )
}

/// From the table that `choose_table` has opened. `message` is for the rows that have none. The guard
/// warns of a repeated list.
pub fn make_cashlinks_for_list(app: &App, sender: Address, message: String) -> Result<Option<BatchId>> {
    let (name, sheet) = app.table(TableKind::Cashlinks)?;
    make(
        app,
        CashlinkOrder {
            sender,
            name,
            links: cashlinks::links_of(&sheet, &message)?,
            intent: Repeat::AfterEnd.into(),
        },
    )
}

/// Asks for the links last asked for once more, with the user's word on the earlier ones.
pub fn repeat_cashlinks(app: &App, repeat: Repeat) -> Result<Option<BatchId>> {
    let order = app.state::<LastOrder>().0.lock().take().ok_or_else(errors::cancelled)?;
    make(app, CashlinkOrder { intent: repeat.into(), ..order })
}

pub fn show_cashlinks(app: &App, which: Selection) -> Result<()> {
    let count = app.wallet().showable_cashlinks(which)?.len() as u32;
    app.ask(Work::on(Job::Show { which, count }))
}

pub fn take_back_cashlinks(app: &App, which: Selection, recipient: Address) -> Result<()> {
    let plan = app.wallet().review_take_back(which, app.wallet().sender(Some(recipient))?, None);
    app.changed("cashlinks");
    match plan? {
        PlannedTakeBack::New(plan) => app.ask(Work::on(Job::TakeBack(plan))),
        PlannedTakeBack::Same(_) => Ok(()),
    }
}

/// Gives how many were found.
pub fn recover_cashlinks(app: &App) -> Result<u32> {
    let before = cashlink_list(app)?.len();
    app.ask(Work::on(Job::Recover))?;
    app.changed("cashlinks");
    Ok(cashlink_list(app)?.len().saturating_sub(before) as u32)
}

pub fn claim_cashlink(app: &App, recipient: Address) -> Result<BatchId> {
    app.ask(Claiming::for_address(app.wallet().sender(Some(recipient))?))
}

fn make(app: &App, order: CashlinkOrder) -> Result<Option<BatchId>> {
    *app.state::<LastOrder>().0.lock() = Some(order.clone());
    match app.wallet().plan_cashlinks(order)? {
        PlannedCashlinks::New(new) => app.ask(Work::on(Job::Create(*new))).map(|()| None),
        PlannedCashlinks::Same(batch) => app.resume(batch).map(Some),
    }
}
