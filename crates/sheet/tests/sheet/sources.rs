//! Lists from chats, with links, with names, and in JSON. They are model-written.

use purser_sheet::{AddressBook, Purpose};

use crate::support::*;

#[test]
fn a_list_from_a_chat_is_read() {
    assert_verdicts(&[
        ("@A - 500 NIM\n@B – 2,5", "A 500; B 2.5"),
        ("• @A — 500 NIM\n• @B — 250 NIM\nTotal: 750 NIM", "A 500; B 250"),
        ("Ada - @A - 500 NIM - thanks\nBo - @B - 2", r#"A 500 "thanks" (Ada); B 2 (Bo)"#),
        ("1) @A → 500\n2) @B → 250", "A 500; B 250"),
        ("500 NIM to @A\n250 NIM -> @B", "A 500; B 250"),
        ("@A -500", "x 1 NotPositive"),
        ("@A - -500", "x 1 NotPositive"),
        ("@A - 5 - 10", "x 1 BadAmount"),
        ("@A - $5", "x 1 NotNim"),
    ]);
}

#[test]
fn a_link_gives_its_address_and_what_it_asks_for() {
    let (a, b) = (A.replace(' ', ""), B.replace(' ', "%20"));
    assert_verdicts(&[
        (&format!("https://nimiqscan.com/account/{a};5\nhttps://nimiq.watch/#{b};7"), "A 5; B 7"),
        (&format!("https://nimiq.watch/#{} - 5 NIM", A.replace(' ', "+")), "A 5"),
        (
            &format!("nimiq:{a}?amount=1.500&message=Rent\nhttps://wallet.nimiq.com/#_request/{b}/7_"),
            r#"A 1.5 "Rent"; B 7"#,
        ),
        (
            &format!("Name,Link,Amount\nAda,nimiq:{a}?amount=5,5\nBo,https://wallet.nimiq.com/nimiq:{b},7"),
            "A 5 (Ada); B 7 (Bo)",
        ),
        (&format!("nimiq:{a}?amount=5\n@B <= --amount 2"), "A 5; B 2"),
        (&format!("nimiq:{a}?amount=5\n@B"), "x 2 MissingAmount"),
        (&format!("nimiq:{a}?amount=5,6"), "x 1 AmbiguousLine"),
        (&format!("Link\nnimiq:{a}?amount=5,6"), "x 2 AmbiguousLine"),
        (&format!("https://shop.example/pay/{a}?amount=9,5"), "x 1 BadAddress"),
        (&format!("https://nimiq.watch/#{a}/{b},5"), "x 1 BadAddress"),
        (&format!("https://nimiq.watch/#{},5", a.replace("31", "32")), "x 1 BadAddress"),
        (&format!("Address,Amount,Explorer\n@A,5,https://nimiq.watch/#{a}"), "A 5"),
    ]);
}

#[test]
fn a_name_stands_for_its_address() {
    let names = [("Ada Lee", A), ("Bo", B), ("Twin", A), ("twin", B), ("Total", C), ("Design", C)];
    let book: AddressBook =
        names.into_iter().map(|(name, address)| (name, address.parse().unwrap())).collect();
    assert_verdicts_for(
        Purpose::Payments(&book),
        &[
            ("Name,Amount\nada  lee,1\nBO,2", "A 1 (ada  lee); B 2 (BO)"),
            ("Ada Lee;1,5\nBo;2\nTotal;3,5", "A 1.5 (Ada Lee); B 2 (Bo)"),
            ("Ada Lee - 1 NIM\nBo: 2", "A 1 (Ada Lee); B 2 (Bo)"),
            ("Recipient,luna,Memo\nBo,1,hi\n@A,2,", r#"B 0.00001 "hi" (Bo); A 0.00002"#),
            ("From,To,Amount\n@C,Bo,1", "B 1 (Bo)"),
            ("Name\nAda Lee\nBo <= --amount 2", "A 2 (Ada Lee); B 2 (Bo)"),
            ("Address\nBo\n@A <= --amount 2", "B 2 (Bo); A 2"),
            (r#"[{"address": "Bo", "amount": 1}]"#, "B 1 (Bo)"),
            ("Name,Amount\nTwin,1\nBo,2", "x 2 AmbiguousName"),
            ("Name,Amount\nZed,1\nBo,2\nAda,3", "x 2 BadAddress 4 BadAddress"),
            ("Zed\nBo <= --amount 2", "x 1 BadAddress"),
            ("Design\n@A\n@B <= --amount 2", "x 1 AmbiguousLine"),
            ("Name,Approved by,Amount\nAda Lee,Bo,1", "? address 1 | 1"),
            ("Name,Address,Amount\nBo,@A,1", "A 1 (Bo)"),
            ("Name,Address,Amount\nAda Lee,@A,1\nBo,,2", "x 3 MissingAddress"),
            ("Name,Address,Amount\nBo,0x52908400098527886E0F7030069857D2E4169EE7,2", "x 2 BadAddress"),
            ("Name,Address,Amount\nLee,Bo,@A,1\nCy,@C,2", "? address 2 | 1"),
            ("Design\nAddress,Amount\n@A,1\nDesign,\n@B,2 <= --amount 9", "A 1; B 2 ! 0 4"),
        ],
    );
}

#[test]
fn json_is_read_without_floats() {
    assert_verdicts(&[
        (
            r#"[{"address": "@A", "amount": 20000000000.00001, "message": "hi", "label": "Ada"}]"#,
            r#"A 20000000000.00001 "hi" (Ada)"#,
        ),
        (r#"[{"address": "@A", "luna": 150}, {"amount": "1.125", "address": "@B"}]"#, "A 0.0015; B 1.125"),
        (r#"[{"address": "@A", "luna": 100000, "amount": 1e0}]"#, "A 1"),
        (
            r#"{"rows": [{"line": 2, "address": "@A", "luna": 7}], "totalLuna": 7, "problems": []}"#,
            "A 0.00007",
        ),
        ("{\"to\": \"@A\", \"nim\": 1}\n{\"to\": \"@B\", \"nim\": 2}", "A 1; B 2"),
        (r#"{"@A": 1, "@B": 2}"#, "A 1; B 2"),
        (r#"[["@A", 1], ["@B", 2]]"#, "A 1; B 2"),
        (r#"["@A", "@B"] <= --amount 2"#, "A 2; B 2"),
        (
            r#"[{"address": "@A", "amount": 1, "paid": true}, {"address": "@B", "amount": 2, "paid": false}]"#,
            "A 1; B 2 ! 1",
        ),
        (r#"[{"address": "@A", "amount": 0.30000000000000004}]"#, "? round 0.3"),
        (r#"[{"address": "@A", "luna": 5, "amount": 5}]"#, "? amount 0.00005 | 5 | -"),
        (r#"[{"recipient": "@A", "value": 100}]"#, "? unit 100 | 0.001"),
        (r#"{"currency": "EUR", "payments": [{"address": "@A", "amount": 100}]}"#, "? unit 100 | 0.001"),
        (
            r#"{"may": [{"address": "@A", "amount": 1}], "june": [{"address": "@B", "amount": 2}]}"#,
            "? sheet 1 | 2",
        ),
        (r#"[{"address": "@A", "amount": 1, "amount": 2}]"#, "x 0 AmbiguousLine"),
        (
            r#"[{"address": "@A", "amount": {"usd": 5}}, {"address": "@B", "amount": -1}]"#,
            "x 1 BadAmount 2 NotPositive",
        ),
        (
            r#"[{"address": "@A", "amount": 1}, {"amount": 1}, {"address": "@B"}]"#,
            "x 2 MissingAddress 3 MissingAmount",
        ),
        (r#"[{"address": "@A", "amount": 1}, null]"#, "x 2 BadAddress"),
        (r#"[{"address": "@A", "amount": 1},"#, "x 0 Unreadable"),
        ("```json\n[{\"address\": \"@A\", \"amount\": 1}]\n```", "A 1"),
        ("// Amounts in EUR\n[{\"address\": \"@A\", \"amount\": 100}]", "? unit 100 | 0.001"),
        ("[]", "x 0 Empty"),
    ]);
}
