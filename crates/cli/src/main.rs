//! Purser's command line: pay a list on Nimiq, exactly once.
fn main() {}
