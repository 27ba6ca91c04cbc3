//! Which ledger belongs to a network, kept open once it is found.

use std::{path::Path, sync::Arc};

use parking_lot::Mutex;
use purser_chain::practice;
use purser_core::Network;
use purser_store::Ledger;

use super::{DataFolder, Result};

#[derive(Default)]
pub(super) struct LedgerCache(Mutex<Option<Arc<Ledger>>>);

impl LedgerCache {
    /// Each practice chain has a ledger of its own, since a new chain knows nothing of an old one's
    /// payments. Until there is a chain, an empty ledger stands in.
    pub fn get(&self, folder: &DataFolder, network: Network, practice: Option<&Path>) -> Result<Arc<Ledger>> {
        let mut slot = self.0.lock();
        let stand_in = folder.ledger(Network::Practice.name());
        if let Some(ledger) = slot.as_ref().filter(|ledger| ledger.path() != stand_in) {
            return Ok(ledger.clone());
        }
        let identity = practice.and_then(practice::identity);
        let path =
            folder.ledger(&identity.map_or_else(|| network.to_string(), |id| format!("{network}-{id}")));
        match slot.as_ref().filter(|ledger| ledger.path() == path) {
            Some(ledger) => Ok(ledger.clone()),
            None => Ok(slot.insert(Arc::new(Ledger::open(&path)?)).clone()),
        }
    }

    pub fn close(&self) {
        self.0.lock().take();
    }
}
