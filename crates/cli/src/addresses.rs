//! The wallet's own addresses: choosing, finding and listing them.

use purser_wallet::{
    Address, Luna, Result, Wallet,
    accounts::{NEEDS_KEYS, NamedAddress},
};

use crate::{
    args,
    context::Context,
    output::{Exit, note, plain},
};

/// The named address if the vault has its key, or else the usual sender.
pub fn own_address(context: &Context, text: Option<&str>) -> Result<Address> {
    context.wallet()?.sender(text.map(args::address).transpose()?)
}

/// The first connection after an import looks for the account's other addresses.
pub fn find_addresses(wallet: &Wallet) -> Result<()> {
    let accounts = wallet.accounts()?.accounts;
    if accounts.iter().filter_map(|account| account.search).all(|search| search.left == 0) {
        return Ok(());
    }
    wallet.connect()?;
    note("Looking for the addresses that this account has used. This is done once.");
    if let Err(error) = wallet.find_addresses() {
        note(&format!(
            "warning: Addresses may be missing, since the search broke off. {}",
            plain(&error.message)
        ));
    }
    Ok(())
}

/// Asks for the password only if the account's stock of derived addresses is used up.
pub fn with_keys<T>(context: &Context, account: Option<Address>, work: impl Fn() -> Result<T>) -> Result<T> {
    match work() {
        Err(error) if error.code == NEEDS_KEYS => {
            context.wallet()?.derive_addresses(account, &context.credential()?)?;
            work()
        }
        result => result,
    }
}

/// Prints all accounts and addresses as the result.
pub fn list(context: &Context) -> Result<Exit> {
    let accounts = context.wallet()?.accounts()?;
    context.done(&accounts, || {
        let own = (1..).zip(&accounts.accounts).map(|(number, account)| {
            let name =
                if account.name.is_empty() { format!("Account {number}") } else { plain(&account.name) };
            format!("{name}\n{}", lines(&account.addresses))
        });
        let watched =
            (!accounts.watched.is_empty()).then(|| format!("Watch-only\n{}", lines(&accounts.watched)));
        own.chain(watched).collect::<Vec<_>>().join("\n")
    })
}

pub fn lines(addresses: &[NamedAddress]) -> String {
    let line = |named: &NamedAddress| {
        let balance = named.luna.as_ref().map(Luna::to_string).unwrap_or_default();
        let hidden = if named.hidden { " (hidden)" } else { "" };
        format!("  {}  {balance:>20}  {}{hidden}", named.address, plain(&named.name)).trim_end().to_owned()
    };
    addresses.iter().map(line).collect::<Vec<_>>().join("\n")
}
