use std::fmt::{self, Display, Formatter};

use crate::{Expr, Op, Sign};

/// How tightly a node holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Terms,
    Factors,
    Power,
    Atom,
}

/// A node, in brackets unless it binds at least this tightly.
struct AtLeast<'a>(Binding, &'a Expr);

impl Display for AtLeast<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(needed, node) = self;
        let binding = match node {
            Expr::Add(_) | Expr::Neg(_) => Binding::Terms,
            Expr::Mul(_) => Binding::Factors,
            Expr::Pow(..) => Binding::Power,
            _ => Binding::Atom,
        };
        if binding < *needed { write!(f, "({node})") } else { node.fmt(f) }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Symbol(name) => f.write_str(name),
            Self::Call(function, argument) => write!(f, "{function}({argument})"),
            Self::Neg(operand) => write!(f, "-{}", AtLeast(Binding::Factors, operand)),
            Self::Add(terms) => write_terms(f, terms),
            Self::Mul(factors) => write_factors(f, factors),
            Self::Pow(base, exponent) => {
                write!(f, "{}^{}", AtLeast(Binding::Atom, base), AtLeast(Binding::Atom, exponent))
            }
            Self::Binom(n, k) => write!(f, "binom({n}, {k})"),
            Self::Sum(sum) => {
                let to: &dyn Display = sum.to.as_ref().map_or(&"inf", |to| to);
                write!(f, "sum({}, {}, {to}, {})", sum.index, sum.from, sum.body)
            }
        }
    }
}

fn write_terms(f: &mut Formatter<'_>, terms: &[(Sign, Expr)]) -> fmt::Result {
    if terms.is_empty() {
        return f.write_str("0");
    }
    terms.iter().enumerate().try_for_each(|(position, (sign, term))| {
        let sign = match (position, sign) {
            (0, Sign::Plus) => "",
            (0, Sign::Minus) => "-",
            (_, Sign::Plus) => " + ",
            (_, Sign::Minus) => " - ",
        };
        write!(f, "{sign}{}", AtLeast(Binding::Factors, term))
    })
}

fn write_factors(f: &mut Formatter<'_>, factors: &[(Op, Expr)]) -> fmt::Result {
    if factors.is_empty() {
        return f.write_str("1");
    }
    factors.iter().enumerate().try_for_each(|(position, (op, factor))| {
        let (op, needed) = match (position, op) {
            (0, Op::Times) => ("", Binding::Factors),
            (0, Op::Over) => ("1/", Binding::Power),
            (_, Op::Times) => ("*", Binding::Power),
            (_, Op::Over) => ("/", Binding::Power),
        };
        write!(f, "{op}{}", AtLeast(needed, factor))
    })
}
