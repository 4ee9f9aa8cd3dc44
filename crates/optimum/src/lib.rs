//! The best threshold for a given objective.
