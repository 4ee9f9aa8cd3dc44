use crate::error::Fault;
use crate::expr::Expr;

/// The longest formula that is read, in bytes.
pub const MAX_LENGTH: usize = 1_000_000;

/// The deepest nesting of brackets, and of the tree. Chains of terms or factors add no depth, so
/// code may recurse over any tree that a reader returns.
pub const MAX_DEPTH: usize = 256;

/// The largest size of the exponent in a number such as `1e-20`.
pub const MAX_DECIMAL_EXPONENT: u32 = 10_000;

pub(crate) fn check_length(text: &str) -> Result<(), Fault> {
    if text.len() <= MAX_LENGTH {
        return Ok(());
    }
    let at = text.floor_char_boundary(MAX_LENGTH);
    Err(Fault::new(at..at, format!("the formula is longer than the limit of {MAX_LENGTH} bytes")))
}

pub(crate) fn check_depth(tree: Expr) -> Result<Expr, Fault> {
    fn depth(tree: &Expr) -> usize {
        tree.children().map(|child| 1 + depth(child)).max().unwrap_or(0)
    }
    if depth(&tree) > MAX_DEPTH { Err(too_deep(0)) } else { Ok(tree) }
}

pub(crate) fn too_deep(at: usize) -> Fault {
    Fault::new(at..at, format!("the formula is nested deeper than the limit of {MAX_DEPTH} levels"))
}
