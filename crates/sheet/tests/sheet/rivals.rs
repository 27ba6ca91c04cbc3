//! Columns that could change who gets how much. The lists are model-written.

use purser_sheet::{Answer, ColumnRole, Doubt, Outcome, Topic, Unread};

use crate::support::*;

#[test]
fn a_figure_that_may_be_the_one_to_pay_is_asked_about() {
    assert_verdicts(&[
        ("Wallet,Amount,Tax,Left\n@A,4000,3000,1000\n@B,3000,2500,500", "? amount 7000 | 1500 | -"),
        (
            "Wallet;Brutto;Abzüge;Überweisen\n@A;4000;800;3200\n@B;3000;600;2400",
            "? amount 7000 | 1400 | 5600 | -",
        ),
        ("Adresse;Montant;Retenue;Reste\n@A;100,5;-90;10,5\n@B;50;-45;5", "? amount 150.5 | 0 | 15.5 | -"),
        ("Address,Amount,Corrected\n@A,100,\n@B,50,5", "? amount 150 | 5 | -"),
        ("Address,Amount,Revised\n@A,100,100\n@B,50,65", "? amount 150 | 165 | -"),
        ("Address,Amount,Approved\n@A,1000,100\n@B,500,20", "? amount 1500 | 120 | -"),
        ("Address,Amount,Dezember\n@A,1,120\n@B,5,65", "? amount 6 | 185 | -"),
        ("Address,Amount,2026\n@A,1,120\n@B,5,65", "? amount 6 | 185 | -"),
        ("Address,Amount,After tax\n@A,100,80\n@B,50,40", "? amount 150 | 120 | -"),
        ("Address,Amount,Converted\n@A,10,8000\n@B,25,20000", "? amount 35 | 28000 | -"),
        ("Address,Amount,Price,Cost\n@A,3,250,750\n@B,12,40,480", "? amount 15 | 1230 | -"),
        (
            "Address,Invoice amount,Deposit,Balance\n@A,900,100,800\n@B,500,50,450",
            "? amount 1400 | 150 | 1250 | -",
        ),
        ("Address,Salary,Kerroin,Lopullinen\n@A,10,12,120\n@B,20,6,120", "? amount 30 | 18 | 240 | -"),
        ("Address,Bonus,Grundentgelt\n@A,100,3000\n@B,50,2800", "? amount 150 | 5800 | -"),
        ("Address,Menge,Einzelpreis,Zeilenwert\n@A,3,250,750\n@B,12,40,480", "? amount 15 | 290 | 1230 | -"),
        ("Address,Qty,Unit price\n@A,3,250\n@B,12,40", "? amount 15 | -"),
        ("Address,Gross,Tax\n@A,4000,800\n@B,3000,600", "? amount 7000 | -"),
        ("Address,Bruttobetrag,Steuer\n@A,4000,800\n@B,3000,600", "? amount 7000 | -"),
        ("Address,Amount,Agreed\n@A,,70\n@B,,30 <= --amount 1", "? amount 2 | 100 | 2"),
        ("Address,Gross,Tax,Payable\n@A,40,8,32 <= --columns amount=Payable", "A 32"),
    ]);
}

#[test]
fn the_only_numbers_are_not_amounts_until_something_says_so() {
    assert_verdicts(&[
        ("Address,Followers\n@A,1520\n@B,87", "? amount 1607 | -"),
        ("Wallet;Alter\n@A;34\n@B;51", "? amount 85 | -"),
        ("Address,How much NIM do you own?\n@A,90000\n@B,87", "? amount 90087 | -"),
        ("Address,Amount staked\n@A,90000\n@B,87", "? amount 90087 | -"),
        ("Aikaleima,Osoitteesi,Seuraajat\n1.12.2026 9:15,@A,1520\n1.12.2026 9:17,@B,87", "? amount 1607 | -"),
        ("Address,Team\n@A,4\n@B,2", "? amount 6 | -"),
        ("Address,Followers\n@A,1520\n@B,87 <= --amount 5 --columns amount=none", "A 5; B 5"),
        ("Adresse;März\n@A;5\n@B;7", "A 5; B 7"),
        ("Address,Dec 2026\n@A,5\n@B,7", "A 5; B 7"),
        ("Address,2026-12\n@A,5\n@B,7", "A 5; B 7"),
        ("Address,Q4\n@A,5\n@B,7", "A 5; B 7"),
        ("Address,Stipend\n@A,5\n@B,7", "A 5; B 7"),
        ("Address,Sprint\n@A,5 NIM\n@B,7 NIM", "A 5; B 7"),
        ("Address,Sprint\n@A,5\n@B,7\nTotal,12", "A 5; B 7"),
        ("Amounts in NIM\nAddress,Sprint\n@A,5\n@B,7", "A 5; B 7"),
        ("Address,Fee amount\n@A,5\n@B,7", "A 5; B 7"),
        ("Address,To pay\n@A,5\n@B,7", "A 5; B 7"),
        ("Address,Gross\n@A,5\n@B,7", "A 5; B 7"),
    ]);
}

#[test]
fn ordinary_columns_beside_the_amounts_ask_nothing() {
    let lists = [
        "Employee,Address,Amount\n1001,@A,300\n1007,@B,200",
        "Address,Hours,Rate,Amount\n@A,12,25,300\n@B,8,25,200",
        "Address,Tunnit,Rate,Amount\n@A,120,2.5,300\n@B,80,2.5,200",
        "Address,Stake,Share,Fee,Reward\n@A,60000,60%,3,300\n@B,40000,40%,2,200",
        "Address,Old balance,Amount,New balance\n@A,100,300,400\n@B,900,200,1100",
        "Address,Amount,Rate,Value (EUR)\n@A,300,0.001,0.3\n@B,200,0.001,0.2",
        "Invoice no,Due date,Address,Amount,Kostenstelle\n311,2026-12-01,@A,300,410\n207,2026-12-02,@B,200,220",
        "Rank,Address,Points,Prize\n1,@A,310,300\n2,@B,190,200",
        "Address,Amount,Personal\n@A,300,0417\n@B,200,0230",
        "Address,Amount,Phone,Country\n@A,300,4915112345678,DEU\n@B,200,33612345678,FRA",
        "Address,Amount,Dept\n@A,300,OPS\n@B,200,ENG",
        "Address,Reward after fees,Year\n@A,300,2026\n@B,200,2026",
    ];
    for list in lists {
        let sheet = read(list);
        let paid: Vec<_> = sheet.rows.iter().map(|row| row.luna).collect();
        assert_eq!((paid, sheet.problems), (vec![nim("300"), nim("200")], vec![]), "{list}");
    }
    assert_verdicts(&[("Address,Amount,Followers\n@A,10,1520\n@B,10,87", "A 10; B 10 ! 0")]);
}

#[test]
fn a_second_address_that_may_be_the_recipient_is_asked_about() {
    let lists = [
        "Wallet,Neu,Amount\n@A,,1\n@B,@C,2",
        "Wallet,New address from January,Amount\n@A,,1\n@B,@C,2",
        "Wallet,Refund to,Amount\n@A,@C,1\n@B,@C,2",
        "Wallet,Note,Amount\n@A,,1\n@B,@C,2",
        "delegator,pool_address,reward\n@A,@C,1\n@B,@C,2",
        "Mitglied;Validator-Adresse;Betrag\n@A;@C;1\n@B;@C;2",
        "Winner,Wallet,Amount\n@A,@C,1\n@B,@C,2",
        "Wallet,Amount,Comment\n@A,1,\n@B,2,please use @C from now on",
        "Wallet,Profile,Amount\n@A,,1\n@B,nimiq:@C,2",
    ];
    for list in lists {
        let role = match topic(&read(list)) {
            Some(Topic::Column { role, .. }) => Some(role),
            _ => None,
        };
        assert_eq!(role, Some(ColumnRole::Address), "{list}");
    }
    assert_verdicts(&[
        ("Address,Validator,Reward\n@A,@C,1\n@B,@A,2", "A 1; B 2"),
        ("Sent from,Wallet,Amount\n@C,@A,1\n@C,@B,2", "A 1; B 2"),
        ("Treasury,Wallet,Amount\n@C,@A,1\n@C,@B,2", "A 1; B 2"),
        ("Address,Repeat the address,Amount\n@A,@A,1\n@B,@B,2", "A 1; B 2"),
        ("Wallet,Neu,Amount\n@A,,1\n@B,@C,2 <= --columns address=A", "A 1; B 2"),
        ("Wallet,Tag,Amount\n@A,a,1\n@B,now at @C,2 <= --columns address=A", "A 1; B 2 ! 3"),
    ]);
}

#[test]
fn each_choice_has_its_options_its_flag_and_what_it_comes_to() {
    let list = "staker,validator_address,reward\n@A,@C,1\n@B,@C,2";
    let sheet = read(list);
    let question = sheet.question.unwrap();
    assert!(matches!(question.topic, Topic::Column { doubt: Doubt::Rivals, .. }));
    for (choice, (index, flag, recipients, paid)) in question
        .choices
        .into_iter()
        .zip([(0, "--columns address=A", 2, "A 1; B 2"), (1, "--columns address=B", 1, "C 1; C 2")])
    {
        assert_eq!(choice.answer, Answer::Column { role: ColumnRole::Address, index: Some(index) });
        assert_eq!(choice.outcome, Some(Outcome { rows: 2, recipients, total: nim("3"), errors: 0 }));
        assert!(choice.flag == flag && sheet.problems[0].message.contains(flag));
        assert_eq!(payments(&read_with(list, choice.options)), paid);
    }
    assert!(!sheet.problems[0].without_flags().message.contains("--"));
    // The letter C would name the column that is headed so.
    let flags: Vec<_> =
        read("Address,C,D\n@A,5,7").question.unwrap().choices.into_iter().map(|c| c.flag).collect();
    assert_eq!(flags[..2], ["--columns amount=B", "--columns amount=3"]);
}

#[test]
fn every_column_is_accounted_for() {
    let list =
        "No,Day,From,To,Fee,EUR,Amount,Currency,Paid,Colour,Spare\n1,2026-12-01,@C,@A,1,2,3,NIM,no,red,";
    let reading = read(list).reading;
    use Unread::*;
    let expected = [NotMoney, Dates, OtherParty, OtherMoney, OtherCurrency, Unit, Marks, Text, Empty];
    assert_eq!(Vec::from_iter(reading.columns.iter().filter_map(|column| column.unread)), expected);
    assert_eq!(reading.flags, "--columns address=To,amount=Amount,message=none,label=none");
    assert_eq!((reading.preview[0].line, reading.preview[0].cells[6].as_str()), (2, "3"));
}

#[test]
fn the_layout_tells_files_for_which_an_answer_holds() {
    let layout = |list: &str| read(list).reading.layout;
    let first = layout("May\nWallet,Gross,Net\n@A,2,1");
    assert!(first.is_some() && layout("@A,1").is_none());
    assert_eq!(layout("June\nwallet;GROSS;Net\n@B;5;4"), first);
    assert_ne!(layout("Wallet,Net,Gross\n@A,1,2"), first);
    assert_ne!(layout("June (EUR)\nWallet,Gross,Net\n@A,2,1"), first);
}
