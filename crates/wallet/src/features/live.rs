//! The background work of a wallet that stays open.

use std::{
    sync::mpsc,
    time::{Duration, Instant},
};

use purser_chain::ChainEvent;

use super::wallet::Stay;
use crate::{
    Event, balances,
    base::{Session, Watcher, connection::credentials::KEYRING},
    history::{self, SyncState},
};

/// Notifications can be missed, so balances are also read this often.
const REFRESH: Duration = Duration::from_secs(20);
const REFRESH_UNSUBSCRIBED: Duration = Duration::from_secs(3);
/// Each try to read a locked keyring asks the user.
const KEYRING_PAUSE: Duration = Duration::from_secs(120);
/// The least time between two readings, which share a request limit with the payer.
const PAUSE: Duration = Duration::from_millis(400);
const PAUSE_WHILE_PAYING: Duration = Duration::from_secs(2);

pub(super) fn start(stay: &Stay) {
    stay.road.go_live();
    for follow in [follow_balances, history::follow::run] {
        let Stay { road, history } = stay.clone();
        std::thread::spawn(move || follow(&road.session, &history));
    }
}

fn follow_balances(session: &Session, history: &SyncState) {
    let (signal, signals) = mpsc::channel();
    let from_wallet = signal.clone();
    let _chain = session.on_chain_event(move |event| {
        if *event != ChainEvent::Status {
            let _ = signal.send(());
        }
    });
    let _wallet = session.home.events.add(move |event| {
        if *event == Event::Accounts {
            let _ = from_wallet.send(());
        }
    });
    let mut due = Instant::now();
    let mut followed = None;
    while !session.is_closed() {
        let signalled = signals
            .recv_timeout(due.saturating_duration_since(Instant::now()).min(Duration::from_secs(1)))
            .is_ok();
        if !signalled && Instant::now() < due {
            continue;
        }
        signals.try_iter().for_each(drop);
        let refreshed = session.home.followed().and_then(|addresses| {
            // The command line may have changed them, and its events do not reach this process.
            if followed.replace(addresses.clone()).is_some_and(|before| before != addresses) {
                session.emit(Event::Accounts);
            }
            session.watch(Watcher::Accounts, addresses.clone());
            balances::refresh(session, &addresses)
        });
        let pause = match refreshed.inspect_err(|error| tracing::debug!(%error, "balances not refreshed")) {
            // A notification can come before the head that it speaks of, so one more reading follows.
            Ok(_) if !signalled && session.chain_status().subscribed => REFRESH,
            Err(error) if error.code == KEYRING => KEYRING_PAUSE,
            _ => REFRESH_UNSUBSCRIBED,
        };
        due = Instant::now() + pause;
        std::thread::sleep(if history.is_yielding() { PAUSE_WHILE_PAYING } else { PAUSE });
    }
}
