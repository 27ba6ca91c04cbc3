//! Keeps peers subscribed to the watched addresses, as peers and addresses come and go.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
    time::Duration,
};

use futures::{FutureExt, StreamExt};
use nimiq_consensus::messages::{AddressSubscriptionOperation as Operation, RequestSubscribeToAddress};
use nimiq_network_interface::{
    network::{NetworkEvent, SubscribeEvents},
    peer_info::Services,
};
use nimiq_network_libp2p::PeerId;
use purser_core::Address;
use tokio::{
    sync::watch,
    time::{Instant, sleep},
};

use super::Node;
use crate::board::Watched;

const MAX_ADDRESSES: usize = 250;
/// One to spare and no more, since a peer serves only 50 subscribers.
const SERVING_PEERS: usize = 2;
const RETRY: Duration = Duration::from_secs(20);

#[derive(Default)]
struct Subscription {
    /// What the peer may hold: a request that timed out can still have arrived.
    held: HashSet<Address>,
    confirmed: bool,
    refused: Option<Instant>,
}

/// Tells `confirm` the number of the watched set for as long as some peer serves all of it.
pub async fn keep(
    node: Arc<Node>,
    mut events: SubscribeEvents<PeerId>,
    mut watched: watch::Receiver<Watched>,
    confirm: watch::Sender<Option<u64>>,
) {
    let mut peers = HashMap::<PeerId, Subscription>::new();
    let mut event = None;
    loop {
        // A peer forgets us when we part, even if we meet again at once.
        while let Some(event) = event.take().or_else(|| events.next().now_or_never().flatten()) {
            match event {
                Ok(NetworkEvent::PeerLeft(peer)) => drop(peers.remove(&peer)),
                Ok(_) => {}
                Err(_missed) => peers.values_mut().for_each(|subscription| subscription.confirmed = false),
            }
        }
        let Watched { number, addresses } = watched.borrow_and_update().clone();
        let wanted: HashSet<_> = addresses.iter().take(MAX_ADDRESSES).copied().collect();
        let serves = |subscription: &Subscription| subscription.confirmed && subscription.held == wanted;
        let serving = peers.values().filter(|subscription| serves(subscription)).count();
        confirm.send_replace((serving > 0 && addresses.len() <= MAX_ADDRESSES).then_some(number));

        let mut candidates = node.peers.with(Services::FULL_BLOCKS);
        candidates.retain(|peer| {
            peers.get(peer).is_none_or(|s| !serves(s) && s.refused.is_none_or(|when| when.elapsed() >= RETRY))
        });
        // Those that already hold a place for us come first.
        let next = candidates.into_iter().min_by_key(|peer| !peers.get(peer).is_some_and(|s| s.confirmed));
        if let Some(peer) = next.filter(|_| serving < SERVING_PEERS) {
            let subscription = peers.entry(peer).or_default();
            let result = renew(&node, peer, &mut subscription.held, &wanted).await;
            subscription.confirmed = result.is_ok();
            subscription.refused = result.is_err().then(Instant::now);
            continue;
        }
        tokio::select! {
            Some(next) = events.next() => event = Some(next),
            Ok(()) = watched.changed() => {}
            () = sleep(RETRY) => {}
        }
    }
}

async fn renew(
    node: &Node,
    peer: PeerId,
    held: &mut HashSet<Address>,
    wanted: &HashSet<Address>,
) -> Result<(), String> {
    let request = |operation, addresses: Vec<&Address>| {
        let addresses = addresses.into_iter().map(|&address| address.into()).collect();
        node.peers.request(peer, RequestSubscribeToAddress { operation, addresses })
    };
    if !held.is_subset(wanted) {
        // A refusal means that it held nothing of ours.
        let _ = request(Operation::Unsubscribe, held.difference(wanted).collect()).await?;
    }
    held.clone_from(wanted);
    if wanted.is_empty() {
        return Ok(());
    }
    request(Operation::Subscribe, wanted.iter().collect()).await?.map_err(|error| error.to_string())
}
