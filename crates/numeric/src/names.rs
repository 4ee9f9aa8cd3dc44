//! What the caller says that names mean.

use femtocheck_notation::{Formula, Name};

use crate::{Ball, Law, Table};

/// The meaning of the names in a formula.
pub trait Names {
    /// What `name` stands for, unless a sum, an integral or a table gives it a value.
    fn meaning(&self, name: &str) -> Option<Meaning<'_>>;

    /// Whether the meaning of `name` would change with `parameter`. A derivative with respect to
    /// that parameter is then refused, since a meaning holds for one value of it only.
    fn varies_with(&self, name: &str, parameter: &str) -> bool;

    /// A typical length of the times. Integrals to infinity are cheapest if they fall on this scale.
    fn time_scale(&self) -> f64;

    /// The joint law of the random values that are not independent times.
    fn table(&self) -> Option<&Table> {
        None
    }
}

/// What one name stands for.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Meaning<'a> {
    /// A number.
    Value(Ball),
    /// A random time, independent of all others; and its value outside a probability or a mean,
    /// if it is to have one.
    Time(&'a dyn Law, Option<f64>),
    /// The density of a law.
    Density(&'a dyn Law),
    /// Its distribution function.
    Distribution(&'a dyn Law),
    /// Its Laplace transform.
    Transform(&'a dyn Law),
    /// A function of whole numbers that is 0 below 0.
    Sequence(&'a dyn Sequence),
    /// An abbreviation: the names of its arguments, and what it stands for.
    Defined(&'a [Name], &'a Formula),
    /// An abbreviation whose last argument n is a whole number. It is 0 for n < 0, and the three
    /// formulas give it for n = 0, n = 2w + 1 and n = 2w + 2. The last name stands for w.
    ByParity(&'a [Name], &'a [Formula; 3]),
}

/// A function of 0, 1, 2, …
pub trait Sequence {
    /// Its value at `n`, if that can be found.
    fn term(&self, n: u64) -> Option<Ball>;
}
