//! The Nimiq Hub's requests and results, under the Hub's own field names.

mod cashlink;
mod checkout;
mod fields;
mod request;
mod result;

pub use cashlink::CashlinkWish;
pub use checkout::Offer;
pub use fields::{RequestError, bytes_of};
pub use request::{Ask, Method, Request, Unsigned};
pub use result::transaction_result;
