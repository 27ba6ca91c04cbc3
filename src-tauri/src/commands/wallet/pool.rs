//! Planning and paying a pool's next period, and its statements.

use std::{fs::File, io::BufWriter};

use purser_wallet::{
    Address, BatchId, draft,
    pool::{Period, Plan, Request, Start, Statement, Step, stakers_in},
};

use crate::{App, Error, Result, commands::MOST_ROWS};

/// The last period of each pool.
pub fn pools(app: &App) -> Result<Vec<Period>> {
    app.wallet().pools()
}

pub fn pool_plan(app: &App, request: Request) -> Result<Plan> {
    app.wallet().pool_plan(&request)
}

/// Works the period out anew, and has the guard window approve its payments. Gives their batch, or an
/// earlier one that has to end first, or none if there was nothing to pay.
pub fn pay_pool(app: &App, request: Request) -> Result<Option<BatchId>> {
    match app.wallet().pool_step(&request, None, false)? {
        Step::Unfinished(batch) => app.resume(batch).map(Some),
        Step::Pay(_, approval) => app.approve(*approval).map(Some),
        Step::Done(_) => Ok(None),
    }
}

pub fn start_pool(app: &App, request: Request, start: Start) -> Result<Period> {
    Ok(app.wallet().start_pool(&request, start)?.period)
}

/// The addresses in a file that the user chooses.
pub fn choose_stakers(app: &App) -> Result<Vec<Address>> {
    let path =
        app.choose_file(&[(&app.text("pool", "native.stakers", &[]), &["csv", "tsv", "txt", "json"])])?;
    let bytes =
        draft::read_file(&path)?.map_err(|problem| Error::refused("unreadable_file", problem.message))?;
    stakers_in(&path, &bytes)
}

/// The newest ones.
pub fn pool_periods(app: &App, validator: Address) -> Result<Vec<Period>> {
    app.wallet().pool_periods(validator, 0, MOST_ROWS)
}

pub fn pool_statement(app: &App, validator: Address, period: u32) -> Result<Statement> {
    app.wallet().pool_statement(validator, Some(period), None)
}

/// As CSV, of one period or of one staker. Gives the name of the file.
pub fn save_pool_statement(
    app: &App,
    validator: Address,
    period: Option<u32>,
    staker: Option<Address>,
) -> Result<String> {
    let statement = app.wallet().pool_statement(validator, period, staker)?;
    let about =
        staker.map(|staker| staker.compact()).or(period.map(|number| number.to_string())).unwrap_or_default();
    let name = format!("{}.csv", app.text("pool", "native.file", &[("about", &about)]));
    let path = app.choose_save_path(&name, &[(&app.text("pool", "native.csv", &[]), &["csv"])])?;
    statement.write(BufWriter::new(
        File::create(&path).map_err(Error::io(format!("write {}", path.display())))?,
    ))?;
    Ok(path.file_name().unwrap_or_default().to_string_lossy().into_owned())
}
