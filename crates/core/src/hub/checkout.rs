//! A checkout: version 1, or the NIM option of version 2.

use serde_json::Value;

use super::{
    Ask,
    fields::{Fields, RequestError, Result, invalid},
    request::{Asked, meaning, transfer},
};
use crate::{AccountKind, Address, Luna, Money, Transfer};

/// The Hub's floor. A shorter life could end before a peer has the payment.
const LEAST_MINUTES: u32 = 10;
/// The sizes by which the Hub turns `feePerByte` into a fee. The second is without the data.
const PLAIN_BYTES: u128 = 138;
const EXTENDED_BYTES: u128 = 166;

#[derive(Clone, Debug, Default)]
pub struct Offer {
    pub valid_minutes: Option<u32>,
    /// What the shop says that the amount is worth.
    pub fiat: Option<Money>,
    /// Milliseconds since 1970.
    pub expires: Option<u64>,
}

pub(super) fn read(fields: Fields) -> Result<Asked> {
    match fields.number("version")? {
        None | Some(1) => {
            let amounts = (fields.require("value", Fields::luna)?, fields.luna("fee")?.unwrap_or_default());
            asked(fields, transfer(fields, Address::BURN, amounts)?, Offer::default())
        }
        Some(2) => nim_option(fields),
        Some(version) => unsupported(&format!("a checkout of version {version}")),
    }
}

fn asked(fields: Fields, transfer: Transfer, offer: Offer) -> Result<Asked> {
    let minutes = fields.number("validityDuration")?.filter(|&minutes| minutes > 0);
    let offer = Offer { valid_minutes: minutes.map(|minutes| minutes.max(LEAST_MINUTES)), ..offer };
    let address = fields.address("sender")?;
    let forced = address.is_some() && fields.flag("forceSender")?;
    Ok(Asked { address, forced, ask: Ask::Pay { meaning: meaning(&transfer)?, transfer, offer } })
}

fn nim_option(request: Fields) -> Result<Asked> {
    let all = request.get("paymentOptions").and_then(Value::as_array).into_iter().flatten();
    let mut in_nim = all.filter(|option| option["currency"] == "nim").filter_map(Value::as_object);
    let option = match (in_nim.next(), in_nim.next()) {
        (None, _) => return unsupported("a checkout without a payment option in NIM"),
        (Some(option), None) => Fields(option),
        _ => return invalid("paymentOptions has more than one in NIM"),
    };
    if option.number("type")?.is_some_and(|kind| kind != 0) {
        return unsupported("a payment option that is not direct");
    }
    // The screen is a shop's till, and the wallet behind it is not the customer's.
    if request.flag("isPointOfSale")? {
        return unsupported("a checkout at a point of sale");
    }
    let specifics = option.require("protocolSpecific", Fields::object)?;
    let amounts = (option.require("amount", Fields::written_luna)?, Luna::ZERO);
    let mut transfer = transfer(specifics, Address::BURN, amounts)?;
    if transfer.data.is_empty() {
        transfer.data = request.bytes("extraData")?.unwrap_or_default();
    }
    transfer.fee = fee(specifics, &transfer)?;
    let offer = Offer { valid_minutes: None, fiat: fiat(request), expires: option.time("expires")? };
    asked(specifics, transfer, offer)
}

fn fee(specifics: Fields, transfer: &Transfer) -> Result<Luna> {
    if let Some(fee) = specifics.written_luna("fee")? {
        return Ok(fee);
    }
    let Some((luna, bytes)) = specifics.fraction("feePerByte")? else { return Ok(Luna::ZERO) };
    let is_plain = transfer.data.is_empty() && transfer.recipient_kind == AccountKind::Basic;
    let size = if is_plain { PLAIN_BYTES } else { EXTENDED_BYTES + transfer.data.len() as u128 };
    let fee = luna.checked_mul(size).and_then(|all| Luna::new(all.div_ceil(bytes).try_into().ok()?).ok());
    fee.map_or_else(|| invalid("feePerByte is too large"), Ok)
}

/// It is only shown, so one that cannot be read is left out.
fn fiat(request: Fields) -> Option<Money> {
    let figure = Luna::parse_nim(&format!("{:.5}", request.get("fiatAmount")?.as_f64()?)).ok()?;
    Some(Money::new(request.get("fiatCurrency")?.as_str()?.parse().ok()?, figure))
}

fn unsupported<T>(what: &str) -> Result<T> {
    Err(RequestError::Unsupported(what.to_owned()))
}
