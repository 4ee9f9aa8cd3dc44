//! From timed rows to runs of stays.

pub mod doubts;
pub mod entry;
pub mod gaps;
mod jitter;
pub mod order;
pub mod signs;
mod steps;
pub mod tally;
pub mod timeline;
mod track;
