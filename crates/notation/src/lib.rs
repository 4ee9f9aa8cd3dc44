//! Formula syntax: one tree, with plain and LaTeX readers and printers.
//!
//! The crate knows no model. The caller says which names exist, in a [`Vocabulary`].
//!
//! ```
//! use femtocheck_notation::{Vocabulary, parse_plain};
//!
//! let vocabulary = Vocabulary::new(["a", "b"], ["f"]);
//! let formula = parse_plain("-a^2+f( b )/2", &vocabulary)?;
//! assert_eq!(formula.to_string(), "-a^2 + f(b)/2");
//! # Ok::<(), femtocheck_notation::SyntaxError>(())
//! ```

mod error;
mod expr;
mod formula;
mod latex;
mod limits;
mod number;
mod path;
mod plain;
mod vocabulary;

pub use error::SyntaxError;
pub use expr::{Expr, Name, Op, Sign, Sum};
pub use formula::{Accumulation, Builtin, Formula, Ranged, Relation, Statistic};
pub use latex::{
    Guess, Reading, Spellings, canonical_name, parse_latex, print_latex, print_latex_marked,
    read_latex, read_latex_equation, write_latex, write_latex_marked,
};
pub use limits::{MAX_DECIMAL_EXPONENT, MAX_DEPTH, MAX_LENGTH, MAX_OPERATORS};
pub use number::Number;
pub use path::Path;
pub use plain::{parse_equation, parse_formula, parse_plain};
pub use vocabulary::{Vocabulary, nearest};
