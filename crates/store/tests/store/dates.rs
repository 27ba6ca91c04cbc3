//! Times from before proof of stake, which an earlier release stored in seconds.

use purser_core::Proven;

use crate::support::*;

#[test]
fn times_in_seconds_are_mended_once_with_their_days() {
    const APRIL_2019: u64 = 1_555_200_000_000;
    const DECEMBER_2024: u64 = 1_733_011_200_000;
    let (_dir, ledger) = ledger();
    let at = |time, tx| Proven { time, ..tx };
    let old = [
        at(APRIL_2019 / 1_000, proven(1, 10, ALICE, ME, 50)),
        at(APRIL_2019 / 1_000 + 60, proven(2, 11, ME, SAVINGS, 8)),
    ];
    ledger.record_proven(&old).unwrap();
    ledger.record_proven(&[at(DECEMBER_2024, proven(3, 200, ALICE, ME, 1))]).unwrap();
    for _ in 0..2 {
        ledger.mend_dates(100).unwrap();
        let times: Vec<_> = stored(&ledger).iter().map(|tx| tx.time).collect();
        assert_eq!(times, [DECEMBER_2024, APRIL_2019 + 60_000, APRIL_2019]);
        assert_eq!([ME, SAVINGS].map(|address| ledger.history_net(address, u32::MAX).unwrap()), [43, 8]);
        let in_2019 = purser_store::ledger::history::HistoryFilter {
            since: Some(APRIL_2019),
            until: Some(DECEMBER_2024),
            ..of(&[ME])
        };
        assert_eq!(ledger.history_count(&in_2019).unwrap().transactions, 2);
    }
}
