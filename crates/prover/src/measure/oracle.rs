//! Tells whether a formula is right by floating point alone, adding series term by term.
//!
//! It shares the reference formulas with the prover, and none of its arithmetic or summation.

use std::ops::{Add, Div, Mul, Sub};

use femtocheck_closed::{Atoms, Field, Formulas, formulas};
use femtocheck_model::{Accounting, Quantity};
use femtocheck_notation::{Expr, Op, Sign, Sum};

use crate::names::RATES;

/// Values further apart than this, relatively, differ. Rounding stays far below it.
const TOLERANCE: f64 = 1e-9;

/// A sum this much smaller than its terms is rounding error, and is taken as zero.
const CANCELLED: f64 = 1e-13;

/// A series has converged once this many terms in a row are negligible.
const QUIET_TERMS: i32 = 6;

/// A series has no value if it takes more terms, or if they grow this many times in a row.
const MAX_TERMS: i32 = 400;
const MAX_RISES: i32 = 20;

/// What the oracle makes of a formula.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Finding {
    Right,
    Wrong,
    Valueless,
}

/// Three equally likely lengths of a stay. A bounded law has a transform at every argument.
#[derive(Clone, Copy)]
struct Stays([f64; 3]);

impl Stays {
    fn mean_of(self, value: impl Fn(f64) -> f64) -> f64 {
        self.0.map(value).iter().sum::<f64>() / 3.0
    }

    fn transform(self, at: f64) -> f64 {
        self.mean_of(|stay| libm::exp(-at * stay))
    }
}

struct Point {
    rates: [f64; 4],
    macrocell: Stays,
    femto: Stays,
    reference: Formulas<Float>,
}

pub(super) struct Oracle([Point; 2]);

impl Oracle {
    /// Sessions are about as short as stays, so that series converge within a few dozen terms.
    pub fn new() -> Self {
        Self([
            Point::new(0.83, 1.37, Stays([0.7, 1.9, 4.3]), Stays([0.5, 1.3, 3.1])),
            Point::new(0.41, 0.23, Stays([1.7, 3.4, 5.9]), Stays([2.3, 4.7, 9.2])),
        ])
    }

    pub fn judge(&self, quantity: Quantity, formula: &Expr, accounting: Accounting) -> Finding {
        let mut finding = Finding::Right;
        for point in &self.0 {
            let value = Evaluation { point, accounting, indices: Vec::new() }.value(formula);
            let truth = point.reference.quantities[accounting][quantity].0;
            if !value.is_finite() {
                finding = Finding::Valueless;
            } else if (value - truth).abs() > TOLERANCE * truth {
                return Finding::Wrong;
            }
        }
        finding
    }
}

impl Point {
    fn new(eta_s: f64, eta_o: f64, macrocell: Stays, femto: Stays) -> Self {
        let [eta_m, eta_f] = [macrocell, femto].map(|stays| 1.0 / stays.mean_of(|stay| stay));
        let reference = formulas(&Atoms {
            eta_s: Float(eta_s),
            eta_m: Float(eta_m),
            eta_f: Float(eta_f),
            eta_o: Float(eta_o),
            lm_s: Float(macrocell.transform(eta_s)),
            lf_s: Float(femto.transform(eta_s)),
            lf_so: Float(femto.transform(eta_s + eta_o)),
            y1: Float(femto.mean_of(|stay| stay * libm::exp(-eta_s * stay))),
        });
        Self { rates: [eta_s, eta_m, eta_f, eta_o], macrocell, femto, reference }
    }

    fn call(&self, function: &str, at: f64) -> f64 {
        let crossings = match function {
            "Lm" => return self.macrocell.transform(at),
            "Lf" => return self.femto.transform(at),
            "Lpsi" if at == 0.0 => return 1.0,
            "Lpsi" => return self.rates[2] * (1.0 - self.femto.transform(at)) / at,
            "P1" => &self.reference.from_macro,
            _ => &self.reference.from_femto,
        };
        let first = if at.round() % 2.0 == 0.0 { crossings.two } else { crossings.one };
        match whole(at) {
            None => f64::NAN,
            Some(..0) => 0.0,
            Some(0) => crossings.none.0,
            Some(n) => first.0 * libm::pow(crossings.ratio.0, ((n - 1) / 2).into()),
        }
    }
}

struct Evaluation<'a> {
    point: &'a Point,
    accounting: Accounting,
    indices: Vec<(&'a str, f64)>,
}

impl<'a> Evaluation<'a> {
    /// Not finite if there is no value.
    fn value(&mut self, formula: &'a Expr) -> f64 {
        match formula {
            Expr::Number(number) => number.to_f64(),
            Expr::Symbol(name) => self.symbol(name).unwrap_or(f64::NAN),
            Expr::Call(function, argument) => self.point.call(function, self.value(argument)),
            Expr::Neg(operand) => -self.value(operand),
            Expr::Add(terms) => {
                let (sum, size) = terms.iter().fold((0.0, 0.0), |(sum, size), (sign, term)| {
                    let term = self.value(term);
                    (if *sign == Sign::Minus { sum - term } else { sum + term }, size + term.abs())
                });
                if sum.abs() < CANCELLED * size { 0.0 } else { sum }
            }
            Expr::Mul(factors) => {
                factors.iter().fold(1.0, |product, (op, factor)| match (op, self.value(factor)) {
                    (Op::Times, factor) => product * factor,
                    (Op::Over, 0.0) => f64::NAN,
                    (Op::Over, divisor) => product / divisor,
                })
            }
            Expr::Pow(base, exponent) => libm::pow(self.value(base), self.value(exponent)),
            Expr::Binom(n, k) => {
                let n = self.value(n);
                let step =
                    |product: f64, at: i32| product * (n - f64::from(at)) / f64::from(at + 1);
                whole(self.value(k)).map_or(f64::NAN, |k| (0..k).fold(f64::from(k >= 0), step))
            }
            Expr::Sum(sum) => self.sum(sum).unwrap_or(f64::NAN),
        }
    }

    fn symbol(&self, name: &str) -> Option<f64> {
        let index = self.indices.iter().rfind(|index| index.0 == name).map(|index| index.1);
        let rate = || Some(self.point.rates[RATES.iter().position(|rate| *rate == name)?]);
        index.or_else(rate).or_else(|| {
            let quantity = Quantity::ALL.into_iter().find(|quantity| quantity.name() == name)?;
            Some(self.point.reference.quantities[self.accounting][quantity].0)
        })
    }

    fn sum(&mut self, sum: &'a Sum) -> Option<f64> {
        let from = whole(self.value(&sum.from))?;
        let to = match &sum.to {
            Some(to) => Some(whole(self.value(to))?),
            None => None,
        };
        let (mut total, mut previous, mut quiet, mut rises) = (0.0, 0.0, 0, 0);
        for index in from..=to.unwrap_or(from + MAX_TERMS) {
            self.indices.push((&sum.index, index.into()));
            let term = self.value(&sum.body);
            self.indices.pop();
            total += term;
            quiet = if term.abs() <= CANCELLED * total.abs() { quiet + 1 } else { 0 };
            rises = if term.abs() >= previous { rises + 1 } else { 0 };
            previous = term.abs();
            match to {
                _ if !total.is_finite() => return None,
                None if quiet == QUIET_TERMS => return Some(total),
                None if rises == MAX_RISES => return None,
                _ => {}
            }
        }
        to.map(|_| total)
    }
}

fn whole(value: f64) -> Option<i32> {
    ((value - value.round()).abs() < TOLERANCE && value.abs() < 1e4).then_some(value.round() as i32)
}

#[derive(Clone, Copy)]
struct Float(f64);

macro_rules! operators {
    ($($operator:ident $method:ident)*) => {$(
        impl $operator for Float {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

operators! { Add add Sub sub Mul mul Div div }

impl Field for Float {
    fn integer(n: i32) -> Self {
        Self(n.into())
    }
}
