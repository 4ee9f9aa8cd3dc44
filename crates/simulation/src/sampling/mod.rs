//! Random variates, made a chunk at a time so that the work vectorises.

mod elementary;
mod sampler;
mod standard;
mod supply;
#[cfg(test)]
mod tests;
mod uniform;

pub(crate) use supply::Supplies;

/// The number of variates made at a time.
const CHUNK: usize = 512;

type Chunk = [f64; CHUNK];
