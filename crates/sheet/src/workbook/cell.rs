//! A workbook's values as the text that a spreadsheet shows.

use std::collections::BTreeMap;

use calamine::{DataRef, Dimensions};

use crate::{
    Problem, Unit,
    grid::{Grid, Kind},
    looks::{COLOURED_LINES, Oddity},
    words,
};

/// What a number format says about the meaning of a number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Shown {
    #[default]
    Plain,
    Percent,
    /// With a unit or a currency.
    In(String),
    /// With a word that is no known unit.
    Beside(String),
}

/// What a cell's style does to its value.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Look {
    pub shown: Shown,
    /// The figure on show is a thousandth of the value or less, or there is none.
    pub scaled: bool,
    pub struck: bool,
    /// See [`crate::looks::colour`].
    pub colour: u32,
}

impl Look {
    pub fn of_code(code: &str) -> Look {
        // Commas after the last digit divide by a thousand each.
        let figure: String = code.split('"').step_by(2).collect();
        let figure = figure.split(';').next().unwrap_or_default();
        let after_digits = figure.rfind(['0', '#', '?']).map(|last| &figure[last + 1..]);
        let scaled = code.starts_with(';')
            || figure.contains(",.")
            || after_digits.is_some_and(|rest| rest.starts_with(','));
        Look { shown: Shown::of_code(code), scaled, ..Look::default() }
    }

    pub fn built_in(id: u32) -> Look {
        Look { shown: Shown::built_in(id), ..Look::default() }
    }

    /// What is odd about a cell of this look.
    pub fn oddities(&self, line: u32, is_number: bool) -> impl Iterator<Item = Oddity> + use<> {
        let format = match &self.shown {
            _ if !is_number => None,
            _ if self.scaled => Some(Oddity::Scaled),
            Shown::Beside(word) => Some(Oddity::Suffix(crate::problem::excerpt(word).into())),
            _ => None,
        };
        let colour = (self.colour != 0 && line <= COLOURED_LINES).then_some(Oddity::Coloured(self.colour));
        self.struck.then_some(Oddity::Struck).into_iter().chain(format).chain(colour)
    }
}

impl Shown {
    /// One of Excel's formats that files name by number only.
    fn built_in(id: u32) -> Shown {
        match id {
            5..=8 | 42 | 44 => Shown::In("¤".into()),
            9 | 10 => Shown::Percent,
            _ => Shown::Plain,
        }
    }

    /// Reads a format code such as `#,##0.00 [$€-407]` or `0.00 "NIM"`.
    fn of_code(code: &str) -> Shown {
        let (mut literal, mut chars) = (String::new(), code.chars());
        while let Some(c) = chars.next() {
            match c {
                ';' => break,
                '%' => return Shown::Percent,
                '"' => literal.extend(chars.by_ref().take_while(|&c| c != '"')),
                '\\' => literal.extend(chars.next()),
                // Padding as wide as the next character, which is not shown.
                '_' | '*' => drop(chars.next()),
                '[' => {
                    let inside: String = chars.by_ref().take_while(|&c| c != ']').collect();
                    let currency =
                        inside.strip_prefix('$').and_then(|rest| rest.split('-').next()).unwrap_or("");
                    if !currency.is_empty() {
                        return Shown::of_currency(currency);
                    }
                }
                _ if words::is_foreign_sign(c) => literal.push(c),
                _ => {}
            }
        }
        Shown::of_literal(&literal)
    }

    /// Reads the text that a format puts beside the figure.
    pub fn of_literal(literal: &str) -> Shown {
        let literal = literal.trim_matches(|c: char| c.is_whitespace() || "()-+".contains(c));
        match words::unit_in(literal) {
            Some(Unit::Nim) => Shown::In("NIM".into()),
            Some(Unit::Luna) => Shown::In("luna".into()),
            None if words::is_foreign_unit(literal) => Shown::In(literal.into()),
            None if literal.chars().filter(|c| c.is_alphabetic()).count() > 1 => {
                Shown::Beside(literal.into())
            }
            None => Shown::Plain,
        }
    }

    /// Reads what a file declares to be a currency, whether or not it is a known one.
    pub fn of_currency(name: &str) -> Shown {
        match Shown::of_literal(name) {
            Shown::Plain | Shown::Beside(_) => Shown::In("¤".into()),
            known => known,
        }
    }

    pub fn text(&self, value: f64) -> String {
        match self {
            Shown::Plain | Shown::Beside(_) => fifteen_digits(value),
            Shown::Percent => format!("{}%", fifteen_digits(value * 100.0)),
            Shown::In(unit) => format!("{} {unit}", fifteen_digits(value)),
        }
    }
}

/// A stored float as the 15 significant digits that a spreadsheet shows: 0.1 + 0.2 is 0.3.
/// Every decimal of that length survives the trip through a float, so no arithmetic is needed.
fn fifteen_digits(value: f64) -> String {
    let shortest = value.to_string();
    if shortest.len() <= 15 {
        return shortest;
    }
    let rounded = format!("{value:.14e}");
    rounded
        .parse::<f64>()
        .map(|value| value.to_string())
        .ok()
        .filter(|text| text.len() <= 40)
        .unwrap_or(rounded)
}

/// Adds one of calamine's values at its place, which is counted from 0.
pub fn push(grid: &mut Grid, (row, column): (u32, u32), value: &DataRef, look: &Look) -> Result<(), Problem> {
    if *value != DataRef::Empty {
        let oddities =
            look.oddities(row.saturating_add(1), matches!(value, DataRef::Int(_) | DataRef::Float(_)));
        grid.looks.oddities.extend(oddities.map(|odd| (row.saturating_add(1), column as u16, odd)));
    }
    let shown = &look.shown;
    let mut push = |kind, text: &str| grid.push(row.saturating_add(1), column as usize, kind, text);
    match value {
        DataRef::Empty => Ok(()),
        DataRef::String(text) => push(Kind::Text, text),
        DataRef::SharedString(text) => push(Kind::Text, text),
        DataRef::Int(number) => push(Kind::Number, &shown.text(*number as f64)),
        DataRef::Float(number) => push(Kind::Number, &shown.text(*number)),
        DataRef::Bool(value) => push(Kind::Text, if *value { "TRUE" } else { "FALSE" }),
        DataRef::Error(error) => push(Kind::Text, &error.to_string()),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => push(Kind::Date, text),
        DataRef::DateTime(date) if !(0.0..3e6).contains(&date.as_f64()) => push(Kind::Date, "#NUM!"),
        DataRef::DateTime(date) => {
            let (year, month, day, hour, minute, ..) = date.to_ymd_hms_milli();
            let text = match (date.as_f64() < 1.0, hour, minute) {
                (true, ..) => format!("{hour:02}:{minute:02}"),
                (_, 0, 0) => format!("{year}-{month:02}-{day:02}"),
                _ => format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}"),
            };
            push(Kind::Date, &text)
        }
    }
}

/// Repeats each cell that is merged downward in the rows that it covers, as the eye reads it.
pub fn fill_merged(mut grid: Grid, merges: &[Dimensions]) -> Result<Grid, Problem> {
    let last_lines: BTreeMap<(u32, u32), u32> = merges
        .iter()
        .filter(|merge| merge.end.0 > merge.start.0)
        .map(|merge| ((merge.start.0.saturating_add(1), merge.start.1), merge.end.0.saturating_add(1)))
        .collect();
    if last_lines.is_empty() {
        return Ok(grid);
    }
    let mut filled = Grid::default();
    filled.looks = std::mem::take(&mut grid.looks);
    let mut open = BTreeMap::<u16, (u32, &str)>::new();
    for row in grid.rows() {
        open.retain(|_, (last, _)| row.line <= *last);
        let mut cells: BTreeMap<_, _> =
            row.cells().map(|cell| (cell.column, (cell.kind, cell.text))).collect();
        cells.extend(open.iter().map(|(&column, &(_, text))| (column, (Kind::Merged, text))));
        for (column, (kind, text)) in cells {
            filled.push(row.line, column.into(), kind, text)?;
            if let Some(&last) = last_lines.get(&(row.line, column.into())) {
                open.insert(column, (last, text));
            }
        }
    }
    Ok(filled)
}
