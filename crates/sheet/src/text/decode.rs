//! Bytes to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, ISO_8859_4, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Foreign, not_a_list};
use crate::{Problem, ProblemCode, problem::cite};

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: &'static str,
    /// Nothing in the file proves the encoding. Addresses and digits are the same in all candidates.
    pub guessed: bool,
}

pub fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Decoded<'a>, Problem> {
    refuse_known_binaries(bytes)?;
    if let Some(text) = utf32(bytes) {
        return Ok(Decoded { text: text.into(), encoding: "UTF-32", guessed: false });
    }
    let names_dos = |label: &str| ["cp850", "ibm850"].contains(&label.to_lowercase().as_str());
    if label.map_or_else(|| is_dos(bytes), names_dos) {
        return Ok(Decoded { text: dos(bytes).into(), encoding: "cp850", guessed: label.is_none() });
    }
    let chosen = label.map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            let message = format!("{} is not an encoding. Try utf-8, utf-16 or windows-1252.", cite(label));
            Problem::error(ProblemCode::Encoding, message).citing("unknown", label)
        })
    });
    let (marked, bytes) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (None, bytes),
    };
    let chosen = chosen.transpose()?;
    let known = marked.or(chosen).or_else(|| unmarked_utf16(bytes));
    let (text, encoding, guessed) = match (known, std::str::from_utf8(bytes)) {
        (Some(encoding), _) if encoding != UTF_8 => {
            (encoding.decode_without_bom_handling(bytes).0, encoding, false)
        }
        (_, Ok(text)) => (text.into(), UTF_8, false),
        _ if known.is_some() || is_mostly_utf8(bytes) => (mend_utf8(bytes).into(), UTF_8, true),
        _ => {
            let encoding = guess_code_page(bytes);
            (encoding.decode_without_bom_handling(bytes).0, encoding, true)
        }
    };
    let start = || text.trim_end_matches('\0').chars().take(4096);
    let controls = start().filter(|&c| c < ' ' && !matches!(c, '\t'..='\r' | '\x1a' | '\x1b')).count();
    if controls > 2 && controls * 10 > start().count() {
        return Err(not_a_list(Foreign::Binary));
    }
    Ok(Decoded { text, encoding: encoding.name(), guessed })
}

fn refuse_known_binaries(bytes: &[u8]) -> Result<(), Problem> {
    const SIGNATURES: [(&[u8], Foreign); 5] = [
        (b"\x89PNG", Foreign::Picture),
        (b"\xff\xd8\xff", Foreign::Picture),
        (b"GIF8", Foreign::Picture),
        (b"%PDF-", Foreign::Pdf),
        (b"\x1f\x8b", Foreign::Compressed),
    ];
    match SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        Some(&(_, what)) => Err(not_a_list(what)),
        None => Ok(()),
    }
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let (units, _) = bytes.as_chunks::<4>();
    let read = match units.first()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    Some(units[1..].iter().map(|&unit| char::from_u32(read(unit)).unwrap_or('\u{fffd}')).collect())
}

/// A list is mostly ASCII, so in UTF-16 every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let mostly =
        |zero: usize| pairs.iter().filter(|p| p[zero] == 0 && p[1 - zero] != 0).count() * 2 > pairs.len();
    if mostly(1) { Some(UTF_16LE) } else { mostly(0).then_some(UTF_16BE) }
}

/// A UTF-8 file that an older program added to. Code pages seldom form valid sequences by chance,
/// and where they do (the Asian ones), their stray bytes stand beside other high bytes.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut stray, mut after_stray) = (0, 0, false);
    for chunk in bytes.utf8_chunks() {
        let text = chunk.valid();
        valid += text.chars().filter(|c| !c.is_ascii()).count();
        let crowded =
            !chunk.invalid().is_empty() && text.chars().next_back().map_or(after_stray, |c| !c.is_ascii());
        stray += chunk.invalid().len() * if crowded { 4 } else { 1 };
        after_stray = true;
    }
    valid >= stray
}

fn mend_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}

/// Excel's "CSV (MS-DOS)" is in code page 850, which the Encoding Standard leaves out. Its ü, é, ä and
/// ö would be quotation marks in the middle of a word on Windows.
fn is_dos(bytes: &[u8]) -> bool {
    let is_letter = |w: &[u8]| {
        w[0].is_ascii_alphabetic() && matches!(w[1], 0x81 | 0x82 | 0x84 | 0x94) && w[2].is_ascii_lowercase()
    };
    !bytes.is_ascii()
        && bytes.iter().all(|byte| matches!(byte, 1..=0x82 | 0x84..=0xa5 | 0xe1))
        && bytes.windows(3).any(is_letter)
}

fn dos(bytes: &[u8]) -> String {
    let high: Vec<char> = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
        └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}"
        .chars()
        .collect();
    bytes
        .iter()
        .map(|&byte| byte.checked_sub(0x80).map_or(char::from(byte), |at| high[usize::from(at)]))
        .collect()
}

fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    const SAMPLE: usize = 1 << 16;
    let fields = bytes.split(|byte| b"\n\r\t,;".contains(byte)).filter(|field| !field.is_ascii());
    let sample: Vec<u8> = fields.flat_map(|field| field.iter().chain(b" ")).copied().take(SAMPLE).collect();
    let high = || sample.iter().filter(|byte| !byte.is_ascii());
    // No-break spaces, currency signs, quotes and dashes are no language, and would mislead the detector.
    if high().all(|byte| matches!(byte, 0x80 | 0x91..=0x94 | 0x96 | 0xa0 | 0xa3 | 0xad)) {
        return WINDOWS_1252;
    }
    // Excel for Mac wrote Mac Roman, which the detector does not know. Its ä, é and ü would be
    // capitals in the middle of a word on Windows.
    let mac_letter =
        |w: &[u8]| w[0].is_ascii_lowercase() && matches!(w[1], 0x8a | 0x8e | 0x9f) && w[2] < 0x80;
    if high().all(|byte| matches!(byte, 0x80..=0x9f | 0xa7 | 0xca)) && sample.windows(3).any(mac_letter) {
        return MACINTOSH;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < SAMPLE);
    // No spreadsheet writes ISO 8859-4, and a few words of Italian are easily taken for it.
    Some(detector.guess(None, Utf8Detection::Deny))
        .filter(|&guess| guess != ISO_8859_4)
        .unwrap_or(WINDOWS_1252)
}
