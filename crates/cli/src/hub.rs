//! The review and the approval of a Hub request.

use purser_wallet::{
    Error, Result,
    hub::{Answer, HubRequest, HubReview, Method},
};

use crate::{
    context::Context,
    facts::{self, fact},
    prompt,
};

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
        facts.extend(facts::meaning(&transaction.meaning));
        facts.push(fact("Fee", transaction.fee));
        facts.extend(transaction.valid_from.map(|block| fact("Valid from", format!("block {block}"))));
    }
    facts.extend(review.message.iter().flat_map(|message| facts::quoted("Message", message)));
    facts.extend(review.balance_after_luna.map(|luna| fact("Balance after", luna)));
    facts::show(subject, review.network, &facts, &review.warnings);
    question
}
