//! `purser request`.

use std::path::PathBuf;

use clap::Args;
use purser_wallet::{
    Result,
    hub::{self, Answer, HubRequest},
    pay::Repeat,
};

use crate::{
    args,
    context::Context,
    files::input,
    follow::{self, Going, Wait},
    help::examples,
    hub::ask,
    output::Exit,
    paying::{RunFlags, go_on},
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
    #[command(flatten)]
    run: RunFlags,
}

pub fn run(context: &Context, flags: &Flags) -> Result<Exit> {
    let request = hub::read_request(&flags.method, &input(&flags.file)?)?;
    let wallet = context.wallet()?;
    let mut request = HubRequest::new(wallet, request, None).with_intent(flags.run.intent(Repeat::AfterEnd));
    request.choose(wallet, flags.from.as_deref().map(args::address).transpose()?);
    let going = match request.same_batch() {
        Some(batch) => go_on(context, batch, None, flags.yes)?,
        None => match ask(context, &mut request, flags.yes, || true)? {
            Answer::Paying(batch) => Going { batch, resumed: false },
            Answer::Ready(result) => return context.done(&result, || format!("{result:#}")),
        },
    };
    context.hold()?;
    let progress = follow::follow(wallet, going.batch, flags.wait)?;
    let (batch, counts) = (progress.batch.id, &progress.batch.counts);
    if counts.paid() == 0 {
        // The Hub's result would tell a script that the shop has its money.
        context.done(&follow::result(&progress, going.resumed), || {
            format!("Batch {batch} is not paid ({counts}).")
        })?;
    } else {
        let mut result = wallet.checkout_result(batch)?;
        (result["resumed"], result["approvedAt"]) = (going.resumed.into(), progress.batch.approved_at.into());
        context.done(&result, || format!("{result:#}"))?;
    }
    follow::conclude(context, &progress)
}
