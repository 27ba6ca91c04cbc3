//! `purser request`.

use std::path::PathBuf;

use clap::Args;
use purser_wallet::{
    Error, Result,
    hub::{self, Answer, HubRequest, HubReview, Method},
};

use super::words::{self, fact};
use crate::{
    args,
    commands::pay::resume,
    context::Context,
    follow::{self, Wait},
    output::{Exit, note},
    prompt,
};

#[derive(Args)]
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
    let request = hub::read_request(&flags.method, &super::input(&flags.file)?)?;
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

/// Shows the request, asks unless `yes`, and takes the password if anything is signed.
pub fn ask(
    context: &Context,
    request: &mut HubRequest,
    yes: bool,
    still_wanted: impl Fn() -> bool,
) -> Result<Answer> {
    let review = request.review();
    if let Some(obstacle) = &review.obstacle {
        return Err(obstacle.clone());
    }
    let question = show(review);
    prompt::confirm(question, yes)?;
    let credential = request.needs_credential().then(|| context.credential()).transpose()?;
    if !still_wanted() {
        return Err(Error::refused("cancelled", "The site has withdrawn its request. Nothing was signed"));
    }
    request.approve(context.wallet()?, credential.as_ref())
}

fn show(review: &HubReview) -> &'static str {
    let (subject, role, question) = match review.method {
        Method::Checkout => ("A payment", "From", "Sign and pay?"),
        Method::SignTransaction | Method::SignStaking => {
            ("Signing for the asker to send", "Signed by", "Sign, and hand it over?")
        }
        Method::SignMessage => ("Signing a message", "Signed by", "Sign?"),
        Method::ChooseAddress => ("Telling an address and its label", "Address", "Tell it?"),
    };
    let mut facts = Vec::from_iter(review.origin.iter().map(|origin| fact("Asked by", origin)));
    facts.extend((!review.app_name.is_empty()).then(|| fact("Calls itself", &review.app_name)));
    let chosen = review.choices.iter().find(|choice| Some(choice.address) == review.address);
    facts.extend(chosen.map(|choice| fact(role, format!("{}  {}", choice.address, choice.label))));
    for transaction in &review.transactions {
        facts.extend(words::meaning(&transaction.meaning));
        facts.push(fact("Fee", transaction.fee));
        facts.extend(transaction.valid_from.map(|block| fact("Valid from", format!("block {block}"))));
    }
    facts.extend(review.message.iter().flat_map(|message| words::quoted("Message", message)));
    facts.extend(review.balance_after_luna.map(|luna| fact("Balance after", luna)));
    words::show(subject, review.network, &facts, &review.warnings);
    question
}
