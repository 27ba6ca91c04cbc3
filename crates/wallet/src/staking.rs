//! The wallet's `staking` feature.
