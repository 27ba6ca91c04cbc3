//! The user's own node, over JSON-RPC. Its word stands in for proofs.

mod requests;
mod session;

use std::{
    fmt,
    path::PathBuf,
    sync::{Arc, mpsc},
    thread::{self, JoinHandle},
};

use parking_lot::Mutex;
use percent_encoding::percent_decode_str;
use purser_core::{AccountState, Address, Hash, Network, Proven, Receipt, ReceiptPage, Staker, Validator};
use requests::Connection;
use tokio::sync::{Notify, oneshot};
use url::Url;

use crate::{Chain, ChainError, ChainStatus, Listener, board::Board};

#[derive(Clone, PartialEq, Eq)]
pub struct OwnNodeConfig {
    pub network: Network,
    /// `http`, `https`, `ws` or `wss`. On the practice network, an empty one means the folder's chain.
    pub url: String,
    /// User name and password.
    pub credentials: Option<(String, String)>,
    /// If given on the practice network, the node must be on this folder's chain.
    pub practice_dir: Option<PathBuf>,
}

/// Without the credentials, and without the URL, which can hold them too.
impl fmt::Debug for OwnNodeConfig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OwnNodeConfig").field("network", &self.network).finish_non_exhaustive()
    }
}

/// The node's WebSocket address. A Nimiq node serves it at `/ws`, beside HTTP at `/`.
pub(crate) fn socket_url(text: &str) -> Result<Url, ChainError> {
    // The text is never quoted, since it may hold a password.
    let wrong = || ChainError::Unreachable("the node's address must be like http://127.0.0.1:8648".into());
    let mut url = Url::parse(text.trim()).map_err(|_| wrong())?;
    let (scheme, http) = match url.scheme() {
        "http" => ("ws", true),
        "https" => ("wss", true),
        "ws" => ("ws", false),
        "wss" => ("wss", false),
        _ => return Err(wrong()),
    };
    url.set_scheme(scheme).map_err(|()| wrong())?;
    url.set_fragment(None);
    let path = url.path().trim_end_matches('/').to_owned();
    if path.is_empty() || (http && !path.ends_with("/ws")) {
        url.set_path(&format!("{path}/ws"));
    }
    // The client library panics on an address that its stricter parser refuses.
    let plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-._~:/?[]@!$&'()*+,;=%".contains(&byte);
    if url.as_str().len() > 2048 || !url.as_str().bytes().all(plain) {
        return Err(wrong());
    }
    Ok(url)
}

struct Shared {
    network: Network,
    /// `None` follows the practice chain's folder.
    url: Option<Url>,
    credentials: Option<(String, String)>,
    practice_dir: Option<PathBuf>,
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
        let OwnNodeConfig { network, url, mut credentials, practice_dir } = config;
        let practice_dir = practice_dir.filter(|_| network == Network::Practice);
        let follows_folder = url.trim().is_empty() && practice_dir.is_some();
        let mut url = (!follows_folder).then(|| socket_url(&url)).transpose()?;
        if let Some(url) = url.as_mut().filter(|url| !url.username().is_empty() || url.password().is_some()) {
            let decode = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
            credentials.get_or_insert((decode(url.username()), decode(url.password().unwrap_or_default())));
            let _ = url.set_password(None).and(url.set_username(""));
        }
        let shared = Arc::new(Shared {
            network,
            url,
            credentials,
            practice_dir,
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

    fn validators(&self) -> Result<Vec<Validator>, ChainError> {
        self.call(|node| async move { node.validators().await })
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
