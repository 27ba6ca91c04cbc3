//! The picture of a Login File: a white QR code on a coloured card.

use std::io::Cursor;

use image::{GrayImage, ImageFormat, ImageReader, Limits, Luma, Rgb, RgbImage, imageops};
use qrcode::{Color, EcLevel, QrCode};

use crate::VaultError;

/// The card and the code's place on it are those of Nimiq's own files, where its scanner looks first.
const CARD: (u32, u32) = (630, 1060);
const CODE_CORNER: (u32, u32) = (150, 548);
const CODE_SIDE: u32 = 330;
const TOP: [u32; 3] = [0x1f, 0x23, 0x48];
const BOTTOM: [u32; 3] = [0x26, 0x01, 0x33];

/// Enough for any camera, and a bound on what a small file can make us allocate.
const MOST_SIDE: u32 = 12_000;

pub(crate) fn draw(text: &str) -> Result<Vec<u8>, VaultError> {
    let code = QrCode::with_error_correction_level(text, EcLevel::M).map_err(VaultError::internal)?;
    let module = |at: u32, corner: u32| {
        at.checked_sub(corner)
            .filter(|&at| at < CODE_SIDE)
            .map(|at| at as usize * code.width() / CODE_SIDE as usize)
    };
    let card = RgbImage::from_fn(CARD.0, CARD.1, |x, y| {
        match (module(x, CODE_CORNER.0), module(y, CODE_CORNER.1)) {
            (Some(x), Some(y)) if code[(x, y)] == Color::Dark => Rgb([255; 3]),
            _ if in_key(x, y) => Rgb([255; 3]),
            _ => Rgb([0, 1, 2].map(|at| ((TOP[at] * (CARD.1 - y) + BOTTOM[at] * y) / CARD.1) as u8)),
        }
    });
    let mut png = Cursor::new(Vec::new());
    card.write_to(&mut png, ImageFormat::Png).map_err(VaultError::internal)?;
    Ok(png.into_inner())
}

/// A key above the code, so that the file is not taken for a payment request and passed on.
fn in_key(x: u32, y: u32) -> bool {
    let bow = (34 * 34..62 * 62).contains(&(x.abs_diff(222).pow(2) + y.abs_diff(290).pow(2)));
    let shaft = (270..470).contains(&x) && (277..304).contains(&y);
    let teeth = ((398..422).contains(&x) || (446..470).contains(&x)) && (304..346).contains(&y);
    bow || shaft || teeth
}

/// The text of the QR code in a picture.
pub(crate) fn scan(bytes: &[u8]) -> Result<String, VaultError> {
    let picture = whiteness(bytes)?;
    let longest = picture.width().max(picture.height());
    // The scanner wants modules of four to ten pixels, and their size is not known yet.
    let own = longest.min(1600);
    let others = [1060, 1500, 2200, 750].into_iter().filter(|&side| side != own && side <= 6 * longest);
    let mut sized = std::iter::once(own).chain(others).map(|side| resized(&picture, side));
    sized
        .find_map(|picture| {
            let half = halfway(&picture);
            // A printed or re-drawn code may be dark on light instead.
            [(half, true), (half / 2 + 127, true), (half - half / 5, true), (half, false)]
                .into_iter()
                .find_map(|(level, light)| decode(&picture, |value| (value > level) == light))
        })
        .ok_or(VaultError::LoginFile("no QR code can be read in the picture"))
}

/// Each pixel's weakest channel. White is high in all three, and even the palest card is low in one.
fn whiteness(bytes: &[u8]) -> Result<GrayImage, VaultError> {
    let unreadable = || VaultError::LoginFile("it is not a PNG or JPEG picture, or is damaged or too large");
    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(|_| unreadable())?;
    let mut limits = Limits::default();
    (limits.max_image_width, limits.max_image_height) = (Some(MOST_SIDE), Some(MOST_SIDE));
    reader.limits(limits);
    let picture = reader.decode().map_err(|_| unreadable())?.into_rgb8();
    let weakest = picture.as_chunks::<3>().0.iter().map(|&[r, g, b]| r.min(g).min(b)).collect();
    GrayImage::from_raw(picture.width(), picture.height(), weakest).ok_or_else(unreadable)
}

fn resized(picture: &GrayImage, side: u32) -> GrayImage {
    let longest = picture.width().max(picture.height()).max(1);
    let scaled = |length: u32| (length * side / longest).max(1);
    imageops::resize(
        picture,
        scaled(picture.width()),
        scaled(picture.height()),
        imageops::FilterType::Triangle,
    )
}

/// The level halfway between the card's colour and the code's white.
fn halfway(picture: &GrayImage) -> u8 {
    let mut counts = [0; 256];
    for &Luma([value]) in picture.pixels() {
        counts[usize::from(value)] += 1;
    }
    let percentile = |percent: usize| {
        let mut seen = 0;
        (0..=255u8).find(|&value| {
            seen += counts[usize::from(value)];
            seen * 100 >= picture.len() * percent
        })
    };
    percentile(10).unwrap_or(0).midpoint(percentile(99).unwrap_or(255))
}

fn decode(picture: &GrayImage, is_module: impl Fn(u8) -> bool) -> Option<String> {
    // A quiet border, for a code that was cropped to its edge.
    const BORDER: usize = 16;
    let (width, height) = (picture.width() as usize, picture.height() as usize);
    let pixels: &[u8] = picture;
    let mut prepared =
        rqrr::PreparedImage::prepare_from_bitmap(width + 2 * BORDER, height + 2 * BORDER, |x, y| {
            let (x, y) = (x.wrapping_sub(BORDER), y.wrapping_sub(BORDER));
            x < width && y < height && is_module(pixels[y * width + x])
        });
    // The scanner asserts things about shapes that a hostile or unlucky picture can break.
    let find = || prepared.detect_grids().iter().find_map(|grid| grid.decode().ok()).map(|(_, text)| text);
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(find)).ok()?
}
