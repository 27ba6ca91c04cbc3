//! The picture of a Login File: a QR code on a card in its account's colour.

use std::io::Cursor;

use image::{ImageFormat, Rgb, RgbImage};
use noto_sans_mono_bitmap::{FontWeight, RasterHeight, RasterizedChar, get_raster, get_raster_width};
use purser_core::Colour;
use qrcode::{Color, EcLevel, QrCode};

use crate::VaultError;

/// The card and the code's place on it are those of Nimiq's own files, where its scanner looks first.
const SIZE: (u32, u32) = (630, 1060);
const CODE_CORNER: (u32, u32) = (150, 548);
const CODE_SIDE: u32 = 330;
/// The code stands on a dark panel, since plain scanners cannot read white on the paler colours.
const PANEL: Rgb<u8> = Rgb([0x1f, 0x23, 0x48]);
const PANEL_MARGIN: u32 = 40;

const FONT: (FontWeight, RasterHeight) = (FontWeight::Bold, RasterHeight::Size32);
const LETTER_WIDTH: u32 = get_raster_width(FONT.0, FONT.1) as u32;
const LONGEST_LINE: usize = ((SIZE.0 - 40) / LETTER_WIDTH) as usize;

/// What tells one Login File from another at a glance. None of it is encrypted.
pub struct LoginCard {
    pub colour: Colour,
    /// The account's. One in letters that the card cannot draw gives way to the colour's name.
    pub name: String,
    pub day: String,
    pub warning: String,
}

impl LoginCard {
    pub(crate) fn draw(&self, code: &str) -> Result<Vec<u8>, VaultError> {
        let code = QrCode::with_error_correction_level(code, EcLevel::M).map_err(VaultError::internal)?;
        let module = |at: u32, corner: u32| {
            at.checked_sub(corner)
                .filter(|&at| at < CODE_SIDE)
                .map(|at| at as usize * code.width() / CODE_SIDE as usize)
        };
        let on_panel = |at, corner| (corner - PANEL_MARGIN..corner + CODE_SIDE + PANEL_MARGIN).contains(&at);
        let [top, bottom] = self.colour.ends.map(u32::to_be_bytes);
        let mut card = RgbImage::from_fn(SIZE.0, SIZE.1, |x, y| {
            match (module(x, CODE_CORNER.0), module(y, CODE_CORNER.1)) {
                (Some(x), Some(y)) if code[(x, y)] == Color::Dark => Rgb([255; 3]),
                _ if on_panel(x, CODE_CORNER.0) && on_panel(y, CODE_CORNER.1) => PANEL,
                _ if in_key(x, y) => Rgb([255; 3]),
                _ => Rgb([1, 2, 3].map(|at| mix(top[at], bottom[at], y, SIZE.1))),
            }
        });
        let plain_name = format!("{} Account", self.colour.name);
        let name = letters(&self.name).filter(|name| !name.is_empty()).or_else(|| letters(&plain_name));
        let lines = [
            (70, letters("NIMIQ LOGIN FILE")),
            (380, name),
            (424, letters(&self.day)),
            (970, letters(&self.warning)),
        ];
        for (top, line) in lines {
            write(&mut card, top, &line.unwrap_or_default());
        }
        let mut png = Cursor::new(Vec::new());
        card.write_to(&mut png, ImageFormat::Png).map_err(VaultError::internal)?;
        Ok(png.into_inner())
    }
}

fn mix(from: u8, to: u8, part: u32, whole: u32) -> u8 {
    ((u32::from(from) * (whole - part) + u32::from(to) * part) / whole) as u8
}

/// A key above the code, so that the file is not taken for a payment request and passed on.
fn in_key(x: u32, y: u32) -> bool {
    let bow = (34 * 34..62 * 62).contains(&(x.abs_diff(222).pow(2) + y.abs_diff(250).pow(2)));
    let shaft = (270..470).contains(&x) && (237..264).contains(&y);
    let teeth = ((398..422).contains(&x) || (446..470).contains(&x)) && (264..306).contains(&y);
    bow || shaft || teeth
}

/// As much of the text as fits a line. `None` if the font lacks one of its letters.
fn letters(text: &str) -> Option<Vec<RasterizedChar>> {
    let mut text: Vec<char> = text.chars().collect();
    if text.len() > LONGEST_LINE {
        text.splice(LONGEST_LINE - 3.., ['.'; 3]);
    }
    text.into_iter().map(|letter| get_raster(letter, FONT.0, FONT.1)).collect()
}

/// Centred, in white.
fn write(card: &mut RgbImage, top: u32, line: &[RasterizedChar]) {
    let left = (SIZE.0 - line.len() as u32 * LETTER_WIDTH) / 2;
    for (start, letter) in (left..).step_by(LETTER_WIDTH as usize).zip(line) {
        for (y, row) in (top..).zip(letter.rows()) {
            for (x, &ink) in (start..).zip(row) {
                card[(x, y)].0 = card[(x, y)].0.map(|channel| mix(channel, 255, ink.into(), 255));
            }
        }
    }
}
