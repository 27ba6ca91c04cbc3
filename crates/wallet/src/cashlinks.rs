//! The wallet's `cashlinks` feature.
