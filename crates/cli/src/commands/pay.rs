//! `purser pay` and `purser send`.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use purser_wallet::{
    Address, BatchId, Error, Luna, Result,
    pay::{Order, Proposal, Proposed, Repeat, Warning},
    send::{Recipient, SinglePayment},
};

use super::check::{self, ListFlags};
use crate::{
    args,
    context::Context,
    follow::{self, Wait},
    output::{Exit, USAGE, note},
    review,
};

#[derive(Subcommand)]
pub enum Command {
    /// Pay every row of a list exactly once; running it again never pays a row twice
    Pay {
        /// A CSV or text file or a workbook; - reads standard input
        file: PathBuf,
        #[command(flatten)]
        list: ListFlags,
        #[command(flatten)]
        flags: PayFlags,
        /// Pay these rows although a finished batch has paid the same ones
        #[arg(long)]
        again: bool,
        /// Pay at most this many rows a second, instead of filling blocks
        #[arg(long, value_name = "ROWS", value_parser = clap::value_parser!(u32).range(1..))]
        rate: Option<u32>,
        /// Do not ask the chain whether recipients are contracts (about a second for 900 rows)
        #[arg(long)]
        skip_recipient_check: bool,
    },
    /// Pay one recipient
    Send {
        /// An address, a request link, or the name of a contact
        #[arg(value_name = "ADDRESS")]
        recipient: String,
        /// The amount, with a point as the decimal mark, or "all"; a request link may give it instead
        #[arg(value_name = "NIM", allow_negative_numbers = true)]
        amount: Option<String>,
        #[command(flatten)]
        flags: PayFlags,
    },
}

#[derive(Args)]
pub struct PayFlags {
    /// The sending address [default: the wallet's first]
    #[arg(long, value_name = "ADDRESS")]
    from: Option<String>,
    /// The fee of each payment
    #[arg(long, value_name = "LUNA", default_value = "0", value_parser = args::luna)]
    fee: Luna,
    /// A public message of up to 64 bytes, for each payment that has none
    #[arg(long)]
    message: Option<String>,
    /// Approve without asking
    #[arg(long, short)]
    yes: bool,
    /// When to return
    #[arg(long, value_enum, default_value_t)]
    wait: Wait,
}

impl PayFlags {
    fn sender(&self, context: &Context) -> Result<Address> {
        context.wallet()?.sender(self.from.as_deref().map(args::address).transpose()?)
    }
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    match command {
        Command::Pay { file, list, flags, again, rate, skip_recipient_check } => {
            let message = flags.message.as_deref().unwrap_or_default();
            let (proposal, warnings) =
                check::proposal(context, &file, &list, || flags.sender(context), flags.fee, message)?;
            let name = file
                .file_name()
                .filter(|name| *name != "-")
                .map_or("standard input".into(), |name| name.to_string_lossy());
            let repeat = if again { Repeat::AfterEnd } else { Repeat::Never };
            let order = Order {
                name: name.into_owned(),
                repeat,
                rate,
                recipients_checked: skip_recipient_check,
                warnings,
                ..Order::default()
            };
            pay(context, proposal, order, &flags)
        }
        Command::Send { recipient, amount, flags } => send(context, &recipient, amount.as_deref(), &flags),
    }
}

fn send(context: &Context, recipient: &str, amount: Option<&str>, flags: &PayFlags) -> Result<Exit> {
    let wallet = context.wallet()?;
    let Recipient { address: to, request, .. } = wallet.read_recipient(recipient)?;
    let asked = request.as_ref().and_then(|request| request.luna);
    let luna = match amount {
        Some(amount) if amount.eq_ignore_ascii_case("all") => None,
        Some(amount) => Some(args::nim(amount)?),
        None => {
            Some(asked.ok_or_else(|| Error::failed(USAGE, "Give the amount in NIM after the recipient"))?)
        }
    };
    let message = flags.message.clone().or(request.map(|request| request.message)).unwrap_or_default();
    let payment = SinglePayment { from: Some(flags.sender(context)?), to, luna, fee: flags.fee, message };
    let (proposal, mut order) = wallet.single_payment(&payment, Repeat::AfterEnd)?;
    if let Some(asked) = asked.filter(|&asked| luna != Some(asked)) {
        order.warnings.push(Warning::new("other_amount", format!("The link asks for {asked}.")));
    }
    pay(context, proposal, order, flags)
}

fn pay(context: &Context, proposal: Proposal, order: Order, flags: &PayFlags) -> Result<Exit> {
    let wallet = context.wallet()?;
    let rate = order.rate;
    let bar = follow::bar("{bar:32} {pos}/{len} recipients checked, {eta} left", 0);
    let proposed = wallet.propose_with_progress(proposal, order, |done, all| {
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
        wallet.set_rate(batch, rate)?;
    }
    if let Some(mut approval) = wallet.resume(batch)? {
        // The signed rows are on their way by now, so this is no refusal with nothing signed.
        if let Err(error) = review::approve(context, &mut approval, yes) {
            note(&format!("The unsigned rows stay unsigned. {error}"));
        }
    }
    Ok(batch)
}
