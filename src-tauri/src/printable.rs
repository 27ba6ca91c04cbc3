//! A receipt as a page to print, in the user's language.

use std::io::Write;

use purser_wallet::{
    Address, BatchId, Conversion, Error, Luna, Money, Network, PaymentState, Result,
    pay::{Batch, BatchRow, Skipped},
    utc,
};

use crate::App;

const HEAD: &str = include_str!("printable.html");

struct Receipt<'a> {
    app: &'a App,
    network: Network,
    /// Whom it is for. Such a receipt has only their rows, and no private label or name.
    payee: Option<Address>,
}

/// It covers the batch's whole run, as the CSV receipt does.
pub fn write(app: &App, id: BatchId, payee: Option<Address>, mut out: impl Write) -> Result<()> {
    let road = app.wallet().road();
    let receipt = Receipt { app, network: app.wallet().network(), payee };

    let (mut rows, mut batches) = (Vec::new(), Vec::<Batch>::new());
    road.for_each_receipt_row(id, |batch, row| {
        if payee.is_none_or(|payee| payee == row.address) {
            if batches.last().is_none_or(|last| last.id != batch) {
                batches.push(road.batch(batch)?);
            }
            rows.push(row);
        }
        Ok(())
    })?;
    let newest = road.batch(road.newest_of(id)?)?;
    if let Some(step) = newest.step {
        rows.iter_mut().for_each(|row| row.label = app.step_title(step));
    }
    if batches.last().is_none_or(|last| payee.is_none() && last.id != newest.id) {
        batches.push(newest);
    }
    let skipped = if payee.is_none() { road.receipt_skipped(id)? } else { Vec::new() };
    let rows = if payee.is_none() { app.with_names(rows)? } else { rows };

    let mut write = || {
        write!(out, "{HEAD}{}", receipt.heading(&batches, &rows))?;
        receipt.table(&mut out, rows.iter().map(|row| receipt.payment(row)))?;
        if !skipped.is_empty() {
            writeln!(out, "<h2>{}</h2>", receipt.text("skipped"))?;
            receipt.table(&mut out, skipped.iter().map(|row| receipt.skipped(row)))?;
        }
        writeln!(out, "<p><small>{}</small></p>", receipt.text("foot"))?;
        out.flush()
    };
    write().map_err(Error::io("write the receipt"))
}

impl Receipt<'_> {
    fn text(&self, key: &str) -> String {
        self.filled(key, &[])
    }

    fn filled(&self, key: &str, values: &[(&str, &str)]) -> String {
        escaped(&self.app.text("batches", &format!("native.receipt.{key}"), values))
    }

    fn heading(&self, batches: &[Batch], rows: &[BatchRow]) -> String {
        let sum = |part: fn(&BatchRow) -> Option<Luna>| {
            rows.iter().filter_map(part).fold(Luna::ZERO, Luna::saturating_add)
        };
        let each = |part: &dyn Fn(&Batch) -> String| {
            let mut all: Vec<String> = batches.iter().map(part).collect();
            all.dedup();
            all.join("<br>")
        };
        let mut facts = vec![
            (
                "batch",
                each(&|batch| match self.payee {
                    Some(_) => batch.id.to_string(),
                    None => format!("{} · <bdi>{}</bdi>", batch.id, escaped(&self.app.title_of(batch))),
                }),
            ),
            ("approved", each(&|batch| time(batch.approved_at))),
            ("from", each(&|batch| format!("<code>{}</code>", batch.sender))),
        ];
        facts.extend(self.payee.map(|payee| ("to", format!("<code>{payee}</code>"))));
        let paid = sum(|row| row.state.is_paid().then_some(row.luna));
        facts.push(("paid", format!("<strong>{}</strong>", self.app.nim(paid))));
        if batches.iter().any(|batch| batch.conversion.is_some()) {
            let price = |it: &Conversion| format!("{} {}", self.decimal(&it.price), it.agreed.currency);
            facts.push(("price", each(&|batch| batch.conversion.as_deref().map_or("–".into(), price))));
            let agreed = |it: &Conversion| {
                self.filled(
                    "rounded",
                    &[("total", &self.money(it.agreed)), ("change", &self.decimal(&it.rounding))],
                )
            };
            let all = each(&|batch| batch.conversion.as_deref().map_or("–".into(), agreed));
            facts.extend(self.payee.is_none().then_some(("agreed", all)));
        }
        if self.payee.is_none() {
            let of_all =
                |part: fn(&Batch) -> Luna| batches.iter().map(part).fold(Luna::ZERO, Luna::saturating_add);
            facts.push(("fees", self.app.nim(of_all(|batch| batch.sums.fees_paid_luna))));
            facts.push(("outstanding", self.app.nim(of_all(|batch| batch.sums.outstanding_luna))));
        }
        let facts: String = facts
            .iter()
            .map(|(key, value)| format!("<dt>{}</dt><dd>{value}</dd>\n", self.text(key)))
            .collect();
        let band = match self.network {
            Network::Main => String::new(),
            network => format!("<p class=\"band\">{}</p>", self.text(network.name())),
        };
        let (language, title) = (self.text("language"), self.text("title"));
        format!(
            "<html lang=\"{language}\"><title>{title}</title>\n<h1>{title}</h1>{band}\n<dl>{facts}</dl>\n"
        )
    }

    fn table(
        &self,
        out: &mut impl Write,
        mut rows: impl Iterator<Item = [String; 4]>,
    ) -> std::io::Result<()> {
        let [line, to, amount, state] = ["line", "payment", "amount", "state"].map(|key| self.text(key));
        writeln!(
            out,
            "<table><thead><tr><th>{line}<th>{to}<th class=\"sum\">{amount}<th>{state}</tr></thead><tbody>"
        )?;
        rows.try_for_each(|[line, to, amount, state]| {
            writeln!(out, "<tr><td>{line}<td>{to}<td class=\"sum\">{amount}<td>{state}</tr>")
        })?;
        writeln!(out, "</tbody></table>")
    }

    fn payment(&self, row: &BatchRow) -> [String; 4] {
        let label = if self.payee.is_none() { row.label.as_str() } else { "" };
        let mut to = recipient(label, &row.address.to_string(), &row.message);
        // The transaction of a cancelled row was never sent, and proves nothing.
        if let Some(hash) = row.hash.filter(|_| row.state.is_released() || row.state == PaymentState::Failed)
        {
            to += &match self.network.explorer_link(hash) {
                Some(link) => format!("<small><a href=\"{link}\"><code>{hash}</code></a></small>"),
                None => format!("<small><code>{hash}</code></small>"),
            };
        }
        let mut state = self.text(match row.state {
            PaymentState::Final => "is.paid",
            PaymentState::Included => "is.included",
            PaymentState::Planned | PaymentState::Signed | PaymentState::Sent => "is.open",
            PaymentState::Unknown => "is.unknown",
            PaymentState::Failed | PaymentState::Expired | PaymentState::Cancelled => "is.unpaid",
        });
        let notes = [
            row.time.map(time),
            row.block.map(|block| self.filled("block", &[("block", &block.to_string())])),
            row.vouched.map(|word| self.filled("vouched", &[("time", &time(word.time))])),
            (row.dropped && self.payee.is_none()).then(|| self.text("dropped")),
        ];
        state.extend(notes.into_iter().flatten().map(|note| format!("<small>{note}</small>")));
        let notes = [row.agreed.map(|agreed| self.money(agreed)), row.restake.then(|| self.text("restaked"))];
        let mut amount = self.app.nim(row.luna);
        amount.extend(notes.into_iter().flatten().map(|note| format!("<small>{note}</small>")));
        [row.line.to_string(), to, amount, state]
    }

    fn money(&self, money: Money) -> String {
        format!("{} {}", self.decimal(&money.amount()), money.currency)
    }

    /// With the decimal mark that amounts of NIM have.
    fn decimal(&self, text: &str) -> String {
        let has_comma = Luna::new(1).is_ok_and(|luna| self.app.nim(luna).contains(','));
        if has_comma { text.replace('.', ",") } else { text.to_owned() }
    }

    fn skipped(&self, Skipped { row, taken_by }: &Skipped) -> [String; 4] {
        let state = match taken_by {
            Some(later) => self.filled("is.taken", &[("id", &later.to_string())]),
            None if row.left_out => self.text("is.leftOut"),
            None => self.text(if row.owed { "is.unpaid" } else { "is.repeat" }),
        };
        let amount = row.luna.map(|luna| self.app.nim(luna)).unwrap_or_default();
        [row.line.to_string(), recipient(&row.label, &row.address, &row.message), amount, state]
    }
}

fn recipient(label: &str, address: &str, message: &str) -> String {
    let parts = [("strong", label), ("code", address), ("q", message)].into_iter();
    let given = parts.filter(|(_, text)| !text.is_empty());
    given.map(|(tag, text)| format!("<{tag}><bdi>{}</bdi></{tag}>", escaped(text))).collect()
}

fn time(millis: u64) -> String {
    utc(millis).replace('T', " ").replace('Z', " UTC")
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
