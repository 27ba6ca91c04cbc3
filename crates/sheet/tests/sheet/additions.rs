//! Whatever is added to a clean list gives the same payments or stops it, and never other payments.

use fastrand::Rng;
use purser_core::{Address, Luna};
use purser_sheet::{Options, Sheet, read};

/// What must come of an addition, beside no other payments.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Must {
    /// It may be harmless.
    Nothing,
    /// It has a second reading, so the list may not pass.
    Stop,
    Warn,
}

struct List {
    titles: Vec<String>,
    /// The header, then a row for each payment.
    rows: Vec<Vec<String>>,
    nim: Vec<u64>,
}

fn address(random: &mut Rng) -> Address {
    Address(std::array::from_fn(|_| random.u8(..)))
}

/// A word of no language, so that no list of words can help.
fn word(random: &mut Rng) -> String {
    let syllable = |_| ["zor", "vek", "mul", "thi", "quo", "gab"][random.usize(..6)];
    (0..3).map(syllable).collect()
}

fn either(random: &mut Rng, known: &[&str]) -> String {
    if random.bool() { word(random) } else { known[random.usize(..known.len())].into() }
}

impl List {
    fn clean(random: &mut Rng) -> (List, Vec<(Address, Luna)>) {
        let headers = [["Address", "Amount"], ["Wallet", "Reward"], ["Empfänger", "Betrag"], ["to", "value"]];
        let mut rows = vec![Vec::from(headers[random.usize(..4)].map(String::from))];
        let nim: Vec<u64> = (0..random.usize(2..7)).map(|_| random.u64(100..5000) * 10).collect();
        let payments: Vec<_> =
            nim.iter().map(|nim| (address(random), Luna::new(nim * Luna::PER_NIM).unwrap())).collect();
        rows.extend(
            payments.iter().zip(&nim).map(|(payment, nim)| vec![payment.0.to_string(), nim.to_string()]),
        );
        (List { titles: Vec::new(), rows, nim }, payments)
    }

    fn add_column(&mut self, heading: String, mut cell: impl FnMut(usize, u64) -> String) {
        self.rows[0].push(heading);
        for (index, (row, &nim)) in self.rows[1..].iter_mut().zip(&self.nim).enumerate() {
            row.push(cell(index, nim));
        }
    }

    fn add_something(&mut self, random: &mut Rng) -> Must {
        let (one, ticker) = (random.usize(..self.nim.len()), word(random)[..4].to_uppercase());
        let only = |text: String| move |index, _| if index == one { text.clone() } else { String::new() };
        match random.u8(..11) {
            0 => {
                self.add_column(either(random, &["Tax", "Fee"]), |_, nim| (nim / 10 * 9).to_string());
                self.add_column(either(random, &["Payable", "Balance", "Netto"]), |_, nim| {
                    (nim / 10).to_string()
                });
            }
            1 => self.add_column(either(random, &["December", "Total"]), |_, nim| (nim + 7).to_string()),
            2 => self.add_column(either(random, &["Corrected"]), only(random.u32(1..99).to_string())),
            3 => self.add_column(either(random, &["New address", "Note"]), only(address(random).to_string())),
            4 => self
                .add_column(["Token", "Currency", "Unit"][random.usize(..3)].into(), |_, _| ticker.clone()),
            // A column that is plainly in euros would leave the field to a rival of NIM, and rightly.
            5 => self.rows[0][1] += &format!(" ({})", either(random, &["kr", "gr", &ticker])),
            6 => self.titles.push(format!("Amounts in {}", either(random, &["US dollars", "luna", &ticker]))),
            7 => {
                let hash = (0..64).map(|_| random.digit(16)).collect::<String>();
                let mark = ["paid", "do not pay", "storniert", &hash][random.usize(..4)].to_owned();
                self.add_column(either(random, &["Status", "Comment"]), only(mark));
                return Must::Warn;
            }
            8 => {
                self.add_column(either(random, &["Pay?", "Include"]), |index, _| {
                    if index == one { "N" } else { "Y" }.into()
                });
                return Must::Warn;
            }
            9 => {
                let heading = either(random, &["Hours", "Id", "Balance", "Amount (EUR)", "Qty", "luna"]);
                let digits = random.u32(1..9);
                self.add_column(heading, |_, _| random.u32(..10u32.pow(digits)).to_string());
                return Must::Nothing;
            }
            _ => {
                self.add_column(either(random, &["From", "Validator"]), |_, _| address(random).to_string());
                return Must::Nothing;
            }
        }
        Must::Stop
    }

    fn read(&self, random: &mut Rng) -> (String, Sheet) {
        let mut order: Vec<usize> = (0..self.rows[0].len()).collect();
        random.shuffle(&mut order);
        let separator = [",", ";", "\t"][random.usize(..3)];
        let line =
            |row: &Vec<String>| order.iter().map(|&at| row[at].as_str()).collect::<Vec<_>>().join(separator);
        let text =
            self.titles.iter().cloned().chain(self.rows.iter().map(line)).collect::<Vec<_>>().join("\n");
        let sheet = read(text.as_bytes(), &Options::default());
        (text, sheet)
    }
}

#[test]
fn a_rival_column_unit_or_mark_never_gives_other_payments() {
    let (mut random, mut questions, mut passed) = (Rng::with_seed(14), 0, 0);
    let paid = |sheet: &Sheet| sheet.rows.iter().map(|row| (row.address, row.luna)).collect::<Vec<_>>();
    for _ in 0..2000 {
        let (mut list, payments) = List::clean(&mut random);
        let (text, sheet) = list.read(&mut random);
        assert_eq!((paid(&sheet), sheet.is_refused()), (payments.clone(), false), "{text}");

        let musts: Vec<_> = (0..random.usize(1..4)).map(|_| list.add_something(&mut random)).collect();
        let (text, sheet) = list.read(&mut random);
        if let Some(question) = &sheet.question {
            assert!(sheet.is_refused() && !question.choices.is_empty(), "{text}");
            questions += 1;
        } else if sheet.is_refused() {
            let is_foreign =
                |problem: &purser_sheet::Problem| problem.code == purser_sheet::ProblemCode::NotNim;
            assert!(sheet.problems.iter().any(is_foreign), "{text}\n{:?}", sheet.problems);
        } else {
            assert_eq!(paid(&sheet), payments, "{text}");
            assert!(!musts.contains(&Must::Stop), "{text}");
            let is_warned = sheet.problems.iter().any(|problem| problem.line.is_some());
            assert!(is_warned || !musts.contains(&Must::Warn), "{text}");
            passed += 1;
        }
    }
    assert!(questions > 500 && passed > 200, "{questions} questions, {passed} passed");
}
