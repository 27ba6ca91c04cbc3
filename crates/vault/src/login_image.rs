//! Finding a Login File's code in a picture.

use std::io::Cursor;

use image::{GrayImage, ImageReader, Limits, Luma, imageops};

use crate::VaultError;

/// Enough for any camera, and a bound on what a small file can make us allocate.
const MOST_SIDE: u32 = 12_000;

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
