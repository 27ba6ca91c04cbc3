//! In debug builds only: the software key of `crates/softkey` in place of the USB port, so that
//! tests can drive the real programs. A call is one line of JSON each way, on loopback.

use std::{
    io::{self, BufReader, Write},
    net::{Ipv4Addr, TcpStream},
};

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::{KeyAnswer, KeyRequest, KeyUser, SecurityKey, SecurityKeyError};

pub(crate) struct TestKey(u16);

impl TestKey {
    pub(crate) fn from_environment() -> Option<TestKey> {
        std::env::var("PURSER_SOFTKEY_PORT").ok()?.parse().ok().map(TestKey)
    }

    fn ask<T: DeserializeOwned>(&self, request: &KeyRequest, call: Value) -> Result<T, SecurityKeyError> {
        let exchange = || -> io::Result<Result<T, SecurityKeyError>> {
            let mut port = TcpStream::connect((Ipv4Addr::LOCALHOST, self.0))?;
            writeln!(port, "{}", json!([request.relying_party, request.pin, request.credentials, call]))?;
            Ok(serde_json::from_reader(BufReader::new(port))?)
        };
        exchange().unwrap_or(Err(SecurityKeyError::Absent))
    }
}

impl SecurityKey for TestKey {
    fn create(&self, request: &KeyRequest, user: &KeyUser) -> Result<Vec<u8>, SecurityKeyError> {
        self.ask(request, json!({ "create": user }))
    }

    fn assert(&self, request: &KeyRequest, salt: [u8; 32]) -> Result<KeyAnswer, SecurityKeyError> {
        self.ask(request, json!({ "assert": salt }))
    }

    fn discover(&self, request: &KeyRequest, salt: [u8; 32]) -> Result<Vec<KeyAnswer>, SecurityKeyError> {
        self.ask(request, json!({ "discover": salt }))
    }
}
