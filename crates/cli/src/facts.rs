//! The lines that several reviews share.

use purser_wallet::{
    Network,
    hub::{Meaning, ValidatorAction},
    messages::Readable,
    pay::Warning,
    utc,
};

use crate::output::{note, plain};

/// Prints a review: what it is about and on which network, its facts, and its warnings.
pub fn show(subject: &str, network: Network, facts: &[String], warnings: &[Warning]) {
    let money = if network == Network::Main { "real money" } else { "not real money" };
    let lines = facts.iter().map(|fact| format!("  {fact}"));
    let warnings = warnings.iter().map(|warning| format!("warning: {}", warning.message));
    let all =
        [format!("{subject} on the {network} network ({money})")].into_iter().chain(lines).chain(warnings);
    note(&all.map(|line| plain(&line)).collect::<Vec<_>>().join("\n"));
}

pub fn fact(name: &str, value: impl std::fmt::Display) -> String {
    format!("{name:<14} {value}")
}

/// Each line of a text stands behind a bar, so that it cannot pass for a line of the review.
pub fn quoted(name: &str, bytes: &Readable) -> Vec<String> {
    if bytes.is_hex {
        return vec![fact(name, format!("{} (bytes, in hex)", bytes.text))];
    }
    let names = std::iter::once(name).chain(std::iter::repeat(""));
    names
        .zip(bytes.text.lines())
        .map(|(name, line)| fact(name, format!("| {}", line.replace('\t', "    "))))
        .collect()
}

pub fn meaning(meaning: &Meaning) -> Vec<String> {
    match meaning {
        Meaning::Payment { recipient, luna, data } => {
            [format!("Pay {luna} to {recipient}")].into_iter().chain(quoted("Public data", data)).collect()
        }
        Meaning::Staking { action } => vec![action.to_string()],
        Meaning::Validator { action } => validator(action),
        Meaning::Vesting { owner, luna, locked_luna, step_luna, start, step_millis } => vec![
            format!("Put {luna} into a new vesting contract of {owner}"),
            format!(
                "It locks {locked_luna}, and frees {step_luna} every {step_millis} ms from {}",
                utc(*start)
            ),
        ],
        Meaning::Htlc { recipient, refund_to, luna, hash_root, hash_count, timeout } => vec![
            format!("Put {luna} into a new hashed time-locked contract"),
            format!("{recipient} can take it with the secret of {hash_root} (hash count {hash_count})"),
            format!("{refund_to} can take it after {}", utc(*timeout)),
        ],
    }
}

fn validator(action: &ValidatorAction) -> Vec<String> {
    let settings = &action.settings;
    let signal = settings.signal.as_deref().map(|signal| if signal.is_empty() { "none" } else { signal });
    let facts = [
        Some(action.to_string()),
        settings.reward_address.map(|address| fact("Rewards to", address)),
        settings.signing_key.as_ref().map(|key| fact("Signing key", key)),
        settings.voting_key.as_ref().map(|key| fact("Voting key", key)),
        signal.map(|signal| fact("Signal", signal)),
        settings.version.map(|version| fact("Signal", format!("ready for protocol version {version}"))),
    ];
    facts.into_iter().flatten().collect()
}
