//! What the operator means to pay, and the oracle that holds the chain to it.

use std::collections::BTreeMap;

use purser_core::{Address, BatchId, Luna, Payment, Proposal, Transfer};
use purser_wallet::pay::{BatchKind, Intent, Order, Repeat};

use crate::{chain::State, command::Command, folder::sender};

pub type Row = (Address, u64);

/// A list or a single payment that is due time and again. Jobs share no recipient.
pub struct Job {
    number: u8,
    pub kind: BatchKind,
    /// As the file stands. The first row is never edited, so every version shares a row with every other.
    pub rows: Vec<Row>,
    /// Of every row.
    pub message: Vec<u8>,
    pub key: Option<String>,
    pub again: bool,
    /// The batch for `--amend`, in each data folder.
    pub amend: BTreeMap<usize, BatchId>,
    /// Counts the occasions, and says when this one began.
    pub month: u32,
    pub began: u64,
    /// The recipients whose amount was edited on this occasion.
    pub changed: Vec<Address>,
    /// Some of its rows were paid as a run of their own.
    pub is_paid_by_hand: bool,
    /// What each recipient held when it began.
    before: BTreeMap<Address, u64>,
    /// The most that any version of its list has meant for each.
    meant: BTreeMap<Address, u64>,
    recipients: u8,
}

impl Job {
    pub fn new(number: u8, state: &mut State) -> Job {
        let is_single = state.rng.u8(..3) == 0;
        let mut job = Job {
            number,
            kind: if is_single { BatchKind::Send } else { BatchKind::List },
            rows: Vec::new(),
            message: Vec::new(),
            key: (state.rng.u8(..4) == 0).then(String::new),
            again: is_single || state.rng.bool(),
            amend: BTreeMap::new(),
            month: 0,
            began: 0,
            changed: Vec::new(),
            is_paid_by_hand: false,
            before: BTreeMap::new(),
            meant: BTreeMap::new(),
            recipients: 0,
        };
        for _ in 0..if is_single { 1 } else { state.rng.u8(2..6) } {
            let twin = job.rows.last().copied().filter(|_| job.rows.len() > 1 && state.rng.u8(..5) == 0);
            let row = twin.unwrap_or_else(|| (job.newcomer(), state.rng.u64(10..20)));
            job.rows.push(row);
        }
        job.begin(state);
        job
    }

    pub fn name(&self) -> String {
        format!("job {} month {}", self.number, self.month)
    }

    /// The next occasion. What the last has left unpaid is no longer meant.
    pub fn begin(&mut self, state: &State) {
        (self.month, self.began) = (self.month + 1, state.millis);
        self.is_paid_by_hand = false;
        self.key = self.key.as_ref().map(|_| self.name());
        self.before =
            (1..=self.recipients).map(|at| self.address(at)).map(|it| (it, state.balance(it))).collect();
        (self.meant, self.amend, self.changed) = (self.sums(), BTreeMap::new(), Vec::new());
    }

    /// Corrects an address, the message or, if allowed, an amount; or adds or removes a row.
    pub fn edit(&mut self, rng: &mut fastrand::Rng, may_change_amounts: bool) {
        let at = rng.usize(1..self.rows.len());
        match rng.u8(..5) {
            0 if may_change_amounts => {
                self.rows[at].1 += 100;
                self.changed.push(self.rows[at].0);
            }
            1 if self.rows.len() > 2 => drop(self.rows.remove(at)),
            2 => {
                let row = (self.newcomer(), 7);
                self.rows.push(row);
            }
            3 => self.message.push(b'!'),
            _ => self.rows[at].0 = self.newcomer(),
        }
        for (address, luna) in self.sums() {
            self.meant.entry(address).and_modify(|meant| *meant = luna.max(*meant)).or_insert(luna);
        }
    }

    /// The job's own command, with the rows in any order.
    pub fn command(&self, folder: usize, rng: &mut fastrand::Rng) -> Command {
        let intent = Intent {
            repeat: if self.again { Repeat::AfterEnd } else { Repeat::Never },
            amend: self.amend.get(&folder).copied(),
            key: self.key.as_ref().map(|key| key.parse().unwrap()),
            ..Intent::default()
        };
        let mut rows = self.rows.clone();
        rng.shuffle(&mut rows);
        let rate = rng.choice([None, Some(1), Some(1), Some(2)]).flatten();
        pay(
            &rows,
            &self.message,
            Order { kind: self.kind, name: self.name(), intent, rate, ..Order::default() },
        )
    }

    pub fn got(&self, state: &State, address: Address) -> u64 {
        state.balance(address) - self.before.get(&address).unwrap_or(&0)
    }

    pub fn check_nobody_has_more(&self, state: &State) -> Result<(), String> {
        (1..=self.recipients).map(|at| self.address(at)).try_for_each(|address| {
            let (got, meant) = (self.got(state, address), self.meant.get(&address).copied().unwrap_or(0));
            let fault = || {
                format!(
                    "{}: recipient {} got {got}, more than was meant ({meant})",
                    self.name(),
                    address.0[1]
                )
            };
            (got <= meant).then_some(()).ok_or_else(fault)
        })
    }

    /// The recipients who have less than the list gives them now.
    pub fn unpaid(&self, state: &State) -> Vec<Address> {
        self.sums()
            .into_iter()
            .filter(|&(address, luna)| self.got(state, address) < luna)
            .map(|row| row.0)
            .collect()
    }

    fn sums(&self) -> BTreeMap<Address, u64> {
        let mut sums = BTreeMap::new();
        self.rows.iter().for_each(|&(address, luna)| *sums.entry(address).or_default() += luna);
        sums
    }

    fn newcomer(&mut self) -> Address {
        self.recipients += 1;
        self.address(self.recipients)
    }

    fn address(&self, at: u8) -> Address {
        let mut bytes = [0x55; 20];
        (bytes[0], bytes[1]) = (self.number, at);
        Address(bytes)
    }
}

pub fn pay(rows: &[Row], message: &[u8], order: Order) -> Command {
    let payment = |(line, &(to, luna)): (u32, &Row)| Payment {
        line,
        label: String::new(),
        transfer: Transfer::payment(sender(), to, Luna::new(luna).unwrap(), Luna::ZERO, message.into()),
        agreed: None,
    };
    Command::Pay(Box::new(Proposal::new(sender(), (1..).zip(rows).map(payment).collect()).unwrap()), order)
}
