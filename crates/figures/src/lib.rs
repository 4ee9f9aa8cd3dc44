//! The data behind every figure.
