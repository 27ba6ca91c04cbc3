//! Pages, counts and sums, against a plain scan of the same transactions.

use purser_core::{Address, Proven};
use purser_store::{
    Ledger,
    ledger::history::{Direction, HistoryFilter, HistoryItem, Seek, TextSearch},
};

use crate::support::*;

const WORDS: [&str; 5] = ["", "Rent", "Invoice 17", "GRÜSSE", "100% <b>"];

/// Newest first. One day has more equal amounts, all from one sender, than a filter sorts.
fn transactions(dice: &mut fastrand::Rng) -> Vec<Proven> {
    let parties = [ME, ME, SAVINGS, ALICE, Address([4; 20]), Address([5; 20])];
    let mut all: Vec<Proven> = (0..1_200)
        .map(|n| {
            let [sender, recipient] = [(); 2].map(|()| dice.choice(parties).unwrap());
            let value = 10u64.pow(dice.u32(..4)) * dice.u64(1..10);
            let data = dice.choice(WORDS).unwrap().into();
            Proven {
                data,
                executed: dice.u8(..) > 9,
                fee: luna(dice.u64(..3)),
                ..proven(n, dice.u32(1..400), sender, recipient, value)
            }
        })
        .filter(|tx| tx.sender != tx.recipient)
        .collect();
    all.extend((0..4_200).map(|n| proven(10_000 + n, 200 + n % 3, ALICE, ME, 500)));
    all.sort_by_key(|tx| std::cmp::Reverse(tx.block));
    all
}

fn random_filter(dice: &mut fastrand::Rng) -> HistoryFilter {
    let mut maybe = |from: u64, to: u64| (dice.u8(..3) == 0).then(|| dice.u64(from..to));
    let (since, until) = (maybe(0, 300 * BLOCK_TIME), maybe(100 * BLOCK_TIME, 450 * BLOCK_TIME));
    let (min, max) = (maybe(0, 700).map(luna), maybe(400, 9_000).map(luna));
    let search = maybe(0, 5).map(|pick| TextSearch {
        text: ["rent", "ICE 1", "grüsse", "%", "nothing"][pick as usize].into(),
        parties: if pick % 2 == 0 { vec![Address([4; 20])] } else { Vec::new() },
        party_range: (pick == 1).then_some(Address([4; 20])..=Address([6; 20])),
        hashes: vec![hash(7), hash(99_999)],
        hash_range: Some(hash(20)..=hash(40)),
    });
    HistoryFilter {
        counterparty: maybe(2, 6).map(|byte| Address([byte as u8; 20])),
        direction: maybe(0, 2).map(|way| if way == 0 { Direction::In } else { Direction::Out }),
        since,
        until,
        min,
        max,
        search,
        ..of([&[ME][..], &[SAVINGS], &[ME, SAVINGS], &[ME, SAVINGS]][dice.usize(..4)])
    }
}

fn matches(filter: &HistoryFilter, tx: &Proven) -> bool {
    let found = |search: &TextSearch, other: Address| {
        String::from_utf8_lossy(&tx.data).to_lowercase().contains(&search.text.to_lowercase())
            || search.parties.contains(&other)
            || search.party_range.iter().any(|range| range.contains(&other))
            || search.hashes.contains(&tx.hash)
            || search.hash_range.iter().any(|range| range.contains(&tx.hash))
    };
    let side = |way: Direction, own: Address, other: Address| {
        filter.addresses.contains(&own)
            && filter.direction.is_none_or(|wanted| wanted == way)
            && filter.counterparty.is_none_or(|wanted| wanted == other)
            && filter.search.as_ref().is_none_or(|search| found(search, other))
    };
    (side(Direction::Out, tx.sender, tx.recipient) || side(Direction::In, tx.recipient, tx.sender))
        && filter.since.is_none_or(|since| tx.time >= since)
        && filter.until.is_none_or(|until| tx.time < until)
        && filter.min.is_none_or(|min| tx.value >= min)
        && filter.max.is_none_or(|max| tx.value <= max)
}

fn walk(
    ledger: &Ledger,
    filter: &HistoryFilter,
    seek: fn(Option<i64>) -> Seek,
    limit: u32,
    grouped: bool,
) -> Vec<HistoryItem> {
    let (mut all, mut from) = (Vec::new(), None);
    loop {
        let page = ledger.history(filter, seek(from), limit, grouped).unwrap();
        assert!(!page.more || page.items.len() == limit as usize);
        from = page.items.last().map(|(position, _)| *position);
        all.extend(page.items.into_iter().map(|(_, item)| item));
        if !page.more {
            return all;
        }
    }
}

#[test]
fn every_filter_pages_and_counts_as_a_plain_scan_does_in_both_directions() {
    let mut dice = fastrand::Rng::with_seed(5);
    let all = transactions(&mut dice);
    let (_dir, ledger) = ledger();
    ledger.record_proven(&all).unwrap();
    for _ in 0..120 {
        let filter = random_filter(&mut dice);
        let mut expected: Vec<_> = all.iter().filter(|tx| matches(&filter, tx)).map(|tx| tx.hash).collect();
        let limit = dice.u32(1..20).max(expected.len() as u32 / 7);
        let count = ledger.history_count(&filter).unwrap();
        let counted = count.transactions as usize;
        assert!(if count.exact { counted == expected.len() } else { counted < expected.len() }, "{filter:?}");

        let toward: fn(Option<i64>) -> Seek = if dice.bool() { Seek::Older } else { Seek::Newer };
        if toward(None) == Seek::Newer(None) {
            expected.reverse();
        }
        let hashes = walk(&ledger, &filter, toward, limit, dice.bool()).into_iter().map(|item| match item {
            HistoryItem::Transaction(tx) => tx.hash,
            HistoryItem::Batch(group) => panic!("{group:?} was never sent"),
        });
        assert!(hashes.eq(expected), "{filter:?}");
    }

    let net = |height| all.iter().filter(|tx| tx.block <= height).map(|tx| tx.effect_on(ME)).sum::<i64>();
    for height in [0, 150, 201, u32::MAX] {
        assert_eq!(ledger.history_net(ME, height).unwrap(), net(height));
    }
    // The first is summed by the day, and the second by the transaction.
    for first_block in [24, 360] {
        let changes = ledger.balance_changes(&[ME], u64::from(first_block) * BLOCK_TIME).unwrap();
        assert!(changes.is_sorted());
        assert_eq!(changes.iter().map(|(_, net)| net).sum::<i64>(), net(u32::MAX) - net(first_block - 1));
    }
}

#[test]
fn a_batch_is_one_item_until_a_filter_picks_payments() {
    let (_dir, ledger) = ledger();
    let mut list: Vec<_> = (0..30).map(|n| proven(n, 10 + n / 10, ME, ALICE, 100)).collect();
    list[0].executed = false;
    list[29].is_final = false;
    let batch = send_batch(&ledger, &list).unwrap();
    let single = proven(40, 20, ME, ALICE, 7);
    send_batch(&ledger, std::slice::from_ref(&single)).unwrap();
    ledger.record_proven(&list).unwrap();
    ledger.record_proven(&[single, proven(41, 11, ALICE, ME, 8), proven(42, 2, ALICE, ME, 9)]).unwrap();

    let outline = |filter: &HistoryFilter, seek: fn(Option<i64>) -> Seek| {
        let line = |item| match item {
            HistoryItem::Transaction(tx) => (1, tx.luna.get()),
            HistoryItem::Batch(group) if group.batch == batch => (group.payments, group.paid.get()),
            HistoryItem::Batch(group) => panic!("{group:?} has one row"),
        };
        walk(&ledger, filter, seek, 1, true).into_iter().map(line).collect::<Vec<_>>()
    };
    assert_eq!(outline(&of(&[ME]), Seek::Older), [(1, 7), (30, 2_900), (1, 8), (1, 9)]);
    assert_eq!(outline(&of(&[ME]), Seek::Newer), [(1, 9), (1, 8), (30, 2_900), (1, 7)]);
    let early = HistoryFilter { until: Some(11 * BLOCK_TIME), ..of(&[ME]) };
    assert_eq!(outline(&early, Seek::Older), [(30, 2_900), (1, 9)]);
    assert_eq!(outline(&HistoryFilter { min: Some(luna(100)), ..of(&[ME]) }, Seek::Older), [(1, 100); 30]);
    let label = TextSearch { text: "row 17".into(), ..TextSearch::default() };
    assert_eq!(outline(&HistoryFilter { search: Some(label), ..of(&[ME]) }, Seek::Older), [(1, 100)]);

    ledger.undo_from(12).unwrap();
    assert_eq!(outline(&of(&[ME]), Seek::Older)[1], (29, 2_800));
}
