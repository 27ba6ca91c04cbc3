//! Answering the Nimiq Hub's requests, from a file or from a web site.

mod answer;
mod http;
mod paying;
mod request;
mod review;
mod server;

pub use answer::Answer;
use purser_core::hub::RequestError;
pub use purser_core::{
    Meaning,
    hub::{Method, Request},
    staking::ValidatorAction,
};
pub use request::HubRequest;
pub use review::{HubCashlink, HubChoice, HubEarlier, HubReview, HubTransaction};
use serde::{Deserialize, Serialize};
pub use server::{Host, HubServer, Site};
use ts_rs::TS;

use crate::{Error, Event, Result, Wallet, base::files::read_json};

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
