//! The wallet's `settings` feature.
