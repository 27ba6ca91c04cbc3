//! The wallet's `cold` feature.
