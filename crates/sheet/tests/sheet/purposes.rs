//! Tables without addresses, and without amounts. They are model-written.

use purser_sheet::{Options, ProblemCode, Purpose, read_as};

use crate::support::*;

#[test]
fn a_list_for_cashlinks_is_read_by_the_same_rules() {
    let long = format!("name,amount,message\nAda,1,{}\nBo,2,{}", "x".repeat(255), "x".repeat(256));
    assert_verdicts_for(
        Purpose::Cashlinks,
        &[
            ("Name,Amount,Message\nAda,1,Grüße\nBo,5,", r#"1 "Grüße" (Ada); 5 (Bo)"#),
            ("Gäste 2026\n\nNr;Vorname;Betrag\n1;Ada;1,5\n2;Bo;5", "1.5 (Ada); 5 (Bo)"),
            ("jina\tkiasi\nAda\t1\nBo\t5", "1 (Ada); 5 (Bo)"),
            ("Luna,1,hi\nMax,5,", r#"1 "hi" (Luna); 5 (Max)"#),
            ("name,amount\nLuna,1\nMax,5", "1 (Luna); 5 (Max)"),
            ("amount\n1\n5", "1; 5"),
            ("label,NIM\n#1,1\n#2,5", "1 (#1); 5 (#2)"),
            ("name\nLuna\nTeam Blue\n#7 <= --amount 2", "2 (Luna); 2 (Team Blue); 2 (#7)"),
            ("name,amount\nAda,\nBo,5 <= --amount 2", "2 (Ada); 5 (Bo)"),
            ("Team,Name,Table no,Amount\nRed,Ada,4,1", "1 (Ada)"),
            ("name,amount\nAda,1\nname,amount\nBo,5", "1 (Ada); 5 (Bo)"),
            (r#"[{"name": "Ada", "luna": 5}]"#, "0.00005 (Ada)"),
            ("name,address,amount\nAda,@A,1", "1 (Ada) ! 0"),
            ("name,amount,sent\nAda,1,yes\nBo,5,", "1 (Ada); 5 (Bo) ! 2"),
            ("name,amount,sent\nAda,1,yes\nBo,5, <= --skip sent=yes", "5 (Bo) ! 0"),
            ("Ada\nBo <= --amount 2", "x 0 NotAList"),
            ("Ada\nBo <= --amount 2 --columns label=A", "2 (Ada); 2 (Bo)"),
            ("name\nAda", "? amount"),
            ("name,gross,net\nAda,5,4", "? amount 5 | 4 | -"),
            ("name,age\nAda,34 <= --amount 2", "2 (Ada)"),
            ("name,followers\nAda,900", "? amount 900 | -"),
            ("Vouchers in EUR\nname,amount\nAda,100", "? unit 100 | 0.001"),
            ("name,amount\nAda,100\n\nAll amounts in EUR", "? unit 100 | 0.001"),
            ("name,amount_usd\nAda,5", "x 0 NotNim"),
            ("name,amount\nAda,1,50", "x 2 SplitAmount"),
            ("amount\n1,5\n2", "x 2 SplitAmount"),
            ("name,amount\nAda,\nBo,5", "x 2 MissingAmount"),
            ("name,amount\nAda,1\n#Bo,5", "x 3 AmbiguousLine"),
            (&long, "x 3 MessageTooLong"),
        ],
    );
}

#[test]
fn a_name_in_a_guessed_code_page_has_a_warning() {
    let sheet = read_as(b"name,amount\nJos\xe9,1", &Options::default(), Purpose::Cashlinks);
    assert_eq!(warnings(&sheet), [(0, ProblemCode::Encoding)]);
}

#[test]
fn a_total_does_not_become_a_cashlink() {
    assert_verdicts_for(
        Purpose::Cashlinks,
        &[
            ("name;amount\nAda;4\nBo;6\nGesamt:;10", "? totals 10 | 20"),
            ("name,amount\nAda,4\nBo,6\nJumla,10", "? totals 10 | 20"),
            ("name,amount\nAda,4\nBo,6\nTotal,11", "? totals 10 | 21"),
            ("name,amount\nAda,4\nTotal (1 guest),4", "? totals 4 | 8"),
            ("name,amount\nTotal,10\nAda,4\nBo,6", "? totals 10 | 20"),
            ("name,amount\nAda,4\nBo,6\nRed subtotal,10\nCy,1\nBlue subtotal,1", "? totals 11 | 22"),
            ("name,amount\nAda,4\nBo,6\nAverage,5", "? totals 10 | 15"),
            ("name\nAda\nBo\nTotal: 2 <= --amount 1", "? totals 2 | 3"),
            ("name,amount\nAda,4\nBo,6\nTotal,10\nRate,0.001", "? totals 10 | 20.001"),
            ("name,amount\nAda,4\nBo,6\nTotal,10 <= --totals skip", "4 (Ada); 6 (Bo) ! 4"),
            ("name,amount\nAda,1\nBo,2\nCy,3", "1 (Ada); 2 (Bo); 3 (Cy) ! 4"),
            ("name,amount\nTotal Energy,4\nBo,7", "4 (Total Energy); 7 (Bo)"),
        ],
    );
}

#[test]
fn a_name_is_tied_to_its_own_address() {
    assert_verdicts_for(
        Purpose::Contacts,
        &[
            ("Wallet;Team;Name\n@A;Sales;Ada", "A (Ada)"),
            ("Role,Contact,Wallet,Amount (EUR),Paid\nDev,Ada,@A,5,yes", "A (Ada)"),
            ("Ada,@A\nLuna,@B", "A (Ada); B (Luna)"),
            ("@A Ada Lee\n@B - Bo", "A (Ada Lee); B (Bo)"),
            ("Ada Lee: @A\n@B Bo", "A (Ada Lee); B (Bo)"),
            ("1,@A,Ada\n2,@B,Bo", "A (Ada); B (Bo)"),
            ("jina,anwani\nAda,@A", "A (Ada)"),
            ("Email,Address\nada@example.org,@A", "A (ada@example.org)"),
            ("name,address\n#1 fan,@A\nTotal,@B\n007,@C", "A (#1 fan); B (Total); C (007)"),
            ("Referrer,Name,Address\n@C,Ada,@A", "A (Ada)"),
            (r#"{"contacts": [{"name": "Ada", "address": "@A"}]}"#, "A (Ada)"),
            ("Name,Address,Active\nAda,@A,y\nBo,@B,n <= --only Active=y", "A (Ada) ! 0"),
            ("Name,Address,Backup\nAda,@A,@B", "? address 0 | 0"),
            ("Name,Address,Name,Address\nAda,@A,Bo,@B <= --columns address=D", "? label 0 | 0"),
            ("Ada,@A,Bo,@B <= --columns address=D", "? label 0 | 0"),
            ("Name,Address\n,@A\nBo,\nCy,NQ12 3456 7890", "x 2 MissingName 4 BadAddress"),
            ("@A\n@B", "x 0 NotAList"),
        ],
    );
}
