//! From a proposal, or an unfinished batch, to rows that are on their way.

use clap::Args;
use purser_wallet::{
    Address, BatchId, Luna, Result,
    pay::{Order, Proposal, Proposed},
};

use crate::{
    args,
    context::Context,
    follow::{self, Wait},
    output::{Exit, note},
    review,
};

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
}

impl PayFlags {
    pub fn sender(&self, context: &Context) -> Result<Address> {
        context.wallet()?.sender(self.from.as_deref().map(args::address).transpose()?)
    }
}

/// Has the proposal approved, or goes on with the unfinished batch of the same rows, and follows it.
pub fn pay(context: &Context, proposal: Proposal, order: Order, flags: &PayFlags) -> Result<Exit> {
    let wallet = context.wallet()?;
    let rate = order.rate;
    let bar = follow::bar("{bar:32} {pos}/{len} recipients checked, {eta} left", 0);
    let proposed = wallet.road().propose_with_progress(proposal, order, |done, all| {
        bar.set_length(all as u64);
        bar.set_position(done as u64);
    });
    bar.finish_and_clear();
    let batch = match proposed.map_err(|error| {
        if error.code == "already_paid" {
            error.and("To pay them all a second time, give --again.")
        } else {
            error
        }
    })? {
        Proposed::New(mut approval) => review::approve(context, &mut approval, flags.yes)?,
        Proposed::Unfinished(batch) => {
            note(&format!(
                "Batch {batch} has the same rows and is not finished. Going on with it, as it was approved."
            ));
            resume(context, batch, rate, flags.yes)?
        }
    };
    follow::finish(context, batch, flags.wait)
}

/// Sets the batch going again, and has the rows approved that were never signed.
pub fn resume(context: &Context, batch: BatchId, rate: Option<u32>, yes: bool) -> Result<BatchId> {
    let wallet = context.wallet()?;
    if rate.is_some() {
        wallet.road().set_rate(batch, rate)?;
    }
    if let Some(mut approval) = wallet.road().resume(batch)? {
        // The signed rows are on their way by now, so this is no refusal with nothing signed.
        if let Err(error) = review::approve(context, &mut approval, yes) {
            note(&format!("The unsigned rows stay unsigned. {error}"));
        }
    }
    Ok(batch)
}
