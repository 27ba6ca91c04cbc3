//! A validator's rewards, shared out among its stakers period by period.

mod census;
mod period;
mod rewards;
mod split;
mod terms;

pub use census::{Census, Delegations, MistypedStaker, addresses_in};
pub use period::{Books, Period};
pub use rewards::{Reward, are_unbroken};
pub use split::{Holder, Payout, Share, Split, TooLarge, split};
pub use terms::{Percent, PercentError, Terms};
