//! Which currency a text names.

use purser_core::Currency;

use super::{Meaning, Meanings, is_foreign_sign, is_foreign_unit, of_word, split, unit};

/// The signs of currencies, and their names as [`split`] leaves them. They are model-written. Of those that
/// share one, the first is proposed. Every currency is also known by its code.
const NAMES: [(&str, &str); 24] = [
    ("EUR", "€ euro euros евро ευρω"),
    ("USD", "$ US$ dollar dollars dolar dolares dollari"),
    ("GBP", "£ pound pounds sterling pfund"),
    ("CHF", "Fr Fr. franc francs franken"),
    ("CAD", "$ C$ CA$ dollar dollars"),
    ("AUD", "$ A$ AU$ dollar dollars"),
    ("NZD", "$ NZ$ dollar dollars"),
    ("SGD", "$ S$ dollar dollars"),
    ("HKD", "$ HK$ dollar dollars"),
    ("MXN", "$ MX$ peso pesos"),
    ("ARS", "$ peso pesos"),
    ("COP", "$ peso pesos"),
    ("BRL", "R$ reais"),
    ("JPY", "¥ ￥ 円 yen"),
    ("CNY", "¥ ￥ 元 yuan rmb"),
    ("INR", "₹ Rs rupee rupees"),
    ("PLN", "zł zloty zlotych"),
    ("CZK", "Kč korun"),
    ("HUF", "Ft forint"),
    ("SEK", "kr kr. krona kronor"),
    ("NOK", "kr kr. krone kroner"),
    ("DKK", "kr kr. krone kroner"),
    ("NGN", "₦ naira"),
    ("CRC", "₡"),
];

/// Whether a word or a sign stands for `currency`.
pub fn is_name_of(currency: Currency, word: &str) -> bool {
    let names = NAMES.iter().find(|(code, _)| *code == currency.code()).map_or("", |(_, names)| names);
    word.eq_ignore_ascii_case(currency.code())
        || names.split_whitespace().any(|name| name.eq_ignore_ascii_case(word))
}

/// What a text says of units, where the list's is `currency`.
#[derive(Clone, Copy, Default)]
pub struct Mentions {
    pub own: bool,
    /// NIM, another currency, or a multiple.
    pub other: bool,
}

impl Mentions {
    pub fn of(currency: Currency, text: &str) -> Mentions {
        let mut found = Mentions { own: false, other: Meanings::of(text).has(Meaning::Multiple) };
        for token in tokens(text) {
            if is_name_of(currency, token) {
                found.own = true;
                continue;
            }
            found.other |= is_foreign_unit(token);
            for word in split(token).iter().filter(|_| !token.contains(is_foreign_sign)) {
                let is_own = is_name_of(currency, word);
                found.own |= is_own;
                found.other |= !is_own && (unit(word).is_some() || of_word(word).has(Meaning::Foreign));
            }
        }
        found
    }

    pub fn is_own(self) -> bool {
        self.own && !self.other
    }
}

/// The known currency that a text names, if it names no other.
pub fn currency_in(text: &str) -> Option<Currency> {
    let mut known = NAMES.iter().filter_map(|(code, _)| code.parse().ok());
    known.find(|&currency| Mentions::of(currency, text).is_own())
}

fn tokens(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic() && !is_foreign_sign(c)).filter(|token| !token.is_empty()).take(64)
}
