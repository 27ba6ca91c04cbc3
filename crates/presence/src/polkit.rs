//! Linux: polkit asks for the user's own login, by fingerprint where PAM is set up for it.

use std::collections::HashMap;

use zbus::blocking::connection;
use zbus_polkit::policykit1::{
    AuthorityProxyBlocking, AuthorizationResult, CheckAuthorizationFlags, Subject,
};

use crate::{Bound, Key, Presence, PresenceError, System, process::is_root, unavailable};

/// Declared in `packaging/linux/app.purser.Purser.policy`.
const ACTION: &str = "app.purser.Purser.unlock";
/// Never taken from the environment, through which anybody could supply a bus that says yes.
const SYSTEM_BUS: &str = "unix:path=/run/dbus/system_bus_socket";

pub(crate) struct Polkit;

fn ask(prompt: bool) -> Result<AuthorizationResult, PresenceError> {
    let bus = connection::Builder::address(SYSTEM_BUS)
        .and_then(connection::Builder::build)
        .map_err(|_| unavailable("this machine has no system bus"))?;
    let subject = Subject::new_for_owner(std::process::id(), None, None).map_err(unavailable)?;
    let flags = prompt.then_some(CheckAuthorizationFlags::AllowUserInteraction).into_iter().collect();
    AuthorityProxyBlocking::new(&bus)
        .and_then(|polkit| polkit.check_authorization(&subject, ACTION, &HashMap::new(), flags, ""))
        .map_err(|error| match error.to_string() {
            text if text.contains("is not registered") => {
                unavailable("Purser's polkit policy is not installed")
            }
            text if text.contains("ServiceUnknown") => unavailable("polkit is not running"),
            text => unavailable(text),
        })
}

impl Presence for Polkit {
    fn system(&self) -> System {
        System::Polkit
    }

    fn check(&self) -> Result<(), PresenceError> {
        if is_root() {
            return Err(PresenceError::Root);
        }
        match ask(false)? {
            AuthorizationResult { is_authorized: true, .. } => {
                Err(unavailable("a polkit rule on this machine says yes without asking"))
            }
            AuthorizationResult { is_challenge: false, .. } => {
                Err(unavailable("polkit asks only at the machine's own, active session"))
            }
            _ => Ok(()),
        }
    }

    fn bind(&self, _name: &str) -> Result<Option<Bound>, PresenceError> {
        self.confirm().map(|()| None)
    }

    fn release(&self, _name: &str, _challenge: &[u8]) -> Result<Key, PresenceError> {
        Err(PresenceError::Invalidated)
    }

    fn unbind(&self, _name: &str) {}

    fn confirm(&self) -> Result<(), PresenceError> {
        self.check()?;
        match ask(true)? {
            AuthorizationResult { is_authorized: true, .. } => Ok(()),
            answer if answer.details.contains_key("polkit.dismissed") => Err(PresenceError::Cancelled),
            AuthorizationResult { is_challenge: true, .. } => Err(unavailable("no polkit agent is running")),
            _ => Err(PresenceError::Refused),
        }
    }
}
