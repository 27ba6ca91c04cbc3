//! The words of headings, units and totals, in the main European languages and in other tools' files.
//!
//! Lists are in lower case and without accents, as [`split`] leaves a text.

use std::{collections::HashMap, sync::LazyLock};

use crate::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Address,
    Sender,
    /// Says "amount" and nothing else.
    Amount,
    /// Often heads an amount, but also other things.
    Money,
    /// A sum of money that is not the one to pay.
    OtherMoney,
    /// A number that is not money.
    OtherNumber,
    /// Makes a sum of money a rate, perhaps.
    Per,
    Date,
    Message,
    Name,
    Note,
    Private,
    Contact,
    Currency,
    Status,
    Total,
    /// Makes a row under the list a statistic.
    Statistic,
    /// Another currency, or a multiple.
    Foreign,
}

const VOCABULARY: &[(Meaning, &str)] = &[
    (
        Meaning::Address,
        "address addresses addr wallet wallets recipient recipients receiver payee beneficiary destination \
         account adresse adressen empfanger empfaenger konto zieladresse walletadresse empfangeradresse \
         zahlungsempfanger begunstigter destinataire beneficiaire portefeuille compte direccion destinatario \
         beneficiario billetera cartera monedero cuenta indirizzo portafoglio endereco carteira adres \
         ontvanger begunstigde odbiorca portfel adresa prijemce adress mottagare modtager mottaker osoite \
         saaja cim cimzett alici cuzdan адрес адреса получатель кошелек отримувач διευθυνση 地址 アドレス 주소",
    ),
    (
        Meaning::Sender,
        "from sender source payer refund absender von expediteur emetteur remitente origen mittente remetente \
         afzender nadawca отправитель",
    ),
    (
        Meaning::Amount,
        "amount amounts amt betrag betraege betrage montant importe monto cantidad importo ammontare montante \
         quantia bedrag kwota castka ciastka belopp belob belop summa osszeg suma tutar miktar iznos сумма \
         сума ποσο 金额 金額 금액",
    ),
    (
        Meaning::Money,
        "value payout payment pay salary wage wages reward rewards prize bonus net gross due owed tokens coins \
         quantity qty sum total airdrop allocation commission wert summe gesamt zahlung auszahlung lohn gehalt \
         pramie netto brutto menge valeur somme paiement salaire brut prime valor pago salario sueldo neto \
         bruto valore pagamento stipendio totale somma lordo quantita quantidade liquido waarde salaris totaal \
         wartosc wyplata maara выплата",
    ),
    (
        Meaning::OtherMoney,
        "fee fees balance stake staked price rate cost tax vat budget limit previous old gebuhr gebuhren saldo \
         guthaben kontostand kurs preis steuer frais solde prix taux comision precio tasa tarifa prezzo taxa \
         preco prijs koers oplata cena",
    ),
    (
        Meaning::OtherNumber,
        "id no nr num number index idx row line pos position rank count hours days points score share shares \
         percent percentage pct weight phone zip code year month week age block height invoice order nummer \
         lfd zeile anzahl stunden anteil prozent jahr monat rechnung personalnummer rechnungsnummer numero \
         ligne heures annee mois facture horas ano mes factura ore anno uren jaar lp",
    ),
    (Meaning::Per, "per pro par por hourly daily"),
    (Meaning::Date, "date time timestamp datum zeit fecha data дата"),
    (
        Meaning::Message,
        "message messages msg memo reference purpose subject zahlungsgrund objet motivo nachricht mitteilung verwendungszweck zweck betreff \
         referenz buchungstext communication motif mensaje concepto referencia messaggio causale riferimento \
         mensagem bericht mededeling omschrijving wiadomosc tytul zprava meddelande besked melding viesti \
         uzenet kozlemeny mesaj сообщение назначение повідомлення μηνυμα 留言 メッセージ 메시지",
    ),
    (
        Meaning::Name,
        "label name names employee member contributor person user username nickname team who vendor supplier \
         bezeichnung mitarbeiter vorname nachname nom prenom libelle etiquette nombre etiqueta empleado nome \
         etichetta rotulo naam nazwa nazwisko imie etykieta jmeno nazev namn navn nimi nev nume isim имя фио \
         название метка ονομα 姓名 名前 이름",
    ),
    (
        Meaning::Note,
        "note notes comment comments description remark remarks details notiz kommentar bemerkung beschreibung \
         anmerkung remarque commentaire nota notas comentario descripcion descrizione commento descricao \
         observacao opmerking notitie opis uwagi poznamka комментарий примечание",
    ),
    (Meaning::Private, "private internal intern interne privat prive privado interno interna privato"),
    (Meaning::Contact, "email mail postal street ip"),
    (
        Meaning::Currency,
        "currency ccy unit asset coin token symbol ticker wahrung waehrung einheit devise monnaie moneda divisa \
         valuta moeda waluta mena валюта",
    ),
    (
        Meaning::Status,
        "status state paid done skip include approved active bezahlt erledigt statut paye estado pagado stato \
         pagato betaald статус",
    ),
    (
        Meaning::Total,
        "total totals subtotal subtotals sum summe gesamt gesamtsumme gesamtbetrag zwischensumme insgesamt \
         ergebnis gesamtergebnis teilergebnis somme totaux suma totales totale subtotale somma soma totais \
         totaal subtotaal eindtotaal som razem lacznie celkem spolu soucet summa totalt ialt yhteensa osszesen \
         toplam ukupno итого всего сумма разом συνολο 合计 总计 合計 합계",
    ),
    (
        Meaning::Statistic,
        "count rows records recipients entries payments average mean median min max minimum maximum anzahl \
         mittelwert durchschnitt moyenne promedio",
    ),
    (
        Meaning::Foreign,
        "usd eur gbp chf jpy cny rmb inr brl cad aud nzd mxn sek nok dkk pln czk huf uah krw zar ngn sgd hkd \
         dollar dollars euro euros pound pounds franc francs franken yen peso pesos cent cents fiat btc mbtc \
         bitcoin sat sats satoshi satoshis eth ether wei gwei usdt usdc dai knim mnim thousand thousands \
         million millions tsd mio tausend руб рублеи евро",
    ),
];

/// Currency codes that are also words or names, and so count in upper case only.
const CODES: &str = "AED ARS BDT BGN CLP COP CRC EGP GHS GMD GTQ IDR ILS ISK KES KZT LKR MAD MYR PEN PHP PKR \
                     RON RSD RUB SAR THB TRY TWD VND XAF XOF ADA BNB DOGE LTC MATIC POL SOL TRX XMR XRP";

static MEANINGS: LazyLock<HashMap<&str, Meanings>> = LazyLock::new(|| {
    let mut map = HashMap::<_, Meanings>::new();
    for &(meaning, words) in VOCABULARY {
        for word in words.split_whitespace() {
            map.entry(word).or_default().0 |= 1 << meaning as u32;
        }
    }
    map
});

/// What the words of a text mean, taken together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Meanings(u32);

impl Meanings {
    pub fn of(text: &str) -> Meanings {
        let words = split(text);
        let mut bits = words.iter().fold(0, |bits, word| bits | of_word(word).0);
        if matches!(words.as_slice(), [word] if ["to", "an"].contains(&word.as_str())) {
            bits |= 1 << Meaning::Address as u32;
        }
        if matches!(text, "#" | "№" | "N°" | "Nº") {
            bits |= 1 << Meaning::OtherNumber as u32;
        }
        let mut written = text.split(|c: char| !c.is_alphabetic()).take(LONGEST);
        let is_scaled =
            text.split(|c: char| !c.is_ascii_digit()).any(|digits| ["000", "1000"].contains(&digits))
                || words.len() > 1 && words.iter().any(|word| word == "k");
        if is_scaled
            || text.contains(is_foreign_sign)
            || written.any(|word| is_code(word) || ["zł", "Kč"].contains(&word))
        {
            bits |= 1 << Meaning::Foreign as u32;
        }
        Meanings(bits)
    }

    pub fn has(self, meaning: Meaning) -> bool {
        self.0 & (1 << meaning as u32) != 0
    }

    pub fn any(self, meanings: &[Meaning]) -> bool {
        meanings.iter().any(|&meaning| self.has(meaning))
    }

    pub fn is_unknown(self) -> bool {
        self.0 == 0
    }
}

fn of_word(word: &str) -> Meanings {
    // German and Dutch join their words: Auszahlungsbetrag, nettobedrag.
    let ending =
        || ["betrag", "bedrag", "adresse", "datum", "nummer"].into_iter().find(|end| word.ends_with(end));
    MEANINGS.get(word).or_else(|| MEANINGS.get(ending()?)).copied().unwrap_or_default()
}

/// No heading or title is longer than this many characters.
const LONGEST: usize = 200;

/// The words of a text, also of `snake_case` and `camelCase`, in lower case and without accents.
pub fn split(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut lower_run = 0;
    for c in text.chars().take(LONGEST).filter(|c| !matches!(c, '\u{300}'..='\u{36f}' | '\u{ad}')) {
        // One small letter before capitals is a prefix, as in kNIM.
        if !c.is_alphabetic() || c.is_uppercase() && lower_run > 1 {
            spaced.push(' ');
        }
        lower_run = if c.is_lowercase() { lower_run + 1 } else { 0 };
        spaced.extend(c.to_lowercase().filter(|c| c.is_alphabetic()).map(unaccented));
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

fn unaccented(c: char) -> char {
    const ACCENTED: &str = "àáâãäåąăçćčďèéêëęěìíîïıłñńňòóôõöøőřśšşșťțùúûüůűýźżžёйάέήίόύώ";
    const PLAIN: &str = "aaaaaaaacccdeeeeeeiiiiilnnnooooooorssssttuuuuuuyzzzеиαεηιουω";
    if c.is_ascii() {
        return c;
    }
    ACCENTED.chars().zip(PLAIN.chars()).find(|&(accented, _)| accented == c).map_or(c, |(_, plain)| plain)
}

/// The unit that a word is.
pub fn unit(word: &str) -> Option<Unit> {
    let is = |names: &[&str]| names.iter().any(|name| word.eq_ignore_ascii_case(name));
    if is(&["nim", "nims", "nimiq"]) { Some(Unit::Nim) } else { is(&["luna", "lunas"]).then_some(Unit::Luna) }
}

/// The unit that a heading names. Luna wins, as in "NIM (luna)".
pub fn unit_in(text: &str) -> Option<Unit> {
    split(text).iter().filter_map(|word| unit(word)).max_by_key(|&unit| unit == Unit::Luna)
}

/// Whether a short text is the sign or the name of something other than NIM.
pub fn is_foreign_unit(text: &str) -> bool {
    const SHORT: [&str; 9] = ["zł", "Kč", "kr", "kr.", "Fr", "Fr.", "Ft", "lei", "Rs"];
    text.len() <= 12
        && (text.contains(is_foreign_sign)
            || SHORT.contains(&text)
            || is_code(text)
            || of_word(&text.to_lowercase()).has(Meaning::Foreign))
}

pub fn is_foreign_sign(c: char) -> bool {
    matches!(c, '$' | '%' | '¢'..='¥' | '\u{20a0}'..='\u{20cf}' | '฿' | '元' | '円' | '￥')
}

fn is_code(word: &str) -> bool {
    (3..=5).contains(&word.len())
        && word.bytes().all(|byte| byte.is_ascii_uppercase())
        && CODES.split_whitespace().any(|code| code == word)
}

/// Whether a cell is what a spreadsheet shows for a failed formula, in any language: `#N/A`, `#WERT!`.
pub fn is_error_value(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else {
        return text.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok());
    };
    let shouted = name.len() <= 16 && !name.contains(|c: char| c.is_lowercase() || c == ' ');
    ["N/A", "NV", "N/D", "N/B", "Н/Д"].contains(&name) || shouted && name.ends_with(['!', '?'])
}
