//! From measured logs to a recommended timer.
