//! The names that a slip may confuse with each other.

use crate::names::{CROSSINGS, DENSITIES, DISTRIBUTIONS, NAMES, STAYS, TIMES, TRANSFORMS};

const FAMILIES: [&[&str]; 8] = [
    &TRANSFORMS,
    &CROSSINGS,
    &TIMES,
    &STAYS,
    &DENSITIES,
    &DISTRIBUTIONS,
    &["N_b", "N_1b", "N_2b"],
    &["N_t", "N_h"],
];

/// The names of the same sort as `name`, itself included. Rates and quantities are of one sort.
pub(super) fn family(name: &str) -> Option<&'static [&'static str]> {
    FAMILIES.into_iter().chain([&NAMES.symbols[..]]).find(|family| family.contains(&name))
}

pub(super) fn takes_a_count(function: &str) -> bool {
    CROSSINGS.contains(&function) || STAYS.contains(&function)
}
