//! The wallet's `hub` feature.
