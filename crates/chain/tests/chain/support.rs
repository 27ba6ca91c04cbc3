//! A chain, its clients, keys, and bounded waits.

use std::{
    ops::Deref,
    path::Path,
    sync::Arc,
    thread::sleep,
    time::{Duration, Instant},
};

use nimiq_hash::{Blake2bHash, Hash as _};
use nimiq_keys::{KeyPair, PrivateKey};
use nimiq_primitives::{coin::Coin, networks::NetworkId};
use nimiq_serde::Serialize;
use nimiq_transaction::Transaction;
use nimiq_transaction_builder::TransactionBuilder;
use parking_lot::Mutex;
use purser_chain::{
    Chain, ChainEvent, LightClient, LightConfig, Listener, OwnNode, OwnNodeConfig, SyncMode,
    practice::{PracticeChain, PracticeOptions, locator},
};
use purser_core::{Address, Hash, Head, Luna, Network, Proven, Receipt};
use tempfile::TempDir;

#[track_caller]
pub fn wait_for<T>(what: &str, mut find: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(120);
    loop {
        if let Some(found) = find() {
            return found;
        }
        assert!(Instant::now() < deadline, "waited in vain for {what}");
        sleep(Duration::from_millis(20));
    }
}

#[track_caller]
pub fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    wait_for(what, || holds().then_some(()));
}

pub fn nim(whole: u64) -> Luna {
    Luna::new(whole * Luna::PER_NIM).unwrap()
}

pub fn coin(luna: u64) -> Coin {
    Coin::from_u64_unchecked(luna)
}

pub fn new_key() -> (KeyPair, Address) {
    let mut secret = [0; 32];
    getrandom::fill(&mut secret).unwrap();
    let key = KeyPair::from(PrivateKey::from(secret));
    let address = nimiq_keys::Address::from(&key).into();
    (key, address)
}

pub fn new_address() -> Address {
    let mut bytes = [0; 20];
    getrandom::fill(&mut bytes).unwrap();
    Address(bytes)
}

pub fn hash_of(transaction: &Transaction) -> Hash {
    transaction.hash::<Blake2bHash>().into()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Pico,
    Light,
    Own,
}

pub struct World {
    pub practice: PracticeChain,
    pub dir: TempDir,
}

impl World {
    pub fn start() -> World {
        let dir = TempDir::new().unwrap();
        let options = PracticeOptions { short_epochs: true, mempool_limit: None };
        World { practice: PracticeChain::open(dir.path(), options).unwrap(), dir }
    }

    pub fn connect(&self, kind: Kind) -> Client {
        let url = if kind == Kind::Own { self.practice.endpoints().rpc } else { String::new() };
        Client::start(kind, self.dir.path(), url).connected()
    }

    pub fn funded_key(&self, amount: Luna) -> (KeyPair, Address) {
        let (key, address) = new_key();
        self.practice.fund(address, amount).unwrap();
        (key, address)
    }
}

pub struct Client {
    pub kind: Kind,
    chain: Box<dyn Chain>,
    events: Arc<Mutex<Vec<ChainEvent>>>,
}

impl Deref for Client {
    type Target = dyn Chain;

    fn deref(&self) -> &Self::Target {
        &*self.chain
    }
}

impl Client {
    pub fn start(kind: Kind, dir: &Path, url: String) -> Client {
        let events = Arc::new(Mutex::new(Vec::new()));
        let record = events.clone();
        let listener: Listener = Arc::new(move |event| record.lock().push(event));
        let (network, practice_dir) = (Network::Practice, Some(dir.to_owned()));
        let chain: Box<dyn Chain> = if kind == Kind::Own {
            let config = OwnNodeConfig { network, url, credentials: None, locator: Some(locator(dir)) };
            Box::new(OwnNode::start(config, listener).unwrap())
        } else {
            let sync = if kind == Kind::Light { SyncMode::Light } else { SyncMode::Pico };
            let config = LightConfig { network, sync, peers: Vec::new(), practice_dir, verified_file: None };
            Box::new(LightClient::start(config, listener).unwrap())
        };
        Client { kind, chain, events }
    }

    pub fn connected(self) -> Client {
        wait_until("consensus", || self.connections() > 0);
        self
    }

    pub fn connections(&self) -> usize {
        self.events.lock().iter().filter(|event| **event == ChainEvent::Connected).count()
    }

    pub fn head(&self) -> Head {
        self.status().head.unwrap()
    }

    pub fn subscribe(&self, addresses: &[Address]) {
        self.watch(addresses.to_vec());
        wait_until("the subscription", || self.status().subscribed);
    }

    pub fn activity(&self) -> Vec<Receipt> {
        let events = self.events.lock();
        let lists =
            events.iter().filter_map(|e| if let ChainEvent::Activity(list) = e { Some(list) } else { None });
        lists.flatten().copied().collect()
    }

    pub fn announced(&self, hash: Hash) -> Receipt {
        wait_for("a notification", || self.activity().into_iter().find(|receipt| receipt.hash == hash))
    }

    pub fn balance(&self, address: Address) -> Luna {
        self.accounts(&[address]).unwrap()[0].balance
    }

    pub fn network_id(&self) -> NetworkId {
        nimiq_serde::Deserialize::deserialize_all(&[self.status().params.unwrap().network_id]).unwrap()
    }

    pub fn payment(&self, key: &KeyPair, to: Address, luna: u64) -> Transaction {
        let (height, network) = (self.head().height, self.network_id());
        TransactionBuilder::new_basic(key, to.into(), coin(luna), coin(0), height, network).unwrap()
    }

    pub fn send(&self, transactions: &[Transaction]) {
        self.broadcast(&transactions.iter().map(Serialize::serialize_to_vec).collect::<Vec<_>>()).unwrap();
    }

    /// Sends a transaction of a watched address, and proves it the moment that it is announced.
    pub fn settle(&self, transaction: Transaction) -> Proven {
        let hash = hash_of(&transaction);
        self.send(&[transaction]);
        self.prove(&[self.announced(hash)]).unwrap().pop().expect("a proof")
    }
}

/// The processes that `parent` started with this marker.
#[cfg(unix)]
pub fn children(parent: u32, marker: &str) -> Vec<String> {
    let listing =
        std::process::Command::new("ps").args(["-Aww", "-o", "pid=", "-o", "ppid=", "-o", "args="]).output();
    let listing = String::from_utf8_lossy(&listing.unwrap().stdout).into_owned();
    let child = |line: &str| {
        let mut words = line.split_whitespace();
        let (pid, ppid) = (words.next()?, words.next()?);
        (ppid == parent.to_string() && words.last() == Some(marker)).then(|| pid.to_owned())
    };
    listing.lines().filter_map(child).collect()
}

#[cfg(unix)]
pub fn signal(name: &str, pid: &str) {
    assert!(std::process::Command::new("kill").args(["-s", name, pid]).status().unwrap().success());
}

/// A process that has ended and was not yet collected counts as gone.
#[cfg(unix)]
pub fn is_gone(pid: &str) -> bool {
    let state = std::process::Command::new("ps").args(["-o", "stat=", "-p", pid]).output().unwrap().stdout;
    matches!(state.trim_ascii().first(), None | Some(b'Z'))
}
