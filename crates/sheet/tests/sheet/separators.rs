use purser_sheet::ProblemCode::*;

use crate::support::*;

#[test]
fn every_separator_and_line_end_gives_the_same_payments() {
    let lists = [
        "@A,1.5\n@B,2",
        "@A;1,5\r\n@B;2\r\n",
        "@A\t1,5\r@B\t2\r",
        "@A | 1.5\n@B | 2\x1a",
        "@A 1,5\n@B   2 NIM",
        "@A=1.5\n@B = 2",
        "@A\t\t1.5\n@B\t2",
        "@A,1.5 # first\n@B,2",
        "Our wallet list\n@A 1.5\n@B 2",
        "Recipient address luna\n@A 150000\n@B 200000",
        "@A,1.5\u{2028}@B,2",
        "@A: 1.5\n@B -> 2 # second",
        "@A 1.5\n@B,2",
        "@A;1.5\n@B,2",
        "- @A 1.5\n- @B 2\nTotal: 3.5",
        "1.5 @A\n2 @B",
        "address amount\n@A 1.5\n@B 2",
        "address=amount\n@A=1.5\n@B=2",
        "Payout December 2025\n\n@A 1.5\n@B 2",
        "\"@A\",\"1.5\"\n \"@B\" , \"2\" ",
        "\"@A\";\"1,5\"\n\"@B\";\"2\"",
        "\"@A,1.5\"\n\"@B,2\"",
        "\"address,amount\"\n\"@A,1.5\"\n\"@B,2\"",
        "\"sep=;\"\r\n@A;1,5\r\n@B;2",
        "SEP=|\n@A|1.5\n@B|2",
        "=\"@A\",=\"1.5\"\nnimiq:@B,'2",
        "| Address | Amount |\n|---|--:|\n| `@A` | 1.5 |\n| @B | 2 |",
        "```csv\naddress,amount\n@A,1.5\n@B,2\n```",
        ",,,\n,address,,amount,\n,@A,,1.5,\n,,,\n,@B,,2,\n,,,",
        ",@A,,1.5\n,@B,,2",
    ];
    assert_pays(&lists.map(|list| (list, "A 1.5; B 2")));
}

#[test]
fn text_keeps_its_separators_and_quotes() {
    assert_pays(&[
        ("@A;1;a, b, c, d\n@B;2;e, f", r#"A 1 "a, b, c, d"; B 2 "e, f""#),
        ("@A,1,a;b;c|d\n@B,2,", r#"A 1 "a;b;c|d"; B 2"#),
        ("@A\t1\t\"Big\" screen\n@B\t2\t5\" disk", r#"A 1 ""Big" screen"; B 2 "5" disk""#),
        ("@A,1,\"never closed\n@B,2,fine", r#"A 1 ""never closed"; B 2 "fine""#),
        ("@A,1,\"two\r\nlines\"\n@B,2", "A 1 \"two\nlines\"; B 2"),
        ("@A 1 thanks a lot\n@B 2", r#"A 1 "thanks a lot"; B 2"#),
        ("Design: @A 1\nSupport: @B 2", "A 1 (Design); B 2 (Support)"),
    ]);
}

#[test]
fn lines_are_counted_as_an_editor_does() {
    let sheet = read("sep=,\r\n# note\r\r@A,1,\"a\r\nb\nc\"\n\n@B,2");
    assert_eq!(sheet.rows.iter().map(|row| row.line).collect::<Vec<_>>(), [4, 8]);
}

#[test]
fn a_stray_separator_or_quote_never_changes_a_payment() {
    assert_refuses(&[
        ("@A,1,\"open\n@B,2,closed\"\n@C,3", 1, AmbiguousLine),
        ("address,amount,message\n@A,1,hello, world", 2, SurplusCell),
        ("address,name,amount\n@A,Room 1,2,5", 2, SplitAmount),
        ("name,address,amount\nDesign,@A,1\nSupport, late,@B,2", 3, BadAddress),
        ("address,amount,message\n@A,1,5,\n@B,2,", 2, SplitAmount),
        ("address,amount,message\n@A,1,5", 2, SplitAmount),
        ("address,amount,message\n@A,1,700.00\n@B,2.5,", 2, SplitAmount),
        ("address,amount,message\n@A,12,000", 2, SplitAmount),
        ("address,amount\n@A,1,5 NIM", 2, SplitAmount),
        ("address,amount\n@A,1.234,56", 2, SplitAmount),
        ("@A,1,thanks\n@B,2,5\n@C,3,thanks", 2, SplitAmount),
        ("@A,1,5\n@B,2\n@C,3", 0, AmbiguousColumn),
        ("@A,1,5,thanks", 0, AmbiguousColumn),
        ("@A 5 100 thanks", 1, SplitAmount),
        ("@A 5 USD", 1, NotNim),
        ("name address amount_usd\nDesign @A 5", 0, NotNim),
        ("amount_usd address\n5 @A", 0, NotNim),
        ("@A,5 # late, again", 1, AmbiguousLine),
        ("@A 5 k", 1, BadAmount),
        ("@A 5 million", 1, NotNim),
        ("@A 1 @B 2", 0, AmbiguousColumn),
        ("@A,1,@B,2", 0, AmbiguousColumn),
    ]);
}

#[test]
fn numbers_in_text_columns_are_no_split_amounts() {
    assert_pays(&[
        ("address,amount,message\n@A,10,20251\n@B,2,1042", r#"A 10 "20251"; B 2 "1042""#),
        ("address,amount,message\n@A,10,7\n@B,2.5,8", r#"A 10 "7"; B 2.5 "8""#),
        ("address,amount,message\n@A,10,7\n@B,2,hi", r#"A 10 "7"; B 2 "hi""#),
        ("address amount label\n@A 10 Design", "A 10 (Design)"),
        ("address,amount,id\n@A,10,1\n@B,2,2", "A 10; B 2"),
        ("address;amount;message\n@A;1;5", r#"A 1 "5""#),
        ("@A 1 250,5\n@B 2", "A 1250.5; B 2"),
    ]);
    assert_eq!(payments(&read_with("@A,1,5", columns("address,amount,message"))), r#"A 1 "5""#);
}
