//! The repeat rules, case by case. The wallet's `operator` test plays them in combination.

use purser_core::{
    Address, BatchId, Hash, Luna,
    PaymentState::{self, *},
    runs::{
        Ask, BatchKind, Due, Fate, Intent, Part, RECENT_MILLIS, RETRY_MILLIS, Recorded, Refusal, Repeat, Run,
        Standing, Verdict, amendment, judge, last_run, rest, standings,
    },
};

const SENDER: Address = Address([7; 20]);
const ONE: Option<BatchId> = Some(1);

fn due(to: u8, luna: u64) -> Due {
    Due::new(Address([to; 20]), Luna::new(luna).unwrap(), Vec::new())
}

fn row(to: u8, luna: u64, state: PaymentState) -> Recorded {
    Recorded { due: due(to, luna), batch: ONE, state, dropped: false }
}

fn fingerprint(list: &[Due]) -> Hash {
    Hash::of(&[format!("{list:?}").as_bytes()])
}

/// Batch 1, approved at time 0, which pays 5 luna to each of the addresses 0 and 1.
struct Earlier {
    states: [PaymentState; 2],
    reported: bool,
    key: Option<&'static str>,
    skipped: u32,
}

const SAME: [(u8, u64); 2] = [(0, 5), (1, 5)];
const CORRECTED: [(u8, u64); 2] = [(0, 5), (2, 5)];

impl Earlier {
    fn judge(&self, list: &[(u8, u64)], intent: &Intent, now: u64) -> Verdict {
        let dues = |list: &[(u8, u64)]| Vec::from_iter(list.iter().map(|&(to, luna)| due(to, luna)));
        let run = Run {
            amended: Vec::new(),
            newest: Part { batch: 1, fingerprint: fingerprint(&dues(&SAME)), key: self.key.map(Into::into) },
            kind: BatchKind::List,
            sender: SENDER,
            approved_at: 0,
            renewed_at: 0,
            reported: self.reported,
            dismissed: false,
            found: false,
            skipped: self.skipped,
            counts: self.states.iter().map(|&state| (state, 1)).collect(),
        };
        let rows = &dues(list);
        let ask =
            Ask { kind: BatchKind::List, sender: SENDER, fingerprint: fingerprint(rows), rows, intent, now };
        judge(&ask, &[run], |_| Ok::<_, ()>(vec![row(0, 5, self.states[0]), row(1, 5, self.states[1])]))
            .unwrap()
    }
}

fn unreported(states: [PaymentState; 2]) -> Earlier {
    Earlier { states, reported: false, key: None, skipped: 0 }
}

fn reported(states: [PaymentState; 2]) -> Earlier {
    Earlier { reported: true, ..unreported(states) }
}

fn keyed(key: &str) -> Intent {
    Intent { key: Some(key.parse().unwrap()), ..Intent::default() }
}

fn is_new(verdict: Verdict) -> bool {
    matches!(verdict, Verdict::New { .. })
}

fn overlaps(verdict: Verdict) -> bool {
    matches!(verdict, Verdict::Refused(Refusal::Overlaps(_)))
}

#[test]
fn the_same_command_means_its_batch_until_that_is_reported() {
    let again = Repeat::AfterEnd.into();
    for states in [[Sent, Signed], [Final, Unknown], [Included; 2], [Final; 2]] {
        assert_eq!(unreported(states).judge(&SAME, &again, RETRY_MILLIS), Verdict::Same(1), "{states:?}");
    }
    let late = unreported([Final; 2]).judge(&SAME, &again, RETRY_MILLIS + 1);
    assert_eq!(late, Verdict::Refused(Refusal::RetryOrNext(1)));
    assert!(is_new(reported([Included; 2]).judge(&SAME, &again, 0)));
    let plain = reported([Included; 2]).judge(&SAME, &Intent::default(), 0);
    assert_eq!(plain, Verdict::Refused(Refusal::AlreadyPaid(1)));
}

#[test]
fn a_key_names_one_run_for_ever() {
    let may = Earlier { key: Some("may"), ..reported([Final; 2]) };
    assert_eq!(may.judge(&SAME, &keyed("may"), u64::MAX), Verdict::Same(1));
    let taken = may.judge(&CORRECTED, &keyed("may"), 0);
    assert!(matches!(taken, Verdict::Refused(Refusal::KeyTaken(it)) if it.batch == 1 && !it.is_apart(2)));
    assert!(is_new(may.judge(&SAME, &keyed("june"), 0)));
    assert_eq!(may.judge(&CORRECTED, &Intent { amend: ONE, ..keyed("may") }, 0), Verdict::Amend(1));
}

#[test]
fn only_an_amendment_or_a_new_key_lifts_an_overlap() {
    let again = Repeat::AfterEnd.into();
    let with_skipped = Earlier { skipped: 1, ..reported([Final; 2]) };
    for earlier in
        [unreported([Final, Signed]), unreported([Final; 2]), reported([Final, Cancelled]), with_skipped]
    {
        assert!(overlaps(earlier.judge(&CORRECTED, &again, 0)));
        assert_eq!(
            earlier.judge(&CORRECTED, &Intent { amend: ONE, ..Intent::default() }, 0),
            Verdict::Amend(1)
        );
        assert!(is_new(earlier.judge(&CORRECTED, &keyed("new"), 0)));
        assert!(is_new(earlier.judge(&[(3, 5)], &again, 0)));
    }
    let stopped = reported([Final, Cancelled]);
    assert_eq!(stopped.judge(&SAME, &again, 0), Verdict::Refused(Refusal::PartlyPaid(1)));
    assert!(is_new(stopped.judge(&CORRECTED, &again, RECENT_MILLIS)));
    assert!(overlaps(unreported([Final, Cancelled]).judge(&CORRECTED, &again, u64::MAX)));
    assert!(is_new(reported([Final; 2]).judge(&CORRECTED, &again, 0)));
}

#[test]
fn an_earlier_row_answers_for_one_row_whatever_its_message() {
    let list = [due(0, 5), due(0, 5), Due { data: b"typo mended".into(), ..due(1, 5) }, due(2, 5), due(3, 6)];
    let earlier = [row(0, 5, Final), row(1, 5, Unknown), row(2, 5, Expired), row(3, 5, Sent)];
    let other = Standing::OtherAmount(ONE, Luna::new(5).unwrap());
    let expected = [Standing::Paid(ONE), Standing::New, Standing::OnItsWay(ONE), Standing::Owed(ONE), other];
    assert_eq!(standings(&list, &earlier), expected);
}

#[test]
fn merging_or_splitting_rows_makes_no_new_payment() {
    assert_eq!(standings(&[due(0, 5)], &[row(0, 2, Final), row(0, 3, Final)]), [Standing::Paid(ONE)]);
    assert_eq!(standings(&[due(0, 2), due(0, 3)], &[row(0, 5, Sent)]), [Standing::OnItsWay(ONE); 2]);
}

#[test]
fn an_amendment_takes_over_unreleased_rows_and_keeps_released_ones() {
    let run = [row(0, 5, Sent), row(1, 5, Signed), row(2, 5, Final)];
    let found = amendment(&[due(0, 5), due(1, 5), due(3, 5)], &run, &[row(3, 5, Final)]);
    assert_eq!(found.in_run, [Standing::OnItsWay(ONE), Standing::Owed(ONE), Standing::New]);
    assert_eq!(found.later, [Standing::New, Standing::New, Standing::Paid(ONE)]);
    assert_eq!(found.kept, [true, false, false]);
}

#[test]
fn the_rest_leaves_out_what_a_later_batch_has_paid() {
    let later = [row(0, 5, Included), row(1, 6, Final), row(2, 5, Cancelled)];
    let found = rest(&[due(0, 5), due(1, 5), due(2, 5)], &[], &later);
    assert_eq!(found, [Standing::Paid(ONE), Standing::New, Standing::New]);
}

#[test]
fn last_months_payments_do_not_fill_the_gaps_of_this_months() {
    let (list, month) = ([due(0, 5), due(1, 5)], 30 * 24 * 3_600_000);
    assert_eq!(last_run(&list, &[(&list[0], month), (&list[1], 1), (&list[0], 0)]), (vec![0], false));
    assert_eq!(last_run(&list, &[(&list[1], 1), (&list[0], 0)]), (vec![0, 1], true));
}

#[test]
fn another_amount_paid_at_the_same_time_belongs_to_a_found_run() {
    let (list, other) = ([due(0, 5), due(1, 6)], due(1, 5));
    assert_eq!(last_run(&list, &[(&other, 1), (&list[0], 0)]), (vec![0, 1], false));
    assert_eq!(last_run(&list, &[(&other, RETRY_MILLIS + 1), (&list[0], 0)]), (vec![1], false));
    assert_eq!(last_run(&list, &[(&other, 0)]), (vec![], false));
}

#[test]
fn a_difference_sent_for_a_row_that_then_expired_holds_its_correction_back() {
    let run = [Recorded { dropped: true, ..row(0, 5, Expired) }];
    let sent = Standing::OtherAmount(ONE, Luna::new(1).unwrap());
    assert_eq!(rest(&[due(0, 6)], &run, &[row(0, 1, Final)]), [sent]);
    assert_eq!(rest(&[due(0, 6)], &run, &[]), [Standing::New]);
}

#[test]
fn an_amendment_pays_no_row_that_a_later_payment_answers_or_may_answer() {
    let run = [row(0, 5, Final), row(1, 5, Sent), Recorded { dropped: true, ..row(2, 4, Expired) }];
    let later = [row(2, 1, Final), row(3, 5, Final), row(4, 1, Final)];
    let list = [0, 1, 2, 3, 4].map(|to| due(to, 5));
    assert_eq!(
        Vec::from_iter(amendment(&list, &run, &later).fates()),
        [
            Fate::Paid,
            Fate::OnItsWay,
            Fate::OtherAmount(Luna::new(1).unwrap()),
            Fate::PaidLater(Standing::Paid(ONE)),
            Fate::Pay
        ]
    );
}
