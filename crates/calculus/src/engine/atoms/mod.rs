//! The building blocks of values. Equal atoms get the same number.

mod factorial;
mod moment_signs;
mod moments;
mod power;
mod relations;
mod sign;
mod step;
mod substitute;
mod table;

pub(super) use sign::Sign;
pub(super) use table::{Atom, Formal, Head, Line, Operator, Range};
