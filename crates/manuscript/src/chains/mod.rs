//! From a display's tokens to chains: members, with the signs between them.

mod parts;
mod remarks;
mod split;
mod units;

pub(crate) use remarks::Proviso;
pub(crate) use split::{Chain, Split, split};
pub(crate) use units::Sign;
