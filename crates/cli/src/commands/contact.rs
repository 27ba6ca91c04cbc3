//! `purser contact`.

use std::path::PathBuf;

use clap::{Subcommand, ValueEnum};
use purser_wallet::{
    Result,
    contacts::{self, Contact, ContactFormat},
    draft::Purpose,
    keys::read_file,
};
use serde_json::json;

use crate::{
    args,
    context::Context,
    files::sink,
    help::examples,
    list::{self, TableFlags},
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
        #[command(flatten)]
        table: TableFlags,
    },
    /// Print the contacts as CSV, or as JSON for the web wallet
    Export {
        /// Write them to this file instead
        #[arg(long, short, value_name = "FILE")]
        output: Option<PathBuf>,
        /// What to write [default: json for a file that ends in .json, else csv]
        #[arg(long, value_enum)]
        format: Option<Format>,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// The columns name and address
    Csv,
    /// What Nimiq's web wallet imports
    Json,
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
        Command::Import { file, table } => {
            let bytes = read_file(&file, contacts::LARGEST_FILE)?;
            let mut sheet = table.memory.read(Some(wallet), &bytes, &table.options(), Purpose::Contacts)?;
            let result = wallet.import_contacts(&sheet)?;
            sheet.problems.retain(|problem| problem.line.is_none());
            list::note(&sheet.reading, &sheet.problems);
            for skipped in &result.skipped {
                note(&format!("warning: line {} is left out: {}", skipped.line, plain(&skipped.reason)));
            }
            return context.done(&result, || {
                let (added, skipped) = (count(result.added, "contact"), result.skipped.len());
                format!("Added {added}; {} there already, {skipped} left out.", result.unchanged)
            });
        }
        Command::Export { output: None, format: None | Some(Format::Csv) } if context.json() => {
            return list(wallet.contacts("")?);
        }
        Command::Export { output, format } => {
            let format = match format {
                Some(Format::Csv) => ContactFormat::Csv,
                Some(Format::Json) => ContactFormat::Json,
                None => output.as_deref().map_or(ContactFormat::Csv, ContactFormat::of),
            };
            wallet.export_contacts(sink(output.as_deref())?, format)?;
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
