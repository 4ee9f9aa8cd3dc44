//! The routes against each other.

mod calibration;
mod properties;
mod suite;
