//! LaTeX as manuscripts have it: source → atoms → tree, and tree → source.

mod atom;
mod commands;
mod letters;
mod node;
mod pattern;
mod print;
mod read;
mod scan;
mod shapes;
mod spellings;
mod template;
mod usage;

pub use node::{Guess, Reading};
pub use print::{print_latex, print_latex_marked, write_latex, write_latex_marked};
pub use read::{parse_latex, read_latex, read_latex_equation};
pub use spellings::Spellings;
pub use template::canonical_name;
