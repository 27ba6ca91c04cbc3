//! Links that hold an address: requests, and the pages of explorers.

use std::ops::Range;

use purser_core::Address;

use super::find_bare;

const SCHEMES: [&str; 5] = ["https://", "http://", "nimiq:", "nim:", "web+nim:"];

pub fn is_link(text: &str) -> bool {
    SCHEMES
        .iter()
        .any(|scheme| text.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme)))
}

/// A link with the spaces of its address put back.
fn spaced(link: &str) -> String {
    link.replace("%20", " ").replace(['+', '-'], " ")
}

pub fn leads_to_address(text: &str) -> bool {
    is_link(text) && find_bare(&spaced(text)).is_some()
}

/// The first link in a line that leads to an address.
pub fn find(text: &str) -> Option<Range<usize>> {
    if !text.contains(':') {
        return None;
    }
    let ends = |c: char| c.is_whitespace() || ",;|\"`<>".contains(c);
    let mut end = 0;
    text.split_inclusive(ends).find_map(|part| {
        let (start, word) = (end, part.trim_end_matches(ends));
        end += part.len();
        leads_to_address(word).then_some(start..start + word.len())
    })
}

/// The one address that a link names, if it is no request. A failure is a message's case and a reason.
pub fn address_of_page(link: &str) -> Result<Address, (&'static str, String)> {
    let link = spaced(link);
    let found = find_bare(&link).ok_or_else(|| ("link_address", "the link has no address".to_owned()))?;
    let rest = link[found.end..].to_lowercase();
    if find_bare(&rest).is_some() {
        return Err(("link_addresses", "the link has several addresses".into()));
    }
    if rest.contains("amount") || rest.contains("value") || rest.contains(|c: char| c.is_ascii_digit()) {
        return Err((
            "link_amount",
            "the link may name an amount, in a form that Purser does not know".into(),
        ));
    }
    link[found].parse().map_err(|error: purser_core::AddressError| ("link_address", error.to_string()))
}
