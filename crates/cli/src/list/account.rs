//! The account of how a list was read.

use purser_wallet::draft::{
    ColumnRole, DecimalMark, FileFormat, Problem, Reading, Separator, Sheet, Unit, Unread,
};

use crate::output::{self, plain};

const SHOWN_WARNINGS: usize = 20;

/// How the file was read, in a few lines.
pub fn reading(reading: &Reading) -> Vec<String> {
    if reading.columns.iter().all(|column| column.role.is_none()) {
        return remembered(reading).into_iter().collect();
    }
    let format = match reading.format {
        FileFormat::Text => format!("{} text", reading.encoding.as_deref().unwrap_or_default()),
        FileFormat::Json => "JSON".to_owned(),
        _ => format!("the sheet \"{}\"", reading.sheet.as_deref().unwrap_or_default()),
    };
    let separator = reading.separator.map(|separator| match separator {
        Separator::Comma => "comma-separated",
        Separator::Semicolon => "semicolon-separated",
        Separator::Tab => "tab-separated",
        Separator::Pipe => "pipe-separated",
        Separator::Space => "cut at each address",
    });
    let decimal = reading.decimal.map(|mark| match mark {
        DecimalMark::Point => "decimal point",
        DecimalMark::Comma => "decimal comma",
    });
    let unit = (reading.unit == Unit::Luna).then_some("amounts in luna");
    let total =
        reading.total_line.map(|line| format!("; the total on line {line} agrees")).unwrap_or_default();
    let facts: Vec<&str> = [Some(format.as_str()), separator, decimal, unit].into_iter().flatten().collect();
    let columns = reading.columns.iter().map(|column| {
        let role = match column.role {
            Some(ColumnRole::Address) => "address",
            Some(ColumnRole::Amount) => "amount",
            Some(ColumnRole::Message) => "message",
            Some(ColumnRole::Label) => "label",
            Some(ColumnRole::Restake) => "restake",
            None => column.unread.map_or("not read", unread),
        };
        match column.heading.as_str() {
            heading if heading.is_empty() || heading.eq_ignore_ascii_case(role) => {
                format!("{} {role}", column.letter)
            }
            heading => format!("{} \"{heading}\" {role}", column.letter),
        }
    });
    let flags = (!reading.flags.is_empty()).then(|| format!("The same reading: {}", reading.flags));
    let lines = [
        format!("Read as {}{total}.", facts.join(", ")),
        format!("Columns: {}.", columns.collect::<Vec<_>>().join(", ")),
    ];
    lines.into_iter().chain(remembered(reading)).chain(flags).collect()
}

fn remembered(reading: &Reading) -> Option<String> {
    Some(format!("Remembered for these headings: {} (--forget undoes it).", reading.remembered.as_ref()?))
}

/// A refusal has no account of the reading, though a remembered answer may be its cause.
pub fn note_remembered<R>(sheet: &Sheet<R>) {
    if let Some(line) = remembered(&sheet.reading).filter(|_| sheet.is_refused()) {
        output::note(&plain(&line));
    }
}

fn unread(reason: Unread) -> &'static str {
    match reason {
        Unread::Empty => "empty",
        Unread::Text => "not read (text)",
        Unread::Dates => "not read (dates)",
        Unread::NotMoney => "not read (not money)",
        Unread::OtherMoney => "not read (a fee, rate or balance)",
        Unread::OtherCurrency => "not read (not NIM)",
        Unread::Unrelated => "not read (unlike the amounts)",
        Unread::Copy => "not read (a copy)",
        Unread::OtherParty => "not read (another party)",
        Unread::Unit => "unit",
        Unread::Marks => "marks rows",
        Unread::Rival => "not chosen",
    }
}

/// Tells on standard error how a list was read, and its first warnings.
pub fn note(reading_of_list: &Reading, warnings: &[Problem]) {
    let more = warnings.len().checked_sub(SHOWN_WARNINGS).filter(|&more| more > 0);
    let lines = reading(reading_of_list)
        .into_iter()
        .chain(warnings.iter().take(SHOWN_WARNINGS).map(|warning| format!("warning: {warning}")))
        .chain(more.map(|more| format!("warning: and {more} more; `purser check --for` shows all.")));
    lines.for_each(|line| output::note(&plain(&line)));
}
