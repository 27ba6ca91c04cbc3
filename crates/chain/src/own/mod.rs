//! The user's own node, over JSON-RPC. Its word stands in for proofs.

mod census;
mod requests;
mod session;

use std::{
    fmt,
    sync::{Arc, mpsc},
    thread::{self, JoinHandle},
};

use parking_lot::Mutex;
use percent_encoding::percent_decode_str;
use purser_core::{
    AccountState, Address, Contract, Hash, Network, Proven, Receipt, ReceiptPage, Staker, Validator,
    pool::Census, staking::Stake,
};
use requests::Connection;
use tokio::sync::{Notify, oneshot};
use url::Url;

use crate::{
    Chain, ChainError, ChainStatus, Listener, Locator,
    board::Board,
    rpc::{http_url, socket_url},
};

#[derive(Clone)]
pub struct OwnNodeConfig {
    pub network: Network,
    /// `http`, `https`, `ws` or `wss`. An empty one means the address that the locator gives.
    pub url: String,
    /// User name and password.
    pub credentials: Option<(String, String)>,
    /// If given, the node must be on the chain that it finds.
    pub locator: Option<Locator>,
}

/// Without the credentials, and without the URL, which can hold them too.
impl fmt::Debug for OwnNodeConfig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OwnNodeConfig").field("network", &self.network).finish_non_exhaustive()
    }
}

struct Shared {
    network: Network,
    /// `None` follows the locator.
    url: Option<Url>,
    /// For a node that has no WebSocket.
    http_url: Option<Url>,
    credentials: Option<(String, String)>,
    locator: Option<Locator>,
    board: Board,
    connection: Mutex<Option<Arc<Connection>>>,
    watch_changed: Notify,
}

/// A history node with its index on, which the user runs or trusts.
pub struct OwnNode {
    shared: Arc<Shared>,
    runtime: tokio::runtime::Handle,
    /// Dropping the sender ends the thread.
    running: Option<(oneshot::Sender<()>, JoinHandle<()>)>,
}

impl OwnNode {
    /// Returns at once, and connects in the background. A node on another network shows in
    /// [`ChainStatus::problem`], and fails requests with [`ChainError::WrongNetwork`].
    pub fn start(config: OwnNodeConfig, listener: Listener) -> Result<OwnNode, ChainError> {
        let OwnNodeConfig { network, url, mut credentials, locator } = config;
        let follows_locator = url.trim().is_empty() && locator.is_some();
        let http_url = http_url(&url);
        let mut url = (!follows_locator).then(|| socket_url(&url)).transpose()?;
        if let Some(url) = url.as_mut().filter(|url| !url.username().is_empty() || url.password().is_some()) {
            let decode = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
            credentials.get_or_insert((decode(url.username()), decode(url.password().unwrap_or_default())));
            let _ = url.set_password(None).and(url.set_username(""));
        }
        let shared = Arc::new(Shared {
            network,
            url,
            http_url,
            credentials,
            locator,
            board: Board::new(listener, false),
            connection: Mutex::new(None),
            watch_changed: Notify::new(),
        });

        let failed = |error: std::io::Error| ChainError::Unreachable(error.to_string());
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(failed)?;
        let (handle, session) = (runtime.handle().clone(), shared.clone());
        let (stop, stopped) = oneshot::channel();
        let thread = thread::Builder::new().name("own node".into()).spawn(move || {
            runtime.spawn(session::keep(session));
            let _ = runtime.block_on(stopped);
            // A name lookup cannot be cancelled, and is not waited for.
            runtime.shutdown_background();
        });
        Ok(OwnNode { shared, runtime: handle, running: Some((stop, thread.map_err(failed)?)) })
    }

    /// Each request to the node has a time limit, and that bounds the call.
    fn call<T, F>(&self, request: impl FnOnce(Arc<Connection>) -> F) -> Result<T, ChainError>
    where
        T: Send + 'static,
        F: Future<Output = Result<T, ChainError>> + Send + 'static,
    {
        let lost = || ChainError::Unreachable("the connection was lost".into());
        self.shared.board.require_consensus()?;
        let request = request(self.shared.connection.lock().clone().ok_or_else(lost)?);
        let (reply, answer) = mpsc::channel();
        self.runtime.spawn(async move { drop(reply.send(request.await)) });
        answer.recv().map_err(|_| lost())?
    }
}

impl Chain for OwnNode {
    fn status(&self) -> ChainStatus {
        self.shared.board.status()
    }

    fn watch(&self, addresses: Vec<Address>) {
        if self.shared.board.watch(addresses) {
            self.shared.watch_changed.notify_one();
        }
    }

    fn accounts(&self, addresses: &[Address]) -> Result<Vec<AccountState>, ChainError> {
        let addresses = addresses.to_vec();
        self.call(|node| async move { node.accounts(addresses).await })
    }

    fn contracts(&self, addresses: &[Address]) -> Result<Vec<Option<Contract>>, ChainError> {
        let addresses = addresses.to_vec();
        self.call(|node| async move { node.contracts(addresses).await })
    }

    fn broadcast(&self, transactions: &[Vec<u8>]) -> Result<(), ChainError> {
        let transactions = transactions.to_vec();
        self.call(|node| async move { node.broadcast(transactions).await })
    }

    fn receipts(&self, address: Address, after: Option<Hash>) -> Result<ReceiptPage, ChainError> {
        self.call(|node| async move { node.receipts(address, after).await })
    }

    fn prove(&self, receipts: &[Receipt]) -> Result<Vec<Proven>, ChainError> {
        let receipts = receipts.to_vec();
        self.call(|node| async move { node.prove(receipts).await })
    }

    fn staker(&self, address: Address) -> Result<Option<Staker>, ChainError> {
        self.call(|node| async move { node.staker(address).await })
    }

    fn stakes(&self, addresses: &[Address]) -> Result<Vec<Option<Stake>>, ChainError> {
        let addresses = addresses.to_vec();
        self.call(|node| async move { node.stakes(addresses).await })
    }

    fn validators(&self) -> Result<Vec<Validator>, ChainError> {
        self.call(|node| async move { node.validators().await })
    }

    fn census(&self, validator: Address, among: &[Address]) -> Result<Census, ChainError> {
        let among = among.to_vec();
        self.call(|node| async move { node.census(validator, among).await })
    }
}

impl Drop for OwnNode {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.running.take() {
            drop(stop);
            // A listener can hold the last reference, and a thread cannot wait for itself.
            if thread.thread().id() != thread::current().id() {
                let _ = thread.join();
            }
        }
    }
}
