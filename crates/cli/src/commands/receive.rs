//! `purser receive`.

use std::{fs, path::PathBuf};

use clap::Args;
use purser_wallet::{Error, Result, qr};

use crate::{args, context::Context, help::examples, output::Exit};

#[derive(Args)]
#[command(after_help = examples(&[
    "purser receive",
    "purser receive 20 --message Rent --qr rent.png",
]))]
pub struct Flags {
    /// The amount to ask for
    #[arg(value_name = "NIM", allow_negative_numbers = true)]
    amount: Option<String>,
    /// The address to be paid [default: the wallet's first]
    #[arg(long, value_name = "ADDRESS")]
    to: Option<String>,
    /// A message of up to 64 bytes for the payment to carry
    #[arg(long)]
    message: Option<String>,
    /// Write the link's QR code to this file: SVG if its name ends in .svg, and else PNG
    #[arg(long, value_name = "FILE")]
    qr: Option<PathBuf>,
}

pub fn run(context: &Context, Flags { amount, to, message, qr }: Flags) -> Result<Exit> {
    let luna = amount.as_deref().map(args::nim).transpose()?;
    let to = to.as_deref().map(args::address).transpose()?;
    let request = context.wallet()?.payment_request(to, luna, &message.unwrap_or_default())?;
    if let Some(path) = qr {
        let picture = qr::picture_for(&path, &request.link)?;
        fs::write(&path, picture).map_err(Error::io(format!("write {}", path.display())))?;
    }
    context.done(&request, || {
        let lines = [Some(request.address.to_string()), Some(request.link.clone()), request.web_link.clone()];
        lines.into_iter().flatten().collect::<Vec<_>>().join("\n")
    })
}
