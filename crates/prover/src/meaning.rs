//! What the names stand for, in any exact arithmetic.

use std::ops::{Add, Div, Mul, Sub};

use femtocheck_algebra::{BadFormula, Model, Scalar, Sequence, Stop, Work};
use femtocheck_closed::{Atoms, Crossings, Field, formulas};
use femtocheck_model::{Accounting, ByAccounting, Layer};

use crate::names::TRANSFORMS;

/// A [`Scalar`] with operators, for the reference formulas. Those are small and divide only by
/// positive values, so they meet no limit.
#[derive(Clone)]
pub(crate) struct Exact<S>(pub S);

macro_rules! operators {
    ($($operator:ident $method:ident $metered:ident,)*) => {$(
        impl<S: Scalar> $operator for Exact<S> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                let result: Result<S, BadFormula> = self.0.$metered(&other.0, &mut Work::default());
                Self(result.expect("the reference formulas are within every limit"))
            }
        }
    )*};
}

operators! { Add add plus, Sub sub minus, Mul mul times, Div div over, }

impl<S: Scalar> Field for Exact<S> {
    fn integer(n: i32) -> Self {
        Self(S::integer(n.into()))
    }
}

/// The value of every symbol, and the laws of the number of crossings.
pub(crate) struct Reference<S> {
    symbols: ByAccounting<Vec<S>>,
    crossings: [Sequence<S>; 2],
    eta_f: S,
}

impl<S: Scalar> Reference<S> {
    pub fn new(atoms: &Atoms<Exact<S>>) -> Self {
        let all = formulas(atoms);
        let rates = [&atoms.eta_s, &atoms.eta_m, &atoms.eta_f, &atoms.eta_o];
        let symbols = all.quantities.map(|quantities| {
            let values = rates.into_iter().chain(quantities.iter().map(|(_, value)| value));
            values.map(|value| value.0.clone()).collect()
        });
        let sequence = |Crossings { none, one, two, ratio }: Crossings<Exact<S>>| Sequence {
            start: [none.0, one.0, two.0],
            ratio: ratio.0,
        };
        let crossings = [all.from_macro, all.from_femto].map(sequence);
        Self { symbols, crossings, eta_f: atoms.eta_f.0.clone() }
    }

    /// The meaning of all names. `laws` must agree with the atoms.
    pub fn meaning<L>(&self, accounting: Accounting, laws: L) -> Meaning<'_, S, L> {
        Meaning { reference: self, accounting, laws }
    }
}

/// What is known of the two residence laws.
pub(crate) trait Laws<S> {
    /// A layer's transform at an argument other than zero.
    fn transform(&mut self, layer: Layer, argument: &S, work: &mut Work) -> Result<S, Stop>;

    /// Succeeds if `ratio` certainly lies strictly between −1 and 1.
    fn converges(&mut self, ratio: &S, work: &mut Work) -> Result<(), Stop>;
}

pub(crate) struct Meaning<'a, S, L> {
    reference: &'a Reference<S>,
    accounting: Accounting,
    laws: L,
}

impl<S: Scalar, L: Laws<S>> Model<S> for Meaning<'_, S, L> {
    fn symbol(&self, symbol: usize) -> S {
        self.reference.symbols[self.accounting][symbol].clone()
    }

    fn call(&mut self, function: usize, argument: &S, work: &mut Work) -> Result<S, Stop> {
        if argument.is_zero() {
            return Ok(S::integer(1));
        }
        match TRANSFORMS[function] {
            "Lm" => self.laws.transform(Layer::Macro, argument, work),
            "Lf" => self.laws.transform(Layer::Femto, argument, work),
            // The rest of a stay has the density η_f·Pr[t_f > t].
            _ => {
                let stay = self.laws.transform(Layer::Femto, argument, work)?;
                let survival = S::integer(1).minus(&stay, work)?.over(argument, work)?;
                Ok(survival.times(&self.reference.eta_f, work)?)
            }
        }
    }

    fn sequence(&self, sequence: usize) -> Sequence<S> {
        self.reference.crossings[sequence].clone()
    }

    fn converges(&mut self, ratio: &S, work: &mut Work) -> Result<(), Stop> {
        self.laws.converges(ratio, work)
    }
}
