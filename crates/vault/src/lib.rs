//! Keys in Stronghold: slots, derivation and signing.
