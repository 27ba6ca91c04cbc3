//! Child processes: this executable again, spoken to in frames over its standard input and output.

use std::{
    io::{self, BufRead, BufReader, Read, Write},
    process::{Child, Command, Stdio},
    sync::{Arc, mpsc},
    thread,
};

use nimiq_serde::{Deserialize, Serialize};
use parking_lot::Mutex;
use tokio::sync::mpsc::{UnboundedReceiver, unbounded_channel};
use tracing_subscriber::EnvFilter;

/// Far above any real frame. A child that parses strangers' bytes cannot exhaust its parent's memory.
const MAX_FRAME: usize = 32 << 20;
const MAX_LOG_LINE: u64 = 4096;
/// Warnings, less those of ordinary life: an empty DHT, no public address, and an RPC client that hangs up.
const LOG_FILTER: &str = "warn,libp2p_kad=error,nimiq_network_libp2p::autonat=error,nimiq_jsonrpc_server=off";

/// On macOS, children spawned at the same moment can inherit each other's pipes, and would then
/// never see their parent go.
static SPAWNING: Mutex<()> = Mutex::new(());

fn frame(message: &impl Serialize) -> Vec<u8> {
    let body = message.serialize_to_vec();
    [&(body.len() as u32).to_le_bytes()[..], &body].concat()
}

fn read_frame<T: Deserialize>(input: &mut impl Read) -> io::Result<T> {
    let mut length = [0; 4];
    input.read_exact(&mut length)?;
    let length = u32::from_le_bytes(length) as usize;
    if length > MAX_FRAME {
        return Err(io::ErrorKind::InvalidData.into());
    }
    let mut body = vec![0; length];
    input.read_exact(&mut body)?;
    T::deserialize_all(&body).map_err(io::Error::other)
}

/// A running child. Dropping it kills the child, even a frozen one, and waits until it is gone.
pub struct Process {
    child: Child,
    input: mpsc::Sender<Vec<u8>>,
    last_words: Arc<Mutex<String>>,
}

impl Process {
    /// `deliver` gets each of the child's messages on a thread of its own, and `None` at the end.
    pub fn spawn<T: Deserialize>(
        marker: &'static str,
        deliver: impl Fn(Option<T>) + Send + 'static,
    ) -> io::Result<Process> {
        let (spawned, result) = mpsc::channel();
        // Linux sends the parent-death signal when the *thread* that spawned the child ends. So the
        // child is spawned by the thread that reads from it, which lasts as long as the child.
        thread::Builder::new().name(format!("{marker} reader")).spawn(move || {
            let spawning = SPAWNING.lock();
            let mut child = command(marker).and_then(|mut command| command.spawn());
            drop(spawning);
            let output = child.as_mut().ok().and_then(|child| child.stdout.take());
            let _ = spawned.send(child);
            let Some(mut output) = output.map(BufReader::new) else { return };
            while let Ok(message) = read_frame(&mut output) {
                deliver(Some(message));
            }
            deliver(None);
        })?;
        let child = result.recv().map_err(io::Error::other)??;

        let (input, frames) = mpsc::channel::<Vec<u8>>();
        let mut process = Process { child, input, last_words: Arc::default() };
        let mut stdin = process.child.stdin.take().ok_or(io::ErrorKind::BrokenPipe)?;
        let mut stderr = BufReader::new(process.child.stderr.take().ok_or(io::ErrorKind::BrokenPipe)?);
        // A frozen child stops reading, and then only this thread waits.
        thread::Builder::new()
            .name(format!("{marker} writer"))
            .spawn(move || frames.iter().try_for_each(|frame| stdin.write_all(&frame)))?;
        let last_words = process.last_words.clone();
        thread::Builder::new().name(format!("{marker} log")).spawn(move || {
            let mut line = Vec::new();
            while stderr.by_ref().take(MAX_LOG_LINE).read_until(b'\n', &mut line).is_ok_and(|n| n > 0) {
                let text = String::from_utf8_lossy(&line).trim().to_owned();
                tracing::warn!(process = marker.trim_start_matches('_'), "{text}");
                *last_words.lock() = text;
                line.clear();
            }
        })?;
        Ok(process)
    }

    /// Never blocks. A child that has gone shows by the end of its messages.
    pub fn send(&self, message: &impl Serialize) {
        let _ = self.input.send(frame(message));
    }

    pub fn is_alive(&mut self) -> bool {
        matches!(self.child.try_wait(), Ok(None))
    }

    /// The last line that the child logged.
    pub fn last_words(&self) -> String {
        self.last_words.lock().clone()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Neither role needs a farewell: one stores nothing, and the other's database is transactional.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Nimiq's network panics without a name server, even where it will look up no name. macOS has
/// none while it is on no network.
fn require_name_server() -> io::Result<()> {
    let source = if cfg!(windows) { "the network settings" } else { "/etc/resolv.conf" };
    hickory_resolver::system_conf::read_system_conf().map(drop).map_err(|error| {
        tracing::debug!(%error, "could not read the name servers");
        io::Error::other(format!(
            "Nimiq's node needs a name server in {source}, and finds none. Connect this computer to any network"
        ))
    })
}

fn command(marker: &str) -> io::Result<Command> {
    require_name_server()?;
    let path = std::env::current_exe()?;
    // After an upgrade, Linux calls the running file "… (deleted)", but can still run it.
    let replaced = cfg!(target_os = "linux") && !path.exists();
    let mut command = Command::new(if replaced { "/proc/self/exe".as_ref() } else { path.as_path() });
    command.arg(marker).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    // These would make Nimiq's crates follow another chain under a public network's name.
    for network in ["MAINNET", "TESTNET", "DEVNET"] {
        command.env_remove(format!("NIMIQ_OVERRIDE_{network}_CONFIG"));
    }
    // With a heap for each thread, glibc makes the light client 5 MB larger and no faster.
    if marker == crate::node::MARKER {
        command.env("MALLOC_ARENA_MAX", "1");
    }
    // In a process group of its own, the child is spared the terminal's Ctrl-C.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    #[cfg(windows)]
    {
        const CREATE_NEW_PROCESS_GROUP: u32 = 0x0000_0200;
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        let flags = CREATE_NEW_PROCESS_GROUP | CREATE_NO_WINDOW;
        std::os::windows::process::CommandExt::creation_flags(&mut command, flags);
    }
    Ok(command)
}

/// Runs a role in the child, and ends the process with it.
pub fn run_child(role: fn() -> Result<(), String>) -> ! {
    // The end of standard input tells a running child that its parent has gone. A stopped one cannot
    // read it: Linux kills that by this signal, and macOS by the hang-up to an orphaned group.
    #[cfg(target_os = "linux")]
    #[allow(unsafe_code)]
    // SAFETY: this `prctl` takes a signal number and touches no memory.
    unsafe {
        libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL as libc::c_ulong);
    }
    let filter = EnvFilter::try_from_env("PURSER_NODE_LOG").unwrap_or_else(|_| EnvFilter::new(LOG_FILTER));
    let log = tracing_subscriber::fmt().with_env_filter(filter).with_writer(io::stderr);
    let _ = log.with_ansi(false).without_time().try_init();
    std::panic::set_hook(Box::new(|panic| tracing::error!("{}", panic.to_string().replace('\n', " "))));
    if let Err(error) = role() {
        tracing::error!("{error}");
        exit(1);
    }
    exit(0)
}

/// Ends the child at once. C destructors are skipped, as the database's would run under live threads.
pub fn exit(code: i32) -> ! {
    #[cfg(unix)]
    #[allow(unsafe_code)]
    // SAFETY: `_exit` may be called at any time, from any thread.
    unsafe {
        libc::_exit(code)
    }
    #[cfg(not(unix))]
    std::process::exit(code)
}

/// In the child: the parent's first message.
pub fn first_message<T: Deserialize>() -> Result<T, String> {
    read_frame(&mut io::stdin().lock()).map_err(|error| format!("no orders from the parent process: {error}"))
}

/// In the child: the parent's further messages. The process ends with them, whatever else it is doing.
pub fn messages<T: Deserialize + Send + 'static>() -> UnboundedReceiver<T> {
    let (sender, receiver) = unbounded_channel();
    thread::spawn(move || {
        while let Ok(message) = read_frame(&mut io::stdin().lock()) {
            let _ = sender.send(message);
        }
        exit(0)
    });
    receiver
}

/// In the child: sends a message to the parent.
pub fn tell(message: &impl Serialize) {
    let frame = frame(message);
    let mut output = io::stdout().lock();
    if output.write_all(&frame).and_then(|()| output.flush()).is_err() {
        exit(0);
    }
}

/// A child's runtime. Two workers keep the network going while one checks a block.
pub fn runtime() -> Result<tokio::runtime::Runtime, String> {
    let mut builder = tokio::runtime::Builder::new_multi_thread();
    builder.worker_threads(2).enable_all().build().map_err(|error| error.to_string())
}
