use encoding_rs::{GBK, MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use purser_sheet::{Options, ProblemCode, read};

use crate::support::{errors, expand, payments, warnings};

fn list(message: &str) -> String {
    expand(&format!("address;amount;message\r\n@A;1,5;{message}\r\n"))
}

#[test]
fn unicode_is_found_with_or_without_a_mark() {
    for text in [list("給料 ✅"), format!("\u{feff}{}", list("給料 ✅"))] {
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let wide = "\u{feff}".chars().chain(text.chars()).flat_map(|c| u32::from(c).to_le_bytes()).collect();
        for bytes in [little, big, wide, text.into_bytes()] {
            let sheet = crate::wording::worded(read(&bytes, &Options::default()));
            assert_eq!((payments(&sheet).as_str(), warnings(&sheet)), ("A 1.5 \"給料 ✅\"", vec![]));
        }
    }
}

#[test]
fn a_code_page_is_detected_and_its_text_shown_for_checking() {
    for (encoding, message) in [
        (WINDOWS_1252, "Löhne März"),
        (WINDOWS_1252, "Café – 5 €"),
        (WINDOWS_1252, "così"),
        (WINDOWS_1250, "Wynagrodzenie za październik, dziękuję"),
        (WINDOWS_1251, "Зарплата за декабрь"),
        (SHIFT_JIS, "十二月の給料です"),
        (GBK, "十二月的工资"),
        (MACINTOSH, "Gehälter für März"),
    ] {
        let sheet = crate::wording::worded(read(&encoding.encode(&list(message)).0, &Options::default()));
        assert_eq!(payments(&sheet), format!("A 1.5 \"{message}\""));
        assert_eq!(warnings(&sheet), [(0, ProblemCode::Encoding)]);
    }
}

#[test]
fn no_break_spaces_in_a_code_page_stay_spaces() {
    let text = expand("@A;1 250,5").replace(' ', "\u{a0}");
    let sheet = crate::wording::worded(read(&WINDOWS_1252.encode(&text).0, &Options::default()));
    assert_eq!((payments(&sheet).as_str(), warnings(&sheet)), ("A 1250.5", vec![]));
}

#[test]
fn one_stray_byte_does_not_garble_the_rest() {
    let bytes = [list("Löhne").as_bytes(), expand("@B;2;Caf").as_bytes(), b"\xe9"].concat();
    assert_eq!(payments(&read(&bytes, &Options::default())), "A 1.5 \"Löhne\"; B 2 \"Café\"");
}

#[test]
fn the_encoding_can_be_chosen() {
    let text = list("č");
    let bytes = WINDOWS_1250.encode(&text).0;
    let with = |label: &str| read(&bytes, &Options { encoding: Some(label.into()), ..Options::default() });
    assert_eq!((payments(&with("cp1250")).as_str(), warnings(&with("cp1250"))), ("A 1.5 \"č\"", vec![]));
    assert_eq!(errors(&with("klingon")), [(0, ProblemCode::Encoding)]);
}

#[test]
fn the_dos_code_page_is_known_too() {
    let bytes = [expand("@A;1;").as_bytes(), b"L\x94hne, Gr\x81\xe1e"].concat();
    assert_eq!(payments(&read(&bytes, &Options::default())), "A 1 \"Löhne, Grüße\"");
}
