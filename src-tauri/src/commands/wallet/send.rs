//! A single payment.

use purser_wallet::{
    keys::read_file,
    pay::{Proposed, Repeat},
    send::{Recipient, SinglePayment},
};

use crate::{App, Result, paying::Paying};

const LARGEST_PICTURE: u64 = 64 << 20;

pub fn read_recipient(app: &App, text: String) -> Result<Recipient> {
    let recipient = app.wallet().read_recipient(&text)?;
    app.wallet().refuse_former_contract(recipient.address).map(|()| recipient)
}

/// Asks for a picture, and gives the address or request link in its QR code.
pub fn scan_recipient(app: &App) -> Result<String> {
    let path = app.choose_file(&[(&app.text("send", "native.pictures", &[]), &["png", "jpg", "jpeg"])])?;
    app.wallet().scan_recipient(&read_file(&path, LARGEST_PICTURE)?)
}

/// Returns once the guard window has approved it. Unless `repeat` says otherwise, an equal payment
/// whose end has not been shown is this one.
pub fn send_payment(app: &App, payment: SinglePayment, repeat: Option<Repeat>) -> Result<Paying> {
    let intent = repeat.unwrap_or(Repeat::AfterEnd).into();
    let proposed = app.wallet().propose_payment(&payment, intent, Vec::new())?;
    Ok(Paying { resumed: matches!(proposed, Proposed::Same(_)), batch: app.pay(proposed)? })
}
