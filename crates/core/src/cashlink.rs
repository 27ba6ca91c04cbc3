//! Cashlinks: a key, an amount and a greeting in a link, as the Nimiq Hub writes them.

use base64::{
    Engine as _,
    alphabet::URL_SAFE,
    engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig},
};
use zeroize::Zeroizing;

use crate::{Luna, Network};

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &URL_SAFE,
    GeneralPurposeConfig::new()
        .with_encode_padding(false)
        .with_decode_padding_mode(DecodePaddingMode::RequireNone),
);
/// Some chat programs cut longer words, so the Hub breaks them with a `~`.
const LONGEST_WORD: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CashlinkError {
    #[error("this is not a Cashlink, or only a part of one")]
    Malformed,
    #[error("a Cashlink's message has {0} bytes, and 255 is the limit")]
    LongMessage(usize),
}

/// Whoever has it can take its funds. So it has no `Debug`, and no error repeats it.
pub struct Cashlink {
    pub key: Zeroizing<[u8; 32]>,
    /// What its maker says it holds. Only the chain knows.
    pub value: Luna,
    pub message: String,
    pub theme: u8,
}

impl Cashlink {
    /// The data of the transaction that fills a Cashlink.
    pub const FUNDING: [u8; 5] = [0x00, 0x82, 0x80, 0x92, 0x87];
    /// The data of the transaction that empties one.
    pub const CLAIMING: [u8; 5] = [0x00, 0x8b, 0x88, 0x8d, 0x8a];

    /// Reads a whole link, or the part after its `#`.
    pub fn parse(link: &str) -> Result<Cashlink, CashlinkError> {
        let code = link.rsplit('#').next().unwrap_or_default();
        let kept = code.chars().filter(|&c| !c.is_whitespace() && !matches!(c, '~' | '=' | '.'));
        let code = Zeroizing::new(kept.collect::<String>());
        let bytes = Zeroizing::new(BASE64.decode(&*code).map_err(|_| CashlinkError::Malformed)?);
        read(&bytes).ok_or(CashlinkError::Malformed)
    }

    pub fn check_message(message: &str) -> Result<u8, CashlinkError> {
        u8::try_from(message.len()).map_err(|_| CashlinkError::LongMessage(message.len()))
    }

    /// A practice link leads nowhere, so that nobody takes it for money.
    pub fn link(&self, network: Network) -> Result<Zeroizing<String>, CashlinkError> {
        let mut bytes = Zeroizing::new(Vec::with_capacity(42 + self.message.len()));
        bytes.extend(*self.key);
        bytes.extend(self.value.get().to_be_bytes());
        if !self.message.is_empty() || self.theme != 0 {
            bytes.push(Cashlink::check_message(&self.message)?);
            bytes.extend(self.message.bytes());
            bytes.extend((self.theme != 0).then_some(self.theme));
        }
        let host = match network {
            Network::Main => "hub.nimiq.com",
            Network::Test => "hub.nimiq-testnet.com",
            Network::Practice => "practice.invalid",
        };
        let code = Zeroizing::new(BASE64.encode(&*bytes));
        let (first, rest) = code.split_at(code.len().min(LONGEST_WORD));
        let gap = if rest.is_empty() { "" } else { "~" };
        Ok(Zeroizing::new(["https://", host, "/cashlink/#", first, gap, rest].concat()))
    }
}

fn read(bytes: &[u8]) -> Option<Cashlink> {
    let (key, rest) = bytes.split_first_chunk::<32>()?;
    let (value, rest) = rest.split_first_chunk::<8>()?;
    let (message, rest) = match rest.split_first() {
        Some((&length, rest)) => rest.split_at_checked(length.into())?,
        None => (rest, rest),
    };
    (rest.len() <= 1).then_some(())?;
    Some(Cashlink {
        key: Zeroizing::new(*key),
        value: Luna::new(u64::from_be_bytes(*value)).ok()?,
        message: String::from_utf8_lossy(message).into_owned(),
        theme: rest.first().copied().unwrap_or(0),
    })
}
