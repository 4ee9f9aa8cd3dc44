//! A calculus of random times.

mod model;

pub use model::{ByParity, Description, Domain, Law, Meaning, Model};
