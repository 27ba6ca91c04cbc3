//! From a proposal, or an unfinished batch, to rows that are on their way.

use clap::Args;
use purser_wallet::{
    Address, BatchId, Luna, Result, now,
    pay::{Intent, Proposed, Repeat, RunKey},
    utc,
};

use crate::{
    args,
    context::Context,
    follow::{self, Going, Wait},
    output::{Exit, note},
    review,
};

/// For every command that makes a batch.
#[derive(Args)]
pub struct RunFlags {
    /// Name this run: the same key never pays anew, however often it is given, and a new key is a new run
    #[arg(long = "id", value_name = "KEY")]
    pub key: Option<RunKey>,
    /// Refuse if the review has a warning, for runs that nobody watches
    #[arg(long)]
    strict: bool,
}

/// For the commands that pay a list.
#[derive(Args)]
pub struct RepeatFlags {
    /// Pay these rows although a finished batch has paid the same ones
    #[arg(long)]
    again: bool,
    /// Take the list for a correction of this batch: cancel its unreleased rows, and pay only what it has not paid
    #[arg(long, value_name = "BATCH")]
    amend: Option<BatchId>,
    /// Pay the rows with the same address and message as one payment
    #[arg(long)]
    pub merge: bool,
    /// Pay plainly the rows that cannot be restaked, instead of refusing the list
    #[arg(long)]
    pub else_pay: bool,
}

impl RunFlags {
    pub fn intent(&self, repeat: Repeat) -> Intent {
        Intent { repeat, amend: None, key: self.key.clone(), strict: self.strict, since: Some(now()) }
    }

    pub fn list_intent(&self, flags: &RepeatFlags) -> Intent {
        Intent {
            amend: flags.amend,
            ..self.intent(if flags.again { Repeat::AfterEnd } else { Repeat::Never })
        }
    }
}

#[derive(Args)]
pub struct PayFlags {
    /// The sending address [default: the wallet's first]
    #[arg(long, value_name = "ADDRESS")]
    from: Option<String>,
    /// The fee of each payment
    #[arg(long, value_name = "LUNA", default_value = "0", value_parser = args::luna)]
    pub fee: Luna,
    /// A public message of up to 64 bytes, for each payment that has none
    #[arg(long)]
    pub message: Option<String>,
    /// Approve without asking
    #[arg(long, short)]
    yes: bool,
    /// When to return
    #[arg(long, value_enum, default_value_t)]
    wait: Wait,
    #[command(flatten)]
    pub run: RunFlags,
}

impl PayFlags {
    pub fn sender(&self, context: &Context) -> Result<Address> {
        context.wallet()?.sender(self.from.as_deref().map(args::address).transpose()?)
    }
}

/// Has a new batch approved, or goes on with the one that the command means, and follows it.
pub fn pay(context: &Context, proposed: Proposed, rate: Option<u32>, flags: &PayFlags) -> Result<Exit> {
    let going = match proposed {
        Proposed::New(mut approval) => {
            Going { batch: review::approve(context, &mut approval, flags.yes)?, resumed: false }
        }
        Proposed::Same(batch) => go_on(context, batch, rate, flags.yes)?,
    };
    follow::finish(context, going, flags.wait)
}

/// Says that the command means an earlier batch, and resumes that.
pub fn go_on(context: &Context, batch: BatchId, rate: Option<u32>, yes: bool) -> Result<Going> {
    let stored = context.wallet()?.road().batch(batch)?;
    let corrected =
        stored.amended_by.map(|later| format!(" Batch {later} has corrected it since.")).unwrap_or_default();
    let price =
        stored.price.map(|price| format!(" It keeps its price of {price} for one NIM.")).unwrap_or_default();
    note(&format!(
        "This is batch {batch} of {}, from {} with {} in fees.{price}{corrected} Going on with it as it was approved; nothing is paid anew.",
        utc(stored.approved_at),
        stored.sender,
        stored.fees_luna
    ));
    resume(context, batch, rate, yes)
}

/// Sets the batch going again, and has the rows approved that were never signed.
pub fn resume(context: &Context, batch: BatchId, rate: Option<u32>, yes: bool) -> Result<Going> {
    let road = context.wallet()?.road();
    if rate.is_some() {
        road.set_rate(batch, rate)?;
    }
    if let Some(mut approval) = road.resume(batch)? {
        // The signed rows are on their way by now, so this is no refusal with nothing signed.
        if let Err(error) = review::approve(context, &mut approval, yes) {
            note(&format!("The unsigned rows stay unsigned. {error}"));
        }
    }
    Ok(Going { batch, resumed: true })
}
