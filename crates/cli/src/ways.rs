//! The ways on from a refusal or an unfinished batch, as commands.

use purser_wallet::{Error, pay::Way};

pub fn command(way: Way) -> String {
    match way {
        Way::Resume(batch) => format!("`purser batch resume {batch}` goes on with that batch and reports it; it pays no row twice."),
        Way::PayRest(batch) => format!("`purser batch pay-rest {batch}` pays only what that batch still owes."),
        Way::PayRestAgain(batch) => format!(
            "Only if they are owed on top of the later payment: `purser batch pay-rest {batch} --again`."
        ),
        Way::PayRestPlainly(batch) => format!("`purser batch pay-rest {batch} --else-pay` does that, and restakes the others."),
        Way::ExportRest(batch) => {
            format!("`purser cold export-rest {batch} --output FILE` writes the file of its open rows.")
        }
        Way::Amend(batch) => format!("If this list is or corrects that of batch {batch}, add `--amend {batch}`: it pays only the difference, and drops the unpaid rows that this list lacks."),
        Way::Stop(batch) => format!("`purser batch stop {batch}` cancels its unreleased rows, and frees their funds."),
        Way::Settle(batch) => format!(
            "Once you have looked their hashes up on a node that you trust, `purser batch settle {batch} --paid` or `--unpaid` records your word."
        ),
        Way::Dismiss(batch) => format!("If nothing more is to be paid, `purser batch dismiss {batch}` closes it."),
        Way::Again => "To pay them all a second time, give --again.".to_owned(),
        Way::NewRun => "Only if this is another run, to be paid in full on top of that one: give it a new key with `--id KEY`.".to_owned(),
    }
}

/// `text`, and each way on a line of its own.
pub fn after(text: &str, ways: &[Way]) -> String {
    ways.iter().fold(text.to_owned(), |text, &way| format!("{text}\n{}", command(way)))
}

/// The error with its ways on in its message.
pub fn spelt_out(error: &Error) -> Error {
    let mut error = error.clone();
    error.message = after(&error.message, &error.ways);
    // They serve the window's catalogue, and are no part of what scripts may rely on.
    error.values.clear();
    error
}
