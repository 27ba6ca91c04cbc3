//! Random payments, written in random styles, must come back exactly or raise a question.

use fastrand::Rng;
use purser_core::{Address, Luna};
use purser_sheet::{DecimalMark, Options, Sheet, Topic, read};

struct Style {
    separator: &'static str,
    mark: DecimalMark,
    group: &'static str,
    /// Trailing zeros are kept up to this many decimals.
    decimals: usize,
    suffix: &'static str,
    quote_all: bool,
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

impl Style {
    fn random(random: &mut Rng) -> Style {
        let separator = pick(random, &[",", ",", ";", "\t", "|", ", ", " ", "="]);
        let mark = pick(random, &[DecimalMark::Point, DecimalMark::Comma]);
        let other = if mark == DecimalMark::Point { "," } else { "." };
        let mut style = Style {
            separator,
            mark,
            group: pick(random, &["", "", other, other, " ", "\u{202f}", "'"]),
            decimals: pick(random, &[0, 0, 2, 3, 5, 8]),
            suffix: pick(random, &["", "", "", " NIM"]),
            quote_all: random.u8(..5) == 0 && !matches!(separator, " " | "="),
        };
        // The one presumption: in a comma-separated file a point without quotes is the decimal mark.
        style.quote_all |= separator.starts_with(',') && style.group == ".";
        style
    }

    fn is_loose(&self) -> bool {
        matches!(self.separator, " " | "=")
    }

    fn amount(&self, luna: u64) -> String {
        let digits = (luna / Luna::PER_NIM).to_string();
        let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        let fraction = format!("{:05}", luna % Luna::PER_NIM);
        let fraction = format!("{:0<1$}", fraction.trim_end_matches('0'), self.decimals);
        let mark = if self.mark == DecimalMark::Point { "." } else { "," };
        format!(
            "{}{}{fraction}{}",
            groups.join(self.group),
            if fraction.is_empty() { "" } else { mark },
            self.suffix
        )
    }

    fn line(&self, cells: &[String], order: &[usize]) -> String {
        let quoted = order.iter().map(|&column| {
            let cell = &cells[column];
            let must =
                !self.is_loose() && (cell.contains(['"', '\n']) || cell.contains(&self.separator[..1]));
            if must || self.quote_all { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.clone() }
        });
        quoted.collect::<Vec<_>>().join(self.separator)
    }
}

type Payment = (Address, u64, String);

fn write(random: &mut Rng, style: &Style) -> (String, Vec<Payment>) {
    let has_header = random.bool();
    // Address, amount, message, name, row number, date.
    let mut order = vec![0, 1];
    if !style.is_loose() {
        order.extend((2..if has_header { 6 } else { 4 }).take_while(|_| random.u8(..4) > 0));
        if has_header {
            random.shuffle(&mut order);
        }
    }
    let mut lines = Vec::new();
    lines.extend(
        pick(random, &[None, None, Some("Payout December"), Some("# 2025, final")]).map(String::from),
    );
    if has_header {
        let english = ["Address", "Amount", "Message", "Name", "No.", "Date"];
        let german = ["EMPFÄNGER", "Betrag (NIM)", "Verwendungszweck", "Name", "Nr", "Datum"];
        lines.push(style.line(&pick(random, &[english, german]).map(String::from), &order));
    }
    let step = pick(random, &[1, 100, 1000, 100_000, 100_000_000]);
    let mut payments = Vec::new();
    for number in 1..random.usize(2..7) {
        let address = Address(std::array::from_fn(|_| random.u8(..)));
        let digits = random.u32(1..7);
        let luna = random.u64(1..10u64.pow(digits)) * step;
        let messages =
            ["", "Invoice 7", "a, b; c | d", "say \"hi\"", "März ✅", "two\nlines", "Total", "no. #7"];
        let message = if order.contains(&2) { pick(random, &messages) } else { "" };
        let written = address.to_string().replace(' ', pick(random, &[" ", " ", "", "\u{a0}"]));
        let written = if random.bool() { written.to_lowercase() } else { written };
        let name = pick(random, &["Design", "Support, late", ""]);
        let cells = [&written, &style.amount(luna), message, name, &number.to_string(), "01.12.2025"];
        lines.push(style.line(&cells.map(String::from), &order));
        lines.extend((random.u8(..8) == 0).then(String::new));
        payments.push((address, luna, message.to_owned()));
    }
    if random.u8(..3) == 0 {
        let total = style.amount(payments.iter().map(|payment| payment.1).sum());
        lines.push(style.line(&["Total", &total, "", "", "", ""].map(String::from), &order));
    }
    (lines.join(pick(random, &["\n", "\r\n", "\r"])), payments)
}

fn payments_of(sheet: Sheet) -> Vec<Payment> {
    sheet.rows.into_iter().map(|row| (row.address, row.luna.get(), row.message)).collect()
}

#[test]
fn random_lists_come_back_exactly_or_as_a_question() {
    let (mut random, mut questions) = (Rng::with_seed(1), 0);
    const LISTS: usize = 4000;
    for _ in 0..LISTS {
        let style = Style::random(&mut random);
        let (text, payments) = write(&mut random, &style);
        let bytes = match random.u8(..4) {
            0 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            1 => format!("\u{feff}{text}").into_bytes(),
            _ => text.clone().into_bytes(),
        };
        let mut sheet = read(&bytes, &Options::default());
        if let Some(Topic::Decimal { point, comma, .. }) = crate::support::topic(&sheet) {
            assert!(sheet.is_refused() && sheet.rows.is_empty());
            let total = if style.mark == DecimalMark::Point { point } else { comma };
            assert_eq!(total.get(), payments.iter().map(|payment| payment.1).sum::<u64>(), "{text:?}");
            sheet = read(&bytes, &Options { decimal: Some(style.mark), ..Options::default() });
            questions += 1;
        }
        assert!(!sheet.is_refused(), "{text:?}: {:?}", sheet.problems);
        assert_eq!(payments_of(sheet), payments, "{text:?}");
    }
    assert!((1..LISTS / 8).contains(&questions), "{questions} questions");
}
