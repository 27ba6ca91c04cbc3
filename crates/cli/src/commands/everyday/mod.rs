//! Receiving, the history, accounts, contacts and the connection.

mod account;
mod contact;
mod history;
mod settings;

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use clap::Subcommand;
use purser_wallet::{Error, Hash, Result, qr};
use serde_json::json;

use crate::{args, context::Context, output::Exit};

#[derive(Subcommand)]
pub enum Command {
    /// Show an address and a request link, and save its QR code
    Receive {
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
    },
    /// Bring the history up to date, and show it newest first
    History(history::Flags),
    /// Set the private note of a transaction; an empty text removes it
    Note { hash: Hash, text: String },
    /// List, name and remove accounts, and look for their used addresses
    #[command(subcommand)]
    Account(account::AccountCommand),
    /// Add, name, hide and watch addresses
    #[command(subcommand)]
    Address(account::AddressCommand),
    /// Keep the address book
    #[command(subcommand)]
    Contact(contact::Command),
    /// Show or change how the wallet connects to the chosen network
    Settings {
        #[command(subcommand)]
        change: Option<settings::Change>,
    },
    /// Check the databases and the connection
    Diagnostics {
        /// Do not connect
        #[arg(long)]
        offline: bool,
    },
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    match command {
        Command::Receive { amount, to, message, qr } => {
            let luna = amount.as_deref().map(args::nim).transpose()?;
            let to = to.as_deref().map(args::address).transpose()?;
            let request = context.wallet()?.payment_request(to, luna, &message.unwrap_or_default())?;
            if let Some(path) = qr {
                let picture = qr::picture_for(&path, &request.link)?;
                fs::write(&path, picture).map_err(Error::io(format!("write {}", path.display())))?;
            }
            context.done(&request, || {
                let lines =
                    [Some(request.address.to_string()), Some(request.link.clone()), request.web_link.clone()];
                lines.into_iter().flatten().collect::<Vec<_>>().join("\n")
            })
        }
        Command::History(flags) => history::run(context, &flags),
        Command::Note { hash, text } => {
            context.wallet()?.set_note(hash, &text)?;
            let done = if text.trim().is_empty() { "The note is removed." } else { "The note is saved." };
            context.done(&json!({ "hash": hash, "note": text.trim() }), || done.to_owned())
        }
        Command::Account(command) => account::run_account(context, command),
        Command::Address(command) => account::run_address(context, command),
        Command::Contact(command) => contact::run(context, command),
        Command::Settings { change } => settings::run(context, change),
        Command::Diagnostics { offline } => settings::diagnostics(context, offline),
    }
}

/// The file, or else standard output.
fn sink(path: Option<&Path>) -> Result<BufWriter<Box<dyn Write>>> {
    Ok(BufWriter::new(match path {
        Some(path) => Box::new(File::create(path).map_err(Error::io(format!("write {}", path.display())))?),
        None => Box::new(Stdout),
    }))
}

/// Standard output, where a reader that has had enough, as `head` does, is no error.
struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(io::stdout().write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(io::stdout().flush())
    }
}

fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    result.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}
