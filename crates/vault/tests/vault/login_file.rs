//! Login Files, as pictures and as text.

use std::io::Cursor;

use base64::{Engine, engine::general_purpose::STANDARD};
use image::{ImageFormat, Rgb, RgbImage, codecs::jpeg::JpegEncoder, imageops};
use purser_core::Colour;
use purser_vault::{LoginCard, LoginFile, Secret};

use crate::support::*;

const PICTURE: &[u8] = include_bytes!("../../../../tests/fixtures/vectors/login-file.png");

fn card(colour: Colour, name: &str) -> LoginCard {
    LoginCard { colour, name: name.into(), day: "2026-01-31".into(), warning: "Do not share.".into() }
}

/// The part of the vector's card round its code, which keeps these tests quick.
fn code_part() -> RgbImage {
    image::load_from_memory(PICTURE).unwrap().crop_imm(110, 510, 410, 410).into_rgb8()
}

fn recoloured(card: &RgbImage, ends: [u32; 2]) -> RgbImage {
    let [top, bottom] = ends.map(u32::to_be_bytes);
    RgbImage::from_fn(card.width(), card.height(), |x, y| {
        // The blue card has almost no red, so red tells how white a pixel is.
        let white = u32::from(card[(x, y)][0].saturating_sub(40));
        Rgb([1, 2, 3].map(|at| {
            let colour =
                (u32::from(top[at]) * (card.height() - y) + u32::from(bottom[at]) * y) / card.height();
            ((255 * white + colour * (215 - white)) / 215) as u8
        }))
    })
}

fn png(picture: &RgbImage) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture.write_to(&mut bytes, ImageFormat::Png).unwrap();
    bytes.into_inner()
}

fn jpeg(picture: &RgbImage, quality: u8) -> Vec<u8> {
    let mut bytes = Vec::new();
    JpegEncoder::new_with_quality(&mut bytes, quality).encode_image(picture).unwrap();
    bytes
}

fn assert_reads(picture: &[u8], what: impl std::fmt::Debug) {
    let read = LoginFile::from_image(picture).map(|file| file.to_text()).map_err(|error| error.to_string());
    assert_eq!(read, Ok(text("/account/loginFile/qr")), "{what:x?}");
}

#[test]
fn the_vector_opens_with_its_password_only() {
    let file = LoginFile::from_image(PICTURE).unwrap();
    assert_eq!(file.label.as_deref(), Some("Payroll"));
    assert_eq!(file.open(&text("/account/loginFile/password")).unwrap().words(), account().words());
    assert_eq!(code(file.open("Grusse aus Koln 8")), "wrong_login_password");
    assert_eq!(LoginFile::from_text(&format!("#2{}", file.to_text())).unwrap().to_text(), file.to_text());
}

#[test]
fn every_colour_reads_also_as_jpeg() {
    let card = code_part();
    for Colour { ends, .. } in Colour::ALL {
        assert_reads(&jpeg(&recoloured(&card, ends), 60), ends);
    }
}

#[test]
fn rescaled_turned_and_framed_cards_read() {
    let card = recoloured(&code_part(), Colour::ALL[7].ends);
    for side in [165, 205, 300, 820] {
        assert_reads(&jpeg(&imageops::resize(&card, side, side, imageops::FilterType::Triangle), 80), side);
    }
    assert_reads(&png(&imageops::rotate90(&card)), "turned");
    let mut page = RgbImage::from_pixel(1400, 1000, Rgb([255; 3]));
    imageops::replace(&mut page, &card, 500, 200);
    assert_reads(&png(&page), "on a white page");
}

#[test]
fn what_purser_writes_reads_back_here_and_in_nimiqs_crate() {
    let picture = LoginFile::new(&account(), "Grüße 123", Some(&"ü".repeat(40))).unwrap();
    let picture = picture.to_png(&card(Colour::ALL[2], &"ü".repeat(40))).unwrap();
    let file = LoginFile::from_image(&picture).unwrap();
    assert_eq!(file.label, Some("ü".repeat(31)));
    let entropy = nimiq_mnemonic::Entropy::from_encrypted(
        &STANDARD.decode(file.to_text()).unwrap(),
        "Grüße 123".as_bytes(),
    );
    assert_eq!(entropy.unwrap().to_mnemonic(nimiq_mnemonic::WORDLIST_EN).to_string(), *account().words());
    let legacy_file = LoginFile::new(&legacy(), "pw", None).unwrap();
    assert_eq!(legacy_file.open("pw").unwrap().first_address(), address("/legacyAccount/address"));
}

#[test]
fn a_card_shows_its_name_or_else_its_colours() {
    let file = LoginFile::from_text(&text("/account/loginFile/qr")).unwrap();
    let drawn = |name| file.to_png(&card(Colour::ALL[7], name)).unwrap();
    let unnamed = drawn("");
    assert!(drawn("Grüße") != unnamed);
    assert!(drawn("給与") == unnamed);
    assert!(drawn("Pink Account") == unnamed);
}

#[test]
fn short_old_greedy_and_foreign_files_are_refused() {
    let good = STANDARD.decode(text("/account/loginFile/qr")).unwrap();
    let mut wrong: Vec<_> = (0..56).map(|length| good[..length].to_vec()).collect();
    wrong.extend([[1, 8], [2, 8], [4, 8], [3, 13], [3, 32]].map(|head| [&head, &good[2..]].concat()));
    for bytes in wrong {
        assert_eq!(code(LoginFile::from_text(&STANDARD.encode(bytes))), "bad_login_file");
    }
    let mut rng = fastrand::Rng::with_seed(6);
    let noise = RgbImage::from_fn(60, 40, |_, _| Rgb([rng.u8(..); 3]));
    for picture in [&[][..], b"hello", &PICTURE[..2000], &png(&noise), &png(&RgbImage::new(1, 1))] {
        assert_eq!(code(Secret::from_login_file(picture, "x")), "bad_login_file");
    }
}
