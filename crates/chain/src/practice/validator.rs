//! The practice chain's process: a history node that is also the only validator.

use std::{
    env,
    error::Error,
    fs, io,
    net::{Ipv4Addr, TcpListener},
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use futures::StreamExt;
use nimiq_blockchain_interface::AbstractBlockchain;
use nimiq_genesis::{NetworkId, NetworkInfo};
use nimiq_lib::{
    client::Client,
    config::config::{
        ClientConfig, ConsensusConfig, DatabaseConfigBuilder, FileStorageConfig, NetworkConfig,
        NetworkConfigBuilder, RpcServerConfig, SyncMode, ValidatorConfig,
    },
    extras::rpc_server::initialize_rpc_server,
};
use nimiq_primitives::policy::Policy;
use nimiq_serde::Serialize as _;
use nimiq_utils::Sensitive;
use serde::{Deserialize, Serialize};
use tokio::{net::TcpStream, task::JoinSet, time::sleep};

use super::{
    PracticeOptions,
    folder::{DESCRIPTION, Description, FORMAT, Folder, GENESIS, Running, peer_address},
    genesis, mirror,
};
use crate::process;

/// The most that the chain's database may grow to. It is reserved as address space.
pub const DATABASE_LIMIT: usize = if usize::BITS > 32 { (64u64 << 30) as usize } else { 1 << 30 };
/// Every client comes from the same address, of which Nimiq admits only 20 unless told otherwise.
pub const MAX_CLIENTS: usize = 200;

#[derive(Serialize, Deserialize)]
pub struct Orders {
    pub dir: String,
    pub options: PracticeOptions,
}

#[derive(Serialize, Deserialize)]
pub enum Outcome {
    Ready,
    /// Another validator has the folder.
    Taken,
    Failed(String),
}

pub fn run() -> Result<(), String> {
    let orders: Orders = process::first_message()?;
    start(&orders).map_err(|error| {
        let why = format!("{error} (in {})", orders.dir);
        process::tell(&Outcome::Failed(why.clone()));
        why
    })
}

fn start(orders: &Orders) -> Result<(), Box<dyn Error>> {
    let folder = Folder::new(Path::new(&orders.dir));
    if !orders.options.short_epochs {
        // Nimiq takes a genesis of one's own from the environment alone, and only for `DevAlbatross`.
        set_genesis_path(&folder.path().join(GENESIS));
    }
    #[cfg(windows)]
    choose_ascii_temp_folder();
    let _parent = process::messages::<()>();
    let Some(claim) = folder.claim()? else {
        process::tell(&Outcome::Taken);
        return Ok(());
    };
    // The lock must outlast the database, which is open until the process ends.
    std::mem::forget(claim);
    // On Windows, mdbx misreads any path that is not ASCII. So it is given one that begins here.
    env::set_current_dir(folder.path())?;
    let description = prepare(&folder, orders.options)?;
    let runtime = process::runtime()?;
    let result = runtime.block_on(validate(&folder, &description));
    runtime.shutdown_background();
    result
}

#[allow(unsafe_code)]
pub fn set_genesis_path(path: &Path) {
    // SAFETY: this runs first in `main`, before the process has a second thread.
    unsafe { env::set_var("NIMIQ_OVERRIDE_DEVNET_CONFIG", path) }
}

/// Nimiq makes the genesis block in a temporary mdbx database, which cannot lie in `C:\Users\José`.
#[cfg(windows)]
#[allow(unsafe_code)]
fn choose_ascii_temp_folder() {
    if let Some(shared) = env::var_os("ProgramData").filter(|_| !env::temp_dir().as_os_str().is_ascii()) {
        // SAFETY: on Windows, any thread may change the environment.
        unsafe { env::set_var("TMP", shared) }
    }
}

/// Makes the chain if the folder has none.
fn prepare(folder: &Folder, options: PracticeOptions) -> Result<Description, Box<dyn Error>> {
    folder.check(options, false)?;
    let mut description = match folder.description()? {
        Some(found) if options.mempool_limit.is_none() => return Ok(found),
        Some(found) => found,
        None => {
            let mut salt = [0; 32];
            getrandom::fill(&mut salt).map_err(|error| error.to_string())?;
            if !options.short_epochs {
                // Blocks are due a second apart from this time on, and the first should be due at once.
                let time = jiff::Timestamp::now().as_second() - 1;
                folder
                    .write(GENESIS, genesis::describe(&salt, time, &[genesis::Keys::lone()])?.as_bytes())?;
            }
            let id = hex::encode(&salt[..6]);
            Description { format: FORMAT, id, short_epochs: options.short_epochs, mempool_limit: None }
        }
    };
    description.mempool_limit = options.mempool_limit;
    folder.write(DESCRIPTION, &serde_json::to_vec_pretty(&description)?)?;
    Ok(description)
}

/// Holds the previous port if it is free, and otherwise any free one.
fn reserve_port(previous: Option<u16>) -> io::Result<(u16, TcpListener)> {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let listener = bind(previous.unwrap_or(0)).or_else(|_| bind(0))?;
    Ok((listener.local_addr()?.port(), listener))
}

async fn validate(folder: &Folder, description: &Description) -> Result<(), Box<dyn Error>> {
    let network_id =
        if description.short_epochs { NetworkId::UnitAlbatross } else { NetworkId::DevAlbatross };
    let info = NetworkInfo::from_network_id(network_id);
    let previous = folder.last_run();
    let (peer_port, peer_reservation) = reserve_port(previous.as_ref().map(|run| run.peer_port))?;
    let (rpc_port, rpc_reservation) = reserve_port(previous.as_ref().map(|run| run.rpc_port))?;

    let config = config(description, network_id, peer_port)?;
    let settings = config.network.clone();
    drop(peer_reservation);
    let mut client = Client::from_config(config).await?;
    let mut mirror_ports = Vec::new();
    for index in 0..if description.short_epochs { mirror::COUNT } else { 0 } {
        let port = reserve_port(previous.as_ref().and_then(|run| run.mirror_ports.get(index).copied()))?.0;
        mirror::start(&client.blockchain(), port, peer_port, &settings).await?;
        mirror_ports.push(port);
    }
    // Before the validator is taken, which takes the mempool's methods with it.
    let server = initialize_rpc_server(&client, rpc_config(rpc_port), client.wallet_store())?;
    let mut blocks = client.blockchain().read().notifier_as_stream();

    let mut parts = JoinSet::new();
    drop(rpc_reservation);
    parts.spawn(async move { server.run().await });
    parts.spawn(client.take_consensus().ok_or("the node has no consensus")?);
    parts.spawn(client.take_validator().ok_or("the node is no validator")?);

    let serve = async {
        while blocks.next().await.is_some() && !on_schedule(&client.blockchain().read()) {}
        drop(blocks);
        while TcpStream::connect((Ipv4Addr::LOCALHOST, rpc_port)).await.is_err() {
            sleep(Duration::from_millis(10)).await;
        }
        let mirrors_due = Instant::now() + Duration::from_secs(10);
        while client.network().peer_count() < mirror_ports.len() && Instant::now() < mirrors_due {
            sleep(Duration::from_millis(10)).await;
        }
        let _ready = folder.declare_ready(&Running {
            peer_port,
            rpc_port,
            mirror_ports,
            genesis_hash: info.genesis_hash().clone().into(),
            genesis_block: info.genesis_block().serialize_to_vec(),
            shape: None,
        })?;
        process::tell(&Outcome::Ready);
        std::future::pending().await
    };
    tokio::select! {
        biased;
        Some(end) = parts.join_next() => Err(match end {
            Ok(()) => "the validator stopped".into(),
            Err(error) => error.into(),
        }),
        failure = serve => failure,
    }
}

pub fn rpc_config(port: u16) -> RpcServerConfig {
    RpcServerConfig {
        bind_to: Some(Ipv4Addr::LOCALHOST.into()),
        port,
        cors_domains: None,
        allow_ips: None,
        allowed_methods: None,
        credentials: None,
    }
}

/// After a pause, the validator makes the rest of its batch at once. A client takes only 20 block
/// announcements in ten seconds and would fall behind, so none is let in until that is over.
fn on_schedule(chain: &impl AbstractBlockchain) -> bool {
    let start = chain.macro_head();
    let made = u64::from(chain.block_number() - start.block_number());
    made == 0 || start.timestamp() + (made + 2) * Policy::BLOCK_SEPARATION_TIME > chain.now()
}

fn config(
    description: &Description,
    network_id: NetworkId,
    port: u16,
) -> Result<ClientConfig, Box<dyn Error>> {
    let data = PathBuf::from(format!("node-{}", description.id));
    // Nimiq copies the keys into files, and would choke on one that a kill left half written.
    let keys = data.join("keys");
    if keys.exists() {
        fs::remove_dir_all(&keys)?;
    }
    if description.short_epochs {
        // With this empty database the node offers the time before its genesis too, of which there is
        // none. `@nimiq/core` looks a hash up only at such a peer.
        fs::create_dir_all(data.join(format!("{network_id}-pre-genesis").to_lowercase()))?;
    }
    let storage = FileStorageConfig {
        database_parent: data,
        signing_key: Some(Sensitive(genesis::SIGNING_KEY.into())),
        voting_key: Some(Sensitive(genesis::VOTING_KEY.into())),
        fee_key: Some(Sensitive(genesis::FAUCET_KEY.into())),
        ..FileStorageConfig::from_directory(keys)
    };
    let mut config = ClientConfig::builder()
        .network_id(network_id)
        .storage(storage)
        .database(DatabaseConfigBuilder::default().size(DATABASE_LIMIT).build()?)
        .consensus(ConsensusConfig {
            sync_mode: SyncMode::History,
            min_peers: 0,
            ..ConsensusConfig::default()
        })
        // With no seeds, no wish for peers and no DHT fallback, it dials nobody.
        .network(NetworkConfig {
            listen_addresses: vec![peer_address(port).parse()?],
            allow_loopback_addresses: true,
            desired_peer_count: 0,
            peer_count_per_ip_max: MAX_CLIENTS,
            peer_count_per_subnet_max: MAX_CLIENTS,
            ..NetworkConfigBuilder::default().build()?
        })
        .validator(ValidatorConfig {
            validator_address: nimiq_keys::Address::from_any_str(genesis::VALIDATOR)?,
            dht_fallback_url: None,
            automatic_reactivate: true,
        })
        .build()?;
    if let Some(limit) = description.mempool_limit {
        config.mempool.tx_per_sender_limit = limit;
    }
    Ok(config)
}
