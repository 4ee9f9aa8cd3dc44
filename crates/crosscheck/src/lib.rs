//! Compares the three routes.
