//! Row by row: whether a payment is new, paid, on its way or still owed.

use std::collections::{HashMap, HashSet};

use super::{BatchKind, RETRY_MILLIS};
use crate::{Address, BatchId, Cashlink, Luna, Money, Payment, PaymentState, Proven, Transfer};

/// Who is to get how much, restaked or not.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Due {
    pub recipient: Address,
    pub value: Luna,
    /// It only chooses among equal rows: a corrected message does not make another payment.
    pub data: Vec<u8>,
    /// Where two rows have it in one currency, it is compared in place of `value`: another price does not
    /// make another payment.
    pub agreed: Option<Money>,
}

impl From<&Transfer> for Due {
    fn from(transfer: &Transfer) -> Due {
        Due::new(transfer.payee(), transfer.value, transfer.payee_data().to_vec())
    }
}

impl From<&Payment> for Due {
    fn from(payment: &Payment) -> Due {
        Due { agreed: payment.agreed, ..Due::from(&payment.transfer) }
    }
}

impl From<&Proven> for Due {
    fn from(proof: &Proven) -> Due {
        match proof.staker() {
            Some(staker) => Due::new(staker, proof.value, Vec::new()),
            None => Due::new(proof.recipient, proof.value, proof.data.clone()),
        }
    }
}

impl Due {
    pub fn new(recipient: Address, value: Luna, data: Vec<u8>) -> Due {
        Due { recipient, value, data, agreed: None }
    }

    /// Tells whether a payment has the recipient and the amount of one of `rows`.
    pub fn is_among<'a, Rows: IntoIterator<Item = &'a Due>>(rows: Rows) -> impl Fn(&Due) -> bool {
        let key = |due: &Due, by_agreed| Some((due.recipient, likeness(due, by_agreed, false)?.0));
        let keys: HashSet<_> =
            rows.into_iter().flat_map(|due| [key(due, true), key(due, false)]).flatten().collect();
        move |due| key(due, due.agreed.is_some()).is_some_and(|key| keys.contains(&key))
    }

    /// As a row of a batch of this kind, with this label, is compared.
    pub fn in_batch(self, kind: BatchKind, label: &str) -> Due {
        if self.fills_cashlink(kind) { Due::cashlink(label, self.value) } else { self }
    }

    /// The other rows of that kind of batch empty a link.
    pub fn fills_cashlink(&self, kind: BatchKind) -> bool {
        kind == BatchKind::Cashlink && self.data == Cashlink::FUNDING
    }

    /// A Cashlink's address is new each time, so its label stands for the recipient.
    pub fn cashlink(label: &str, value: Luna) -> Due {
        let mut recipient = Address([0; 20]);
        recipient.0.copy_from_slice(&crate::Hash::of(&[label.as_bytes()]).0[..20]);
        Due::new(recipient, value, Vec::new())
    }
}

/// A row of an earlier batch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recorded {
    pub due: Due,
    /// `None` for a payment on chain that no batch here made.
    pub batch: Option<BatchId>,
    pub state: PaymentState,
    /// An amendment has taken it off its run's list. It is not owed, but it may have been paid.
    pub dropped: bool,
}

/// Each names the batch of the earlier row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    New,
    Paid(Option<BatchId>),
    /// It will be paid, or may have been, without any new approval.
    OnItsWay(Option<BatchId>),
    /// An earlier row should have paid it, and certainly has not.
    Owed(Option<BatchId>),
    /// No row is this payment, but the recipient has got or is getting this other amount.
    OtherAmount(Option<BatchId>, Luna),
}

impl Standing {
    /// Whether making the payment now could make it twice.
    pub fn is_covered(self) -> bool {
        matches!(self, Standing::Paid(_) | Standing::OnItsWay(_))
    }
}

/// The standing of each row of `list`. An earlier row answers for one row at most.
pub fn standings(list: &[Due], earlier: &[Recorded]) -> Vec<Standing> {
    compare(list, earlier, |row| !PaymentState::UNPAID.contains(&row.state)).0
}

/// How a corrected list differs from the run that it amends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Amendment {
    /// For each row of the list, against the run itself. Only `New` and `Owed` ones may be paid.
    pub in_run: Vec<Standing>,
    /// For each row of the list that the run leaves to be paid, against later payments.
    pub later: Vec<Standing>,
    /// For each row of the run, whether it stands for a row of the list. The others are dropped.
    pub kept: Vec<bool>,
}

/// What an amendment does with a row of its list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Pay,
    /// Left out, since the run has paid it.
    Paid,
    /// Left out, since the run is paying it.
    OnItsWay,
    /// Recorded and not paid, since the recipient has got this other amount.
    OtherAmount(Luna),
    /// Recorded and not paid, since this later payment is the same.
    PaidLater(Standing),
}

impl Amendment {
    /// For each row of the list.
    pub fn fates(&self) -> impl Iterator<Item = Fate> {
        self.in_run.iter().zip(&self.later).map(|(&in_run, &later)| match (in_run, later) {
            (Standing::Paid(_), _) => Fate::Paid,
            (Standing::OnItsWay(_), _) => Fate::OnItsWay,
            (Standing::OtherAmount(_, got), _) | (_, Standing::OtherAmount(_, got)) => Fate::OtherAmount(got),
            _ if later.is_covered() => Fate::PaidLater(later),
            _ => Fate::Pay,
        })
    }
}

/// The run's unreleased rows count as owed, since amending cancels them.
pub fn amendment(list: &[Due], run: &[Recorded], later: &[Recorded]) -> Amendment {
    let (in_run, kept) = compare(list, run, |row| row.state.is_released());
    Amendment { later: against_later(list, &in_run, run, later), in_run, kept }
}

/// Whether the rows that a run still owes can be signed again. Those that can are `New`; an earlier
/// list of the run, or a later payment, has answered the others.
pub fn rest(owed: &[Due], run: &[Recorded], later: &[Recorded]) -> Vec<Standing> {
    let dropped: Vec<Recorded> =
        run.iter().filter(|row| row.dropped && row.state.is_released()).cloned().collect();
    let in_run = standings(owed, &dropped);
    let later = against_later(owed, &in_run, run, later);
    in_run.into_iter().zip(later).map(|(own, later)| if own == Standing::New { later } else { own }).collect()
}

/// Which of the payments found on chain, newest first and each with its time, belong to the last run
/// of `list`, and whether they pay all of it.
///
/// A row that is paid once more than the list has it shows an earlier run. That one must not fill
/// the gaps of the last, so it is cut off at the longest pause between the two. What a listed
/// recipient got instead at about the same time belongs to the run too: the list may be a correction.
pub fn last_run(list: &[Due], found: &[(&Due, u64)]) -> (Vec<usize>, bool) {
    let matched = |found: &[(&Due, u64)]| {
        let row = |&(due, _): &(&Due, u64)| Recorded {
            due: due.clone(),
            batch: None,
            state: PaymentState::Final,
            dropped: false,
        };
        let (standings, used) = compare(list, &found.iter().map(row).collect::<Vec<_>>(), |_| true);
        (used, standings.iter().all(|standing| standing.is_covered()))
    };
    let (mut used, mut is_whole) = matched(found);
    let is_listed = Due::is_among(list);
    let alike: Vec<usize> = (0..found.len()).filter(|&at| is_listed(found[at].0)).collect();
    if let Some(surplus) = alike.iter().position(|&at| !used[at]) {
        let pauses = alike[..=surplus]
            .windows(2)
            .map(|pair| (found[pair[0]].1.saturating_sub(found[pair[1]].1), pair[1]));
        if let Some((_, cut)) = pauses.max().filter(|&(pause, _)| pause > RETRY_MILLIS) {
            (used, is_whole) = matched(&found[..cut]);
        }
    }
    let taken = || used.iter().zip(found).filter_map(|(&used, found)| used.then_some(found));
    let mut missing: HashSet<Address> = list.iter().map(|due| due.recipient).collect();
    taken().for_each(|(due, _)| _ = missing.remove(&due.recipient));
    let times = taken().map(|&(_, time)| time);
    let span = times.clone().min().zip(times.max());
    let belongs = |&at: &usize| {
        let (due, time) = found[at];
        let is_near = |(first, last): (u64, u64)| {
            first.saturating_sub(time).max(time.saturating_sub(last)) <= RETRY_MILLIS
        };
        used[at] || missing.contains(&due.recipient) && span.is_some_and(is_near)
    };
    ((0..used.len()).filter(belongs).collect(), is_whole)
}

/// Another amount in a later batch is a payment of its own, so only covered rows count. But where a
/// withdrawn row was sent and came to nothing, it may be the difference to that row, sent too early.
fn against_later(list: &[Due], in_run: &[Standing], run: &[Recorded], later: &[Recorded]) -> Vec<Standing> {
    let mut result = vec![Standing::New; list.len()];
    if later.is_empty() {
        return result;
    }
    let open: Vec<usize> =
        (0..list.len()).filter(|&at| matches!(in_run[at], Standing::New | Standing::Owed(_))).collect();
    let rows: Vec<Due> = open.iter().map(|&at| list[at].clone()).collect();
    let is_lapsed =
        |row: &&Recorded| row.dropped && matches!(row.state, PaymentState::Expired | PaymentState::Failed);
    let lapsed: HashSet<Address> = run.iter().filter(is_lapsed).map(|row| row.due.recipient).collect();
    for (at, standing) in open.into_iter().zip(standings(&rows, later)) {
        if standing.is_covered()
            || matches!(standing, Standing::OtherAmount(..)) && lapsed.contains(&list[at].recipient)
        {
            result[at] = standing;
        }
    }
    result
}

/// The places of one recipient's rows that have no partner yet.
#[derive(Default)]
struct Payee {
    wanted: Vec<usize>,
    live: Vec<usize>,
    owed: Vec<usize>,
}

/// Gives the standings, and for each earlier row whether it is live and answers for a row of the list.
fn compare(
    list: &[Due],
    earlier: &[Recorded],
    is_live: impl Fn(&Recorded) -> bool,
) -> (Vec<Standing>, Vec<bool>) {
    let mut payees: HashMap<Address, Payee> = HashMap::new();
    for (at, row) in earlier.iter().enumerate() {
        let payee = payees.entry(row.due.recipient).or_default();
        if is_live(row) {
            payee.live.push(at);
        } else if !row.dropped {
            payee.owed.push(at);
        }
    }
    for (at, due) in list.iter().enumerate() {
        payees.entry(due.recipient).and_modify(|payee| payee.wanted.push(at));
    }
    let (mut result, mut used) = (vec![Standing::New; list.len()], vec![false; earlier.len()]);
    for Payee { mut wanted, mut live, mut owed } in payees.into_values() {
        // Merging or splitting a recipient's rows changes no sum, and makes no new payment.
        let is_regrouped = |wanted: &[usize], had: &[usize]| {
            !wanted.is_empty()
                && have_one_sum(wanted.iter().map(|&at| &list[at]), had.iter().map(|&at| &earlier[at].due))
        };
        for (at, partner) in pair(list, &mut wanted, earlier, &mut live) {
            (result[at], used[partner]) = (covered_by(&earlier[partner]), true);
        }
        if let Some(least) = live.iter().map(|&at| &earlier[at]).min_by_key(|row| row.state.is_paid()) {
            let standing = if is_regrouped(&wanted, &live) {
                live.iter().for_each(|&at| used[at] = true);
                covered_by(least)
            } else {
                let got = live.iter().fold(Luna::ZERO, |got, &at| got.saturating_add(earlier[at].due.value));
                Standing::OtherAmount(least.batch, got)
            };
            wanted.iter().for_each(|&at| result[at] = standing);
            continue;
        }
        for (at, partner) in pair(list, &mut wanted, earlier, &mut owed) {
            result[at] = Standing::Owed(earlier[partner].batch);
        }
        if let Some(&first) = owed.first().filter(|_| is_regrouped(&wanted, &owed)) {
            wanted.iter().for_each(|&at| result[at] = Standing::Owed(earlier[first].batch));
        }
    }
    (result, used)
}

/// Takes the rows of equal amounts out of `wanted` and `had`, those with equal messages first.
fn pair(
    list: &[Due],
    wanted: &mut Vec<usize>,
    earlier: &[Recorded],
    had: &mut Vec<usize>,
) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    let currencies: HashSet<_> = wanted.iter().filter_map(|&at| Some(list[at].agreed?.currency)).collect();
    for (by_agreed, exact) in [(true, true), (true, false), (false, true), (false, false)] {
        if wanted.is_empty() || had.is_empty() || by_agreed && currencies.is_empty() {
            continue;
        }
        let mut free: HashMap<_, Vec<usize>> = HashMap::new();
        for at in had.drain(..).rev() {
            let due = &earlier[at].due;
            let is_comparable = due.agreed.is_some_and(|money| currencies.contains(&money.currency));
            free.entry(likeness(due, by_agreed, exact).filter(|_| by_agreed == is_comparable))
                .or_default()
                .push(at);
        }
        wanted.retain(|&at| {
            let like = likeness(&list[at], by_agreed, exact);
            let partner = like.and_then(|_| free.get_mut(&like)?.pop());
            pairs.extend(partner.map(|partner| (at, partner)));
            partner.is_none()
        });
        had.extend(free.into_values().flatten());
        had.sort_unstable();
    }
    pairs
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Worth {
    Luna(Luna),
    Agreed(Money),
}

fn likeness(due: &Due, by_agreed: bool, exact: bool) -> Option<(Worth, &[u8])> {
    let worth = if by_agreed { Worth::Agreed(due.agreed?) } else { Worth::Luna(due.value) };
    Some((worth, if exact { &due.data } else { &[] }))
}

/// In their currency if they all have the same, and otherwise in luna.
pub(super) fn have_one_sum<'a>(
    one: impl Iterator<Item = &'a Due> + Clone,
    other: impl Iterator<Item = &'a Due> + Clone,
) -> bool {
    let (agreed, luna) = (|due: &Due| due.agreed, |due: &Due| u128::from(due.value.get()));
    match Money::sum(one.clone().map(agreed)).zip(Money::sum(other.clone().map(agreed))) {
        Some((one, other)) if one.currency == other.currency => one == other,
        _ => one.map(luna).sum::<u128>() == other.map(luna).sum::<u128>(),
    }
}

fn covered_by(row: &Recorded) -> Standing {
    if row.state.is_paid() { Standing::Paid(row.batch) } else { Standing::OnItsWay(row.batch) }
}
