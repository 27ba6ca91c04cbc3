//! Reviewing and answering a Hub request.

use parking_lot::Mutex;
use purser_wallet::{
    Address, Credential, Luna,
    cashlinks::Links,
    hub::{Answer, HubRequest, HubReview},
};

use super::cashlinks::filled_links;
use crate::{
    App, Result,
    guard::{GuardTask, Task},
};

pub struct Asked {
    request: Mutex<HubRequest>,
    pub is_from_site: bool,
}

impl GuardTask for Asked {
    const VIEW: &str = "request";
    /// With the link, if a Cashlink has been filled.
    type Outcome = (Answer, Option<Links>);
}

impl Asked {
    pub fn new(request: HubRequest) -> Asked {
        Asked { is_from_site: request.review().origin.is_some(), request: Mutex::new(request) }
    }
}

/// At once, before any address is chosen.
pub fn hub_review(_app: &App, task: Task<Asked>) -> Result<HubReview> {
    Ok(task.request.lock().review().clone())
}

/// A payment waits for the network here. `luna` counts only where the request leaves the amount open.
pub fn hub_choose(
    app: &App,
    task: Task<Asked>,
    address: Option<Address>,
    luna: Option<Luna>,
) -> Result<HubReview> {
    let mut request = task.request.lock();
    request.set_amount(luna);
    Ok(request.choose(app.wallet(), address).clone())
}

pub fn hub_approve(app: &App, task: Task<Asked>, credential: Option<Credential>) -> Result<()> {
    let mut request = task.request.lock();
    let answer = request.approve(app.wallet(), credential.as_ref())?;
    let links = match (&answer, &credential, &request.review().cashlink) {
        (Answer::Paying(batch), Some(credential), Some(_)) => filled_links(app, *batch, credential),
        _ => None,
    };
    drop(request);
    task.finish((answer, links));
    Ok(())
}
