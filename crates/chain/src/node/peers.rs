//! Chooses peers, and asks them within their rate limits.

use std::{collections::HashMap, sync::Arc, time::Duration};

use nimiq_network_interface::{network::Network as _, peer_info::Services, request::Request};
use nimiq_network_libp2p::{Network, PeerId};
use parking_lot::Mutex;
use tokio::time::{Instant, sleep, sleep_until};

use crate::{
    ChainError,
    limit::{JITTER, Window},
};

/// How many peers get the same question before it counts as unanswered.
pub const TRIES: usize = 3;
pub const REDIAL: Duration = Duration::from_secs(5);

#[derive(Default)]
struct Record {
    /// By request type.
    windows: HashMap<u16, Window>,
    last_failure: Option<Instant>,
}

pub struct Peers {
    network: Arc<Network>,
    records: Mutex<HashMap<PeerId, Record>>,
    redials: Mutex<Window>,
}

impl Peers {
    pub fn new(network: Arc<Network>) -> Peers {
        Peers { network, records: Mutex::default(), redials: Mutex::new(Window::new(1, REDIAL)) }
    }

    pub fn addresses(&self) -> Vec<String> {
        let infos = self.network.get_peers().into_iter().filter_map(|peer| self.network.get_peer_info(peer));
        let mut addresses: Vec<_> = infos.map(|info| info.get_address().to_string()).collect();
        addresses.sort();
        addresses
    }

    /// The connected peers with these services, best first. The order is steady, so that the pages
    /// of one listing come from one peer: those that never failed, and of them those that also hold
    /// the history from before proof of stake.
    pub fn with(&self, services: Services) -> Vec<PeerId> {
        let provides = |peer, services| self.network.peer_provides_services(peer, services);
        let mut peers = self.network.get_peers();
        peers.retain(|&peer| provides(peer, services));
        let mut records = self.records.lock();
        // A peer remembers our count over a reconnection, so records are dropped only in bulk.
        if records.len() > 256 {
            records.retain(|&peer, _| self.network.has_peer(peer));
        }
        peers.sort_by_cached_key(|&peer| {
            let failed = records.get(&peer).and_then(|record| record.last_failure);
            (failed, !provides(peer, Services::PRE_GENESIS_TRANSACTIONS), peer)
        });
        peers
    }

    /// The peers to try in turn. If none is connected, a known one is dialled.
    pub async fn candidates(&self, services: Services) -> Result<Vec<PeerId>, ChainError> {
        if self.with(services).is_empty() {
            self.redial().await;
        }
        if self.with(services).is_empty() && self.network.get_peers_by_services(services, 1).await.is_ok() {
            let connected_by = Instant::now() + Duration::from_secs(5);
            while self.with(services).is_empty() && Instant::now() < connected_by {
                sleep(Duration::from_millis(100)).await;
            }
        }
        let peers = self.with(services);
        if peers.is_empty() {
            return Err(ChainError::NoAnswer("none of the connected peers keeps this data".into()));
        }
        Ok(peers)
    }

    /// Has Nimiq try again the peers that were down, which by itself it does only after minutes.
    pub async fn redial(&self) {
        if self.redials.lock().take(0).is_ok() {
            self.network.start_connecting().await;
        }
    }

    /// Puts the same question to one peer after another, until one answers it.
    pub async fn first_answer<T, F>(
        &self,
        peers: Vec<PeerId>,
        ask: impl Fn(PeerId) -> F,
    ) -> Result<T, ChainError>
    where
        F: Future<Output = Result<T, String>>,
    {
        let mut why = String::new();
        for peer in peers.into_iter().take(TRIES) {
            match ask(peer).await {
                Ok(answer) => return Ok(answer),
                Err(error) => why = error,
            }
            self.demote(peer);
        }
        Err(ChainError::NoAnswer(why))
    }

    pub fn demote(&self, peer: PeerId) {
        self.records.lock().entry(peer).or_default().last_failure = Some(Instant::now());
    }

    /// Moves peers that have no room for this type of request to the back. Of a large read, which
    /// leaves some `spare`, the sound peers get a part each in turn, so that no one link carries all.
    pub fn sort_by_room<R: Request>(&self, peers: &mut [PeerId], spare: usize) {
        let records = self.records.lock();
        peers.sort_by_cached_key(|peer| {
            let record = records.get(peer);
            let window = record.and_then(|record| record.windows.get(&R::TYPE_ID));
            let turn = window.and_then(Window::last_use).filter(|_| spare > 0);
            (window.and_then(|window| window.busy_until(spare)), record.and_then(|it| it.last_failure), turn)
        });
    }

    /// Waits for room in the peer's limit for this type of request, and sends it.
    pub async fn request<R: Request>(&self, peer: PeerId, request: R) -> Result<R::Response, String> {
        self.request_sparing(peer, request, 0).await
    }

    /// The same, leaving `spare` requests of the limit to more urgent callers.
    pub async fn request_sparing<R: Request>(
        &self,
        peer: PeerId,
        request: R,
        spare: usize,
    ) -> Result<R::Response, String> {
        while let Err(free) = self.take::<R>(peer, spare) {
            sleep_until(free).await;
        }
        self.network.request(request, peer).await.map_err(|error| error.to_string())
    }

    fn take<R: Request>(&self, peer: PeerId, spare: usize) -> Result<(), Instant> {
        let mut records = self.records.lock();
        let window = records.entry(peer).or_default().windows.entry(R::TYPE_ID);
        window.or_insert_with(|| Window::new(R::MAX_REQUESTS, R::TIME_WINDOW + JITTER)).take(spare)
    }
}
