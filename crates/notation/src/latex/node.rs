//! A formula together with where each of its parts was written.

use std::ops::Range;
use std::sync::Arc;

use crate::{Builtin, Formula, Op, Sign};

/// A formula as it was read from LaTeX.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Reading {
    /// The formula.
    pub formula: Formula,
    /// Where the likelier of two readings was taken. Only open [`Spellings`](crate::Spellings)
    /// guess; others refuse.
    pub guesses: Vec<Guess>,
    place: Place,
    groups: Arc<[Range<usize>]>,
}

/// A choice between two readings.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guess {
    /// The bytes of the source that have two readings.
    pub span: Range<usize>,
    /// Which was taken, as a clause.
    pub words: String,
}

/// Ranges of bytes, each empty if there is no such source.
#[derive(Debug, Clone, Default)]
struct Place {
    span: Range<usize>,
    outer: Range<usize>,
    link: Range<usize>,
    children: Vec<Self>,
}

impl Reading {
    pub(super) fn new(node: Node, guesses: Vec<Guess>, groups: Arc<[Range<usize>]>) -> Self {
        Self { formula: *node.formula, guesses, place: *node.place, groups }
    }

    /// The bytes of the source that the node at `path` was read from, without brackets around it.
    /// A node that is only implied, such as the ∞ of `\sum_{i \ge 0}`, has none.
    pub fn span(&self, path: &[usize]) -> Option<Range<usize>> {
        self.whole_groups(&self.place(path)?.span)
    }

    /// Like [`span`](Self::span), with the brackets around the node.
    pub fn outer(&self, path: &[usize]) -> Option<Range<usize>> {
        self.whole_groups(&self.place(path)?.outer)
    }

    /// The sign, operator or relation that is written before the node at `path`.
    pub fn link(&self, path: &[usize]) -> Option<Range<usize>> {
        self.whole_groups(&self.place(path)?.link)
    }

    fn place(&self, path: &[usize]) -> Option<&Place> {
        path.iter().try_fold(&self.place, |place, &number| place.children.get(number))
    }

    /// Widens a range that would cut a pair of braces apart.
    fn whole_groups(&self, span: &Range<usize>) -> Option<Range<usize>> {
        let widened = self.groups.iter().fold(span.clone(), |span, group| {
            let is_inside = |at: usize| group.start < at && at < group.end;
            if is_inside(span.start) == is_inside(span.end) {
                return span;
            }
            span.start.min(group.start)..span.end.max(group.end)
        });
        (!span.is_empty()).then_some(widened)
    }
}

/// A part of a [`Reading`]. Boxed, to keep the frames of the reader small.
pub(super) struct Node {
    pub formula: Box<Formula>,
    place: Box<Place>,
}

impl Node {
    /// A node whose children, if it has any, have no source of their own.
    pub fn leaf(formula: Formula, span: Range<usize>) -> Self {
        let place = Place { outer: span.clone(), span, ..Place::default() };
        Self { formula: Box::new(formula), place: Box::new(place) }
    }

    pub fn implied(formula: Formula) -> Self {
        Self::leaf(formula, 0..0)
    }

    /// A node with these children, which are in the order of their numbers.
    pub fn of<const N: usize>(
        span: Range<usize>,
        children: [Self; N],
        make: impl FnOnce([Box<Formula>; N]) -> Formula,
    ) -> Self {
        let mut places = Vec::with_capacity(N);
        let formula = make(children.map(|child| {
            places.push(*child.place);
            child.formula
        }));
        Self::leaf(formula, span).with_children(places)
    }

    /// Like [`of`](Self::of), for any number of children.
    pub fn of_all(
        span: Range<usize>,
        children: Vec<Self>,
        make: impl FnOnce(Vec<Formula>) -> Formula,
    ) -> Self {
        let (formulas, places) = children.into_iter().map(|it| (*it.formula, *it.place)).unzip();
        Self::leaf(make(formulas), span).with_children(places)
    }

    pub fn apply(span: Range<usize>, builtin: Builtin, arguments: Vec<Self>) -> Self {
        Self::of_all(span, arguments, |arguments| Formula::Apply(builtin, arguments))
    }

    pub fn power(span: Range<usize>, base: Self, exponent: Self) -> Self {
        Self::of(span, [base, exponent], |[base, exponent]| Formula::Pow(base, exponent))
    }

    /// As [`Formula::terms`] makes it.
    pub fn terms(span: Range<usize>, mut terms: Vec<(Sign, Self)>) -> Self {
        if let [(Sign::Plus, _)] = terms[..] {
            return terms.remove(0).1.linked(0..0);
        }
        let (signs, terms): (Vec<_>, _) = terms.into_iter().unzip();
        Self::of_all(span, terms, |terms| Formula::terms(signs.into_iter().zip(terms).collect()))
    }

    /// As [`Formula::factors`] makes it. The first factor multiplies.
    pub fn factors(span: Range<usize>, mut factors: Vec<(Op, Self)>) -> Self {
        if factors.len() == 1 {
            return factors.remove(0).1;
        }
        let leading = match factors.first().map(|(_, first)| &*first.formula) {
            Some(Formula::Mul(leading)) => Some(leading.len()),
            _ => None,
        };
        let (ops, factors): (Vec<_>, _) = factors.into_iter().unzip();
        let mut node =
            Self::of_all(span, factors, |all| Formula::factors(ops.into_iter().zip(all).collect()));
        if let Some(count) = leading {
            let mut places = std::mem::take(&mut node.place.children[0].children);
            places.resize(count, Place::default());
            node.place.children.splice(..1, places);
        }
        node
    }

    pub fn quotient(span: Range<usize>, above: Self, below: Self) -> Self {
        Self::factors(span, vec![(Op::Times, above), (Op::Over, below)])
    }

    fn with_children(mut self, children: Vec<Place>) -> Self {
        self.place.children = children;
        self
    }

    pub fn linked(mut self, link: Range<usize>) -> Self {
        self.place.link = link;
        self
    }

    pub fn bracketed(mut self, outer: Range<usize>) -> Self {
        self.place.outer = outer;
        self
    }

    /// Without a source of its own, because its parts do not stand together.
    pub fn unplaced(mut self) -> Self {
        (self.place.span, self.place.outer) = (0..0, 0..0);
        self
    }
}
