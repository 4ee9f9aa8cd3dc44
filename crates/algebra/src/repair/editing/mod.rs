//! What every search for repairs has in common: the kinds of edit, their weights and wording, the
//! marks on what changed, and the list of the best repairs.

mod edit;
mod likeness;
mod marks;
mod regroup;
mod shortlist;
mod words;

pub use self::edit::{Change, Edit, FAR, LIGHTEST, NEAR, Role, Weight, drop_weight};
pub use self::likeness::{are_alike, size};
pub use self::regroup::regroupings;
pub use self::shortlist::{FormulaRepair, Shortlist};
