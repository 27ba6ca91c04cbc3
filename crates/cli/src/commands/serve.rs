//! `purser serve`: the window's answer to web sites, on a terminal.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
        mpsc,
    },
    time::Duration,
};

use clap::Args;
use purser_wallet::{
    Error, Network, Result,
    hub::{Answer, Host, HubRequest, HubServer, Request, Site},
};
use serde_json::{Value, json};

use crate::{
    context::Context,
    follow, hub,
    output::{Exit, USAGE, note, plain},
    prompt,
};

#[derive(Args)]
pub struct Flags {
    /// The port on 127.0.0.1; 0 takes a free one [default: the one in the settings, at first 24242]
    #[arg(long)]
    port: Option<u16>,
    /// Approve every request without asking; only on the practice network
    #[arg(long, short)]
    yes: bool,
}

type Asked = (Request, Site, mpsc::Sender<Result<Option<Value>>>);

/// Hands requests to the main thread, which has the terminal.
struct Terminal {
    requests: mpsc::Sender<Asked>,
    abandoned: Arc<AtomicBool>,
}

impl Host for Terminal {
    fn answer(&self, request: Request, site: Site) -> Result<Option<Value>> {
        let (reply, replies) = mpsc::channel();
        self.abandoned.store(false, Ordering::SeqCst);
        let _ = self.requests.send((request, site, reply));
        replies.recv().unwrap_or(Ok(None))
    }

    fn abandon(&self) {
        self.abandoned.store(true, Ordering::SeqCst);
    }
}

pub fn run(context: &Context, flags: &Flags) -> Result<Exit> {
    let wallet = context.wallet()?;
    if flags.yes && wallet.network() != Network::Practice {
        return Err(Error::failed(
            USAGE,
            "With --yes any web site could spend the funds, so it is only for --network practice",
        ));
    }
    wallet.addresses()?;
    let ((requests, asked), abandoned) = (mpsc::channel(), Arc::new(AtomicBool::new(false)));
    let port = flags.port.map_or_else(|| wallet.hub_settings().map(|settings| settings.port), Ok)?;
    let server = HubServer::start(port, Terminal { requests, abandoned: abandoned.clone() })?;
    follow::catch_interrupts();
    context.done(&json!({ "url": server.url() }), || {
        format!("Web sites reach Purser with new HubApi(\"{}\").", server.url())
    })?;
    while !follow::is_interrupted() {
        let Ok((request, site, reply)) = asked.recv_timeout(Duration::from_millis(250)) else { continue };
        let asker = format!("A request of {} cannot be answered", site.origin);
        let mut request = HubRequest::new(wallet, request, Some(site));
        if let Some(obstacle) = &request.choose(wallet, None).obstacle {
            // A refusal that came at once would tell the site about the wallet's addresses and funds.
            let _ =
                prompt::confirm(&format!("{asker}: {} Refuse it now?", plain(&obstacle.message)), flags.yes);
        }
        let still_wanted = || !abandoned.load(Ordering::SeqCst);
        let answer = hub::ask(context, &mut request, flags.yes, still_wanted);
        let answer = answer.inspect_err(|error| note(&format!("Refused. {}", plain(&error.message)))).ok();
        if let (Some((Answer::Paying(batch), _)), Some(_)) = (&answer, &request.review().cashlink) {
            hub::name_export(*batch);
        }
        let answer = answer.map(|(answer, _)| answer);
        let _ = reply.send(answer.map(|answer| wallet.await_answer(answer, still_wanted)).transpose());
    }
    Ok(Exit::Done)
}
