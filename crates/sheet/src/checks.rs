//! Checks that hold for payments however they were entered.

use purser_core::{Address, Luna, MAX_MESSAGE_BYTES};

use crate::{Problem, ProblemCode};

/// Why a message cannot go on chain, if it cannot.
pub fn check_message(message: &str) -> Option<Problem> {
    (message.len() > MAX_MESSAGE_BYTES).then(|| {
        let text = format!(
            "The message takes {} bytes, and a payment carries {MAX_MESSAGE_BYTES} at most. Shorten it.",
            message.len()
        );
        Problem::error(ProblemCode::MessageTooLong, text)
            .case("payment")
            .with("bytes", message.len())
            .with("most", MAX_MESSAGE_BYTES)
    })
}

/// A warning for each line that pays the same amount to the same address as an earlier one.
pub fn find_repeats(rows: impl Iterator<Item = (u32, Address, Luna)>) -> Vec<Problem> {
    // Comparing one integer first keeps the sort of a million rows quick.
    let head = |address: Address| address.0.last_chunk().map_or(0, |&bytes| u32::from_le_bytes(bytes));
    let mut keys: Vec<_> = rows.map(|(line, address, luna)| (head(address), address, luna, line)).collect();
    keys.sort_unstable();
    let mut repeats = Vec::new();
    for same in keys.chunk_by(|a, b| (a.0, a.1, a.2) == (b.0, b.1, b.2)) {
        repeats.extend(same[1..].iter().map(|repeat| {
            let message = format!("Same address and amount as line {}. Each is paid.", same[0].3);
            Problem::warning(ProblemCode::RepeatedRow, message).with("line", same[0].3).at(repeat.3)
        }));
    }
    repeats
}

/// Of the message of a row that is restaked.
pub fn check_restake(message: &str) -> Option<Problem> {
    let text = "A restaked row cannot carry a message. Remove it, or read no column as messages (--columns message=none).";
    (!message.is_empty()).then(|| Problem::error(ProblemCode::RestakeMessage, text).case("row"))
}
