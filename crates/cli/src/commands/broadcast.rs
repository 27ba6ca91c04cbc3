//! `purser broadcast`.

use std::path::PathBuf;

use clap::Args;
use purser_wallet::{
    Result,
    pay::{Repeat, refuse_warnings},
};

use crate::{
    context::Context,
    facts::{self, fact},
    files::text_input,
    follow::{self, Going, Wait},
    output::Exit,
    paying::RunFlags,
    prompt,
};

#[derive(Args)]
pub struct Flags {
    /// The transaction in hex, or a Hub result with serializedTx; - reads standard input
    file: PathBuf,
    /// Send without asking
    #[arg(long, short)]
    yes: bool,
    /// When to return
    #[arg(long, value_enum, default_value_t)]
    wait: Wait,
    #[command(flatten)]
    run: RunFlags,
}

pub fn run(context: &Context, flags: &Flags) -> Result<Exit> {
    let wallet = context.wallet()?;
    let raw = wallet.review_raw(&String::from_utf8_lossy(&text_input(&flags.file)?))?;
    let review = raw.review();
    let unexplained = || vec![format!("A contract's transaction of {} to {}", review.luna, review.recipient)];
    let mut facts = review.meaning.as_ref().map_or_else(unexplained, facts::meaning);
    facts.extend([fact("From", review.sender), fact("Fee", review.fee), fact("Hash", review.hash)]);
    facts::show("A signed transaction", review.network, &facts, &review.warnings);
    refuse_warnings(&flags.run.intent(Repeat::Always), &review.warnings)?;
    prompt::confirm("Send it?", flags.yes || review.batch.is_some())?;
    let (batch, resumed) = wallet.broadcast_raw(&raw, flags.run.key.as_ref())?;
    follow::finish(context, Going { batch, resumed }, flags.wait)
}
