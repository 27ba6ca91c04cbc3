//! The wallet's `backup` feature.
