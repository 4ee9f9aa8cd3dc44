//! Runs every check and holds the versioned results.
