//! `purser note`.

use clap::Args;
use purser_wallet::{Hash, Result};
use serde_json::json;

use crate::{context::Context, output::Exit};

#[derive(Args)]
pub struct Flags {
    /// The transaction's hash, as `purser history` shows it
    hash: Hash,
    /// The note; it stays on this computer
    text: String,
}

pub fn run(context: &Context, Flags { hash, text }: Flags) -> Result<Exit> {
    context.wallet()?.set_note(hash, &text)?;
    let done = if text.trim().is_empty() { "The note is removed." } else { "The note is saved." };
    context.done(&json!({ "hash": hash, "note": text.trim() }), || done.to_owned())
}
