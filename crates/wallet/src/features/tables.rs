//! A table that somebody looks at while it is read: their answers are remembered, and can be taken back.

use purser_sheet::{Entry, Options, Purpose, Sheet, read_as};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Result, Wallet, answers::Recall};

/// How the options in force stand to the answer that is remembered for the table's headings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "AnswerMemory")]
pub enum Memory {
    None,
    /// They were given for this file, and will be used for the next.
    Kept,
    /// They were given for an earlier file.
    Recalled,
}

pub struct Table {
    pub sheet: Sheet<Entry>,
    pub options: Options,
    pub memory: Memory,
}

impl Table {
    pub(crate) fn plain(bytes: &[u8], options: Options, purpose: Purpose) -> Table {
        Table { sheet: read_as(bytes, &options, purpose), options, memory: Memory::None }
    }
}

impl Wallet {
    /// Reads a table with the answer that is remembered for it, if there is one.
    pub fn open_table(&self, bytes: &[u8], options: &Options, purpose: Purpose) -> Result<Table> {
        let (sheet, options) = self.recall(bytes, options, purpose, Recall::Always)?;
        let memory = if sheet.reading.remembered.is_some() { Memory::Recalled } else { Memory::None };
        Ok(Table { sheet, options, memory })
    }

    /// Reads it again with other options. They are remembered once they give rows, and taking them
    /// all back forgets the answer.
    pub fn answer_table(
        &self,
        bytes: &[u8],
        (before, memory): (&Options, Memory),
        options: Options,
        purpose: Purpose,
    ) -> Result<Table> {
        let answer = options.lasting();
        let has_other_headings = (&options.sheet, &options.encoding, options.separator)
            != (&before.sheet, &before.encoding, before.separator);
        if has_other_headings && answer == Options::default() {
            return self.open_table(bytes, &options, purpose);
        }
        let mut table = Table::plain(bytes, options, purpose);
        let Sheet { reading, rows, faulty, .. } = &table.sheet;
        table.memory = if answer == Options::default() {
            if before.lasting() != answer {
                self.forget(purpose, reading)?;
            }
            Memory::None
        } else if memory != Memory::None && !has_other_headings && before.lasting() == answer {
            memory
        } else if rows.len() + faulty.len() > 0 && self.remember(purpose, reading, &table.options)? {
            Memory::Kept
        } else {
            Memory::None
        };
        Ok(table)
    }
}
