//! A module for each command, named as the user types it. What they share lies beside this folder.

mod account;
mod address;
mod backup;
mod balance;
mod batch;
mod broadcast;
mod cashlink;
mod check;
mod cold;
mod completions;
mod contact;
mod contract;
mod demo;
mod diagnostics;
mod erase;
mod export;
mod history;
mod import;
mod init;
mod man;
mod message;
mod note;
mod password;
mod pay;
mod pool;
mod practice;
mod receive;
mod request;
mod send;
mod serve;
mod settings;
mod slot;
mod stake;

use clap::Subcommand;
use purser_wallet::Result;

use crate::{context::Context, output::Exit};

#[derive(Subcommand)]
pub enum Command {
    /// Read a payment list and name its problems, without a wallet or a network
    Check(check::Flags),
    /// Pay every row of a list exactly once; running it again never pays a row twice
    Pay(pay::Flags),
    /// List, inspect, resume and stop batches, and write their receipts
    #[command(subcommand)]
    Batch(batch::Command),
    /// Show the proven balance of each address
    Balance,
    /// Pay one recipient
    Send(send::Flags),
    /// Show an address and a request link, and save its QR code
    Receive(receive::Flags),
    /// Bring the history up to date, and show it newest first
    History(history::Flags),
    /// Set the private note of a transaction; an empty text removes it
    Note(note::Flags),
    /// Keep the address book
    #[command(subcommand)]
    Contact(contact::Command),
    /// Stake, switch validator and unstake
    #[command(subcommand)]
    Stake(stake::Command),
    /// Share a validator's rewards out among its stakers
    #[command(subcommand)]
    Pool(pool::Command),
    /// Make, claim and take back Cashlinks
    #[command(subcommand)]
    Cashlink(cashlink::Command),
    /// List and reclaim the vesting contracts and HTLCs that the wallet owns
    #[command(subcommand)]
    Contract(contract::Command),
    /// Make a new wallet, and show its 24 recovery words
    Init(init::Flags),
    /// Bring in an account; makes the wallet if there is none
    Import(import::Flags),
    /// List, name and remove accounts, and look for their used addresses
    #[command(subcommand)]
    Account(account::Command),
    /// Add, name, hide and watch addresses
    #[command(subcommand)]
    Address(address::Command),
    /// Write or restore an encrypted backup, or check your copy of the words
    #[command(subcommand)]
    Backup(backup::Command),
    /// Show an account's words, or write its Login File
    #[command(subcommand)]
    Export(export::Command),
    /// Change the password
    Password(password::Flags),
    /// List, add and remove ways to unlock
    #[command(subcommand)]
    Slot(slot::Command),
    /// Erase the wallet from this computer; only its backups bring it back
    Erase(erase::Flags),
    /// Pay from an address whose key is on an offline machine
    #[command(subcommand)]
    Cold(cold::Command),
    /// Send a signed transaction, and follow it until it is proven
    Broadcast(broadcast::Flags),
    /// Sign and verify messages
    #[command(subcommand)]
    Message(message::Command),
    /// Answer one request of the Nimiq Hub API
    Request(request::Flags),
    /// Answer web sites that use @nimiq/hub-api, asking on this terminal, until stopped
    Serve(serve::Flags),
    /// Pay the example list on a throwaway practice chain
    Demo,
    /// Run and use a real chain of your own on this computer, to rehearse on
    #[command(subcommand)]
    Practice(practice::Command),
    /// Show or change how the wallet connects to the chosen network
    Settings(settings::Flags),
    /// Check the databases and the connection
    Diagnostics(diagnostics::Flags),
    /// Print the completions for a shell
    Completions(completions::Flags),
    /// Write the man pages into a folder
    #[command(hide = true)]
    Man(man::Flags),
}

impl Command {
    pub fn run(self, context: &Context) -> Result<Exit> {
        match self {
            Command::Check(flags) => check::run(context, flags),
            Command::Pay(flags) => pay::run(context, flags),
            Command::Batch(command) => batch::run(context, command),
            Command::Balance => balance::run(context),
            Command::Send(flags) => send::run(context, flags),
            Command::Receive(flags) => receive::run(context, flags),
            Command::History(flags) => history::run(context, &flags),
            Command::Note(flags) => note::run(context, flags),
            Command::Contact(command) => contact::run(context, command),
            Command::Stake(command) => stake::run(context, command),
            Command::Pool(command) => pool::run(context, command),
            Command::Cashlink(command) => cashlink::run(context, command),
            Command::Contract(command) => contract::run(context, command),
            Command::Init(flags) => init::run(context, flags),
            Command::Import(flags) => import::run(context, flags),
            Command::Account(command) => account::run(context, command),
            Command::Address(command) => address::run(context, command),
            Command::Backup(command) => backup::run(context, command),
            Command::Export(command) => export::run(context, command),
            Command::Password(flags) => password::run(context, flags),
            Command::Slot(command) => slot::run(context, command),
            Command::Erase(flags) => erase::run(context, flags),
            Command::Cold(command) => cold::run(context, command),
            Command::Broadcast(flags) => broadcast::run(context, &flags),
            Command::Message(command) => message::run(context, command),
            Command::Request(flags) => request::run(context, &flags),
            Command::Serve(flags) => serve::run(context, &flags),
            Command::Demo => demo::run(context),
            Command::Practice(command) => practice::run(context, command),
            Command::Settings(flags) => settings::run(context, flags),
            Command::Diagnostics(flags) => diagnostics::run(context, flags),
            Command::Completions(flags) => completions::run(flags),
            Command::Man(flags) => man::run(flags),
        }
    }
}
