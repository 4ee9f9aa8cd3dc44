//! From a repaired formula to the smallest edits of the author's source that give it.

mod difference;
mod rewrite;
mod spelling;

pub(crate) use rewrite::rewrite;
pub(crate) use spelling::Habits;
