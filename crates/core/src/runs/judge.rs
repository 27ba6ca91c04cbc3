//! Which run a command means.

use std::collections::{HashMap, HashSet};

use serde::Deserialize;
use ts_rs::TS;

use super::{BatchKind, Due, Part, Recorded, Run, RunKey, Standing, Way, rows::have_one_sum, standings};
use crate::{Address, BatchId, Hash, PaymentState};

/// What to do about an earlier run of the same rows that has no key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Repeat {
    /// Go on with it until it is reported, and refuse after that.
    #[default]
    Never,
    /// Go on with it until it is reported, and pay anew after that.
    AfterEnd,
    /// Pay anew, as under a new key.
    Always,
}

/// What the user has said of how a command stands to earlier ones.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, TS)]
pub struct Intent {
    pub repeat: Repeat,
    /// The batch that the list corrects.
    pub amend: Option<BatchId>,
    #[serde(skip)]
    pub key: Option<RunKey>,
    /// Nobody reads the review, so its warnings are a refusal.
    #[serde(skip)]
    pub strict: bool,
    /// When the command began. An equal batch that was approved since is its twin, and no run before it.
    #[serde(skip)]
    pub since: Option<u64>,
}

impl From<Repeat> for Intent {
    fn from(repeat: Repeat) -> Intent {
        Intent { repeat, ..Intent::default() }
    }
}

pub struct Ask<'a> {
    pub kind: BatchKind,
    pub sender: Address,
    /// The same for the same command: that of its rows, or of the terms from which they follow.
    pub fingerprint: Hash,
    /// Empty where the rows cannot be those of another batch, or are not known yet.
    pub rows: &'a [Due],
    pub intent: &'a Intent,
    pub now: u64,
}

/// How a list stands to one earlier run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Overlap {
    pub batch: BatchId,
    pub paid: u32,
    pub on_their_way: u32,
    pub owed: u32,
    /// Rows whose recipient gets another amount there.
    pub other_amounts: u32,
    /// Rows that are none of these.
    pub new: u32,
}

impl Overlap {
    pub fn shared(&self) -> u32 {
        self.paid + self.on_their_way + self.owed
    }

    /// Most of the list is not in the run, and most of the run's `rows` are not in the list.
    pub fn is_apart(&self, rows: u32) -> bool {
        let common = self.shared() + self.other_amounts;
        common < self.new && 2 * common < rows && rows > 1
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Every row is to be paid.
    New {
        /// The last batch of the very same rows.
        repeats: Option<BatchId>,
        /// The other runs that it touches, which the review warns of.
        touches: Vec<Overlap>,
    },
    /// The command means this batch: go on with it, or report it.
    Same(BatchId),
    /// Only the difference to the run of this batch is to be paid.
    Amend(BatchId),
    Refused(Refusal),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The key names a batch with other rows.
    KeyTaken(Overlap),
    /// This batch has paid the same rows, and has been reported.
    AlreadyPaid(BatchId),
    /// It has paid them too long ago for a retry, and was never reported.
    RetryOrNext(BatchId),
    /// It has the same rows, and has not paid them all.
    PartlyPaid(BatchId),
    /// It had the same rows, and has been corrected since by the second.
    Amended(BatchId, BatchId),
    /// Its payments were found on chain, and the list has them too.
    Found(Overlap),
    Overlaps(Overlap),
    /// An amendment adds rows of this batch, which is an earlier part of the same list.
    FirstPart(Overlap),
}

impl Refusal {
    pub fn batch(self) -> BatchId {
        match self {
            Self::AlreadyPaid(batch) | Self::RetryOrNext(batch) => batch,
            Self::PartlyPaid(batch) | Self::Amended(_, batch) => batch,
            Self::KeyTaken(it) | Self::Found(it) | Self::Overlaps(it) | Self::FirstPart(it) => it.batch,
        }
    }

    /// The ways on for a command of this kind. The first never pays a row twice, where there is such a way.
    pub fn ways(self, kind: BatchKind, earlier: &Run) -> Vec<Way> {
        let batch = self.batch();
        let finish = match earlier.kind {
            BatchKind::Cold if earlier.counts.of(&[PaymentState::Planned]) > 0 => Way::ExportRest(batch),
            _ if earlier.is_unfinished() || earlier.is_paid() => Way::Resume(batch),
            BatchKind::Cold => Way::ExportRest(batch),
            _ => Way::PayRest(batch),
        };
        match self {
            Self::AlreadyPaid(_) => vec![Way::Again],
            // Its next period pays what it has left.
            Self::Overlaps(overlap) if earlier.kind == BatchKind::Pool && overlap.shared() > overlap.paid => {
                Vec::from_iter(earlier.is_unfinished().then_some(finish))
            }
            Self::FirstPart(_) => vec![if earlier.kind.is_amendable() { Way::Amend(batch) } else { finish }],
            _ if earlier.kind == BatchKind::Pool && !earlier.is_unfinished() => vec![Way::NewRun],
            Self::RetryOrNext(_) | Self::PartlyPaid(_) | Self::Amended(..) => vec![finish, Way::NewRun],
            // Another part of the same file is no correction, and amending would drop what the first still owes.
            Self::KeyTaken(overlap) if kind.is_list() && overlap.is_apart(earlier.counts.total()) => {
                (!earlier.is_paid() && !earlier.dismissed)
                    .then_some(finish)
                    .into_iter()
                    .chain([Way::NewRun])
                    .collect()
            }
            _ if kind.is_list() && earlier.kind.is_amendable() => vec![Way::Amend(batch), Way::NewRun],
            _ if earlier.dismissed => vec![Way::NewRun],
            _ => vec![finish, Way::NewRun],
        }
    }
}

/// `runs` must hold those of the ask's family that are open, for an amendment or Cashlinks the recent ones too, and
/// every run that has its fingerprint, its key or the batch that it amends, oldest first. `rows_of`
/// reads all the rows of one.
pub fn judge<E>(
    ask: &Ask<'_>,
    runs: &[Run],
    mut rows_of: impl FnMut(&Run) -> Result<Vec<Recorded>, E>,
) -> Result<Verdict, E> {
    let intent = ask.intent;
    let amended = intent.amend.and_then(|batch| runs.iter().find(|run| run.batches().contains(&batch)));
    let key = intent.key.as_ref().map(RunKey::as_str);
    let keyed = runs.iter().find(|run| key.is_some() && run.parts().any(|part| part.key.as_deref() == key));
    if let Some(run) = keyed.filter(|&run| Some(run) != amended) {
        let same =
            run.parts().filter(|part| part.key.as_deref() == key && part.fingerprint == ask.fingerprint);
        return Ok(match same.last() {
            // The key came to it by a guess, so it must not make a later run look paid.
            _ if run.found => Verdict::Refused(Refusal::Found(overlap(ask.rows, run, &rows_of(run)?))),
            // Reporting it would call rows paid that a correction has dropped or changed.
            Some(part)
                if part.batch != run.id()
                    && (overlap(ask.rows, run, &rows_of(run)?).shared() as usize) < ask.rows.len() =>
            {
                Verdict::Refused(Refusal::Amended(part.batch, run.id()))
            }
            Some(part) => Verdict::Same(part.batch),
            None => Verdict::Refused(Refusal::KeyTaken(overlap(ask.rows, run, &rows_of(run)?))),
        });
    }
    let is_new_run = key.is_some() && keyed.is_none() || intent.repeat == Repeat::Always;
    let family = runs.iter().filter(|run| ask.kind.family().contains(&run.kind));

    if let Some(run) = amended {
        if intent.amend != Some(run.id()) && run.newest.fingerprint == ask.fingerprint {
            return Ok(Verdict::Same(run.id()));
        }
        // The command of a correction that has itself been corrected.
        let is_its_own =
            |part: &&Part| Some(part.batch) > intent.amend && part.fingerprint == ask.fingerprint;
        if let Some(part) = run.amended.iter().find(is_its_own) {
            return Ok(Verdict::Refused(Refusal::Amended(part.batch, run.id())));
        }
        // Later runs are the amendment's own concern. Against earlier ones its added rows are a new list.
        let (mut added, mut had) = (Vec::new(), Vec::new());
        for (due, standing) in ask.rows.iter().zip(standings(ask.rows, &rows_of(run)?)) {
            if standing == Standing::New { &mut added } else { &mut had }.push(due.clone());
        }
        for earlier in family {
            let (is_open, is_pool) = (earlier.is_open(ask.now), earlier.kind == BatchKind::Pool);
            let is_before = earlier.first() < run.first() || is_pool;
            if !is_before || !(is_open || earlier.kind.is_list() && earlier.is_recent(ask.now)) {
                continue;
            }
            let rows = rows_of(earlier)?;
            let found = overlap(&added, earlier, &rows);
            if found.shared() == 0 {
                continue;
            }
            if earlier.kind.is_list() && is_first_part(earlier, &overlap(&had, earlier, &rows), &found) {
                return Ok(Verdict::Refused(Refusal::FirstPart(found)));
            }
            if is_open && (!is_new_run || is_pool && found.shared() > found.paid) {
                return Ok(Verdict::Refused(Refusal::Overlaps(found)));
            }
        }
        return Ok(Verdict::Amend(run.id()));
    }

    if let Some(verdict) = same_command(ask, runs).filter(|_| !is_new_run) {
        return Ok(verdict);
    }
    let mut touches = Vec::new();
    for run in family.filter(|_| !ask.rows.is_empty()) {
        if !run.is_open(ask.now) {
            // The review of a list of payments warns of these by itself, line by line.
            if ask.kind == BatchKind::Cashlink
                && run.is_recent(ask.now)
                && run.newest.fingerprint != ask.fingerprint
            {
                touches.extend(Some(overlap(ask.rows, run, &rows_of(run)?)).filter(|found| found.paid > 0));
            }
            continue;
        }
        let (rows, is_pool) = (rows_of(run)?, run.kind == BatchKind::Pool);
        let mut overlap = overlap(ask.rows, run, &rows);
        // Sending one owed row by hand is no double payment: paying the rest looks at later batches.
        // A pool does not, whatever the key. Another amount is news only for a staker whom it has yet to pay.
        let is_single = matches!(ask.kind, BatchKind::Send | BatchKind::Checkout);
        let in_the_way =
            if is_single && !is_pool { overlap.shared() - overlap.owed } else { overlap.shared() };
        if is_pool {
            let unpaid = rows.iter().filter(|row| !row.dropped && !row.state.is_paid());
            let waiting: HashSet<Address> = unpaid.map(|row| row.due.recipient).collect();
            overlap.other_amounts =
                ask.rows.iter().filter(|due| waiting.contains(&due.recipient)).count() as u32;
        }
        if in_the_way > 0 && (!is_new_run || is_pool && in_the_way > overlap.paid) {
            return Ok(Verdict::Refused(if run.found {
                Refusal::Found(overlap)
            } else {
                Refusal::Overlaps(overlap)
            }));
        }
        touches.extend(((in_the_way > 0 || overlap.other_amounts > 0) && !run.dismissed).then_some(overlap));
    }
    let repeats =
        alike(ask, runs).find(|run| run.newest.fingerprint == ask.fingerprint && run.counts.paid() > 0);
    Ok(match repeats {
        Some(run) if !is_new_run && intent.since.is_some_and(|since| run.approved_at >= since) => {
            Verdict::Same(run.id())
        }
        Some(run) if !is_new_run && intent.repeat == Repeat::Never => Verdict::Refused(match run.is_paid() {
            true => Refusal::AlreadyPaid(run.id()),
            false => Refusal::PartlyPaid(run.id()),
        }),
        _ => Verdict::New { repeats: repeats.map(Run::id), touches },
    })
}

/// Tells an earlier part of a list from its last occasion, which paid the same people. `had` is how the
/// amended run's rows stand to `earlier`, and `added` how those that the amendment adds do.
fn is_first_part(earlier: &Run, had: &Overlap, added: &Overlap) -> bool {
    let (common, others) = (had.shared() + had.other_amounts, had.new + had.other_amounts);
    let adds_most_of_it = 2 * added.shared() > earlier.counts.total();
    common == 0 || common < had.new || adds_most_of_it && others > 0
}

/// The runs that the same command could have made, newest first. A list is the same list from any
/// sender, and whoever signs it. Other payments repeat only their own kind and sender.
fn alike<'a>(ask: &Ask<'_>, runs: &'a [Run]) -> impl Iterator<Item = &'a Run> {
    let (kind, sender) = (ask.kind, ask.sender);
    runs.iter().rev().filter(move |run| match kind {
        BatchKind::List | BatchKind::Cold => run.kind.is_list(),
        BatchKind::Cashlink => run.kind == kind,
        _ => (run.kind, run.sender) == (kind, sender),
    })
}

/// What a command without a key means, if an open run has its very rows.
fn same_command(ask: &Ask<'_>, runs: &[Run]) -> Option<Verdict> {
    let mut same = alike(ask, runs).filter(|run| !run.found && run.is_open(ask.now));
    let verdict = same.find_map(|run| {
        let (batch, is_retry) = (run.id(), !run.reported && run.newest.key.is_none());
        Some(match () {
            () if run.newest.fingerprint != ask.fingerprint => return None,
            () if !run.is_unfinished() && !run.is_paid() => match run.kind {
                // Nothing came of it, so asking again pays it, on today's terms.
                kind if kind.is_step() => return None,
                // A cold batch's file may be out there, and must not get a twin.
                kind if kind.is_amendable()
                    && kind != BatchKind::Cold
                    && is_retry
                    && run.counts.paid() == 0 =>
                {
                    Verdict::Amend(batch)
                }
                _ => Verdict::Refused(Refusal::PartlyPaid(batch)),
            },
            () if !is_retry => return None,
            () if run.is_paid() && run.is_past_retrying(ask.now) => {
                Verdict::Refused(Refusal::RetryOrNext(batch))
            }
            () => Verdict::Same(batch),
        })
    });
    verdict.or_else(|| {
        // The list as it was before its correction.
        let stands =
            |run: &&Run| run.is_open(ask.now) || run.is_recent(ask.now) || ask.intent.repeat == Repeat::Never;
        alike(ask, runs).filter(stands).filter(|run| run.newest.fingerprint != ask.fingerprint).find_map(
            |run| {
                let part = run.amended.iter().find(|part| part.fingerprint == ask.fingerprint)?;
                Some(Verdict::Refused(Refusal::Amended(part.batch, run.id())))
            },
        )
    })
}

pub fn overlap(list: &[Due], run: &Run, rows: &[Recorded]) -> Overlap {
    let mut overlap = Overlap { batch: run.id(), ..Overlap::default() };
    let found = standings(list, rows);
    let regrouped = regrouped(list, &found, rows);
    for (due, standing) in list.iter().zip(found) {
        match standing {
            Standing::New => overlap.new += 1,
            Standing::Paid(_) => overlap.paid += 1,
            Standing::OnItsWay(_) => overlap.on_their_way += 1,
            Standing::Owed(_) => overlap.owed += 1,
            Standing::OtherAmount(..) if regrouped(due) => overlap.on_their_way += 1,
            Standing::OtherAmount(..) => overlap.other_amounts += 1,
        }
    }
    overlap
}

/// Whether a recipient has the same sum in the list as in the run, where only a part of it was paid.
fn regrouped(list: &[Due], found: &[Standing], rows: &[Recorded]) -> impl Fn(&Due) -> bool + use<> {
    let doubtful =
        list.iter().zip(found).filter(|(_, standing)| matches!(standing, Standing::OtherAmount(..)));
    let mut both: HashMap<Address, (Vec<&Due>, Vec<&Due>)> =
        doubtful.map(|(due, _)| (due.recipient, Default::default())).collect();
    for due in list {
        both.entry(due.recipient).and_modify(|(asked, _)| asked.push(due));
    }
    for Recorded { due, .. } in rows.iter().filter(|row| !row.dropped) {
        both.entry(due.recipient).and_modify(|(_, had)| had.push(due));
    }
    both.retain(|_, (asked, had)| have_one_sum(asked.iter().copied(), had.iter().copied()));
    let same: HashSet<Address> = both.into_keys().collect();
    move |due| same.contains(&due.recipient)
}
