//! What a comparison of two formulas finds.

use femtocheck_notation::{Formula, Name};

use crate::Reason;

/// What exact working says of two formulas.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether they are equal.
    pub outcome: Outcome,
    /// What was assumed, because it does not follow from the model.
    pub conditions: Vec<Condition>,
    /// The names in them, or in their definitions, that the model does not declare.
    pub opaque: Vec<Name>,
    /// The definitions on which they rest.
    pub definitions: Vec<Name>,
    /// Whether [`Outcome::Different`] is a proof by itself: nothing is opaque, nothing was
    /// assumed, and the atoms of the difference are known to be free of each other.
    pub independent: bool,
    /// Equations between declared values, such as `a = b`, at which a written divisor is zero.
    pub singular: Vec<Formula>,
}

/// Whether two formulas are equal.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Outcome {
    /// They are equal for all laws and all values that meet the conditions. Moments are taken to
    /// be finite, and isolated values, such as those at which a divisor is zero, are left out.
    Equal,
    /// Their exact forms differ. Unless [`Comparison::independent`] is set, they may still be equal
    /// through a relation that is not known here, so a refutation needs a counterexample too.
    Different,
    /// Neither.
    Undecided(Reason),
}

/// Something that was assumed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// This inequality is true.
    Inequality(Formula),
    /// This value is a whole number.
    Whole(Formula),
    /// This undeclared name, which stands both inside and outside a mean, is not random.
    NotRandom(Name),
    /// Series, integrals and limits that have no closed form converge, each term by itself.
    Converges,
    /// A transform is finite where it is taken.
    Finite,
    /// No divisor is zero.
    Divisors,
}

impl Condition {
    /// A clause that can follow "where", with each formula as `spell` writes it.
    pub fn words(&self, spell: &dyn Fn(&Formula) -> String) -> String {
        match self {
            Self::Inequality(inequality) => spell(inequality),
            Self::Whole(value) => format!("{} is a whole number", spell(value)),
            Self::NotRandom(name) => format!("{} is not random", spell(&Formula::symbol(name))),
            Self::Converges => "each series, integral and limit converges absolutely".to_owned(),
            Self::Finite => "each transform is finite".to_owned(),
            Self::Divisors => "no divisor is zero".to_owned(),
        }
    }
}
