//! Recovery words and Backup Codes.

use nimiq_mnemonic::{Entropy, Mnemonic, MnemonicType, WORDLIST_EN};
use purser_vault::{Secret, SecretKind, Strength, VaultError};

use crate::support::*;

fn list() -> Vec<String> {
    text("/account/words").split(' ').map(str::to_owned).collect()
}

#[test]
fn words_are_read_as_people_keep_them() {
    let words = list();
    let each = |form: &dyn Fn(usize, &str) -> String| -> String {
        words.iter().enumerate().map(|(at, word)| form(at + 1, word)).collect()
    };
    let forms = [
        each(&|n, word| format!("{n}. {word}\r\n")),
        each(&|n, word| format!("{n:02}){}\t", word.to_uppercase())),
        each(&|n, word| format!("{n}{word} ")),
        each(&|n, word| format!("{word} ({n}), ")),
        each(&|_, word| format!("{word:.4}\u{a0}")),
        each(&|_, word| format!("\u{feff}\"{word:.5}\";")),
        each(&|_, word| format!("- {}\u{ad}{}\n", &word[..2], &word[2..])),
        (0..12).map(|at| format!("{} {}   {} {}\n", at + 1, words[at], at + 13, words[at + 12])).collect(),
    ];
    for form in forms {
        assert_eq!(*Secret::from_words(&form, None).unwrap().words(), words.join(" "), "{form}");
    }
}

#[test]
fn a_wrong_word_is_named_but_kept_out_of_messages() {
    for (typed, meant) in
        [("tomatoe", "tomato"), ("tmoato", "tomato"), ("omato", "tomato"), ("tömatu", "tomato")]
    {
        let error = Secret::from_words(&text("/account/words").replace("tomato", typed), None).unwrap_err();
        assert!(!format!("{error} {error:?}").contains("ato"));
        let VaultError::UnknownWord { position: 6, word } = error else { panic!("{typed}: {error}") };
        assert!(word.suggestions.contains(&meant), "{typed}");
    }
    let mut swapped = list();
    swapped.swap(0, 1);
    assert_eq!(code(Secret::from_words(&swapped.join(" "), None)), "word_checksum");
    assert!(matches!(Secret::from_words(&list()[..13].join(" "), None), Err(VaultError::WordCount(13))));
    assert_eq!(code(Secret::from_words(&format!("1 {}", list().join(" 1 ")), None)), "word_numbers");
    assert_eq!(
        code(Secret::from_words(&text("/account/words").replace("tomato", "tom"), None)),
        "unknown_word"
    );
    assert_eq!(format!("{:?}", account()), "Secret { kind: Bip39, .. }");
}

#[test]
fn legacy_and_ambiguous_words() {
    assert_eq!(
        (legacy().kind(), legacy().first_address()),
        (SecretKind::Legacy, address("/legacyAccount/address"))
    );
    assert_eq!(*legacy().words(), text("/legacyAccount/words"));
    assert_eq!(code(Secret::from_words(&legacy().words(), Some(SecretKind::Bip39))), "wrong_word_kind");

    let words = text("/ambiguousWords/words");
    let Err(VaultError::Ambiguous { bip39, legacy }) = Secret::from_words(&words, None) else { panic!() };
    assert_eq!((bip39, legacy), (address("/ambiguousWords/asBip39"), address("/ambiguousWords/asLegacy")));
    for (kind, expected) in [(SecretKind::Bip39, bip39), (SecretKind::Legacy, legacy)] {
        assert_eq!(Secret::from_words(&words, Some(kind)).unwrap().first_address(), expected);
    }
}

#[test]
fn words_agree_with_nimiqs_own_and_new_ones_are_never_ambiguous() {
    let mut rng = fastrand::Rng::with_seed(6);
    for _ in 0..100 {
        let words = Entropy::from([(); 32].map(|()| rng.u8(..))).to_mnemonic(WORDLIST_EN).to_string();
        assert_eq!(*Secret::from_words(&words, Some(SecretKind::Bip39)).unwrap().words(), words);
    }
    for _ in 0..1000 {
        assert_eq!(
            Secret::generate().words().parse::<Mnemonic>().unwrap().get_type(WORDLIST_EN),
            MnemonicType::BIP39
        );
    }
}

#[test]
fn backup_codes_in_either_order_and_any_layout() {
    for (name, secret) in [("account", account()), ("legacyAccount", legacy())] {
        let [a, b] = [0, 1].map(|at| text(&format!("/{name}/backupCodes/{at}")));
        let forms = [
            format!("{a}\n{b}\n"),
            format!("Code 2: {b}\r\nMy Nimiq backup code 1/2 is \"{a}\"."),
            format!("{} {}\n{}\n{}", &a[..20], &a[20..], &b[..7], &b[7..]),
        ];
        for form in forms {
            let read = Secret::from_backup_codes(&form).unwrap();
            assert_eq!((read.kind(), read.words()), (secret.kind(), secret.words()));
        }
        for at in 0..44 {
            let mut wrong = b.clone();
            wrong.replace_range(at..=at, if &b[at..=at] == "A" { "B" } else { "A" });
            assert_eq!(code(Secret::from_backup_codes(&format!("{a} {wrong}"))), "bad_backup_codes");
        }
        for wrong in [a.clone(), format!("{a} {a}"), "ü".repeat(44), String::new()] {
            assert_eq!(code(Secret::from_backup_codes(&wrong)), "bad_backup_codes");
        }
    }
}

#[test]
fn the_strength_meter_orders_passwords() {
    let strengths =
        ["üöäüöäü", "password123", "nimiqpurser", "trombone glacier vexing oak 71"].map(Strength::of);
    assert_eq!(strengths, [Strength::TooShort, Strength::Weak, Strength::Weak, Strength::Strong]);
}
