//! Which of Nimiq's networks a practice chain is.

use std::path::Path;

use nimiq_primitives::networks::NetworkId;

use super::Folder;

/// The byte that the transactions of the folder's chain carry, without starting it. A folder with
/// no chain yet gives that of the default kind.
pub fn network_id(dir: &Path) -> u8 {
    let short = Folder::new(dir).description().ok().flatten().is_some_and(|found| found.short_epochs);
    (if short { NetworkId::UnitAlbatross } else { NetworkId::DevAlbatross }) as u8
}
