//! `purser pool`.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum};
use purser_wallet::{
    Address, BatchId, Luna, PaymentState, Result,
    pay::BatchProgress,
    pool::{Carried, Plan, Request, Start, Step, stakers_in},
};
use serde_json::json;

use crate::{
    args, books,
    context::Context,
    files,
    follow::{self, Wait},
    help::examples,
    output::{Exit, count, note},
    paying, prompt, review,
};

#[derive(Subcommand)]
#[command(after_help = examples(&[
    r#"purser pool plan --validator "$VALIDATOR" --percent 5 --stakers stakers.csv"#,
    r#"purser pool pay --validator "$VALIDATOR" --percent 5 --yes --password-file password.txt"#,
    r#"purser pool statement --validator "$VALIDATOR" --output statement.csv"#,
]))]
pub enum Command {
    /// Share out the rewards that no earlier run covered; the first run only notes where the pool starts
    Pay {
        #[command(flatten)]
        terms: TermFlags,
        #[command(flatten)]
        flags: PayFlags,
    },
    /// Show what `pool pay` would do now, without paying or recording it
    Plan(TermFlags),
    /// Begin the pool's books, or begin them anew after someone else has paid it
    Start {
        #[command(flatten)]
        terms: TermFlags,
        /// The first block whose reward nobody has paid [default: only rewards still to come]
        #[arg(long, value_name = "BLOCK")]
        from_block: Option<u32>,
        /// What becomes of the sums that the books owe to stakers
        #[arg(long, value_enum)]
        carried: Option<CarriedFlag>,
        /// The payments to stakers since that block paid none of its rewards or later ones
        #[arg(long, requires = "from_block")]
        despite_payments: bool,
        /// Start without asking
        #[arg(long, short)]
        yes: bool,
    },
    /// List the pool's periods, newest first
    List {
        #[command(flatten)]
        pool: Pool,
        /// How many to show
        #[arg(long, value_name = "N", default_value_t = 100)]
        limit: u32,
    },
    /// Print each staker's share of a period as CSV, or all shares of one staker
    Statement {
        #[command(flatten)]
        pool: Pool,
        /// The period's number [default: the last, or all of them for one staker]
        #[arg(long, value_name = "N")]
        period: Option<u32>,
        /// Only this staker
        #[arg(long, value_name = "ADDRESS")]
        staker: Option<String>,
        /// Write it to this file instead
        #[arg(long, short, value_name = "FILE")]
        output: Option<PathBuf>,
    },
}

#[derive(Args)]
pub struct Pool {
    /// The validator's address
    #[arg(long, value_name = "ADDRESS")]
    validator: String,
}

#[derive(Args)]
pub struct TermFlags {
    #[command(flatten)]
    pool: Pool,
    /// The pool's part of the rewards, from 0 to 100 [default: as in the last period]
    #[arg(long, allow_negative_numbers = true)]
    percent: Option<String>,
    /// Carry a staker's sum forward until it is this much [default: as in the last period, at first 1]
    #[arg(long, value_name = "NIM", allow_negative_numbers = true)]
    minimum: Option<String>,
    /// Add to each staker's stake, where that is possible [default: as in the last period, at first this]
    #[arg(long)]
    restake: bool,
    /// Pay to the stakers' addresses instead
    #[arg(long, conflicts_with = "restake")]
    plain: bool,
    /// The fee of each payment, which the pool bears [default: as in the last period, at first 0]
    #[arg(long, value_name = "LUNA", value_parser = args::luna)]
    fee: Option<Luna>,
    /// A text, CSV or JSON file with the stakers' addresses, unless an own node lists them; - reads standard input
    #[arg(long, value_name = "FILE")]
    stakers: Option<PathBuf>,
}

#[derive(Args)]
pub struct PayFlags {
    /// Approve without asking
    #[arg(long, short)]
    yes: bool,
    /// When to return
    #[arg(long, value_enum, default_value_t)]
    wait: Wait,
    /// Pay at most this many rows a second, instead of filling blocks
    #[arg(long, value_name = "ROWS", value_parser = clap::value_parser!(u32).range(1..))]
    rate: Option<u32>,
    /// Refuse if the review has a warning, for runs that nobody watches
    #[arg(long)]
    strict: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum CarriedFlag {
    /// They are still owed
    Keep,
    /// Someone else has paid them
    Drop,
}

impl Pool {
    fn address(&self) -> Result<Address> {
        args::address(&self.validator)
    }
}

impl TermFlags {
    fn request(self) -> Result<Request> {
        let stakers = self.stakers.map(|file| stakers_in(&file, &files::input(&file)?)).transpose()?;
        Ok(Request {
            validator: self.pool.address()?,
            percent: self.percent,
            minimum_luna: self.minimum.as_deref().map(args::nim).transpose()?,
            restake: (self.restake || self.plain).then_some(self.restake),
            fee_luna: self.fee,
            stakers: stakers.unwrap_or_default(),
        })
    }
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    match command {
        Command::Pay { terms, flags } => pay(context, &terms.request()?, &flags),
        Command::Plan(terms) => {
            let request = terms.request()?;
            let plan = context.wallet()?.pool_plan(&request)?;
            context.done(&plan, || books::plan(&plan))
        }
        Command::Start { terms, from_block, carried, despite_payments, yes } => {
            let request = terms.request()?;
            let carried = carried
                .map(|flag| if matches!(flag, CarriedFlag::Keep) { Carried::Keep } else { Carried::Drop });
            let before = from_block.map_or("now".to_owned(), |block| format!("block {block}"));
            prompt::confirm(
                &format!("Start the pool? Unpaid rewards from before {before} will never be paid."),
                yes,
            )?;
            let plan =
                context.wallet()?.start_pool(&request, Start { from_block, carried, despite_payments })?;
            plan.warnings.iter().for_each(|warning| note(&review::warning(warning)));
            context.done(&plan.period, || books::summary(&plan))
        }
        Command::List { pool, limit } => {
            let periods = context.wallet()?.pool_periods(pool.address()?, 0, limit)?;
            context.done(&json!({ "periods": periods }), || books::periods(&periods))
        }
        Command::Statement { pool, period, staker, output } => {
            let staker = staker.as_deref().map(args::address).transpose()?;
            let statement = context.wallet()?.pool_statement(pool.address()?, period, staker)?;
            if output.is_none() && context.json() {
                return context.done(&statement, String::new);
            }
            statement.write(files::sink(output.as_deref())?)?;
            output.map_or(Ok(Exit::Done), |path| {
                context
                    .done(&json!({ "file": path.to_string_lossy(), "lines": statement.lines.len() }), || {
                        format!("Wrote {}.", path.display())
                    })
            })
        }
    }
}

/// Finishes what an earlier run left, and then makes at most one period.
fn pay(context: &Context, request: &Request, flags: &PayFlags) -> Result<Exit> {
    let (wallet, mut resumed) = (context.wallet()?, Vec::new());
    let (plan, batch) = loop {
        let step = wallet.pool_step(request, flags.rate, flags.strict)?;
        context.hold()?;
        match step {
            Step::Done(plan) => break (Some(plan), None),
            Step::Pay(plan, mut approval) => {
                note(&books::summary(&plan));
                let batch = review::approve(context, &mut approval, flags.yes)?;
                follow::follow(wallet, batch, flags.wait)?;
                break (Some(plan), Some(batch));
            }
            // A pause is how the operator holds a scheduled job back.
            Step::Unfinished(batch) if resumed.contains(&batch) || wallet.road().batch(batch)?.paused => {
                break (None, None);
            }
            Step::Unfinished(batch) => {
                resumed.push(batch);
                paying::go_on(context, batch, flags.rate, flags.yes)?;
                follow::follow(wallet, batch, flags.wait)?;
                if follow::is_interrupted() {
                    break (None, None);
                }
            }
        }
    };
    // An earlier run may have been cut off while it waited for finality.
    for earlier in wallet.open_pool_batches(request.validator)? {
        if plan.is_some() && !follow::is_interrupted() && Some(earlier) != batch {
            follow::follow(wallet, earlier, flags.wait)?;
        }
    }
    conclude(context, request.validator, plan.as_deref(), batch, &resumed)
}

/// Exits 0 only if no batch of the pool has a row that is neither paid nor taken over.
fn conclude(
    context: &Context,
    validator: Address,
    plan: Option<&Plan>,
    batch: Option<BatchId>,
    resumed: &[BatchId],
) -> Result<Exit> {
    let (wallet, road) = (context.wallet()?, context.wallet()?.road());
    let recorded = plan.is_some_and(|plan| plan.is_news);
    let last = wallet.pool_periods(validator, 0, 1)?.pop();
    let open = wallet.open_pool_batches(validator)?.into_iter().map(|batch| road.progress(batch));
    let mut open = open.collect::<Result<Vec<_>>>()?;
    let is_cut_short = |progress: &BatchProgress| follow::is_interrupted() && !progress.listed.is_settled();
    open.retain(|progress| progress.batch.sums.outstanding_luna > Luna::ZERO || is_cut_short(progress));
    let outstanding = open
        .iter()
        .fold(Luna::ZERO, |sum, progress| sum.saturating_add(progress.batch.sums.outstanding_luna));
    let counts =
        batch.map(|batch| road.batch(batch)).transpose()?.map(|batch| batch.counts).unwrap_or_default();
    let result = json!({
        "recorded": recorded,
        "period": last,
        "batch": batch,
        "counts": counts,
        "resumedBatches": resumed,
        "outstandingLuna": outstanding,
    });
    context.done(&result, || match (plan, batch) {
        (_, Some(batch)) => {
            format!("Batch {batch}: {} of {} paid ({counts}).", counts.paid(), count(counts.total(), "row"))
        }
        (Some(plan), None) => books::summary(plan),
        (None, None) => "No new period was begun, since an earlier batch has not ended.".to_owned(),
    })?;
    for progress in &open {
        let (id, counts) = (progress.batch.id, &progress.batch.counts);
        note(&format!("Batch {id} has {} outstanding ({counts}).", progress.batch.sums.outstanding_luna));
        if progress.batch.paused && counts.of(&[PaymentState::Planned, PaymentState::Signed]) > 0 {
            note("It is paused, and the pool waits until it is resumed or stopped.");
        }
        follow::conclude(context, progress)?;
    }
    if !open.is_empty() || plan.is_none() {
        return Ok(Exit::Unpaid);
    }
    resumed.iter().chain(&batch).for_each(|&batch| context.report_on_success(batch));
    Ok(Exit::Done)
}
