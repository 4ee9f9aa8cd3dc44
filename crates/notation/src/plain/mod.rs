//! The plain notation: `1 - f(a + b)/sum(i, 0, inf, a^i)`.

mod print;
mod read;

pub use read::parse_plain;
