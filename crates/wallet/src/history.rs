//! The wallet's `history` feature.
