//! Short ways to write the formulas that edits bring in.

use femtocheck_notation::{Builtin, Formula, Name, Op, Relation, Sign};

pub(crate) fn symbol(name: &Name) -> Formula {
    Formula::Symbol(name.clone())
}

pub(crate) fn call(name: &Name, argument: Formula) -> Formula {
    Formula::Call(name.clone(), vec![argument])
}

/// `a + b` or `a - b`, with no brackets round `a`.
pub(crate) fn joined(a: &Formula, sign: Sign, b: &Formula) -> Formula {
    let mut terms = match a {
        Formula::Add(terms) => terms.clone(),
        other => vec![(Sign::Plus, other.clone())],
    };
    terms.push((sign, b.clone()));
    Formula::Add(terms)
}

/// The formula, and it with 1 added and with 1 taken away.
pub(crate) fn shifts(form: &Formula) -> [Formula; 3] {
    let one = Formula::integer(1);
    [form.clone(), joined(form, Sign::Plus, &one), joined(form, Sign::Minus, &one)]
}

pub(crate) fn product(a: &Formula, op: Op, b: &Formula) -> Formula {
    Formula::factors(vec![(Op::Times, a.clone()), (op, b.clone())])
}

pub(crate) fn complement(of: &Formula) -> Formula {
    joined(&Formula::integer(1), Sign::Minus, of)
}

pub(crate) fn negated(of: &Formula) -> Formula {
    Formula::Neg(of.clone().into())
}

pub(crate) fn raised(base: &Formula, exponent: &Formula) -> Formula {
    Formula::Pow(base.clone().into(), exponent.clone().into())
}

pub(crate) fn squared(base: &Formula) -> Formula {
    raised(base, &Formula::integer(2))
}

pub(crate) fn factorial(of: &Formula) -> Formula {
    Formula::Apply(Builtin::Factorial, vec![of.clone()])
}

/// e^(−rate·time).
pub(crate) fn decay(rate: &Formula, time: &Formula) -> Formula {
    Formula::Apply(Builtin::Exp, vec![negated(&product(rate, Op::Times, time))])
}

pub(crate) fn compared(a: &Formula, relation: Relation, b: &Formula) -> Formula {
    Formula::Compare(a.clone().into(), vec![(relation, b.clone())])
}
