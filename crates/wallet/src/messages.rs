//! The wallet's `messages` feature.
