//! LaTeX as manuscripts have it: source → atoms → tree, and tree → source.

mod atom;
mod commands;
mod grammar;
mod print;
mod read;
mod scan;
mod spellings;

pub use print::{print_latex, print_latex_marked};
pub use read::parse_latex;
pub use spellings::Spellings;
