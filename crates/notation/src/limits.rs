use std::ops::Range;

use crate::error::Fault;
use crate::{Expr, Formula};

/// The longest formula that is read, in bytes.
pub const MAX_LENGTH: usize = 1_000_000;

/// The deepest nesting of brackets, and of the tree. Chains of terms or factors add no depth, so
/// code may recurse over any tree that a reader returns.
pub const MAX_DEPTH: usize = 256;

/// The most integrals, derivatives and evaluation bars in one LaTeX formula.
pub const MAX_OPERATORS: usize = 256;

/// The largest size of the exponent in a number such as `1e-20`.
pub const MAX_DECIMAL_EXPONENT: u32 = 10_000;

pub(crate) fn check_length(text: &str) -> Result<(), Fault> {
    let too_long = |at: usize, how: &str| {
        let cause = format!("{how}the formula is longer than the limit of {MAX_LENGTH} bytes");
        Err(Fault::new(at..at, cause))
    };
    if text.len() > MAX_LENGTH {
        return too_long(text.floor_char_boundary(MAX_LENGTH), "");
    }
    // `1e9999` takes as much memory as its 10,000 digits would.
    let mut written_out = text.len();
    for (at, _) in text.match_indices(['e', 'E']) {
        if text[..at].ends_with(|c: char| c.is_ascii_digit() || c == '.') {
            let rest = text[at + 1..].trim_start_matches(['+', '-']);
            let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
            written_out += digits.parse().unwrap_or(0).min(MAX_DECIMAL_EXPONENT) as usize;
        }
        if written_out > MAX_LENGTH {
            return too_long(at, "with its numbers written out, ");
        }
    }
    Ok(())
}

pub(crate) fn check_tree(tree: &Formula) -> Result<(), Fault> {
    fn depth(tree: &Formula) -> usize {
        tree.children().into_iter().map(|child| 1 + depth(child)).max().unwrap_or(0)
    }
    if depth(tree) > MAX_DEPTH { Err(too_deep(0)) } else { Ok(()) }
}

pub(crate) fn check_operators(count: usize, last: Range<usize>) -> Result<(), Fault> {
    if count <= MAX_OPERATORS {
        return Ok(());
    }
    let kinds = "integrals, derivatives and evaluation bars";
    Err(Fault::new(last, format!("the formula has more {kinds} than the limit of {MAX_OPERATORS}")))
}

pub(crate) fn only_expr(formula: &Formula) -> Result<Expr, Fault> {
    formula.to_expr().ok_or_else(|| Fault::new(0..0, "only arithmetic and sums are read here"))
}

pub(crate) fn too_deep(at: usize) -> Fault {
    Fault::new(at..at, format!("the formula is nested deeper than the limit of {MAX_DEPTH} levels"))
}
