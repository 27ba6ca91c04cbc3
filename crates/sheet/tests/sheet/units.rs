//! Whatever hints at another unit or decimal mark. The lists are model-written.

use crate::support::*;

const ASKED: &str = "? unit 100 | 0.001";

fn under(headings: &[&str], expected: &str) {
    let lists: Vec<_> = headings.iter().map(|heading| format!("Address;{heading}\n@A;100")).collect();
    assert_verdicts(&Vec::from_iter(lists.iter().map(|list| (list.as_str(), expected))));
}

/// Each text stands above the list, and then below it.
fn around(texts: &[&str], expected: &str) {
    for text in texts {
        for list in [format!("{text}\nAddress;Amount\n@A;100"), format!("Address;Amount\n@A;100\n\n{text}")] {
            let verdict = verdict(&read_entries(&list));
            assert_eq!(verdict.trim_end_matches(" ! 4"), expected, "{list}");
        }
    }
}

#[test]
fn a_unit_in_a_heading_is_found_however_it_is_joined() {
    under(
        &["amountInLuna", "AMOUNTINLUNA", "amountluna", "lunaAmount", "LUNAAmount", "payout-luna"],
        "A 0.001",
    );
    under(
        &["amountInUsd", "USDAmount", "amounteur", "Betrag in TEUR", "Belopp i kronor", "金額（円）"],
        "x 0 NotNim",
    );
    under(
        &[
            "Belopp (kr)",
            "Kwota [gr]",
            "Amount (UNI)",
            "Amount UNI",
            "amount_arb",
            "Amount in doubloons",
            "Suma lei",
        ],
        ASKED,
    );
    under(&["NIM value at 0.001 USD", "Amount (μNIM)", "Amount (after $5 fee) NIM"], ASKED);
    under(
        &[
            "Amount (net)",
            "Amount (December)",
            "Amount due",
            "Amount to send",
            "TOTAL AMOUNT",
            "Amount in NIM",
        ],
        "A 100",
    );
    under(&["Reward (after 5% fee)", "Betrag inkl. 19% MwSt", "Amount (2026)", "Payout (final)"], "A 100");
}

#[test]
fn a_title_or_footer_that_names_another_unit_is_asked_about() {
    around(
        &[
            "All figures are US dollars",
            "Beträge in Schweizer Franken",
            "Montants en francs CFA",
            "USD payroll",
            "Payroll December - EUR",
            "Payroll in €",
            "Alla belopp i kr",
            "Amounts in doubloons",
            "Airdrop in UNI",
            "Token: ARB",
            "in thousands",
            "Payroll (000s)",
            "Amounts in USD, to be paid in NIM",
            "Luna payouts",
            "# all values are luna",
        ],
        ASKED,
    );
    around(
        &[
            "Team Luna",
            "Luna's birthday",
            "Euro 2024 betting pool",
            "Bitcoin meetup speakers",
            "Meetup in Berlin",
            "Payouts in December",
            "Payroll (DRAFT)",
            "5% bonus round",
            "Fr 12 December",
            "1 NIM = 0.001 USD",
            "Amounts in NIM",
            "One million smiles",
        ],
        "A 100",
    );
    assert_verdicts(&[
        ("Address,Amount\n@A,60\n@B,40\nTotal (EUR),100", ASKED),
        ("Address,Amount\n@A,60\nUSD payments\n@B,40", ASKED),
        ("Exchange rate (USD),0.001\nAddress,Amount\n@A,100", "A 100"),
        ("Address,Gross (EUR),Tax,Paid out\n@A,120,20,100 <= --columns amount=D", ASKED),
        ("Address,Hours,Rate ($),Amount\n@A,4,25,100", ASKED),
        ("Address,EUR,Rate,Amount\n@A,4,25,100", "A 100"),
        ("Budget in EUR\nAddress,NIM\n@A,100", "A 100"),
        ("Amounts in luna\nAddress,NIM\n@A,100", ASKED),
        ("Amounts in USD\nAddress,Amount\n@A,100 NIM", "A 100"),
        ("Amounts in USD\nAddress,Amount\n@A,100 <= --unit nim", "A 100"),
    ]);
}

#[test]
fn a_column_of_tokens_is_never_passed_over() {
    assert_verdicts(&[
        ("Address,Symbol,Amount\n@A,stETH,100", "x 2 NotNim"),
        ("Address,Token,Amount\n@A,OP,100", "x 2 NotNim"),
        ("Address,Token,Amount\n@A,Uniswap,100", ASKED),
        ("Address,Amount,Jeton\n@A,60,NIM\n@B,40,ARB", "x 3 NotNim"),
        ("Address,Amount,Jeton\n@A,60,UNI\n@B,40,ARB", ASKED),
        ("Address,Amount,Unit\n@A,100,hours", ASKED),
        ("@A 100 UNI", ASKED),
        ("@A 100 US dollars", "x 1 NotNim"),
        ("Address,Amount,Unit\n@A,100,Sales", "A 100"),
        ("Address,Amount,Token\n@A,100,7F3A-99C1", "A 100"),
        ("Address,Amount,Currency\n@A,100,NIM", "A 100"),
    ]);
}

#[test]
fn a_point_is_presumed_to_be_decimal_only_where_nothing_speaks_against_it() {
    let asked = "? decimal 3.9 | 3900";
    assert_verdicts(&[
        ("Wallet,Importe\n@A,1.500\n@B,2.400", asked),
        ("Wallet,Bedrag\n@A,1.500\n@B,2.400", asked),
        ("anwani,kiasi\n@A,1.500\n@B,2.400", asked),
        ("Empfänger,NIM\n@A,1.500\n@B,2.400", asked),
        ("Auszahlung Dezember\n@A,1.500\n@B,2.400", asked),
        ("Address,Amount\n@A,1.500\n@B,850", "? decimal 851.5 | 2350"),
        ("Address,Amount\n@A,1.125\n@B,850", "A 1.125; B 850"),
        ("Name,Wallet,Reward\nAnna Mai,@A,1.500\nBo,@B,2.400", "A 1.5 (Anna Mai); B 2.4 (Bo)"),
        ("Adresse,Betrag\n@A,1.500\n@B,2.5", "A 1.5; B 2.5"),
        ("Address,Amount\n@A,1.2E+07\n@B,1.5E+3", "A 12000000; B 1500 ! 2"),
    ]);
}
