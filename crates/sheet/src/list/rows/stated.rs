//! The lines that state a total.

use super::{
    Reader,
    totals::{self, Verdict},
};
use crate::{
    Problem, ProblemCode, Severity,
    grid::GridRow,
    list::{
        List,
        lines::{Line, says},
    },
    looks::Oddity,
    words::Meaning,
};

impl Reader<'_> {
    pub(super) fn total(&mut self, row: &GridRow, is_bare: bool) {
        let List { grid, layout, .. } = self.list;
        if grid.looks.has(row.line, layout.amount, &Oddity::Placeholder) {
            let message = "This total is a formula that was never worked out, so the rows cannot be checked against it.";
            return self
                .report(row, Problem::warning(ProblemCode::WrongTotal, message).case("empty_formula"));
        }
        match totals::figure(row, layout.amount, self.mark, layout.unit) {
            // "Total recipients" counts the rows.
            Some(Ok(value)) if says(row, Meaning::Statistic) && self.all.sum.is_count(value) => {}
            Some(Ok(value)) => {
                self.taken.state(row, value, is_bare);
                self.all.state(row, value, is_bare);
            }
            Some(Err(problem)) => self.report(row, problem),
            None => self.other(row, Line::Note),
        }
    }

    pub(super) fn check_totals(&mut self) {
        let verdicts = totals::judge(&self.all).into_iter().zip(totals::judge(&self.taken));
        let better = |(all, taken)| match (&all, &taken) {
            (Verdict::Wrong(_), Verdict::Whole | Verdict::Part) => taken,
            _ => all,
        };
        let stated = std::mem::take(&mut self.all.stated);
        // While an amount cannot be read, a total that differs says nothing new; but mending that
        // amount by hand must not lose the total, nor a row that only looked like one.
        for (total, verdict) in stated.iter().zip(verdicts.map(better)) {
            let row = self.list.grid.row(total.index);
            match verdict {
                Verdict::Wrong(_) if !self.sum_is_known && !total.is_bare => {
                    let message = format!(
                        "This total of {} NIM cannot be checked until every amount can be read.",
                        total.value.to_nim()
                    );
                    self.report(
                        &row,
                        Problem::warning(ProblemCode::WrongTotal, message)
                            .case("unchecked")
                            .with("stated", total.value.to_luna()),
                    );
                    continue;
                }
                Verdict::Wrong(problem) => {
                    self.report(&row, problem);
                    continue;
                }
                Verdict::Whole => self.sheet.reading.total_line = Some(row.line),
                Verdict::Part if stated.len() == 1 => {
                    let message = "This total covers only the rows above it. The rows below it are paid too.";
                    self.report(&row, Problem::warning(ProblemCode::AfterTotal, message));
                }
                Verdict::Part => {}
            }
            if total.is_bare {
                let message = "This amount has no address and equals the sum of the rows, so it is read as their total.";
                self.report(&row, Problem::warning(ProblemCode::SkippedLine, message).case("bare_total"));
            }
        }
    }

    pub(super) fn check_title_totals(&mut self) {
        let List { grid, header, layout, lines, .. } = self.list;
        for row in grid.rows().take(header.index).filter(|row| lines[row.index] == Line::TitleTotal) {
            match totals::figure(&row, layout.amount, self.mark, layout.unit) {
                Some(Ok(value)) if self.all.sum.is(value) => self.sheet.reading.total_line = Some(row.line),
                Some(Ok(value)) if self.sum_is_known => {
                    let problem = totals::mismatch(value, self.all.sum);
                    self.report(&row, Problem { severity: Severity::Warning, ..problem });
                }
                _ => {}
            }
        }
    }
}
