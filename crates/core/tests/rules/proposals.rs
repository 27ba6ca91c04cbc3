//! Proposals and validity starts.

use std::collections::HashSet;

use purser_core::{
    Address, ChainParams, Hash, Luna, Payment, PaymentFault, Proposal, ProposalError, Schedule, Signature,
    SignedTx, Signer, TransactionError, Transfer,
};

const SENDER: Address = Address([7; 20]);
const MAIN: ChainParams = ChainParams {
    network_id: 24,
    genesis_hash: Hash([0; 32]),
    genesis_block: 0,
    blocks_per_batch: 60,
    blocks_per_epoch: 43_200,
    validity_blocks: 7_200,
    minimum_stake: Luna::ZERO,
};

fn payment(line: u32, to: u8, luna: u64, message: &str) -> Payment {
    let transfer =
        Transfer::payment(SENDER, Address([to; 20]), Luna::new(luna).unwrap(), Luna::ZERO, message.into());
    Payment::new(line, String::new(), transfer)
}

#[test]
fn a_proposal_names_the_line_that_no_chain_would_execute() {
    let fault = |bad: Payment| Proposal::new(SENDER, vec![payment(1, 1, 5, ""), bad]).unwrap_err();
    let on_line_2 = |fault| ProposalError::Row { line: 2, fault };
    assert_eq!(fault(payment(2, 1, 0, "")), on_line_2(PaymentFault::Zero));
    assert_eq!(fault(payment(2, 7, 1, "")), on_line_2(PaymentFault::ToSender));
    assert_eq!(fault(payment(2, 1, 1, &"é".repeat(33))), on_line_2(PaymentFault::LongMessage(66)));
    assert_eq!(fault(payment(2, 1, Luna::MAX.get(), "")), ProposalError::TooLarge);
    assert_eq!(Proposal::new(SENDER, Vec::new()).unwrap_err(), ProposalError::Empty);
}

#[test]
fn a_list_keeps_its_fingerprint_when_sorted_and_loses_it_when_changed() {
    let print = |rows: &[(u8, u64, &str)]| {
        Proposal::new(SENDER, rows.iter().map(|&(to, luna, message)| payment(1, to, luna, message)).collect())
            .unwrap()
            .fingerprint()
    };
    let list = print(&[(1, 5, "a"), (2, 6, "")]);
    assert_eq!(list, print(&[(2, 6, ""), (1, 5, "a")]));
    assert_ne!(list, print(&[(1, 6, "a"), (2, 5, "")]));
    assert_ne!(list, print(&[(1, 5, "b"), (2, 6, "")]));
    assert_ne!(list, print(&[(1, 5, "a"), (2, 6, ""), (2, 6, "")]));
}

struct Scribble;

impl Signer for Scribble {
    fn sign(&self, _: Address, _: &[u8]) -> Result<Signature, TransactionError> {
        Ok(Signature { public_key: [1; 32], signature: [1; 64] })
    }
}

fn sign_all(
    rate: Option<u32>,
    rows: impl Iterator<Item = Payment>,
    taken: &mut HashSet<Hash>,
) -> Vec<SignedTx> {
    let mut schedule = Schedule::new(MAIN, 100_000, rate);
    let signed: Vec<SignedTx> = rows
        .map(|row| {
            schedule
                .sign::<TransactionError>(SENDER, &row.transfer, &Scribble, |hash| Ok(taken.contains(&hash)))
                .unwrap()
        })
        .collect();
    taken.extend(signed.iter().map(|tx| tx.hash));
    signed
}

#[test]
fn equal_rows_get_hashes_of_their_own_within_and_across_batches() {
    let mut taken = HashSet::new();
    let first = sign_all(None, (0..1_500).map(|line| payment(line, 1, 5, "same")), &mut taken);
    assert!(
        first
            .iter()
            .all(|tx| tx.valid_from <= MAIN.latest_start(100_000) && MAIN.expiry(tx.valid_from) > 105_000)
    );
    sign_all(None, (0..1_500).map(|line| payment(line, 1, 5, "same")), &mut taken);
    assert_eq!(taken.len(), 3_000);
}

#[test]
fn a_slow_batch_is_valid_when_each_row_has_its_turn() {
    let signed = sign_all(
        Some(1),
        (0..10_000).map(|line| payment(line, 1, u64::from(line) + 1, "")),
        &mut HashSet::new(),
    );
    for (turn, tx) in (100_000..).zip(signed) {
        assert!(tx.valid_from <= turn && turn + 3_600 <= MAIN.expiry(tx.valid_from));
    }
}
