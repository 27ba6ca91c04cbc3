//! Configurations. No client is started on a public network's peers.

use std::{
    io::{BufRead, BufReader, Write},
    net::TcpListener,
    process::Command,
    sync::Arc,
    thread,
};

use purser_chain::{
    Chain, ChainError, LightClient, LightConfig, OwnNode, OwnNodeConfig, SyncMode, validate_peer,
};
use purser_core::Network;

use crate::support::wait_for;

pub const LOG_IN: &str = "log-in";

fn light(network: Network, peers: &[&str]) -> LightConfig {
    let peers = peers.iter().map(|&peer| peer.into()).collect();
    LightConfig { network, sync: SyncMode::default(), peers, practice_dir: None, verified_file: None }
}

fn own(url: &str) -> OwnNodeConfig {
    OwnNodeConfig { network: Network::Practice, url: url.into(), credentials: None, locator: None }
}

pub fn public_seeds() {
    let (main, test) = (light(Network::Main, &[]).seeds(), light(Network::Test, &[]).seeds());
    assert_eq!((main.len(), test.len()), (14, 4));
    assert!(main.iter().all(|seed| seed.contains(".seed.nimiq") && seed.ends_with("/tcp/443/wss")));
    assert!(test.iter().all(|seed| seed.ends_with(".pos.nimiq-testnet.com/tcp/8443/wss")));
    assert!(main.iter().chain(&test).all(|seed| validate_peer(seed).is_ok()));
    assert!(light(Network::Practice, &[]).seeds().is_empty());
    assert_eq!(serde_json::to_string(&SyncMode::default()).unwrap(), r#""pico""#);
}

pub fn own_peers() {
    let peer = "/dns4/node.example.com/tcp/443/wss";
    assert_eq!(light(Network::Main, &[peer]).seeds(), [peer]);
    for good in [peer, " /ip4/127.0.0.1/tcp/8443/ws ", "/ip6/::1/tcp/1/ws"] {
        assert_eq!(validate_peer(good), Ok(()));
    }
    for bad in [
        "",
        "node.example.com:443",
        "/ip4/127.0.0.1/tcp/1",
        "/ip4/127.0.0.1/tcp/0/ws",
        "/ip4/127.0.0.1/tcp/1/wss",
    ] {
        assert!(validate_peer(bad).is_err(), "{bad}");
    }
    // With no folder given, this could not dial even if the peer were let through.
    let beyond = LightClient::start(light(Network::Practice, &[peer]), Arc::new(drop));
    assert!(matches!(beyond, Err(ChainError::WrongNetwork(_))));
    let homeless = LightClient::start(light(Network::Practice, &[]), Arc::new(drop));
    assert!(matches!(homeless, Err(ChainError::Practice(_))));
}

pub fn node_addresses() {
    for bad in ["", "no address", "ftp://me:secret@", "http://", "data:text/plain,secret"] {
        let error = OwnNode::start(own(bad), Arc::new(drop)).err().expect(bad).to_string();
        assert!(error.contains("must be like") && !error.contains("secret"));
    }
}

/// Run as a process of its own, which logs all that any library has to say.
pub fn log_in(url: &str) {
    tracing_subscriber::fmt().with_max_level(tracing::Level::TRACE).init();
    println!("{:?}", own(url));
    let node = OwnNode::start(own(url), Arc::new(drop)).unwrap();
    println!("{}", wait_for("a problem", || node.status().problem));
}

pub fn credentials() {
    const ENCODED: &str = "bWU6aHVudEBlcjI=";
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://me:hunt%40er2@{}", listener.local_addr().unwrap());
    let server = listener.try_clone().unwrap();
    let request = thread::spawn(move || {
        let (mut stream, _) = server.accept().unwrap();
        let lines = BufReader::new(&stream).lines().map(Result::unwrap);
        let request: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
        stream.write_all(b"HTTP/1.1 401 Unauthorized\r\ncontent-length: 0\r\n\r\n").unwrap();
        request
    });
    let output = Command::new(std::env::current_exe().unwrap()).args([LOG_IN, &url]).output().unwrap();
    let log = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(log.contains("refused the user name or password"), "{log}");
    assert!(!log.contains("hunt") && !log.contains(ENCODED), "{log}");
    let request = request.join().unwrap();
    assert!(request[0].starts_with("GET /ws ") && request.iter().any(|line| line.ends_with(ENCODED)));
}
