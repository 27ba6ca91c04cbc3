//! Accounts from passkeys: `init --passkey` and `import --passkey`.

use std::io::{self, IsTerminal};

use console::Term;
use purser_wallet::{
    Address, Error, Result,
    keys::{NewPasskey, Secret},
};
use serde_json::json;
use zeroize::Zeroizing;

use crate::{
    args,
    context::Context,
    key_source::with_way_out,
    output::{Exit, note},
    prompt,
    secrets::{WORDS_IN_A_LINE, first_password, write_words},
};

const WARNING: &str = "The security key and its PIN will be the money: whoever has both can take everything in \
    this account, on any computer and without your password. That cannot be revoked.";
const TRIES: usize = 3;

pub fn create(context: &Context, add: bool) -> Result<Exit> {
    // Whatever can be refused comes first, so that no passkey is made in vain.
    if !io::stderr().is_terminal() {
        return Err(no_terminal());
    }
    let wallet = context.wallet()?;
    note(WARNING);
    let vault = add.then(|| context.open_vault()).transpose()?;
    let password = if add { Zeroizing::default() } else { first_password(context)? };
    if !add && password.is_empty() {
        return Err(Error::refused("empty_password", "The password is empty"));
    }
    let pin =
        context.globals.unlock.pin_and_touch("Touch the key each time it blinks: three times in all.")?;
    let passkey = wallet.create_passkey(pin.as_ref().map(|pin| pin.as_str()))?;
    let name = passkey.name();
    note(&format!("The passkey is called \"{name}\". It gave the same account twice."));
    let secret = check(&passkey)
        .map_err(|error| error.and(&format!("The passkey \"{name}\" holds nothing, and may be deleted.")))?;
    let address = match vault {
        Some(mut vault) => vault.add_account(&secret)?,
        None => wallet.create_vault(&password, &secret)?,
    };
    context.done(&json!({ "address": address, "passkey": name }), || address.to_string())
}

/// Shows the words, takes them off the screen, and asks for three of them.
fn check(passkey: &NewPasskey) -> Result<Secret> {
    let ask = |question: &str| prompt::line(question)?.map(Zeroizing::new).ok_or_else(no_terminal);
    let words = passkey.words();
    let mut tries = 1;
    loop {
        note(
            "A key can be lost, reset or locked. Write these 24 words on paper: they bring the money back too.",
        );
        write_words(&mut io::stderr(), &words).map_err(Error::io("show the words"))?;
        ask("Press Enter when you have written them down. ")?;
        let lines = words.split(' ').count().div_ceil(WORDS_IN_A_LINE) + 1;
        Term::stderr().clear_last_lines(lines).map_err(Error::io("hide the words"))?;
        let [first, second, third] = passkey.asked().map(|position| format!("Word {position}: "));
        let answers = [ask(&first)?, ask(&second)?, ask(&third)?];
        match passkey.checked(answers.each_ref().map(|answer| answer.as_str())) {
            Err(_) if tries < TRIES => note("Those are not the words. Compare your copy."),
            checked => return Ok(checked?),
        }
        tries += 1;
    }
}

fn no_terminal() -> Error {
    Error::refused("terminal_needed", "A passkey's account needs a terminal, to check your copy of its words")
}

pub fn restore(context: &Context, only: Option<&str>, recover: bool) -> Result<Exit> {
    let (only, wallet) = (only.map(args::address).transpose()?, context.wallet()?);
    let recover = recover && wallet.has_vault() != Ok(false);
    let has_vault = !recover && wallet.has_vault().map_err(|error| with_way_out(error, "import"))?;
    let vault = has_vault.then(|| context.open_vault()).transpose()?;
    let pin =
        context.globals.unlock.pin_and_touch("Touch the key each time it blinks: once for each account.")?;
    let mut secrets = wallet.passkey_accounts(pin.as_ref().map(|pin| pin.as_str()))?;
    if let Some(only) = only {
        let all = listed(&addresses(&secrets), ", ");
        secrets.retain(|secret| secret.first_address() == only);
        if secrets.is_empty() {
            return Err(Error::refused(
                "no_passkey",
                format!("This security key gave {all}, and not {only}"),
            ));
        }
    }
    // Only one of a vault's own accounts recovers it, so such a one goes first.
    let known = wallet.key_accounts().unwrap_or_default();
    secrets.sort_by_cached_key(|secret| !known.iter().any(|account| account.id == secret.first_address()));
    let mut vault = match vault {
        Some(vault) => vault,
        None => {
            let password = first_password(context)?;
            if !recover {
                wallet.create_vault(&password, &secrets[0])?;
            } else if let Some(kept) = wallet.recover_vault(&password, &secrets[0])? {
                note(&format!("The old vault, with any other accounts, is kept in {}", kept.display()));
            }
            wallet.open_vault(&purser_wallet::Credential::Password(password))?
        }
    };
    for secret in &secrets {
        vault.add_account(secret)?;
    }
    note("A key can be lost. Check your copy of each account's words with: purser backup verify");
    let accounts = addresses(&secrets);
    context.done(&json!({ "address": accounts[0], "accounts": accounts }), || listed(&accounts, "\n"))
}

fn addresses(secrets: &[Secret]) -> Vec<Address> {
    secrets.iter().map(Secret::first_address).collect()
}

fn listed(addresses: &[Address], between: &str) -> String {
    addresses.iter().map(Address::to_string).collect::<Vec<_>>().join(between)
}
