//! The review and the approval of a Hub request.

use purser_wallet::{
    BatchId, Credential, Error, Result,
    hub::{Answer, HubCashlink, HubEarlier, HubRequest, HubReview, Method},
    utc,
};

use crate::{
    context::Context,
    facts::{self, fact},
    output::note,
    prompt,
};

/// Shows the request, asks unless `yes`, and takes the password if anything is signed. That is
/// handed back, so that showing a Cashlink need not ask for it again.
pub fn ask(
    context: &Context,
    request: &mut HubRequest,
    yes: bool,
    still_wanted: impl Fn() -> bool,
) -> Result<(Answer, Option<Credential>)> {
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
    Ok((request.approve(context.wallet()?, credential.as_ref())?, credential))
}

fn show(review: &HubReview) -> &'static str {
    let (subject, role, question) = match review.method {
        Method::Checkout => ("A payment", "From", "Sign and pay?"),
        Method::CreateCashlink => ("A Cashlink", "From", "Make and fill it?"),
        Method::SignTransaction | Method::SignStaking => {
            ("Signing for the asker to send", "Signed by", "Sign, and hand it over?")
        }
        Method::SignMessage => ("Signing a message", "Signed by", "Sign?"),
        Method::ChooseAddress => ("Telling an address, its label and its account's", "Address", "Tell it?"),
    };
    let mut facts = Vec::from_iter(review.origin.iter().map(|origin| fact("Asked by", origin)));
    facts.extend(review.by_redirect.then(|| fact("", "or by a link on that site")));
    facts.extend((!review.app_name.is_empty()).then(|| fact("Calls itself", &review.app_name)));
    if let Some(HubEarlier { batch, sender, luna, approved_at }) = review.earlier {
        facts.push(format!("This is batch {batch} of {}: {luna} from {sender}.", utc(approved_at)));
        facts::show("A request that was approved before", review.network, &facts, &[]);
        return "Nothing is paid anew. Tell the site what came of it?";
    }
    let chosen = review.choices.iter().find(|choice| Some(choice.address) == review.address);
    facts.extend(chosen.map(|choice| fact(role, format!("{}  {}", choice.address, choice.label))));
    for transaction in &review.transactions {
        facts.extend(facts::meaning(&transaction.meaning));
        facts.push(fact("Fee", transaction.fee));
        facts.extend(transaction.valid_from.map(|block| fact("Valid from", format!("block {block}"))));
    }
    for (party, label) in [("sender", &review.sender_label), ("recipient", &review.recipient_label)] {
        facts.extend((!label.is_empty()).then(|| fact("It claims", format!("the {party} is {label:?}"))));
    }
    facts.extend(review.fiat.map(|fiat| fact("It claims", format!("this is worth {fiat}"))));
    facts.extend(review.expires.map(|end| fact("Offer ends", utc(end))));
    facts.extend(review.cashlink.iter().flat_map(cashlink));
    facts.extend(review.message.iter().flat_map(|message| facts::quoted("Message", message)));
    facts.extend(review.balance_after_luna.map(|luna| fact("Balance after", luna)));
    facts::show(subject, review.network, &facts, &review.warnings);
    question
}

fn cashlink(link: &HubCashlink) -> Vec<String> {
    let told = match link.returns_link {
        true => "the link itself, with which anyone can take the funds",
        false => "the Cashlink's address and amount, and not the link",
    };
    let amount = fact("Amount", link.luna.unwrap_or_default());
    [vec![amount], facts::quoted("Message", &link.message), vec![fact("Asker gets", told)]].concat()
}

/// For a Cashlink whose link the asker does not get.
pub fn name_export(batch: BatchId) {
    note(&format!("`purser cashlink export --batch {batch}` prints the link."));
}
