//! Answers about a table, remembered for files with the same headings.

use purser_sheet::{
    Entry, Options, Problem, ProblemCode, Purpose, Reading, Separator, Sheet, Topic, read_as,
};
use serde::{Deserialize, Serialize};

use crate::{Luna, Result, Wallet};

const SETTING: &str = "list-answers";
/// Beyond so many, the oldest is forgotten.
const MOST: usize = 200;

/// When a remembered answer is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recall {
    /// For somebody who reviews the rows, and is shown the answer.
    Always,
    /// For a script, which must not come to pay anything else than it did: the answer only settles a
    /// question. A file that needs none, and that the answer would read otherwise, is refused.
    WhenAsked,
    Never,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Stored {
    key: String,
    options: Options,
    /// What the unit was an answer to.
    unit_doubt: Option<String>,
    /// Another one means another source, whose decimal mark may differ.
    separator: Option<Separator>,
}

impl Wallet {
    /// Reads a table with the answer that is remembered for it, unless `options` hold one. Gives the
    /// options in force too.
    pub fn recall(
        &self,
        bytes: &[u8],
        options: &Options,
        purpose: Purpose,
        when: Recall,
    ) -> Result<(Sheet<Entry>, Options)> {
        let read = |options: &Options| read_as(bytes, options, purpose);
        let mut plain = read(options);
        let is_answered = options.lasting() != Options::default() || options.amount.is_some();
        let key = key(purpose, &plain.reading).filter(|_| when != Recall::Never && !is_answered);
        let stored = match key {
            Some(key) => self.answers()?.into_iter().find(|stored| stored.key == key),
            None => None,
        };
        let Some((mut sheet, used)) = stored.and_then(|stored| stored.apply(options, &plain, when, read))
        else {
            return Ok((plain, options.clone()));
        };
        let flags = used.lasting().command_line(&sheet.reading.columns);
        let is_asked =
            matches!(topic(&plain), Some(Topic::Column { .. } | Topic::Unit { .. } | Topic::Decimal { .. }));
        if when == Recall::Always || is_asked {
            sheet.reading.remembered = Some(flags);
            return Ok((sheet, used));
        }
        if !gives_the_same(&plain, &sheet) {
            let message = format!(
                "An answer is remembered for these headings, and reads the list otherwise than it reads by \
                 itself: {flags}. Give those flags, or pass the answer over (--no-remembered)."
            );
            plain
                .problems
                .insert(0, Problem::error(ProblemCode::AmbiguousColumn, message).case("remembered"));
        }
        Ok((plain, options.clone()))
    }

    /// Keeps the lasting part of `options`, which gave `reading`, in place of any earlier answer. False if
    /// there is no such part, or the table has no headings to know it by.
    pub fn remember(&self, purpose: Purpose, reading: &Reading, options: &Options) -> Result<bool> {
        let options = options.lasting();
        let Some(key) = key(purpose, reading).filter(|_| options != Options::default()) else {
            return Ok(false);
        };
        let mut answers = self.answers()?;
        answers.retain(|stored| stored.key != key);
        answers.insert(
            0,
            Stored { key, options, unit_doubt: reading.unit_doubt.clone(), separator: reading.separator },
        );
        answers.truncate(MOST);
        self.home.profile.set_setting(SETTING, &answers)?;
        Ok(true)
    }

    /// False if nothing was remembered for the table.
    pub fn forget(&self, purpose: Purpose, reading: &Reading) -> Result<bool> {
        let (key, mut answers) = (key(purpose, reading), self.answers()?);
        let Some(at) = answers.iter().position(|stored| Some(&stored.key) == key.as_ref()) else {
            return Ok(false);
        };
        answers.remove(at);
        self.home.profile.set_setting(SETTING, &answers)?;
        Ok(true)
    }

    /// The newest first.
    fn answers(&self) -> Result<Vec<Stored>> {
        Ok(self.home.profile.setting(SETTING)?.unwrap_or_default())
    }
}

impl Stored {
    /// The table with as much of the answer as it has use for, or `None` if that is nothing.
    fn apply(
        self,
        given: &Options,
        plain: &Sheet<Entry>,
        when: Recall,
        read: impl Fn(&Options) -> Sheet<Entry>,
    ) -> Option<(Sheet<Entry>, Options)> {
        let Options { columns, select, unit, decimal, .. } = self.options;
        let mut used = Options { columns, select, ..given.clone() };
        let mut sheet = (used != *given).then(|| read(&used));
        let is_empty = |sheet: &Sheet<Entry>| sheet.problems.iter().any(|p| p.code == ProblemCode::Empty);
        // With no row left there would be nothing to review, and no place to undo the answer.
        if when == Recall::Always && sheet.as_ref().is_some_and(is_empty) {
            used.select.clone_from(&given.select);
            sheet = Some(read(&used));
        }
        let so_far = sheet.as_ref().unwrap_or(plain);
        let has_columns = !matches!(topic(so_far), Some(Topic::Column { .. }));
        if unit.is_some() && has_columns && so_far.reading.unit_doubt == self.unit_doubt {
            used.unit = unit;
            sheet = Some(read(&used));
        }
        let decimal = decimal.filter(|_| plain.reading.separator == self.separator);
        // A file that shows its own decimal mark is believed.
        if decimal.is_some() && matches!(topic(sheet.as_ref().unwrap_or(plain)), Some(Topic::Decimal { .. }))
        {
            used.decimal = decimal;
            sheet = Some(read(&used));
        }
        let fits = |sheet: &Sheet<Entry>| sheet.problems.iter().all(|p| p.code != ProblemCode::UnknownColumn);
        sheet.filter(|sheet| used != *given && fits(sheet)).map(|sheet| (sheet, used))
    }
}

fn key(purpose: Purpose, reading: &Reading) -> Option<String> {
    let purpose = match purpose {
        Purpose::Payments(_) => "payments",
        Purpose::Cashlinks => "cashlinks",
        Purpose::Contacts => "contacts",
    };
    Some(format!("{purpose}: {}", reading.layout.as_ref()?))
}

fn topic(sheet: &Sheet<Entry>) -> Option<&Topic> {
    sheet.question.as_ref().map(|question| &question.topic)
}

/// Whether the same people get the same amounts.
fn gives_the_same(one: &Sheet<Entry>, other: &Sheet<Entry>) -> bool {
    // A Cashlink or a contact is known by its name.
    let is_named = |row: &Entry| row.address.is_none() || row.luna == Luna::ZERO;
    one.rows.len() == other.rows.len()
        && one.rows.iter().zip(&other.rows).all(|(a, b)| {
            (a.line, a.address, a.luna) == (b.line, b.address, b.luna) && (!is_named(a) || a.label == b.label)
        })
}
