//! `purser cashlink`. A link is a secret, so it is never an argument.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use purser_wallet::{
    BatchId, Credential, Error, Result,
    cashlinks::{
        CashlinkOrder, CashlinkRecord, CashlinkState, CashlinkTerms, Link, Links, PlannedCashlinks,
        PlannedTakeBack, Selection,
    },
    pay::{Activity, BatchProgress, Repeat, Until},
};
use serde_json::{Value, json};

use crate::{
    addresses::own_address,
    args,
    context::Context,
    facts::{self, fact},
    files::{file_name, text_input},
    follow::{self, Going, Wait},
    help::examples,
    list::{self, ListFlags},
    output::{Exit, count, note, plain},
    paying::{RunFlags, go_on},
    prompt,
};

const SHOWN_LINKS: usize = 20;

#[derive(Subcommand)]
#[command(after_help = examples(&[
    r#"purser cashlink create 5 --message "Happy birthday""#,
    "purser cashlink create 1 --count 20 --output cards.html",
    "purser cashlink take-back --batch 7",
]))]
pub enum Command {
    /// Make and fill Cashlinks, and print them
    Create(Create),
    /// Ask the chain which Cashlinks are claimed; it prints no link
    List {
        #[command(flatten)]
        which: Which,
    },
    /// Print the unclaimed links, offline
    Export {
        #[command(flatten)]
        which: Which,
        /// Write them to this file instead: .html gives QR codes to print, anything else CSV
        #[arg(long, short, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Take the amount of a Cashlink, once
    Claim {
        /// A file that holds the link; - reads standard input [default: a hidden prompt]
        file: Option<PathBuf>,
        #[command(flatten)]
        flags: Receive,
        /// When to return
        #[arg(long, value_enum, default_value_t)]
        wait: Wait,
    },
    /// Take back the unclaimed Cashlinks, under one approval
    TakeBack {
        #[command(flatten)]
        which: Which,
        #[command(flatten)]
        flags: Receive,
    },
    /// Find the Cashlinks that this wallet's words made on another machine
    Recover,
}

#[derive(Args)]
pub struct Create {
    /// What each link holds; with a list, each that has no amount
    #[arg(value_name = "NIM", allow_negative_numbers = true, required_unless_present = "list")]
    amount: Option<String>,
    /// How many
    #[arg(long, default_value_t = 1, conflicts_with = "list")]
    count: u32,
    /// One link for each row of a table with the columns name, amount and message
    #[arg(long, value_name = "FILE")]
    list: Option<PathBuf>,
    /// A greeting of up to 255 bytes; it goes into the link, not on chain
    #[arg(long, default_value = "", hide_default_value = true)]
    message: String,
    /// A private note of whom the link is for
    #[arg(long, default_value = "", hide_default_value = true, conflicts_with = "list")]
    label: String,
    /// The paying address [default: the wallet's first]
    #[arg(long, value_name = "ADDRESS")]
    from: Option<String>,
    /// Write the links to this file instead: .html gives QR codes to print, anything else CSV
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Make the links of a list although a finished batch has made the same ones
    #[arg(long)]
    again: bool,
    /// Approve without asking
    #[arg(long, short)]
    yes: bool,
    /// When to return
    #[arg(long, value_enum, default_value = "included")]
    wait: Wait,
    #[command(flatten)]
    run: RunFlags,
    #[command(flatten)]
    reading: Box<ListFlags>,
}

#[derive(Args)]
pub struct Which {
    /// Only the links of this batch
    #[arg(long, value_name = "ID")]
    batch: Option<BatchId>,
    /// Only the link with this address
    #[arg(long)]
    address: Option<String>,
}

#[derive(Args)]
pub struct Receive {
    /// The wallet's address that gets the funds [default: its first]
    #[arg(long, value_name = "ADDRESS")]
    to: Option<String>,
    /// Approve without asking
    #[arg(long, short)]
    yes: bool,
    #[command(flatten)]
    run: RunFlags,
}

impl Which {
    fn selection(&self) -> Result<Selection> {
        Ok(Selection { batch: self.batch, address: self.address.as_deref().map(args::address).transpose()? })
    }
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    let wallet = context.wallet()?;
    match command {
        Command::Create(flags) => create(context, flags),
        Command::List { which } => list(context, &wallet.refresh_cashlinks(which.selection()?)?),
        Command::Export { which, output } => {
            wallet.showable_cashlinks(which.selection()?)?;
            let links = wallet.reveal_cashlinks(which.selection()?, &context.credential()?)?;
            hand_over(context, json!({}), &links, output.as_deref())
        }
        Command::Claim { file, flags, wait } => {
            let link = match file {
                Some(file) if !file.exists() && file.to_string_lossy().contains('#') => {
                    let message = "A Cashlink is a secret, and other programs can read arguments. Leave it out to be asked for it, or name a file that holds it";
                    return Err(Error::failed(crate::output::USAGE, message));
                }
                Some(file) => String::from_utf8_lossy(&text_input(&file)?).into_owned().into(),
                None => prompt::secret(None, "Cashlink: ", "a file that holds the link")?,
            };
            let claim =
                wallet.review_claim(&link, own_address(context, flags.to.as_deref())?, flags.run.key)?;
            let review = claim.review();
            let mut facts = vec![fact("It gives", review.luna), fact("To", review.recipient)];
            facts.extend(
                (review.luna < review.promised_luna).then(|| fact("It speaks of", review.promised_luna)),
            );
            facts.extend((!review.message.is_empty()).then(|| fact("Message", &review.message)));
            facts::show("A Cashlink", review.network, &facts, &[]);
            prompt::confirm("Claim it?", flags.yes)?;
            let (batch, resumed) = wallet.claim(&claim)?;
            follow::finish(context, Going { batch, resumed }, wait)
        }
        Command::TakeBack { which, flags } => take_back(context, which.selection()?, &flags),
        Command::Recover => {
            note(&format!("Found {}.", count(wallet.recover_cashlinks(&context.credential()?)?, "Cashlink")));
            list(context, &wallet.cashlinks(Selection::default())?)
        }
    }
}

fn create(context: &Context, flags: Create) -> Result<Exit> {
    let Create { amount, count: times, list, message, label, from, output, again, yes, wait, run, reading } =
        flags;
    let amount = amount.as_deref().map(args::nim).transpose()?;
    let links = match list::cashlinks(context, list.as_deref(), &reading, amount, &message)? {
        Some(links) => links,
        None => CashlinkTerms { label, message, luna: amount.unwrap_or_default() }.times(times)?,
    };
    let (wallet, sender) = (context.wallet()?, own_address(context, from.as_deref())?);
    let repeat = if list.is_some() && !again { Repeat::Never } else { Repeat::AfterEnd };
    let order = CashlinkOrder {
        sender,
        name: list.as_deref().map(file_name).unwrap_or_default(),
        links,
        intent: run.intent(repeat),
    };
    let hint = "`purser cashlink export` prints its links.";
    let planned = wallet
        .plan_cashlinks(order)
        .map_err(|error| if error.code == "already_paid" { error.and(hint) } else { error })?;
    let (going, credential): (Going, Credential) = match planned {
        PlannedCashlinks::Same(batch) => {
            let credential = context.credential()?;
            wallet.authenticate(&credential)?;
            (go_on(context, batch, None, yes)?, credential)
        }
        PlannedCashlinks::New(new) => {
            let review = new.review();
            let line = |link: &CashlinkTerms| format!("{:>18}  {}  {}", link.luna, link.label, link.message);
            let mut facts = Vec::from_iter(review.links.iter().take(SHOWN_LINKS).map(line));
            facts.extend([
                fact("From", review.sender),
                fact("Total", review.total_luna),
                fact("Balance after", review.balance_after_luna),
            ]);
            facts::show(
                &count(review.links.len() as u32, "Cashlink"),
                review.network,
                &facts,
                &review.warnings,
            );
            prompt::confirm("Make and fill them?", yes)?;
            let credential = context.credential()?;
            (Going { batch: wallet.create_cashlinks(&new, &credential)?, resumed: false }, credential)
        }
    };
    context.hold()?;
    let (batch, progress) = (going.batch, follow::follow(wallet, going.batch, wait)?);
    let result = follow::result(&progress, going.resumed);
    let which = Selection { batch: Some(batch), address: None };
    // By the time of a retry they may all have been claimed.
    if !wallet.cashlinks(which)?.iter().any(|link| link.state == CashlinkState::Unclaimed) {
        context.done(&result, || format!("Batch {batch} has no filled and unclaimed Cashlink."))?;
    } else {
        let later = |error: Error| {
            Error::failed(error.code, error)
                .and(&format!("The links are filled: `purser cashlink export --batch {batch}` gives them."))
        };
        let links = wallet.reveal_cashlinks(which, &credential).map_err(later)?;
        hand_over(context, result, &links, output.as_deref()).map_err(later)?;
    }
    follow::conclude(context, &progress)
}

/// Prints `result` with the links, or with the name of the file that they are written to.
fn hand_over(context: &Context, mut result: Value, links: &Links, file: Option<&Path>) -> Result<Exit> {
    let entry = |Link { record, url }: &Link| {
        let mut entry = json!(record);
        if file.is_none() {
            entry["link"] = url.as_str().into();
        }
        entry
    };
    result["cashlinks"] = links.links.iter().map(entry).collect();
    note("Whoever sees a link can take its funds.");
    if let Some(file) = file {
        links.save(file)?;
        result["file"] = file.to_string_lossy().into();
        return context.done(&result, || {
            format!("Wrote {} to {}.", count(links.links.len() as u32, "link"), file.display())
        });
    }
    let line = |link: &Link| format!("{}  {}", *link.url, plain(&link.record.label)).trim_end().to_owned();
    context.done(&result, || links.links.iter().map(line).collect::<Vec<_>>().join("\n"))
}

fn list(context: &Context, links: &[CashlinkRecord]) -> Result<Exit> {
    context.done(&json!({ "cashlinks": links }), || {
        let line = |link: &CashlinkRecord| {
            let batch = link.batch.map_or("-".to_owned(), |batch| batch.to_string());
            let state = format!("{:?}", link.state).to_lowercase();
            format!("{batch:>5}  {}  {:>18}  {state:<9}  {}", link.address, link.luna, plain(&link.label))
        };
        if links.is_empty() {
            "No Cashlinks.".to_owned()
        } else {
            links.iter().map(line).collect::<Vec<_>>().join("\n")
        }
    })
}

fn take_back(context: &Context, which: Selection, flags: &Receive) -> Result<Exit> {
    let wallet = context.wallet()?;
    let (to, key) = (own_address(context, flags.to.as_deref())?, flags.run.key.clone());
    let (batches, links, resumed) = match wallet.review_take_back(which, to, key)? {
        PlannedTakeBack::Same(batches) => {
            wallet.road().resume_sweeps(&batches)?;
            (batches.clone(), batches.len() as u32, true)
        }
        PlannedTakeBack::New(plan) => {
            let review = plan.review();
            let facts = [fact("Total", review.total_luna), fact("To", review.recipient)];
            facts::show(
                &format!("Taking back {}", count(review.links, "Cashlink")),
                review.network,
                &facts,
                &[],
            );
            prompt::confirm("Sign and take them back?", flags.yes)?;
            (wallet.take_back(&plan, &context.credential()?)?, plan.links(), false)
        }
    };

    follow::catch_interrupts();
    let bar = follow::bar("{bar:32} {pos}/{len} taken back, {eta} left", batches.len() as u64);
    let road = wallet.road();
    for &batch in &batches {
        // A link that holds too little was claimed by its holder, and no wait brings that back.
        let is_lost = |progress: &BatchProgress| progress.activity == Activity::ShortOfFunds;
        let progress = road.wait(batch, Until::Included, |it| !follow::is_interrupted() && !is_lost(it))?;
        if is_lost(&progress) && road.stop(batch)?.cancelled > 0 {
            road.dismiss(batch)?;
        }
        bar.inc(1);
    }
    bar.finish_and_clear();
    let (mut returned, mut luna) = (0, 0);
    for &batch in &batches {
        let batch = road.batch(batch)?;
        if batch.counts.paid() > 0 {
            (returned, luna) = (returned + 1, luna + batch.total_luna.get());
            context.report_on_success(batch.id);
        }
    }
    if returned < links {
        note(match follow::is_interrupted() {
            true => "More may be on their way back. The same command goes on with them.",
            false => {
                "Some links did not come back, as when their holders claim them first. `purser cashlink list` shows what is left; a link stays `returning` until its transaction has expired, within two hours."
            }
        });
    }
    let approved_at =
        batches.first().map(|&batch| wallet.road().batch(batch)).transpose()?.map(|batch| batch.approved_at);
    let result = json!({ "batches": batches, "returned": returned, "luna": luna, "resumed": resumed, "approvedAt": approved_at });
    context.done(&result, || format!("Took back {returned} of {}.", count(links, "Cashlink")))?;
    Ok(if returned == links { Exit::Done } else { Exit::Unpaid })
}
