//! The vault's tests, a module for each topic.

mod signing;
mod support;
