//! The recovery words, written and read as people keep them.

use std::borrow::Cow;

use bip39::{Language, Mnemonic};
use nimiq_utils::crc::Crc8Computer;
use purser_core::Address;
use zeroize::Zeroizing;

use crate::{
    MistypedWord, Secret, SecretKind, VaultError,
    cipher::{self, Key},
};

/// What Nimiq's wallets and Purser make. Nimiq Pay makes 12.
pub(crate) const USUAL: usize = 24;
pub(crate) const COUNTS: [usize; 5] = [12, 15, 18, 21, USUAL];
const BITS_PER_WORD: usize = 11;
/// No two words of the list share their first four letters.
const PREFIX: usize = 4;

/// The byte after the secret, which tells the two kinds apart 255 times in 256.
pub(crate) fn checksum(kind: SecretKind, bytes: &Key) -> u8 {
    match kind {
        SecretKind::Bip39 => cipher::sha256(&**bytes)[0],
        SecretKind::Legacy => Crc8Computer::default().update(&**bytes).result(),
    }
}

/// Whether the BIP39 words of these bytes cannot be taken for legacy words.
pub(crate) fn is_unambiguous(bytes: &Key) -> bool {
    checksum(SecretKind::Bip39, bytes) != checksum(SecretKind::Legacy, bytes)
}

/// BIP39 keeps one bit of the hash for each three words.
fn short_checksum(secret: &Secret) -> u8 {
    cipher::sha256(secret.entropy())[0] & !(0xff >> (secret.words / 3))
}

impl Secret {
    /// The words, with one space between them.
    pub fn words(&self) -> Zeroizing<String> {
        let last = if self.words == USUAL { checksum(self.kind, &self.bytes) } else { short_checksum(self) };
        let bit = |at: usize| usize::from(self.entropy().get(at / 8).unwrap_or(&last) >> (7 - at % 8) & 1);
        // Room for all of it at once, so that no part is left behind in a smaller buffer.
        let mut text = Zeroizing::new(String::with_capacity(USUAL * 9));
        for word in 0..self.words {
            let index = (0..BITS_PER_WORD).fold(0, |index, at| index << 1 | bit(word * BITS_PER_WORD + at));
            text.push_str(if word == 0 { "" } else { " " });
            text.push_str(Language::English.word_list()[index]);
        }
        text
    }

    /// Reads words in any case and layout, whole or cut to four letters or more. Words that are
    /// all numbered are taken in the order of their numbers, so columns may be copied across.
    ///
    /// `kind` settles words that are valid both ways, which are otherwise [`VaultError::Ambiguous`].
    pub fn from_words(text: &str, kind: Option<SecretKind>) -> Result<Secret, VaultError> {
        let text = plain(text);
        let mut packed = Zeroizing::new([0u8; 33]);
        let words = in_order(&text)?;
        let count = words.len();
        for (place, word) in words.into_iter().enumerate() {
            let index = find(word).ok_or_else(|| unknown(place, word))?;
            for bit in 0..BITS_PER_WORD {
                let at = place * BITS_PER_WORD + bit;
                packed[at / 8] |= u8::from(index >> (BITS_PER_WORD - 1 - bit) & 1 == 1) << (7 - at % 8);
            }
        }
        if count < USUAL {
            let end = count / 3 * 4;
            let bytes = Zeroizing::new(std::array::from_fn(|at| if at < end { packed[at] } else { 0 }));
            let secret = Secret::imported(SecretKind::Bip39, bytes).of_words(count);
            return match kind {
                _ if short_checksum(&secret) != packed[end] => Err(VaultError::FewWordsChecksum(count)),
                Some(SecretKind::Legacy) => Err(VaultError::WrongKind),
                _ => Ok(secret),
            };
        }
        let bytes = Zeroizing::new(std::array::from_fn(|at| packed[at]));
        let read =
            |kind| (checksum(kind, &bytes) == packed[32]).then(|| Secret::imported(kind, bytes.clone()));
        match (read(SecretKind::Bip39), read(SecretKind::Legacy), kind) {
            (None, None, _) => Err(VaultError::WordChecksum),
            (bip39, _, Some(SecretKind::Bip39)) => bip39.ok_or(VaultError::WrongKind),
            (_, legacy, Some(SecretKind::Legacy)) => legacy.ok_or(VaultError::WrongKind),
            (Some(only), None, None) | (None, Some(only), None) => Ok(only),
            (Some(bip39), Some(legacy), None) => {
                Err(VaultError::Ambiguous { bip39: bip39.first_address(), legacy: legacy.first_address() })
            }
        }
    }
}

/// Lower case, without the accents, ligatures and invisible marks that keyboards and PDFs add.
fn plain(text: &str) -> Zeroizing<String> {
    let text = decomposed(text);
    let mut plain = Zeroizing::new(String::with_capacity(text.len()));
    let visible = text.chars().filter(|&c| c.is_whitespace() || c == '\u{200b}' || !Address::is_filler(c));
    let unaccented = visible.filter(|c| !('\u{300}'..='\u{36f}').contains(c));
    plain.extend(unaccented.map(|c| c.to_ascii_lowercase()));
    plain
}

/// Unicode's normal form KD.
pub(crate) fn decomposed(text: &str) -> Zeroizing<String> {
    let mut text = Cow::Borrowed(text);
    Mnemonic::normalize_utf8_cow(&mut text);
    Zeroizing::new(text.into_owned())
}

/// Runs of letters and runs of digits.
fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| !c.is_alphanumeric());
        let digits = rest.chars().next()?.is_numeric();
        let end = rest.find(|c: char| !c.is_alphanumeric() || c.is_numeric() != digits).unwrap_or(rest.len());
        let token;
        (token, rest) = rest.split_at(end);
        Some(token)
    })
}

fn in_order(text: &str) -> Result<Vec<&str>, VaultError> {
    let (numbers, words): (Vec<_>, Vec<_>) =
        tokens(text).partition(|token| token.starts_with(char::is_numeric));
    if !COUNTS.contains(&words.len()) {
        return Err(VaultError::WordCount(words.len()));
    }
    if numbers.len() != words.len() {
        return Ok(words);
    }
    let mut ordered = vec![""; words.len()];
    for (number, word) in numbers.into_iter().zip(words) {
        let place = number.parse::<usize>().ok().and_then(|number| ordered.get_mut(number.checked_sub(1)?));
        *place.filter(|place| place.is_empty()).ok_or(VaultError::WordNumbers)? = word;
    }
    Ok(ordered)
}

fn find(word: &str) -> Option<usize> {
    let list = Language::English.word_list();
    let index = list.partition_point(|listed| *listed < word);
    let listed = list.get(index)?;
    (*listed == word || word.len() >= PREFIX && listed.starts_with(word)).then_some(index)
}

fn unknown(place: usize, word: &str) -> VaultError {
    let list = Language::English.word_list().iter().copied();
    let same_start = |listed: &str| word.get(..PREFIX).is_some_and(|start| listed.starts_with(start));
    let mut suggestions: Vec<_> =
        list.filter(|listed| same_start(listed) || one_slip(word.as_bytes(), listed.as_bytes())).collect();
    suggestions.sort_by_key(|listed| !same_start(listed));
    suggestions.truncate(4);
    let typed = Zeroizing::new(word.chars().take(20).collect());
    VaultError::UnknownWord { position: place + 1, word: MistypedWord { typed, suggestions } }
}

/// Whether one letter was changed, added, left out, or swapped with the next.
fn one_slip(a: &[u8], b: &[u8]) -> bool {
    let start = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[start..], &b[start..]);
    let end = a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count();
    match (&a[..a.len() - end], &b[..b.len() - end]) {
        ([] | [_], [] | [_]) => true,
        ([a, b], [c, d]) => a == d && b == c,
        _ => false,
    }
}
