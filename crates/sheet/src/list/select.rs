//! The user's selection of rows.

use super::{List, columns::resolve, lines::Line, table::Table};
use crate::{
    Problem, ProblemCode, RowAction, Share,
    grid::{Grid, GridRow},
    names::fold,
};

struct Rule {
    action: RowAction,
    column: u16,
    value: Option<String>,
}

impl Rule {
    fn meets(&self, row: &GridRow) -> bool {
        let text = row.text(self.column);
        self.value.as_ref().map_or(!text.is_empty(), |value| *value == fold(text))
    }
}

pub struct Rules(Vec<Rule>);

impl Rules {
    pub fn of(table: &Table) -> Result<Rules, Problem> {
        let rules = table.options.select.iter().map(|rule| {
            let column = resolve(Some(&rule.column), &table.header)?.flatten();
            let column = column.ok_or_else(|| {
                Problem::error(ProblemCode::UnknownColumn, "A selection needs a column.").case("selection")
            })?;
            Ok(Rule { action: rule.action, column, value: rule.value.as_deref().map(fold) })
        });
        rules.collect::<Result<_, _>>().map(Rules)
    }

    pub fn use_column(&self, column: u16) -> bool {
        self.0.iter().any(|rule| rule.column == column)
    }

    /// Whether the user has named the cells of this column that are wanted.
    pub fn want_by(&self, column: u16) -> bool {
        self.only().any(|rule| rule.column == column)
    }

    pub fn apply(&self, grid: &Grid, lines: &mut [Line]) {
        for row in grid.rows().filter(|_| !self.0.is_empty()) {
            if lines[row.index] == Line::Payment && !self.take(&row) {
                lines[row.index] = Line::LeftOut;
            }
        }
    }

    fn take(&self, row: &GridRow) -> bool {
        let is_skipped = self.0.iter().any(|rule| rule.action == RowAction::Skip && rule.meets(row));
        let is_wanted = |column: u16| self.only().any(|rule| rule.column == column && rule.meets(row));
        !is_skipped && self.only().all(|rule| is_wanted(rule.column))
    }

    fn only(&self) -> impl Iterator<Item = &Rule> {
        self.0.iter().filter(|rule| rule.action == RowAction::Only)
    }
}

/// Says what a selection does, also if it does nothing: its value may be mistyped.
pub fn warning(list: &List, left_out: Option<Share>) -> Option<Problem> {
    list.options.select.first()?;
    let message = match left_out {
        None => "The selection leaves out no row.".to_owned(),
        Some(Share { rows, total }) => {
            let rows = if rows == 1 { "1 row".to_owned() } else { format!("{rows} rows") };
            let total = if list.table.is_for_contacts() { String::new() } else { format!(", with {total}") };
            format!("The selection leaves out {rows}{total}.")
        }
    };
    let problem = Problem::warning(ProblemCode::RowsLeftOut, message);
    Some(match left_out {
        None => problem.case("none"),
        Some(share) if list.table.is_for_contacts() => problem.with("count", share.rows),
        Some(share) => problem.case("total").with("count", share.rows).with("total", share.total),
    })
}
