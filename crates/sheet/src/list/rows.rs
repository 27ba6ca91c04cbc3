//! Turns the lines of a list into rows, or into problems.

use purser_core::Luna;

use super::{
    List, check_message,
    lines::{Line, says},
    shifted::Shifts,
    totals::{self, Stated, Sum, Verdict},
};
use crate::{
    DecimalMark, FaultyRow, Problem, ProblemCode, Question, Rounding, Row, Severity, Sheet, Unit,
    check_recipient,
    grid::{Cell, GridRow, Kind, letter},
    number::{self, Exact, Fault},
    problem::{cite, excerpt},
    read_address,
    recipient::is_address_like,
    words::{self, Meaning, Meanings},
};

/// Reads every line into `sheet`, and returns the sum of all amounts that could be read.
pub fn read(list: &List, mark: DecimalMark, sheet: &mut Sheet) -> Luna {
    sheet.rows.reserve(list.lines.len());
    let shifts = Shifts::of(list);
    let mut reader = Reader { list, mark, shifts, sheet, sum: Sum::default(), fine: 0, sum_is_known: true };
    let (mut stated, mut section, mut last_line) = (Vec::new(), Sum::default(), 0u32);
    for (row, &line) in list.grid.rows().zip(&list.lines) {
        if line == Line::Note || line == Line::Payment && row.line > last_line.saturating_add(1) {
            section = reader.sum;
        }
        last_line = row.line;
        match line {
            Line::Payment if reader.is_total_with_address(&row) => reader.other(&row, Line::TotalWithAddress),
            Line::Payment => reader.payment(&row),
            Line::Total | Line::BareTotal => {
                match totals::figure(&row, list.layout.amount, mark, list.layout.unit) {
                    // "Total recipients" counts the rows.
                    Some(Ok(value)) if says(&row, Meaning::Statistic) && reader.sum.is_count(value) => {}
                    Some(Ok(value)) => {
                        let is_bare = line == Line::BareTotal;
                        stated.push(Stated {
                            index: row.index,
                            line: row.line,
                            value,
                            is_bare,
                            above: reader.sum,
                            section,
                        });
                    }
                    Some(Err(problem)) => reader.report(&row, problem),
                    None => reader.other(&row, Line::Note),
                }
            }
            _ => reader.other(&row, line),
        }
    }
    reader.check_title_totals();
    reader.check_totals(&stated);
    reader.finish()
}

struct Reader<'a> {
    list: &'a List<'a>,
    mark: DecimalMark,
    shifts: Shifts<'a>,
    sheet: &'a mut Sheet,
    sum: Sum,
    /// How many amounts are finer than a luna.
    fine: u32,
    sum_is_known: bool,
}

impl Reader<'_> {
    fn payment(&mut self, row: &GridRow) {
        let List { grid, layout, .. } = self.list;
        let text = |column: Option<u16>| column.map_or("", |column| row.text(column));
        let mut problems = Vec::new();
        let address = self.address(row).map_err(|problem| problems.push(problem)).ok();
        problems.extend(address.and_then(check_recipient));
        // In a shifted row the other cells are not what their columns say.
        let is_shifted = address.is_none() && self.stray_address(row).is_some();
        let shift = self.shifts.check(row).filter(|_| !is_shifted);
        let is_only_text = address.is_none() && row.cells().len() == 1 && row.get(layout.address).is_some();
        let luna = if is_shifted || is_only_text || shift.as_ref().is_some_and(Problem::is_error) {
            self.sum_is_known = false;
            None
        } else {
            self.amount(row).map_err(|problem| problems.push(problem)).ok()
        };
        problems.extend(shift);
        let message = text(layout.message);
        problems.extend(check_message(message).or_else(|| broken_message(message)).filter(|_| !is_shifted));
        if grid.is_hidden(row.line) {
            let message =
                "This row is hidden or filtered out in the spreadsheet. It is paid like the others.";
            problems.push(Problem::warning(ProblemCode::HiddenRow, message));
        } else if grid.struck.binary_search(&row.line).is_ok() {
            let message = "This row is struck through in the spreadsheet. It is paid like the others.";
            problems.push(Problem::warning(ProblemCode::HiddenRow, message));
        }

        match (address, luna) {
            (Some(address), Some(luna)) if !problems.iter().any(Problem::is_error) => {
                let (message, label) = (message.to_owned(), text(layout.label).to_owned());
                self.sheet.rows.push(Row { line: row.line, address, luna, message, label });
            }
            _ => self.keep_faulty(row, luna),
        }
        self.sheet.problems.extend(problems.into_iter().map(|problem| problem.at(row.line)));
    }

    /// An address that was filled down one row too far would be paid the whole list again.
    fn is_total_with_address(&self, row: &GridRow) -> bool {
        let layout = &self.list.layout;
        let amount = || number::of_cell(row.get(layout.amount?)?, self.mark, layout.unit).ok();
        let is_total =
            |cell: Cell| Some(cell.column) != layout.message && Meanings::of(cell.text).has(Meaning::Total);
        let is_last = row.index + 4 >= self.list.lines.len();
        is_last
            && self.sum.rows > 1
            && amount().is_some_and(|value| self.sum.is(value))
            && row.cells().any(is_total)
    }

    fn stray_address<'r>(&self, row: &GridRow<'r>) -> Option<Cell<'r>> {
        let column = self.list.layout.address;
        row.cells().find(|cell| is_address_like(cell.text)).filter(|_| !is_address_like(row.text(column)))
    }

    fn address(&self, row: &GridRow) -> Result<purser_core::Address, Problem> {
        let column = self.list.layout.address;
        if row.get(column).is_some_and(|cell| cell.kind == Kind::Merged) {
            return Err(merged("address"));
        }
        read_address(row.text(column)).map_err(|problem| match self.stray_address(row) {
            Some(cell) => {
                let (found, expected) = (letter(cell.column), letter(column));
                let message = format!(
                    "The recipients are in column {expected}, but this row has its address in column {found}."
                );
                Problem::error(ProblemCode::BadAddress, message)
            }
            None => problem,
        })
    }

    fn amount(&mut self, row: &GridRow) -> Result<Luna, Problem> {
        let List { layout, options, .. } = self.list;
        let cell = layout.amount.and_then(|column| row.get(column));
        let exact = match cell {
            Some(cell) => self.written_amount(row, cell),
            None => options.amount.map(Exact::of).ok_or_else(number::missing),
        };
        let exact = exact.inspect_err(|_| self.sum_is_known = false)?;
        self.sum.add(exact);
        let text = cell.map_or("", |cell| cell.text);
        if !exact.is_whole() {
            self.fine += 1;
            if !options.round {
                let rule = if layout.unit == Some(Unit::Luna) {
                    "is not a whole number of luna"
                } else {
                    "has more than the five decimals that NIM has"
                };
                let message = format!("{} {rule}. Mend it, or allow rounding (--round).", cite(text));
                return Err(Problem::error(ProblemCode::TooPrecise, message));
            }
        }
        match exact.to_luna() {
            Luna::ZERO if exact.0 > 0 => {
                Err(Problem::error(ProblemCode::NotPositive, format!("{} rounds to zero.", cite(text))))
            }
            Luna::ZERO => Err(number::zero()),
            luna => Ok(luna),
        }
    }

    fn written_amount(&self, row: &GridRow, cell: Cell) -> Result<Exact, Problem> {
        let List { layout, options, .. } = self.list;
        let mut unit = layout.unit;
        for currency in layout.currencies.iter().filter_map(|&column| row.get(column)) {
            let spelled_out = || {
                words::unit_in(currency.text).filter(|_| !Meanings::of(currency.text).has(Meaning::Foreign))
            };
            match words::unit(currency.text).or_else(spelled_out) {
                Some(named) if unit.is_some_and(|unit| unit != named) => {
                    return Err(Fault::OtherUnit.problem(currency.text));
                }
                Some(named) => unit = Some(named),
                None if currency.text.eq_ignore_ascii_case("native") => {}
                None => {
                    let message = format!(
                        "This row is in {}, not in NIM, and Purser converts nothing.",
                        cite(currency.text)
                    );
                    return Err(Problem::error(ProblemCode::NotNim, message));
                }
            }
        }
        number::of_cell(cell, self.mark, unit).and_then(|exact| if cell.kind == Kind::Merged { Err(Fault::NotANumber) } else { Ok(exact) }).map_err(|fault| match (fault, cell.kind) {
            (_, Kind::Merged) => merged("amount"),
            (_, Kind::Date) => {
                let message = format!("The spreadsheet holds this amount as the date or time {}. Type it again as a number.", cite(cell.text));
                Problem::error(ProblemCode::BadAmount, message)
            }
            (Fault::NotANumber, _) if number::is_number(cell) => {
                let mark = if self.mark == DecimalMark::Point { "point" } else { "comma" };
                let whose = if options.decimal.is_some() { "that was chosen" } else { "that other amounts have" };
                let message = format!("{} does not fit the decimal {mark} {whose}. Write all amounts in one style.", cite(cell.text));
                Problem::error(ProblemCode::MixedDecimal, message)
            }
            _ => fault.problem(cell.text),
        })
    }

    fn other(&mut self, row: &GridRow, line: Line) {
        let skipped = |message| Problem::warning(ProblemCode::SkippedLine, message);
        let unclear = |message| Problem::error(ProblemCode::AmbiguousLine, message);
        let problem = match line {
            Line::Note => skipped(format!("{} is no payment, and is left out.", cite(&row.summary()))),
            Line::CommentedOut => skipped("This line is a comment, so its address is not paid.".into()),
            Line::Doubtful => unclear(
                "This line may be a comment or a payment. Put a space after the # to leave it out, or remove the # to pay it.",
            ),
            Line::TotalWithAddress => {
                unclear("This line looks like the total, but has an address. Remove one of the two.")
            }
            Line::Misplaced => {
                unclear("This line looks like a payment, but stands above the header. Move or remove it.")
            }
            Line::OtherHeader => {
                unclear("A second table with other headings starts here. Put it in a file of its own.")
            }
            Line::Silent | Line::TitleTotal | Line::Payment | Line::Total | Line::BareTotal => return,
        };
        if line == Line::OtherHeader {
            // Leaving this line out would not make the rows below it right.
            let message = format!(
                "The file holds two tables with different headings; the second starts on line {}.",
                row.line
            );
            self.sheet.problems.push(Problem::error(ProblemCode::AmbiguousColumn, message));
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
        let layout = &self.list.layout;
        let text = |column: Option<u16>| column.map_or("", |column| row.text(column));
        self.sheet.faulty.push(FaultyRow {
            line: row.line,
            address: excerpt(row.text(layout.address)),
            amount: excerpt(text(layout.amount)),
            luna,
            message: text(layout.message).to_owned(),
            label: text(layout.label).to_owned(),
        });
    }

    fn check_totals(&mut self, stated: &[Stated]) {
        // While an amount cannot be read, a total that differs says nothing new; but mending that
        // amount by hand must not lose the total, nor a row that only looked like one.
        for (total, verdict) in stated.iter().zip(totals::judge(stated, self.sum)) {
            let row = self.list.grid.row(total.index);
            match verdict {
                Verdict::Wrong(_) if !self.sum_is_known && !total.is_bare => {
                    let message = format!(
                        "This total of {} NIM cannot be checked until every amount can be read.",
                        total.value.to_nim()
                    );
                    self.report(&row, Problem::warning(ProblemCode::WrongTotal, message));
                    continue;
                }
                Verdict::Wrong(problem) => {
                    self.report(&row, problem);
                    continue;
                }
                Verdict::Whole => self.sheet.reading.total_line = Some(total.line),
                Verdict::Part if stated.len() == 1 => {
                    let message = "This total covers only the rows above it. The rows below it are paid too.";
                    self.report(&row, Problem::warning(ProblemCode::AfterTotal, message));
                }
                Verdict::Part => {}
            }
            if total.is_bare {
                let message = "This amount has no address and equals the sum of the rows, so it is read as their total.";
                self.report(&row, Problem::warning(ProblemCode::SkippedLine, message));
            }
        }
    }

    fn check_title_totals(&mut self) {
        let List { grid, header, layout, lines, .. } = self.list;
        for row in grid.rows().take(header.index).filter(|row| lines[row.index] == Line::TitleTotal) {
            match totals::figure(&row, layout.amount, self.mark, layout.unit) {
                Some(Ok(value)) if self.sum.is(value) => self.sheet.reading.total_line = Some(row.line),
                Some(Ok(value)) if self.sum_is_known => {
                    let problem = totals::mismatch(value, self.sum);
                    self.report(&row, Problem { severity: Severity::Warning, ..problem });
                }
                _ => {}
            }
        }
    }

    fn finish(self) -> Luna {
        let Reader { sheet, sum, fine, list, .. } = self;
        sheet.faulty.sort_by_key(|row| row.line);
        sheet.total = Luna::checked_sum(sheet.rows.iter().map(|row| row.luna)).unwrap_or_else(|| {
            let message = "The amounts add up to more than all NIM that exist.";
            sheet.problems.push(Problem::error(ProblemCode::AmountTooLarge, message));
            Luna::MAX
        });
        if fine > 0 {
            let sign = if sum.rounded < sum.written { '-' } else { '+' };
            let difference = format!("{sign}{}", Exact(sum.rounded.abs_diff(sum.written)).to_nim());
            let rounding = Rounding { rows: fine, difference };
            if list.options.round {
                let message = format!(
                    "Rounding {} to five decimals changes the total by {} NIM, from {} to {} NIM.",
                    if fine == 1 { "1 amount".into() } else { format!("{fine} amounts") },
                    rounding.difference,
                    Exact(sum.written).to_nim(),
                    Exact(sum.rounded).to_nim()
                );
                sheet.problems.push(Problem::warning(ProblemCode::Rounded, message));
                sheet.reading.rounding = Some(rounding);
            } else {
                sheet.question = Some(Question::Round { rounding });
            }
        }
        Exact(sum.rounded).to_luna()
    }
}

fn merged(what: &str) -> Problem {
    let message = format!(
        "The {what} is merged with the row above, so it may be meant once or for each row. Unmerge the cells."
    );
    Problem::error(ProblemCode::MergedCell, message)
}

fn broken_message(message: &str) -> Option<Problem> {
    let reason = if words::is_error_value(message) || message == "=…" {
        "is a formula that failed or has no result"
    } else if message.contains('\u{fffd}') {
        "has a character that was lost in the file's encoding"
    } else {
        return None;
    };
    Some(Problem::error(ProblemCode::BadMessage, format!("The message {} {reason}.", cite(message))))
}
