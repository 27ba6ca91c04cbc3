//! Pausing and naming a batch.

use std::sync::Arc;

use purser_core::BatchId;

use super::Road;
use crate::{Error, Event, Result};

const LONGEST_TITLE: usize = 100;

impl Road {
    /// The batch that stands for the run of this one: its last correction, or itself.
    pub fn newest_of(&self, batch: BatchId) -> Result<BatchId> {
        Ok(self.run(batch)?.id())
    }

    /// Once this returns, no process releases another row of the batch's run until it is resumed.
    /// Released rows are still followed. It needs no network.
    pub fn pause(&self, batch: BatchId) -> Result<()> {
        self.batch(batch)?;
        self.session.ledger()?.set_paused(batch, true)?;
        tracing::info!(batch, "paused");
        self.session.emit(Event::Batches);
        Ok(())
    }

    /// Undoes [`Road::pause`] and no more, so it needs neither the network nor the lease. The rows go
    /// on once they have been compared with the chain, since a pause can be of any length.
    pub fn unpause(self: &Arc<Road>, batch: BatchId) -> Result<()> {
        self.engine.gate.doubt_of(&self.run(batch)?.batches());
        self.session.ledger()?.set_paused(batch, false)?;
        self.engine.start(self, None);
        self.session.emit(Event::Batches);
        Ok(())
    }

    /// An empty title gives the batch its first name back.
    pub fn rename(&self, batch: BatchId, title: &str) -> Result<()> {
        let title = title.trim();
        if title.chars().count() > LONGEST_TITLE || title.contains(char::is_control) {
            let message = format!("A batch's name is one line of up to {LONGEST_TITLE} characters");
            return Err(Error::refused("invalid_title", message));
        }
        self.batch(batch)?;
        self.session.ledger()?.set_title(batch, title)?;
        self.session.emit(Event::Batches);
        Ok(())
    }
}
