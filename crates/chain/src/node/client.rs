//! Puts Nimiq's light client together, as `nimiq-lib` does.
//!
//! `nimiq-lib`'s `Client` opens a database even for a light client, in a temporary folder that a
//! killed process leaves behind. Built from the same parts without it, the client writes nothing.

use std::{future::poll_fn, num::NonZeroU8, sync::Arc, time::SystemTime};

use futures::{FutureExt, StreamExt};
use nimiq_block::Block;
use nimiq_blockchain_proxy::BlockchainProxy;
use nimiq_consensus::{
    BlsCache, Consensus, ConsensusProxy,
    messages::BlockHeaderTopic,
    sync::{
        light::LightMacroSync,
        live::{BlockLiveSync, block_queue::BlockQueue, queue::QueueConfig},
        syncer::Syncer,
        syncer_proxy::SyncerProxy,
    },
};
use nimiq_genesis::{NetworkId, NetworkInfo, networks::HardcodedElection};
use nimiq_lib::{
    client::generate_service_flags,
    config::config::{NetworkConfigBuilder, SyncMode as NimiqSync},
};
use nimiq_light_blockchain::LightBlockchain;
use nimiq_network_interface::{
    Multiaddr,
    network::{Network as _, PubsubId as _},
};
use nimiq_network_libp2p::{
    Config, Keypair, Network,
    discovery::peer_contacts::PeerContact,
    libp2p::{StreamProtocol, kad},
};
use nimiq_primitives::policy::Policy;
use nimiq_serde::Deserialize;
use parking_lot::{Mutex, RwLock};
use purser_core::{ChainParams, Luna};

use super::survey::{self, Survey};
use crate::{
    SyncMode,
    light::wire::{Genesis, Start},
};

/// Returns a client that dials once `start_connecting` is called on its network.
pub async fn start(start: &Start, survey: &Survey) -> Result<(ConsensusProxy<Network>, ChainParams), String> {
    let genesis = genesis_block(&start.genesis)?;
    let network_id = genesis.network();
    Policy::get_or_init(match start.genesis {
        Genesis::Practice { shape: Some(shape), .. } => shape.policy(genesis.block_number()),
        _ => {
            Policy { genesis_block_number: genesis.block_number(), ..Policy::default_for_network(network_id) }
        }
    });
    let params = ChainParams {
        network_id: network_id as u8,
        genesis_hash: genesis.hash().into(),
        genesis_block: genesis.block_number(),
        blocks_per_batch: Policy::blocks_per_batch(),
        blocks_per_epoch: Policy::blocks_per_epoch(),
        validity_blocks: Policy::transaction_validity_window_blocks(),
        minimum_stake: Luna::new(Policy::MINIMUM_STAKE).map_err(|error| error.to_string())?,
    };

    let chain =
        BlockchainProxy::from(&Arc::new(RwLock::new(LightBlockchain::with_genesis(network_id, genesis))));
    let config = network_config(start, &params).map_err(|error| error.to_string())?;
    let network = Arc::new(Network::new(config, nimiq_dht::Verifier::new(chain.clone())).await);
    let syncer = syncer(&chain, &network, survey, checkpoint(start)).await?;
    let mut consensus = Consensus::new(chain, network, syncer, start.min_peers, Arc::default());
    let proxy = consensus.proxy();

    let lone_peer = start.min_peers == 1;
    let mut first_time = true;
    tokio::spawn(poll_fn(move |context| {
        let poll = consensus.poll_unpin(context);
        // When a peer's head is the very next block, Nimiq takes it for an announcement and waits five
        // seconds before it asks again. With one peer to agree with, having its head is agreement.
        first_time &= !consensus.is_established();
        if lone_peer
            && first_time
            && consensus.num_agents() == 1
            && consensus.sync.accepted_block_announcements() > 0
        {
            consensus.force_established();
        }
        poll
    }));
    Ok((proxy, params))
}

/// Nimiq's light sync, put together as it does itself, but shown no peer until the survey has an anchor.
async fn syncer(
    chain: &BlockchainProxy,
    network: &Arc<Network>,
    survey: &Survey,
    checkpoint: Option<HardcodedElection>,
) -> Result<SyncerProxy<Network>, String> {
    let (events, mut findings, survey) = (network.subscribe_events(), survey.subscribe(), survey.clone());
    let events = async move {
        let _ = findings.wait_for(|found| found.anchored).await;
        events
    };
    let headers = network.subscribe::<BlockHeaderTopic>().await.map_err(|error| error.to_string())?;
    let blocks = headers.map(move |(header, id)| {
        let block = Block::from(header);
        survey::announced(&survey, &block, id.propagation_source());
        (block, id)
    });
    let config = QueueConfig { include_body: false, ..QueueConfig::default() };
    let queue =
        BlockQueue::with_gossipsub_block_stream(chain.clone(), network.clone(), blocks.boxed(), config);
    let keys = Arc::new(Mutex::new(BlsCache::default()));
    let live = BlockLiveSync::with_queue(chain.clone(), network.clone(), queue, keys);
    let macros =
        LightMacroSync::new(chain.clone(), network.clone(), events.flatten_stream().boxed(), 0, checkpoint);
    Ok(SyncerProxy::Light(Syncer::new(chain.clone(), network.clone(), live, macros)))
}

/// The election block at which a light sync begins, if not at the genesis block.
fn checkpoint(start: &Start) -> Option<HardcodedElection> {
    let built_in = match start.genesis {
        Genesis::Main if start.fallback => {
            NetworkInfo::from_network_id(NetworkId::MainAlbatross).checkpoint()
        }
        _ => None,
    };
    let verified = start
        .verified
        .map(|election| HardcodedElection { block_number: election.height, hash: election.hash.into() });
    let all = built_in.into_iter().chain(verified);
    all.filter(|known| Policy::is_election_block_at(known.block_number))
        .max_by_key(|known| known.block_number)
}

fn genesis_block(genesis: &Genesis) -> Result<Block, String> {
    Ok(match genesis {
        Genesis::Main => NetworkInfo::from_network_id(NetworkId::MainAlbatross).genesis_block(),
        Genesis::Test => NetworkInfo::from_network_id(NetworkId::TestAlbatross).genesis_block(),
        Genesis::Practice { hash, block, .. } => {
            let mut block = Block::deserialize_all(block)
                .ok()
                .filter(|block| matches!(block.network(), NetworkId::DevAlbatross | NetworkId::UnitAlbatross))
                .ok_or("the practice chain's genesis block is damaged")?;
            // Hashing an election block is slow.
            block.populate_cached_hash((*hash).into());
            block
        }
    })
}

fn network_config(start: &Start, params: &ChainParams) -> Result<Config, Box<dyn std::error::Error>> {
    let practice = start.is_lone();
    let seeds = start.seeds.iter().map(|seed| seed.parse()).collect::<Result<Vec<Multiaddr>, _>>()?;
    let (provided, required) = generate_service_flags(
        match start.sync {
            SyncMode::Pico => NimiqSync::Pico,
            SyncMode::Light => NimiqSync::Light,
        },
        false,
    );
    // A new identity each time, and no address: nobody can dial us, or ask us to dial for AutoNAT.
    let keypair = Keypair::generate_ed25519();
    let contact =
        PeerContact::new([], keypair.public(), provided, SystemTime::UNIX_EPOCH.elapsed()?.as_secs())?;
    let usual = NetworkConfigBuilder::default().build()?;
    let config = Config::new(
        keypair,
        contact,
        seeds,
        params.genesis_hash.into(),
        false,
        required,
        None,
        if practice { 1 } else { usual.desired_peer_count },
        usual.peer_count_max,
        usual.peer_count_per_ip_max,
        usual.peer_count_per_subnet_max,
        false,
        usual.num_initial_connections,
        practice,
        NonZeroU8::MIN.saturating_add(2),
        usual.network_buffer_size,
    );
    Ok(if practice { seeds_only(config) } else { config })
}

/// Keeps a node from hearing of, and so from dialling, any address but its seeds.
pub fn seeds_only(mut config: Config) -> Config {
    config.discovery.update_limit = 0;
    // A peer's periodic update names the peer itself, which is over that limit and ends the connection.
    // An hour, in place of a minute, is the longest pause that a peer grants.
    config.discovery.update_interval = std::time::Duration::from_secs(3_600);
    // The DHT cannot be turned off, but under a protocol name of its own it finds nobody.
    let name = StreamProtocol::try_from_owned(format!("/purser/{}", config.keypair.public().to_peer_id()));
    config.kademlia = kad::Config::new(name.unwrap_or(StreamProtocol::new("/purser")));
    config
}
