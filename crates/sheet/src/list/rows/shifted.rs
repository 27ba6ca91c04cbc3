//! Cells that a separator without quotes has cut in two, or that a stray quote has joined.

use crate::{
    DecimalMark, Problem, ProblemCode, Separator,
    grid::{GridRow, Kind},
    list::{List, lines::Line},
    number::{is_digits, is_number},
    problem::{cite, excerpt},
    recipient::find_address,
    words::Meaning,
};

pub struct Shifts<'a> {
    list: &'a List<'a>,
    /// Some amount has a decimal point, so a comma can only have grouped thousands.
    has_points: bool,
    /// Some row leaves out its last cells, so a full row's width proves nothing.
    is_ragged: bool,
    /// Some row has words or nothing in the cell after its amount, so the writer does fill that column.
    fills_next: bool,
}

impl<'a> Shifts<'a> {
    pub fn of(list: &'a List<'a>) -> Shifts<'a> {
        let rows =
            || list.grid.rows().filter(|row| matches!(list.lines[row.index], Line::Payment | Line::LeftOut));
        let has_points = list.options.decimal == Some(DecimalMark::Point)
            || list.layout.amount.is_some_and(|amount| rows().any(|row| row.text(amount).contains('.')));
        let is_filled =
            |row: GridRow, next: u16| row.width > next && !row.text(next).starts_with(char::is_numeric);
        let fills_next =
            list.layout.amount.is_some_and(|amount| rows().any(|row| is_filled(row, amount + 1)));
        Shifts { list, has_points, fills_next, is_ragged: rows().any(|row| row.width < list.header.width) }
    }

    pub fn check(&self, row: &GridRow) -> Option<Problem> {
        self.list.grid.separator?;
        swallowed(row)
            .or_else(|| self.split_amount(row))
            .or_else(|| self.cut_comment(row))
            .or_else(|| self.second_address(row))
            .or_else(|| self.spaced_amount(row))
            .or_else(|| self.surplus(row))
    }

    /// `1,5` or `1,700.00` without quotes in a comma-separated file.
    fn split_amount(&self, row: &GridRow) -> Option<Problem> {
        let List { grid, header, layout, options, .. } = self.list;
        if !matches!(grid.separator?, Separator::Comma | Separator::Space) {
            return None;
        }
        let (left, right) = (row.get(layout.amount?)?, row.get(layout.amount? + 1)?);
        let tail = right.text.trim_end_matches(char::is_alphabetic);
        let tail = if crate::words::unit(&right.text[tail.len()..]).is_some() {
            tail.trim_end()
        } else {
            right.text
        };
        let (whole, fraction) = tail.split_once('.').unwrap_or((tail, ""));
        if left.kind != Kind::Text
            || right.kind != Kind::Text
            || whole.is_empty()
            || !is_digits(whole)
            || !is_digits(fraction)
        {
            return None;
        }
        let as_thousands = is_digits(left.text) && left.text.len() <= 3 && whole.len() == 3;
        let as_decimals = whole == tail
            && (!self.has_points
                || left.text.rsplit('.').next().is_some_and(|group| group.len() == 3 && group != left.text));
        let is_wide = header.line.is_some() && row.width > header.width;
        if !(as_thousands || as_decimals || is_wide) {
            return None;
        }
        let joined = format!("{},{}", left.text, right.text);
        let message = format!(
            "The comma in {} may have cut the amount in two. Put the amount in quotes, or write it with a point only",
            cite(&joined)
        );
        let heading = header.heading(right.column);
        let expects_words = heading.meanings.any(&[Meaning::Message, Meaning::Name, Meaning::Note])
            && !heading.meanings.has(Meaning::OtherNumber);
        let error = |case, ending: &str| {
            Some(Problem::error(ProblemCode::SplitAmount, format!("{message}{ending}")).citing(case, &joined))
        };
        if is_wide {
            error("comma", ".")
        } else if options.columns.amount.is_some() {
            None
        } else if heading.text.is_empty() && header.line.is_none()
            || self.is_ragged
            || expects_words
                && (whole.len() <= 2 && !self.fills_next
                    || as_thousands && (whole != tail || whole.ends_with("00")))
        {
            error(
                "comma_or_cells",
                &format!(
                    ". If they are two cells, choose the column (--columns amount={}).",
                    crate::grid::letter(left.column)
                ),
            )
        } else {
            let message =
                format!("The amount is {}, and {} is the next cell.", cite(left.text), cite(right.text));
            (expects_words && whole.len() <= 3).then(|| {
                Problem::warning(ProblemCode::SplitAmount, message)
                    .citing("next_cell", left.text)
                    .with("next", excerpt(right.text))
            })
        }
    }

    /// The rest of a comment after an amount must not become the message.
    fn cut_comment(&self, row: &GridRow) -> Option<Problem> {
        let amount = row.get(self.list.layout.amount?).filter(|cell| cell.text.contains(" #"))?;
        row.cells().any(|cell| cell.column > amount.column).then(|| {
            let message =
                "More cells follow the comment after the amount. Move the comment to a line of its own.";
            Problem::error(ProblemCode::AmbiguousLine, message).case("comment_cells")
        })
    }

    fn second_address(&self, row: &GridRow) -> Option<Problem> {
        let is_loose = self.list.grid.separator == Some(Separator::Space);
        (is_loose && row.cells().filter(|cell| find_address(cell.text).is_some()).count() > 1).then(|| {
            Problem::error(
                ProblemCode::AmbiguousLine,
                "This line has several addresses. Give each its own line.",
            )
            .case("addresses")
        })
    }

    /// Where spaces separate, `5 100 thanks` is 5 or 5,100.
    fn spaced_amount(&self, row: &GridRow) -> Option<Problem> {
        let List { grid, layout, .. } = self.list;
        let text = row.text(layout.amount.filter(|_| grid.separator == Some(Separator::Space))?);
        let is_gap = |w: &[u8]| w[0].is_ascii_digit() && w[1] == b' ' && w[2].is_ascii_digit();
        (layout.message.is_some() && text.as_bytes().windows(3).any(is_gap)).then(|| {
            let message = format!(
                "{} may be one amount, or an amount and a message. Write it without spaces.",
                cite(text)
            );
            Problem::error(ProblemCode::SplitAmount, message).citing("spaces", text)
        })
    }

    fn surplus(&self, row: &GridRow) -> Option<Problem> {
        let List { header, layout, .. } = self.list;
        let roles = [layout.address, layout.amount, layout.message, layout.label, layout.restake];
        let is_surplus =
            |column| header.width > 0 && column >= header.width && !roles.contains(&Some(column));
        let cell = row.cells().find(|cell| is_surplus(cell.column))?;
        let message = format!("The row has more cells than the header, from {} on.", cite(cell.text));
        Some(
            if layout.message.is_some()
                || layout.address.is_none()
                || row.cells().any(|cell| is_surplus(cell.column) && is_number(cell))
            {
                let advice = "Put text that holds the separator in quotes, or give the column a heading.";
                Problem::error(ProblemCode::SurplusCell, format!("{message} {advice}"))
                    .citing("refused", cell.text)
            } else {
                Problem::warning(ProblemCode::SurplusCell, format!("{message} They are not read."))
                    .citing("unread", cell.text)
            },
        )
    }
}

/// A quote that opens in one row and closes in another makes one cell of the rows between.
fn swallowed(row: &GridRow) -> Option<Problem> {
    let mut later_lines =
        row.cells().filter(|cell| cell.kind == Kind::Quoted).filter_map(|cell| cell.text.split_once('\n'));
    later_lines.any(|(_, rest)| find_address(rest).is_some()).then(|| {
        let message =
            "A quote that opens on this line takes in the address of a later line. Close or remove it.";
        Problem::error(ProblemCode::AmbiguousLine, message).case("open_quote")
    })
}
