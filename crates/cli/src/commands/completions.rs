//! `purser completions`.

use clap::{Args, CommandFactory};
use purser_wallet::Result;

use crate::{
    args::Cli,
    output::{self, Exit},
};

#[derive(Args)]
pub struct Flags {
    /// The shell that will read them
    shell: clap_complete::Shell,
}

pub fn run(Flags { shell }: Flags) -> Result<Exit> {
    // The generator panics if its writer fails, so it gets one that cannot.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "purser", &mut script);
    output::stream(|out| out.write_all(&script)).map(|()| Exit::Done)
}
