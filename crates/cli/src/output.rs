//! Standard output holds the result and nothing else. All the rest goes to standard error.

use std::io::{self, BufWriter, Write};

use purser_wallet::{Error, Result};
use serde::Serialize;

/// The code of errors that exit as [`Exit::Usage`].
pub const USAGE: &str = "usage";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    Failed = 1,
    Usage = 2,
    /// Input refused, nothing signed.
    Refused = 3,
    /// Some rows are not paid.
    Unpaid = 4,
}

/// Writes a result of any size.
pub fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        // The reader has had enough, as `head` does.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.map_err(Error::io("write the result")),
    }
}

pub fn json(value: &impl Serialize) -> Result<()> {
    stream(|out| {
        serde_json::to_writer(&mut *out, value)?;
        writeln!(out)
    })
}

pub fn text(text: &str) -> Result<()> {
    stream(|out| writeln!(out, "{text}"))
}

/// Tells the user something. Unlike `eprintln!` it does not panic on a full disk or a closed pipe.
pub fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

pub fn failure(as_json: bool, error: &Error) -> Exit {
    tracing::warn!(code = error.code, "the command failed");
    let error = &crate::ways::spelt_out(error);
    if !as_json || json(&serde_json::json!({ "error": error })).is_err() {
        note(&format!("error: {}", error.message.lines().map(plain).collect::<Vec<_>>().join("\n")));
    }
    match error.code {
        USAGE => Exit::Usage,
        _ if error.is_refusal() => Exit::Refused,
        _ => Exit::Failed,
    }
}

/// Other people's text, made safe for a terminal: it cannot move the cursor or reorder a line.
pub fn plain(text: &str) -> String {
    let unsafe_here =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if unsafe_here(c) { '\u{fffd}' } else { c }).collect()
}

/// "1 row", "2 rows".
pub fn count(number: u32, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
