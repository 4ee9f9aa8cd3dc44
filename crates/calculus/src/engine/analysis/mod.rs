//! Sums, integrals, derivatives, limits and means of values.
//!
//! Sums and integrals are both found from an *antiderivative*: for a sum, a function whose
//! difference between t + 1 and t is the term at t.

mod anchor;
mod antiderivative;
mod derivative;
mod formal;
mod integral;
mod limit;
mod mean;
mod product;
mod series;
mod shape;
