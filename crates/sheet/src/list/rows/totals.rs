//! Totals and subtotals, which must agree with the rows.

use purser_core::{Luna, Value};

use crate::{
    DecimalMark, Problem, ProblemCode, Unit,
    grid::{Cell, GridRow, Kind},
    number::{self, Exact, Fault},
};

/// The sum of the rows up to some point.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    pub rows: usize,
    pub written: u128,
    pub rounded: u128,
}

impl Sum {
    pub fn add(&mut self, amount: Exact) {
        self.rows += 1;
        self.written += amount.0;
        self.rounded += amount.rounded().0;
    }

    pub fn is_count(self, stated: Exact) -> bool {
        stated.is_whole() && stated.to_luna().get() == self.rows as u64 * Luna::PER_NIM
    }

    fn since(self, start: Sum) -> Sum {
        Sum {
            rows: self.rows - start.rows,
            written: self.written - start.written,
            rounded: self.rounded - start.rounded,
        }
    }

    /// To the luna, since a spreadsheet's own sum carries the dust of its floats.
    pub fn is(self, stated: Exact) -> bool {
        [Exact(self.written).rounded().0, self.rounded].contains(&stated.rounded().0)
    }
}

/// The running sum of some rows, and the totals that the file states along the way.
#[derive(Default)]
pub struct Ledger {
    pub sum: Sum,
    /// The sum at the last blank line or section heading.
    section: Sum,
    pub stated: Vec<Stated>,
}

impl Ledger {
    pub fn start_section(&mut self) {
        self.section = self.sum;
    }

    pub fn state(&mut self, row: &GridRow, value: Exact, is_bare: bool) {
        self.stated.push(Stated { index: row.index, value, is_bare, above: self.sum, section: self.section });
    }
}

pub struct Stated {
    /// The row in the grid.
    pub index: usize,
    pub value: Exact,
    /// The line has no word that says "total".
    pub is_bare: bool,
    above: Sum,
    section: Sum,
}

/// The figure of a total row: in the column of amounts, or else the row's only one, as in "Total: 30".
pub fn figure(
    row: &GridRow,
    column: Option<u16>,
    mark: DecimalMark,
    unit: Option<Unit>,
) -> Option<Result<Exact, Problem>> {
    let column = column?;
    let read = |cell: Cell| number::of_cell(cell, mark, unit);
    if let Some(cell) =
        row.get(column).filter(|cell| cell.text.contains(|c: char| c.is_numeric() || c == '#'))
    {
        return Some(
            read(cell)
                .or_else(|fault| in_words(cell).map_or(Err(fault), read))
                .map_err(|fault: Fault| fault.problem(cell.text)),
        );
    }
    // In a full row of a table, a figure elsewhere sums another column.
    let is_short = row.width > 0 && row.width <= column;
    let mut figures = row.cells().filter_map(|cell| match read(cell) {
        Ok(value) => is_short.then_some(value),
        Err(_) => read(in_words(cell).filter(|_| row.cells().len() == 1)?).ok(),
    });
    figures.next().filter(|_| figures.next().is_none()).map(Ok)
}

/// The figure in "Total: 30" or "Total 30 NIM", but not the year in "Total for 2025".
fn in_words(cell: Cell) -> Option<Cell> {
    let (_, text) = cell.text.split_once([':', '=']).or_else(|| cell.text.split_once(' '))?;
    Some(Cell { text: text.trim(), kind: Kind::Text, ..cell })
}

pub enum Verdict {
    /// It is the sum of the whole list.
    Whole,
    /// It is the sum of a part.
    Part,
    Wrong(Problem),
}

pub fn judge(ledger: &Ledger) -> Vec<Verdict> {
    let (totals, all) = (&ledger.stated, ledger.sum);
    let totals_lead = totals.first().is_some_and(|first| first.above.rows == 0);
    // Where the last total of totals stood.
    let mut chapter = Sum::default();
    let mut verdicts = Vec::new();
    for (index, total) in totals.iter().enumerate() {
        let previous = index.checked_sub(1).map_or(Sum::default(), |before| totals[before].above);
        let own = total.above.since(previous);
        let mut parts = vec![total.above];
        if own.rows == 0 {
            parts.push(total.above.since(chapter));
            chapter = total.above;
        } else if totals.len() > 1 {
            parts.extend([own, total.above.since(total.section)]);
        }
        if totals_lead {
            parts.push(totals.get(index + 1).map_or(all, |next| next.above).since(total.above));
        }
        // One row and a bare number like it are two payments as likely as a payment and its total.
        let counts = |sum: &Sum| sum.rows > usize::from(total.is_bare) && sum.is(total.value);
        verdicts.push(if counts(&all) {
            Verdict::Whole
        } else if parts.iter().any(counts) {
            Verdict::Part
        } else if total.is_bare {
            Verdict::Wrong(Problem::error(ProblemCode::MissingAddress, "The address is missing."))
        } else {
            let is_last = index + 1 == totals.len() && total.above.rows == all.rows;
            Verdict::Wrong(mismatch(total.value, if is_last || own.rows == 0 { all } else { own }))
        });
    }
    verdicts
}

pub fn mismatch(stated: Exact, sum: Sum) -> Problem {
    let message = format!(
        "The total says {} NIM, but the rows come to {} NIM. A row may be missing or changed.",
        stated.to_nim(),
        Exact(sum.written).to_nim()
    );
    let (problem, written) = (Problem::error(ProblemCode::WrongTotal, message), Exact(sum.written));
    // Sums that are finer than a luna would be shown rounded, and could then look equal.
    if [stated, written].iter().any(|&sum| Exact::of(sum.to_luna()) != sum) {
        let [stated, sum] = [stated, written].map(|sum| Value::figure(sum.to_nim()));
        return problem.case("fine_sums").with("stated", stated).with("sum", sum);
    }
    problem.case("sums").with("stated", stated.to_luna()).with("sum", written.to_luna())
}
