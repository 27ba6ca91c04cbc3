//! Remembered answers on the command line, where nothing is remembered unasked.

use clap::Args;
use purser_wallet::{
    Result, Wallet,
    answers::Recall,
    draft::{self, ListEntry, Options, Purpose, Sheet},
};

use crate::output::note;

// A doc comment here would replace the help of its commands.
#[derive(Args, Clone, Copy, Default, PartialEq)]
#[group(multiple = false)]
pub struct Memory {
    /// Remember --columns, --only, --skip, --unit and --decimal for files with the same headings
    #[arg(long)]
    remember: bool,
    /// Forget the answer that is remembered for this file's headings
    #[arg(long)]
    forget: bool,
    /// Read the file as if no answer were remembered
    #[arg(long)]
    no_remembered: bool,
}

impl Memory {
    /// Whether it cannot do without a data folder.
    pub fn stores(self) -> bool {
        self.remember
    }

    /// Without a wallet, nothing has been remembered.
    pub fn read(
        self,
        wallet: Option<&Wallet>,
        bytes: &[u8],
        options: &Options,
        purpose: Purpose,
    ) -> Result<Sheet<ListEntry>> {
        let Some(wallet) = wallet else { return Ok(draft::read_as(bytes, options, purpose)) };
        let when = if self == Memory::default() { Recall::WhenAsked } else { Recall::Never };
        let (sheet, _) = wallet.recall(bytes, options, purpose, when)?;
        if self.forget {
            note(if wallet.forget(purpose, &sheet.reading)? {
                "The answer for these headings is forgotten."
            } else {
                "No answer is remembered for these headings."
            });
        } else if self.remember {
            let is_open = sheet.problems.iter().any(|problem| problem.is_error() && problem.line.is_none());
            note(if is_open {
                "warning: Nothing is remembered, since these flags do not settle how the file is read."
            } else if sheet.reading.layout.is_none() {
                "warning: Nothing is remembered, since the file has no headings to know it by."
            } else if wallet.remember(purpose, &sheet.reading, options)? {
                "The answer is remembered for files with the same headings; --forget undoes that."
            } else {
                "warning: Nothing is remembered, since no flag gives an answer that holds for other files."
            });
        }
        Ok(sheet)
    }
}
