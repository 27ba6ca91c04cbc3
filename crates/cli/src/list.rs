//! Reading a payment list: the flags that say how, and the account of how it was read.

use std::path::Path;

use clap::Args;
use purser_wallet::{
    Address, Error, Luna, Result,
    draft::{
        self, ColumnRole, Columns, DecimalMark, Draft, FileFormat, Options, Reading, Separator, Sheet, Terms,
        Unit,
    },
    pay::{Proposal, Warning},
};

use crate::{
    args,
    context::Context,
    output::{self, plain},
};

#[derive(Args)]
pub struct ListFlags {
    /// The amount for each row that has none, with a point as the decimal mark
    #[arg(long, value_name = "NIM", allow_negative_numbers = true)]
    amount: Option<String>,
    /// The list's decimal mark, where the list does not show it
    #[arg(long, value_name = "point|comma")]
    decimal: Option<DecimalMark>,
    /// Round amounts to five decimals instead of refusing finer ones
    #[arg(long)]
    round: bool,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Columns by heading, letter or number, as in amount=Net,message=none; or every role in order,
    /// as in label,address,-,amount
    #[arg(long, value_name = "COLUMNS", allow_hyphen_values = true)]
    columns: Option<Columns>,
    /// The unit of the amounts [default: nim, or what the heading says]
    #[arg(long, value_name = "nim|luna")]
    unit: Option<Unit>,
    /// The encoding of a text file, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// comma, semicolon, tab, pipe or space [default: detected]
    #[arg(long, value_name = "NAME")]
    separator: Option<Separator>,
}

impl ListFlags {
    pub fn read(&self, file: &Path) -> Result<Sheet> {
        let amount = self.amount.as_deref().map(args::nim).transpose()?;
        if amount == Some(Luna::ZERO) {
            return Err(Error::refused("invalid_amount", "The amount of --amount must be above zero"));
        }
        let options = Options {
            amount,
            decimal: self.decimal,
            round: self.round,
            sheet: self.sheet.clone(),
            columns: self.columns.clone().unwrap_or_default(),
            encoding: self.encoding.clone(),
            separator: self.separator,
            unit: self.unit,
        };
        let bytes = if file == "-" {
            draft::read_limited(std::io::stdin().lock(), 0).map_err(Error::io("read standard input"))?
        } else {
            draft::read_file(file)?
        };
        Ok(match bytes {
            Ok(bytes) => draft::read(&bytes, &options),
            Err(problem) => Sheet { problems: vec![problem], ..Sheet::default() },
        })
    }
}

/// The list's payments and its warnings, or a refusal that names the bad lines. `sender` is asked
/// only once the list has been read, so a bad list is refused without a wallet.
pub fn proposal(
    context: &Context,
    file: &Path,
    list: &ListFlags,
    sender: impl FnOnce() -> Result<Address>,
    terms: Terms,
) -> Result<(Proposal, Vec<Warning>)> {
    let sheet = list.read(file)?;
    draft::refuse_errors(&sheet.problems)?;
    let reading = reading(&sheet.reading);
    let terms = Terms { sender: Some(sender()?), ..terms };
    let draft = context.wallet()?.draft_of_sheet(sheet, terms)?;
    let proposal = draft.proposal()?;
    reading.iter().for_each(|line| output::note(&plain(line)));
    Ok((proposal, draft.warnings()))
}

/// The payments of a list that needs no flags.
pub fn example(bytes: &[u8], sender: Address) -> Result<Proposal> {
    Draft::new(
        "",
        draft::read(bytes, &Options::default()),
        Terms { sender: Some(sender), ..Terms::default() },
    )
    .proposal()
}

/// How the file was read, in a line or two.
pub fn reading(reading: &Reading) -> Vec<String> {
    if reading.columns.iter().all(|column| column.role.is_none()) {
        return Vec::new();
    }
    let format = match reading.format {
        FileFormat::Text => format!("{} text", reading.encoding.as_deref().unwrap_or_default()),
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
            None => "not read",
        };
        match column.heading.as_str() {
            heading if heading.is_empty() || heading.eq_ignore_ascii_case(role) => {
                format!("{} {role}", column.letter)
            }
            heading => format!("{} \"{heading}\" {role}", column.letter),
        }
    });
    vec![
        format!("Read as {}{total}.", facts.join(", ")),
        format!("Columns: {}.", columns.collect::<Vec<_>>().join(", ")),
    ]
}
