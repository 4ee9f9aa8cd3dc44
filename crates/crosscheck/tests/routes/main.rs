//! The routes against each other.

mod properties;
mod suite;
