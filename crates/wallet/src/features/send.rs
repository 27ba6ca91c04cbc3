//! A single payment. It is a batch of one row, and takes the same road.

use purser_core::{
    Address, Hash, LinkError, Luna, MAX_MESSAGE_BYTES, Payment, Proposal, ProposalError, RequestLink,
    Transfer,
};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Error, Result, Wallet,
    contacts::is_address_like,
    pay::{BatchKind, Intent, Order, Proposed, Warning},
};

/// How many of each address's last payments a recipient is compared with.
const COMPARED_PAYMENTS: u32 = 1_000;
/// Addresses look alike when so many characters at their two ends agree. By chance that happens to
/// about one pair in fifty million.
const ALIKE_CHARACTERS: usize = 6;

/// Whom a typed or scanned text stands for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Recipient {
    pub address: Address,
    /// What the user calls it. A link's label never gets here.
    pub name: Option<String>,
    /// Set when the text was a request link.
    pub request: Option<RequestLink>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SinglePayment {
    /// Null for the usual sender.
    pub from: Option<Address>,
    pub to: Address,
    /// Null sends all that is not reserved, less the fee.
    pub luna: Option<Luna>,
    pub fee: Luna,
    pub message: String,
}

impl Wallet {
    /// Reads an address, a request link, or the name of a contact or of one of the wallet's addresses.
    pub fn read_recipient(&self, text: &str) -> Result<Recipient> {
        let (address, request) = match text.parse::<RequestLink>() {
            Ok(link) => (link.address, Some(link)),
            Err(LinkError::NotALink) => (self.address_or_name(text)?, None),
            Err(error) => return Err(Error::refused("invalid_link", error)),
        };
        let name = self.names(&[address])?.remove(&address);
        Ok(Recipient { address, name, request, warnings: self.recipient_warnings(address)? })
    }

    /// The address or request link in a picture's QR code. Any other content is refused without being
    /// shown: it could be a Login File or a Cashlink.
    pub fn scan_recipient(&self, picture: &[u8]) -> Result<String> {
        let text = crate::qr::read(picture)?;
        match (text.parse::<RequestLink>(), text.parse::<Address>()) {
            (Ok(link), _) => Ok(link.uri()),
            (_, Ok(address)) => Ok(address.to_string()),
            (Err(LinkError::NotALink), _) => Err(Error::refused(
                "no_request",
                "The QR code holds neither a Nimiq address nor a request link",
            )),
            (Err(error), _) => Err(Error::refused("invalid_link", error)),
        }
    }

    /// Proposes the payment, with `warnings` in its review.
    pub fn propose_payment(
        &self,
        payment: &SinglePayment,
        intent: Intent,
        mut warnings: Vec<Warning>,
    ) -> Result<Proposed> {
        let SinglePayment { from, to, luna, fee, ref message } = *payment;
        let sender = self.sender(from)?;
        if message.len() > MAX_MESSAGE_BYTES {
            return Err(Error::refused("invalid_payment", LinkError::LongMessage(message.len())));
        }
        let road = self.road();
        // "All" is another amount each time it is asked for, and still the same command.
        let terms = luna.is_none().then(|| Hash::of(&[b"all", &to.0, message.as_bytes()]));
        if let Some(terms) = terms
            && let Some(batch) = road.recall_terms(BatchKind::Send, sender, terms, &intent)?
        {
            return Ok(Proposed::Same(batch));
        }
        let value = luna.map_or_else(|| self.everything(sender, fee), Ok)?;
        let name = self.names(&[to])?.remove(&to).unwrap_or_default();
        let transfer = Transfer::payment(sender, to, value, fee, message.clone().into_bytes());
        let proposal = Proposal::new(sender, vec![Payment::new(1, String::new(), transfer)]).map_err(
            |error| match error {
                ProposalError::Row { fault, .. } => Error::refused("invalid_payment", fault),
                other => other.into(),
            },
        )?;
        let terms = terms.unwrap_or(proposal.fingerprint());
        warnings.extend(self.recipient_warnings(to)?);
        road.propose(
            proposal.known_by(terms),
            Order { kind: BatchKind::Send, name, intent, warnings, ..Order::default() },
        )
    }

    fn everything(&self, sender: Address, fee: Luna) -> Result<Luna> {
        let free = self.road().spendable(sender)?;
        free.checked_sub(fee).filter(|&value| value > Luna::ZERO).ok_or_else(|| {
            let cause = format!("{sender} has {free} that is not reserved, which leaves nothing to send");
            Error::refused("insufficient_funds", cause).and("Nothing was signed.")
        })
    }

    fn address_or_name(&self, text: &str) -> Result<Address> {
        let wrong = |why: &str| Error::refused("invalid_address", format!("{:?} {why}", text.trim()));
        match text.parse() {
            Ok(address) => return Ok(address),
            Err(error) if is_address_like(text) => {
                return Err(wrong(&format!("is not an address: {error}")).mistyped(error));
            }
            Err(_) => {}
        }
        let (book, name) = (self.home.book()?, text.trim().to_lowercase());
        let own = book.all().filter(|record| !name.is_empty() && record.name.to_lowercase() == name);
        let mut found: Vec<Address> = own.map(|record| record.address).collect();
        found.extend(self.home.profile.contact_named(&name)?.map(|contact| contact.address));
        found.sort_unstable();
        found.dedup();
        match found[..] {
            [address] => Ok(address),
            [] => Err(wrong("is not an address, a request link or the name of a contact").case("nobody")),
            _ => Err(wrong("is the name of several addresses; give the address itself").case("several")),
        }
    }

    /// Addresses that only paid the wallet do not count as known: a look-alike is planted just so.
    fn recipient_warnings(&self, to: Address) -> Result<Vec<Warning>> {
        if to == Address::BURN {
            return Ok(vec![Warning::new(
                "burn_address",
                "Nobody can ever spend what is sent to this address.",
            )]);
        }
        let book = self.home.book()?;
        let mut known: Vec<Address> = book.all().map(|record| record.address).collect();
        known.extend(self.home.profile.contacts("")?.iter().map(|contact| contact.address));
        let named = known.len();
        let is_named = known.contains(&to);
        if !is_named {
            known.extend(self.session().ledger()?.recent_recipients(&self.addresses()?, COMPARED_PAYMENTS)?);
        }
        let text = to.compact();
        let alike = |&(at, other): &(usize, &Address)| {
            *other != to && look_alike(&text, &other.compact(), at < named)
        };
        let Some((at, &other)) = known.iter().enumerate().find(alike) else { return Ok(Vec::new()) };
        let name = self.names(&[other])?.remove(&other);
        let (case, whose) = match &name {
            Some(name) => ("named", format!("that of {name}")),
            None if at < named => ("own", "one in this wallet".to_owned()),
            None => ("paid", "one that you have paid".to_owned()),
        };
        let advice = "Scammers make such addresses, so compare every character.";
        Ok(vec![
            Warning::new("look_alike", format!("This address only looks like {whose}, {other}. {advice}"))
                .case(case)
                .with("address", other)
                .with("name", name.unwrap_or_default()),
        ])
    }
}

/// People compare the first and the last block. For the few `named` addresses the last alone is enough.
fn look_alike(one: &str, other: &str, named: bool) -> bool {
    let common = |from: usize| one.bytes().zip(other.bytes()).skip(from).take_while(|(a, b)| a == b).count();
    let start = common(2).max(common(4));
    let end = one.bytes().rev().zip(other.bytes().rev()).take_while(|(a, b)| a == b).count();
    start + end >= ALIKE_CHARACTERS || named && end >= 4
}
