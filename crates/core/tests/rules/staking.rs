//! The planner against a model of the contract's rules, as `nimiq-account` states them.

use purser_core::{
    Address, ChainParams, Hash, Luna, Staker,
    staking::{Goal, Next, Position, StakingAction, StakingFault, Wish},
};

const MINIMUM: u64 = 10_000_000;
const EPOCH: u32 = 128;
const FIRST: Address = Address([1; 20]);
const SECOND: Address = Address([2; 20]);

fn luna(luna: u64) -> Luna {
    Luna::new(luna).unwrap()
}

#[derive(Default)]
struct Contract {
    height: u32,
    active: u64,
    inactive: u64,
    retired: u64,
    inactive_from: Option<u32>,
    delegation: Option<Address>,
    goal: Option<Goal>,
    withdrawn: u64,
}

impl Contract {
    fn staked(amount: u64, height: u32) -> Contract {
        Contract { height, active: amount, delegation: Some(FIRST), ..Contract::default() }
    }

    fn released_at(&self) -> Option<u32> {
        self.inactive_from.map(|from| from + EPOCH + 1)
    }

    fn position(&self) -> Position {
        let staker = Staker {
            active: luna(self.active),
            inactive: luna(self.inactive),
            retired: luna(self.retired),
            inactive_from: self.inactive_from,
            released_at: self.released_at(),
            delegation: self.delegation,
        };
        let params = ChainParams {
            network_id: 7,
            genesis_hash: Hash([0; 32]),
            genesis_block: 0,
            blocks_per_batch: 32,
            blocks_per_epoch: EPOCH,
            validity_blocks: 64,
            minimum_stake: luna(MINIMUM),
        };
        let staker = (self.active + self.inactive + self.retired > 0).then_some(staker);
        Position { address: Address([9; 20]), staker, goal: self.goal, height: self.height, params }
    }

    /// Panics where the real contract would fail the transaction.
    fn ask(&mut self, wish: Wish) {
        let (action, goal) = self.position().step(wish).unwrap();
        let promised = self.position().release_if_deactivated();
        (self.goal, self.height) = (goal, self.height + 1);
        let released = self.released_at().is_none_or(|block| self.height >= block);
        match action {
            StakingAction::SetActive { luna } => {
                (self.active, self.inactive) = (luna.get(), self.active + self.inactive - luna.get());
                self.inactive_from = Some((self.height / EPOCH + 1) * EPOCH);
                assert_eq!(self.released_at(), Some(promised));
            }
            StakingAction::Retire { luna } => {
                assert!(released && luna > Luna::ZERO);
                (self.inactive, self.retired) = (self.inactive - luna.get(), self.retired + luna.get());
            }
            StakingAction::Withdraw { luna } => {
                assert_eq!(luna.get(), self.retired);
                self.withdrawn += std::mem::take(&mut self.retired);
            }
            StakingAction::Delegate { validator, reactivate } => {
                assert!(released && self.active == 0 && reactivate);
                (self.delegation, self.active, self.inactive) = (validator, self.inactive, 0);
            }
            StakingAction::Create { .. } | StakingAction::Add { .. } => panic!("no goal needs {action}"),
        }
        self.inactive_from = self.inactive_from.filter(|_| self.inactive > 0);
        assert!(!(1..MINIMUM).contains(&(self.active + self.inactive)), "{action} breaks the minimum");
    }

    /// Goes on to the goal's end while a stranger adds `top_ups` during the waits. Gives their sum.
    fn finish(&mut self, mut top_ups: Vec<u64>, random: &mut fastrand::Rng) -> u64 {
        let mut added = 0;
        for _ in 0..60 {
            match self.position().next() {
                None => return added,
                Some(Next::Step { .. }) => self.ask(Wish::Continue),
                Some(Next::Wait { block }) => {
                    assert_eq!(self.position().step(Wish::Continue), Err(StakingFault::Locked(block)));
                    let top_up = top_ups.pop();
                    self.height = if top_up.is_some() { random.u32(self.height..=block) } else { block };
                    self.active += top_up.unwrap_or(0);
                    added += top_up.unwrap_or(0);
                }
            }
        }
        panic!("the goal is never reached");
    }
}

#[test]
fn every_goal_is_reached_whatever_arrives_during_the_wait() {
    for seed in 0..600 {
        let mut random = fastrand::Rng::with_seed(seed);
        let amount = MINIMUM + [0, 1, 5 * MINIMUM][random.usize(..3)];
        let sizes = [1, 700, MINIMUM - 1, MINIMUM, 3 * MINIMUM];
        let top_ups = Vec::from_iter((0..random.usize(..4)).map(|_| sizes[random.usize(..5)]));
        let staked = |random: &mut fastrand::Rng| Contract::staked(amount, random.u32(..1000));

        let mut all = staked(&mut random);
        all.ask(Wish::Unstake { luna: None });
        let added = all.finish(top_ups.clone(), &mut random);
        assert_eq!((all.withdrawn, all.position().staker), (amount + added, None), "seed {seed}");

        let mut moved = staked(&mut random);
        moved.ask(Wish::Switch { validator: SECOND });
        let added = moved.finish(top_ups.clone(), &mut random);
        assert_eq!((moved.active, moved.delegation), (amount + added, Some(SECOND)), "seed {seed}");

        let mut part = Contract::staked(amount + 5, random.u32(..1000));
        part.ask(Wish::Unstake { luna: Some(luna(5)) });
        let added = part.finish(top_ups, &mut random);
        assert_eq!((part.withdrawn, part.active), (5, amount + added), "seed {seed}");
    }
}

#[test]
fn a_late_top_up_holds_back_only_the_minimum() {
    let mut contract = Contract::staked(9 * MINIMUM, 0);
    contract.ask(Wish::Unstake { luna: None });
    (contract.height, contract.active) = (2 * EPOCH + 1, 700);
    contract.ask(Wish::Continue);
    contract.ask(Wish::Continue);
    assert_eq!(contract.withdrawn, 8 * MINIMUM + 700);
}

#[test]
fn the_minimum_is_kept() {
    let minimum = luna(MINIMUM);
    let start = Wish::Start { luna: luna(MINIMUM - 1), validator: FIRST };
    assert_eq!(Contract::default().position().step(start), Err(StakingFault::BelowMinimum(minimum)));
    let leaving = Contract::staked(MINIMUM + 5, 0).position().step(Wish::Unstake { luna: Some(luna(6)) });
    assert_eq!(leaving, Err(StakingFault::LeavesTooLittle { left: luna(MINIMUM - 1), minimum }));
}
