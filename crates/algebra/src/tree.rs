//! A formula with its names resolved, as numbered nodes that can be edited in place.

use femtocheck_notation::{Expr, Name, Number, Op, Sign};

use crate::model::Names;
use crate::stop::BadFormula;

pub(crate) type Id = usize;

/// Whether a chain adds or multiplies.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Chain {
    Terms,
    Factors,
}

/// A member of a chain, and whether it is subtracted or divided by.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Link {
    pub id: Id,
    pub inverted: bool,
}

impl Link {
    pub fn plain(id: Id) -> Self {
        Self { id, inverted: false }
    }
}

/// What is applied to an argument, by its position in [`Names`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Callee {
    Function(usize),
    Sequence(usize),
}

#[derive(Debug, Clone)]
pub(crate) enum Node {
    Number(Number),
    Symbol(usize),
    /// The index of an enclosing sum, counted from the innermost.
    Index(usize),
    Call(Callee, Id),
    Neg(Id),
    Chain(Chain, Vec<Link>),
    Pow(Id, Id),
    Binom(Id, Id),
    Sum {
        index: Name,
        from: Id,
        to: Option<Id>,
        body: Id,
    },
}

/// The nodes of a formula. Edits leave some behind that the root no longer reaches.
#[derive(Debug, Clone, Default)]
pub(crate) struct Tree {
    pub nodes: Vec<Node>,
}

impl Tree {
    pub fn push(&mut self, node: Node) -> Id {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Adds a formula, and returns its root.
    pub fn add(&mut self, formula: &Expr, names: &Names) -> Result<Id, BadFormula> {
        self.add_within(formula, names, &mut Vec::new())
    }

    /// Adds a formula that lies in sums over `indices`, outermost first.
    pub fn add_within(
        &mut self,
        formula: &Expr,
        names: &Names,
        indices: &mut Vec<Name>,
    ) -> Result<Id, BadFormula> {
        let find = |list: &[&str], name: &str| list.iter().position(|each| *each == name);
        let mut add = |child: &Expr| self.add_within(child, names, indices);
        let mut link = |child, inverted| add(child).map(|id| Link { id, inverted });
        let node = match formula {
            Expr::Number(number) => Node::Number(number.clone()),
            Expr::Symbol(name) => {
                let index = indices.iter().rev().position(|each| each == name).map(Node::Index);
                let symbol = || find(&names.symbols, name).map(Node::Symbol);
                index.or_else(symbol).ok_or(BadFormula::UnknownName)?
            }
            Expr::Call(name, argument) => {
                let function = find(&names.functions, name).map(Callee::Function);
                let callee = function.or(find(&names.sequences, name).map(Callee::Sequence));
                Node::Call(callee.ok_or(BadFormula::UnknownName)?, add(argument)?)
            }
            Expr::Neg(operand) => Node::Neg(add(operand)?),
            Expr::Add(terms) => {
                let links = terms.iter().map(|(sign, term)| link(term, *sign == Sign::Minus));
                Node::Chain(Chain::Terms, links.collect::<Result<_, _>>()?)
            }
            Expr::Mul(factors) => {
                let links = factors.iter().map(|(op, factor)| link(factor, *op == Op::Over));
                Node::Chain(Chain::Factors, links.collect::<Result<_, _>>()?)
            }
            Expr::Pow(base, exponent) => Node::Pow(add(base)?, add(exponent)?),
            Expr::Binom(n, k) => Node::Binom(add(n)?, add(k)?),
            Expr::Sum(sum) => {
                let (from, to) = (add(&sum.from)?, sum.to.as_ref().map(add).transpose()?);
                indices.push(sum.index.clone());
                let body = self.add_within(&sum.body, names, indices)?;
                indices.pop();
                Node::Sum { index: sum.index.clone(), from, to, body }
            }
        };
        Ok(self.push(node))
    }
}
