//! Reviewing and answering a Hub request.

use parking_lot::Mutex;
use purser_wallet::{
    Address, Credential,
    hub::{Answer, HubRequest, HubReview},
};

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
    type Outcome = Answer;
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

/// A checkout waits for the network here.
pub fn hub_choose(app: &App, task: Task<Asked>, address: Option<Address>) -> Result<HubReview> {
    Ok(task.request.lock().choose(app.wallet(), address).clone())
}

pub fn hub_approve(app: &App, task: Task<Asked>, credential: Option<Credential>) -> Result<()> {
    let answer = task.request.lock().approve(app.wallet(), credential.as_ref())?;
    task.finish(answer);
    Ok(())
}
