//! The light client as the wallet sees it: calls go to a node process that is replaced when it fails.

mod attempt;
mod config;
mod supervisor;
pub(crate) mod verified;
pub(crate) mod wire;

use std::{
    sync::{Arc, mpsc},
    thread::{self, JoinHandle},
    time::Duration,
};

pub use config::{LightConfig, SyncMode, validate_peer};
use purser_core::{
    AccountState, Address, Contract, Hash, Proven, Receipt, ReceiptPage, Staker, Validator, pool::Census,
    staking::Stake,
};
use supervisor::{Input, Supervisor};
use wire::{Answer, Call};

use crate::{Chain, ChainError, ChainStatus, Listener, Verdicts, api::AccountsAhead, board::Board};

/// Long lists go in parts, so that each call to the node is small and soon over.
const ADDRESSES_PER_CALL: usize = 20 * 255;
const RECEIPTS_PER_CALL: usize = 16 * 255;
const TRANSACTIONS_PER_CALL: usize = 1_000;
/// An answer that was asked for ahead and has not come this long after consensus is from a poor peer.
const AHEAD_WAIT: Duration = Duration::from_secs(1);

/// Follows the chain's headers, and believes only what peers prove against them.
pub struct LightClient {
    board: Arc<Board>,
    inbox: mpsc::Sender<Input>,
    supervisor: Option<JoinHandle<()>>,
}

impl LightClient {
    /// Returns at once, and connects in the background.
    pub fn start(config: LightConfig, listener: Listener) -> Result<LightClient, ChainError> {
        config.check()?;
        let board = Arc::new(Board::new(listener, true));
        let (inbox, inputs) = mpsc::channel();
        let supervisor = Supervisor::new(config, board.clone(), inbox.clone(), inputs);
        let supervisor = thread::Builder::new()
            .name("light client".into())
            .spawn(move || supervisor.run())
            .map_err(|error| ChainError::Unreachable(error.to_string()))?;
        Ok(LightClient { board, inbox, supervisor: Some(supervisor) })
    }

    /// The supervisor bounds the wait: it drops the reply's sender with a node that does not answer.
    fn call(&self, call: Call) -> Result<Answer, ChainError> {
        self.board.require_consensus()?;
        let (reply, answer) = mpsc::channel();
        let _ = self.inbox.send(Input::Call(call, reply));
        answer.recv().unwrap_or_else(|_| Err(ChainError::Unreachable("the connection was lost".into())))
    }
}

fn mismatch<T>() -> Result<T, ChainError> {
    Err(ChainError::NoAnswer("the node process answered another question".into()))
}

/// One answer for each address, from as many calls as that takes.
fn in_parts<T>(
    addresses: &[Address],
    ask: impl Fn(Vec<Address>) -> Result<Vec<T>, ChainError>,
) -> Result<Vec<T>, ChainError> {
    let mut answers = Vec::with_capacity(addresses.len());
    for part in addresses.chunks(ADDRESSES_PER_CALL) {
        let answer = ask(part.to_vec())?;
        if answer.len() != part.len() {
            return mismatch();
        }
        answers.extend(answer);
    }
    Ok(answers)
}

impl Chain for LightClient {
    fn status(&self) -> ChainStatus {
        self.board.status()
    }

    fn watch(&self, addresses: Vec<Address>) {
        if self.board.watch(addresses) {
            let _ = self.inbox.send(Input::Watch);
        }
    }

    fn accounts(&self, addresses: &[Address]) -> Result<Vec<AccountState>, ChainError> {
        let states = in_parts(addresses, |part| match self.call(Call::Accounts(part))? {
            Answer::Accounts(states) => Ok(states),
            _ => mismatch(),
        })?;
        if states.iter().map(|state| &state.address).eq(addresses) { Ok(states) } else { mismatch() }
    }

    fn accounts_ahead(&self, addresses: &[Address]) -> AccountsAhead {
        let ((reply, answer), addresses) = (mpsc::channel(), addresses.to_vec());
        if !self.status().consensus {
            let _ = self.inbox.send(Input::Call(Call::AccountsAhead(addresses.clone()), reply));
        }
        Box::new(move || match answer.recv_timeout(AHEAD_WAIT) {
            Ok(Ok(Answer::Accounts(states))) if states.iter().map(|state| &state.address).eq(&addresses) => {
                Some(states)
            }
            _ => None,
        })
    }

    fn contracts(&self, addresses: &[Address]) -> Result<Vec<Option<Contract>>, ChainError> {
        in_parts(addresses, |part| match self.call(Call::Contracts(part))? {
            Answer::Contracts(contracts) => Ok(contracts),
            _ => mismatch(),
        })
    }

    fn broadcast(&self, transactions: &[Vec<u8>]) -> Result<(), ChainError> {
        let mut parts = transactions.chunks(TRANSACTIONS_PER_CALL);
        parts.try_for_each(|part| self.call(Call::Broadcast(part.to_vec())).map(drop))
    }

    fn receipts(&self, address: Address, after: Option<Hash>) -> Result<ReceiptPage, ChainError> {
        let Answer::Receipts(page) = self.call(Call::Receipts(address, after))? else { return mismatch() };
        Ok(page)
    }

    fn prove(&self, receipts: &[Receipt]) -> Result<Vec<Proven>, ChainError> {
        let mut proven = Vec::with_capacity(receipts.len());
        for part in receipts.chunks(RECEIPTS_PER_CALL) {
            let Answer::Prove(answer) = self.call(Call::Prove(part.to_vec()))? else { return mismatch() };
            if let Some(why) = answer.failure.filter(|_| answer.proven.is_empty()) {
                return Err(ChainError::NoAnswer(why));
            }
            proven.extend(answer.proven.into_iter().map(|compact| compact.0));
        }
        Ok(proven)
    }

    fn verdicts(&self, receipts: &[Receipt]) -> Result<Verdicts, ChainError> {
        let (mut verdicts, mut failure) = (Verdicts::default(), None);
        for part in receipts.chunks(RECEIPTS_PER_CALL) {
            let Answer::Prove(answer) = self.call(Call::Prove(part.to_vec()))? else { return mismatch() };
            verdicts.proven.extend(answer.proven.into_iter().map(|compact| compact.0));
            verdicts.denied.extend(answer.denied);
            failure = failure.or(answer.failure);
        }
        match failure {
            Some(why) if verdicts == Verdicts::default() => Err(ChainError::NoAnswer(why)),
            _ => Ok(verdicts),
        }
    }

    fn seek_early_history(&self) -> Result<bool, ChainError> {
        let Answer::SeekEarlyHistory(found) = self.call(Call::SeekEarlyHistory)? else { return mismatch() };
        Ok(found)
    }

    fn staker(&self, address: Address) -> Result<Option<Staker>, ChainError> {
        let Answer::Staker(staker) = self.call(Call::Staker(address))? else { return mismatch() };
        Ok(staker)
    }

    fn stakes(&self, addresses: &[Address]) -> Result<Vec<Option<Stake>>, ChainError> {
        in_parts(addresses, |part| match self.call(Call::Stakes(part))? {
            Answer::Stakes(stakes) => Ok(stakes),
            _ => mismatch(),
        })
    }

    fn validators(&self) -> Result<Vec<Validator>, ChainError> {
        let Answer::Validators(validators) = self.call(Call::Validators)? else { return mismatch() };
        Ok(validators)
    }

    fn census(&self, validator: Address, among: &[Address]) -> Result<Census, ChainError> {
        let ask = |part: &[Address]| match self.call(Call::Census(validator, part.to_vec()))? {
            Answer::Census(census) => Ok(census),
            _ => mismatch(),
        };
        let mut parts = among.chunks(ADDRESSES_PER_CALL);
        let mut census = ask(parts.next().unwrap_or_default())?;
        for part in parts {
            let more = ask(part)?;
            if more.validator != census.validator {
                return Err(crate::rules::stakes_changed());
            }
            census.height = census.height.max(more.height);
            census.stakes.extend(more.stakes);
        }
        Ok(census)
    }
}

impl Drop for LightClient {
    fn drop(&mut self) {
        let _ = self.inbox.send(Input::Stop);
        // A listener can hold the last reference, and a thread cannot wait for itself.
        if let Some(supervisor) = self.supervisor.take().filter(|s| s.thread().id() != thread::current().id())
        {
            let _ = supervisor.join();
        }
    }
}
