//! Request links, in the two forms that Nimiq's wallets write.

use std::str::FromStr;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Address, AddressError, AmountError, Luna, MAX_MESSAGE_BYTES, Network};

const SCHEMES: [&str; 3] = ["nimiq", "nim", "web+nim"];
const WEB_MARK: &str = "#_request/";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'~');

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    #[error("this is not a Nimiq request link")]
    NotALink,
    #[error("the link's address is wrong: {0}")]
    Address(#[from] AddressError),
    #[error("the link's amount is wrong: {0}")]
    Amount(#[from] AmountError),
    #[error("the message has {0} bytes, and {MAX_MESSAGE_BYTES} is the limit")]
    LongMessage(usize),
    #[error("the link gives its {0} twice")]
    Repeated(&'static str),
    #[error("the link holds text that is not UTF-8")]
    Encoding,
}

/// What a link asks for. Whoever wrote the link chose all of it, the label too.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct RequestLink {
    pub address: Address,
    /// Null leaves the amount to the payer.
    pub luna: Option<Luna>,
    pub message: String,
    pub label: String,
}

impl RequestLink {
    pub fn new(address: Address, luna: Option<Luna>, message: &str) -> Result<RequestLink, LinkError> {
        if message.len() > MAX_MESSAGE_BYTES {
            return Err(LinkError::LongMessage(message.len()));
        }
        let luna = luna.filter(|&luna| luna > Luna::ZERO);
        Ok(RequestLink { address, luna, message: message.to_owned(), label: String::new() })
    }

    /// The `nimiq:` form, which opens an installed wallet.
    pub fn uri(&self) -> String {
        let fields = [("amount", &self.amount()), ("message", &self.message), ("label", &self.label)];
        let query: Vec<String> = fields
            .iter()
            .filter(|(_, value)| !value.is_empty())
            .map(|(name, value)| format!("{name}={}", utf8_percent_encode(value, ESCAPED)))
            .collect();
        let mark = if query.is_empty() { "" } else { "?" };
        format!("nimiq:{}{mark}{}", self.address.compact(), query.join("&"))
    }

    /// The form that opens Nimiq's web wallet, which the practice network lacks. It has no label.
    pub fn web(&self, network: Network) -> Option<String> {
        let host = match network {
            Network::Main => "wallet.nimiq.com",
            Network::Test => "wallet.nimiq-testnet.com",
            Network::Practice => return None,
        };
        let message = utf8_percent_encode(&self.message, ESCAPED);
        let path = format!("{}/{}/{message}", self.address.compact(), self.amount());
        Some(format!("https://{host}/{WEB_MARK}{}_", path.trim_end_matches('/')))
    }

    fn amount(&self) -> String {
        self.luna.map(Luna::to_nim).unwrap_or_default()
    }
}

impl FromStr for RequestLink {
    type Err = LinkError;

    fn from_str(text: &str) -> Result<RequestLink, LinkError> {
        let (scheme, rest) = text.trim().split_once(':').ok_or(LinkError::NotALink)?;
        match scheme.to_ascii_lowercase().as_str() {
            scheme if SCHEMES.contains(&scheme) => read_uri(rest),
            "https" | "http" => match (rest.split_once(WEB_MARK), rest.split_once("/nimiq:")) {
                (Some((_, path)), _) => read_web(path),
                (_, Some((_, uri))) => read_uri(uri),
                _ => Err(LinkError::NotALink),
            },
            _ => Err(LinkError::NotALink),
        }
    }
}

fn read_uri(text: &str) -> Result<RequestLink, LinkError> {
    let (address, query) = text.split_once('?').unwrap_or((text, ""));
    let field = |name: &'static str| {
        let pairs = query.split('&').filter_map(|pair| pair.split_once('='));
        let mut values = pairs.filter(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value);
        match (values.next(), values.next()) {
            (value, None) => decode(&value.unwrap_or_default().replace('+', " ")),
            _ => Err(LinkError::Repeated(name)),
        }
    };
    let link = assemble(address.trim_matches('/'), &field("amount")?, &field("message")?)?;
    Ok(RequestLink { label: field("label")?, ..link })
}

fn read_web(path: &str) -> Result<RequestLink, LinkError> {
    let mut parts = path.strip_suffix('_').unwrap_or(path).splitn(3, '/');
    let [address, amount, message] = [(); 3].map(|()| parts.next().unwrap_or_default());
    assemble(address, amount, &decode(message)?)
}

fn assemble(address: &str, amount: &str, message: &str) -> Result<RequestLink, LinkError> {
    let address = decode(address)?.replace(['-', '+'], "").parse()?;
    RequestLink::new(address, (!amount.is_empty()).then(|| Luna::parse_nim(amount)).transpose()?, message)
}

fn decode(text: &str) -> Result<String, LinkError> {
    percent_decode_str(text).decode_utf8().map(Into::into).map_err(|_| LinkError::Encoding)
}
