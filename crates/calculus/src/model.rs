//! What an author declares: parameters, random times and definitions.

use std::collections::BTreeMap;

use femtocheck_notation::{Formula, Name};

/// The meaning of the names in a formula. A name that is not declared is *opaque*: it may be any
/// value or function, random or not.
#[derive(Debug, Clone, Default)]
pub struct Model {
    names: BTreeMap<Name, Meaning>,
}

/// What one name stands for.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Meaning {
    /// A constant that is free of all others.
    Parameter(Domain),
    /// A positive random time, independent of all others.
    Time(Law),
    /// A function that describes the law of the named time.
    Of(Description, Name),
    /// An abbreviation: the names of its arguments, if it has any, and what it stands for.
    Defined(Vec<Name>, Formula),
    /// A function of whole numbers that is defined by the parity of its last argument.
    ByParity(Box<ByParity>),
}

/// The values that a parameter can take.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    /// Above 0.
    Positive,
    /// Between 0 and 1.
    Fraction,
    /// 0, 1, 2, …
    Whole,
}

/// The law of a random time.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Law {
    /// Exponential, with this rate.
    Exponential(Formula),
    /// Any law that has a density, with this mean if one is given.
    Any(Option<Formula>),
    /// The residual life of the named time T, whose density is Pr\[T > t\]/E\[T\].
    Residual(Name),
}

/// A function that describes the law of a time T.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Description {
    /// Its density, which is 0 below 0.
    Density,
    /// Pr[T ≤ t].
    Distribution,
    /// E[e^(−sT)].
    Transform,
}

/// A function whose last argument n is a whole number. It is 0 for n < 0.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ByParity {
    /// The names of the arguments. The last stands for w below, not for n.
    pub arguments: Vec<Name>,
    /// The value for n = 0, for n = 2w + 1, and for n = 2w + 2.
    pub cases: [Formula; 3],
}

impl Meaning {
    /// See [`ByParity`].
    pub fn by_parity(arguments: Vec<Name>, cases: [Formula; 3]) -> Self {
        Self::ByParity(Box::new(ByParity { arguments, cases }))
    }
}

impl Model {
    /// Gives `name` a meaning, and returns the one that it had.
    pub fn declare(&mut self, name: &str, meaning: Meaning) -> Option<Meaning> {
        self.names.insert(name.into(), meaning)
    }

    /// What `name` stands for, if it is declared.
    pub fn meaning(&self, name: &str) -> Option<&Meaning> {
        self.names.get(name)
    }

    /// Every declared name with its meaning, in alphabetical order.
    pub fn names(&self) -> impl Iterator<Item = (&Name, &Meaning)> {
        self.names.iter()
    }
}
