//! `purser slot`.

use std::path::PathBuf;

use clap::Subcommand;
use purser_wallet::{
    Result,
    keys::{SlotInfo, SlotKind},
};
use serde_json::json;

use crate::{
    context::Context,
    output::{Exit, note, plain},
    unlock::pin,
};

#[derive(Subcommand)]
pub enum Command {
    /// Show the ways to unlock
    List,
    /// Also unlock with Windows Hello, Touch ID or, in the window on Linux, the system's prompt
    AddBiometrics,
    /// Also unlock with the FIDO2 security key that is plugged in
    AddSecurityKey {
        /// A name to tell it from other keys
        #[arg(long, default_value = "Security key")]
        label: String,
        /// Take its PIN from this file's first line instead of a prompt
        #[arg(long, value_name = "FILE")]
        new_pin_file: Option<PathBuf>,
    },
    /// Remove a way to unlock; old copies of it then open nothing new
    Remove {
        /// Its ID, as `purser slot list` shows it
        id: String,
    },
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    match command {
        Command::List => {}
        Command::AddBiometrics => drop(context.open_vault()?.add_biometrics()?),
        Command::AddSecurityKey { label, new_pin_file } => {
            let mut vault = context.open_vault()?;
            let pin = pin(new_pin_file.as_deref())?;
            note("Touch the security key each time it blinks: twice in all.");
            vault.add_security_key(&label, pin.as_ref().map(|pin| pin.as_str()))?;
        }
        Command::Remove { id } => context.open_vault()?.remove_slot(&id)?,
    }
    let slots = context.wallet()?.slots()?;
    context.done(&json!({ "slots": slots }), || slots.iter().map(line).collect::<Vec<_>>().join("\n"))
}

fn line(slot: &SlotInfo) -> String {
    let kind = match slot.kind {
        SlotKind::Password => "password",
        SlotKind::Biometrics => "biometrics",
        SlotKind::SecurityKey => "security key",
    };
    let obstacle =
        slot.obstacle.as_ref().map_or_else(String::new, |obstacle| format!("({})", obstacle.message));
    format!("{}  {kind:<12}  {}{obstacle}", slot.id, plain(&slot.label)).trim_end().to_owned()
}
