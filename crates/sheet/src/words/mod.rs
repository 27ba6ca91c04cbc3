//! What the words of headings, titles and marks mean.

mod currencies;
mod meaning;
mod units;
mod vocabulary;

use std::{collections::HashMap, ops::BitOr, sync::LazyLock};

pub use currencies::{Mentions, currency_in, is_name_of};
pub use meaning::Meaning;
use units::is_code;
pub use units::{
    is_foreign_sign, is_foreign_unit, is_short_sign, is_ticker, is_token, is_unit_name, unit, unit_in,
};
use vocabulary::{INFIXES, STEMS, VOCABULARY};

static MEANINGS: LazyLock<HashMap<&str, Meanings>> = LazyLock::new(|| {
    let mut map = HashMap::<_, Meanings>::new();
    for &(meanings, english, others) in VOCABULARY {
        // Short words such as "a" and "de" are shared by too many languages to tell one.
        let tells = |word: &str| word.len() > 2 && !meanings.contains(&Meaning::Plain);
        for (language, words) in [(Meaning::English, english), (Meaning::Continental, others)] {
            for word in words.split_whitespace() {
                let known = map.entry(word).or_default();
                let all = meanings.iter().copied().chain(tells(word).then_some(language));
                *known = all.fold(*known, Meanings::with);
            }
        }
    }
    map.values_mut().filter(|known| known.has(Meaning::English)).for_each(|known| {
        *known = known.without(Meaning::Continental);
    });
    map
});

/// What the words of a text mean, taken together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Meanings(u64);

impl Meanings {
    pub fn of(text: &str) -> Meanings {
        let words = split(text);
        let mut all = words.iter().fold(Meanings::default(), |all, word| all | of_word(word));
        if matches!(words.as_slice(), [word] if ["to", "an"].contains(&word.as_str())) {
            all = all.with(Meaning::Address);
        }
        if text == "N°" || text == "Nº" || text.ends_with(['#', '№']) {
            all = all.with(Meaning::OtherNumber);
        }
        let mut written = text.split(|c: char| !c.is_alphabetic()).take(LONGEST);
        if text.split(|c: char| !c.is_ascii_digit()).any(|digits| ["000", "1000"].contains(&digits))
            || words.len() > 1 && words.iter().any(|word| word == "k")
        {
            all = all.with(Meaning::Foreign).with(Meaning::Multiple);
        }
        if text.contains(is_foreign_sign)
            || written.any(|word| is_code(word) || ["zł", "Kč", "TL", "Rp", "KSh"].contains(&word))
        {
            all = all.with(Meaning::Foreign);
        }
        all
    }

    /// Of the words alone, without signs and figures. It is quick enough for every cell of a list.
    pub fn of_words(text: &str) -> Meanings {
        let mut all = Meanings::default();
        each_word(text, |word| all = all | MEANINGS.get(word).copied().unwrap_or_default());
        all
    }

    pub fn has(self, meaning: Meaning) -> bool {
        self.0 & (1 << meaning as u32) != 0
    }

    pub fn any(self, meanings: &[Meaning]) -> bool {
        meanings.iter().any(|&meaning| self.has(meaning))
    }

    pub fn with(self, meaning: Meaning) -> Meanings {
        Meanings(self.0 | 1 << meaning as u32)
    }

    pub fn without(self, meaning: Meaning) -> Meanings {
        Meanings(self.0 & !(1 << meaning as u32))
    }

    /// Whether nothing in it is a known heading.
    pub fn is_unknown(self) -> bool {
        self.0.trailing_zeros() > Meaning::Foreign as u32
    }

    /// Whether it has no known word at all.
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl BitOr for Meanings {
    type Output = Meanings;

    fn bitor(self, other: Meanings) -> Meanings {
        Meanings(self.0 | other.0)
    }
}

/// Of one of the words that [`split`] gives.
pub fn of_word(word: &str) -> Meanings {
    // German and Dutch join their words: Auszahlungsbetrag, nettobedrag.
    const ENDINGS: [&str; 12] = [
        "betrag", "bedrag", "belopp", "adresse", "datum", "nummer", "kurs", "koers", "status", "金额",
        "金額", "금액",
    ];
    const PAYABLE: [&str; 6] = ["geld", "lohn", "gehalt", "zahlung", "pramie", "vergoeding"];
    let joined = || {
        let (start, end) = ENDINGS.into_iter().find_map(|end| Some((word.strip_suffix(end)?, end)))?;
        let start = MEANINGS.get(start).copied().unwrap_or_default();
        let kept = [Meaning::Partial, Meaning::Foreign].into_iter().filter(|&meaning| start.has(meaning));
        Some(kept.fold(*MEANINGS.get(end)?, Meanings::with))
    };
    let by_part = || {
        let is_foreign =
            STEMS.iter().any(|stem| word.starts_with(stem)) || INFIXES.iter().any(|name| word.contains(name));
        let payable = PAYABLE.iter().any(|end| word.ends_with(end)).then_some(Meaning::Payable);
        is_foreign.then_some(Meaning::Foreign).or(payable).map(|meaning| Meanings::default().with(meaning))
    };
    MEANINGS.get(word).copied().or_else(joined).or_else(by_part).unwrap_or_default()
}

/// Whether a text has words, and each has one of these meanings or is a unit or a filler.
pub fn says_only(text: &str, meanings: &[Meaning]) -> bool {
    let fits = |word: &String| of_word(word).any(meanings);
    let is_filler = |word: &String| of_word(word).has(Meaning::Plain) || unit(word).is_some();
    let words = split(text);
    words.iter().any(fits) && words.iter().all(|word| fits(word) || is_filler(word))
}

/// Whether one of the words that [`split`] gives is in no list, and so may be anything. A participle such as
/// "awarded" is at least no unit, and nothing that is counted.
pub fn is_strange(word: &str) -> bool {
    of_word(word).is_empty() && unit(word).is_none() && !(word.len() > 4 && word.ends_with("ed"))
}

/// No heading or title is longer than this many characters.
const LONGEST: usize = 200;

/// The words of a text, also of `snake_case`, `camelCase` and `amountinluna`, in lower case and without accents.
pub fn split(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    each_word(text, |word| match unit_joined_to_amount(word) {
        Some(parts) => words.extend(parts.into_iter().filter(|part| !part.is_empty()).map(str::to_owned)),
        None => words.push(word.to_owned()),
    });
    words
}

fn each_word(text: &str, mut visit: impl FnMut(&str)) {
    let chars = text.chars().take(LONGEST).filter(|c| !matches!(c, '\u{300}'..='\u{36f}' | '\u{ad}'));
    let (mut word, mut was_lower) = (String::with_capacity(32), false);
    for c in chars.chain([' ']) {
        // One small letter before capitals is a prefix, as in kNIM.
        let ends = !c.is_alphabetic() || c.is_uppercase() && was_lower && word.chars().nth(1).is_some();
        if ends && !word.is_empty() {
            visit(&word);
            word.clear();
        }
        was_lower = c.is_lowercase();
        if c.is_ascii_alphabetic() {
            word.push(c.to_ascii_lowercase());
        } else if !c.is_ascii() {
            word.extend(c.to_lowercase().filter(|c| c.is_alphabetic()).map(unaccented));
        }
    }
}

fn unit_joined_to_amount(word: &str) -> Option<[&str; 3]> {
    if !(6..=32).contains(&word.len()) || MEANINGS.contains_key(word) {
        return None;
    }
    let is_amount = |part: &str| of_word(part).any(&[Meaning::Amount, Meaning::Money]);
    let is_unit = |part: &str| unit(part).is_some() || of_word(part).has(Meaning::Foreign);
    (3..word.len() - 2).find_map(|at| {
        let (left, right) = word.split_at_checked(at)?;
        if is_unit(left) && is_amount(right) || is_amount(left) && is_unit(right) {
            return Some([left, "", right]);
        }
        let right = right.strip_prefix("in")?;
        (is_amount(left) && is_unit(right)).then_some([left, "in", right])
    })
}

fn unaccented(c: char) -> char {
    const ACCENTED: &str = "àáâãäåąăçćčďèéêëęěìíîïıłñńňòóôõöøőřśšşșťțùúûüůűýźżžёйάέήίόύώ";
    const PLAIN: &str = "aaaaaaaacccdeeeeeeiiiiilnnnooooooorssssttuuuuuuyzzzеиαεηιουω";
    if c.is_ascii() {
        return c;
    }
    ACCENTED.chars().zip(PLAIN.chars()).find(|&(accented, _)| accented == c).map_or(c, |(_, plain)| plain)
}

/// Whether a cell is what a spreadsheet shows for a failed formula, in any language: `#N/A`, `#WERT!`.
pub fn is_error_value(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else {
        return text.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok());
    };
    let shouted = name.len() <= 16 && !name.contains(|c: char| c.is_lowercase() || c == ' ');
    ["N/A", "NV", "N/D", "N/B", "Н/Д"].contains(&name) || shouted && name.ends_with(['!', '?'])
}
