//! Answering the Nimiq Hub's requests, from a file or from a web site.

mod http;
mod request;
mod server;

use purser_core::{Luna, Network, hub::RequestError};
pub use purser_core::{
    Meaning,
    hub::{Method, Request},
};
pub use request::{Answer, HubChoice, HubRequest, HubReview, HubTransaction};
use serde::{Deserialize, Serialize};
use serde_json::Value;
pub use server::{Host, HubServer};
use ts_rs::TS;

use crate::{Error, Event, Result, Wallet, pay::Warning, session::Session};

const SETTING: &str = "hubServer";

/// Whether, and where on loopback, the window answers web sites.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct HubSettings {
    pub enabled: bool,
    pub port: u16,
}

impl Default for HubSettings {
    fn default() -> HubSettings {
        HubSettings { enabled: false, port: 24_242 }
    }
}

impl Wallet {
    pub fn hub_settings(&self) -> Result<HubSettings> {
        Ok(self.home.profile.setting(SETTING)?.unwrap_or_default())
    }

    pub fn set_hub_settings(&self, settings: HubSettings) -> Result<()> {
        self.home.profile.set_setting(SETTING, &settings)?;
        self.home.events.emit(Event::Settings);
        Ok(())
    }
}

/// Reads a request's JSON. It needs no wallet.
pub fn read_request(method: &str, json: &[u8]) -> Result<Request> {
    let method = method.parse()?;
    let json = read_json(json).map_err(|error| RequestError::Invalid(format!("it is not JSON ({error})")))?;
    Ok(Request::read(method, &json)?)
}

impl From<RequestError> for Error {
    fn from(error: RequestError) -> Error {
        let code =
            if matches!(error, RequestError::Unsupported(_)) { "not_supported" } else { "invalid_request" };
        Error::refused(code, error)
    }
}

impl Session {
    /// The byte that this network's transactions carry, known without any chain.
    pub(crate) fn network_id(&self) -> u8 {
        let practice = || self.practice_dir().map(|dir| purser_chain::practice::network_id(&dir));
        self.network.id().or_else(practice).unwrap_or_default()
    }
}

pub(crate) fn read_json(bytes: &[u8]) -> serde_json::Result<Value> {
    serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes))
}

pub(crate) fn wrong_network(id: u8, wallet: Network) -> Error {
    let other = match Network::with_id(id) {
        Some(Network::Practice) if wallet == Network::Practice => {
            "the other kind of practice chain".to_owned()
        }
        Some(network) => format!("the {network} network"),
        None => format!("network {id}"),
    };
    Error::refused(
        "wrong_network",
        format!("The transaction is for {other}, and Purser is on the {wallet} network"),
    )
}

/// Whoever builds a transaction chooses its fee, and could hide a large sum in it.
pub(crate) fn fee_warning(fee: Luna) -> Option<Warning> {
    let text = format!("A fee of {fee} is very high. Most payments need none.");
    (fee.get() >= Luna::PER_NIM).then(|| Warning::new("high_fee", text))
}
