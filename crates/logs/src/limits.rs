//! The largest inputs that are read.

/// The longest row of a file, in bytes.
pub const MAX_ROW_BYTES: usize = 1 << 20;

/// How many lines of a file are searched for its header.
pub const MAX_TITLE_LINES: u64 = 1000;

/// The most stays in all logs together, and the most sessions in a file.
pub const MAX_STAYS: usize = 20_000_000;

/// The most runs in one file.
pub const MAX_RUNS: usize = 1_000_000;

/// The largest clock reading in seconds, of either sign: about 3,000 years.
pub const MAX_CLOCK: f64 = 1e11;

/// The most gaps that one pass can place without being told the longest step that is not a gap.
/// A file with more is read twice, which a long pipe cannot be.
pub const MAX_GAPS_IN_ONE_PASS: usize = 1 << 16;

/// How much of a pipe is kept in memory. A pipe that is no longer can be read twice, like a file.
pub const PIPE_OPENING_BYTES: usize = 8 << 20;

/// How many lines of JSON Lines are searched for the keys that become its columns.
pub const LINES_SEARCHED_FOR_KEYS: usize = 1000;

/// How many rows are looked ahead to find the fewest that put a clock in order.
pub const ROWS_LOOKED_AHEAD: usize = 1 << 15;
