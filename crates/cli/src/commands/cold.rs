//! `purser cold`.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use purser_wallet::{
    Address, BatchId, Error, Luna, Result,
    cold::Export,
    draft::Terms,
    pay::{Order, Payment, Proposal, Repeat, Transfer, Way},
    utc,
};
use serde_json::json;

use crate::{
    args,
    context::Context,
    facts::{self, fact},
    files::{file_name, text_input},
    follow::{self, Going, Wait},
    help::examples,
    list::{self, PaymentFlags},
    output::{Exit, USAGE, count, note},
    paying::{RepeatFlags, RunFlags},
    prompt, review,
};

#[derive(Subcommand)]
#[command(after_help = examples(&[
    "purser cold export payroll.csv --from ADDRESS --output unsigned.json",
    "purser cold sign unsigned.json --output signed.json",
    "purser cold import signed.json",
]))]
pub enum Command {
    /// Online: reserve a list's payments and write them, unsigned; they stay valid for two hours
    Export {
        /// A CSV or text file or a workbook; - reads standard input
        file: PathBuf,
        #[command(flatten)]
        list: Box<PaymentFlags>,
        #[command(flatten)]
        flags: ExportFlags,
        #[command(flatten)]
        repeat: RepeatFlags,
    },
    /// Online: the same for one payment
    ExportPayment {
        /// The address to pay
        #[arg(value_name = "ADDRESS")]
        recipient: String,
        /// The amount, with a point as the decimal mark
        #[arg(value_name = "NIM", allow_negative_numbers = true)]
        amount: String,
        #[command(flatten)]
        flags: ExportFlags,
    },
    /// Online: write a cold batch's file again or, once that has run out, one of its unpaid rows
    ExportRest {
        /// The batch's number, as `purser batch list` shows it
        id: BatchId,
        /// Where to write the unsigned file
        #[arg(long, short, value_name = "FILE")]
        output: PathBuf,
    },
    /// Offline: review an unsigned file, and sign it
    Sign {
        /// The unsigned file of `purser cold export`; - reads standard input
        file: PathBuf,
        /// Where to write the signed file
        #[arg(long, short, value_name = "FILE")]
        output: PathBuf,
        /// Approve without asking
        #[arg(long, short)]
        yes: bool,
    },
    /// Online: check a signed file against its export, and pay it; doing so again pays nothing twice
    Import {
        /// The signed file of `purser cold sign`; - reads standard input
        file: PathBuf,
        /// When to return
        #[arg(long, value_enum, default_value_t)]
        wait: Wait,
    },
}

#[derive(Args)]
pub struct ExportFlags {
    /// The sending address [default: the wallet's one watch-only address]
    #[arg(long, value_name = "ADDRESS")]
    from: Option<String>,
    /// Where to write the unsigned file
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    /// The fee of each payment
    #[arg(long, value_name = "LUNA", default_value = "0", value_parser = args::luna)]
    fee: Luna,
    /// A public message of up to 64 bytes, for each payment that has none
    #[arg(long, default_value = "", hide_default_value = true)]
    message: String,
    #[command(flatten)]
    run: RunFlags,
}

impl ExportFlags {
    fn sender(&self, context: &Context) -> Result<Address> {
        if let Some(from) = &self.from {
            return args::address(from);
        }
        match context.wallet()?.accounts().map(|accounts| accounts.watched).as_deref() {
            Ok([only]) => Ok(only.address),
            _ => Err(Error::failed(USAGE, "Name the sending address with --from")),
        }
    }
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    let wallet = context.wallet()?;
    match command {
        Command::Export { file, list, flags, repeat } => {
            let terms = Terms {
                fee: flags.fee,
                message: flags.message.clone(),
                merge: repeat.merge,
                else_pay: repeat.else_pay,
                ..Terms::default()
            };
            let (proposal, reviewed) =
                list::proposal(context, &file, &list, || flags.sender(context), terms)?;
            let order = Order { name: file_name(&file), intent: flags.run.list_intent(&repeat), ..reviewed };
            exported(context, &wallet.export_unsigned(proposal, order, &flags.output)?, &flags.output)
        }
        Command::ExportPayment { recipient, amount, flags } => {
            let (recipient, value, sender) =
                (args::address(&recipient)?, args::nim(&amount)?, flags.sender(context)?);
            let transfer = Transfer::payment(sender, recipient, value, flags.fee, flags.message.into_bytes());
            let proposal = Proposal::new(sender, vec![Payment::new(1, String::new(), transfer)])?;
            let order = Order { intent: flags.run.intent(Repeat::AfterEnd), ..Order::default() };
            // There is no list to amend with.
            let export = wallet.export_unsigned(proposal, order, &flags.output).map_err(|error| {
                let ways =
                    error.ways.iter().map(|&way| if let Way::Amend(_) = way { Way::NewRun } else { way });
                let mut ways: Vec<Way> = ways.collect();
                ways.dedup();
                error.with_ways(ways)
            })?;
            exported(context, &export, &flags.output)
        }
        Command::ExportRest { id, output } => {
            exported(context, &wallet.export_unsigned_rest(id, &output)?, &output)
        }
        Command::Sign { file, output, yes } => sign(context, &file, &output, yes),
        Command::Import { file, wait } => {
            let import = wallet.import_signed(&text_input(&file)?)?;
            let batch = import.batch;
            if import.repeated {
                note(&format!("This file is that of batch {batch}, and adds nothing to it."));
            }
            if import.late_rows > 0 {
                let rows = count(import.late_rows, "row");
                note(&format!(
                    "The file comes too late for {rows}. Waiting for the chain to show that they expired."
                ));
            }
            follow::finish(context, Going { batch, resumed: import.repeated }, wait)
        }
    }
}

fn exported(context: &Context, export: &Export, path: &Path) -> Result<Exit> {
    export.warnings.iter().for_each(|warning| note(&review::warning(warning)));
    context.done(export, || {
        format!(
            "Wrote {}: {} in {}, reserved as batch {}.\nSign it offline with `purser cold sign`, and import the result before about {}.",
            path.display(),
            export.total_luna,
            count(export.rows, "payment"),
            export.batch,
            utc(export.expires_at)
        )
    })
}

fn sign(context: &Context, file: &Path, output: &Path, yes: bool) -> Result<Exit> {
    let wallet = context.wallet()?;
    let signing = wallet.review_unsigned(&text_input(file)?)?;
    let summary = signing.review();
    // This is the only look at the rows that the key's holder gets, so none is left out.
    let mut facts = Vec::from_iter(signing.rows(0, if yes { 20 } else { u32::MAX }).iter().map(review::row));
    if facts.len() < summary.rows as usize {
        facts.push(format!("        and {} more", summary.rows as usize - facts.len()));
    }
    facts.extend([
        fact("From", summary.sender),
        fact("Total", summary.total_luna),
        fact("Fees", summary.fees_luna),
        fact("Import before", utc(summary.expires_at)),
    ]);
    facts::show(&count(summary.rows, "payment"), summary.network, &facts, &summary.warnings);
    prompt::confirm("Sign? Whoever has the signed file can send it.", yes)?;
    wallet.sign_unsigned(&signing, &context.credential()?)?.save(output)?;
    let result =
        json!({ "file": output.to_string_lossy(), "rows": summary.rows, "totalLuna": summary.total_luna });
    context.done(&result, || {
        format!("Wrote {}. Import it on the online machine with `purser cold import`.", output.display())
    })
}
