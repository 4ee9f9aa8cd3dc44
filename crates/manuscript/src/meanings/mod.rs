//! What the names of a manuscript mean: as declared, and as its displays define them.

mod declare;
mod definitions;
mod left_side;
mod table;

pub(crate) use definitions::{Role, meanings, of_the_paper};
pub(crate) use table::Meanings;
pub(crate) use table::free_names;
