//! All that touches a Cashlink's key: making, showing, saving, claiming and taking back.

use std::time::{Duration, Instant};

use parking_lot::Mutex;
use purser_wallet::{
    Address, BatchId, Credential,
    cashlinks::{
        CashlinkRecord, CashlinkReview, Claim, ClaimReview, Links, NewCashlinks, Selection, TakeBack,
        TakeBackReview,
    },
    keys,
    pay::{Activity, BatchProgress, Until},
    qr,
};
use serde::Serialize;
use ts_rs::TS;
use zeroize::Zeroizing;

use crate::{
    App, Error, Result, errors,
    guard::{GuardTask, Task},
    ipc::Hidden,
};

/// For so long the guard waits to show new links. After that they are shown from the list.
const FUNDING_LIMIT: Duration = Duration::from_secs(90);
const LARGEST_PICTURE: u64 = 32 * 1024 * 1024;

pub enum Job {
    Create(NewCashlinks),
    Show {
        which: Selection,
        count: u32,
    },
    /// Another task has made and revealed the links.
    Made {
        count: u32,
    },
    TakeBack(TakeBack),
    Recover,
}

pub struct Work {
    job: Job,
    links: Mutex<Option<Links>>,
}

pub struct Claiming {
    recipient: Address,
    claim: Mutex<Option<Claim>>,
}

#[derive(Serialize, TS)]
#[serde(tag = "job", rename_all = "camelCase")]
pub enum CashlinkJob {
    Create { review: CashlinkReview },
    Show { count: u32 },
    Made { count: u32 },
    TakeBack { review: TakeBackReview },
    Recover,
}

#[derive(Serialize, TS)]
pub struct ShownCashlink {
    record: CashlinkRecord,
    url: Hidden,
    /// An SVG picture.
    qr: Hidden,
}

impl GuardTask for Work {
    const VIEW: &str = "cashlinks";
    type Outcome = ();
}

impl GuardTask for Claiming {
    const VIEW: &str = "claim";
    type Outcome = BatchId;
}

impl Work {
    pub fn on(job: Job) -> Work {
        Work { job, links: Mutex::default() }
    }

    pub fn showing(links: Links) -> Work {
        Work { job: Job::Made { count: links.links.len() as u32 }, links: Mutex::new(Some(links)) }
    }
}

impl Claiming {
    pub fn for_address(recipient: Address) -> Claiming {
        Claiming { recipient, claim: Mutex::default() }
    }
}

pub fn cashlink_job(_app: &App, task: Task<Work>) -> Result<CashlinkJob> {
    Ok(match &task.job {
        Job::Create(new) => CashlinkJob::Create { review: new.review().clone() },
        Job::Show { count, .. } => CashlinkJob::Show { count: *count },
        Job::Made { count } => CashlinkJob::Made { count: *count },
        Job::TakeBack(plan) => CashlinkJob::TakeBack { review: plan.review().clone() },
        Job::Recover => CashlinkJob::Recover,
    })
}

/// Gives how many links there are to show. With none, the task ends.
pub fn cashlink_approve(app: &App, task: Task<Work>, credential: Credential) -> Result<u32> {
    let (wallet, mut links) = (app.wallet(), task.links.lock());
    // One approval fills one set of links, however often it is called.
    if links.is_none() {
        *links = match &task.job {
            Job::Create(new) => filled_links(app, wallet.create_cashlinks(new, &credential)?, &credential),
            Job::Show { which, .. } => Some(wallet.reveal_cashlinks(*which, &credential)?),
            Job::Made { .. } => None,
            Job::TakeBack(plan) => wallet.take_back(plan, &credential).map(|_| None)?,
            Job::Recover => wallet.recover_cashlinks(&credential).map(|_| None)?,
        };
    }
    let count = links.as_ref().map_or(0, |links| links.links.len() as u32);
    drop(links);
    if count == 0 {
        task.finish(());
    }
    Ok(count)
}

pub fn cashlink_shown(_app: &App, task: Task<Work>, index: u32) -> Result<ShownCashlink> {
    let links = task.links.lock();
    let link = links.as_ref().and_then(|links| links.links.get(index as usize)).ok_or_else(errors::denied)?;
    Ok(ShownCashlink {
        record: link.record.clone(),
        url: Hidden(link.url.clone()),
        qr: Hidden(link.qr_svg()?),
    })
}

/// Gives the name of the file.
pub fn cashlink_save(app: &App, task: Task<Work>, printable: bool) -> Result<String> {
    let extension = if printable { "html" } else { "csv" };
    let kind = app.text("cashlinks", &format!("native.{extension}"), &[]);
    let mut path = app.choose_save_path(&format!("cashlinks.{extension}"), &[(&kind, &[extension])])?;
    if path.extension().is_none() {
        path.set_extension(extension);
    }
    task.links.lock().as_ref().ok_or_else(errors::denied)?.save(&path)?;
    Ok(path.file_name().unwrap_or_default().to_string_lossy().into_owned())
}

pub fn cashlink_done(_app: &App, task: Task<Work>) -> Result<()> {
    task.finish(());
    Ok(())
}

/// Without a link, it asks for a picture of the link's QR code.
pub fn claim_review(app: &App, task: Task<Claiming>, link: Option<Hidden>) -> Result<ClaimReview> {
    let link = match link {
        Some(Hidden(link)) => link,
        None => {
            let path = app
                .choose_file(&[(&app.text("cashlinks", "native.pictures", &[]), &["png", "jpg", "jpeg"])])?;
            Zeroizing::new(qr::read(&keys::read_file(&path, LARGEST_PICTURE)?)?)
        }
    };
    let claim = app.wallet().review_claim(&link, task.recipient, None)?;
    Ok(task.claim.lock().insert(claim).review().clone())
}

pub fn claim_approve(app: &App, task: Task<Claiming>) -> Result<()> {
    let unread = || Error::refused("not_reviewed", "No Cashlink has been read");
    let (batch, _) = app.wallet().claim(task.claim.lock().as_ref().ok_or_else(unread)?)?;
    task.finish(batch);
    Ok(())
}

/// The money has moved by now, so no failure here may look like one to try again.
pub(super) fn filled_links(app: &App, batch: BatchId, credential: &Credential) -> Option<Links> {
    let started = Instant::now();
    let is_soon = |progress: &BatchProgress| {
        progress.activity != Activity::Offline && started.elapsed() < FUNDING_LIMIT
    };
    let progress = app.wallet().road().wait(batch, Until::Included, is_soon).ok()?;
    let counts = progress.batch.counts;
    (counts.paid() == counts.total()).then_some(())?;
    let links =
        app.wallet().reveal_cashlinks(Selection { batch: Some(batch), address: None }, credential).ok()?;
    app.wallet()
        .road()
        .mark_shown(batch)
        .unwrap_or_else(|error| tracing::warn!(%error, "not marked as reported"));
    Some(links)
}
