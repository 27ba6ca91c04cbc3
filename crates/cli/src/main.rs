//! Purser's command line: pay a list on Nimiq, exactly once.

mod addresses;
mod args;
mod books;
mod commands;
mod comparison;
mod context;
mod facts;
mod files;
mod follow;
mod help;
mod hub;
mod key_source;
mod list;
mod output;
mod passkey;
mod paying;
mod prompt;
mod review;
mod rows;
mod secrets;
mod syncing;
mod unlock;
mod ways;

use std::process::ExitCode;

use clap::FromArgMatches;

use crate::{args::Cli, context::Context, output::Exit};

fn main() -> ExitCode {
    purser_wallet::run_if_node_process();
    let exit = match help::grouped().try_get_matches().and_then(|matches| Cli::from_arg_matches(&matches)) {
        Ok(Cli { globals, command }) => {
            let context = Context::new(globals);
            let exit = command.run(&context).unwrap_or_else(|error| output::failure(context.json(), &error));
            context.end(exit)
        }
        Err(error) => usage(&error),
    };
    ExitCode::from(exit as u8)
}

fn usage(error: &clap::Error) -> Exit {
    let _ = error.print();
    if !error.use_stderr() {
        return Exit::Done;
    }
    if std::env::args_os().any(|arg| arg == "--json") {
        let text = error.to_string();
        let cause: Vec<&str> = text.lines().take_while(|line| !line.is_empty()).map(str::trim).collect();
        output::failure(
            true,
            &purser_wallet::Error::failed(output::USAGE, cause.join(" ").trim_start_matches("error: ")),
        );
    }
    Exit::Usage
}
