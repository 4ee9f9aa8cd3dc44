//! Prints a tree in the plain notation, so that the reader takes back the same tree.

use std::fmt::{self, Display, Formatter};

use super::words::{KEYWORDS, Keyword, RELATIONS, word};
use crate::{Builtin, Expr, Formula, Op, Sign};

/// How tightly a node holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Events,
    Comparison,
    Terms,
    Factors,
    Power,
    Atom,
}

/// A node, in brackets unless it binds at least this tightly.
struct AtLeast<'a>(Binding, &'a Formula);

impl Display for AtLeast<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(needed, node) = self;
        let binding = match node {
            Formula::All(_) | Formula::Any(_) => Binding::Events,
            Formula::Compare(..) => Binding::Comparison,
            Formula::Add(_) | Formula::Neg(_) => Binding::Terms,
            Formula::Mul(_) => Binding::Factors,
            Formula::Pow(..) | Formula::Apply(Builtin::Factorial, _) => Binding::Power,
            _ => Binding::Atom,
        };
        if binding >= *needed { node.fmt(f) } else { write!(f, "({node})") }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Formula::from(self).fmt(f)
    }
}

/// The plain notation. Names that are LaTeX, as a manuscript's are, print as they are spelt.
impl Display for Formula {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let keyword = |keyword| word(&KEYWORDS, keyword);
        let atom = |node| AtLeast(Binding::Atom, node);
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Infinity => f.write_str("inf"),
            Self::Symbol(name) => f.write_str(name),
            Self::Call(name, arguments) => write_call(f, name, arguments),
            Self::Derived(name, order, argument) => {
                let name = name.trim_end_matches("(#)");
                match (1..=3).find(|primes| **order == Self::integer(*primes)) {
                    Some(primes) => write!(f, "{name}{}({argument})", "'".repeat(primes as usize)),
                    None => write!(f, "derived({name}, {order}, {argument})"),
                }
            }
            Self::Neg(operand) => write!(f, "-{}", AtLeast(Binding::Factors, operand)),
            Self::Add(terms) => write_terms(f, terms),
            Self::Mul(factors) => write_factors(f, factors),
            Self::Pow(base, exponent) => write!(f, "{}^{}", atom(base), atom(exponent)),
            Self::Binom(n, k) => write!(f, "binom({n}, {k})"),
            Self::Apply(Builtin::Factorial, of) if of.len() == 1 => write!(f, "{}!", atom(&of[0])),
            Self::Apply(builtin, of) => write_call(f, keyword(Keyword::Apply(*builtin)), of),
            Self::Ranged(it) => {
                let kind = keyword(Keyword::Ranged(it.kind));
                write!(f, "{kind}({}, {}, {}, {})", it.variable, it.from, it.to, it.body)
            }
            Self::Derivative(variable, body, order) if **order == Self::integer(1) => {
                write!(f, "diff({variable}, {body})")
            }
            Self::Derivative(variable, body, order) => {
                write!(f, "diff({variable}, {body}, {order})")
            }
            Self::At(variable, body, value, None) => write!(f, "at({variable}, {value}, {body})"),
            Self::At(variable, body, to, Some(from)) => {
                write!(f, "at({variable}, {from} to {to}, {body})")
            }
            Self::Limit(variable, body, target) => write!(f, "lim({variable}, {target}, {body})"),
            Self::Statistic(statistic, of, given) => {
                write!(f, "{}({of}", keyword(Keyword::Statistic(*statistic)))?;
                given.iter().try_for_each(|given| write!(f, " | {given}"))?;
                f.write_str(")")
            }
            Self::Compare(first, rest) => {
                first.fmt(f)?;
                rest.iter()
                    .try_for_each(|(sign, it)| write!(f, " {} {it}", word(&RELATIONS, *sign)))
            }
            Self::All(events) => write_joined(f, " and ", events),
            Self::Any(events) => write_joined(f, " or ", events),
        }
    }
}

fn write_call(f: &mut Formatter<'_>, name: &str, arguments: &[Formula]) -> fmt::Result {
    if name.matches('#').count() != arguments.len() {
        write!(f, "{name}(")?;
        write_joined(f, ", ", arguments)?;
        return f.write_str(")");
    }
    let mut arguments = arguments.iter();
    name.split('#').try_for_each(|text| {
        f.write_str(text)?;
        arguments.next().map_or(Ok(()), |argument| argument.fmt(f))
    })
}

fn write_joined(f: &mut Formatter<'_>, joint: &str, parts: &[Formula]) -> fmt::Result {
    let needed = if joint == ", " { Binding::Events } else { Binding::Comparison };
    parts.iter().enumerate().try_for_each(|(position, part)| {
        write!(f, "{}{}", if position == 0 { "" } else { joint }, AtLeast(needed, part))
    })
}

fn write_terms(f: &mut Formatter<'_>, terms: &[(Sign, Formula)]) -> fmt::Result {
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

fn write_factors(f: &mut Formatter<'_>, factors: &[(Op, Formula)]) -> fmt::Result {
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
