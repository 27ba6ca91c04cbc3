//! Rows that are marked as paid, rows that are totals, and their selection. The lists are model-written.

use purser_sheet::{Options, Share};

use crate::support::*;

#[test]
fn a_marked_row_is_paid_with_a_warning_on_its_line() {
    let hash = "3f".repeat(32);
    let second_is_marked = [
        ("Paid", "", "yes"),
        ("Paid?", "no", "x"),
        ("Paid on", "", "2026-12-01"),
        ("Überwiesen", "nein", "ja"),
        ("Skip", "0", "1"),
        ("Pay", "1", "0"),
        ("Include", "TRUE", "FALSE"),
        ("Approved", "✓", ""),
        ("Zahlen?", "J", "N"),
        ("Maksetaanko", "kyllä", "ei"),
        ("Status", "open", "Paid"),
        ("Status", "not paid", "on hold"),
        ("Zahlungsstatus", "offen", "gebucht"),
        ("Fase", "pendiente", "pagado"),
        ("Colour", "red", "DO NOT PAY"),
        ("Beleg", "", &hash),
        ("Link", "", &format!("https://nimiq.watch/#{hash}")),
        ("Tx", "", "3f3f…"),
    ];
    let lists =
        second_is_marked.map(|(heading, a, b)| format!("Address,Amount,{heading}\n@A,5,{a}\n@B,7,{b}"));
    assert_verdicts(&lists.each_ref().map(|list| (list.as_str(), "A 5; B 7 ! 3")));
    assert_verdicts(&[
        ("Address,Amount,Status\n@A,5,Suoritettu\n@B,7,Suoritettu", "A 5; B 7 ! 2 3"),
        (
            "Address,Amount,Note\n@A,5,to be paid\n@B,7,already paid",
            "A 5 (to be paid); B 7 (already paid) ! 3",
        ),
        ("@A,5,thanks\n@B,7,paid", r#"A 5 "thanks"; B 7 "paid" ! 2"#),
        ("Address,Amount,Tila\n@A,5,Avoin\n@B,7,Valmis\n@C,9,Avoin", "A 5; B 7; C 9 ! 0"),
        ("Address,Amount,Status\n@A,5,open\n@B,7,open", "A 5; B 7"),
        ("Address,Amount,Paid\n@A,5,no\n@B,7,", "A 5; B 7"),
        ("Address,Amount,Pay?\n@A,5,Y\n@B,7,Y", "A 5; B 7"),
        ("Address,Amount,Message\n@A,5,Paid with thanks", r#"A 5 "Paid with thanks""#),
        ("Address,Amount,Tx fee\n@A,5,0.01", "A 5"),
    ]);
}

#[test]
fn a_column_selects_rows() {
    let list = "Address,Amount,Status,Tx\n@A,1,open,\n@B,2,Paid,ab12\n@C,4,,";
    let cases = [
        ("--skip Status=paid", "A 1; C 4 ! 0"),
        ("--skip Tx=*", "A 1; C 4 ! 0"),
        ("--only D=", "A 1; C 4 ! 0"),
        ("--only Status=open", "A 1 ! 0"),
        ("--only Status=open --only Status=", "A 1; C 4 ! 0"),
        ("--only Status=* --only Tx=", "A 1 ! 0"),
        ("--skip Status=payed", "A 1; B 2; C 4 ! 0 3"),
        ("--only Status=payed", "x 0 Empty"),
        ("--skip State=paid", "x 0 UnknownColumn"),
    ];
    let cases = cases.map(|(flags, expected)| (format!("{list} <= {flags}"), expected));
    assert_verdicts(&cases.each_ref().map(|(case, expected)| (case.as_str(), *expected)));
    assert_verdicts(&[
        ("Address,Amount,Pay\n@A,1,y\n@B,2,n\nTotal,3, <= --only Pay=y", "A 1 ! 0"),
        ("Address,Amount,Pay\n@A,1,y\n@B,2,n\nTotal,1, <= --only Pay=y", "A 1 ! 0"),
        ("Address,Amount,Pay\n@A,1,y\n@B,2,n\nTotal,2, <= --only Pay=y", "x 4 WrongTotal"),
        ("Address,Amount,Pay\n@A,1,y\nunknown,tbd,n <= --only Pay=y", "A 1 ! 0"),
        ("Address,Amount\n@A,1\n@B,0 <= --skip Amount=0", "A 1 ! 0"),
    ]);
}

#[test]
fn a_marking_column_comes_with_the_rules_that_leave_its_rows_out() {
    let list = "Address,Amount,Paid on\n@A,1,2026-12-01\n@B,2,\n@C,4,2026-12-02";
    let marks = read(list).reading.marks;
    let values: Vec<_> =
        marks[0].values.iter().map(|v| (v.value.as_deref(), v.marked, v.share.total)).collect();
    assert_eq!(values, [(None, true, nim("5")), (Some(""), false, nim("2"))]);
    let sheet = read_with(list, Options { select: marks[0].suggestion.clone(), ..Options::default() });
    assert_eq!(payments(&sheet), "B 2");
    assert_eq!(
        (sheet.reading.left_out, sheet.reading.marks),
        (Some(Share { rows: 2, total: nim("5") }), marks)
    );
    assert!(sheet.reading.flags.ends_with("--skip 'C=*'"));
}

#[test]
fn a_total_with_an_address_is_not_paid_unasked() {
    let unknown_word = "Address,Item,Amount\n@A,a,1\n@A,b,2\n@A,Jumla,3\n@B,a,4\n@B,b,5\n@B,Jumla,9";
    assert_verdicts(&[
        (unknown_word, "? totals 12 | 24"),
        (&format!("{unknown_word} <= --totals skip"), "A 1; A 2; B 4; B 5 ! 4 7"),
        (&format!("{unknown_word} <= --skip Item=Jumla"), "A 1; A 2; B 4; B 5 ! 0"),
        ("@A,1\n@A,2\n@A,3\n@B,4\n@B,4\n@B,8\n@C,7\n@C,7", "? totals 18 | 36"),
        ("Name,Address,Amount\nAda,@A,1\nAda,@A,2\nAda Total,@A,3\nBo,@B,4", "? totals 7 | 10"),
        ("Name,Address,Amount\nAda,@A,1\nAda,@A,2\n,@A,3\nBo,@B,4", "? totals 7 | 10"),
        ("Address,Item,Amount\n@A,Zwischensumme,3\n@A,a,1\n@A,b,2", "? totals 3 | 6"),
        ("Address,Item,Amount\n@A,a,1\n@B,a,4\n@A,b,2\n@A,Sum for Ada,3", "? totals 7 | 10"),
        ("Address,Item,Amount\n@A,a,1\n@A,b,2\n@A,Subtotal,4", "? totals 3 | 7"),
        ("Address,Amount,Memo\n@A,1,a\n@A,2,b\n@A,3,Total", "? totals 3 | 6"),
        ("Address,Item,Amount\n@A,a,1\n@A,b,2\n@A,Total,3\nGrand total,,3", "? totals 3 | 6"),
        (
            "Address,Item,Amount,Paid\n@A,a,1,x\n@A,b,2,x\n@A,Total,3,\n@B,a,4, <= --skip Paid=x",
            "? totals 4 | 7",
        ),
        ("@A,1\n@B,2\n@C,4\n@C,7", "? totals 7 | 14"),
        ("@A,1\n@B,2\n@C,4\n@C,7 <= --totals pay", "A 1; B 2; C 4; C 7"),
        ("@A,1\n@B,2\n@C,3", "A 1; B 2; C 3"),
        ("@A,1\n@A,2\n@A,3\n@B,9", "A 1; A 2; A 3; B 9 ! 3"),
        ("@A,5\n@A,5\n@B,7\n@B,7", "A 5; A 5; B 7; B 7 ! 2 4"),
        (
            "Name,Address,Amount\nTotal Energy,@A,1\nTotal Energy,@A,2",
            "A 1 (Total Energy); A 2 (Total Energy)",
        ),
    ]);
}

#[test]
fn a_figure_below_the_list_is_a_lost_payment_unless_it_is_plainly_none() {
    let cases = [
        ("Max,,100", "x 4 MissingAddress"),
        ("Min Lee,,50", "x 4 MissingAddress"),
        ("\nMax,,75", "x 5 MissingAddress"),
        ("Count Basie,,60", "x 4 MissingAddress"),
        ("Total,,150\nCarl,,75", "x 5 MissingAddress"),
        ("Total,,150\nMax,,75", "x 5 MissingAddress"),
        ("Total,,150\nMax,,100\nMin,,50", "! 5 6"),
        ("Average,,75", "! 4"),
        ("Summe,,150\nWechselkurs,,0.0012", "! 5"),
        ("Total,,150\nVaihtokurssi,,0.0012", "! 5"),
        ("Total,,150\nBudget left,,850\nFee,,2%", "! 5 6"),
        ("\nNIM price,,0.0012", "! 5"),
    ];
    for (rest, expected) in cases {
        let verdict = verdict(&read_entries(&format!("Name,Address,NIM\nAda,@A,100\nBo,@B,50\n{rest}")));
        assert_eq!(verdict.trim_start_matches("A 100 (Ada); B 50 (Bo) "), expected, "{rest}");
    }
    assert_verdicts(&[("Max,75\n@A,100\n@B,50", "x 1 BadAddress")]);
}
