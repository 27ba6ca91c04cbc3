//! Amounts in another currency, and the repeat rules at another price.

use purser_core::{
    Address, Luna, Money, Payment, PaymentState, Price, PriceError, Proposal, Transfer,
    runs::{Due, RETRY_MILLIS, Recorded, Standing, amendment, reprice, same_figures, standings},
};

const SENDER: Address = Address([7; 20]);
const PAID: Standing = Standing::Paid(Some(1));

fn price(text: &str) -> Result<Price, PriceError> {
    Price::read("eur".parse().unwrap(), text)
}

fn euros(amount: &str) -> Money {
    format!("{amount} EUR").parse().unwrap()
}

fn payments(rows: &[(u8, &str)], at: &str) -> Vec<Payment> {
    let row = |&(to, amount): &(u8, &str)| {
        let value = price(at).unwrap().convert(euros(amount)).unwrap();
        let transfer = Transfer::payment(SENDER, Address([to; 20]), value, Luna::ZERO, Vec::new());
        Payment { agreed: Some(euros(amount)), ..Payment::new(1, String::new(), transfer) }
    };
    rows.iter().map(row).collect()
}

fn dues(rows: &[(u8, &str)], at: &str) -> Vec<Due> {
    payments(rows, at).iter().map(Due::from).collect()
}

fn paid(dues: Vec<Due>) -> Vec<Recorded> {
    dues.into_iter()
        .map(|due| Recorded { due, batch: Some(1), state: PaymentState::Final, dropped: false })
        .collect()
}

#[test]
fn a_row_goes_to_the_nearest_luna_and_halves_go_up() {
    let luna = |amount, at| price(at).unwrap().convert(euros(amount)).map(Luna::get);
    assert_eq!(luna("1250.50", "0.0012"), Some(104_208_333_333));
    assert_eq!(luna("2", "0.0012"), Some(166_666_667));
    assert_eq!(luna("0.00001", "2"), Some(1));
    assert_eq!(luna("0.00001", "2.0001"), Some(0));
    assert_eq!(luna("21000000000", "0.000001"), None);
    assert_eq!(price("1").unwrap().convert("1 USD".parse().unwrap()), None);
    let rounding =
        |amount, luna| price("0.0012").unwrap().conversion(euros(amount), Luna::new(luna).unwrap()).rounding;
    assert_eq!(rounding("2", 166_666_667), "+0.000003333");
    assert_eq!(rounding("1250.50", 104_208_333_333), "-0.000003333");
    assert_eq!(rounding("3", 250_000_000), "+0");
}

#[test]
fn a_price_has_one_reading_and_is_one_that_nim_could_have() {
    assert_eq!(price("0,0012"), price(" .00120 "));
    assert_eq!(price("0,001").unwrap().to_string(), "0.001 EUR");
    assert_eq!(price(&price("1.2340").unwrap().amount()), price("1.2340"));
    for text in ["", ".", "-1", "1e-3", "0.001 EUR", "1,000.5", "0.0000000000001", "١"] {
        assert_eq!(price(text), Err(PriceError::Malformed), "{text}");
    }
    for text in ["1,200", "1.200"] {
        assert_eq!(price(text), Err(PriceError::Ambiguous("1.2000".into(), "1200".into())));
    }
    for text in ["0", "833.33", "0.0000001", "99999999999999999999999"] {
        assert!(matches!(price(text), Err(PriceError::Absurd(..))), "{text}");
    }
    assert!(Price::read("IDR".parse().unwrap(), "83.5").is_ok());
    assert!(["NIM", "EURO", "€", "E1R"].iter().all(|code| code.parse::<purser_core::Currency>().is_err()));
}

#[test]
fn another_price_makes_no_other_list_and_another_amount_does() {
    let print = |rows, at| Proposal::new(SENDER, payments(rows, at)).unwrap().fingerprint();
    assert_eq!(print(&[(1, "100"), (2, "5")], "0.001"), print(&[(2, "5.00"), (1, "100")], "0.0013"));
    assert_ne!(print(&[(1, "100")], "0.001"), print(&[(1, "200")], "0.002"));
}

#[test]
fn a_correction_at_another_price_is_compared_in_its_currency() {
    let run = paid(dues(&[(1, "100"), (2, "100"), (3, "10"), (3, "20")], "0.001"));
    // The second row comes to the very luna that were paid, and is twice what was agreed.
    let list = dues(&[(1, "100"), (2, "200"), (3, "30"), (4, "1")], "0.002");
    let other = Standing::OtherAmount(Some(1), run[1].due.value);
    assert_eq!(amendment(&list, &run, &[]).in_run, [PAID, other, PAID, Standing::New]);
    // A list in NIM is compared in luna.
    let in_nim = Due { agreed: None, ..run[0].due.clone() };
    assert_eq!(standings(&[in_nim], &run), [PAID]);
}

fn recognised(list: &[Due], found: Vec<(Vec<Due>, u64)>, trust_lone: bool) -> Vec<bool> {
    let timed = found
        .into_iter()
        .flat_map(|(run, time)| run.into_iter().map(move |due| (Due { agreed: None, ..due }, time)));
    let mut found: Vec<_> = timed.collect();
    reprice(list, &mut Vec::from_iter(found.iter_mut().map(|(due, time)| (due, *time))), trust_lone);
    found.iter().map(|(due, _)| due.agreed.is_some()).collect()
}

#[test]
fn payments_on_chain_are_recognised_by_their_common_price() {
    let rows = [(1, "1250.50"), (2, "99.99"), (3, "0.07")];
    let list = dues(&rows, "0.0012");
    let raised = dues(&[rows[0], (2, "110"), rows[2]], "0.00137");
    let older = dues(&rows, "0.0009");
    assert_eq!(
        recognised(&list, vec![(raised, 2 * RETRY_MILLIS), (older, 0)], false),
        [true, false, true, true, true, true]
    );
    let unrelated = dues(&[(1, "1000"), (2, "120"), (3, "0.1")], "0.0012");
    assert_eq!(recognised(&list, vec![(unrelated, 0)], true), [false; 3]);
    assert_eq!(recognised(&list, vec![(dues(&rows, "0.012"), 0)], true), [false; 3]);
    for trust_lone in [true, false] {
        assert_eq!(recognised(&list, vec![(dues(&rows[..1], "0.0015"), 0)], trust_lone), [trust_lone]);
    }
}

/// Whether each row of `list` is paid by `batches`, newest first, of which the chain shows only the luna.
fn covered(list: &[Due], batches: &[(Vec<Due>, u64)]) -> Vec<bool> {
    let bare = |due: &Due| Due { agreed: None, ..due.clone() };
    let mut found: Vec<_> =
        batches.iter().flat_map(|(rows, time)| rows.iter().map(move |due| (bare(due), *time))).collect();
    reprice(list, &mut Vec::from_iter(found.iter_mut().map(|(due, time)| (due, *time))), true);
    let found = paid(found.into_iter().map(|(due, _)| due).collect());
    standings(list, &found).into_iter().map(Standing::is_covered).collect()
}

#[test]
fn merged_and_split_rows_are_recognised_on_chain() {
    let even = [(1, "11"), (1, "22"), (2, "12"), (2, "24"), (3, "13"), (3, "26")];
    let uneven = [(1, "10"), (1, "7"), (2, "20"), (2, "3"), (3, "30"), (3, "19")];
    let sums = [[(1, "33"), (2, "36"), (3, "39")], [(1, "17"), (2, "23"), (3, "49")]];
    for (split, merged) in [even, uneven].iter().zip(&sums) {
        for at in ["0.5", "0.4", "0.57"] {
            assert_eq!(covered(&dues(split, at), &[(dues(merged, "0.5"), 1)]), [true; 6], "{at}");
            assert_eq!(covered(&dues(merged, at), &[(dues(split, "0.5"), 1)]), [true; 3], "{at}");
        }
    }
    // At the list's own price, or near it, the larger rows alone are no sums.
    for at in ["0.5", "0.49"] {
        let larger = dues(&[even[1], even[3], even[5]], "0.5");
        assert_eq!(covered(&dues(&even, at), &[(larger, 1)]), [false, true].repeat(3), "{at}");
    }
}

#[test]
fn a_run_is_recognised_at_several_prices_and_a_common_raise_is_no_price() {
    let rows = [(1, "11"), (2, "12"), (3, "13"), (4, "14"), (5, "15"), (6, "16"), (7, "17")];
    let list = dues(&rows, "0.45");
    for times in [[3000, 2000, 1000], [0; 3]] {
        let batches = [dues(&rows[4..], "0.46"), dues(&rows[2..4], "0.48"), dues(&rows[..2], "0.5")];
        assert_eq!(covered(&list, &Vec::from_iter(batches.into_iter().zip(times))), [true; 7]);
    }
    let (first, second) = (dues(&rows[..2], "0.5"), dues(&rows[2..], "0.4"));
    let sharing_a_block = [(second, 2000), (first[1..].to_vec(), 2000), (first[..1].to_vec(), 1000)];
    assert_eq!(covered(&list, &sharing_a_block), [true; 7]);
    let before_raise = dues(&[(1, "5.50"), (2, "6"), rows[2], rows[3], rows[4]], "0.5");
    assert_eq!(covered(&list[..5], &[(before_raise, 1000)]), [false, false, true, true, true]);
}

#[test]
fn the_same_figures_are_found_in_another_unit_only() {
    let in_euros = dues(&[(1, "11"), (2, "5"), (2, "7"), (3, "13")], "0.5");
    let as_nim = |due: Due| Due { agreed: None, ..due };
    let in_nim = Vec::from_iter(dues(&[(1, "11"), (2, "12"), (3, "14")], "1").into_iter().map(as_nim));
    assert_eq!(same_figures(&in_nim, &paid(in_euros.clone())), 2);
    assert_eq!(same_figures(&in_euros, &paid(in_nim)), 3);
    assert_eq!(same_figures(&in_euros, &paid(in_euros.clone())), 0);
}
