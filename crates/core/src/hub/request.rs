//! The six requests. Whatever is wrong here is wrong for every wallet, so an error reveals nothing.

use std::str::FromStr;

use serde::Serialize;
use serde_json::Value;
use ts_rs::TS;

use super::{
    CashlinkWish, Offer, cashlink, checkout,
    fields::{Fields, RequestError, Result, bytes_of, invalid},
};
use crate::{AccountKind, Address, Decoded, Luna, Meaning, PaymentFault, Transfer, staking::StakingAction};

const LONGEST_NAME: usize = 60;
/// No more than a person will read before approving.
const MOST_TRANSACTIONS: usize = 10;
const LONGEST_MESSAGE: usize = 16 * 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "HubMethod")]
pub enum Method {
    Checkout,
    SignTransaction,
    SignStaking,
    SignMessage,
    ChooseAddress,
    CreateCashlink,
}

/// Reads the API's name, `signMessage`, or the protocol's, `sign-message`.
impl FromStr for Method {
    type Err = RequestError;

    fn from_str(name: &str) -> Result<Method> {
        match name {
            "checkout" => Ok(Method::Checkout),
            "signTransaction" | "sign-transaction" => Ok(Method::SignTransaction),
            "signStaking" | "sign-staking" => Ok(Method::SignStaking),
            "signMessage" | "sign-message" => Ok(Method::SignMessage),
            "chooseAddress" | "choose-address" => Ok(Method::ChooseAddress),
            "createCashlink" | "create-cashlink" => Ok(Method::CreateCashlink),
            _ => Err(RequestError::Unsupported(format!("the method {:?}", shortened(name)))),
        }
    }
}

/// A transaction to be signed and handed back.
#[derive(Clone, Debug)]
pub struct Unsigned {
    pub transfer: Transfer,
    pub meaning: Meaning,
    pub valid_from: u32,
    /// `None` leaves it to the wallet.
    pub network_id: Option<u8>,
}

#[derive(Clone, Debug)]
pub enum Ask {
    /// The transfer's sender is still to be set.
    Pay {
        transfer: Transfer,
        meaning: Meaning,
        offer: Offer,
    },
    Cashlink(CashlinkWish),
    Sign(Vec<Unsigned>),
    Message(Vec<u8>),
    Address {
        least: Luna,
    },
}

#[derive(Clone, Debug)]
pub struct Request {
    pub method: Method,
    /// What the asker calls itself and the two parties. Nothing vouches for these.
    pub app_name: String,
    pub sender_label: String,
    pub recipient_label: String,
    /// The address that the asker wants used.
    pub address: Option<Address>,
    /// No other address will do.
    pub forced: bool,
    pub ask: Ask,
}

/// The part of a [`Request`] that depends on its method.
pub(super) struct Asked {
    pub address: Option<Address>,
    pub forced: bool,
    pub ask: Ask,
}

impl Asked {
    fn of(address: Option<Address>, ask: Ask) -> Asked {
        Asked { address, forced: address.is_some(), ask }
    }
}

impl Request {
    /// Fields that change nothing about what is signed, such as `shopLogoUrl`, are passed over.
    pub fn read(method: Method, request: &Value) -> Result<Request> {
        let fields = Fields(request.as_object().map_or_else(|| invalid("it must be a JSON object"), Ok)?);
        let Asked { address, forced, ask } = match method {
            Method::Checkout => checkout::read(fields)?,
            Method::CreateCashlink => cashlink::read(fields)?,
            Method::SignTransaction => sign(vec![transaction(fields)?])?,
            Method::SignStaking => sign(staking(fields)?)?,
            Method::SignMessage => Asked::of(fields.address("signer")?, message(fields)?),
            Method::ChooseAddress => {
                Asked::of(None, Ask::Address { least: fields.luna("minBalance")?.unwrap_or_default() })
            }
        };
        let has_parties = matches!(ask, Ask::Pay { .. } | Ask::Sign(_));
        let label = |name| {
            shortened(fields.get(name).and_then(Value::as_str).filter(|_| has_parties).unwrap_or_default())
        };
        Ok(Request {
            method,
            app_name: shortened(fields.text("appName")?.unwrap_or_default()),
            sender_label: label("senderLabel"),
            recipient_label: label("recipientLabel"),
            address,
            forced,
            ask,
        })
    }

    /// When a shop's offer ends, in milliseconds since 1970.
    pub fn expires(&self) -> Option<u64> {
        if let Ask::Pay { offer, .. } = &self.ask { offer.expires } else { None }
    }
}

/// One short line, with nothing in it that could reorder the text around it.
fn shortened(name: &str) -> String {
    let visible = name.chars().filter(|&c| c == ' ' || !c.is_control() && !Address::is_filler(c));
    visible.take(LONGEST_NAME).collect::<String>().trim().to_owned()
}

fn transaction(fields: Fields) -> Result<Unsigned> {
    if fields.get("transactions").is_some() {
        return Err(RequestError::Unsupported(
            "a signTransaction request with a list of transactions".into(),
        ));
    }
    let sender = fields.require("sender", Fields::address)?;
    let amounts = (fields.require("value", Fields::luna)?, fields.luna("fee")?.unwrap_or_default());
    let transfer = transfer(fields, sender, amounts)?;
    if transfer.sender == transfer.recipient {
        return invalid(PaymentFault::ToSender);
    }
    Ok(Unsigned {
        meaning: meaning(&transfer)?,
        transfer,
        valid_from: fields.require("validityStartHeight", Fields::number)?,
        network_id: None,
    })
}

/// Of a transaction that is given field by field.
pub(super) fn meaning(transfer: &Transfer) -> Result<Meaning> {
    match Meaning::of(transfer).or_else(invalid)? {
        Meaning::Validator { .. } => invalid("it manages a validator, which only signStaking does"),
        meaning => Ok(meaning),
    }
}

pub(super) fn transfer(fields: Fields, sender: Address, (value, fee): (Luna, Luna)) -> Result<Transfer> {
    let recipient_kind = match fields.number("recipientType")? {
        None | Some(0) => AccountKind::Basic,
        Some(1) => AccountKind::Vesting,
        Some(2) => AccountKind::Htlc,
        Some(3) => AccountKind::Staking,
        Some(_) => return invalid("recipientType must be 0, 1, 2 or 3"),
    };
    let flags = match fields.number("flags")?.unwrap_or(0) {
        flags @ 0..=2 => flags as u8,
        _ => return invalid("flags must be 0, 1 or 2"),
    };
    // A new contract's address follows from the transaction, so the request cannot choose it.
    let recipient = if flags == 1 { Address::BURN } else { fields.require("recipient", Fields::address)? };
    let data = fields.bytes("extraData")?.unwrap_or_default();
    Ok(Transfer { recipient_kind, flags, ..Transfer::payment(sender, recipient, value, fee, data) })
}

fn staking(fields: Fields) -> Result<Vec<Unsigned>> {
    let items = match fields.get("transaction") {
        None => return invalid("transaction is missing"),
        Some(Value::Array(items)) if !items.iter().any(Value::is_number) => items.iter().collect(),
        Some(one) => vec![one],
    };
    if !(1..=MOST_TRANSACTIONS).contains(&items.len()) {
        return invalid(format!("transaction must hold from 1 to {MOST_TRANSACTIONS} transactions"));
    }
    let read = |item: &Value| {
        let decoded = match item {
            Value::String(digits) => Decoded::from_hex(digits),
            _ => Decoded::read(bytes_of(item).unwrap_or_default()),
        };
        let Decoded { transfer, valid_from, network_id, .. } = decoded.map_err(|error| error.to_string())?;
        match Meaning::of(&transfer).map_err(|error| error.to_string())? {
            meaning @ (Meaning::Staking { .. } | Meaning::Validator { .. }) => {
                Ok(Unsigned { transfer, meaning, valid_from, network_id: Some(network_id) })
            }
            _ => Err("it is not a staking transaction".to_owned()),
        }
    };
    (1..)
        .zip(items)
        .map(|(place, item)| read(item).or_else(|why| invalid(format!("transaction {place}: {why}"))))
        .collect()
}

fn sign(transactions: Vec<Unsigned>) -> Result<Asked> {
    let mut owners = transactions.iter().map(|unsigned| StakingAction::owner(&unsigned.transfer));
    let owner = owners.next();
    if owners.any(|other| Some(other) != owner) {
        return invalid("all transactions must be for one address");
    }
    Ok(Asked::of(owner, Ask::Sign(transactions)))
}

fn message(fields: Fields) -> Result<Ask> {
    match fields.require("message", Fields::bytes)? {
        bytes if bytes.len() > LONGEST_MESSAGE => {
            invalid(format!("message is longer than {LONGEST_MESSAGE} bytes"))
        }
        bytes => Ok(Ask::Message(bytes)),
    }
}
