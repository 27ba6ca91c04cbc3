//! `purser erase`.

use clap::Args;
use purser_wallet::{
    DataFolder, Error, Luna, Result,
    erase::{AtStake, Erased},
};

use crate::{
    context::Context,
    help::examples,
    output::{Exit, count, note, plain},
    prompt,
};

#[derive(Args)]
#[command(after_help = examples(&["purser erase --dry-run", "purser erase"]))]
pub struct Flags {
    /// Only show what would be lost, and the text that confirms it
    #[arg(long)]
    dry_run: bool,
    /// That text, such as "ERASE NQ12 ABCD", instead of typing it at the prompt
    #[arg(long, value_name = "TEXT", conflicts_with = "dry_run")]
    confirm: Option<String>,
}

pub fn run(context: &Context, Flags { dry_run, confirm }: Flags) -> Result<Exit> {
    let place = context.globals.data_dir.as_deref();
    if let Some(erased) = DataFolder::finish_erasing(place)? {
        return context.done(&erased, || outcome(&erased));
    }
    if !DataFolder::exists(place) {
        return Err(Error::failed("no_wallet", "There is no wallet in this data folder"));
    }
    // A context of its own, because the wallet must be closed before its files go.
    {
        let context = Context::new(context.globals.clone());
        let wallet = context.wallet()?;
        let at_stake = wallet.at_stake()?;
        let asked = &at_stake.confirmation;
        if dry_run {
            return context.done(&at_stake, || {
                format!("{}\nThe text that confirms it is: {asked}", warning(&at_stake))
            });
        }
        wallet.require_sole_use()?;
        note(&warning(&at_stake));
        let typed = match confirm {
            Some(typed) => typed,
            None => prompt::line(&format!("Type {asked} to go on: "))?.ok_or_else(|| {
                Error::refused(
                    "erase_unconfirmed",
                    "There is no terminal to confirm on; give --confirm. Nothing was erased",
                )
            })?,
        };
        at_stake.confirm(&typed)?;
        wallet.erase(&typed, &context.credential()?)?;
    }
    match DataFolder::finish_erasing(place)? {
        Some(erased) => context.done(&erased, || outcome(&erased)),
        None => Err(Error::failed(
            "erase_unfinished",
            "The keys are erased, but another Purser process took the folder over before the rest was. Look at what it holds",
        )),
    }
}

fn warning(at_stake: &AtStake) -> String {
    let mut lines = vec![format!(
        "This erases the keys, batches, contacts, notes and settings in {}, for every network.",
        at_stake.folder
    )];
    for account in &at_stake.accounts {
        lines.push(format!("  {}  {}", account.id, plain(&account.name)).trim_end().to_owned());
    }
    for account in at_stake.accounts.iter().filter(|account| !account.backed_up) {
        lines.push(format!(
            "warning: You have never checked a backup of {}. Without one its money is lost.",
            account.id
        ));
    }
    for found in &at_stake.networks {
        let mut warn = |text: String| lines.push(format!("warning: On {}, {text}.", found.network));
        if found.unreadable {
            warn("the record of funds and batches cannot be read".to_owned());
        }
        if found.luna > Luna::ZERO {
            warn(format!("the wallet last held {} NIM", found.luna.to_nim()));
        }
        if found.unclaimed_cashlinks > 0 {
            warn(format!("it has {}", count(found.unclaimed_cashlinks as u32, "unclaimed Cashlink")));
        }
        if found.unfinished_batches > 0 {
            warn(format!(
                "unfinished batches: {}. Rows on their way may still be paid, and the record of which were is lost",
                found.unfinished_batches
            ));
        }
    }
    if at_stake.old_vaults > 0 {
        let vaults = count(at_stake.old_vaults as u32, "set-aside vault");
        lines.push(format!("warning: It also erases {vaults}, which may hold other accounts."));
    }
    lines.push(
        "Stakes, contracts and money that has arrived since Purser last looked are not counted. Only an account's \
         words, Login File, passkey or a backup file bring its money back."
            .to_owned(),
    );
    lines.join("\n")
}

fn outcome(erased: &Erased) -> String {
    let mut text = format!("The wallet is erased from {}.", erased.folder);
    if !erased.kept.is_empty() {
        text += &format!("\nLeft there, as not this wallet's: {}", plain(&erased.kept.join(", ")));
    }
    if erased.keyring_entries_left > 0 {
        text += "\nThe system's keyring kept an own node's password. Remove \"Purser own node\" from it yourself.";
    }
    text
}
