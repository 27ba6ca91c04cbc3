//! Shell completions and man pages, made from the commands' own definitions.

use std::path::PathBuf;

use clap::{CommandFactory, Subcommand};
use purser_wallet::{Error, Result};

use crate::{
    args::Cli,
    context::Context,
    output::{self, Exit},
};

#[derive(Subcommand)]
pub enum Command {
    /// Print the completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Write the man pages into a folder
    #[command(hide = true)]
    Man { dir: PathBuf },
}

pub fn run(_context: &Context, command: Command) -> Result<Exit> {
    match command {
        Command::Completions { shell } => {
            // The generator panics if its writer fails, so it gets one that cannot.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "purser", &mut script);
            output::stream(|out| out.write_all(&script))?;
        }
        Command::Man { dir } => clap_mangen::generate_to(Cli::command(), &dir)
            .map_err(Error::io(format!("write to {}", dir.display())))?,
    }
    Ok(Exit::Done)
}
