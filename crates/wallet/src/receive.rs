//! The wallet's `receive` feature.
