use std::sync::Arc;

use crate::Number;

/// The name of a symbol, function or summation index.
pub type Name = Arc<str>;

/// A formula. [`Display`](std::fmt::Display) prints it in the plain notation.
///
/// Chains of terms and of factors are flat, so `a + b - c` is one node with three children. The
/// readers return chains of two or more, and a product of theirs never starts with a division or
/// with another product. Other trees print too, as a formula of the same value.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Expr {
    /// An exact number, zero or more.
    Number(Number),
    /// A symbol of the vocabulary, or the index of an enclosing sum.
    Symbol(Name),
    /// A function of the vocabulary, and its argument.
    Call(Name, Box<Expr>),
    /// `-a` standing alone. In `-a + b` the minus is the sign of the first term.
    Neg(Box<Expr>),
    /// Terms, added to 0 or subtracted from it.
    Add(Vec<(Sign, Expr)>),
    /// Factors, by which 1 is multiplied or divided.
    Mul(Vec<(Op, Expr)>),
    /// A base and its exponent.
    Pow(Box<Expr>, Box<Expr>),
    /// `binom(n, k)`.
    Binom(Box<Expr>, Box<Expr>),
    /// `sum(index, from, to, body)`.
    Sum(Box<Sum>),
}

/// How a term enters a chain of terms.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Sign {
    /// It is added.
    Plus,
    /// It is subtracted.
    Minus,
}

/// How a factor enters a chain of factors.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Op {
    /// It multiplies.
    Times,
    /// It divides.
    Over,
}

/// A sum over an index, both limits included.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Sum {
    /// The index, known in the body only. The readers let it hide no other name.
    pub index: Name,
    /// The lower limit.
    pub from: Expr,
    /// The upper limit, or `None` for infinity.
    pub to: Option<Expr>,
    /// What is summed.
    pub body: Expr,
}

/// `terms` and `factors`, for both syntax trees, which must give a chain the same shape.
macro_rules! chain_constructors {
    () => {
        /// A chain of terms, in the form that the readers give it.
        pub fn terms(mut terms: Vec<(Sign, Self)>) -> Self {
            if terms.len() > 1 {
                return Self::Add(terms);
            }
            match terms.pop() {
                None => Self::integer(0),
                Some((Sign::Plus, only)) => only,
                Some((Sign::Minus, only)) => Self::Neg(Box::new(only)),
            }
        }

        /// A chain of factors, in the form that the readers give it: `(a*b)/c` is `a*b/c`.
        pub fn factors(factors: Vec<(Op, Self)>) -> Self {
            let mut rest = factors.into_iter();
            let mut chain = match rest.next() {
                None => return Self::integer(1),
                Some((Op::Times, only)) if rest.len() == 0 => return only,
                Some((Op::Times, Self::Mul(leading))) => leading,
                Some(first @ (Op::Times, _)) => vec![first],
                Some(first @ (Op::Over, _)) => vec![(Op::Times, Self::integer(1)), first],
            };
            chain.extend(rest);
            Self::Mul(chain)
        }
    };
}
pub(crate) use chain_constructors;

impl Expr {
    /// A whole number.
    pub fn integer(value: u64) -> Self {
        Self::Number(value.into())
    }

    /// A symbol.
    pub fn symbol(name: &str) -> Self {
        Self::Symbol(name.into())
    }

    /// A function applied to an argument.
    pub fn call(function: &str, argument: Self) -> Self {
        Self::Call(function.into(), Box::new(argument))
    }

    chain_constructors!();
}
