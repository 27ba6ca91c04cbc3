//! The little HTTP that the popup needs: one request on a connection, bounded in size and time.
//!
//! Any web page can reach this port. Small server libraries read headers and bodies without a
//! limit, and do not tell when the other side has gone, so only the parser is a library's.

use std::{
    io::{self, ErrorKind, Read, Write},
    net::{Shutdown, TcpStream},
    time::{Duration, Instant},
};

const LARGEST_HEAD: usize = 32 * 1024;
const LARGEST_BODY: usize = 64 * 1024;
const READING_LIMIT: Duration = Duration::from_secs(10);
/// The page runs only its own script, and cannot be framed. Beside Purser it talks only to the asking
/// shop, whose origin is not known here. A site takes a redirect's result only with Purser as the referrer.
const HEADERS: &str = "Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; \
    connect-src http: https:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n\
    X-Frame-Options: DENY\r\nX-Content-Type-Options: nosniff\r\nCross-Origin-Resource-Policy: same-origin\r\n\
    Referrer-Policy: origin\r\nCache-Control: no-store\r\nConnection: close";

pub(super) type Status = &'static str;
pub(super) const BAD_REQUEST: Status = "400 Bad Request";
pub(super) const TOO_LARGE: Status = "413 Content Too Large";

pub(super) struct Head {
    pub method: String,
    /// Without its query.
    pub path: String,
    headers: Vec<(String, String)>,
}

pub(super) struct Connection {
    stream: TcpStream,
    buffer: Vec<u8>,
    deadline: Instant,
}

impl Head {
    /// A header that comes twice counts as missing.
    pub fn header(&self, name: &str) -> Option<&str> {
        let mut values = self.headers.iter().filter(|(known, _)| known.eq_ignore_ascii_case(name));
        values.next().filter(|_| values.next().is_none()).map(|(_, value)| value.as_str())
    }
}

impl Connection {
    pub fn new(stream: TcpStream) -> Connection {
        Connection { stream, buffer: Vec::new(), deadline: Instant::now() + READING_LIMIT }
    }

    pub fn head(&mut self) -> Result<Head, Status> {
        while self.buffer.len() < LARGEST_HEAD {
            self.fill()?;
            let mut headers = [httparse::EMPTY_HEADER; 64];
            let mut request = httparse::Request::new(&mut headers);
            let httparse::Status::Complete(length) = request.parse(&self.buffer).map_err(|_| BAD_REQUEST)?
            else {
                continue;
            };
            let pair = |header: &httparse::Header| {
                (header.name.to_owned(), String::from_utf8_lossy(header.value).into_owned())
            };
            let head = Head {
                method: request.method.unwrap_or_default().to_owned(),
                path: request.path.and_then(|path| path.split('?').next()).unwrap_or_default().to_owned(),
                headers: request.headers.iter().map(pair).collect(),
            };
            self.buffer.drain(..length);
            return Ok(head);
        }
        Err(TOO_LARGE)
    }

    pub fn body(&mut self, head: &Head) -> Result<&[u8], Status> {
        let length: usize =
            head.header("content-length").and_then(|text| text.parse().ok()).ok_or(BAD_REQUEST)?;
        if length > LARGEST_BODY {
            return Err(TOO_LARGE);
        }
        while self.buffer.len() < length {
            self.fill()?;
        }
        Ok(&self.buffer[..length])
    }

    /// Whether the other side has closed the connection.
    pub fn is_abandoned(&mut self) -> bool {
        match self.read(Duration::from_millis(1), &mut [0; 256]) {
            Ok(count) => count == 0,
            Err(error) => {
                !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted)
            }
        }
    }

    pub fn respond(mut self, status: Status, content_type: &str, body: &str) {
        let length = body.len();
        let response = format!(
            "HTTP/1.1 {status}\r\nContent-Type: {content_type}; charset=utf-8\r\nContent-Length: {length}\r\n{HEADERS}\r\n\r\n{body}"
        );
        let _ = self.stream.set_write_timeout(Some(READING_LIMIT));
        let _ =
            self.stream.write_all(response.as_bytes()).and_then(|()| self.stream.shutdown(Shutdown::Write));
        // Closing with unread bytes would reset the connection, and could lose the response.
        self.deadline = Instant::now() + Duration::from_secs(1);
        while self.fill().is_ok() {
            self.buffer.clear();
        }
    }

    fn fill(&mut self) -> Result<(), Status> {
        let mut chunk = [0; 8 * 1024];
        match self.read(self.deadline.saturating_duration_since(Instant::now()), &mut chunk) {
            Ok(count @ 1..) => {
                self.buffer.extend(&chunk[..count]);
                Ok(())
            }
            _ => Err("408 Request Timeout"),
        }
    }

    /// A limit of zero is an error.
    fn read(&mut self, limit: Duration, chunk: &mut [u8]) -> io::Result<usize> {
        self.stream.set_read_timeout(Some(limit))?;
        self.stream.read(chunk)
    }
}
