//! A JSON-RPC connection to a Nimiq node.
//!
//! It uses the transport and the types of `nimiq-rpc-client`, without its `Client`: that sends one
//! request at a time, which is too slow for a block of payments over any real distance.

use std::{fmt::Debug, time::Duration};

use futures::StreamExt;
use nimiq_jsonrpc_client::{
    Client, Credentials,
    websocket::{Error, WebsocketClient},
};
use nimiq_rpc_client::types::RPCData;
use purser_core::Hash;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::{Value, json};
use tokio::{
    sync::mpsc::{UnboundedReceiver, unbounded_channel},
    time::timeout,
};
use tracing::{instrument::WithSubscriber, subscriber::NoSubscriber};
use url::Url;

use crate::ChainError;

const PATIENCE: Duration = Duration::from_secs(20);
const METHOD_NOT_FOUND: i64 = -32601;

pub enum RpcError {
    /// The node does not offer the method.
    Unsupported(String),
    /// The node's own words.
    Refused(String),
    Broken(String),
}

impl From<RpcError> for ChainError {
    fn from(error: RpcError) -> ChainError {
        match error {
            RpcError::Unsupported(method) => {
                ChainError::NoAnswer(format!("the node does not allow {method}"))
            }
            RpcError::Refused(why) => ChainError::NoAnswer(format!("the node says: {why}")),
            RpcError::Broken(why) => ChainError::Unreachable(why),
        }
    }
}

/// Turns the one refusal that means "there is none" into `None`. Nodes tell it by its text alone.
pub fn optional<T>(result: Result<T, RpcError>, absent: &str) -> Result<Option<T>, RpcError> {
    match result {
        Err(RpcError::Refused(why)) if why.starts_with(absent) => Ok(None),
        other => other.map(Some),
    }
}

/// The node's WebSocket address. A Nimiq node serves it at `/ws`, beside HTTP at `/`.
pub fn socket_url(text: &str) -> Result<Url, ChainError> {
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

pub struct Rpc(WebsocketClient);

impl Rpc {
    pub async fn connect(url: &Url, credentials: Option<&(String, String)>) -> Result<Rpc, RpcError> {
        let credentials = credentials.map(|(user, password)| Credentials::new(user, password));
        // The library logs its handshake at debug level, with the password in it.
        let connecting =
            WebsocketClient::new(url.clone(), credentials).with_subscriber(NoSubscriber::default());
        match timeout(PATIENCE, connecting).await {
            Ok(Ok(client)) => Ok(Rpc(client)),
            Ok(Err(error)) if error.to_string().contains("401 Unauthorized") => {
                Err(RpcError::Broken("the node refused the user name or password".into()))
            }
            Ok(Err(error)) => Err(RpcError::Broken(format!("no connection to the node: {error}"))),
            Err(_) => Err(RpcError::Broken("the node did not answer".into())),
        }
    }

    async fn send<R>(&self, method: &str, params: Value) -> Result<R, RpcError>
    where
        R: DeserializeOwned + Debug + Send + Sync,
    {
        match timeout(PATIENCE, self.0.send_request(method, &params)).await {
            Ok(Ok(result)) => Ok(result),
            Ok(Err(Error::JsonRpc(nimiq_jsonrpc_core::Error::JsonRpc(error)))) => Err(match error.data {
                _ if error.code == METHOD_NOT_FOUND => RpcError::Unsupported(method.into()),
                Some(Value::String(why)) => RpcError::Refused(why),
                _ => RpcError::Refused(error.to_string()),
            }),
            Ok(Err(error)) => Err(RpcError::Broken(format!("{method} failed: {error}"))),
            Err(_) => Err(RpcError::Broken("the node did not answer".into())),
        }
    }

    pub async fn call<T>(&self, method: &str, params: Value) -> Result<T, RpcError>
    where
        T: DeserializeOwned + Debug + Send + Sync,
    {
        self.send::<RPCData<T, IgnoredAny>>(method, params).await.map(|answer| answer.data)
    }

    /// For answers about the state, which come with the height at which they hold.
    pub async fn call_at<T>(&self, method: &str, params: Value) -> Result<(T, u32), RpcError>
    where
        T: DeserializeOwned + Debug + Send + Sync,
    {
        let answer: RPCData<T, nimiq_rpc_client::types::BlockchainState> = self.send(method, params).await?;
        Ok((answer.data, answer.metadata.block_number))
    }

    /// The notifications end with the connection.
    pub async fn subscribe(&self, method: &str, params: Value) -> Result<UnboundedReceiver<Value>, RpcError> {
        // As plain values, since the library panics on one that it cannot convert. They are drained
        // at once, since it stops reading answers while a notification waits.
        let mut stream = self.0.connect_stream::<Value>(self.send(method, params).await?).await;
        let (sender, receiver) = unbounded_channel();
        tokio::spawn(
            async move { while stream.next().await.is_some_and(|value| sender.send(value).is_ok()) {} },
        );
        Ok(receiver)
    }

    /// `None` if the node's history does not hold it.
    pub async fn transaction(
        &self,
        hash: Hash,
    ) -> Result<Option<nimiq_rpc_client::types::ExecutedTransaction>, RpcError> {
        optional(self.call("getTransactionByHash", json!([hash])).await, "Transaction not found")
    }

    /// Puts a transaction into the node's own mempool, and has it gossiped. A lone validator, having
    /// nobody to tell, answers with a refusal although it took the transaction.
    pub async fn push(&self, transaction: &[u8]) -> Result<(), RpcError> {
        let params = json!([hex::encode(transaction)]);
        match self.call::<IgnoredAny>("pushTransaction", params.clone()).await {
            Err(RpcError::Unsupported(_)) => self.call::<IgnoredAny>("sendRawTransaction", params).await,
            other => other,
        }
        .map(drop)
    }
}
