//! Asking to be paid, and telling the user when they are.

use std::{fs, time::Duration};

use parking_lot::Mutex;
use purser_wallet::{Address, Event, Luna, Network, qr, receive::PaymentRequest};
use serde::Serialize;
use ts_rs::TS;

use crate::{App, Error, Result};

/// However many payments arrive, there is at most one notification in this time.
const QUIET: Duration = Duration::from_secs(10);

#[derive(Serialize, TS)]
pub struct DrawnRequest {
    #[serde(flatten)]
    request: PaymentRequest,
    /// The QR code of its link.
    svg: String,
}

/// What has arrived since the last notification. `None` while there has been none for a while.
#[derive(Default)]
struct Arrivals(Mutex<Option<Vec<(Address, u32, Luna)>>>);

pub fn payment_request(app: &App, to: Address, luna: Option<Luna>, message: String) -> Result<DrawnRequest> {
    let request = app.wallet().payment_request(Some(to), luna, &message)?;
    Ok(DrawnRequest { svg: qr::svg(&request.link)?, request })
}

/// Saves the request's QR code, and gives the name of the file.
pub fn save_payment_request(app: &App, to: Address, luna: Option<Luna>, message: String) -> Result<String> {
    let link = app.wallet().payment_request(Some(to), luna, &message)?.link;
    let path = app.choose_save_path("nimiq-request.png", &[("PNG", &["png"]), ("SVG", &["svg"])])?;
    fs::write(&path, qr::picture_for(&path, &link)?)
        .map_err(Error::io(format!("write {}", path.display())))?;
    Ok(path.file_name().unwrap_or_default().to_string_lossy().into_owned())
}

pub fn on_event(app: &App, event: &Event) {
    let Event::Incoming { address, payments, luna } = *event else { return };
    let mut arrivals = app.state::<Arrivals>().0.lock();
    if arrivals.is_none() {
        app.spawn(announce);
    }
    arrivals.get_or_insert_default().push((address, payments, luna));
}

fn announce(app: &App) {
    loop {
        let arrived = {
            let mut arrivals = app.state::<Arrivals>().0.lock();
            let Some(arrived) = arrivals.take().filter(|arrived| !arrived.is_empty()) else { return };
            *arrivals = Some(Vec::new());
            arrived
        };
        notify(app, &arrived);
        std::thread::sleep(QUIET);
    }
}

fn notify(app: &App, arrived: &[(Address, u32, Luna)]) {
    let text = |key: &str, values: &[(&str, &str)]| app.text("receive", key, values);
    let count = arrived.iter().map(|(_, payments, _)| payments).sum::<u32>().to_string();
    let amount = app.nim(arrived.iter().fold(Luna::ZERO, |sum, (_, _, luna)| sum.saturating_add(*luna)));
    let address = arrived[0].0;
    let to = if arrived.iter().all(|(other, ..)| *other == address) {
        let name = app.wallet().names(&[address]).unwrap_or_default().remove(&address);
        name.unwrap_or_else(|| address.to_string())
    } else {
        text("native.several", &[])
    };
    let title =
        if app.wallet().network() == Network::Main { "native.received" } else { "native.receivedPlay" };
    app.notify(
        &text(title, &[("count", &count)]),
        &text("native.receivedText", &[("amount", &amount), ("to", &to)]),
    );
}
