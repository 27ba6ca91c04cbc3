//! `purser stake`.

use std::time::Duration;

use clap::{Args, Subcommand};
use purser_wallet::{
    Address, Credential, Result,
    pay::Repeat,
    staking::{Aim, Goal, Next, PlannedStep, Stake, StakingReview, Wish},
    utc,
};
use serde_json::json;

use crate::{
    addresses::own_address,
    args,
    context::Context,
    facts::{self, fact},
    follow::{self, Going, Wait},
    help::examples,
    output::{Exit, note},
    paying::{RunFlags, go_on, resume},
    prompt,
};

const LOOK_EVERY: Duration = Duration::from_secs(2);
const PASSING: [&str; 3] = ["no_answer", "network_unreachable", "already_paying"];

#[derive(Subcommand)]
#[command(after_help = examples(&[
    "purser stake validators",
    "purser stake start 200 --validator VALIDATOR",
    "purser stake unstake 100",
    "purser stake continue --follow",
]))]
pub enum Command {
    /// List the validators that are elected in this epoch
    Validators,
    /// Show the active, inactive and retired stake, and what is to be done next
    Show {
        /// Any address [default: the wallet's first]
        address: Option<String>,
    },
    /// Begin staking, with at least 100 NIM
    Start {
        /// The amount, with a point as the decimal mark
        #[arg(value_name = "NIM", allow_negative_numbers = true)]
        amount: String,
        /// The validator's address, as `purser stake validators` shows it
        #[arg(long, value_name = "ADDRESS")]
        validator: String,
        #[command(flatten)]
        flags: Flags,
    },
    /// Add to the stake
    Add {
        /// The amount, with a point as the decimal mark
        #[arg(value_name = "NIM", allow_negative_numbers = true)]
        amount: String,
        #[command(flatten)]
        flags: Flags,
    },
    /// Begin moving the stake to another validator; `continue` ends it after the wait
    Switch {
        /// The new validator's address, as `purser stake validators` shows it
        #[arg(value_name = "VALIDATOR")]
        validator: String,
        #[command(flatten)]
        flags: Flags,
    },
    /// Begin unstaking; `continue` ends it after the wait
    Unstake {
        /// How much to unstake [default: all]
        #[arg(value_name = "NIM", allow_negative_numbers = true)]
        amount: Option<String>,
        #[command(flatten)]
        flags: Flags,
    },
    /// Take the steps of an unstaking or a switch that are due
    Continue {
        #[command(flatten)]
        flags: Flags,
    },
    /// Give up an unstaking or a switch, and make the inactive stake active again
    Cancel {
        #[command(flatten)]
        flags: Flags,
    },
}

#[derive(Args)]
pub struct Flags {
    /// The staking address [default: the wallet's first]
    #[arg(long, value_name = "ADDRESS")]
    from: Option<String>,
    /// Approve each step without asking
    #[arg(long, short)]
    yes: bool,
    /// Stay through the waits, and take every step to the end
    #[arg(long)]
    follow: bool,
    /// When a step counts as done
    #[arg(long, value_enum, default_value = "included")]
    wait: Wait,
    #[command(flatten)]
    run: RunFlags,
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    let (wish, flags) = match command {
        Command::Validators => return validators(context),
        Command::Show { address } => {
            let address = address.map_or_else(|| own_address(context, None), |text| args::address(&text))?;
            let stake = context.wallet()?.stake(address)?;
            return context.done(&stake, || describe(&stake));
        }
        Command::Start { amount, validator, flags } => {
            (Wish::Start { luna: args::nim(&amount)?, validator: args::address(&validator)? }, flags)
        }
        Command::Add { amount, flags } => (Wish::Add { luna: args::nim(&amount)? }, flags),
        Command::Switch { validator, flags } => {
            (Wish::Switch { validator: args::address(&validator)? }, flags)
        }
        Command::Unstake { amount, flags } => (
            Wish::Unstake {
                luna: amount.filter(|text| text != "all").as_deref().map(args::nim).transpose()?,
            },
            flags,
        ),
        Command::Continue { flags } => (Wish::Continue, flags),
        Command::Cancel { flags } => (Wish::Cancel, flags),
    };
    guide(context, own_address(context, flags.from.as_deref())?, wish, &flags)
}

/// Takes the wish's step and all that are due after it, and prints the stake.
fn guide(context: &Context, address: Address, wish: Wish, flags: &Flags) -> Result<Exit> {
    let wallet = context.wallet()?;
    let (mut credential, mut batches, mut exit) = (None, Vec::new(), Exit::Done);
    let mut first = (wish != Wish::Continue).then_some(wish);
    let goes_on = !matches!(wish, Wish::Start { .. } | Wish::Add { .. } | Wish::Cancel);
    let (mut said, mut began) = (String::new(), None);
    while exit == Exit::Done && !follow::is_interrupted() {
        let turn = match first.take() {
            Some(wish) => Ok(Turn::Sent(step(context, address, wish, flags, &mut credential)?)),
            None if goes_on => next_turn(context, address, flags, &mut credential),
            None => break,
        };
        let reason = match turn {
            Ok(Turn::Sent(going)) => {
                let progress = follow::follow(wallet, going.batch, flags.wait)?;
                batches.push(going.batch);
                began.get_or_insert((going.resumed, progress.batch.approved_at));
                exit = follow::conclude(context, &progress)?;
                continue;
            }
            Ok(Turn::Locked(reason)) if flags.follow => reason,
            Ok(_) => break,
            // A wait of hours must outlast a lost connection, and another process's payments.
            Err(error) if flags.follow && PASSING.contains(&error.code) => format!("{error} Trying again."),
            Err(error) => return Err(error),
        };
        if reason != said {
            note(&reason);
            said = reason;
        }
        // No secret stays in memory through it.
        credential = None;
        std::thread::sleep(LOOK_EVERY);
    }
    let stake = wallet.stake(address)?;
    let mut result = json!(stake);
    result["batches"] = json!(batches);
    (result["resumed"], result["approvedAt"]) =
        (json!(began.is_some_and(|it| it.0)), json!(began.map(|it| it.1)));
    context.done(&result, || describe(&stake)).map(|_| exit)
}

enum Turn {
    Sent(Going),
    Locked(String),
    Done,
}

fn next_turn(
    context: &Context,
    address: Address,
    flags: &Flags,
    credential: &mut Option<Credential>,
) -> Result<Turn> {
    let stake = context.wallet()?.stake(address)?;
    Ok(match (stake.pending_batch, stake.next) {
        (Some(batch), _) => Turn::Sent(resume(context, batch, None, flags.yes)?),
        (None, Some(Next::Step { .. })) => {
            Turn::Sent(step(context, address, Wish::Continue, flags, credential)?)
        }
        (None, Some(Next::Wait { block })) => Turn::Locked(format!("Waiting for block {block}.")),
        (None, None) => Turn::Done,
    })
}

fn step(
    context: &Context,
    address: Address,
    wish: Wish,
    flags: &Flags,
    credential: &mut Option<Credential>,
) -> Result<Going> {
    // The key names the step that was asked for. Those after it follow from the stake.
    let mut intent = flags.run.intent(Repeat::AfterEnd);
    intent.key.take_if(|_| wish == Wish::Continue);
    match context.wallet()?.staking_step(address, wish, intent)? {
        PlannedStep::Same(batch) => go_on(context, batch, None, flags.yes),
        PlannedStep::New(mut step) => {
            show(step.review());
            prompt::confirm("Sign and send?", flags.yes)?;
            let known = credential.take().map_or_else(|| context.credential(), Ok)?;
            Ok(Going { batch: step.approve(credential.insert(known))?, resumed: false })
        }
    }
}

fn show(review: &StakingReview) {
    let asked = review.aim.map_or_else(|| review.action.to_string(), |aim| aim.to_string());
    let mut facts = vec![asked, fact("Staker", review.address)];
    if let (Some(Aim::Switch { .. }), Some(Goal::Switch { validator })) = (review.aim, review.goal) {
        facts.push(fact("New validator", validator));
    }
    facts.extend(review.release_time.map(|time| fact("Free at about", utc(time))));
    facts.push(fact("Balance after", review.balance_after_luna));
    facts::show("A staking step", review.network, &facts, &review.warnings);
}

fn describe(stake: &Stake) -> String {
    let facts = [
        fact("Staker", stake.address),
        fact("Validator", stake.validator.map_or("none".into(), |validator| validator.to_string())),
        fact("Active", stake.active_luna),
        fact("Inactive", stake.inactive_luna),
        fact("Retired", stake.retired_luna),
    ];
    facts.into_iter().chain(next_step(stake)).collect::<Vec<_>>().join("\n")
}

fn next_step(stake: &Stake) -> Option<String> {
    if let Some(batch) = stake.pending_batch {
        return Some(format!(
            "The step of batch {batch} is not on chain yet; `purser stake continue` goes on with it."
        ));
    }
    let doing = match stake.goal? {
        Goal::Switch { validator } => format!("Switching to {validator}"),
        Goal::UnstakeAll | Goal::UnstakePart => "Unstaking".to_owned(),
    };
    Some(match stake.next? {
        Next::Step { action } => format!("{doing}. `purser stake continue` takes the next step: {action}."),
        Next::Wait { block } => {
            let time = stake.release_time.map(utc).unwrap_or_default();
            format!(
                "{doing}. The stake is locked until block {block}, at about {time}; then `purser stake continue` goes on."
            )
        }
    })
}

fn validators(context: &Context) -> Result<Exit> {
    let validators = context.wallet()?.validators()?;
    context.done(&json!({ "validators": validators }), || {
        let heading = format!("{:<44}  {:>24}  {:>5}  {:>7}", "validator", "stake", "slots", "stakers");
        let lines = validators
            .iter()
            .map(|one| format!("{}  {:>24}  {:>5}  {:>7}", one.address, one.stake, one.slots, one.stakers));
        [heading].into_iter().chain(lines).collect::<Vec<_>>().join("\n")
    })
}
