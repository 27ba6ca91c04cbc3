//! One node of the tests' network, which `tests/support/network.js` puts together.
//!
//! Its orders are one line of JSON on standard input, and it ends with that input. They name ports
//! and no hosts, so it listens and dials on this computer alone.

use std::{error::Error, fs, io, net::Ipv4Addr, num::NonZeroU8, path::PathBuf, time::Duration};

use futures::StreamExt;
use nimiq_consensus::{error::SubscribeToAddressesError, messages::RequestSubscribeToAddress};
use nimiq_genesis::{NetworkId, NetworkInfo};
use nimiq_lib::{
    client::Client,
    config::{
        config::{
            ClientConfig, ConsensusConfig, DatabaseConfigBuilder, FileStorageConfig, NetworkConfig,
            NetworkConfigBuilder, SyncMode, ValidatorConfig,
        },
        config_file::Seed,
    },
    extras::rpc_server::initialize_rpc_server,
};
use nimiq_network_interface::network::Network as _;
use nimiq_primitives::{coin::Coin, policy::Policy};
use nimiq_serde::Serialize as _;
use nimiq_utils::Sensitive;
use serde::Deserialize;
use serde_json::json;
use tokio::{task::JoinSet, time::sleep};

use super::{
    folder::{GENESIS, Shape, named_address, peer_address},
    genesis::{self, Keys},
    validator::{DATABASE_LIMIT, MAX_CLIENTS, rpc_config, set_genesis_path},
};
use crate::process;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Orders {
    dir: PathBuf,
    /// The genesis block's time in seconds, its salt, and how many validators it names.
    time: i64,
    #[serde(with = "hex")]
    salt: [u8; 32],
    validators: u8,
    shape: Shape,
    /// Which of those validators this is, if any.
    validator: Option<u8>,
    role: Role,
    port: u16,
    /// The port that it tells others to dial.
    public_port: u16,
    rpc_port: u16,
    seeds: Vec<u16>,
    /// Serves the validators' peer ids, since a DHT needs public addresses.
    directory_port: u16,
    /// The newest protocol version that it knows, and that it proposes when stake signals for it.
    version: Option<u16>,
    #[serde(default)]
    min_fee: u64,
    #[serde(default)]
    refuses_subscriptions: bool,
    /// Offers the time before the genesis block, of which there is none.
    #[serde(default)]
    early_history: bool,
    /// Takes the short-epoch chain's genesis and its one validator, so that `@nimiq/core` can join.
    #[serde(default)]
    built_in: bool,
}

impl Orders {
    fn network_id(&self) -> NetworkId {
        if self.built_in { NetworkId::UnitAlbatross } else { NetworkId::DevAlbatross }
    }
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Role {
    Indexed,
    History,
    Full,
}

pub fn run() -> Result<(), String> {
    start().map_err(|error| error.to_string())
}

fn start() -> Result<(), Box<dyn Error>> {
    let mut line = String::new();
    io::stdin().read_line(&mut line)?;
    let orders: Orders = serde_json::from_str(&line)?;
    if !orders.built_in {
        set_genesis_path(&orders.dir.join(GENESIS));
    }
    let _parent = process::messages::<()>();
    fs::create_dir_all(&orders.dir)?;
    let validators = if orders.built_in { vec![Keys::lone()] } else { make_genesis(&orders)? };
    let keys = orders.validator.and_then(|index| validators.get(usize::from(index)));
    let runtime = process::runtime()?;
    let result = runtime.block_on(serve(&orders, keys));
    runtime.shutdown_background();
    result
}

/// Returns its validators.
fn make_genesis(orders: &Orders) -> Result<Vec<Keys>, Box<dyn Error>> {
    let validators = (0..orders.validators).map(Keys::numbered).collect::<Result<Vec<_>, _>>()?;
    fs::write(orders.dir.join(GENESIS), genesis::describe(&orders.salt, orders.time, &validators)?)?;
    let usual = orders.shape.policy(genesis::FIRST_BLOCK);
    Policy::get_or_init(Policy {
        max_supported_version: orders.version.unwrap_or(usual.max_supported_version),
        ..usual
    });
    Ok(validators)
}

async fn serve(orders: &Orders, keys: Option<&Keys>) -> Result<(), Box<dyn Error>> {
    let mut client = Client::from_config(config(orders, keys)?).await?;
    let server = initialize_rpc_server(&client, rpc_config(orders.rpc_port), client.wallet_store())?;
    let mut parts = JoinSet::new();
    parts.spawn(async move { server.run().await });
    parts.spawn(client.take_consensus().ok_or("the node has no consensus")?);
    if let Some(validator) = client.take_validator() {
        parts.spawn(validator);
    } else {
        parts.spawn(client.take_mempool().ok_or("the node has no mempool")?.for_each(async |_| ()));
    }
    let network = client.network();
    parts.spawn(async move {
        // Nimiq tries a peer that was down again only after minutes.
        loop {
            sleep(Duration::from_secs(1)).await;
            network.start_connecting().await;
        }
    });
    if orders.refuses_subscriptions {
        let network = client.network();
        parts.spawn(async move {
            // The later receiver replaces Nimiq's own, which is in place by then.
            sleep(Duration::from_secs(1)).await;
            let mut requests = network.receive_requests::<RequestSubscribeToAddress>();
            while let Some((_, id, _)) = requests.next().await {
                let refusal = Err(SubscribeToAddressesError::TooManyPeers);
                let _ = network.respond::<RequestSubscribeToAddress>(id, refusal).await;
            }
        });
    }
    let info = NetworkInfo::from_network_id(orders.network_id());
    let ready = json!({
        "peerId": client.network().local_peer_id().to_string(),
        "genesisHash": info.genesis_hash().to_hex(),
        "genesisBlock": hex::encode(info.genesis_block().serialize_to_vec()),
        "address": keys.map(|keys| &keys.address),
        "key": keys.map(|keys| &keys.signing),
    });
    println!("{ready}");
    parts.join_next().await.transpose()?;
    Err("a part of the node stopped".into())
}

fn config(orders: &Orders, keys: Option<&Keys>) -> Result<ClientConfig, Box<dyn Error>> {
    let network_id = orders.network_id();
    if orders.early_history {
        fs::create_dir_all(orders.dir.join(format!("{network_id}-pre-genesis").to_lowercase()))?;
    }
    let storage = FileStorageConfig {
        signing_key: keys.map(|keys| Sensitive(keys.signing.clone())),
        voting_key: keys.map(|keys| Sensitive(keys.voting.clone())),
        fee_key: Some(Sensitive(genesis::FAUCET_KEY.into())),
        ..FileStorageConfig::from_directory(&orders.dir)
    };
    let seeds = orders.seeds.iter().map(|&port| named_address(port).parse().map(|address| Seed { address }));
    let mut builder = ClientConfig::builder();
    builder
        .network_id(network_id)
        .storage(storage)
        .database(DatabaseConfigBuilder::default().size(DATABASE_LIMIT).build()?)
        .consensus(ConsensusConfig {
            sync_mode: if orders.role == Role::Full { SyncMode::Full } else { SyncMode::History },
            index_history: orders.role == Role::Indexed,
            min_peers: usize::from(!orders.seeds.is_empty()),
            ..ConsensusConfig::default()
        })
        // Nimiq also tells others the address that it listens on, but nobody dials a loopback address
        // that it merely hears of. A name it does dial, so all connections go to the public port.
        .network(NetworkConfig {
            listen_addresses: vec![peer_address(orders.port).parse()?],
            advertised_addresses: Some(vec![named_address(orders.public_port).parse()?]),
            seeds: seeds.collect::<Result<_, _>>()?,
            desired_peer_count: orders.seeds.len(),
            peer_count_per_ip_max: MAX_CLIENTS,
            peer_count_per_subnet_max: MAX_CLIENTS,
            dht_quorum: Some(NonZeroU8::MIN),
            ..NetworkConfigBuilder::default().build()?
        });
    if let Some(keys) = keys {
        builder.validator(ValidatorConfig {
            validator_address: nimiq_keys::Address::from_any_str(&keys.address)?,
            dht_fallback_url: Some(
                format!("http://{}:{}", Ipv4Addr::LOCALHOST, orders.directory_port).parse()?,
            ),
            automatic_reactivate: true,
        });
    }
    let mut config = builder.build()?;
    config.mempool.filter_rules.tx_fee = Coin::try_from(orders.min_fee)?;
    Ok(config)
}
