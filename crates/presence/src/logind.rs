//! Linux: the signals of logind and of the desktop's screen saver. A forged one can only lock.

use std::{sync::Arc, thread};

use zbus::{
    Message,
    blocking::{Connection, MessageIterator, fdo::DBusProxy},
    zvariant::OwnedObjectPath,
};

const LOGIND: &str = "org.freedesktop.login1";
const MANAGER: &str = "org.freedesktop.login1.Manager";

/// A machine without one of the buses has no such signals, and still locks when idle.
pub(crate) fn watch(left: Arc<dyn Fn() + Send + Sync>) {
    let also = left.clone();
    thread::spawn(move || {
        let bus = Connection::system()?;
        let mut rules = vec![format!("type='signal',interface='{MANAGER}',member='PrepareForSleep'")];
        if let Ok(session) = own_session(&bus) {
            rules.push(format!("type='signal',path='{}',member='Lock'", session.as_str()));
        }
        listen(&bus, &rules, &*left)
    });
    // GNOME, KDE, Cinnamon, MATE and Xfce each have an interface of their own with this signal.
    thread::spawn(move || {
        listen(&Connection::session()?, &["type='signal',member='ActiveChanged'".into()], &*also)
    });
}

fn own_session(bus: &Connection) -> zbus::Result<OwnedObjectPath> {
    bus.call_method(Some(LOGIND), "/org/freedesktop/login1", Some(MANAGER), "GetSession", &"auto")?
        .body()
        .deserialize()
}

fn listen(bus: &Connection, rules: &[String], left: &dyn Fn()) -> zbus::Result<()> {
    let (messages, daemon) = (MessageIterator::from(bus), DBusProxy::new(bus)?);
    for rule in rules {
        daemon.add_match_rule(rule.as_str().try_into()?)?;
    }
    messages.map_while(Result::ok).filter(means_absence).for_each(|_| left());
    Ok(())
}

fn means_absence(message: &Message) -> bool {
    let header = message.header();
    let begins = || message.body().deserialize::<bool>().unwrap_or(false);
    match header.member().map(|member| member.as_str()) {
        Some("Lock") => true,
        Some("PrepareForSleep") => begins(),
        Some("ActiveChanged") => {
            header.interface().is_some_and(|name| name.ends_with(".ScreenSaver")) && begins()
        }
        _ => false,
    }
}
