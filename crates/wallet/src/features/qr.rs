//! QR codes: drawing them, and finding one in a picture.

use std::{io::Cursor, panic::AssertUnwindSafe, path::Path};

use image::{GrayImage, ImageFormat, ImageReader, Limits, Luma, imageops};
use qrcode::{EcLevel, QrCode, render::svg};

use crate::{Error, Result};

/// Enough for any camera, and a bound on what a small file can make us allocate.
const MOST_SIDE: u32 = 12_000;

/// Dark on white whatever the theme, since many scanners read nothing else.
pub fn svg(text: &str) -> Result<String> {
    Ok(code(text)?.render::<svg::Color>().module_dimensions(8, 8).build())
}

pub fn png(text: &str) -> Result<Vec<u8>> {
    let mut png = Cursor::new(Vec::new());
    let picture = code(text)?.render::<Luma<u8>>().module_dimensions(12, 12).build();
    picture.write_to(&mut png, ImageFormat::Png).map_err(|error| Error::failed("qr_code", error))?;
    Ok(png.into_inner())
}

/// SVG for a file whose name ends in `.svg`, and else PNG.
pub fn picture_for(file: &Path, text: &str) -> Result<Vec<u8>> {
    let is_svg = file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
    if is_svg { svg(text).map(String::into_bytes) } else { png(text) }
}

/// The text of the one QR code in a PNG or JPEG picture. Codes that differ are refused, since
/// picking one could pay the wrong person.
pub fn read(bytes: &[u8]) -> Result<String> {
    let picture = grey(bytes).ok_or_else(|| {
        Error::refused("not_a_picture", "The file is not a PNG or JPEG picture, or is damaged or too large")
    })?;
    let longest = picture.width().max(picture.height());
    // The scanner wants modules of four to ten pixels, and their size is not known yet.
    let sides = [longest.min(2_000), (longest * 2).min(3_000), (longest / 2).min(800)];
    let mut texts = sides
        .into_iter()
        .find_map(|side| {
            let picture = resized(&picture, side);
            [0, 255].into_iter().map(|flip| scan(&picture, flip)).find(|texts| !texts.is_empty())
        })
        .unwrap_or_default();
    texts.sort();
    texts.dedup();
    match texts.len() {
        0 => Err(Error::refused("no_qr_code", "No QR code can be read in the picture")),
        1 => Ok(texts.remove(0)),
        _ => Err(Error::refused("several_qr_codes", "The picture has several QR codes; crop it to one")),
    }
}

fn code(text: &str) -> Result<QrCode> {
    QrCode::with_error_correction_level(text, EcLevel::M)
        .map_err(|_| Error::refused("qr_code", "The text is too long for a QR code"))
}

/// What is transparent counts as white.
fn grey(bytes: &[u8]) -> Option<GrayImage> {
    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format().ok()?;
    let mut limits = Limits::default();
    (limits.max_image_width, limits.max_image_height) = (Some(MOST_SIDE), Some(MOST_SIDE));
    reader.limits(limits);
    let picture = reader.decode().ok()?.into_luma_alpha8();
    let on_white = |&[grey, alpha]: &[u8; 2]| 255 - (u16::from(255 - grey) * u16::from(alpha) / 255) as u8;
    GrayImage::from_raw(
        picture.width(),
        picture.height(),
        picture.as_chunks().0.iter().map(on_white).collect(),
    )
}

fn resized(picture: &GrayImage, side: u32) -> GrayImage {
    let longest = picture.width().max(picture.height()).max(1);
    let [width, height] = [picture.width(), picture.height()].map(|length| (length * side / longest).max(1));
    imageops::resize(picture, width, height, imageops::FilterType::Triangle)
}

/// `flip` is 255 for a light code on a dark ground.
fn scan(picture: &GrayImage, flip: u8) -> Vec<String> {
    // A quiet border, for a code that was cropped to its edge.
    const BORDER: usize = 16;
    let (width, height, pixels) = (picture.width() as usize, picture.height() as usize, picture.as_raw());
    let find = || {
        let mut prepared =
            rqrr::PreparedImage::prepare_from_greyscale(width + 2 * BORDER, height + 2 * BORDER, |x, y| {
                let (x, y) = (x.wrapping_sub(BORDER), y.wrapping_sub(BORDER));
                if x < width && y < height { pixels[y * width + x] ^ flip } else { 255 }
            });
        prepared.detect_grids().iter().filter_map(|grid| grid.decode().ok()).map(|(_, text)| text).collect()
    };
    // The scanner asserts things about shapes that an unlucky picture can break.
    std::panic::catch_unwind(AssertUnwindSafe(find)).unwrap_or_default()
}
