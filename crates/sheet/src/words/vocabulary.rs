//! The words of headings, units, marks and totals, in the main European languages and in other tools' files.
//!
//! The lists are model-written. They are in lower case and without accents, as [`super::split`] leaves a
//! text. A word that is missing here may cost a question or a warning, but must not change a payment.

use super::Meaning::{self, *};

/// Each meaning with its words in English, and in other languages.
pub const VOCABULARY: &[(&[Meaning], &str, &str)] = &[
    (
        &[Address],
        "address addresses addr wallet wallets recipient recipients receiver payee beneficiary destination \
         account 地址 アドレス 주소",
        "adresse adressen empfanger empfaenger konto zieladresse walletadresse empfangeradresse \
         zahlungsempfanger begunstigter destinataire beneficiaire portefeuille compte direccion destinatario \
         beneficiario billetera cartera monedero cuenta indirizzo portafoglio endereco carteira adres \
         ontvanger begunstigde odbiorca portfel adresa prijemce adress mottagare modtager mottaker osoite \
         saaja cim cimzett alici cuzdan адрес адреса получатель кошелек отримувач διευθυνση",
    ),
    (
        &[Sender],
        "from sender source payer paying",
        "absender von expediteur emetteur remitente origen mittente remetente afzender nadawca отправитель",
    ),
    (
        &[Party],
        "validator delegation pool referrer referred sponsor inviter invited contract approver",
        "validateur validador validatore werber parrain",
    ),
    (
        &[Amount],
        "amount amounts amt 金额 金額 금액",
        "betrag betraege betrage montant montants importe importes monto montos cantidad importo importi \
         ammontare montante quantia bedrag bedragen kwota kwoty castka ciastka belopp belob belop summa osszeg \
         suma tutar miktar iznos сумма суммы сума ποσο",
    ),
    (
        &[Money],
        "value payout payouts payment pay payable salary salaries wage wages reward rewards prize net due owed tokens \
         coins sum total subtotal airdrop allocation stipend grant tip tips gift donation bounty earnings earned \
         winnings dividend royalty royalties compensation remuneration reimbursement allowance honorarium \
         cashback rebate",
        "wert summe gesamt zahlung auszahlung auszuzahlen lohn gehalt pramie netto honorar vergutung belohnung \
         gewinn spende erstattung valeur somme paiement salaire recompense versement valor pago pagar salario \
         sueldo neto premio recompensa valore pagamento stipendio compenso totale somma liquido waarde salaris \
         uitbetaling beloning totaal wartosc wyplata wynagrodzenie nagroda maara palkka выплата зарплата",
    ),
    (
        &[Money, Partial],
        "gross bonus commission quantity qty",
        "brutto menge brut prime bruto lordo quantita quantidade quantite",
    ),
    (
        &[Partial],
        "base basic before requested claimed planned estimated each annual yearly lifetime cumulative ytd",
        "vor avant antes",
    ),
    (
        &[Payable],
        "refund refunds expenses expense payroll transfer send award awards much money funds funding income \
         profit proceeds distribution disbursement settlement pension rent credit 数量 수량",
        "uberweisung ausschuttung spesen miete entgelt virement remboursement paie transferencia nomina \
         reembolso bonifico rimborso przelew jumlah nominal halaga znesek vsota kogus 报酬 报酬额 報酬 给与 給与",
    ),
    (
        &[Counter],
        "round period batch epoch cycle sprint level priority place placement ticket issue table seat room badge \
         postcode tel telephone mobile version size hrs minutes weeks months years km miles fte",
        "runde platz tisch plz telefon tage wochen alter matricule jours semaines dias giorni dagen",
    ),
    (
        &[Measure],
        "unit units points pts credits shares hours raw atomic micro milli minor smallest currency decimals",
        "einheiten punkte stunden unites unidades puntos",
    ),
    (
        &[Current],
        "this current",
        "dieser diesen diese dieses aktuell aktueller ce cette este esta questo deze",
    ),
    (
        &[OtherMoney],
        "fee fees cost tax taxes vat",
        "gebuhr gebuhren steuer steuern mwst frais tva comision iva impuesto impuestos oplata",
    ),
    (&[OtherMoney, Partial], "deduction deductions discount", "abzug"),
    (
        &[OtherMoney, Rate],
        "price rate fx",
        "kurs preis prix taux cours precio tasa tarifa cambio prezzo taxa preco prijs koers cena курс",
    ),
    (
        &[OtherMoney, Holding],
        "balance stake staked held holding holdings budget limit previous old",
        "saldo guthaben kontostand solde",
    ),
    (
        &[OtherNumber],
        "id no nr num number index idx row line pos position rank count hours days points score share shares \
         percent percentage pct weight phone zip code year month week age block height invoice order",
        "nummer lfd zeile anzahl stunden anteil prozent jahr monat rechnung personalnummer rechnungsnummer numero \
         ligne heures annee mois facture horas ano mes factura ore anno uren jaar lp",
    ),
    (&[Per], "per pro par hourly daily", "por"),
    (
        &[After],
        "after less minus incl including excl excluding plus without",
        "ohne sans nach abzgl abzuglich inkl zzgl apres moins despues tras menos dopo apos",
    ),
    (&[Date], "date time timestamp data", "datum zeit zeitstempel horodateur fecha дата"),
    (
        &[Period],
        "january february march april may june july august september october november december jan feb mar apr \
         jun jul aug sep sept oct nov dec q quarter monthly weekly",
        "januar februar marz mai juni juli oktober dezember okt dez quartal janvier fevrier mars avril juin \
         juillet aout septembre octobre novembre decembre enero febrero marzo abril mayo junio julio agosto \
         septiembre octubre noviembre diciembre dic gennaio febbraio aprile maggio giugno luglio settembre \
         ottobre dicembre janeiro fevereiro marco maio junho julho setembro outubro novembro dezembro januari \
         februari maart mei augustus augusti maj desember styczen luty marzec kwiecien czerwiec lipiec sierpien \
         wrzesien pazdziernik listopad grudzien январь февраль март апрель маи июнь июль август сентябрь \
         октябрь ноябрь декабрь",
    ),
    (
        &[Message],
        "message messages msg memo reference purpose subject communication 留言 メッセージ 메시지",
        "zahlungsgrund objet motivo nachricht mitteilung verwendungszweck zweck betreff referenz buchungstext \
         motif mensaje concepto referencia messaggio causale riferimento mensagem bericht mededeling \
         omschrijving wiadomosc tytul zprava meddelande besked melding viesti uzenet kozlemeny mesaj сообщение \
         назначение повідомлення μηνυμα",
    ),
    (
        &[Name, OwnName],
        "label name names 姓名 名前 이름",
        "bezeichnung vorname nachname nom prenom libelle etiquette nombre etiqueta nome etichetta rotulo naam \
         nazwa nazwisko imie etykieta jmeno nazev namn navn nimi nev nume isim имя фио название метка ονομα",
    ),
    (&[OwnName], "contact", "kontakt contacto contatto"),
    (
        &[Name],
        "employee member contributor person user username nickname winner player team who vendor supplier guest",
        "mitarbeiter gast empleado",
    ),
    (
        &[Group],
        "team department dept division group role title project category type country city region office site \
         company grade level tier job reason initials language staker delegator holder \
         location branch timezone campaign event customer client",
        "abteilung gruppe rolle projekt kategorie land stadt kostenstelle service pays ville departamento pais",
    ),
    (
        &[Note],
        "note notes comment comments description remark remarks details",
        "notiz kommentar bemerkung beschreibung anmerkung remarque commentaire nota notas comentario descripcion \
         descrizione commento descricao observacao opmerking notitie opis uwagi poznamka комментарий примечание",
    ),
    (&[Private], "private internal intern", "interne privat prive privado interno interna privato"),
    (&[Contact], "email mail postal street ip", ""),
    (
        &[Currency],
        "currency ccy unit asset coin token symbol ticker denomination denominated denom decimals crypto 单位 単位 단위",
        "wahrung waehrung einheit devise monnaie moneda divisa valuta moeda waluta mena валюта",
    ),
    (&[Status], "status state action", "statut estado stato situacao статус"),
    (&[Status, Stop], "paid done skip", "bezahlt erledigt paye pagado pagato betaald"),
    (
        &[Stop],
        "sent settled transferred completed processed confirmed cancelled canceled void voided rejected declined \
         denied hold blocked excluded exclude ignore omit duplicate inactive suspended refunded redeemed claimed stop tx txid txhash",
        "gezahlt ausgezahlt uberwiesen gesendet storniert abgelehnt gesperrt regle envoye annule refuse \
         pagada enviado cancelado anulado rechazado inviato annullato verzonden geannuleerd zaplacone oplacone \
         wyslane betald betalt maksettu оплачено выплачено отменено",
    ),
    (&[Status, Go], "include approved active", ""),
    (
        &[Go],
        "pay payable owed remaining send open pending due unpaid outstanding todo new ready ok valid verified eligible selected accepted \
         queued scheduled failed expired",
        "zahlen auszahlen offen ausstehend fallig unbezahlt freigegeben freigabe genehmigt aktiv neu payer ouvert \
         attente impaye approuve pagar pendiente aprobado pagare aperto pendente betalen openstaand",
    ),
    (&[Yes], "y yes true x", "j ja wahr oui o vrai si s sim verdadero vero tak ano da да kylla"),
    (&[No], "n no false", "nein falsch non faux nao falso nee nej nei nie ne ei нет"),
    (&[Not], "not no don dont never", "nicht kein pas non nao niet nie не"),
    (
        &[Total],
        "total totals subtotal subtotals sum 合计 总计 小计 合計 小計 합계",
        "summe gesamt gesamtsumme gesamtbetrag zwischensumme insgesamt ergebnis gesamtergebnis teilergebnis somme \
         totaux suma totales totale subtotale somma soma totais totaal subtotaal eindtotaal som razem lacznie \
         celkem spolu soucet summa totalt ialt yhteensa osszesen toplam ukupno итого всего сумма разом συνολο",
    ),
    (
        &[Statistic],
        "count rows records recipients guests entries payments average mean median minimum maximum",
        "anzahl mittelwert durchschnitt moyenne promedio",
    ),
    (&[Statistic, Extreme], "min max", ""),
    (
        &[Foreign],
        "usd eur gbp chf jpy cny rmb inr brl cad aud nzd mxn sek nok dkk pln czk huf uah krw zar ngn sgd hkd \
         dollar dollars euro euros pound pounds sterling franc francs yen yuan peso pesos rupee rupees rupiah \
         ruble rubles rouble roubles naira shillings dirhams lira cent cents fiat btc mbtc bitcoin bitcoins sat \
         sats satoshi satoshis eth ether ethereum wei gwei usdt usdc tether dai bucks quid rand dinar dinars \
         dirham riyal riyals baht ringgit shekel shekels shilling hryvnia taka quetzales bolivares",
        "franken dolar dolares dollari pfund reais krona kronor krone kroner kronen korun zloty zlotych forint \
         teur ευρω kronur lewa leva tenge тенге руб рублеи рублях евро долларах грн",
    ),
    (
        &[Foreign, Multiple],
        "knim mnim hundreds thousand thousands million millions",
        "tsd mio tausend milliers",
    ),
    (&[In], "in", "en em w i v в"),
    (
        &[Plain],
        "a the to of for by and or on at is are all be each this your you our final rounded agreed required \
         optional actual exact grand sub won owing only full first last words do already yet exchange conversion column",
        "zu fur der die das den dein deine ihr ihre alle sind de du des le la les votre el del los tu su da te \
         van ttc ht",
    ),
];

/// Currency codes that are also words or names, and so count in upper case only.
pub const CODES: &str = "AED ARS BDT BGN CLP COP CRC EGP GHS GMD GTQ IDR ILS ISK KES KZT LKR MAD MYR PEN PHP \
                         PKR RON RSD RUB SAR THB TRY TWD VND XAF XOF ADA BNB DOGE LTC MATIC POL SOL TRX XMR XRP";

/// The beginnings of currencies' names in languages that join an ending to them: euroina, forintban.
pub const STEMS: [&str; 9] =
    ["euroi", "euroa", "eurob", "eurot", "dollar", "forint", "zlot", "доллар", "рубл"];

/// The same in scripts that join words on either side.
pub const INFIXES: [&str; 4] = ["دولار", "يورو", "ドル", "달러"];

/// Tokens and chains that are known under any heading. Others are told by their shape.
pub const TOKENS: &str =
    "UNI ARB OP AAVE LINK DOT AVAX ATOM SHIB PEPE TON NEAR XLM Polygon Solana Uniswap Arbitrum";

/// Signs of currencies that count only beside a figure, or where a unit is expected.
pub const SHORT_SIGNS: [&str; 14] =
    ["zł", "Kč", "kr", "kr.", "Fr", "Fr.", "Ft", "lei", "TL", "Rp", "KSh", "тг", "лв", "Rs"];
