//! The paper's times, counts and quantities, declared for the calculus.

mod counts;
mod model;
mod tree;

pub(crate) use counts::NO_VALUE;
pub use counts::without_counts;
pub use model::paper_model;
pub(crate) use model::read;
