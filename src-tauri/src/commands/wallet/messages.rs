//! Signing and verifying messages.

use purser_wallet::{
    Address,
    hub::{self, HubRequest},
    messages::{self, VerifiedMessage},
};
use serde_json::json;

use crate::{App, Result, commands::guard::hub::Asked};

/// Gives the message with its signature, as JSON to hand on.
pub fn sign_message(app: &App, signer: Address, message: String) -> Result<String> {
    let request = hub::read_request(
        "signMessage",
        json!({ "signer": signer, "message": message }).to_string().as_bytes(),
    )?;
    let (answer, _) = app.ask(Asked::new(HubRequest::new(app.wallet(), request, None)))?;
    let mut document = app.wallet().await_answer(answer, || true)?;
    document["message"] = message.into();
    Ok(format!("{document:#}"))
}

pub fn verify_message(_app: &App, document: String) -> Result<VerifiedMessage> {
    messages::verify(document.as_bytes(), None)
}
