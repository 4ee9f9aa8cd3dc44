//! What a cell means: a time, a duration or a layer.

pub mod bare;
pub mod cells;
pub mod filter;
pub mod labels;
pub mod layers;
mod number;
pub mod readings;
pub mod rules;
mod stamp;
mod years;
