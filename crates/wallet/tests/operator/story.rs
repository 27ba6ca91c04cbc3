//! One schedule: a hurried operator in bad weather, and then a patient one in good.
//!
//! The operator keeps within what `docs/payments.md` promises. Its limits are marked "Limit" here.

use std::collections::{BTreeMap, BTreeSet};

use purser_core::{
    BatchId, PaymentState,
    runs::{RECENT_MILLIS, RETRY_MILLIS},
};
use purser_wallet::pay::{Batch, BatchKind, Order, Repeat, ShortfallKind, Until, Way};

use crate::{
    chain::{PARAMS, World},
    command::{Command, Exit, Process, Sabotage},
    folder::{Folder, sender},
    job::{self, Job},
};

const HOUR: u64 = 3_600_000;
/// Following the advice must end a job within so many commands.
const PATIENCE: u32 = 12;

struct Place {
    folder: Folder,
    /// It was restored, or has lost its ledger.
    has_gap: bool,
    /// The jobs whose present occasion has ended here.
    ended: BTreeSet<usize>,
    /// The command that Purser has advised for each job.
    advice: BTreeMap<usize, Command>,
}

pub struct Story {
    world: World,
    rng: fastrand::Rng,
    sabotage: Option<Sabotage>,
    jobs: Vec<Job>,
    /// By a number that is never used again.
    places: BTreeMap<usize, Place>,
    backup: Option<Place>,
    here: usize,
    is_calm: bool,
    seen: BTreeSet<String>,
    log: Vec<String>,
}

impl Place {
    fn copy(&self) -> Place {
        Place {
            folder: self.folder.copy(),
            has_gap: self.has_gap,
            ended: self.ended.clone(),
            advice: BTreeMap::new(),
        }
    }
}

impl Story {
    pub fn new(seed: u64, sabotage: Option<Sabotage>) -> Story {
        let (world, mut rng) = (World::new(seed), fastrand::Rng::with_seed(!seed));
        let jobs = (0..rng.u8(1..3)).map(|number| Job::new(number, &mut world.0.lock())).collect();
        world.0.lock().fund(sender(), if rng.u8(..4) == 0 { 60 } else { 100_000 });
        let place =
            Place { folder: Folder::new(), has_gap: false, ended: BTreeSet::new(), advice: BTreeMap::new() };
        let (places, seen, log) = (BTreeMap::from([(0, place)]), BTreeSet::new(), Vec::new());
        Story { world, rng, sabotage, jobs, places, backup: None, here: 0, is_calm: false, seen, log }
    }

    /// Gives the names of the refusals, shortfalls and ways that came up.
    pub fn tell(mut self) -> Result<BTreeSet<String>, String> {
        let told = (0..self.rng.u8(4..16)).try_for_each(|_| self.hurry()).and_then(|()| self.finish());
        told.map(|()| self.seen).map_err(|fault| format!("{fault}\n{}", self.log.join("\n")))
    }

    fn hurry(&mut self) -> Result<(), String> {
        let job = self.rng.usize(..self.jobs.len());
        let batch = self.batches(job).first().map(|batch| batch.id);
        match (self.rng.u8(..20), batch) {
            (0 | 1, _) => {
                let wait = self.rng.choice([u64::from(PARAMS.validity_blocks) * 2000, 13 * HOUR]).unwrap();
                self.wait(wait);
            }
            (2 | 3, Some(batch)) => drop(self.run(job, Command::Stop(batch))?),
            (4, Some(batch)) => drop(self.run(job, Command::PayRest(batch))?),
            (5 | 6, _) => self.edit(job),
            (7, Some(_)) => self.pay_by_hand(job)?,
            (8 | 9, _) => self.move_folders(),
            (10, _) => self.next_month(job),
            (11..=14, _) if self.may_run(job) => self.advance(job)?,
            _ if self.may_run(job) => {
                self.place().advice.remove(&job);
                self.advance(job)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Follows the advice in every data folder, until each job has ended.
    fn finish(&mut self) -> Result<(), String> {
        self.is_calm = true;
        for (here, job) in self
            .places
            .keys()
            .flat_map(|&here| (0..self.jobs.len()).map(move |job| (here, job)))
            .collect::<Vec<_>>()
        {
            self.here = here;
            if !self.may_run(job) {
                continue;
            }
            for _ in 0..PATIENCE {
                if !self.place().ended.contains(&job) {
                    self.advance(job)?;
                }
            }
            if !self.place().ended.contains(&job) {
                return Err(format!("{}: the advice leads to no end", self.jobs[job].name()));
            }
        }
        self.wait(HOUR);
        self.jobs.iter().try_for_each(|job| job.check_nobody_has_more(&self.world.0.lock()))
    }

    /// Takes the advice if there is any, and else runs the job's command.
    fn advance(&mut self, job: usize) -> Result<(), String> {
        let advised = self.place().advice.remove(&job);
        let is_own = advised.is_none();
        let command = advised.unwrap_or_else(|| self.jobs[job].command(self.here, &mut self.rng));
        let is_dismissal = matches!(command, Command::Dismiss(_));
        let (is_current, exit) = (is_own || self.is_current(job, &command), self.run(job, command)?);
        let unpaid = self.jobs[job].unpaid(&self.world.0.lock());
        let ways = match exit {
            Exit::Paid if is_current && !unpaid.is_empty() => {
                return Err(format!("{}: exit 0 with {} unpaid", self.jobs[job].name(), unpaid.len()));
            }
            Exit::Done
                if is_current
                    && is_dismissal
                    && unpaid.iter().any(|it| !self.jobs[job].changed.contains(it)) =>
            {
                return Err(format!("{}: advised to dismiss what is owed", self.jobs[job].name()));
            }
            Exit::Paid | Exit::Done if is_current && (is_dismissal || matches!(exit, Exit::Paid)) => {
                self.place().ended.insert(job);
                return Ok(());
            }
            Exit::Unpaid(shortfalls) => {
                self.seen.extend(shortfalls.iter().map(|shortfall| format!("{:?}", shortfall.kind)));
                if shortfalls.iter().any(|shortfall| shortfall.kind == ShortfallKind::Open) {
                    self.world.0.lock().fund(sender(), 20);
                }
                shortfalls.into_iter().next().map(|shortfall| shortfall.ways).unwrap_or_default()
            }
            Exit::Error(error) => {
                self.seen.insert(error.code.to_owned());
                if error.code == "insufficient_funds" && error.ways.is_empty() {
                    self.world.0.lock().fund(sender(), 150);
                }
                if error.code == "other_copy_paying" {
                    self.wait(20_000);
                }
                error.ways
            }
            _ => Vec::new(),
        };
        self.take(job, &ways);
        Ok(())
    }

    /// Takes the first way, unless it names a batch of an earlier occasion: Purser prints its date.
    fn take(&mut self, job: usize, ways: &[Way]) {
        let (here, began) = (self.here, self.jobs[job].began);
        let is_earlier = |story: &mut Story, id| story.batch(id).approved_at < began;
        let has_paid = self.jobs[job].unpaid(&self.world.0.lock()).is_empty();
        let way = match *ways {
            [] => return,
            // "Already paid" is the end, unless it is said of last month.
            [Way::Again] if has_paid => return self.place().ended.extend([job]),
            [Way::Resume(id) | Way::PayRest(id) | Way::Amend(id), Way::NewRun] if is_earlier(self, id) => {
                Way::NewRun
            }
            [Way::Resume(_), settle @ Way::Settle(_)] if self.rng.bool() => settle,
            [first, ..] => first,
        };
        self.seen.insert(format!("{way:?}").split('(').next().unwrap().to_owned());
        let command = match way {
            Way::Resume(batch) => Command::Resume(batch),
            Way::PayRest(batch) => Command::PayRest(batch),
            Way::Stop(batch) => Command::Stop(batch),
            Way::Dismiss(batch) => Command::Dismiss(batch),
            Way::Settle(batch) => Command::Settle(batch),
            Way::Amend(batch) => return self.jobs[job].amend.extend([(here, batch)]),
            Way::Again => return self.jobs[job].again = true,
            Way::NewRun => return self.jobs[job].key = Some(format!("new run {}", self.log.len())),
            Way::PayRestAgain(_) | Way::PayRestPlainly(_) | Way::ExportRest(_) => {
                unreachable!("{way:?} is never the first way here")
            }
        };
        self.place().advice.insert(job, command);
    }

    /// Whether a command for a batch is one for the job's list as it stands.
    fn is_current(&mut self, job: usize, command: &Command) -> bool {
        let (Command::Resume(id) | Command::PayRest(id) | Command::Dismiss(id)) = *command else {
            return false;
        };
        let Command::Pay(proposal, _) = self.jobs[job].command(self.here, &mut self.rng) else {
            return false;
        };
        let mut batch = self.batch(id);
        while let Some(later) = batch.amended_by {
            batch = self.batch(later);
        }
        batch.approved_at >= self.jobs[job].began && batch.fingerprint == proposal.fingerprint()
    }

    fn run(&mut self, job: usize, command: Command) -> Result<Exit, String> {
        let (rng, is_rough) = (&mut self.rng, !self.is_calm);
        let mut state = self.world.0.lock();
        state.folder = self.here;
        state.fuse = (is_rough && rng.u8(..5) < 2).then(|| rng.u32(..40));
        state.errors = if is_rough && rng.u8(..4) == 0 { rng.u8(5..60) } else { 0 };
        state.losses = if is_rough && rng.u8(..4) == 0 { rng.u8(20..=100) } else { 0 };
        state.mute = is_rough && rng.u8(..12) == 0;
        drop(state);
        let signal = (is_rough && rng.u8(..3) == 0).then(|| rng.u32(..6));
        let until = if rng.bool() { Until::Included } else { Until::Final };
        let said = match &command {
            Command::Pay(list, order) => {
                let rows =
                    list.payments().iter().map(|row| (row.transfer.recipient.0[1], row.transfer.value.get()));
                format!("{:?} {:?} {:?}", order.kind, rows.collect::<Vec<_>>(), order.intent)
            }
            other => format!("{other:?}"),
        };
        let closing = matches!(command, Command::PayRest(_) | Command::Resume(_) | Command::Dismiss(_))
            .then(|| command.clone());
        let wallet = self.places[&self.here].folder.open(&self.world);
        let exit =
            Process { wallet, world: &self.world, until, signal, sabotage: self.sabotage }.run(command);
        self.world.0.lock().fuse = None;
        self.log.push(format!("folder {}, {}: {said}\n    {exit:?}", self.here, self.jobs[job].name()));
        // Limit: two copies do not pay at the same moment, so what one has sent is in a block by now.
        self.world.0.lock().pass(1000);
        self.jobs.iter().try_for_each(|job| job.check_nobody_has_more(&self.world.0.lock()))?;
        if let (Exit::Paid | Exit::Done, Some(command)) = (&exit, closing) {
            self.note_reported(&command);
        }
        Ok(exit)
    }

    /// Advice about funds can end another job's batch, and any batch can be gone on with unasked.
    fn note_reported(&mut self, command: &Command) {
        let (Command::Resume(id) | Command::PayRest(id) | Command::Dismiss(id)) = *command else { return };
        let name = self.batch(id).name;
        let Some(job) = self.jobs.iter().position(|job| job.name() == name) else { return };
        if self.is_current(job, command) {
            self.place().ended.insert(job);
        } else if self.batch(id).approved_at >= self.jobs[job].began {
            // Limit: once a list is reported, only a warning says to amend it with its corrected twin.
            self.jobs[job].amend.insert(self.here, id);
        }
    }

    /// Whether the operator would run the job's command here, and may expect it not to pay twice.
    fn may_run(&mut self, job: usize) -> bool {
        let (knows, age) = (!self.batches(job).is_empty(), self.world.0.lock().millis - self.jobs[job].began);
        let (place, Job { kind, key, again, .. }) = (&self.places[&self.here], &self.jobs[job]);
        // Without a key, the word to pay again after an exit 0 is meant to pay twice.
        if place.ended.contains(&job) && key.is_none() && *again {
            return false;
        }
        // Limit: how far back a folder looks for payments of which it has no record.
        let is_untouched =
            self.jobs[job].rows.iter().all(|row| self.jobs[job].got(&self.world.0.lock(), row.0) == 0);
        match (*kind, place.has_gap) {
            _ if knows || is_untouched && self.places.len() == 1 => true,
            (BatchKind::Send, has_gap) => has_gap && age < RETRY_MILLIS - HOUR && self.places.len() == 1,
            _ => age < RECENT_MILLIS - HOUR && (place.has_gap || self.is_calm),
        }
    }

    fn edit(&mut self, job: usize) {
        // Limit: a list that has been reported is over, and only warns of its corrected twin.
        let is_over = self.places.values().chain(&self.backup).any(|place| place.ended.contains(&job));
        if self.jobs[job].kind == BatchKind::List && !is_over {
            // Limit: a copy cannot tell another amount on chain from another payment.
            let is_alone = self.places.len() == 1 && self.backup.is_none() && !self.place().has_gap;
            // Limit: nor can any run tell that of a later batch.
            let may_change_amounts = is_alone && !self.jobs[job].is_paid_by_hand;
            self.jobs[job].edit(&mut self.rng, may_change_amounts);
            self.places.values_mut().for_each(|place| drop(place.advice.remove(&job)));
            self.log.push(format!("{} is edited", self.jobs[job].name()));
        }
    }

    /// Pays rows that are shown as unpaid, and are, as a run of their own.
    fn pay_by_hand(&mut self, job: usize) -> Result<(), String> {
        let batch = self.batches(job).swap_remove(0);
        let rows = self.places[&self.here]
            .folder
            .open(&self.world)
            .road()
            .batch_rows(batch.id, None, 0, 99)
            .unwrap();
        let state = self.world.0.lock();
        let owed = rows
            .iter()
            .filter(|row| PaymentState::UNPAID.contains(&row.state))
            .map(|row| (row.address, row.luna.get()));
        let mut owed: Vec<_> = owed
            .filter(|row| self.jobs[job].got(&state, row.0) == 0 && self.jobs[job].rows.contains(row))
            .collect();
        owed.truncate(self.rng.usize(1..4));
        owed.dedup();
        let is_covered = state.balance(sender()) > 1_000;
        drop(state);
        if owed.is_empty()
            || !is_covered
            || self.jobs[job].kind != BatchKind::List
            || !self.jobs[job].changed.is_empty()
        {
            return Ok(());
        }
        let was_calm = std::mem::replace(&mut self.is_calm, true);
        let order = Order { name: "by hand".into(), intent: Repeat::Always.into(), ..Order::default() };
        self.run(job, job::pay(&owed, &self.jobs[job].message, order))?;
        (self.is_calm, self.jobs[job].is_paid_by_hand) = (was_calm, true);
        Ok(())
    }

    fn move_folders(&mut self) {
        let (number, has_changed_amounts) =
            (self.log.len() + 1, self.jobs.iter().any(|job| !job.changed.is_empty()));
        let done = match self.rng.u8(..6) {
            _ if self.places.len() > 1 => {
                self.here = *self.places.keys().find(|&&other| other != self.here).unwrap();
                "the other folder is used"
            }
            0..=2 if self.backup.is_some() => {
                let restored = self.backup.take().unwrap();
                restored.folder.mark_restored();
                (self.places, self.here) =
                    (BTreeMap::from([(number, Place { has_gap: true, ..restored })]), number);
                "the backup is restored"
            }
            0 | 1 => {
                self.backup = Some(self.place().copy());
                "a backup is made"
            }
            2 if !has_changed_amounts => {
                let place = self.places.remove(&self.here).unwrap();
                place.folder.lose_ledger();
                let place = Place { has_gap: true, ended: BTreeSet::new(), advice: BTreeMap::new(), ..place };
                (self.places, self.here) = (BTreeMap::from([(number, place)]), number);
                "the ledger is lost"
            }
            _ => {
                let (copy, mut state) = (self.places[&self.here].copy(), self.world.0.lock());
                state.blind_above =
                    Some(state.height()).filter(|_| self.sabotage == Some(Sabotage::NoLookAtChain));
                self.places.insert(number, copy);
                "the folder is copied"
            }
        };
        self.log.push(done.to_owned());
    }

    fn next_month(&mut self, job: usize) {
        // Limit: without a key, the same command means a batch that has not paid all, however old it is.
        let all_paid = self.jobs.iter().all(|job| job.unpaid(&self.world.0.lock()).is_empty());
        if self.places.len() > 1 || !all_paid {
            return;
        }
        self.wait(30 * 24 * HOUR);
        self.jobs[job].begin(&self.world.0.lock());
        self.backup = None;
        self.place().ended.remove(&job);
        self.place().advice.clear();
    }

    fn wait(&mut self, millis: u64) {
        self.world.0.lock().pass(millis);
        self.log.push(format!("{} s pass", millis / 1000));
    }

    fn place(&mut self) -> &mut Place {
        self.places.get_mut(&self.here).unwrap()
    }

    /// The batches here of the job's present occasion, newest first.
    fn batches(&self, job: usize) -> Vec<Batch> {
        let all = self.places[&self.here].folder.open(&self.world).road().batches(None, u32::MAX).unwrap();
        let is_its =
            |batch: &Batch| batch.name == self.jobs[job].name() && batch.approved_at >= self.jobs[job].began;
        all.into_iter().map(|progress| progress.batch).filter(is_its).collect()
    }

    fn batch(&self, id: BatchId) -> Batch {
        self.places[&self.here].folder.open(&self.world).road().batch(id).unwrap()
    }
}
