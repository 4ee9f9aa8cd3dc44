//! Lets the closed route write its formulas out, instead of working them out.

use std::ops::{Add, Div, Mul, Sub};

use femtocheck_closed::Field;
use femtocheck_notation::{Formula, Op, Sign};

#[derive(Clone)]
pub(super) struct Tree(pub Formula);

impl Tree {
    fn with_term(self, sign: Sign, term: Self) -> Self {
        let mut terms = match self.0 {
            Formula::Add(terms) => terms,
            first => vec![(Sign::Plus, first)],
        };
        terms.push((sign, term.0));
        Self(Formula::terms(terms))
    }

    fn with_factor(self, op: Op, factor: Self) -> Self {
        Self(Formula::factors(vec![(Op::Times, self.0), (op, factor.0)]))
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $join:ident $link:expr,)*) => {$(
        impl $operator for Tree {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.$join($link, other)
            }
        }
    )*};
}

operators! {
    Add add with_term Sign::Plus,
    Sub sub with_term Sign::Minus,
    Mul mul with_factor Op::Times,
    Div div with_factor Op::Over,
}

impl Field for Tree {
    fn integer(n: i32) -> Self {
        let sign = if n < 0 { Sign::Minus } else { Sign::Plus };
        Self(Formula::terms(vec![(sign, Formula::integer(n.unsigned_abs().into()))]))
    }
}
