//! The connection to the network, started when it is first needed.

pub(crate) mod credentials;
pub(crate) mod obstacles;
pub(crate) mod settings;
mod start;

use std::{
    sync::{Arc, mpsc},
    time::{Duration, Instant},
};

use parking_lot::{Mutex, RwLock};
use purser_chain::{Cause, Chain, ChainStatus, practice::PracticeOptions};
use purser_core::{ChainParams, Head, Network};

use super::{Error, Event, Result, Session};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(45);

#[derive(Default)]
pub(super) struct Connection {
    chain: RwLock<Option<Arc<dyn Chain>>>,
    /// Held while connecting. It keeps the reason why the last try failed.
    connecting: Mutex<Option<Error>>,
    obstacles: Mutex<obstacles::Obstacles>,
}

/// A connection that was in consensus a moment ago.
pub(crate) struct Online {
    pub chain: Arc<dyn Chain>,
    pub head: Head,
    pub params: ChainParams,
}

impl Connection {
    pub fn started(&self) -> Option<Arc<dyn Chain>> {
        self.chain.read().clone()
    }

    pub fn close(&self) {
        let _connecting = self.connecting.lock();
        let chain = self.chain.write().take();
        drop(chain);
    }
}

impl Session {
    /// The connection, started if need be. It may not be in consensus.
    pub fn chain(&self) -> Result<Arc<dyn Chain>> {
        let mut failure = self.connection.connecting.lock();
        self.ensure_open()?;
        let chain = self.connect();
        if chain.as_ref().err() != failure.as_ref() {
            *failure = chain.as_ref().err().cloned();
            drop(failure);
            self.emit(Event::Status);
        }
        chain
    }

    fn connect(&self) -> Result<Arc<dyn Chain>> {
        if let Some(model) = self.model() {
            return Ok(self.connection.chain.write().insert(model.clone()).clone());
        }
        let existing = self.connection.started();
        // The process that ran the practice chain may have ended, and then it is this one's turn.
        if self.network == Network::Practice
            && existing.as_ref().is_none_or(|chain| !chain.status().consensus)
        {
            self.practice(PracticeOptions::default())?;
        }
        if let Some(chain) = existing {
            return Ok(chain);
        }
        let chain = start::start(self, self.subscriptions.relay(self.home.events.clone()))?;
        *self.connection.chain.write() = Some(chain.clone());
        self.subscriptions.tell(&*chain);
        Ok(chain)
    }

    /// Never waits and never connects.
    pub fn chain_status(&self) -> ChainStatus {
        let mut status = self.connection.started().map(|chain| chain.status()).unwrap_or_default();
        let failure = self.connection.connecting.try_lock().and_then(|failure| failure.clone());
        status.problem = status.problem.or(failure.map(|error| error.message));
        status
    }

    /// Connects, and waits for consensus: a bounded time, which begins anew while a sync advances.
    pub fn online(&self) -> Result<Online> {
        let (signal, signals) = mpsc::channel();
        let _listening = self.on_chain_event(move |_| {
            let _ = signal.send(());
        });
        let timeout = self.home.options.connect_timeout.unwrap_or(CONNECT_TIMEOUT);
        let (mut since, mut reached) = (Instant::now(), None);
        loop {
            let chain = self.chain()?;
            let status = chain.status();
            if let (true, Some(head), Some(params)) = (status.consensus, status.head, status.params) {
                return Ok(Online { chain, head, params });
            }
            if let Some(syncing) = status.syncing.filter(|syncing| Some(syncing.height) > reached) {
                (since, reached) = (Instant::now(), Some(syncing.height));
                self.emit(Event::Syncing { percent: syncing.percent });
            }
            if since.elapsed() >= timeout || status.cause == Some(Cause::UpdateNeeded) {
                let error = self.offline_error(&status).unwrap_or_else(|| {
                    self.unreachable(&format!(
                        "no consensus with its peers after {} seconds",
                        timeout.as_secs()
                    ))
                });
                return Err(error.and(match status.cause {
                    Some(_) => "Nothing new was signed.",
                    None => "Nothing new was signed. Check the connection and try again.",
                }));
            }
            let _ = signals.recv_timeout(Duration::from_millis(500));
        }
    }

    /// Why there is no consensus, when that is known.
    fn offline_error(&self, status: &ChainStatus) -> Option<Error> {
        match status.cause {
            Some(cause @ Cause::ClockSlow { seconds }) => {
                Some(Error::failed("clock_slow", cause).with("seconds", seconds).and("Set the clock right."))
            }
            Some(cause @ Cause::UpdateNeeded) => {
                Some(Error::failed("update_needed", cause).and("Update Purser."))
            }
            None => status.problem.as_deref().map(|problem| self.unreachable(problem)),
        }
    }

    fn unreachable(&self, why: &str) -> Error {
        Error::failed("network_unreachable", format!("The {} network cannot be reached: {why}", self.network))
    }

    /// A name that differs for each network, and for each practice chain.
    pub fn chain_name(&self) -> Result<String> {
        Ok(self.ledger()?.path().file_stem().unwrap_or_default().to_string_lossy().into_owned())
    }
}
