//! Asking to be paid.

use purser_core::{Address, Luna, RequestLink};
use serde::Serialize;
use ts_rs::TS;

use crate::{Error, Result, Wallet};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct PaymentRequest {
    pub address: Address,
    /// The `nimiq:` link, which is also what the QR code holds.
    pub link: String,
    /// The link to Nimiq's web wallet; null on the practice network.
    pub web_link: Option<String>,
}

impl Wallet {
    /// A request to pay `to`, which must be in the wallet, or else the usual sender. It needs no network.
    pub fn payment_request(
        &self,
        to: Option<Address>,
        luna: Option<Luna>,
        message: &str,
    ) -> Result<PaymentRequest> {
        let address = to.map_or_else(|| self.sender(None), |to| Ok(self.home.book()?.find(to)?.address))?;
        let link = RequestLink::new(address, luna, message)
            .map_err(|error| Error::refused("long_message", error))?;
        Ok(PaymentRequest { address, link: link.uri(), web_link: link.web(self.network()) })
    }
}
