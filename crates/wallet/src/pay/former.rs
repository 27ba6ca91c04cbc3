//! Refuses recipients that the history shows to be, or to have been, contracts.
//!
//! The chain forgets an emptied contract, so the check of the recipients' accounts passes it. Nobody
//! has its key, and Nimiq Pay makes every payment out of such an address.

use std::{
    collections::{HashMap, HashSet},
    sync::mpsc,
    time::{Duration, Instant},
};

use purser_chain::Chain;
use purser_core::{AccountKind, Address, BatchId, Payment, Proven};
use purser_store::ledger::history::TransactionKind;

use super::{Road, warning::some_of};
use crate::{Error, Result, Value};

/// Of so few recipients the peers are asked for their own history too. They list two addresses a second.
const LOOKED_UP: usize = 5;
/// That is a second line of defence, and must not keep anyone from paying.
const LOOK_UP_LIMIT: Duration = Duration::from_secs(5);

/// Contracts, each with its owner if that is known.
pub(crate) type Owners = HashMap<Address, Option<Address>>;

impl Road {
    /// Those of `addresses` that the stored history shows to have been contracts. It needs no network.
    pub(crate) fn former_contracts(&self, addresses: &[Address]) -> Result<Owners> {
        let ledger = self.session.ledger()?;
        let mut found = ledger.contracts_among(addresses)?;
        let unread = ledger.unread_transactions(TransactionKind::Contract)?;
        if !unread.is_empty() {
            // An address with a key is no contract, so the other party of such a transaction is.
            let keyed = self.keyed()?;
            let sides = unread.iter().flat_map(|tx| [(tx.sender, tx.recipient), (tx.recipient, tx.sender)]);
            let contracts: HashSet<Address> =
                sides.filter(|(one, _)| keyed.contains(one)).map(|(_, other)| other).collect();
            for &address in addresses.iter().filter(|address| contracts.contains(address)) {
                found.entry(address).or_default();
            }
        }
        Ok(found)
    }

    /// Refuses one recipient on the stored history alone.
    pub(crate) fn refuse_former_contract(&self, address: Address) -> Result<()> {
        self.former_contracts(&[address])?
            .remove(&address)
            .map_or(Ok(()), |owner| Err(refusal(address, owner)))
    }

    /// The same before a payment, when the peers can be asked what the stored history leaves open.
    /// With `look_up` a few addresses are also looked up in their own history.
    pub(crate) fn find_former_contracts(&self, addresses: &[Address], look_up: bool) -> Result<Owners> {
        self.read_again(addresses)?;
        let mut found = self.former_contracts(addresses)?;
        if look_up && addresses.len() <= LOOKED_UP {
            self.look_up(addresses, &mut found)?;
        }
        Ok(found)
    }

    /// Refuses plain payments to former contracts, naming the lines and the owners.
    pub(crate) fn refuse_former_contracts<'a>(
        &self,
        payments: impl IntoIterator<Item = &'a Payment> + Clone,
        look_up: bool,
    ) -> Result<()> {
        refuse_among(payments.clone(), &self.find_former_contracts(&plain_recipients(payments), look_up)?)
    }

    /// The same for rows of `batches` that are to be signed again. A plain payment fails when its
    /// recipient is a contract, which may have been emptied since, so the first of those are looked up.
    pub(super) fn refuse_former_contracts_again(
        &self,
        batches: &[BatchId],
        payments: &[&Payment],
    ) -> Result<()> {
        let (recipients, mut failed) = (plain_recipients(payments.iter().copied()), HashSet::new());
        let mut found = self.find_former_contracts(&recipients, false)?;
        for &batch in batches {
            failed.extend(self.session.ledger()?.failed_recipients(batch)?);
        }
        let doubted = Vec::from_iter(recipients.into_iter().filter(|address| failed.remove(address)));
        for part in doubted.chunks(LOOKED_UP).take(4) {
            self.look_up(part, &mut found)?;
        }
        refuse_among(payments.iter().copied(), &found)
    }

    /// A folder that only exports for cold signing has no vault, and so none.
    fn keyed(&self) -> Result<HashSet<Address>> {
        Ok(self.session.home.vault.accounts()?.into_iter().flat_map(|account| account.addresses).collect())
    }

    /// Proves again what an earlier release stored of these addresses' dealings with contracts, which
    /// tells the contract from the other party, and names its owner.
    fn read_again(&self, addresses: &[Address]) -> Result<()> {
        let ledger = self.session.ledger()?;
        let mut unread = ledger.unread_transactions(TransactionKind::Contract)?;
        if unread.is_empty() {
            return Ok(());
        }
        let keyed = self.keyed()?;
        let asked: HashSet<&Address> = addresses.iter().filter(|address| !keyed.contains(address)).collect();
        unread.retain(|tx| asked.contains(&tx.sender) || asked.contains(&tx.recipient));
        if unread.is_empty() {
            return Ok(());
        }
        let (chain, receipts) =
            (self.session.online()?.chain, Vec::from_iter(unread.iter().map(|tx| tx.receipt)));
        match self.session.patiently(|| chain.prove(&receipts)) {
            Ok(proofs) => Ok(ledger.record_proven(&proofs).map(drop)?),
            // The stored rows alone refuse these.
            Err(_) if !self.former_contracts(addresses)?.is_empty() => Ok(()),
            Err(error) => Err(error.into()),
        }
    }

    /// Adds to `found` what the addresses' own transactions show, as far as peers answer in time.
    fn look_up(&self, addresses: &[Address], found: &mut Owners) -> Result<()> {
        let session = &self.session;
        // A model's chain has no contracts, and takes no calls from other threads.
        if session.model().is_some() {
            return Ok(());
        }
        let (chain, keyed) = (session.online()?.chain, self.keyed()?);
        let (tell, answers) = mpsc::channel();
        for address in addresses.iter().copied().collect::<HashSet<_>>() {
            if !keyed.contains(&address) && !matches!(found.get(&address), Some(Some(_))) {
                let (chain, tell) = (chain.clone(), tell.clone());
                std::thread::spawn(move || tell.send(ends_of_history(&*chain, address)));
            }
        }
        drop(tell);
        let deadline = Instant::now() + LOOK_UP_LIMIT;
        while let Ok(proofs) = answers.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            for (address, owner) in proofs.iter().flatten().flat_map(Proven::contracts) {
                if addresses.contains(&address) {
                    let known = found.entry(address).or_default();
                    *known = known.or(owner);
                }
            }
        }
        Ok(())
    }
}

/// A contract's first transaction made it, and its last emptied it, unless someone has paid it since.
fn ends_of_history(chain: &dyn Chain, address: Address) -> Option<Vec<Proven>> {
    let page = chain.receipts(address, None).ok()?;
    let mut ends = vec![*page.receipts.first()?];
    ends.extend(page.receipts.last().filter(|_| !page.more && page.receipts.len() > 1));
    chain.prove(&ends).ok()
}

fn is_plain(payment: &Payment) -> bool {
    payment.transfer.recipient_kind == AccountKind::Basic
}

pub(crate) fn plain_recipients<'a>(payments: impl IntoIterator<Item = &'a Payment>) -> Vec<Address> {
    payments.into_iter().filter(|row| is_plain(row)).map(|row| row.transfer.recipient).collect()
}

pub(crate) fn refuse_among<'a>(
    payments: impl IntoIterator<Item = &'a Payment>,
    found: &Owners,
) -> Result<()> {
    if found.is_empty() {
        return Ok(());
    }
    let payments = Vec::from_iter(payments);
    let with_owner =
        |row: &&Payment| Some((row.line, row.transfer.recipient, *found.get(&row.transfer.recipient)?));
    let rows: Vec<_> = payments.iter().filter(|row| is_plain(row)).filter_map(with_owner).collect();
    let Some(&(_, address, owner)) = rows.first() else { return Ok(()) };
    let named = some_of(rows.iter().map(|(line, address, owner)| match owner {
        Some(owner) => format!("line {line} ({address}, whose owner is {owner})"),
        None => format!("line {line} ({address})"),
    }));
    let error = match &payments[..] {
        [Payment { line: 1, .. }] => refusal(address, owner),
        _ => {
            let message = format!(
                "The recipient is or was a contract on {named}. Nobody has the key of such an address, so the payment would fail or be lost. Pay the owner's own address instead"
            );
            let lines = rows.iter().map(|(line, _, owner)| {
                owner.map_or(line.to_string(), |owner| format!("{line} (→ {owner})"))
            });
            Error::refused("contract_recipient", message)
                .case("former_lines")
                .with("lines", Value::list(lines))
        }
    };
    Err(error.and("Nothing was signed or sent."))
}

pub(crate) fn refusal(address: Address, owner: Option<Address>) -> Error {
    let cause = format!(
        "{address} is or was a contract, such as Nimiq Pay pays from. Nobody has its key, so a payment to it would fail or be lost."
    );
    let error = Error::refused("contract_recipient", cause).with("address", address);
    match owner {
        Some(owner) => {
            error.and(&format!("Its owner is {owner}: use that address.")).case("owned").with("owner", owner)
        }
        None => error.and("Ask for the payee's own address.").case("former"),
    }
}
