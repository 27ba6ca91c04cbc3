//! `purser request`.

use std::path::PathBuf;

use clap::Args;
use purser_wallet::{
    Result,
    hub::{self, Answer, HubRequest},
};

use crate::{
    args,
    context::Context,
    files::input,
    follow::{self, Wait},
    help::examples,
    hub::ask,
    output::{Exit, note},
    paying::resume,
};

#[derive(Args)]
#[command(after_help = examples(&[
    "purser request checkout order.json",
]))]
pub struct Flags {
    /// checkout, signTransaction, signStaking, signMessage or chooseAddress
    method: String,
    /// The request as JSON, with the Hub's field names; - reads standard input
    file: PathBuf,
    /// The address that answers, where the request leaves that open
    #[arg(long, value_name = "ADDRESS")]
    from: Option<String>,
    /// Approve without asking
    #[arg(long, short)]
    yes: bool,
    /// When a checkout returns
    #[arg(long, value_enum, default_value = "included")]
    wait: Wait,
}

pub fn run(context: &Context, flags: &Flags) -> Result<Exit> {
    let request = hub::read_request(&flags.method, &input(&flags.file)?)?;
    let wallet = context.wallet()?;
    let mut request = HubRequest::new(wallet, request, None);
    request.choose(wallet, flags.from.as_deref().map(args::address).transpose()?);
    let answer = if let Some(batch) = request.unfinished() {
        note(&format!("Batch {batch} is the same checkout and is not finished. Going on with it."));
        Answer::Paying(resume(context, batch, None, flags.yes)?)
    } else {
        ask(context, &mut request, flags.yes, || true)?
    };
    let (result, progress) = match answer {
        Answer::Ready(result) => (result, None),
        Answer::Paying(batch) => {
            let progress = follow::follow(wallet, batch, flags.wait)?;
            if progress.batch.counts.paid() == 0 {
                // A result would tell a script that the shop has its money.
                let counts = &progress.batch.counts;
                let state = serde_json::json!({ "batch": batch, "counts": counts });
                context.done(&state, || format!("Batch {batch} is not paid ({counts})."))?;
                return Ok(follow::conclude(wallet, &progress));
            }
            (wallet.checkout_result(batch)?, Some(progress))
        }
    };
    context.done(&result, || format!("{result:#}"))?;
    Ok(progress.map_or(Exit::Done, |progress| follow::conclude(wallet, &progress)))
}
