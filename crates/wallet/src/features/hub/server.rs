//! Serves the popup page on loopback, and takes the requests that it relays.
//!
//! The page learns the asking site's origin from the browser, which no site can forge. Only the
//! page itself may post here, so that origin can be shown as true.

use std::{
    collections::VecDeque,
    net::{Ipv4Addr, TcpListener, TcpStream},
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
        mpsc::{self, RecvTimeoutError},
    },
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

use parking_lot::Mutex;
use purser_core::hub::Request;
use serde::Deserialize;
use serde_json::{Value, json};

use super::http::{BAD_REQUEST, Connection, Head, Status};
use crate::{Error, Result};

const MOST_CONNECTIONS: usize = 32;
const MOST_REQUESTS: usize = 20;
const RATE_WINDOW: Duration = Duration::from_secs(60);
const FORBIDDEN: Status = "403 Forbidden";

/// Whoever puts requests before the user.
pub trait Host: Send + Sync + 'static {
    /// Blocks until the user has decided. `None` is a refusal. The site gets to read an error, so
    /// one may be returned only after the approval.
    fn answer(&self, request: Request, origin: String) -> Result<Option<Value>>;

    /// Called again and again while `answer` runs for a popup that has been closed.
    fn abandon(&self);
}

/// Dropping it frees the port.
pub struct HubServer {
    shared: Arc<Shared>,
    thread: Option<JoinHandle<()>>,
}

struct Shared {
    host: Box<dyn Host>,
    port: u16,
    stopped: AtomicBool,
    /// Held while a request is before the user.
    turn: Mutex<()>,
    recent: Mutex<VecDeque<Instant>>,
}

#[derive(Deserialize)]
struct Relayed {
    origin: String,
    command: String,
    #[serde(default)]
    request: Value,
}

impl HubServer {
    /// Port 0 takes any free one.
    pub fn start(port: u16, host: impl Host) -> Result<HubServer> {
        let unusable = |error| {
            Error::failed("port_unusable", format!("Cannot listen on port {port} of 127.0.0.1: {error}"))
                .with("port", port.to_string())
        };
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(unusable)?;
        let shared = Arc::new(Shared {
            host: Box::new(host),
            port: listener.local_addr().map_err(unusable)?.port(),
            stopped: AtomicBool::new(false),
            turn: Mutex::default(),
            recent: Mutex::default(),
        });
        let thread = thread::spawn({
            let shared = shared.clone();
            move || accept(&listener, &shared)
        });
        Ok(HubServer { shared, thread: Some(thread) })
    }

    /// What a site gives to `new HubApi(…)`.
    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}", self.shared.port)
    }

    pub fn port(&self) -> u16 {
        self.shared.port
    }
}

impl Drop for HubServer {
    fn drop(&mut self) {
        self.shared.stopped.store(true, Ordering::SeqCst);
        // Only a connection ends the wait for one.
        if TcpStream::connect((Ipv4Addr::LOCALHOST, self.shared.port)).is_ok() {
            let _ = self.thread.take().map(JoinHandle::join);
        }
    }
}

fn accept(listener: &TcpListener, shared: &Arc<Shared>) {
    for stream in listener.incoming() {
        match stream {
            _ if shared.stopped.load(Ordering::SeqCst) => return,
            // Each connection's thread holds one reference.
            Ok(stream) if Arc::strong_count(shared) < MOST_CONNECTIONS => {
                let shared = shared.clone();
                let _ = thread::Builder::new().spawn(move || shared.serve(Connection::new(stream)));
            }
            Ok(_) => {}
            Err(_) => thread::sleep(Duration::from_millis(100)),
        }
    }
}

impl Shared {
    fn serve(&self, mut connection: Connection) {
        match connection.head().and_then(|head| self.route(&head, &mut connection)) {
            Ok((content_type, body)) => connection.respond("200 OK", content_type, &body),
            Err(status) => connection.respond(status, "text/plain", status),
        }
    }

    fn route(
        &self,
        head: &Head,
        connection: &mut Connection,
    ) -> std::result::Result<(&'static str, String), Status> {
        // Any other name is a stranger's domain that has been pointed at loopback.
        let is_ours = |host: &&str| {
            ["127.0.0.1", "localhost"].iter().any(|name| *host == format!("{name}:{}", self.port))
        };
        let host = head.header("host").filter(is_ours).ok_or(FORBIDDEN)?;
        match (head.method.as_str(), head.path.as_str()) {
            ("GET", "/") => Ok(("text/html", include_str!("popup/index.html").into())),
            ("GET", "/popup.js") => Ok(("text/javascript", include_str!("popup/popup.js").into())),
            ("GET", "/popup.css") => Ok(("text/css", include_str!("popup/popup.css").into())),
            ("POST", "/request") => {
                let from_page = head.header("origin") == Some(&format!("http://{host}"));
                if !from_page || head.header("content-type") != Some("application/json") {
                    return Err(FORBIDDEN);
                }
                let relayed: Relayed =
                    serde_json::from_slice(connection.body(head)?).map_err(|_| BAD_REQUEST)?;
                let reply = match self.relay(relayed, connection) {
                    Ok(Some(result)) => json!({ "result": result }),
                    Ok(None) => json!({ "error": "CANCELED" }),
                    Err(error) => json!({ "error": error.message }),
                };
                Ok(("application/json", reply.to_string()))
            }
            _ => Err("404 Not Found"),
        }
    }

    fn relay(&self, relayed: Relayed, connection: &mut Connection) -> Result<Option<Value>> {
        let origin = web_origin(&relayed.origin)?;
        let request = Request::read(relayed.command.parse()?, &relayed.request)?;
        let _turn = self
            .turn
            .try_lock()
            .ok_or_else(|| Error::refused("busy", "Purser is busy with another request"))?;
        self.count_request()?;
        tracing::info!(method = ?request.method, "a web site asks");
        let (done, answers) = mpsc::channel();
        thread::scope(|scope| {
            let asking = scope.spawn(move || drop(done.send(self.host.answer(request, origin))));
            loop {
                match answers.recv_timeout(Duration::from_millis(250)) {
                    Ok(answer) => return answer,
                    Err(RecvTimeoutError::Disconnected) => {
                        let _ = asking.join();
                        return Err(Error::failed("internal", "Purser could not answer"));
                    }
                    Err(RecvTimeoutError::Timeout)
                        if self.stopped.load(Ordering::SeqCst) || connection.is_abandoned() =>
                    {
                        self.host.abandon();
                    }
                    Err(RecvTimeoutError::Timeout) => {}
                }
            }
        })
    }

    fn count_request(&self) -> Result<()> {
        let mut recent = self.recent.lock();
        recent.retain(|then| then.elapsed() < RATE_WINDOW);
        if recent.len() >= MOST_REQUESTS || self.stopped.load(Ordering::SeqCst) {
            return Err(Error::refused("too_many_requests", "Too many requests; try again in a minute"));
        }
        recent.push_back(Instant::now());
        Ok(())
    }
}

/// Only an origin as a browser writes it, which is ASCII, so that no name can pass for another.
fn web_origin(origin: &str) -> Result<String> {
    let url = url::Url::parse(origin).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
    url.map(|url| url.origin().ascii_serialization())
        .filter(|written| written == origin && written.len() < 300)
        .ok_or_else(|| {
            Error::refused("no_origin", "Purser answers only pages that are served over http or https")
        })
}
