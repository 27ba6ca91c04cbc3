//! A checked list of payments, made without keys. The preview, the approval and the signer all
//! work from it.

use sha2::{Digest as _, Sha256};

use crate::{AccountKind, Address, Hash, Luna, MAX_MESSAGE_BYTES, Money, Transfer};

const SIGNALING: u8 = 2;

/// The number of a stored proposal, counted on each network from 1.
pub type BatchId = u32;

/// One row of a proposal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Payment {
    /// The row's line in its list, from 1.
    pub line: u32,
    /// Private: it never goes on chain.
    pub label: String,
    pub transfer: Transfer,
    /// The amount in the list's currency, if that is not NIM. The transfer's value follows from it.
    pub agreed: Option<Money>,
}

impl Payment {
    pub fn new(line: u32, label: String, transfer: Transfer) -> Payment {
        Payment { line, label, transfer, agreed: None }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ProposalError {
    #[error("there is nothing to pay")]
    Empty,
    #[error("the total is more than all NIM that exist")]
    TooLarge,
    #[error("line {line}: {fault}")]
    Row { line: u32, fault: PaymentFault },
}

/// Why no chain would execute a payment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PaymentFault {
    #[error("the amount must be more than zero")]
    Zero,
    #[error("the recipient is the sending address")]
    ToSender,
    #[error("the staking contract takes no plain payments")]
    ToStakingContract,
    #[error("the message has {0} bytes, and {MAX_MESSAGE_BYTES} is the limit")]
    LongMessage(usize),
    #[error("the payment is from another address")]
    ForeignSender,
}

/// Payments that one key signs and one approval covers.
#[derive(Clone, Debug)]
pub struct Proposal {
    sender: Address,
    payments: Vec<Payment>,
    tally: Tally,
    fingerprint: Hash,
}

impl Proposal {
    /// `sender` is the address whose key signs.
    pub fn new(sender: Address, payments: Vec<Payment>) -> Result<Proposal, ProposalError> {
        let mut tally = Tally::new(sender);
        for Payment { line, transfer, .. } in &payments {
            check(sender, transfer).map_err(|fault| ProposalError::Row { line: *line, fault })?;
            tally.add(transfer)?;
        }
        if payments.is_empty() {
            return Err(ProposalError::Empty);
        }
        Ok(Proposal { sender, fingerprint: fingerprint(&payments), payments, tally })
    }

    pub fn sender(&self) -> Address {
        self.sender
    }

    pub fn payments(&self) -> &[Payment] {
        &self.payments
    }

    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    /// The same for every list of the same recipients, amounts and messages, whatever its order,
    /// labels, fee, sender or price, and whichever rows are restaked. It recognises a list that has been
    /// paid before.
    pub fn fingerprint(&self) -> Hash {
        self.fingerprint
    }

    /// For rows that differ each time the same thing is asked for: `terms` recognises it instead.
    pub fn known_by(self, terms: Hash) -> Proposal {
        Proposal { fingerprint: terms, ..self }
    }

    /// The rows that an amendment has to hold, which may be none. The fingerprint stays that of all.
    pub fn only(mut self, mut is_kept: impl FnMut(usize) -> bool) -> Result<Proposal, ProposalError> {
        let mut places = 0..;
        self.payments.retain(|_| places.next().is_some_and(&mut is_kept));
        self.tally = Tally::new(self.sender);
        self.payments.iter().try_for_each(|payment| self.tally.add(&payment.transfer))?;
        Ok(self)
    }

    /// Pays the restaked rows at these places plainly. They stay the same rows.
    pub fn paying_plainly(mut self, places: &[usize]) -> Result<Proposal, ProposalError> {
        for &place in places {
            let Some(Payment { line, transfer, .. }) = self.payments.get_mut(place) else { continue };
            *transfer = transfer.in_form(false);
            check(self.sender, transfer).map_err(|fault| ProposalError::Row { line: *line, fault })?;
        }
        self.only(|_| true)
    }
}

fn fingerprint(payments: &[Payment]) -> Hash {
    let mut rows: Vec<_> = payments
        .iter()
        .map(|Payment { transfer, agreed, .. }| {
            let amount =
                agreed.map_or((None, transfer.value), |money| (Some(money.currency), money.figure()));
            (transfer.payee(), amount, transfer.payee_data())
        })
        .collect();
    rows.sort_unstable();
    let mut hasher = Sha256::new();
    for (recipient, (currency, value), data) in rows {
        hasher.update(recipient.0);
        // No amount begins with a letter's byte.
        hasher.update(currency.as_ref().map_or("", |currency| currency.code()));
        hasher.update(value.get().to_be_bytes());
        update_sized(&mut hasher, data);
    }
    Hash(hasher.finalize().into())
}

fn check(sender: Address, transfer: &Transfer) -> Result<(), PaymentFault> {
    let plain = transfer.recipient_kind == AccountKind::Basic;
    let unstakes = transfer.sender_kind == AccountKind::Staking && transfer.recipient == sender;
    if transfer.sender != sender && !unstakes {
        Err(PaymentFault::ForeignSender)
    } else if transfer.value == Luna::ZERO && transfer.flags != SIGNALING {
        Err(PaymentFault::Zero)
    } else if transfer.recipient == transfer.sender {
        Err(PaymentFault::ToSender)
    } else if plain && transfer.recipient == Address::STAKING_CONTRACT {
        Err(PaymentFault::ToStakingContract)
    } else if plain && transfer.data.len() > MAX_MESSAGE_BYTES {
        Err(PaymentFault::LongMessage(transfer.data.len()))
    } else {
        Ok(())
    }
}

/// The sums of a sequence of transfers, and a digest of everything in them that gets signed.
#[derive(Clone, Debug)]
pub struct Tally {
    pub rows: u32,
    pub total: Luna,
    pub fees: Luna,
    /// What leaves the sender's balance.
    pub cost: Luna,
    sender: Address,
    hasher: Sha256,
}

impl Tally {
    pub fn new(sender: Address) -> Tally {
        let hasher = Sha256::new_with_prefix(sender.0);
        Tally { rows: 0, total: Luna::ZERO, fees: Luna::ZERO, cost: Luna::ZERO, sender, hasher }
    }

    pub fn add(&mut self, transfer: &Transfer) -> Result<(), ProposalError> {
        let Transfer { sender, sender_kind, sender_data, recipient, recipient_kind, data, value, fee, flags } =
            transfer;
        self.total = self.total.checked_add(*value).ok_or(ProposalError::TooLarge)?;
        self.fees = self.fees.checked_add(*fee).ok_or(ProposalError::TooLarge)?;
        self.total.checked_add(self.fees).ok_or(ProposalError::TooLarge)?;
        self.cost = self.cost.saturating_add(transfer.cost_to(self.sender));
        self.rows += 1;
        self.hasher.update(sender.0);
        self.hasher.update(recipient.0);
        self.hasher.update([*sender_kind as u8, *recipient_kind as u8, *flags]);
        self.hasher.update(value.get().to_be_bytes());
        self.hasher.update(fee.get().to_be_bytes());
        update_sized(&mut self.hasher, sender_data);
        update_sized(&mut self.hasher, data);
        Ok(())
    }

    pub fn digest(&self) -> Hash {
        Hash(self.hasher.clone().finalize().into())
    }
}

pub(crate) fn update_sized(hasher: &mut Sha256, bytes: &[u8]) {
    hasher.update((bytes.len() as u64).to_be_bytes());
    hasher.update(bytes);
}
