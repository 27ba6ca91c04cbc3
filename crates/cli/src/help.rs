//! The layout of `--help`: the commands by task, and examples.

use clap::{
    Command, CommandFactory,
    builder::{StyledStr, Styles},
};

use crate::args::Cli;

/// `purser --help` lists the commands that are named here, and no others.
const GROUPS: &[(&str, &[&str])] = &[
    ("Pay a list", &["check", "pay", "batch"]),
    ("Send and receive", &["balance", "send", "receive", "history", "note", "contact"]),
    ("Staking, Cashlinks and contracts", &["stake", "pool", "cashlink", "contract"]),
    (
        "Accounts and keys",
        &["init", "import", "account", "address", "backup", "export", "password", "slot", "erase"],
    ),
    ("Sign offline", &["cold", "broadcast", "message"]),
    ("Answer apps and web sites", &["request", "serve"]),
    ("Rehearse", &["demo", "practice"]),
    ("Set up and get help", &["settings", "diagnostics", "completions", "help"]),
];

/// The parser of the command line. Clap has one heading for all commands, so its list is replaced.
pub fn grouped() -> Command {
    let cli = Cli::command();
    let (header, literal) = (*cli.get_styles().get_header(), *cli.get_styles().get_literal());
    let width = cli.get_subcommands().map(|command| command.get_name().len()).max().unwrap_or_default();
    let mut template = "{about}\n\n{usage-heading} {usage}\n".to_owned();
    for (heading, names) in GROUPS {
        template += &format!("\n{header}{heading}:{header:#}\n");
        for name in *names {
            template += &format!("  {literal}{name:<width$}{literal:#}  {}\n", about(&cli, name));
        }
    }
    cli.help_template(format!("{template}\n{header}Global options:{header:#}\n{{options}}{{after-help}}"))
}

fn about(cli: &Command, name: &str) -> String {
    match cli.find_subcommand(name).and_then(Command::get_about) {
        Some(about) => about.to_string(),
        // Clap adds this command only when it parses.
        None if name == "help" => "Show a command's arguments and examples".to_owned(),
        None => String::new(),
    }
}

/// For a command's `after_help`. The indent also keeps the lines apart in the man page.
pub fn examples(lines: &[&str]) -> StyledStr {
    let header = *Styles::default().get_header();
    format!("{header}Examples:{header:#}\n  {}", lines.join("\n  ")).into()
}
