//! `purser request`.

use std::path::PathBuf;

use clap::Args;
use purser_wallet::{
    BatchId, Credential, Error, Result,
    cashlinks::{CashlinkState, Selection},
    hub::{self, Answer, HubRequest},
    pay::Repeat,
};
use serde_json::Value;

use crate::{
    args,
    context::Context,
    files::text_input,
    follow::{self, Going, Wait},
    help::examples,
    hub::{ask, name_export},
    output::Exit,
    paying::{RunFlags, go_on},
};

#[derive(Args)]
#[command(after_help = examples(&[
    "purser request checkout order.json",
]))]
pub struct Flags {
    /// checkout, signTransaction, signStaking, signMessage, chooseAddress or createCashlink
    method: String,
    /// The request as JSON, with the Hub's field names; - reads standard input
    file: PathBuf,
    /// The address that answers, where the request leaves that open
    #[arg(long, value_name = "ADDRESS")]
    from: Option<String>,
    /// Approve without asking
    #[arg(long, short)]
    yes: bool,
    /// When a checkout or a Cashlink returns
    #[arg(long, value_enum, default_value = "included")]
    wait: Wait,
    #[command(flatten)]
    run: RunFlags,
}

pub fn run(context: &Context, flags: &Flags) -> Result<Exit> {
    let request = hub::read_request(&flags.method, &text_input(&flags.file)?)?;
    let wallet = context.wallet()?;
    let mut request = HubRequest::new(wallet, request, None).with_intent(flags.run.intent(Repeat::AfterEnd));
    request.choose(wallet, flags.from.as_deref().map(args::address).transpose()?);
    let (going, credential) = match request.same_batch() {
        Some(batch) => (go_on(context, batch, None, flags.yes)?, None),
        None => match ask(context, &mut request, flags.yes, || true)? {
            (Answer::Paying(batch), credential) => (Going { batch, resumed: false }, credential),
            (Answer::Ready(result), _) => return context.done(&result, || format!("{result:#}")),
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
        let mut result = wallet.paid_result(batch)?;
        match &request.review().cashlink {
            Some(cashlink) if cashlink.returns_link => add_link(context, batch, credential, &mut result)?,
            Some(_) => name_export(batch),
            None => {}
        }
        (result["resumed"], result["approvedAt"]) = (going.resumed.into(), progress.batch.approved_at.into());
        context.done(&result, || format!("{result:#}"))?;
    }
    follow::conclude(context, &progress)
}

/// By the time of a retry the link may have been taken, and then there is none to give.
fn add_link(context: &Context, batch: BatchId, known: Option<Credential>, result: &mut Value) -> Result<()> {
    let (wallet, which) = (context.wallet()?, Selection { batch: Some(batch), address: None });
    if wallet.cashlinks(which)?.iter().all(|link| link.state != CashlinkState::Unclaimed) {
        return Ok(());
    }
    let credential = known.map_or_else(|| context.credential(), Ok);
    let revealed = credential.and_then(|credential| wallet.reveal_cashlinks(which, &credential));
    let revealed = revealed.map_err(|error| {
        let advice = format!("The link is filled: `purser cashlink export --batch {batch}` gives it.");
        Error::failed(error.code, error).and(&advice)
    })?;
    result["link"] = revealed.links.first().map(|link| link.url.as_str()).into();
    Ok(())
}
