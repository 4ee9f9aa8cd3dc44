//! What the caller says about the names in a formula.

use crate::limits::Work;
use crate::stop::Stop;

/// The names that a model has. A [`Model`] knows each by its position in its list.
#[derive(Debug, Clone, Default)]
pub struct Names {
    /// Names that stand for a value.
    pub symbols: Vec<&'static str>,
    /// Functions of any value.
    pub functions: Vec<&'static str>,
    /// Functions of a whole number, each a [`Sequence`].
    pub sequences: Vec<&'static str>,
}

/// A sequence that is zero below 0, and from 1 on is geometric in steps of two.
#[derive(Debug, Clone)]
pub struct Sequence<S> {
    /// The terms at 0, 1 and 2.
    pub start: [S; 3],
    /// The term at n + 2 over the term at n, for n ≥ 1. It must not be zero.
    pub ratio: S,
}

/// The meaning of [`Names`], in the arithmetic `S`.
pub trait Model<S> {
    /// The value of a symbol.
    fn symbol(&self, symbol: usize) -> S;

    /// The value of a function at `argument`.
    fn call(&mut self, function: usize, argument: &S, work: &mut Work) -> Result<S, Stop>;

    /// The terms of a sequence.
    fn sequence(&self, sequence: usize) -> Sequence<S>;

    /// Succeeds if `ratio` certainly lies strictly between −1 and 1.
    fn converges(&mut self, ratio: &S, work: &mut Work) -> Result<(), Stop>;
}
