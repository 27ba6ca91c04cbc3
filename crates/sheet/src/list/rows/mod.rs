//! Turns the lines of a list into rows, or into problems.

mod cautions;
mod cells;
mod shifted;
mod stated;
mod totals;

pub use cells::{amount, requests_amount};
use purser_core::Luna;

use super::{List, lines::Line};
use crate::{
    DecimalMark, Entry, FaultyRow, FineAmount, Problem, ProblemCode, Rounding, Sheet, Topic, check_recipient,
    grid::GridRow, number::Exact, problem::excerpt,
};
use shifted::Shifts;
use totals::Ledger;

pub struct Read {
    /// Of all amounts that could be read, but for those left out.
    pub sum: Luna,
    /// The rows that are not selected, as far as they can be read.
    pub left_out: Vec<Entry>,
}

/// Reads every line into `sheet`.
pub fn read(list: &List, mark: DecimalMark, sheet: &mut Sheet<Entry>) -> Read {
    sheet.rows.reserve(list.lines.len());
    let (shifts, (taken, all, left_out)) = (Shifts::of(list), Default::default());
    let mut reader = Reader { list, mark, shifts, sheet, taken, all, left_out, sum_is_known: true };
    let mut last_line = 0u32;
    for (row, &line) in list.grid.rows().zip(&list.lines) {
        if line == Line::Note
            || matches!(line, Line::Payment | Line::LeftOut) && row.line > last_line.saturating_add(1)
        {
            reader.taken.start_section();
            reader.all.start_section();
        }
        last_line = row.line;
        match line {
            Line::Payment => reader.payment(&row),
            Line::LeftOut => reader.leave_out(&row),
            Line::Total | Line::BareTotal => reader.total(&row, line == Line::BareTotal),
            _ => reader.other(&row, line),
        }
    }
    reader.check_title_totals();
    reader.check_totals();
    reader.finish()
}

struct Reader<'a> {
    list: &'a List<'a>,
    mark: DecimalMark,
    shifts: Shifts<'a>,
    sheet: &'a mut Sheet<Entry>,
    /// A total may be that of the selected rows, or of all.
    taken: Ledger,
    all: Ledger,
    left_out: Vec<Entry>,
    sum_is_known: bool,
}

impl Reader<'_> {
    fn payment(&mut self, row: &GridRow) {
        let (list, layout) = (self.list, &self.list.layout);
        let pays = !list.table.is_for_contacts();
        let text = |column: Option<u16>| column.map_or("", |column| row.text(column));
        let mut problems = Vec::new();
        let recipient = layout.address.map(|column| cells::recipient(list, row, column));
        let link = recipient.and_then(|link| link.map_err(|problem| problems.push(problem)).ok());
        let lacks_address = !problems.is_empty();
        let address = link.as_ref().map(|link| link.address);
        problems.extend(address.filter(|_| pays).and_then(check_recipient));
        // In a shifted row the other cells are not what their columns say.
        let is_shifted = lacks_address && cells::stray_address(list, row).is_some();
        let shift = self.shifts.check(row).filter(|_| !is_shifted);
        let is_only_text = lacks_address && row.cells().len() == 1 && !layout.address_in(row).is_empty();
        let luna = if !pays {
            Some(Luna::ZERO)
        } else if is_shifted || is_only_text || shift.as_ref().is_some_and(Problem::is_error) {
            self.sum_is_known = false;
            None
        } else {
            self.amount(row, link.as_ref().and_then(|link| link.luna))
                .map_err(|problem| problems.push(problem))
                .ok()
        };
        problems.extend(shift);
        let (requested, name) = link.map(|link| (link.message, link.label)).unwrap_or_default();
        let own_or = |column, other: String| {
            Some(text(column)).filter(|own| !own.is_empty()).map_or(other, str::to_owned)
        };
        let (message, label) = (own_or(layout.message, requested), own_or(layout.label, name));
        let restake = cells::restake(list, row);
        if !is_shifted {
            problems.extend(restake.clone().err());
            problems.extend(cells::message_problem(list, &message));
            problems.extend(cells::label_problem(list, row));
        }
        if pays {
            cautions::add(list, row, &mut problems);
        }
        match luna.filter(|_| !problems.iter().any(Problem::is_error)) {
            Some(luna) => {
                let restake = restake == Ok(true);
                self.sheet.rows.push(Entry {
                    line: row.line,
                    address,
                    luna,
                    message,
                    label,
                    restake,
                    agreed: None,
                });
            }
            None => self.keep_faulty(row, luna),
        }
        self.sheet.problems.extend(problems.into_iter().map(|problem| problem.at(row.line)));
    }

    fn amount(&mut self, row: &GridRow, requested: Option<Luna>) -> Result<Luna, Problem> {
        let exact =
            amount(self.list, self.mark, row, requested).inspect_err(|_| self.sum_is_known = false)?;
        self.taken.sum.add(exact);
        self.all.sum.add(exact);
        self.sheet.fine.extend(FineAmount::of(row.line, exact));
        cells::payable(self.list, exact, self.list.layout.amount.map_or("", |column| row.text(column)))
    }

    fn leave_out(&mut self, row: &GridRow) {
        let link = self.list.layout.address.and_then(|column| cells::recipient(self.list, row, column).ok());
        let exact = amount(self.list, self.mark, row, link.as_ref().and_then(|link| link.luna)).ok();
        self.sheet.reading.left_out.get_or_insert_default().add(exact.map(Exact::to_luna));
        let mut written = self.written(row, exact.map(Exact::to_luna));
        if let Some(link) = link.as_ref().filter(|_| written.label.is_empty()) {
            written.label.clone_from(&link.label);
        }
        self.sheet.left_out.push(written);
        let Some(exact) = exact else { return };
        self.all.sum.add(exact);
        let (address, (message, label)) = (link.map(|link| link.address), Default::default());
        self.left_out.push(Entry {
            line: row.line,
            address,
            luna: exact.to_luna(),
            message,
            label,
            restake: false,
            agreed: None,
        });
    }

    fn other(&mut self, row: &GridRow, line: Line) {
        let Some(problem) = cautions::of_other_line(self.list, row, line) else { return };
        if line == Line::OtherHeader {
            // Leaving this line out would not make the rows below it right.
            let message = format!(
                "The file holds two tables with different headings; the second starts on line {}.",
                row.line
            );
            self.sheet.problems.push(
                Problem::error(ProblemCode::AmbiguousColumn, message)
                    .case("two_tables")
                    .with("line", row.line),
            );
        }
        self.report(row, problem);
    }

    fn report(&mut self, row: &GridRow, problem: Problem) {
        if problem.is_error() {
            self.keep_faulty(row, None);
        }
        self.sheet.problems.push(problem.at(row.line));
    }

    fn keep_faulty(&mut self, row: &GridRow, luna: Option<Luna>) {
        self.sheet.faulty.push(self.written(row, luna));
    }

    fn written(&self, row: &GridRow, luna: Option<Luna>) -> FaultyRow {
        let layout = &self.list.layout;
        let text = |column: Option<u16>| column.map_or("", |column| row.text(column));
        // A link or a name is kept as its address, so that the row can be mended without it.
        let address = layout.address.and_then(|column| cells::recipient(self.list, row, column).ok());
        FaultyRow {
            line: row.line,
            address: address.map_or_else(|| excerpt(layout.address_in(row)), |link| link.address.to_string()),
            amount: excerpt(text(layout.amount)),
            luna,
            message: text(layout.message).to_owned(),
            label: text(layout.label).to_owned(),
            restake: cells::restake(self.list, row) == Ok(true),
            agreed: None,
        }
    }

    fn finish(self) -> Read {
        let Reader { sheet, taken: Ledger { sum, .. }, left_out, list, .. } = self;
        sheet.faulty.sort_by_key(|row| row.line);
        sheet.total = Luna::checked_sum(sheet.rows.iter().map(|row| row.luna)).unwrap_or_else(|| {
            let message = "The amounts add up to more than all NIM that exist.";
            sheet.problems.push(Problem::error(ProblemCode::AmountTooLarge, message).case("total"));
            Luna::MAX
        });
        if let Some(rounding) = Rounding::of(&sheet.fine) {
            if list.options.round {
                sheet.problems.push(rounding.warning(&sheet.fine, Exact(sum.rounded).to_luna()));
                sheet.reading.rounding = Some(rounding);
            } else {
                sheet.question = Some(Topic::Round { rounding }.into());
            }
        }
        Read { sum: Exact(sum.rounded).to_luna(), left_out }
    }
}
