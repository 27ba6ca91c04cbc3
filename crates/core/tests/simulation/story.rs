//! One schedule: hostile times, then a healthy network, judged all along by the chain itself.

use std::{cell::RefCell, collections::BTreeSet};

use fastrand::Rng;
use purser_core::{
    Address, Hash, Luna,
    PaymentState::{self, Cancelled, Final, Included, Planned, Sent, Signed},
    Schedule, Signature, Signer, TransactionError, Transfer,
    payer::{Anchor, Now, Payer, Queue},
};

use crate::{
    chain::{PARAMS, SENDER, Tx},
    disk::Row,
    world::{Event, Odds, Port, UNIT, World},
};

/// A payment rule, broken on purpose.
#[derive(Clone, Copy, PartialEq)]
pub enum Sabotage {
    /// Rule 3: the mark `sent` is written some time after the broadcast.
    LazyRelease,
    /// Rule 4: equal rows are signed at one height.
    OneHeight,
    /// Rule 5: a row that was not found is taken as expired.
    HastyExpiry,
    /// Rule 5: the history is read only down to the anchor.
    ShallowAudit,
}

pub struct Ending {
    pub moves: BTreeSet<(PaymentState, PaymentState)>,
    pub hostile_steps: u64,
}

/// The model chain checks no signatures.
struct Scribble;

impl Signer for Scribble {
    fn sign(&self, _: Address, _: &[u8]) -> Result<Signature, TransactionError> {
        Ok(Signature { public_key: [1; 32], signature: [1; 64] })
    }
}

pub struct Story {
    world: RefCell<World>,
    payer: Payer,
    /// An approval that is being signed.
    signing: Option<Schedule>,
    subscribed: bool,
    /// The sender gets just what each list costs, so its balance keeps coming back to zero.
    exact: bool,
}

impl Story {
    pub fn new(seed: u64, sabotage: Option<Sabotage>) -> Story {
        let mut world = World::default();
        let mut rng = Rng::with_seed(seed);
        let exact = rng.u8(..4) == 0;
        let mut odds = |most: u32| if rng.bool() { rng.u32(..=most) } else { 0 };
        let lie = if exact { 0 } else { odds(70) };
        world.odds = Odds {
            error: odds(50),
            empty: odds(80),
            lie,
            lose: odds(90),
            delay: odds(70),
            revert: odds(30),
            fail: odds(25),
            crash: odds(40),
            race: odds(8),
            slow: odds(100),
        };
        (world.chain.mempool_limit, world.chain.block_size) = (rng.usize(1..10), rng.usize(1..6));
        let subscribed = rng.u8(..4) > 0;
        (world.rng, world.sabotage) = (rng, sabotage);
        Story { world: RefCell::new(world), payer: Payer::new(SENDER), signing: None, subscribed, exact }
    }

    pub fn crashing_at(mut self, step: u64) -> Story {
        self.world.get_mut().crash_at = Some(step);
        self
    }

    pub fn tell(mut self) -> Result<Ending, String> {
        self.add_batch(1);
        let mut meddled = 0;
        for _ in 0..self.world.get_mut().rng.u32(10..45) {
            let world = self.world.get_mut();
            match world.rng.u8(..40) {
                0 | 1 => (0..world.rows.len()).for_each(|row| _ = world.shift(row, Cancelled)),
                2..=7 => self.approve_the_rest(),
                8 if world.rows.iter().all(|row| row.queue.batch == 1) => self.add_batch(2),
                // The machine sleeps, perhaps past the validity.
                9 | 10 => {
                    (0..world.rng.u32(..26)).for_each(|_| world.advance());
                    world.events.clear();
                    self.payer.reconnected();
                }
                11 if meddled < 4 => {
                    meddled += 1;
                    let cost = world.rows.iter().map(|row| row.cost().get()).sum();
                    let (incoming, spent) =
                        (self.exact || world.rng.bool(), world.rng.u64(..=world.chain.balance()));
                    world.stranger(incoming, if incoming { cost } else { spent }, !self.exact);
                }
                _ => {}
            }
            self.tick()?;
        }

        let world = self.world.get_mut();
        let hostile_steps = world.steps;
        (world.odds, world.crash_at) = (Odds { slow: world.odds.slow, ..Odds::default() }, None);
        world.stranger(true, 10_000 * UNIT, true);
        for _ in 0..250 {
            if self.world.get_mut().rows.iter().all(|row| row.state == Final) {
                // Whatever is still valid gets its chance to be paid a second time.
                let world = self.world.get_mut();
                (world.chain.mempool_limit, world.chain.block_size) = (usize::MAX, usize::MAX);
                world.leaked.clone().into_iter().for_each(|(tx, _)| world.chain.offer(tx));
                world.advance();
                judge(world)?;
                return Ok(Ending { moves: std::mem::take(&mut world.moves), hostile_steps });
            }
            self.approve_the_rest();
            self.tick()?;
        }
        let states: Vec<PaymentState> = self.world.get_mut().rows.iter().map(|row| row.state).collect();
        Err(format!("a healthy network did not settle {states:?}"))
    }

    fn add_batch(&mut self, batch: u32) {
        let world = self.world.get_mut();
        let fee = Luna::new(world.rng.u64(..2) * UNIT).unwrap();
        // Few recipients and amounts, so that equal rows are common, also across batches.
        let transfers: Vec<Transfer> = (0..world.rng.u8(1..6))
            .map(|_| {
                Transfer::payment(
                    SENDER,
                    Address([world.rng.u8(1..3); 20]),
                    Luna::new(world.rng.u64(1..3) * UNIT).unwrap(),
                    fee,
                    Vec::new(),
                )
            })
            .collect();
        let cost: u64 = transfers.iter().map(|transfer| transfer.cost_to(SENDER).get()).sum();
        world.stranger(true, if self.exact { cost } else { cost * 2 }, !self.exact);
        world.advance();
        // As the store does it: from before any payment of ours that is not final.
        let present =
            Anchor { height: world.chain.height, balance: Luna::new(world.chain.balance()).unwrap() };
        let anchor = world
            .rows
            .iter()
            .filter(|row| matches!(row.state, Sent | Included))
            .map(|row| row.anchor)
            .fold(present, Anchor::min);
        let queue = Queue { batch, rate: (world.rng.u8(..4) == 0).then(|| world.rng.u32(1..3)) };
        let row = |transfer| Row {
            queue,
            anchor,
            transfer,
            state: Planned,
            hash: Hash([0; 32]),
            valid_from: 0,
            released_at: 0,
            block: 0,
            fork: 0,
            unsynced: false,
        };
        world.rows.extend(transfers.into_iter().map(row));
        self.signing = Some(Schedule::new(PARAMS, world.chain.height, queue.rate));
    }

    fn approve_the_rest(&mut self) {
        let world = self.world.get_mut();
        (0..world.rows.len()).for_each(|row| _ = world.shift(row, Planned));
        if world.rows.iter().any(|row| row.state == Planned) {
            self.signing = Some(Schedule::new(PARAMS, world.chain.height, None));
        }
    }

    fn sign_some(&mut self) {
        let (world, Some(schedule)) = (self.world.get_mut(), &mut self.signing) else { return };
        for _ in 0..3 {
            let Some(row) =
                world.rows.iter().position(|row| row.state == Planned).filter(|_| world.survives())
            else {
                return;
            };
            let transfer = &world.rows[row].transfer;
            let signed = match world.sabotage {
                Some(Sabotage::OneHeight) => {
                    transfer.sign(SENDER, world.chain.height, PARAMS.network_id, &Scribble)
                }
                _ => schedule.sign(SENDER, transfer, &Scribble, |hash| {
                    Ok(world.signed.iter().any(|(tx, _)| tx.hash == hash))
                }),
            };
            let signed = signed.unwrap();
            let tx = Tx {
                hash: signed.hash,
                valid_from: Some(signed.valid_from),
                sender: SENDER,
                recipient: transfer.recipient,
                value: transfer.value.get(),
                fee: transfer.fee.get(),
            };
            world.signed.push((tx, row));
            (world.rows[row].hash, world.rows[row].valid_from) = (signed.hash, signed.valid_from);
            world.shift(row, Signed);
            schedule.stored();
        }
    }

    fn tick(&mut self) -> Result<(), String> {
        self.sign_some();
        let world = self.world.get_mut();
        for event in std::mem::take(&mut world.events) {
            match event {
                _ if world.chance(world.odds.delay / 2) => world.events.push(event),
                Event::Activity(receipts) if self.subscribed => self.payer.notified(&receipts),
                Event::Activity(_) => {}
                Event::Reverted(from) => {
                    self.payer.reverted(from);
                    world.errands_fork = world.forks;
                }
            }
        }
        if world.errands.is_empty() {
            world.errands_fork = world.forks;
        }
        for deliver in std::mem::take(&mut world.errands) {
            if world.chance(world.odds.delay) { world.errands.push(deliver) } else { deliver() }
        }
        let forks = world.errands_fork;
        world.rows.iter_mut().filter(|row| row.state != Included).for_each(|row| row.fork = forks);
        let now = Now {
            head: world.chain.head(),
            params: PARAMS,
            subscribed: self.subscribed,
            millis: world.millis,
        };
        let _ = self.payer.step(&now, &mut Port(&self.world), &mut Port(&self.world));

        let world = self.world.get_mut();
        if std::mem::take(&mut world.crashed) {
            (self.payer, self.signing) = (Payer::new(SENDER), None);
            world.events.clear();
            world
                .rows
                .iter_mut()
                .filter(|row| row.unsynced && row.state == Sent)
                .for_each(|row| row.state = Signed);
        }
        world.advance();
        judge(world)
    }
}

fn judge(world: &World) -> Result<(), String> {
    let executed = |hash| world.chain.find(hash).filter(|entry| entry.executed);
    for (index, row) in world.rows.iter().enumerate() {
        let payments =
            world.signed.iter().filter(|(tx, of)| *of == index && executed(tx.hash).is_some()).count();
        let own = executed(row.hash).filter(|entry| entry.block == row.block);
        let fault = match row.state {
            _ if payments > 1 => "was paid twice".to_owned(),
            Final if own.is_none_or(|entry| entry.block > world.chain.head().final_height) => {
                "is final, but in no final block".to_owned()
            }
            Final
                if world.rows[..index].iter().any(|other| other.state == Final && other.hash == row.hash) =>
            {
                "and another count one transaction as theirs".to_owned()
            }
            Included if own.is_none() && row.fork == world.forks => "is included, but in no block".to_owned(),
            state if PaymentState::UNPAID.contains(&state) && payments > 0 => {
                format!("is {state}, but was paid")
            }
            _ => continue,
        };
        return Err(format!("row {index} {fault}"));
    }
    Ok(())
}
