//! `purser send`.

use clap::Args;
use purser_wallet::{
    Error, Result,
    pay::{Repeat, Warning},
    send::{Recipient, SinglePayment},
};

use crate::{
    args,
    context::Context,
    help::examples,
    output::{Exit, USAGE},
    paying::{PayFlags, pay},
};

#[derive(Args)]
#[command(after_help = examples(&[
    r#"purser send "NQ92 17K0 Q2D2 FKKC P7LA FRPG SJQC 2CYH QX30" 12.5"#,
    r#"purser send Alice 12.5 --message "Invoice 7""#,
    "purser send Alice all",
]))]
pub struct Flags {
    /// An address, a request link, or the name of a contact
    #[arg(value_name = "ADDRESS")]
    recipient: String,
    /// The amount, with a point as the decimal mark, or "all"; a request link may give it instead
    #[arg(value_name = "NIM", allow_negative_numbers = true)]
    amount: Option<String>,
    #[command(flatten)]
    flags: PayFlags,
}

pub fn run(context: &Context, Flags { recipient, amount, flags }: Flags) -> Result<Exit> {
    let wallet = context.wallet()?;
    let Recipient { address: to, request, .. } = wallet.read_recipient(&recipient)?;
    let asked = request.as_ref().and_then(|request| request.luna);
    let luna = match amount.as_deref() {
        Some(amount) if amount.eq_ignore_ascii_case("all") => None,
        Some(amount) => Some(args::nim(amount)?),
        None => {
            Some(asked.ok_or_else(|| Error::failed(USAGE, "Give the amount in NIM after the recipient"))?)
        }
    };
    let message = flags.message.clone().or(request.map(|request| request.message)).unwrap_or_default();
    let payment = SinglePayment { from: Some(flags.sender(context)?), to, luna, fee: flags.fee, message };
    let other_amount = asked.filter(|&asked| luna != Some(asked));
    let warnings =
        other_amount.map(|asked| Warning::new("other_amount", format!("The link asks for {asked}.")));
    let proposed =
        wallet.propose_payment(&payment, flags.run.intent(Repeat::AfterEnd), Vec::from_iter(warnings))?;
    pay(context, proposed, None, &flags)
}
