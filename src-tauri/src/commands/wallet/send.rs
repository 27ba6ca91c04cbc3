//! A single payment.

use purser_wallet::{
    BatchId,
    keys::read_file,
    pay::Repeat,
    send::{Recipient, SinglePayment},
};

use crate::{App, Result};

const LARGEST_PICTURE: u64 = 64 << 20;

pub fn read_recipient(app: &App, text: String) -> Result<Recipient> {
    app.wallet().read_recipient(&text)
}

/// Asks for a picture, and gives the address or request link in its QR code.
pub fn scan_recipient(app: &App) -> Result<String> {
    let path = app.choose_file(&[(&app.text("send", "native.pictures", &[]), &["png", "jpg", "jpeg"])])?;
    app.wallet().scan_recipient(&read_file(&path, LARGEST_PICTURE)?)
}

/// Returns once the guard window has approved it.
pub fn send_payment(app: &App, payment: SinglePayment) -> Result<BatchId> {
    app.pay(app.wallet().propose_payment(&payment, Repeat::AfterEnd.into(), Vec::new())?)
}
