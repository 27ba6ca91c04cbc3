//! A request for a new Cashlink.

use super::{
    Ask,
    fields::{Fields, Result, invalid},
    request::Asked,
};
use crate::Luna;

const LONGEST_MESSAGE: usize = 255;
const ELLIPSIS: char = '…';
/// The last of the Hub's `CashlinkTheme`.
const LAST_THEME: u8 = 6;

#[derive(Clone, Debug)]
pub struct CashlinkWish {
    /// `None` leaves it to the user.
    pub luna: Option<Luna>,
    pub message: String,
    pub theme: u8,
    /// The asker wants the link itself, and with it the funds.
    pub returns_link: bool,
}

pub(super) fn read(fields: Fields) -> Result<Asked> {
    let luna = fields.luna("value")?;
    if luna == Some(Luna::ZERO) {
        return invalid("value must be more than zero");
    }
    let message = match fields.text("message")?.unwrap_or_default() {
        text if text.len() <= LONGEST_MESSAGE => text.to_owned(),
        text if fields.flag("autoTruncateMessage")? => {
            let end = text.floor_char_boundary(LONGEST_MESSAGE - ELLIPSIS.len_utf8());
            format!("{}{ELLIPSIS}", &text[..end])
        }
        _ => {
            return invalid(format!(
                "message is longer than {LONGEST_MESSAGE} bytes, and autoTruncateMessage is not set"
            ));
        }
    };
    let Ok(theme @ 0..=LAST_THEME) = u8::try_from(fields.number("theme")?.unwrap_or(0)) else {
        return invalid(format!("theme must be from 0 to {LAST_THEME}"));
    };
    let wish = CashlinkWish { luna, message, theme, returns_link: fields.flag("returnLink")? };
    Ok(Asked { address: fields.address("senderAddress")?, forced: false, ask: Ask::Cashlink(wish) })
}
