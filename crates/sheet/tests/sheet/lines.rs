use purser_sheet::ProblemCode::*;

use crate::support::*;

#[test]
fn titles_comments_and_footers_are_not_payments() {
    let lists = [
        "Payout\n\naddress,amount\n@A,1\n@B,2",
        "Payout 2025\n@A,1\n@B,2",
        "@A,1\n@B,2\nTotal,3\nTotal in USD,0.01\nExported,2025-12-01",
        "Report,Monthly payout\nExported,2025-12-01\nRows,2\nTotal amount,3\n\naddress,amount\n@A,1\n@B,2",
        "Year,2025\n\n@A,1\n@B,2",
        "Paid from,@C\naddress,amount\n@A,1\n@B,2",
        "Paid from @C\naddress,amount\n@A,1\n@B,2",
        "Recipient,Payment\naddress,amount\n@A,1\n@B,2",
        "Wallet,Amount,\n,NIM,EUR\n@A,1,9\n@B,2,9",
        "# it's \"quoted, 5\n@A,1\n// 7\n#@C,9\n@B,2",
        "# address,amount\n@A,1\n@B,2",
        "#,address,amount\n#1,@A,1\n#2,@B,2",
        "address,amount\n@A,1\nAddress,Amount\n@B,2",
        "no,address,amount\n1,@A,1\n2,@B,2\n3,,\n4,,0",
        "address,amount\nStaff,\n@A,1\nGuests,\n@B,2\nMade with love,",
        "address,amount\n@A,1\n@B,2\nTotal,3\nAverage,1.5\nTotal recipients,2\n\nApproved by,Finance",
    ];
    assert_pays(&lists.map(|list| (list, "A 1; B 2")));
}

#[test]
fn no_line_that_could_be_a_payment_is_left_out_in_silence() {
    let damaged = [
        A.replace("NQ31", "MQ31"),
        A[1..].to_owned(),
        A[..39].to_owned(),
        A.replace('V', "W"),
        format!("{A}9"),
    ];
    for address in damaged.iter().map(String::as_str).chain([
        "0x52908400098527886E0F7030069857D2E4169EE7",
        "Design",
        "#N/A",
    ]) {
        assert_refuses(&[
            (&format!("{address},1\n@B,2"), 1, BadAddress),
            (&format!("address,amount\n{address},1\n@B,2"), 2, BadAddress),
            (&format!("@B,2\n{address},1"), 2, BadAddress),
            (&format!("@B 2\n{address} 1\n@C 3"), 2, BadAddress),
        ]);
    }
    assert_refuses(&[
        (",1\n@B,2", 1, MissingAddress),
        ("@A,5\n,5", 2, MissingAddress),
        ("name,address,amount\nDesign,@A,1\nSupport,,2", 3, MissingAddress),
        ("@A,1\naddress,amount\n@B,2", 1, AmbiguousLine),
        ("Design,@A,1\n#2 supplier,@B,2", 2, AmbiguousLine),
        ("address,amount\n@A,1\n@B", 3, MissingAmount),
        ("address,amount,message\n@A,1,#REF!", 2, BadMessage),
        ("address,amount\n", 0, Empty),
        ("just some words\nand more", 0, NotAList),
    ]);
    assert_eq!(
        errors(&read("address,amount\n@A,1\naddress,luna\n@B,2")),
        [(0, AmbiguousColumn), (3, AmbiguousLine)]
    );
    assert_eq!(
        warnings(&read("name,address,amount\nDesign,@A,1\nSupport,,\n# Sales,@B,2")),
        [(3, SkippedLine), (4, SkippedLine)]
    );
}

#[test]
fn totals_and_subtotals_are_checked() {
    let lists = [
        "@A,1\n@B,2\n@C,4\nTOTAL:,7",
        "@A;1\n@B;2\n@C;4\n\nGesamtsumme;7,00 NIM",
        "@A,1\n@B,2\n@C,4\nTotal: 7",
        "@A,1\n@B,2\n@C,4\n,7",
        "@A,1\n@B,2\n@C,4\nTotal,6.999999999999999",
        "@A,1\n@B,2\n@C,4\nTotal (3 recipients),7",
        "address,amount\nTotal,7\n@A,1\n@B,2\n@C,4",
        "id,address,amount\n1,@A,1\n2,@B,2\n3,@C,4\nTotal,7",
        "@A,1\n@B,2\nDesign Total,3\n@C,4\nSupport Total,4\nGrand Total,7",
        "address,amount\nSubtotal,3\n@A,1\n@B,2\nSubtotal,4\n@C,4\nTotal,7",
    ];
    for list in lists {
        let sheet = read(list);
        assert_eq!(payments(&sheet), "A 1; B 2; C 4", "{list}");
        assert!(sheet.reading.total_line.is_some(), "{list}");
    }
    assert_refuses(&[
        ("@A,1\n@B,2\nTotal,3.00001", 3, WrongTotal),
        ("@A,1\n\n@B,2\nTotal,2", 4, WrongTotal),
        ("@A,1\n@B,2\nTotal (3 recipients),7", 3, WrongTotal),
        ("@A 1\n@B 2\nTotal 4", 3, WrongTotal),
        ("@A,1\nSubtotal,1\n@B,2\nSubtotal,2\nTotal,2", 5, WrongTotal),
        ("@A,1\nSubtotal,5\n@B,2\nSubtotal,2\nTotal,3", 2, WrongTotal),
        ("@A,1\n@B,2\nTotal,#REF!", 3, BadAmount),
        ("@A,1\n@B,2\n,4", 3, MissingAddress),
        ("name,address,amount\nDesign,@A,1\nSupport,@B,2\nTotal,@B,3", 4, AmbiguousLine),
    ]);
    assert_eq!(warnings(&read("@A,1\n@B,2\nTotal,3\n@C,4")), [(3, AfterTotal)]);
    assert_eq!(warnings(&read("Total,9\naddress,amount\n@A,1")), [(1, WrongTotal)]);
    assert_pays(&[("name,address,amount\nTotal Energy,@A,1", "A 1 (Total Energy)")]);
}

#[test]
fn addresses_are_read_in_any_case_and_spacing() {
    for written in [
        A.to_lowercase(),
        A.replace(' ', ""),
        A.replace(' ', "\u{a0}"),
        A.replace(' ', "\u{200b}"),
        format!("\u{202a}{A}\u{202c}"),
        A.replace(' ', "  "),
    ] {
        assert_pays(&[(&format!("{written},1"), "A 1"), (&format!("{written} 1"), "A 1")]);
    }
}

#[test]
fn special_and_repeated_recipients_are_named() {
    let staking = purser_core::Address::STAKING_CONTRACT;
    assert_refuses(&[(&format!("{staking},1"), 1, StakingContract)]);
    assert_eq!(warnings(&read(&format!("{},1", purser_core::Address::BURN))), [(1, BurnAddress)]);
    assert_eq!(warnings(&read("@A,1\n@B,1\n@A,2\n@A,1\n@A,1.0")), [(4, RepeatedRow), (5, RepeatedRow)]);
}

#[test]
fn a_bad_row_is_kept_as_written_and_cannot_steer_a_terminal() {
    let sheet = read("address,amount,message\n@A,\x1b[31mfive,hi\nnobody,2,\n@B,3,");
    let faulty: Vec<_> = sheet.faulty.iter().map(|row| (row.line, row.address.as_str(), row.luna)).collect();
    assert_eq!(faulty, [(2, A, None), (3, "nobody", Some(nim("2")))]);
    assert!(sheet.problems.iter().all(|problem| !problem.message.contains('\x1b')));
}
