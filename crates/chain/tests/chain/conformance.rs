//! What every `Chain` must do. Each story returns the transactions that it proved.

use std::collections::{BTreeMap, HashSet};

use nimiq_transaction_builder::TransactionBuilder;
use purser_core::{AccountKind, Address, Hash, Luna, Proven, Receipt, Staker};

use crate::support::{Client, Kind, World, coin, hash_of, new_address, nim, wait_for, wait_until};

type Story = fn(&World, &Client) -> Vec<Proven>;

pub const STORIES: [(&str, Story); 5] = [
    ("status", status),
    ("accounts", accounts),
    ("a payment, its notification and its proof", payment),
    ("a crowded block: paging and false receipts", crowded_block),
    ("validators, a failed transaction and a staker", staking),
];

fn receipt(proven: &Proven) -> Receipt {
    Receipt { hash: proven.hash, block: proven.block }
}

fn by_hash(proven: impl IntoIterator<Item = Proven>) -> BTreeMap<Hash, Proven> {
    proven.into_iter().map(|proven| (proven.hash, proven)).collect()
}

fn status(_: &World, client: &Client) -> Vec<Proven> {
    let status = client.status();
    let (params, head) = (status.params.unwrap(), status.head.unwrap());
    assert!(status.consensus && status.problem.is_none());
    assert_eq!(status.proofs, client.kind != Kind::Own);
    assert!(matches!(&status.peers[..], [peer] if peer.contains("127.0.0.1")), "{status:?}");
    assert_eq!((params.network_id, params.genesis_block, params.minimum_stake), (7, 200, nim(100)));
    assert_eq!((params.blocks_per_batch, params.blocks_per_epoch, params.validity_blocks), (32, 128, 64));
    assert_eq!(head.final_height, head.height - (head.height - 200) % 32);
    Vec::new()
}

fn accounts(world: &World, client: &Client) -> Vec<Proven> {
    let (_, funded) = world.funded_key(nim(7));
    // More than one request holds, and one of them twice.
    let mut addresses = vec![funded, Address::STAKING_CONTRACT, funded];
    addresses.extend((0..300).map(|_| new_address()));
    let before = client.head().height;
    let states = client.accounts(&addresses).unwrap();

    assert!(states.iter().map(|state| &state.address).eq(&addresses));
    assert!(states.iter().all(|state| state.height >= before));
    assert_eq!((states[0].balance, states[2].balance), (nim(7), nim(7)));
    assert_eq!(states[1].kind, AccountKind::Staking);
    assert!(states[3..].iter().all(|state| (state.kind, state.balance) == (AccountKind::Basic, Luna::ZERO)));
    assert_eq!(client.accounts(&[]), Ok(Vec::new()));
    Vec::new()
}

fn payment(world: &World, client: &Client) -> Vec<Proven> {
    let ((key, sender), recipient) = (world.funded_key(nim(1)), new_address());
    client.subscribe(&[sender, recipient]);
    let mut paid = Vec::new();
    // A payment at the very end of a batch is final before anyone can ask.
    wait_until("a payment that is not final yet", || {
        let (height, network) = (client.head().height, client.network_id());
        let data = "rent ✓".as_bytes().to_vec();
        let tx = TransactionBuilder::new_basic_with_data(
            &key,
            recipient.into(),
            data,
            coin(50),
            coin(3),
            height,
            network,
        );
        paid.push(client.settle(tx.unwrap()));
        paid.last().is_some_and(|proven| !proven.is_final)
    });

    let proven = paid.last().unwrap();
    assert_eq!((proven.sender, proven.recipient), (sender, recipient));
    assert_eq!((proven.value.get(), proven.fee.get(), &proven.data[..]), (50, 3, "rent ✓".as_bytes()));
    assert!(proven.executed && !proven.reward);
    assert_eq!(client.activity().iter().filter(|seen| seen.hash == proven.hash).count(), 1);
    let state = client.accounts(&[recipient]).unwrap()[0];
    assert!(state.height >= proven.block);
    assert_eq!(state.balance.get(), 50 * paid.len() as u64);
    paid
}

fn crowded_block(world: &World, client: &Client) -> Vec<Proven> {
    let ((key, sender), recipient) = (world.funded_key(nim(10_000)), new_address());
    client.subscribe(&[sender]);
    let mut announced = Vec::<Receipt>::new();
    // A busy machine spreads a round over several blocks. After three, it is enough that a page ends
    // in the middle of a block, which is what loses receipts if their order is lost.
    wait_until("more than a page in one block", || {
        let values = (1..=700).map(|n| n + announced.len() as u64);
        let payments: Vec<_> = values.map(|value| client.payment(&key, recipient, value)).collect();
        let height = client.head().height;
        wait_until("a block", || client.head().height > height);
        client.send(&payments);
        let hashes: HashSet<_> = payments.iter().map(hash_of).collect();
        let round = wait_for("all notifications", || {
            let seen: Vec<_> =
                client.activity().into_iter().filter(|seen| hashes.contains(&seen.hash)).collect();
            (seen.len() == hashes.len()).then_some(seen)
        });
        announced.extend(&round);
        let page_ends_in_a_block = round[round.len() - 500].block == round[round.len() - 501].block;
        let crowded = round.chunk_by(|a, b| a.block == b.block).any(|block| block.len() > 500);
        page_ends_in_a_block && (crowded || announced.len() >= 3 * 700)
    });

    let mut page = client.receipts(recipient, None).unwrap();
    assert!(page.more && page.receipts.len() == 500);
    let mut listed = page.receipts.clone();
    while page.more {
        page = client.receipts(recipient, listed.last().map(|last| last.hash)).unwrap();
        listed.extend(&page.receipts);
    }
    assert!(listed.iter().eq(announced.iter().rev()), "the pages differ from the blocks");
    assert_eq!(client.receipts(recipient, Some(announced[0].hash)), Ok(Default::default()));
    assert_eq!(client.receipts(new_address(), None), Ok(Default::default()));
    assert!(client.receipts(recipient, Some(Hash([1; 32]))).is_err(), "an unknown place is no end");

    let block = announced[0].block;
    let invented = [block, 0, 200, 201, u32::MAX].map(|block| Receipt { hash: Hash([2; 32]), block });
    let mut claims = announced.clone();
    claims[10].block = 201;
    claims[300].block -= 1;
    claims.splice(100..100, invented.into_iter().chain([announced[0]]));
    let proven = client.prove(&claims).unwrap();
    announced.remove(300);
    announced.remove(10);
    assert_eq!(proven.len(), announced.len());
    let proven = by_hash(proven);
    assert!(announced.iter().all(|claim| proven[&claim.hash].block == claim.block));
    assert_eq!(client.prove(&invented), Ok(Vec::new()));
    proven.into_values().collect()
}

fn staking(world: &World, client: &Client) -> Vec<Proven> {
    let (key, address) = world.funded_key(nim(500));
    client.subscribe(&[address]);
    let [validator] = client.validators().unwrap()[..] else { panic!("one validator") };
    assert_eq!(validator.slots, 512);
    assert_eq!(client.staker(address), Ok(None));
    let (height, network) = (client.head().height, client.network_id());
    let stake = |to: Address| {
        TransactionBuilder::new_create_staker(
            &key,
            &key,
            Some(to.into()),
            coin(nim(300).get()),
            coin(5),
            height,
            network,
        )
    };

    let failed = client.settle(stake(new_address()).unwrap());
    assert!(!failed.executed);
    assert_eq!(client.balance(address).get(), nim(500).get() - 5);

    let staked = client.settle(stake(validator.address).unwrap());
    assert!(staked.executed && staked.recipient_kind == AccountKind::Staking);
    let now = client.validators().unwrap()[0];
    assert_eq!((now.stake, now.stakers), (validator.stake.saturating_add(nim(300)), validator.stakers + 1));

    let reduce = TransactionBuilder::new_set_active_stake(
        Some(&key),
        &key,
        coin(nim(100).get()),
        coin(0),
        height,
        network,
    );
    let reduced = client.settle(reduce.unwrap());
    let election = reduced.block + 128 - (reduced.block - 200) % 128;
    let expected = Staker {
        active: nim(100),
        inactive: nim(200),
        inactive_from: Some(election),
        released_at: Some(election + 129),
        retired: Luna::ZERO,
        delegation: Some(validator.address),
    };
    assert_eq!(client.staker(address), Ok(Some(expected)));
    vec![failed, staked, reduced]
}

/// A new client proves, as final and otherwise unchanged, what either kind proved before.
pub fn finality(world: &World, kind: Kind, paid: &[Proven]) {
    let client = world.connect(kind);
    let last = paid.iter().map(|proven| proven.block).max().expect("earlier payments");
    // The second macro block is the first to pay a reward.
    wait_until("a macro block", || client.head().final_height >= last.max(200 + 2 * 32));
    let proven = client.prove(&paid.iter().map(receipt).collect::<Vec<_>>()).unwrap();
    let expected = paid.iter().map(|proven| Proven { is_final: true, ..proven.clone() });
    assert!(by_hash(proven) == by_hash(expected), "the final proofs differ from the first");

    // The faucet is the validator's reward address.
    let funding = client.receipts(paid[0].sender, None).unwrap().receipts;
    let faucet = client.prove(&funding[funding.len() - 1..]).unwrap()[0].sender;
    let history = client.prove(&client.receipts(faucet, None).unwrap().receipts).unwrap();
    let reward = history.iter().find(|proven| proven.reward).expect("a reward");
    assert!(reward.is_final && reward.recipient == faucet && (reward.block - 200) % 32 == 0);
}

/// Proofs from an epoch that has just ended, from one that the election block links to, and from
/// one that is reached only through other election blocks.
pub fn past_epochs(world: &World, paid: &[Proven]) {
    let clock = world.connect(Kind::Own);
    for epochs in 1..=4 {
        for batches in 0..=4 * epochs {
            wait_until("a batch", || clock.head().height >= 200 + 32 * batches);
        }
        for kind in [Kind::Pico, Kind::Light, Kind::Own] {
            finality(world, kind, paid);
        }
        // A true hash under a wrong epoch makes the peer refuse or garble a whole request.
        let mut claims: Vec<_> = paid.iter().map(receipt).collect();
        let later = world.practice.fund(new_address(), nim(1)).unwrap();
        claims.insert(5, Receipt { hash: later, block: paid[0].block });
        assert_eq!(world.connect(Kind::Pico).prove(&claims).unwrap().len(), paid.len());
    }
}
