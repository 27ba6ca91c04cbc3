//! `purser contact`.

use std::path::PathBuf;

use clap::Subcommand;
use purser_wallet::{Result, contacts::Contact, keys::read_file};
use serde_json::json;

use crate::{
    args,
    context::Context,
    files::sink,
    help::examples,
    output::{Exit, count, note, plain},
};

#[derive(Subcommand)]
#[command(after_help = examples(&[
    r#"purser contact add Alice "NQ92 17K0 Q2D2 FKKC P7LA FRPG SJQC 2CYH QX30""#,
    "purser contact import contacts.csv",
]))]
pub enum Command {
    /// List the contacts
    List {
        /// Only those with this in their name or address
        search: Option<String>,
    },
    /// Add a contact
    Add {
        /// A name that no other contact has
        name: String,
        /// The contact's address
        address: String,
    },
    /// Change a contact's name or address
    Edit {
        /// Its name or address
        contact: String,
        /// The new name
        #[arg(long, required_unless_present = "address")]
        name: Option<String>,
        /// The new address
        #[arg(long)]
        address: Option<String>,
    },
    /// Remove a contact
    Remove {
        /// Its name or address
        contact: String,
    },
    /// Add the contacts in a CSV file, a workbook or the web wallet's JSON; stored ones never change
    Import {
        /// The file of contacts; - reads standard input
        file: PathBuf,
    },
    /// Print the contacts as CSV
    Export {
        /// Write them to this file instead
        #[arg(long, short, value_name = "FILE")]
        output: Option<PathBuf>,
    },
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    let wallet = context.wallet()?;
    let list = |contacts: Vec<Contact>| {
        context.done(&json!({ "contacts": contacts }), || match contacts.len() {
            0 => "No contacts.".to_owned(),
            _ => contacts.iter().map(line).collect::<Vec<_>>().join("\n"),
        })
    };
    let contact = match command {
        Command::List { search } => return list(wallet.contacts(&search.unwrap_or_default())?),
        Command::Add { name, address } => wallet.save_contact(&name, args::address(&address)?, None)?,
        Command::Edit { contact, name, address } => {
            let old = wallet.contact(&contact)?;
            let address = address.as_deref().map_or(Ok(old.address), args::address)?;
            wallet.save_contact(&name.unwrap_or(old.name), address, Some(old.address))?
        }
        Command::Remove { contact } => {
            let contact = wallet.contact(&contact)?;
            wallet.remove_contact(contact.address)?;
            return context.done(&contact, || format!("Removed {}", line(&contact)));
        }
        Command::Import { file } => {
            let result = wallet.import_contacts(&read_file(&file, purser_wallet::contacts::LARGEST_FILE)?)?;
            for skipped in &result.skipped {
                note(&format!("warning: line {} is left out: {}", skipped.line, plain(&skipped.reason)));
            }
            return context.done(&result, || {
                let (added, skipped) = (count(result.added, "contact"), result.skipped.len());
                format!("Added {added}; {} there already, {skipped} left out.", result.unchanged)
            });
        }
        Command::Export { output: None } if context.json() => return list(wallet.contacts("")?),
        Command::Export { output } => {
            wallet.export_contacts(sink(output.as_deref())?)?;
            let Some(path) = output else { return Ok(Exit::Done) };
            let file = path.display().to_string();
            return context.done(&json!({ "file": file }), || format!("Wrote {file}."));
        }
    };
    context.done(&contact, || line(&contact))
}

fn line(contact: &Contact) -> String {
    format!("{}  {}", contact.address, plain(&contact.name))
}
