use purser_sheet::{Candidate, ColumnRole, Columns, Doubt, ProblemCode::*, Topic};

use crate::support::*;

#[test]
fn headings_are_known_in_many_languages_and_any_order() {
    let lists = [
        "Message,Amount,Address,Name\nhi,5,@A,Design",
        "  MEMO , NIM , NIM address , Label \nhi,5,@A,Design",
        "Verwendungszweck;Auszahlungsbetrag;Wallet;Empfänger\nhi;5;@A;Design",
        "Communication;Montant;Adresse;Nom\nhi;5;@A;Design",
        "Concepto;Importe;Direccio\u{301}n;Nombre\nhi;5;@A;Design",
        "Causale;Importo;Indirizzo;Nome\nhi;5;@A;Design",
        "Mensagem;Valor;Endereço;Nome\nhi;5;@A;Design",
        "Omschrijving;Bedrag;Adres;Naam\nhi;5;@A;Design",
        "Tytuł;Kwota;Odbiorca;Nazwa\nhi;5;@A;Design",
        "Сообщение;Сумма;Адрес;Имя\nhi;5;@A;Design",
        "payment_reference,payoutAmount,to,Team\nhi,5,@A,Design",
        "#,Date,Employee ID,Name,Hours,Rate,Amount (NIM),Amount (EUR),Wallet,Message,Note\n1,2025-12-01,77,Design,2,2.5,5,0.01,@A,hi,x",
        "From,To,Value,Fee,Message,Label\n@B,@A,5,0,hi,Design",
        "@A,5,hi,Design",
        "Design,@A,5,hi",
        "Report,Monthly payout,,\n@A,5,hi,Design",
    ];
    assert_pays(&lists.map(|list| (list, r#"A 5 "hi" (Design)"#)));
}

#[test]
fn only_a_message_goes_on_chain() {
    assert_pays(&[
        ("address,amount,label\n@A,5,Design", "A 5 (Design)"),
        ("address,amount,name\n@A,5,Design", "A 5 (Design)"),
        ("address,amount,note\n@A,5,slow payer", "A 5 (slow payer)"),
        ("address,amount,internal memo\n@A,5,slow payer", "A 5 (slow payer)"),
        ("address,amount,colour\n@A,5,red", "A 5"),
        ("address,amount,reference,message\n@A,5,x,hi", r#"A 5 "hi""#),
        ("address,amount,message\n@A,5,@B", &format!("A 5 \"{B}\"")),
        ("Design,@A,5", "A 5 (Design)"),
        ("@A,Design,5", "A 5 (Design)"),
        ("anwani,kiasi,jina\n@A,5,Design", "A 5"),
    ]);
    assert_eq!(payments(&read_with("@A,5,Design", columns("label=C,message=none"))), "A 5 (Design)");
    assert_eq!(payments(&read_with("@A,5,Design", columns("label=3"))), "A 5 (Design)");
}

#[test]
fn numbers_that_are_not_amounts_are_passed_over() {
    assert_pays(&[
        ("1,@A,5\n2,@B,7", "A 5; B 7"),
        ("0,@A,5\n1,@B,7", "A 5; B 7"),
        ("1. @A 5\n2. @B 7", "A 5; B 7"),
        ("01.12.2025;@A;5\n02.12.2025;@B;7", "A 5; B 7"),
        (",address,amount\n0,@A,5\n1,@B,7", "A 5; B 7"),
        ("address,amount,shoe size\n@A,5,44\n@B,7,38", "A 5; B 7"),
        ("id,address,December\n17,@A,5\n19,@B,7", "A 5; B 7"),
        ("address,NIM,luna\n@A,5,500000\n@B,7,700000", "A 5; B 7"),
        ("address,payment,amount\n@A,monthly,5\n@B,once,7", "A 5; B 7"),
        ("address,payment,December\n@A,monthly,5\n@B,once,7", "A 5; B 7"),
        ("address,2025\n@A,5\n@B,7", "A 5; B 7"),
        ("address,share %,reward\n@A,41.7,5\n@B,58.3,7", "A 5; B 7"),
        ("1,@A\n2,@B", "A 1; B 2"),
        ("address,NIM per month\n@A,5", "A 5"),
        ("address,Invoice amount,Invoice no\n@A,5,17", "A 5"),
    ]);
}

#[test]
fn two_plausible_columns_are_a_question() {
    let lists = [
        "address,gross,net\n@A,10,8",
        "address,amount,bonus\n@A,10,8",
        "address,amount,amount after fees\n@A,10,8",
        "address,November,December\n@A,10,8",
        "address,amount usd,December\n@A,10,8",
        "address,balance\n@A,10",
        "address,NIM per hour,hours\n@A,10,8",
        "@A;10;8",
        "1001,@A,5\n1007,@B,7",
        "1,@A\n2,@B\n3,@C",
        "old wallet,new wallet,amount\n@A,@B,1",
        "from,amount\n@A,1",
    ];
    assert_refuses(&lists.map(|list| (list, 0, AmbiguousColumn)));

    let candidates = [(1, "10"), (2, "8")].map(|(index, total)| Candidate { index, total: Some(nim(total)) });
    let question =
        Topic::Column { role: ColumnRole::Amount, doubt: Doubt::Rivals, candidates: candidates.into() };
    assert_eq!(topic(&read(lists[0])), Some(question));
    for answer in ["amount=NET", "amount=c", "amount=3", "address,-,amount"] {
        assert_eq!(payments(&read_with(lists[0], columns(answer))), "A 8");
    }
    assert_eq!(errors(&read_with(lists[0], columns("amount=Pay"))), [(0, UnknownColumn)]);
    assert_eq!(errors(&read_with(lists[0], columns("amount=A,address=A"))), [(0, UnknownColumn)]);
    assert_eq!(errors(&read_with(lists[4], columns("amount=B"))), [(0, NotNim)]);
    for wrong in ["", "amount", "sum=B", "amount=B,amount=C", "amount=B,label"] {
        assert!(wrong.parse::<Columns>().is_err(), "{wrong}");
    }
}

#[test]
fn addresses_alone_take_one_amount() {
    for (list, expected) in [
        ("@A\n@B", "A 2; B 2"),
        ("Winners\naddress\n@A\n\n@B\n", "A 2; B 2"),
        ("name,address\nDesign,@A", "A 2 (Design)"),
        ("@A,Design", "A 2 (Design)"),
        ("address,balance\n@A,900", "A 2"),
        ("address,amount\n@A,\n@B,7", "A 2; B 7"),
        ("1,@A\n2,@B\n3,@C", "A 2; B 2; C 2"),
    ] {
        assert_eq!(payments(&read_with(list, amount("2"))), expected, "{list}");
    }
    for (list, error) in [
        ("@A\nalice.nim\n@B", (2, BadAddress)),
        ("@A\n@B,1O", (2, BadAmount)),
        ("@A\n@B,$5", (2, NotNim)),
        ("address,amount\n@A,tbd", (2, BadAmount)),
        ("address,amount usd\n@A,5", (0, NotNim)),
        ("address,December\n@A,5", (0, AmbiguousColumn)),
        ("@A,@B,@C", (0, AmbiguousColumn)),
        ("@A @B", (0, AmbiguousColumn)),
        ("@A 5 and then @B", (1, AmbiguousLine)),
    ] {
        assert_eq!(errors(&read_with(list, amount("2"))), [error], "{list}");
    }
    assert_eq!(warnings(&read_with("@A,1", amount("2"))), [(0, UnusedAmount)]);
    assert_eq!(topic(&read("@A\n@B")), Some(Topic::Amount { rows: 2 }));
}
