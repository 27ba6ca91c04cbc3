//! Serves the page that sites open on loopback, and takes the requests that it relays.
//!
//! The page learns the asking site's origin from the browser, which no site can forge. Only the
//! page itself may post here, so that origin can be shown as true. In a redirect it is the referrer's.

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

use parking_lot::{Condvar, Mutex};
use purser_core::{
    Hash,
    hub::{Ask, Request},
    runs::RunKey,
};
use serde::Deserialize;
use serde_json::{Value, json};

use super::http::{BAD_REQUEST, Connection, Head, Status};
use crate::{Error, Result, now};

const MOST_CONNECTIONS: usize = 32;
const MOST_REQUESTS: usize = 20;
const RATE_WINDOW: Duration = Duration::from_secs(60);
const POLL: Duration = Duration::from_millis(250);
const FORBIDDEN: Status = "403 Forbidden";

/// Who asks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Site {
    pub origin: String,
    /// The same whenever the same redirect is loaded. `None` for a popup.
    pub redirect: Option<RunKey>,
}

/// Whoever puts requests before the user.
pub trait Host: Send + Sync + 'static {
    /// Blocks until the user has decided. `None` is a refusal. The site gets to read an error, so
    /// one may be returned only after the approval.
    fn answer(&self, request: Request, site: Site) -> Result<Option<Value>>;

    /// Called again and again while `answer` runs for a page that has been closed.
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
    /// Whose request is before the user.
    turn: Mutex<Option<Site>>,
    turn_ended: Condvar,
    recent: Mutex<VecDeque<Instant>>,
}

struct Turn<'a>(&'a Shared);

#[derive(Deserialize)]
struct Relayed {
    origin: String,
    command: String,
    #[serde(default)]
    request: Value,
    /// A digest of a redirect's id and arguments.
    redirect: Option<String>,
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
            turn_ended: Condvar::new(),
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

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        *self.0.turn.lock() = None;
        self.0.turn_ended.notify_all();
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
            ("GET", "/redirect.js") => Ok(("text/javascript", include_str!("popup/redirect.js").into())),
            ("GET", "/relay.js") => Ok(("text/javascript", include_str!("popup/relay.js").into())),
            ("GET", "/shop.js") => Ok(("text/javascript", include_str!("popup/shop.js").into())),
            ("GET", "/popup.css") => Ok(("text/css", include_str!("popup/popup.css").into())),
            ("POST", "/request") => {
                let from_page = head.header("origin") == Some(&format!("http://{host}"));
                if !from_page || head.header("content-type") != Some("application/json") {
                    return Err(FORBIDDEN);
                }
                let relayed: Relayed =
                    serde_json::from_slice(connection.body(head)?).map_err(|_| BAD_REQUEST)?;
                let reply =
                    self.relay(relayed, connection).unwrap_or_else(|error| json!({ "error": error.message }));
                Ok(("application/json", reply.to_string()))
            }
            _ => Err("404 Not Found"),
        }
    }

    fn relay(&self, relayed: Relayed, connection: &mut Connection) -> Result<Value> {
        let origin = web_origin(&relayed.origin)?;
        let request = Request::read(relayed.command.parse()?, &relayed.request)?;
        // The Hub gives a link to Nimiq's own sites alone, and those do not ask Purser.
        if matches!(&request.ask, Ask::Cashlink(wish) if wish.returns_link) {
            let message = format!("Origin {origin} is not authorized to request returnLink");
            return Err(Error::refused("not_supported", message));
        }
        let redirect = relayed.redirect.map(|digest| redirect_key(&origin, &relayed.command, &digest));
        let (site, expires) = (Site { redirect: redirect.transpose()?, origin }, request.expires());
        let _turn = self.take_turn(&site, connection)?;
        self.count_request()?;
        tracing::info!(method = ?request.method, "a web site asks");
        let (done, answers) = mpsc::channel();
        thread::scope(|scope| {
            let asking = scope.spawn(move || drop(done.send(self.host.answer(request, site))));
            loop {
                match answers.recv_timeout(POLL) {
                    Ok(answer) => return answer.map(|result| reply(result, expires)),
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

    /// A reloaded redirect waits for its own first load to end. An error would tell the site that a
    /// payment has failed which may be on its way.
    fn take_turn(&self, site: &Site, connection: &mut Connection) -> Result<Turn<'_>> {
        let mut turn = self.turn.lock();
        while let Some(holder) = &*turn {
            if site.redirect.is_none() || holder != site || connection.is_abandoned() {
                return Err(Error::refused("busy", "Purser is busy with another request"));
            }
            self.turn_ended.wait_for(&mut turn, POLL);
        }
        *turn = Some(site.clone());
        Ok(Turn(self))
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

/// A refusal has the Hub's own names.
fn reply(result: Option<Value>, expires: Option<u64>) -> Value {
    match result {
        Some(result) => json!({ "result": result }),
        None if expires.is_some_and(|end| end <= now()) => json!({ "error": "REQUEST_TIMED_OUT" }),
        None => json!({ "error": "CANCELED" }),
    }
}

/// No site can make the key of another.
fn redirect_key(origin: &str, command: &str, digest: &str) -> Result<RunKey> {
    let hash = Hash::of(&[origin.as_bytes(), command.as_bytes(), digest.as_bytes()]);
    format!("redirect-{hash:.32}").parse().map_err(|error: String| Error::failed("internal", error))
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
