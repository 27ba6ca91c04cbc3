//! The databases, through the crate's public interface.

mod contracts;
mod dates;
mod files;
mod filters;
mod listing;
mod support;
