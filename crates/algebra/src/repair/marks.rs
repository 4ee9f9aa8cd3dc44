//! Finds the nodes in which two formulas differ.

use femtocheck_notation::{Expr, Op, Path, Sign};

use crate::tree::Chain;

/// The smallest differing nodes of `before`, and those of `after`.
pub(super) fn differences(before: &Expr, after: &Expr) -> [Vec<Path>; 2] {
    let mut marks = [Vec::new(), Vec::new()];
    let root = |node| Part { node, path: Path::new(), inverted: false };
    compare(&root(before), &root(after), &mut marks);
    marks
}

#[derive(Clone)]
struct Part<'a> {
    node: &'a Expr,
    path: Path,
    inverted: bool,
}

impl<'a> Part<'a> {
    fn same(&self, other: &Self) -> bool {
        self.inverted == other.inverted && self.node == other.node
    }

    fn children(&self) -> Vec<Self> {
        let inverted = |at: usize| match self.node {
            Expr::Neg(_) => true,
            Expr::Add(terms) => terms[at].0 == Sign::Minus,
            Expr::Mul(factors) => factors[at].0 == Op::Over,
            _ => false,
        };
        let child = |(at, node)| Self {
            node,
            path: [&self.path[..], &[at]].concat(),
            inverted: inverted(at),
        };
        self.node.children().enumerate().map(child).collect()
    }

    fn chain(&self) -> Option<Chain> {
        match self.node {
            Expr::Add(_) | Expr::Neg(_) => Some(Chain::Terms),
            Expr::Mul(_) => Some(Chain::Factors),
            _ => None,
        }
    }

    /// Whether this is a chain with `other` among its members.
    fn has_member(&self, other: &Self) -> bool {
        self.chain().is_some() && self.node.children().any(|member| member == other.node)
    }

    fn alone(&self) -> Vec<Self> {
        vec![Self { inverted: false, ..self.clone() }]
    }
}

fn compare(before: &Part, after: &Part, marks: &mut [Vec<Path>; 2]) {
    if before.same(after) {
        return;
    }
    let alike = match (before.node, after.node) {
        (Expr::Call(a, _), Expr::Call(b, _)) => a == b,
        (Expr::Pow(..), Expr::Pow(..)) | (Expr::Binom(..), Expr::Binom(..)) => true,
        (Expr::Sum(a), Expr::Sum(b)) => a.to.is_some() == b.to.is_some(),
        _ => before.chain().is_some() && before.chain() == after.chain(),
    };
    match before.inverted == after.inverted {
        true if before.has_member(after) => align(&before.children(), &after.alone(), marks),
        true if after.has_member(before) => align(&before.alone(), &after.children(), marks),
        true if alike => align(&before.children(), &after.children(), marks),
        _ => {
            marks[0].push(before.path.clone());
            marks[1].push(after.path.clone());
        }
    }
}

/// Pairs members off, leaving one gap in the longer list where it spoils the fewest pairs.
fn align(before: &[Part], after: &[Part], marks: &mut [Vec<Path>; 2]) {
    let longer = usize::from(after.len() > before.len());
    let (long, short) = if longer == 0 { (before, after) } else { (after, before) };
    let extra = long.len() - short.len();
    let (mut gap, mut best, mut gain) = (0, 0, 0);
    for (at, member) in short.iter().enumerate() {
        gain += i64::from(member.same(&long[at])) - i64::from(member.same(&long[at + extra]));
        if gain > best {
            (gap, best) = (at + 1, gain);
        }
    }
    marks[longer].extend(long[gap..gap + extra].iter().map(|member| member.path.clone()));
    for (a, b) in long[..gap].iter().chain(&long[gap + extra..]).zip(short) {
        if longer == 0 { compare(a, b, marks) } else { compare(b, a, marks) }
    }
}
