//! The `hub` commands.

use clap::Subcommand;
use purser_wallet::Result;

use crate::{context::Context, output::Exit};

#[derive(Subcommand)]
pub enum Command {}

pub fn run(_context: &Context, command: Command) -> Result<Exit> {
    match command {}
}
