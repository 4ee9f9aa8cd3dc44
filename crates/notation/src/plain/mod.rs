//! The plain notation: `1 - f(a + b)/sum(i, 0, inf, a^i)`.

mod cursor;
mod print;
mod read;
mod words;

pub use read::{parse_equation, parse_formula, parse_plain};
