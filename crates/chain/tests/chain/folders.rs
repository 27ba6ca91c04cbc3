//! The life of a practice chain with mainnet's parameters.

use std::{
    io::{BufRead, BufReader, Read},
    net::TcpListener,
    path::Path,
    process::{Command, Stdio},
    thread,
};

use purser_chain::{
    ChainError,
    practice::{PracticeChain, PracticeOptions, identity},
};
use purser_core::{Address, Luna};
use tempfile::TempDir;

use crate::support::{Client, Kind, new_address, new_key, nim, wait_for, wait_until};

pub const HOST: &str = "host";

fn refusal<T>(result: Result<T, ChainError>) -> String {
    result.err().expect("a refusal").to_string()
}

pub fn shared_and_restarted() {
    let parent = TempDir::new().unwrap();
    let dir = &parent.path().join("practice ü");
    assert_eq!(identity(dir), None);
    let clients = [Kind::Pico, Kind::Own].map(|kind| Client::start(kind, dir, String::new()));
    for client in &clients {
        assert_eq!(wait_for("a problem", || client.status().problem), "the practice chain is not running");
        assert!(matches!(client.validators(), Err(ChainError::Unreachable(_))));
    }

    // Of two that start at once, one runs the chain.
    let limited = PracticeOptions { short_epochs: false, mempool_limit: Some(50) };
    let mut chains = thread::scope(|scope| {
        [(); 2]
            .map(|()| scope.spawn(|| PracticeChain::open(dir, limited).unwrap()))
            .map(|t| t.join().unwrap())
    });
    chains.sort_by_key(PracticeChain::is_owner);
    let [guest, owner] = chains;
    assert!(owner.is_owner() && !guest.is_owner());
    let (id, endpoints) = (identity(dir).unwrap(), owner.endpoints());
    assert_eq!(guest.endpoints(), endpoints);
    let open = |short_epochs, mempool_limit| {
        PracticeChain::open(dir, PracticeOptions { short_epochs, mempool_limit })
    };
    assert!(refusal(open(true, None)).contains("has normal epochs"));
    assert!(refusal(open(false, Some(9))).contains("another mempool limit"));

    let clients = clients.map(Client::connected);
    let params = clients[0].status().params.unwrap();
    assert_eq!(
        (params.blocks_per_batch, params.blocks_per_epoch, params.validity_blocks),
        (60, 43_200, 7_200)
    );
    assert_eq!(clients[1].status().params, Some(params));

    // Equal requests at the same moment each pay.
    let (key, address) = new_key();
    thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| guest.fund(address, nim(1_000_000_000)).unwrap());
        }
    });
    assert_eq!(clients[0].balance(address), nim(3_000_000_000));
    assert!(refusal(guest.fund(address, Luna::MAX)).contains("holds only"));
    assert!(refusal(guest.fund(address, Luna::ZERO)).contains("cannot pay 0"));
    mempool_is_limited(&clients[1], &key, address);

    // The owner goes, and another program takes the chain's port.
    let watched = new_address();
    clients.iter().for_each(|client| client.subscribe(&[watched]));
    let before = clients[0].balance(address);
    drop(owner);
    wait_until("the loss", || clients.iter().all(|client| !client.status().consensus));
    assert!(clients.iter().all(|client| client.status().head.is_some() && !client.status().subscribed));
    let squatter = TcpListener::bind(endpoints.rpc.trim_start_matches("http://"));
    guest.ensure_running().unwrap();
    assert!(guest.is_owner());
    assert!(squatter.is_err() || guest.endpoints().rpc != endpoints.rpc);
    assert_eq!(identity(dir), Some(id));
    wait_until("the clients' return", || clients.iter().all(|client| client.status().subscribed));
    let hash = guest.fund(watched, nim(1)).unwrap();
    for client in &clients {
        client.announced(hash);
        assert!(client.balance(address) <= before && client.balance(address) > nim(2_999_999_999));
    }
}

fn mempool_is_limited(client: &Client, key: &nimiq_keys::KeyPair, sender: Address) {
    let recipient = new_address();
    client.subscribe(&[sender]);
    client.send(&(1..=200).map(|luna| client.payment(key, recipient, luna)).collect::<Vec<_>>());
    wait_until("payments", || client.activity().len() >= 50);
    assert!(client.activity().chunk_by(|a, b| a.block == b.block).all(|block| block.len() <= 50));
}

/// The process that `parent_killed` kills.
pub fn host(dir: &Path) {
    let chain = PracticeChain::open(dir, PracticeOptions::default()).unwrap();
    let _client = Client::start(Kind::Pico, dir, String::new()).connected();
    chain.fund(Address([7; 20]), nim(7)).unwrap();
    println!("{}", chain.endpoints().rpc);
    let _ = std::io::stdin().read(&mut [0]);
}

pub fn parent_killed() {
    let dir = TempDir::new().unwrap();
    let mut command = Command::new(std::env::current_exe().unwrap());
    let mut host =
        command.arg(HOST).arg(dir.path()).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut rpc = String::new();
    BufReader::new(host.stdout.take().unwrap()).read_line(&mut rpc).unwrap();
    let guest = PracticeChain::open(dir.path(), PracticeOptions::default()).unwrap();
    assert!(!guest.is_owner() && guest.endpoints().rpc == rpc.trim());

    #[cfg(unix)]
    let pids = {
        let pids =
            ["__node", "__practice"].map(|marker| crate::support::children(host.id(), marker).remove(0));
        crate::support::signal("STOP", &pids[0]);
        pids
    };
    host.kill().unwrap();
    host.wait().unwrap();
    #[cfg(unix)]
    wait_until("the children's end", || pids.iter().all(|pid| crate::support::is_gone(pid)));

    wait_until("the takeover", || guest.ensure_running().is_ok() && guest.is_owner());
    let client = Client::start(Kind::Pico, dir.path(), String::new()).connected();
    assert_eq!(client.balance(Address([7; 20])), nim(7));
}
