//! Lists in another currency.

use purser_sheet::{Options, ProblemCode, Sheet, read};

const A: &str = "NQ72 GCPD 9P90 EDCS 0RS5 8VD3 7ELY 8SP2 U6N8";
const B: &str = "NQ95 3GMJ 4S81 0X56 7683 VM1Y JM7L FA11 E8MA";

fn sheet(text: &str, options: &Options) -> Sheet {
    read(text.replace("@a", A).replace("@b", B).as_bytes(), options)
}

fn errors(sheet: &Sheet) -> Vec<(Option<u32>, ProblemCode)> {
    sheet.problems.iter().filter(|it| it.is_error()).map(|it| (it.line, it.code)).collect()
}

fn at(currency: &str) -> Options {
    Options { currency: Some(currency.into()), price: Some("0.0012".into()), ..Options::default() }
}

#[test]
fn the_currency_may_be_named_anywhere_or_nowhere() {
    for (currency, text) in [
        ("EUR", "@a,1250.50\n@b,3"),
        ("eur", "address,amount_eur\n@a,1250.50\n@b,3"),
        ("EUR", "Adresse;Betrag in Euro\n@a;1.250,50\n@b;3,00\nSumme (EUR);1.253,50"),
        ("EUR", "Adresse;Betrag\n@a;1.250,50 €\n@b;EUR 3"),
        ("EUR", "Payroll in EUR\n\naddress,amount\n@a,1250.50\n@b,3"),
        ("EUR", "address,amount,currency\n@a,1250.50,EUR\n@b,3,€"),
        ("EUR", "address,Amount (NIM),Amount (EUR),Amount (USD)\n@a,9,1250.50,1400\n@b,8,3,4"),
        ("EUR", "address,amount\n,EUR\n@a,1250.50\n@b,3"),
        ("EUR", "address;Betrag\n@a;1250,5\n@b;3,- €"),
        ("USD", "address,amount\n@a,\"$1,250.50\"\n@b,US$3"),
        ("CHF", "address;amount\n@a;Fr. 1'250.50\n@b;3 CHF"),
    ] {
        let sheet = sheet(text, &at(currency));
        assert_eq!(sheet.problems, [], "{text}");
        let rows: Vec<_> =
            sheet.rows.iter().map(|row| (row.agreed.unwrap().amount(), row.luna.get())).collect();
        assert_eq!(rows, [("1250.50".into(), 104_208_333_333), ("3.00".into(), 250_000_000)], "{text}");
        assert_eq!(sheet.total.get(), 104_458_333_333);
    }
}

#[test]
fn a_list_that_names_another_unit_is_refused() {
    for (line, text) in [
        (None, "address,Amount (USD)\n@a,5"),
        (None, "address,Amount (NIM)\n@a,5"),
        (None, "address,luna\n@a,5"),
        (None, "address,Amount (EUR cents)\n@a,5"),
        (None, "address,Amount (thousand EUR)\n@a,5"),
        (None, "address,Amount (kr)\n@a,5"),
        (None, "Amounts in US dollars\n\naddress,amount\n@a,5"),
        (None, "Amounts in NIM\n\naddress,amount\n@a,5"),
        (Some(3), "address,amount\n@a,5\n@b,$6"),
        (Some(3), "address,amount\n@a,5\n@b,6 NIM"),
        (Some(3), "address,Amount (EUR),Currency,Hours\n@a,5,EUR,1\n@b,6,USD,9"),
        (Some(3), "address,amount,currency\n@a,5,EUR\n@b,6,NIM"),
    ] {
        assert_eq!(errors(&sheet(text, &at("EUR"))), [(line, ProblemCode::WrongCurrency)], "{text}");
    }
    assert_eq!(errors(&sheet("address,amount\n@a,R$5", &at("USD"))), [(Some(2), ProblemCode::WrongCurrency)]);
}

#[test]
fn its_problems_are_worded_in_the_currency() {
    let first = |text| sheet(text, &at("EUR")).problems.remove(0).message;
    assert!(
        first("address,amount\n@a,5\n@b,6\nTotal,12").contains("says 12 EUR, but the rows come to 11 EUR")
    );
    assert!(first("address,amount\n@a,1.500").contains("1.5 EUR with a decimal point, and to 1500 EUR"));
    assert!(first("address,amount\n@a,30000000").starts_with("30000000.00 EUR is more than all NIM"));
}

#[test]
fn without_a_price_it_is_refused_and_its_currency_is_proposed() {
    for text in
        ["address,Amount (€)\n@a,5", "address,amount\n@a,5 EUR", "Payroll (EUR)\n\naddress,amount\n@a,5"]
    {
        let sheet = sheet(text, &Options::default());
        assert!(
            sheet.is_refused() && sheet.problems[0].message.contains("--currency EUR --price PRICE"),
            "{text}"
        );
        assert_eq!(sheet.reading.currency, "EUR".parse().ok());
    }
}
