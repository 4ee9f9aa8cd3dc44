//! Figs. 1–3, drawn from the paper's description, and a timeline of its two departures.

pub(crate) mod algorithm;
pub(crate) mod architecture;
pub(crate) mod departures;
pub(crate) mod preparation;
pub(crate) mod sketch;
