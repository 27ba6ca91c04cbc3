//! Separated values.
//!
//! The `csv` crate does not serve here: it cannot tell whether a field was quoted, counts no lines
//! that end in a bare CR, and lets a stray quote swallow the rows after it.

use std::borrow::Cow;

use crate::{
    Problem,
    grid::{Grid, Kind, trim},
    writer::restore,
};

pub fn split(text: &str, separator: u8) -> Result<Grid, Problem> {
    let bytes = text.as_bytes();
    let mut grid = Grid::default();
    let (mut at, mut next_line) = (0, 1);
    while at < bytes.len() {
        let line = next_line;
        let mut column = 0;
        loop {
            if let Some((inner, end)) = quoted(text, at, separator) {
                let inner = unescape(inner);
                next_line += inner.bytes().filter(|&byte| byte == b'\n').count() as u32;
                grid.push(line, column, Kind::Quoted, &restore(&inner))?;
                at = end;
            } else {
                let length = bytes[at..].iter().position(|&byte| ends_field(byte, separator));
                let end = length.map_or(bytes.len(), |length| at + length);
                if end > at {
                    grid.push(line, column, Kind::Text, &restore(unwrap_formula(trim(&text[at..end]))))?;
                }
                at = end;
            }
            column += 1;
            at += 1;
            if bytes.get(at - 1) != Some(&separator) {
                break;
            }
        }
        grid.set_width(line, column);
        at += usize::from(bytes.get(at - 1..=at) == Some(b"\r\n"));
        next_line += 1;
    }
    Ok(grid)
}

fn ends_field(byte: u8, separator: u8) -> bool {
    byte == separator || byte == b'\n' || byte == b'\r'
}

/// The inside of a quoted field at `start`, and where the field ends. A quote that is not closed at
/// the end of a field is an ordinary character.
fn quoted(text: &str, start: usize, separator: u8) -> Option<(&str, usize)> {
    let bytes = text.as_bytes();
    let is_padding = |byte: &&u8| matches!(**byte, b' ' | b'\t' | 0 | 0x1a) && **byte != separator;
    let skip_padding = |from: usize| from + bytes[from..].iter().take_while(is_padding).count();
    let open = skip_padding(start);
    if bytes.get(open) != Some(&b'"') {
        return None;
    }
    let mut close = open + 1;
    loop {
        close += text[close..].find('"')?;
        if bytes.get(close + 1) != Some(&b'"') {
            break;
        }
        close += 2;
    }
    let end = skip_padding(close + 1);
    bytes.get(end).is_none_or(|&byte| ends_field(byte, separator)).then(|| (&text[open + 1..close], end))
}

fn unescape(inner: &str) -> Cow<'_, str> {
    if !inner.contains(['"', '\r']) {
        return inner.into();
    }
    unwrap_formula(&inner.replace("\"\"", "\"")).replace("\r\n", "\n").replace('\r', "\n").into()
}

/// Exports write `="007"` to make Excel keep a cell as text.
fn unwrap_formula(text: &str) -> &str {
    let inner = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    inner.filter(|inner| !inner.contains('"')).unwrap_or(text)
}
