//! Figures that the paper does not have.

pub(crate) mod departures;
pub(crate) mod laws;
pub(crate) mod sessions;
pub(crate) mod trade_off;
