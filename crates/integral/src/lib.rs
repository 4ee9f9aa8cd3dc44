//! The integration route.

mod density;
mod profile;
mod special;

pub use density::Density;
