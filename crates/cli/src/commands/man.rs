//! `purser man`, for the packages.

use std::path::PathBuf;

use clap::{Args, CommandFactory};
use purser_wallet::{Error, Result};

use crate::{args::Cli, output::Exit};

#[derive(Args)]
pub struct Flags {
    /// A folder that exists
    dir: PathBuf,
}

pub fn run(Flags { dir }: Flags) -> Result<Exit> {
    clap_mangen::generate_to(Cli::command(), &dir)
        .map_err(Error::io(format!("write to {}", dir.display())))?;
    Ok(Exit::Done)
}
