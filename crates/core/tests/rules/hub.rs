use purser_core::{
    Address, Transfer,
    hub::{Ask, Method, Offer, Request, RequestError},
};
use serde_json::{Value, json};

const SHOP: Address = Address([7; 20]);

fn checkout(request: &Value) -> Result<(Transfer, Offer), RequestError> {
    let Ask::Pay { transfer, offer, .. } = Request::read(Method::Checkout, request)?.ask else {
        panic!("not a payment")
    };
    Ok((transfer, offer))
}

fn in_nim(amount: Value, mut specifics: Value) -> Value {
    specifics["recipient"] = json!(SHOP);
    let option = json!({ "currency": "nim", "type": 0, "amount": amount, "protocolSpecific": specifics });
    json!({ "version": 2, "paymentOptions": [{ "currency": "btc" }, option] })
}

#[test]
fn a_checkout_lives_ten_minutes_at_least() {
    for (asked, minutes) in [(0, None), (1, Some(10)), (10, Some(10)), (11, Some(11))] {
        let first = json!({ "recipient": SHOP, "value": 5, "validityDuration": asked });
        for request in [first, in_nim(json!("5"), json!({ "validityDuration": asked }))] {
            assert_eq!(checkout(&request).unwrap().1.valid_minutes, minutes);
        }
    }
}

#[test]
fn an_amount_in_text_is_exact_or_refused() {
    let luna = |amount| checkout(&in_nim(amount, json!({}))).ok().map(|(transfer, _)| transfer.value.get());
    for written in [json!("150000"), json!("1.5e5"), json!(".0015E+8"), json!("1500000e-1"), json!(150_000)] {
        assert_eq!(luna(written), Some(150_000));
    }
    assert_eq!(luna(json!("2099999999999999")), Some(2_099_999_999_999_999));
    for wrong in ["", ".", "0", "1.5", "-5", "+5", " 5", "1,000", "0x10", "e5", "1e", "3e15", "1e99", "1e-99"]
    {
        assert_eq!(luna(json!(wrong)), None, "{wrong:?}");
    }
    assert_eq!(luna(json!("0.0e-2147483648")), None);
}

#[test]
fn a_fee_for_each_byte_goes_by_the_hubs_sizes() {
    let fee = |specifics| checkout(&in_nim(json!("5"), specifics)).map(|(transfer, _)| transfer.fee.get());
    assert_eq!(fee(json!({})), Ok(0));
    assert_eq!(fee(json!({ "feePerByte": 2 })), Ok(276));
    assert_eq!(fee(json!({ "feePerByte": "0.1", "extraData": "Order" })), Ok(18));
    assert_eq!(fee(json!({ "feePerByte": 2, "fee": "7" })), Ok(7));
    assert!(fee(json!({ "feePerByte": "1e38" })).is_err());
}

#[test]
fn an_offer_has_its_end_its_worth_and_the_older_place_for_data() {
    let mut request = in_nim(json!("5"), json!({}));
    (request["extraData"], request["fiatCurrency"]) = (json!("Order 7"), json!("eur"));
    request["fiatAmount"] = json!(0.1 + 0.2);
    for expires in [1_800_000_000_u64, 1_800_000_000_000] {
        request["paymentOptions"][1]["expires"] = json!(expires);
        let (transfer, offer) = checkout(&request).unwrap();
        assert_eq!((transfer.message(), offer.expires), ("Order 7", Some(1_800_000_000_000)));
        assert_eq!(offer.fiat.unwrap().to_string(), "0.30 EUR");
    }
    request["isPointOfSale"] = json!(true);
    assert!(matches!(checkout(&request), Err(RequestError::Unsupported(_))));
}

#[test]
fn every_address_of_a_request_may_be_hex() {
    let hex = hex::encode(SHOP.0);
    let request = json!({
        "sender": hex, "signer": hex.to_uppercase(), "senderAddress": hex, "recipient": "08".repeat(20),
        "value": 5, "validityStartHeight": 1, "message": "Hello",
    });
    for method in [Method::Checkout, Method::SignTransaction, Method::SignMessage, Method::CreateCashlink] {
        assert_eq!(Request::read(method, &request).unwrap().address, Some(SHOP));
    }
    assert_eq!(checkout(&request).unwrap().0.recipient, Address([8; 20]));
    for wrong in [format!("0x{hex}"), hex[2..].to_owned()] {
        assert!(checkout(&json!({ "recipient": wrong, "value": 5 })).is_err());
    }
}
