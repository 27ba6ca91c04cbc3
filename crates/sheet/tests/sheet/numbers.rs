use purser_sheet::{DecimalMark, Options, ProblemCode::*, Topic, Unit, read_amount};

use crate::support::*;

#[test]
fn amounts_are_read_exactly_in_every_style() {
    for (written, value) in [
        ("0.29", "0.29"),
        ("0,001", "0.001"),
        (".5", "0.5"),
        ("5.", "5"),
        ("1.500,-", "1500"),
        ("+5", "5"),
        ("007", "7"),
        ("1234.567", "1234.567"),
        ("1,234,567", "1234567"),
        ("1.234.567", "1234567"),
        ("1.234,5", "1234.5"),
        ("1 234.500", "1234.5"),
        ("1\u{a0}234,5", "1234.5"),
        ("1'234.5", "1234.5"),
        ("1’234’567", "1234567"),
        ("12,34,567.5", "1234567.5"),
        ("1,5E+03", "1500"),
        ("1.500E+03", "1500"),
        ("1e-5", "0.00001"),
        ("1.500000000000000000000000000000000000000000000", "1.5"),
        ("5nim", "5"),
        ("NIM 5", "5"),
        ("150 luna", "0.0015"),
        ("１２．５", "12.5"),
        ("\u{200e}12\u{200b}3", "123"),
        ("21000000000", "21000000000"),
    ] {
        assert_eq!(
            payments(&read(&format!("address;amount\n@A;{written}"))),
            format!("A {value}"),
            "{written}"
        );
    }
}

#[test]
fn what_is_not_an_amount_of_nim_is_refused() {
    let cases = [
        (
            BadAmount,
            &["abc", "1,2,3", "1.2.3", "12 34", "1O0", "5k", "1/2", "1-2", "NaN", "inf", "#DIV/0!"][..],
        ),
        (
            BadAmount,
            &["=A1*2", "0x10", "~5", "5+", "1e", "2025-01-02", "!", "TRUE", "1,234.567,8", "5 NIM NIM"],
        ),
        (NotNim, &["$5", "5 €", "5 EUR", "usd 5", "R$ 5", "5%", "5 zł", "Fr. 5", "5 BTC", "5 sats"]),
        (NotPositive, &["0", "0,00", "-5", "−5", "(5)", "5-", "0e99"]),
        (TooPrecise, &["1.000001", "1e-6", "1e-30", "1.00000000000000000000000001", "0.5 luna"]),
        (
            AmountTooLarge,
            &["21000000000.00001", "1e30", "1e9999", "99999999999999999999999999999999999999999"],
        ),
    ];
    for (code, amounts) in cases {
        for written in amounts {
            assert_eq!(errors(&read(&format!("address;amount\n@A;{written}"))), [(2, code)], "{written}");
        }
    }
    assert_refuses(&[("@A,20000000000\n@B,20000000000", 0, AmountTooLarge)]);
}

#[test]
fn one_cell_settles_the_decimal_mark_for_the_file() {
    assert_pays(&[
        ("@A;1.500\n@B;2,5", "A 1500; B 2.5"),
        ("@A;1.500\n@B;2.5", "A 1.5; B 2.5"),
        ("@A,1.500\n@B,2", "A 1.5; B 2"),
        ("@A,1.500\n@B,\"2,5\"", "A 1500; B 2.5"),
        ("@A,1.500\n@B,\"2,500\"", "A 1.5; B 2500"),
        ("@A;1.500\n@B;2\nTotal;1502", "A 1500; B 2"),
    ]);
    assert_refuses(&[
        ("@A;1.500\n@B;2", 0, AmbiguousDecimal),
        ("@A\t1,500", 0, AmbiguousDecimal),
        ("@A 1.500", 0, AmbiguousDecimal),
        ("@A,\"1,500\"", 0, AmbiguousDecimal),
        ("\"@A\",\"1.500\"", 0, AmbiguousDecimal),
        ("address,amount,rate\n@A,1.500,\"0,25\"", 0, AmbiguousDecimal),
        ("@A;1.500\n@B;2.500\nTotal;4.000", 0, AmbiguousDecimal),
        ("@A;1,5\n@B;2.5\n@C;3,5", 2, MixedDecimal),
    ]);
}

#[test]
fn two_readings_show_both_totals_and_take_an_answer() {
    let list = "@A;3.000\n@B;1.500";
    let sheet = read(list);
    let question = Topic::Decimal { example: "3.000".into(), point: nim("4.5"), comma: nim("4500") };
    assert_eq!((topic(&sheet), sheet.rows.len()), (Some(question), 0));
    for part in ["4.5 NIM", "4500 NIM", "--decimal"] {
        assert!(sheet.problems[0].message.contains(part));
    }
    assert!(!sheet.problems[0].without_flags().message.contains("--"));
    let point = || Options { decimal: Some(DecimalMark::Point), ..Options::default() };
    assert_eq!(payments(&read_with(list, point())), "A 3; B 1.5");
    assert_eq!(errors(&read_with("@A;1,5", point())), [(1, MixedDecimal)]);
}

#[test]
fn rounding_is_chosen_and_shows_the_difference() {
    let list = "@A,1.000005\n@B,50.72137023\nTotal,51.72137523";
    assert_eq!(errors(&read(list)), [(1, TooPrecise), (2, TooPrecise)]);
    let round = || Options { round: true, ..Options::default() };
    let sheet = read_with(list, round());
    assert_eq!(payments(&sheet), "A 1.00001; B 50.72137");
    assert_eq!(warnings(&sheet), [(0, Rounded)]);
    assert_eq!(sheet.reading.rounding.unwrap().difference, "+0.00000477");
    assert_eq!(errors(&read_with("@A,0.000001", round())), [(1, NotPositive)]);
}

#[test]
fn the_unit_is_found_wherever_a_file_names_it() {
    assert_pays(&[
        ("address,Amount (Luna)\n@A,150", "A 0.0015"),
        ("address,valueLuna\n@A,150", "A 0.0015"),
        ("address,amount\n,luna\n@A,150", "A 0.0015"),
        ("address,amount,unit\n@A,150,luna\n@B,2,NIM", "A 0.0015; B 2"),
        ("@A,5,NIM\n@B,2,NIM", "A 5; B 2"),
        ("address,amount,asset\n@A,5,Nimiq (NIM)", "A 5"),
        ("Team Luna\naddress,amount\n@A,5", "A 5"),
        ("Rate: 1 NIM in USD is 0.001\naddress,amount\n@A,5", "A 5"),
        ("address,price,currency,NIM\n@A,5,EUR,4000", "A 4000"),
    ]);
    assert_refuses(&[
        ("address,luna\n@A,5 NIM", 2, AmbiguousUnit),
        ("address,amount,currency\n@A,5,NIM\n@B,5,EUR", 3, NotNim),
        ("@A,5,USD", 1, NotNim),
        ("address,Betrag (€)\n@A,5", 0, NotNim),
        ("address,EUR\n@A,5", 0, NotNim),
        ("address,amount (sats)\n@A,5", 0, NotNim),
        ("address,amount in thousands\n@A,5", 0, NotNim),
        ("address,NIM (x1000)\n@A,5", 0, NotNim),
        ("address,amount\n,(USD)\n@A,5", 0, NotNim),
        ("Currency,USD\naddress,amount\n@A,5", 0, NotNim),
        ("Payroll (EUR)\n\naddress,amount\n@A,5", 0, AmbiguousUnit),
        ("# amounts in luna\n@A,5", 0, AmbiguousUnit),
        ("token_type,token_address,receiver,amount\nerc20,0x6b17,@A,5", 2, NotNim),
    ]);
    let luna = Options { unit: Some(Unit::Luna), ..Options::default() };
    assert_eq!(payments(&read_with("# amounts in luna\n@A,5", luna)), "A 0.00005");
}

#[test]
fn a_typed_amount_takes_either_mark_but_no_guess() {
    for (typed, value) in [("1,5", "1.5"), ("1.500", "1.5"), (" 1,250.5 NIM", "1250.5")] {
        assert_eq!(read_amount(typed), Ok(nim(value)));
    }
    for (typed, code) in
        [("1,500", AmbiguousDecimal), ("", MissingAmount), ("0", NotPositive), ("1.000001", TooPrecise)]
    {
        assert_eq!(read_amount(typed).unwrap_err().code, code);
    }
}
