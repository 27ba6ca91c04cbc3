//! Why payments that were sent get no further, as far as the network's answers tell.

use std::{collections::BTreeMap, time::Duration};

use purser_chain::ChainError;

use crate::{Error, Event, base::Session};

/// A request that fails for less than this is ordinary life.
const FAILING: Duration = Duration::from_secs(5);
/// Peers drop what they will not take without a word, so only time shows it.
const UNTAKEN: Duration = Duration::from_secs(20);
/// The payer repeats all that it still needs well within this time.
const REMEMBERED: Duration = Duration::from_secs(150);

/// The payer's requests, those first whose failure explains the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Request {
    Broadcast,
    Proofs,
    Receipts,
    Account,
}

/// The first and the last time of something that keeps happening.
#[derive(Clone, Copy)]
struct Spell(Duration, Duration);

impl Spell {
    fn extended(before: Option<Spell>, now: Duration) -> Spell {
        Spell(before.filter(|spell| now - spell.1 < REMEMBERED).map_or(now, |spell| spell.0), now)
    }

    fn has_lasted(self, length: Duration, now: Duration) -> bool {
        now - self.0 >= length && now - self.1 < REMEMBERED
    }
}

#[derive(Default)]
pub(super) struct Obstacles {
    failures: BTreeMap<Request, (Spell, ChainError)>,
    /// Broadcasts since the last proof.
    unproven: Option<Spell>,
    announced: Option<Error>,
}

impl Obstacles {
    fn first(&self, now: Duration) -> Option<Error> {
        let failure = self.failures.iter().find(|(_, (spell, error))| match error {
            ChainError::Refused(_) => spell.has_lasted(Duration::ZERO, now),
            _ => spell.has_lasted(FAILING, now),
        });
        Some(match failure {
            Some((Request::Proofs | Request::Receipts, (_, ChainError::NoAnswer(why)))) => Error::failed(
                "no_proofs",
                format!("No peer tells what became of the payments, which may be in blocks already: {why}"),
            ),
            Some((_, (_, error))) => error.clone().into(),
            None if self.unproven?.has_lasted(UNTAKEN, now) => Error::failed(
                "not_taken",
                "The payments were sent and are in no block yet. Blocks may be full, or peers may want a higher fee",
            ),
            None => return None,
        })
    }
}

impl Session {
    /// Notes how one of the payer's requests ended.
    pub fn answered(&self, request: Request, failure: Option<&ChainError>) {
        self.change_obstacles(|obstacles, now| {
            let before = obstacles.failures.remove(&request).map(|(spell, _)| spell);
            obstacles
                .failures
                .extend(failure.map(|why| (request, (Spell::extended(before, now), why.clone()))));
            if request == Request::Broadcast {
                obstacles.unproven = Some(Spell::extended(obstacles.unproven, now));
            }
        });
    }

    /// A payment was proven, so nothing is in the way.
    pub fn moved(&self) {
        self.change_obstacles(|obstacles, _| {
            obstacles.failures.clear();
            obstacles.unproven = None;
        });
    }

    /// What keeps payments from going on. It passes by itself, or when the user removes its cause.
    pub fn obstacle(&self) -> Option<Error> {
        let status = self.chain_status();
        if !status.consensus {
            return self.offline_error(&status);
        }
        let obstacles = self.connection.obstacles.lock();
        obstacles.first(self.elapsed())
    }

    fn change_obstacles(&self, change: impl FnOnce(&mut Obstacles, Duration)) {
        let mut obstacles = self.connection.obstacles.lock();
        let now = self.elapsed();
        change(&mut obstacles, now);
        let first = obstacles.first(now);
        if obstacles.announced != first {
            obstacles.announced = first;
            drop(obstacles);
            self.emit(Event::Batches);
        }
    }
}
