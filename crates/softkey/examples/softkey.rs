//! A software key with the PIN 1234, for a debug build that has its port in `PURSER_SOFTKEY_PORT`.
//! It prints the port, and ends with its standard input.

use std::{
    io::{self, BufRead, BufReader},
    net::{Ipv4Addr, TcpListener, TcpStream},
    thread,
};

use purser_softkey::SoftKey;
use purser_vault::{KeyRequest, KeyUser, SecurityKey};
use serde::Deserialize;
use serde_json::json;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Call {
    Create(KeyUser),
    Assert([u8; 32]),
    Discover([u8; 32]),
}

fn serve(key: &SoftKey, port: &TcpStream) -> io::Result<()> {
    let mut line = String::new();
    BufReader::new(port).read_line(&mut line)?;
    let (party, pin, credentials, call): (String, Option<String>, Vec<Vec<u8>>, Call) =
        serde_json::from_str(&line)?;
    let request = KeyRequest::new(&party, pin.as_deref(), &credentials);
    let answer = match call {
        Call::Create(user) => json!(key.create(&request, &user)),
        Call::Assert(salt) => json!(key.assert(&request, salt)),
        Call::Discover(salt) => json!(key.discover(&request, salt)),
    };
    Ok(serde_json::to_writer(port, &answer)?)
}

fn main() -> io::Result<()> {
    let (key, listener) = (SoftKey::new("1234"), TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?);
    println!("{}", listener.local_addr()?.port());
    thread::spawn(move || listener.incoming().flatten().for_each(|port| drop(serve(&key, &port))));
    io::copy(&mut io::stdin(), &mut io::sink()).map(drop)
}
