//! From chains that have been read to verdicts.

mod claims;
mod doubts;
mod engine;

mod read_chain;
mod slips;
mod walk;

pub(crate) use claims::Settings;
pub(crate) use read_chain::ReadChain;
pub(crate) use walk::Judge;
