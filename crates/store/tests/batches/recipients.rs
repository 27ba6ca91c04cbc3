//! Recipients that are looked up while paying, or not again.

use std::collections::HashSet;

use super::*;

#[test]
fn a_row_waits_for_its_recipient_and_a_paid_recipient_is_known() {
    let (_dir, ledger) = ledger();
    let (batch, rows) = approved(&ledger, 1);
    ledger.defer_recipient_check(batch).unwrap();
    ledger.store_signed(&signed(&rows, &[1, 2, 3])).unwrap();
    let mut journal = ledger.journal(SENDER);
    let unchecked = |lead| ledger.unchecked_rows(batch, lead, 10).unwrap().len();
    assert_eq!((journal.waiting(batch, 10, 10).unwrap().len(), unchecked(1)), (0, 3));

    ledger.record_recipients([(rows[0], false), (rows[1], true)]).unwrap();
    assert_eq!(states(&ledger, batch), [Signed, Cancelled, Signed]);
    assert_eq!(ledger.contract_rows(batch).unwrap(), [rows[1]]);
    assert_eq!((journal.waiting(batch, 10, 10).unwrap().len(), unchecked(2), unchecked(3)), (1, 0, 1));

    let unknown = || {
        let mut addresses = HashSet::from([Address([1; 20]), Address([2; 20])]);
        ledger.drop_paid_before(&mut addresses).unwrap();
        addresses.len()
    };
    journal.release(&[tx(1).hash], 10).unwrap();
    assert_eq!(unknown(), 2);
    journal.record(&[Change { hash: tx(1).hash, to: Included, place: Some((11, 0)) }]).unwrap();
    assert_eq!(unknown(), 1);
}
