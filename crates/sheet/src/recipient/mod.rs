//! Addresses in cells and lines.

mod link;

use std::ops::Range;

use purser_core::{Address, AddressError, LinkError, RequestLink};

use crate::{
    Problem, ProblemCode,
    problem::{cite, excerpt},
    words,
};

const LENGTH: usize = 36;

/// Reads an address in any case and spacing, also in quotes or in a link.
pub fn read_address(text: &str) -> Result<Address, Problem> {
    read_recipient(text).map(|link| link.address)
}

/// The address in a cell, and what a request link asks for with it.
pub(crate) fn read_recipient(text: &str) -> Result<RequestLink, Problem> {
    if text.is_empty() {
        return Err(Problem::error(ProblemCode::MissingAddress, "The address is missing."));
    }
    let bare = |address| RequestLink { address, luna: None, message: String::new(), label: String::new() };
    unwrap(text).parse().map(bare).or_else(|error| {
        if link::is_link(unquote(text)) {
            let wrong = |case, why: String| {
                Problem::error(ProblemCode::BadAddress, format!("{} cannot be paid: {why}.", cite(text)))
                    .citing(case, text)
            };
            return match unquote(text).parse() {
                Err(LinkError::NotALink) => {
                    link::address_of_page(unquote(text)).map(bare).map_err(|(case, why)| wrong(case, why))
                }
                request => request.map_err(|error| {
                    let case = match error {
                        LinkError::Address(_) => "link_address",
                        LinkError::Amount(_) => "link_amount",
                        LinkError::LongMessage(_) => "link_message",
                        _ => "link_broken",
                    };
                    wrong(case, error.to_string())
                }),
            };
        }
        let message = match error {
            _ if words::is_error_value(text) => {
                format!("{} is a formula's error, not an address. Mend it in the spreadsheet.", cite(text))
            }
            AddressError::Checksum => format!("{} is mistyped: its check digits do not match.", cite(text)),
            _ => format!("{} is not an address: {error}.", cite(text)),
        };
        let problem = Problem::error(ProblemCode::BadAddress, message);
        Err(match error {
            _ if words::is_error_value(text) => problem.citing("failed_formula", text),
            AddressError::Prefix => problem.citing("prefix", text),
            AddressError::Length(length) => problem.citing("length", text).with("length", length),
            AddressError::Character(wrong) => {
                problem.citing("character", text).with("character", excerpt(&wrong.to_string()))
            }
            AddressError::Checksum => problem.citing("checksum", text),
        })
    })
}

/// What speaks against paying a valid address, as far as is known without a chain.
pub fn check_recipient(address: Address) -> Option<Problem> {
    match address {
        Address::STAKING_CONTRACT => Some(Problem::error(
            ProblemCode::StakingContract,
            "This is the staking contract, which takes no plain payments.",
        )),
        Address::BURN => Some(Problem::warning(
            ProblemCode::BurnAddress,
            "This is the burn address. Nobody can ever spend what is sent to it.",
        )),
        _ => None,
    }
}

fn unquote(text: &str) -> &str {
    text.trim_matches(['\'', '"', '`', '“', '”', '‘', '’', '<', '>'])
}

fn unwrap(text: &str) -> &str {
    let text = unquote(text);
    match text.split_at_checked(6) {
        Some((scheme, rest)) if scheme.eq_ignore_ascii_case("nimiq:") => rest,
        _ => text,
    }
}

/// Whether a cell begins as an address does, or is a link to one. It may still be mistyped.
pub(crate) fn is_address_like(text: &str) -> bool {
    matches!(text.as_bytes(), [b'N', b'Q', b'0'..=b'9', rest @ ..] if rest.len() >= 9)
        || text.len() >= 12
            && (begins_as_address(unwrap(text))
                || text.contains(':') && link::leads_to_address(unquote(text)))
}

fn begins_as_address(text: &str) -> bool {
    let mut chars = text.chars().filter(|&c| !Address::is_filler(c));
    matches!(chars.next(), Some('N' | 'n'))
        && matches!(chars.next(), Some('Q' | 'q'))
        && chars.take(2).any(|c| c.is_ascii_digit())
}

/// Whether a cell is an address and nothing else, give or take a few mistyped characters.
pub(crate) fn is_address_shaped(text: &str) -> bool {
    let mut chars = unwrap(text).chars().filter(|&c| !Address::is_filler(c));
    is_address_like(text) && chars.clone().count() <= LENGTH && chars.all(char::is_alphanumeric)
        || link::find(unquote(text)).is_some_and(|found| found.len() == unquote(text).len())
}

/// Whether a cell could be a badly damaged address, or one of another chain, rather than words.
pub(crate) fn is_code_like(text: &str) -> bool {
    let words = || text.split(Address::is_filler).filter(|word| !word.is_empty());
    let is_mixed =
        |word: &str| word.contains(|c: char| c.is_ascii_digit()) && word.contains(char::is_alphabetic);
    let fours = || words().filter(|word| word.chars().count() == 4);
    is_address_like(text)
        || words().any(|word| word.len() >= 24 && word.chars().all(char::is_alphanumeric) && is_mixed(word))
        || fours().count() >= 5 && fours().any(is_mixed)
}

/// The first stretch of `text` with the shape of an address, or the whole link that it is in.
pub(crate) fn find_address(text: &str) -> Option<Range<usize>> {
    if text.len() < LENGTH {
        return None;
    }
    match (find_bare(text), link::find(text)) {
        (Some(bare), Some(link)) if bare.start < link.start => Some(bare),
        (bare, link) => link.or(bare),
    }
}

fn find_bare(text: &str) -> Option<Range<usize>> {
    text.match_indices(['N', 'n']).find_map(|(start, _)| {
        if text[..start].ends_with(char::is_alphanumeric) || !begins_as_address(&text[start..]) {
            return None;
        }
        let chars = text[start..].char_indices().filter(|&(_, c)| !Address::is_filler(c));
        let (last, _) = chars.take_while(|(_, c)| c.is_ascii_alphanumeric()).nth(LENGTH - 1)?;
        let end = start + last + 1;
        (!text[end..].starts_with(char::is_alphanumeric)).then_some(start..end)
    })
}
