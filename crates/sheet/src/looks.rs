//! What a spreadsheet shows of its cells, or hides, beside their values.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Oddity {
    Struck,
    /// See [`colour`].
    Coloured(u32),
    /// A comment is attached to it.
    Comment,
    /// The format shows thousands or millions of the number, or nothing of it.
    Scaled,
    /// The format shows the number with this word, which is no known unit.
    Suffix(Box<str>),
    /// A formula's result in a workbook that does not recalculate by itself.
    Stale,
    /// The zero that a program stores for a formula which it leaves to the spreadsheet.
    Placeholder,
}

/// Stands for every column of a line.
pub const WHOLE_LINE: u16 = u16::MAX;

/// Nobody colours more lines than these by hand, and the colours of a whole long sheet would fill the memory.
pub const COLOURED_LINES: u32 = 10_000;

/// A number that tells cells of different colours apart, each given as RGB. It is 0 for black on white.
pub fn colour(background: Option<u32>, text: Option<u32>) -> u32 {
    background.map_or(0, |rgb| rgb ^ 0xff_ffff) ^ text.unwrap_or(0).wrapping_mul(251)
}

#[derive(Default)]
pub struct Looks {
    /// Spans of lines, first and last, in order.
    pub hidden_lines: Vec<(u32, u32)>,
    /// Spans of columns, first and last, counted from 0.
    hidden_columns: Vec<(u32, u32)>,
    /// By line and column, in the order of the lines.
    pub oddities: Vec<(u32, u16, Oddity)>,
}

impl Looks {
    pub fn hides_line(&self, line: u32) -> bool {
        let after = self.hidden_lines.partition_point(|&(first, _)| first <= line);
        after > 0 && line <= self.hidden_lines[after - 1].1
    }

    pub fn hide_columns(&mut self, span: Option<(u32, u32)>) {
        // A damaged file may repeat its spans without end.
        self.hidden_columns.extend(span.filter(|_| self.hidden_columns.len() < crate::grid::MAX_COLUMNS));
    }

    pub fn hides_column(&self, column: u16) -> bool {
        self.hidden_columns.iter().any(|&(first, last)| (first..=last).contains(&column.into()))
    }

    pub fn has(&self, line: u32, column: Option<u16>, oddity: &Oddity) -> bool {
        self.of_line(line).any(|odd| (Some(odd.1) == column || odd.1 == WHOLE_LINE) && odd.2 == *oddity)
    }

    pub fn has_comment(&self, line: u32) -> bool {
        self.of_line(line).any(|odd| odd.2 == Oddity::Comment)
    }

    pub fn colour(&self, line: u32, column: Option<u16>) -> u32 {
        let found = self.of_line(line).find_map(|odd| match odd.2 {
            Oddity::Coloured(colour) if Some(odd.1) == column || odd.1 == WHOLE_LINE => Some(colour),
            _ => None,
        });
        found.unwrap_or(0)
    }

    fn of_line(&self, line: u32) -> impl Iterator<Item = &(u32, u16, Oddity)> {
        let start = self.oddities.partition_point(|odd| odd.0 < line);
        self.oddities[start..].iter().take_while(move |odd| odd.0 == line)
    }

    /// For a sheet of one column whose lines have been cut into cells.
    pub fn of_whole_lines(mut self) -> Looks {
        self.oddities.retain(|odd| matches!(odd.2, Oddity::Struck | Oddity::Coloured(_) | Oddity::Comment));
        self.oddities.iter_mut().for_each(|odd| odd.1 = WHOLE_LINE);
        Looks { hidden_columns: Vec::new(), ..self }
    }
}
