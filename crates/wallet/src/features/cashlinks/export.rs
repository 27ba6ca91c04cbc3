//! The links themselves, for the guard window and for files.

use std::{fmt::Write as _, path::Path};

use purser_core::{Cashlink, Network};
use purser_sheet::CsvWriter;
use purser_vault::Credential;
use zeroize::Zeroizing;

use super::{CashlinkRecord, CashlinkState, Selection};
use crate::{Error, Result, Wallet, base::files::write_private, qr};

const PAGE_HEAD: &str = include_str!("sheet.html");

pub struct Link {
    pub record: CashlinkRecord,
    pub url: Zeroizing<String>,
}

/// Whoever sees these can take their funds.
pub struct Links {
    network: Network,
    pub links: Vec<Link>,
}

impl Wallet {
    /// The chosen links that are filled, have their key here and, as far as is recorded, are unclaimed.
    pub fn showable_cashlinks(&self, which: Selection) -> Result<Vec<CashlinkRecord>> {
        let mut records = self.cashlinks(which)?;
        records.retain(|record| record.state == CashlinkState::Unclaimed);
        self.with_keys(records, |record| record, "There is no filled and unclaimed Cashlink to show")
    }

    /// Those same links with their keys. It needs no network.
    pub fn reveal_cashlinks(&self, which: Selection, credential: &Credential) -> Result<Links> {
        let (records, network) = (self.showable_cashlinks(which)?, self.network());
        let keys = self.home.vault.unlock(credential)?;
        let reveal = |record: CashlinkRecord| {
            let key = keys.cashlink_key(record.address)?;
            let url =
                Cashlink { key, value: record.luna, message: record.message.clone(), theme: record.theme }
                    .link(network)?;
            Ok(Link { record, url })
        };
        Ok(Links { network, links: records.into_iter().map(reveal).collect::<Result<_>>()? })
    }
}

impl Link {
    /// Its QR code, as an `<svg>` element.
    pub fn qr_svg(&self) -> Result<Zeroizing<String>> {
        let document = Zeroizing::new(qr::svg(&self.url)?);
        Ok(Zeroizing::new(document[document.find("<svg").unwrap_or(0)..].to_owned()))
    }
}

impl Links {
    /// Writes a page of QR codes to print if the name ends in `.html`, and CSV otherwise. Only the
    /// user can read the file.
    pub fn save(&self, path: &Path) -> Result<()> {
        let is_page = path
            .extension()
            .is_some_and(|end| end.eq_ignore_ascii_case("html") || end.eq_ignore_ascii_case("htm"));
        if is_page {
            return write_private(path, self.page()?.as_bytes());
        }
        let mut bytes = Zeroizing::new(Vec::new());
        self.csv(&mut bytes).map_err(Error::io(format!("write {}", path.display())))?;
        write_private(path, &bytes)
    }

    fn csv(&self, out: &mut Vec<u8>) -> std::io::Result<()> {
        let mut csv = CsvWriter::new(out)?;
        csv.row(&["label", "amount", "message", "link"])?;
        for Link { record, url } in &self.links {
            csv.row(&[&record.label, &record.luna.to_nim(), &record.message, url])?;
        }
        csv.finish()
    }

    fn page(&self) -> Result<Zeroizing<String>> {
        let mut page = Zeroizing::new(PAGE_HEAD.to_owned());
        let note = match self.network {
            Network::Main => "Scan to claim. Whoever has this code has the money.".to_owned(),
            network => format!("Not real money: {network} network."),
        };
        for (link, number) in self.links.iter().zip(1..) {
            // A label is private, so a number tells which card is whose.
            let place = match self.links.len() {
                1 => String::new(),
                count => format!("{number} / {count}"),
            };
            let message = escaped(&link.record.message);
            let (luna, url, code) = (link.record.luna, &*link.url, link.qr_svg()?);
            let _ = writeln!(
                page,
                r#"<article><span>{place}</span><a href="{url}">{}</a><strong>{luna}</strong><p>{message}</p><small>{note}</small></article>"#,
                *code
            );
        }
        Ok(page)
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
