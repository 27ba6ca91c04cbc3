//! Rows that add to a stake.

use purser_core::{
    Address, Luna, Network, Payment, Proposal, Transfer,
    cold::{UnsignedFile, UnsignedRow},
    runs::Due,
    staking::{Obstacle, Stake, StakingAction},
};

const SENDER: Address = Address([7; 20]);
const STAKER: Address = Address([1; 20]);

fn luna(luna: u64) -> Luna {
    Luna::new(luna).unwrap()
}

fn row(restake: bool) -> Payment {
    Payment::new(1, String::new(), Transfer::restake(SENDER, STAKER, luna(5), luna(2)).in_form(restake))
}

#[test]
fn a_restake_is_nimiqs_add_stake_and_names_its_staker() {
    let transfer = row(true).transfer;
    assert_eq!(StakingAction::of(&transfer), Ok(StakingAction::Add { luna: luna(5), staker: STAKER }));
    assert_eq!(
        (transfer.recipient, transfer.payee(), transfer.fee),
        (Address::STAKING_CONTRACT, STAKER, luna(2))
    );
    assert_eq!(row(false).transfer, Transfer::payment(SENDER, STAKER, luna(5), luna(2), Vec::new()));
    // A message that only looks like the instruction.
    assert_eq!(Transfer::payment(SENDER, STAKER, luna(5), luna(0), transfer.data).staker(), None);
}

#[test]
fn a_row_is_the_same_restaked_or_plain_but_its_approval_is_not() {
    let [restaked, plain] = [true, false].map(|form| Proposal::new(SENDER, vec![row(form)]).unwrap());
    assert_eq!(restaked.fingerprint(), plain.fingerprint());
    assert_eq!(Due::from(&row(true)), Due::from(&row(false)));
    assert_ne!(restaked.tally().digest(), plain.tally().digest());
    assert_eq!(restaked.paying_plainly(&[0]).unwrap().tally().digest(), plain.tally().digest());
}

#[test]
fn a_stake_must_reach_the_minimum_and_have_its_validator() {
    let stake =
        |active, inactive| Stake { active: luna(active), inactive: luna(inactive), validator_deleted: false };
    assert_eq!(stake(0, 0).obstacle(luna(9_999_999)), Some(Obstacle::BelowMinimum));
    assert_eq!(stake(0, 0).obstacle(luna(10_000_000)), None);
    assert_eq!(stake(0, 10_000_000).obstacle(luna(1)), None);
    let orphan = Stake { validator_deleted: true, ..stake(10_000_000, 0) };
    assert_eq!(orphan.obstacle(luna(1)), Some(Obstacle::ValidatorDeleted));
}

#[test]
fn only_a_cold_file_with_a_restake_has_the_second_format() {
    for (restake, version) in [(false, 1), (true, 2)] {
        let rows = vec![UnsignedRow::new(&row(restake), 9).unwrap()];
        let file = UnsignedFile {
            network: Network::Main,
            network_id: 24,
            name: String::new(),
            sender: SENDER,
            expires_at: 0,
            rows,
        };
        let json = file.to_json().unwrap();
        assert_eq!(serde_json::from_slice::<serde_json::Value>(&json).unwrap()["version"], version);
        assert_eq!(UnsignedFile::read(&json).unwrap().proposal().unwrap().payments(), [row(restake)]);
    }
}
