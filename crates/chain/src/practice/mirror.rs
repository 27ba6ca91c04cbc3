//! Further peers for the short-epoch chain, so that `@nimiq/core` can join it.
//!
//! That client insists on three peers. A mirror is one more identity on one more port, answering from
//! the validator's own blockchain. It stores nothing and relays no gossip, so it costs nothing.

use std::{error::Error, num::NonZeroU8, sync::Arc, time::SystemTime};

use nimiq_blockchain_interface::AbstractBlockchain;
use nimiq_blockchain_proxy::BlockchainProxy;
use nimiq_consensus::messages::{
    RequestBlock, RequestHead, RequestMacroChain, RequestMissingBlocks, RequestTrieProof,
};
use nimiq_lib::config::config::NetworkConfig;
use nimiq_network_interface::{
    network::Network as _,
    peer_info::Services,
    request::{Handle, request_handler},
};
use nimiq_network_libp2p::{Config, Keypair, Network, discovery::peer_contacts::PeerContact};

use super::folder::{named_address, peer_address};
use crate::node::seeds_only;

pub const COUNT: usize = 2;

/// Listens on `port`, and dials the validator, from which clients then learn of it.
pub async fn start(
    chain: &BlockchainProxy,
    port: u16,
    validator_port: u16,
    settings: &NetworkConfig,
) -> Result<(), Box<dyn Error>> {
    let BlockchainProxy::Full(full) = chain else { return Err("a mirror needs a full node".into()) };
    let keypair = Keypair::generate_ed25519();
    // `@nimiq/core` dials no loopback address that it merely hears of, but it does dial a name.
    let advertised = named_address(port).parse()?;
    // A validator passes on the addresses of history nodes and of validators, and of nobody else.
    let services = Services::ACCOUNTS_PROOF | Services::VALIDATOR;
    let now = SystemTime::UNIX_EPOCH.elapsed()?.as_secs();
    let contact = PeerContact::new([advertised], keypair.public(), services, now)?;
    let genesis_hash = chain.read().get_genesis_hash();
    let config = Config::new(
        keypair,
        contact,
        vec![peer_address(validator_port).parse()?],
        genesis_hash,
        false,
        Services::HISTORY,
        None,
        1,
        settings.peer_count_max,
        settings.peer_count_per_ip_max,
        settings.peer_count_per_subnet_max,
        false,
        1,
        false,
        NonZeroU8::MIN,
        settings.network_buffer_size,
    );
    let network = Arc::new(Network::new(seeds_only(config), nimiq_dht::Verifier::new(chain.clone())).await);
    answer::<RequestHead, _>(&network, chain);
    answer::<RequestBlock, _>(&network, chain);
    answer::<RequestMissingBlocks, _>(&network, chain);
    answer::<RequestMacroChain, _>(&network, chain);
    answer::<RequestTrieProof, _>(&network, full);
    network.listen_on(vec![peer_address(port).parse()?]).await?;
    network.start_connecting().await;
    Ok(())
}

fn answer<R: Handle<Network, S>, S: Clone + Send + Sync + 'static>(network: &Arc<Network>, source: &S) {
    tokio::spawn(request_handler(network, network.receive_requests::<R>(), source));
}
