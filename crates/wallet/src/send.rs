//! The wallet's `send` feature.
