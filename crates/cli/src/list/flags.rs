//! The flags that say how a table is read.

use clap::Args;
use purser_wallet::{
    Error, Luna, Result,
    draft::{Columns, DecimalMark, Options, RowAction, RowRule, Separator, Totals, Unit},
};

use super::Memory;
use crate::args;

// For any table. A doc comment here would replace the help of its commands.
#[derive(Args)]
pub struct TableFlags {
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Columns by heading, letter or number, as in amount=Net,message=none; or every role in order,
    /// as in label,address,-,amount
    #[arg(long, value_name = "COLUMNS", allow_hyphen_values = true)]
    columns: Vec<Columns>,
    /// Take only the rows with this cell, as in Status=open; no value is an empty cell, and * any other
    #[arg(long, value_name = "COLUMN=VALUE", value_parser = |text: &str| RowRule::parse(RowAction::Only, text))]
    only: Vec<RowRule>,
    /// Leave out the rows with this cell, as in Status=paid or 'Paid on=*'
    #[arg(long, value_name = "COLUMN=VALUE", value_parser = |text: &str| RowRule::parse(RowAction::Skip, text))]
    skip: Vec<RowRule>,
    /// The encoding of a text file, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// comma, semicolon, tab, pipe or space [default: detected]
    #[arg(long, value_name = "NAME")]
    separator: Option<Separator>,
    #[command(flatten)]
    pub memory: Memory,
}

// For a table with amounts.
#[derive(Args)]
pub struct ListFlags {
    /// The amount for each row that has none, with a point as the decimal mark
    #[arg(long = "amount", value_name = "NIM", allow_negative_numbers = true)]
    each: Option<String>,
    /// The list's decimal mark, where the list does not show it
    #[arg(long, value_name = "point|comma")]
    decimal: Option<DecimalMark>,
    /// Round amounts to five decimals instead of refusing finer ones
    #[arg(long)]
    round: bool,
    /// The unit of the amounts [default: nim, or what the heading says]
    #[arg(long, value_name = "nim|luna")]
    unit: Option<Unit>,
    /// What becomes of rows that look like totals of other rows
    #[arg(long, value_name = "skip|pay")]
    totals: Option<Totals>,
    #[command(flatten)]
    table: TableFlags,
}

// For a list of payments.
#[derive(Args)]
pub struct PaymentFlags {
    /// Add each amount to its recipient's stake, unless a column "Restake" says no for the row
    #[arg(long)]
    restake: bool,
    /// The amounts, and --amount, are in this currency, such as EUR; it needs --price
    #[arg(long, value_name = "CODE", conflicts_with = "unit")]
    currency: Option<String>,
    /// What one NIM costs in that currency, such as 0.0012; each row is rounded to the nearest luna
    #[arg(long, allow_hyphen_values = true)]
    price: Option<String>,
    #[command(flatten)]
    list: ListFlags,
}

impl PaymentFlags {
    pub fn memory(&self) -> Memory {
        self.list.memory()
    }

    pub fn options(&self) -> Result<Options> {
        let (restake, currency, price) = (self.restake, self.currency.clone(), self.price.clone());
        Ok(Options { restake, currency, price, ..self.list.options()? })
    }
}

impl TableFlags {
    pub fn options(&self) -> Options {
        Options {
            sheet: self.sheet.clone(),
            // Each question may add a flag, and the last word on a role holds.
            columns: self.columns.iter().cloned().rev().fold(Columns::default(), Columns::or),
            select: self.only.iter().chain(&self.skip).cloned().collect(),
            encoding: self.encoding.clone(),
            separator: self.separator,
            ..Options::default()
        }
    }
}

impl ListFlags {
    pub fn memory(&self) -> Memory {
        self.table.memory
    }

    pub fn options(&self) -> Result<Options> {
        let amount = self.each.as_deref().map(args::nim).transpose()?;
        if amount == Some(Luna::ZERO) {
            return Err(Error::refused("invalid_amount", "The amount of --amount must be above zero"));
        }
        let Self { decimal, round, unit, totals, .. } = *self;
        Ok(Options { amount, decimal, round, unit, totals, ..self.table.options() })
    }
}
