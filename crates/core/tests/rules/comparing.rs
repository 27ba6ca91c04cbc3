use purser_core::{
    Address, Luna,
    compare::{
        Baseline, Change, Changes,
        Kind::{self, Added, ChangedAddress, ChangedAmount, Removed, Skipped},
        Likeness, Row,
    },
};

/// A name, a number that stands for an address, and an amount.
type Written = (&'static str, u8, u64);

fn rows(list: &[Written]) -> Vec<Row<String>> {
    let row = |(line, &(name, address, luna)): (u32, &Written)| Row {
        line,
        address: Address([address; 20]),
        luna: Luna::new(luna).unwrap(),
        name: name.to_owned(),
    };
    (1..).zip(list).map(row).collect()
}

fn changes(before: &[Written], now: &[Written]) -> Vec<Change> {
    Baseline::new(rows(before)).changes(rows(now).iter().map(Row::borrowed))
}

fn lines(before: &[Written], now: &[Written]) -> Vec<(Kind, u32)> {
    changes(before, now).iter().map(|change| (change.kind, change.line())).collect()
}

const STAFF: [Written; 4] = [("Ada", 1, 10), ("Bo", 2, 20), ("Cy", 3, 30), ("Di", 4, 40)];

#[test]
fn each_kind_is_found_whatever_the_order() {
    let now = [("Eve", 5, 50), ("Cy", 9, 31), ("Bo", 2, 21), ("Ada", 1, 10)];
    assert_eq!(lines(&STAFF, &now), [(ChangedAddress, 2), (ChangedAmount, 3), (Added, 1), (Removed, 4)]);
    assert_eq!(changes(&STAFF, &now)[0].before.as_ref(), Some(&rows(&STAFF)[2]));
    assert_eq!(lines(&STAFF, &[STAFF[3], STAFF[1], STAFF[0], STAFF[2]]), []);
}

#[test]
fn a_known_name_cannot_get_another_address_unseen() {
    let before = &STAFF[..2];
    assert_eq!(lines(before, &[("Ada", 2, 20), ("Bo", 1, 10)]), [(ChangedAddress, 1), (ChangedAddress, 2)]);
    assert_eq!(lines(before, &[("Ada", 2, 10), ("Bo", 2, 20)]), [(ChangedAddress, 1)]);
    assert_eq!(lines(before, &[STAFF[0], STAFF[1], ("Ada", 9, 10)]), [(ChangedAddress, 3)]);
    assert_eq!(lines(before, &[(" a\u{200b}DA", 9, 10), STAFF[1]]), [(ChangedAddress, 1)]);
}

#[test]
fn without_a_name_the_address_is_the_payee() {
    assert_eq!(lines(&STAFF[..2], &[("Ada Lovelace", 1, 10), ("", 2, 25)]), [(ChangedAmount, 2)]);
    assert_eq!(lines(&[("", 1, 10)], &[("", 2, 10)]), [(Added, 1), (Removed, 1)]);
}

#[test]
fn people_come_and_go_under_a_shared_name() {
    let team = [("Sales", 1, 10), ("Sales", 2, 10), ("Sales", 3, 30)];
    assert_eq!(lines(&team, &[team[0], team[1], team[2], ("Sales", 4, 10)]), [(Added, 4)]);
    assert_eq!(lines(&team, &[team[0], ("Sales", 9, 11), team[2]]), [(ChangedAddress, 2)]);
    assert_eq!(
        lines(&team, &[team[0], team[1], ("Sales", 8, 5), ("Sales", 9, 30)]),
        [(ChangedAddress, 4), (Added, 3)]
    );
    assert_eq!(
        lines(&team, &[("Sales", 8, 10), ("Sales", 9, 10), team[2]]),
        [(Added, 1), (Added, 2), (Removed, 1), (Removed, 2)]
    );
}

#[test]
fn equal_rows_are_counted() {
    let row = ("Ada", 1, 10);
    assert_eq!(lines(&[row, STAFF[1], row], &[STAFF[1], row, row, row]), [(Added, 4)]);
    assert_eq!(lines(&[("Ada", 1, 5), row], &[row]), [(Removed, 1)]);
    assert_eq!(lines(&[row; 20_000], &[("Ada", 1, 11); 20_000]).len(), 20_000);
}

#[test]
fn a_list_is_like_one_that_shares_most_of_its_people() {
    let likeness =
        |before: &[Written], now: &[Written]| Likeness::of(now.len(), before.len(), &changes(before, now));
    assert_eq!(likeness(&STAFF, &[("Ada", 9, 10), STAFF[1], STAFF[2], ("Eve", 5, 1)]), Likeness::Like);
    assert_eq!(likeness(&STAFF[..2], &STAFF), Likeness::Part(2));
    assert_eq!(likeness(&STAFF, &[STAFF[0], ("X", 7, 1), ("Y", 8, 1)]), Likeness::Unlike);
    assert_eq!(likeness(&STAFF, &[]), Likeness::Unlike);
}

#[test]
fn skipped_rows_are_not_gone_and_come_back_as_they_were() {
    let now = [("Ada", 1, 10), ("Cy", 9, 30), ("Eve", 5, 50)];
    let (list, paired) = (rows(&now), changes(&STAFF, &now));
    let kinds = |all: &[Change]| Vec::from_iter(all.iter().map(|change| (change.kind, change.line())));
    // Bo's row has an address that cannot be read, and another person is also called Di.
    let others = [(None, "bo"), (Some(Address([8; 20])), "Di")];
    let mut found = Changes::new(paired, others.into_iter());
    let before = found.to_vec();
    assert_eq!(kinds(&found), [(ChangedAddress, 2), (Added, 3), (Removed, 4), (Skipped, 2)]);

    found.skip(&Vec::from_iter(list.iter().map(Row::borrowed)));
    assert_eq!(kinds(&found), [(Removed, 4), (Skipped, 1), (Skipped, 2), (Skipped, 2)]);
    found.skip(&[]);
    assert_eq!(found.to_vec(), before);
}
