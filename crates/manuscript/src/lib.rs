//! Checks each step of the equations in a LaTeX manuscript.
//!
//! The files are scanned for displays, each display is cut into chains such as `a = b = c`, and
//! each member of a chain is read and compared with the one before it. Nothing is executed.
//!
//! ```
//! use femtocheck_manuscript::{Context, Manuscript, Symbols, Verdict, proofread};
//!
//! let tex = br"\[ \int_0^\infty t e^{-\mu t} \,dt = \frac{1}{\mu^3} \]";
//! let manuscript = Manuscript::from_bytes("note.tex", tex)?;
//! let symbols = Symbols::from_bytes("note.toml", br"positive = ['\mu']")?;
//! let found = proofread(&manuscript, Context::Symbols(&symbols), &|| {})?;
//! assert_eq!(found.steps[0].verdict, Verdict::Refuted);
//! assert_eq!(found.steps[0].repairs[0], r"\frac{1}{\mu^2}");
//! # Ok::<(), femtocheck_manuscript::Error>(())
//! ```

mod chains;
mod error;
mod files;
mod findings;
mod hints;
mod judge;
mod manuscript;
mod meanings;
mod member;
mod patch;
mod proofread;
mod repair;
mod span;
mod symbols;
mod tex;

pub use error::Error;
pub use files::MAX_FILE_BYTES;
pub use findings::{Edit, Excerpt, Expanded, Hint, Mode, Proofreading, Step, Summary, Verdict};
pub use manuscript::Manuscript;
pub use proofread::{Context, proofread};
pub use symbols::{SYMBOLS_VERSION, Symbols};
