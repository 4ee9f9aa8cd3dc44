//! A formula with its names resolved and its abbreviations written out.

use femtocheck_notation::{Op, Relation, Sign};

use crate::{Ball, Law, Method, Sequence, Table};

/// The position of a node in [`Program::nodes`].
pub(crate) type Id = usize;

/// A bound variable. One that is bound further in has a greater number.
pub(crate) type Slot = usize;

/// The slot that nothing binds, on which constants are taken to depend.
pub(crate) const NO_SLOT: Slot = 0;

pub(crate) struct Program<'a> {
    pub nodes: Vec<Node<'a>>,
    pub root: Id,
    pub slots: usize,
    pub method: Method,
    pub time_scale: f64,
}

pub(crate) struct Node<'a> {
    pub kind: Kind<'a>,
    /// The variables on which its value depends, in order.
    pub free: Vec<Slot>,
    /// The last of them. The node keeps its value until that variable is set again.
    pub innermost: Slot,
}

/// An event has the value 1 where it happens, and 0 elsewhere.
pub(crate) enum Kind<'a> {
    Constant(Ball),
    Variable(Slot),
    Add(Vec<(Sign, Id)>),
    Mul(Vec<(Op, Id)>),
    Pow(Id, Id),
    Binom(Id, Id),
    Exp(Id),
    Log(Id),
    Factorial(Id),
    Max(Id, Id),
    Compare(Id, Relation, Id),
    /// An event and a value: the value where the event happens. Elsewhere it is 0, and the value
    /// is not looked at.
    Where(Id, Id),
    Density(&'a dyn Law, Id),
    Distribution(&'a dyn Law, Id),
    /// The order of the derivative, and the argument.
    Transform(&'a dyn Law, Id, Id),
    Sequence(&'a dyn Sequence, Id),
    /// The argument n, the variable w, and the values for n = 0, 2w + 1 and 2w + 2.
    ByParity(Id, Slot, [Id; 3]),
    Sum(Range),
    Product(Range),
    Integral(Range),
    Derivative {
        slot: Slot,
        body: Id,
        at: Id,
        order: Id,
    },
    Limit {
        slot: Slot,
        body: Id,
        to: End,
    },
    Sampled(Mean, Vec<(Slot, &'a dyn Law)>),
    /// A weighted sum over the outcomes in a table.
    Tabled(Id, Tabled<'a>),
    /// A mean over a table: the sum of a value where a condition is met, and the weight there.
    Share {
        part: Id,
        weight: Id,
        is_probability: bool,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum End {
    MinusInfinity,
    At(Id),
    Infinity,
}

#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub slot: Slot,
    pub from: End,
    pub to: End,
    pub body: Id,
}

/// The mean of a value, given an event.
#[derive(Clone, Copy)]
pub(crate) struct Mean {
    pub of: Id,
    pub given: Id,
    pub is_probability: bool,
}

pub(crate) struct Tabled<'a> {
    pub table: &'a Table,
    pub columns: Vec<(Slot, usize)>,
    /// A column and the count that an event asks of it, which spares looking at other rows.
    pub key: Option<(usize, Id)>,
}

impl End {
    pub fn node(self) -> Option<Id> {
        match self {
            Self::At(id) => Some(id),
            Self::MinusInfinity | Self::Infinity => None,
        }
    }
}

impl Kind<'_> {
    pub fn children(&self) -> Vec<Id> {
        match self {
            Self::Constant(_) | Self::Variable(_) => Vec::new(),
            Self::Add(terms) => terms.iter().map(|term| term.1).collect(),
            Self::Mul(factors) => factors.iter().map(|factor| factor.1).collect(),
            Self::Exp(a)
            | Self::Log(a)
            | Self::Factorial(a)
            | Self::Density(_, a)
            | Self::Distribution(_, a)
            | Self::Tabled(a, _)
            | Self::Sequence(_, a) => vec![*a],
            Self::Pow(a, b)
            | Self::Binom(a, b)
            | Self::Max(a, b)
            | Self::Compare(a, _, b)
            | Self::Where(a, b)
            | Self::Share { part: a, weight: b, .. }
            | Self::Transform(_, a, b) => vec![*a, *b],
            Self::ByParity(n, _, cases) => [&[*n], &cases[..]].concat(),
            Self::Sum(range) | Self::Product(range) | Self::Integral(range) => {
                [range.body].into_iter().chain(range.from.node()).chain(range.to.node()).collect()
            }
            Self::Derivative { body, at, order, .. } => vec![*body, *at, *order],
            Self::Limit { body, to, .. } => [*body].into_iter().chain(to.node()).collect(),
            Self::Sampled(mean, _) => vec![mean.of, mean.given],
        }
    }

    pub fn binds(&self, wanted: Slot) -> bool {
        match self {
            Self::Sum(range) | Self::Product(range) | Self::Integral(range) => range.slot == wanted,
            Self::ByParity(_, slot, _)
            | Self::Derivative { slot, .. }
            | Self::Limit { slot, .. } => *slot == wanted,
            Self::Sampled(_, times) => times.iter().any(|time| time.0 == wanted),
            Self::Tabled(_, tabled) => tabled.columns.iter().any(|column| column.0 == wanted),
            _ => false,
        }
    }
}
