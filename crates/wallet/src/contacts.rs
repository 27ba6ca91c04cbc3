//! The wallet's `contacts` feature.
