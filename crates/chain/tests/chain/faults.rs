//! Clients that meet trouble.

use std::sync::Arc;

use purser_chain::{Chain, ChainError, LightClient, LightConfig, OwnNode, OwnNodeConfig, SyncMode};
use purser_core::Network;

use crate::support::{Kind, World, new_address, nim, wait_for};

pub fn too_many_watched(world: &World) {
    let client = world.connect(Kind::Pico);
    let (earlier, addresses): (Vec<_>, Vec<_>) = (0..300).map(|_| (new_address(), new_address())).unzip();
    // A full set makes way for the next.
    client.subscribe(&earlier[..250]);
    client.subscribe(&addresses[..250]);
    client.watch(addresses.clone());
    client.announced(world.practice.fund(addresses[249], nim(1)).unwrap());
    assert!(!client.status().subscribed);
}

/// More requests than a peer allows in ten seconds, from several threads, are all answered.
pub fn request_limit(world: &World) {
    let client = world.connect(Kind::Pico);
    let many: Vec<_> = (0..40).map(|_| new_address()).collect();
    for _ in 0..40 {
        client.accounts(&many).unwrap();
    }
    std::thread::scope(|scope| {
        let client = &*client;
        let queued: Vec<_> = (0..15).map(|_| scope.spawn(|| client.accounts(&many).unwrap())).collect();
        assert_eq!(client.accounts(&many[..1]).unwrap().len(), 1);
        assert!(queued.into_iter().all(|thread| thread.join().unwrap().len() == many.len()));
    });
}

/// Each mirror is a peer that a client can sync with and ask for proofs.
pub fn mirrors(world: &World) {
    let (_, address) = world.funded_key(nim(3));
    let mirrors = world.practice.endpoints().mirrors;
    assert_eq!(mirrors.len(), 2);
    for mirror in mirrors {
        let practice_dir = Some(world.dir.path().to_owned());
        let peers = vec![mirror.clone()];
        let config = LightConfig {
            network: Network::Practice,
            sync: SyncMode::Pico,
            peers,
            practice_dir,
            verified_file: None,
        };
        let client = LightClient::start(config, Arc::new(drop)).unwrap();
        assert_eq!(wait_for("a balance", || client.accounts(&[address]).ok())[0].balance, nim(3));
        assert_eq!(client.status().peers, [mirror]);
    }
}

/// The client dials nothing but the practice node's address on loopback.
pub fn wrong_network(world: &World) {
    let url = world.practice.endpoints().rpc;
    let config = OwnNodeConfig { network: Network::Test, url, credentials: None, locator: None };
    let node = OwnNode::start(config, Arc::new(drop)).unwrap();
    let problem = wait_for("a problem", || node.status().problem);
    assert_eq!(problem, "the node is on the practice network, not on test");
    assert!(!node.status().consensus);
    assert_eq!(node.broadcast(&[vec![0]]), Err(ChainError::WrongNetwork(problem)));
}

#[cfg(unix)]
pub fn killed_and_frozen(world: &World) {
    use crate::support::{children, is_gone, signal, wait_until};

    let (client, address) = (world.connect(Kind::Pico), new_address());
    client.subscribe(&[address]);
    let node = || match &children(std::process::id(), "__node")[..] {
        [pid] => pid.clone(),
        others => panic!("one node process, not {others:?}"),
    };
    for name in ["KILL", "STOP"] {
        let (pid, connections) = (node(), client.connections());
        signal(name, &pid);
        if name == "STOP" {
            assert!(matches!(client.accounts(&[address]), Err(ChainError::Unreachable(_))));
        }
        wait_until("a new node", || client.connections() > connections && client.status().subscribed);
        assert!(is_gone(&pid));
        client.announced(world.practice.fund(address, nim(1)).unwrap());
    }
    assert_eq!(client.balance(address), nim(2));
    let last = node();
    drop(client);
    assert!(is_gone(&last));
}
