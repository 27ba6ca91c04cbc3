//! The ground floor: the data folder and the connection. It knows nothing of payments or features.

pub(crate) mod book;
pub(crate) mod clock;
pub(crate) mod connection;
pub(crate) mod erasing;
mod error;
mod events;
pub(crate) mod files;
mod folder;
mod home;
mod lease;
mod ledgers;
mod logging;
mod model;
pub(crate) mod own_files;
mod practice;
pub(crate) mod restoring;
mod session;
mod subscriptions;

pub use clock::{now, utc, utc_day};
pub(crate) use connection::Online;
pub use error::{Error, Result};
pub use events::{Event, Subscription};
pub use folder::DataFolder;
pub(crate) use home::Home;
pub use home::Options;
pub(crate) use lease::{Lease, Lessor};
pub use logging::start_logging;
pub use model::Model;
pub(crate) use session::Session;
pub(crate) use subscriptions::Watcher;
