//! The audit through its public interface.

mod files;
mod latex;
mod paper;
