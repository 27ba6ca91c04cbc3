//! A JSON-RPC connection to a Nimiq node.
//!
//! It uses the transport and the types of `nimiq-rpc-client`, without its `Client`: that sends one
//! request at a time, which is too slow for a block of payments over any real distance.

use std::{fmt::Debug, time::Duration};

use futures::StreamExt;
use nimiq_jsonrpc_client::{
    Client, Credentials,
    http::{self, HttpClient},
    websocket::{self, WebsocketClient},
};
use nimiq_rpc_client::types::RPCData;
use purser_core::Hash;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::{Value, json};
use tokio::{
    sync::{
        Semaphore,
        mpsc::{UnboundedReceiver, unbounded_channel},
    },
    time::timeout,
};
use tracing::{instrument::WithSubscriber, subscriber::NoSubscriber};
use url::Url;

use crate::ChainError;

const PATIENCE: Duration = Duration::from_secs(20);
const METHOD_NOT_FOUND: i64 = -32601;
const HTTP_CONNECTIONS: usize = 16;
const WRONG_LOGIN: &str = "the node refused the user name or password";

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

/// The address as it was given, if it is one for plain HTTP.
pub fn http_url(text: &str) -> Option<Url> {
    let mut url = Url::parse(text.trim()).ok().filter(|url| matches!(url.scheme(), "http" | "https"))?;
    url.set_password(None).and(url.set_username("")).ok()?;
    Some(url)
}

pub enum Rpc {
    Socket(WebsocketClient),
    /// Each request on its way takes a connection, and one of the permits.
    Http(HttpClient, Semaphore),
}

fn credentials(given: Option<&(String, String)>) -> Option<Credentials> {
    given.map(|(user, password)| Credentials::new(user, password))
}

fn refusal(method: &str, error: nimiq_jsonrpc_core::RpcError) -> RpcError {
    match error.data {
        _ if error.code == METHOD_NOT_FOUND => RpcError::Unsupported(method.into()),
        Some(Value::String(why)) => RpcError::Refused(why),
        _ => RpcError::Refused(error.to_string()),
    }
}

/// Without the address, whose path can be a secret.
fn http_failure(error: reqwest::Error) -> RpcError {
    let error = error.without_url();
    RpcError::Broken(match error.status() {
        Some(reqwest::StatusCode::UNAUTHORIZED) => WRONG_LOGIN.into(),
        Some(status) => format!("the node's address answers {status}"),
        None if error.is_decode() => "what answers at the node's address is not a Nimiq node".into(),
        None => {
            let causes =
                std::iter::successors(Some(&error as &dyn std::error::Error), |error| error.source());
            format!(
                "no connection to the node: {}",
                causes.last().map(ToString::to_string).unwrap_or_default()
            )
        }
    })
}

impl Rpc {
    pub async fn connect(url: &Url, login: Option<&(String, String)>) -> Result<Rpc, RpcError> {
        Rpc::connect_or_poll(url, None, login).await
    }

    /// Uses `http` if a server is there, but gives no WebSocket.
    pub async fn connect_or_poll(
        url: &Url,
        http: Option<&Url>,
        login: Option<&(String, String)>,
    ) -> Result<Rpc, RpcError> {
        // The library logs its handshake at debug level, with the password in it.
        let connecting =
            WebsocketClient::new(url.clone(), credentials(login)).with_subscriber(NoSubscriber::default());
        match (timeout(PATIENCE, connecting).await, http) {
            (Ok(Ok(client)), _) => Ok(Rpc::Socket(client)),
            (Ok(Err(error)), _) if error.to_string().contains("401 Unauthorized") => {
                Err(RpcError::Broken(WRONG_LOGIN.into()))
            }
            (Ok(Err(_)), Some(http)) => {
                // As with the WebSocket, requests go to the named host and to no other.
                let client =
                    reqwest::Client::builder().no_proxy().redirect(reqwest::redirect::Policy::none());
                let client =
                    HttpClient::new(client.build().map_err(http_failure)?, http.clone(), credentials(login));
                Ok(Rpc::Http(client, Semaphore::new(HTTP_CONNECTIONS)))
            }
            (Ok(Err(error)), None) => Err(RpcError::Broken(format!("no connection to the node: {error}"))),
            (Err(_), _) => Err(RpcError::Broken("the node did not answer".into())),
        }
    }

    async fn send<R>(&self, method: &str, params: Value) -> Result<R, RpcError>
    where
        R: DeserializeOwned + Debug + Send + Sync,
    {
        use nimiq_jsonrpc_core::Error::JsonRpc;

        let failed = |error: &dyn std::error::Error| RpcError::Broken(format!("{method} failed: {error}"));
        let answer = async {
            match self {
                Rpc::Socket(client) => {
                    client.send_request(method, &params).await.map_err(|error| match error {
                        websocket::Error::JsonRpc(JsonRpc(error)) => refusal(method, error),
                        error => failed(&error),
                    })
                }
                Rpc::Http(client, permits) => {
                    let _permit = permits.acquire().await;
                    client.send_request(method, &params).await.map_err(|error| match error {
                        http::Error::JsonRpc(JsonRpc(error)) => refusal(method, error),
                        http::Error::Http(error) => http_failure(error),
                        error => failed(&error),
                    })
                }
            }
        };
        timeout(PATIENCE, answer)
            .await
            .unwrap_or_else(|_| Err(RpcError::Broken("the node did not answer".into())))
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
        let Rpc::Socket(client) = self else { return Err(RpcError::Unsupported(method.into())) };
        // As plain values, since the library panics on one that it cannot convert. They are drained
        // at once, since it stops reading answers while a notification waits.
        let mut stream = client.connect_stream::<Value>(self.send(method, params).await?).await;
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
