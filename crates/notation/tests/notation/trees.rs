//! Random formulas of every kind, and a value by which to tell that two mean the same.

use dashu_int::IBig;
use femtocheck_notation::{Accumulation, Builtin, Formula, Op, Relation, Sign, Statistic};
use proptest::prelude::*;
use proptest::sample::select;

use crate::read_plain;

/// Stands for the innermost variable until [`scoped`] has named it.
const VARIABLE: &str = "_";

/// Trees in the form that the readers give. Without `calculus` they are all an `Expr`.
pub fn trees(calculus: bool) -> impl Strategy<Value = Formula> {
    let leaves =
        ["a", "b", "rate", "x1", "0", "1", "2", "13", "0.25", ".5", "3.", "1e-2", "2.5E+1"];
    let mut leaves = leaves.map(|text| Formula::from(&read_plain(text).unwrap())).to_vec();
    leaves.extend([Formula::symbol(VARIABLE), Formula::symbol(VARIABLE)]);
    let trees = select(leaves).prop_recursive(5, 40, 4, move |inner| {
        let sign = select(&[Sign::Plus, Sign::Minus][..]);
        let op = select(&[Op::Times, Op::Over][..]);
        let kinds = if calculus { 0..24_u8 } else { 0..7 };
        prop_oneof![
            3 => prop::collection::vec((sign, inner.clone()), 1..4).prop_map(Formula::terms),
            4 => prop::collection::vec((op, inner.clone()), 1..5).prop_map(Formula::factors),
            6 => (kinds, [inner.clone(), inner.clone(), inner]).prop_map(|(kind, parts)| node(kind, parts)),
        ]
    });
    trees.prop_map(|tree| scoped(tree, 0))
}

fn node(kind: u8, [a, b, c]: [Formula; 3]) -> Formula {
    let ranged = |kind, to, body| Formula::ranged(kind, VARIABLE.into(), a.clone(), to, body);
    let varying = |body| {
        Box::new(Formula::terms(vec![(Sign::Plus, Formula::symbol(VARIABLE)), (Sign::Minus, body)]))
    };
    let less = |a, b| Formula::Compare(Box::new(a), vec![(Relation::Less, b)]);
    let chain = |a, b, c| {
        Formula::Compare(Box::new(a), vec![(Relation::AtMost, b), (Relation::Unequal, c)])
    };
    match kind {
        0 | 1 => Formula::Pow(a.into(), b.into()),
        2 => Formula::Binom(a.into(), b.into()),
        3 => Formula::Call("L".into(), vec![a]),
        4 => Formula::Call("P".into(), vec![a]),
        5 => ranged(Accumulation::Sum, b, c),
        6 => ranged(Accumulation::Sum, Formula::Infinity, c),
        7 => ranged(Accumulation::Product, b, *varying(c)),
        8 => ranged(Accumulation::Integral, b, c),
        9 => ranged(Accumulation::Integral, Formula::Infinity, c),
        10 => Formula::Apply(Builtin::Exp, vec![a]),
        11 => Formula::Apply(Builtin::Log, vec![a]),
        12 => Formula::Apply(Builtin::Sqrt, vec![a]),
        13 => Formula::Apply(Builtin::Factorial, vec![a]),
        14 => Formula::Apply(Builtin::Abs, vec![a]),
        15 => Formula::Apply(Builtin::Min, vec![a, b]),
        16 => Formula::Apply(Builtin::Indicator, vec![less(a, b)]),
        17 => Formula::Derived("L".into(), a.into(), b.into()),
        18 => {
            let slope = Formula::Derivative(VARIABLE.into(), varying(a), b.into());
            Formula::At(VARIABLE.into(), slope.into(), c.into(), None)
        }
        19 => Formula::At(VARIABLE.into(), varying(a), b.into(), Some(c.into())),
        20 => Formula::Limit(VARIABLE.into(), varying(a), b.into()),
        21 => Formula::Statistic(Statistic::Mean, a.into(), Some(less(b, c).into())),
        22 => Formula::Statistic(Statistic::Variance, a.into(), None),
        _ => {
            let either = Formula::Any(vec![less(a.clone(), b.clone()), less(c.clone(), a.clone())]);
            Formula::Statistic(
                Statistic::Probability,
                Formula::All(vec![either, chain(a, b, c)]).into(),
                None,
            )
        }
    }
}

/// Gives nested variables distinct names.
fn scoped(mut tree: Formula, depth: usize) -> Formula {
    const NAMES: [&str; 7] = ["a", "i", "j", "k", "l", "m", "n"];
    let binds = tree.binds().is_some();
    match &mut tree {
        Formula::Symbol(name) | Formula::Derivative(name, ..) if &**name == VARIABLE => {
            *name = NAMES[depth].into()
        }
        Formula::At(name, ..) | Formula::Limit(name, ..) => *name = NAMES[depth + 1].into(),
        Formula::Ranged(ranged) => ranged.variable = NAMES[depth + 1].into(),
        _ => {}
    }
    for (number, child) in tree.children_mut().into_iter().enumerate() {
        *child = scoped(
            std::mem::replace(child, Formula::Infinity),
            depth + usize::from(binds && number == 0),
        );
    }
    tree
}

const PRIME: u64 = (1 << 31) - 1;

/// A value modulo a prime, which regrouping keeps and a misreading changes. What is not arithmetic
/// gets an arbitrary function of its kind and its children.
pub fn value(tree: &Formula) -> u64 {
    let parts: Vec<_> = tree.children().into_iter().map(value).collect();
    let mixed = |kind: String| {
        let all = kind.bytes().map(u64::from).chain(parts.iter().copied());
        all.fold(7, |hash, part| (hash * hash + 31 * part + 1) % PRIME)
    };
    match tree {
        Formula::Number(number) => {
            let reduced = |whole: IBig| u64::try_from(whole % IBig::from(PRIME)).unwrap();
            let (above, below) = number.value().clone().into_parts();
            reduced(above) * inverse(reduced(below.into())) % PRIME
        }
        Formula::Neg(_) => (PRIME - parts[0]) % PRIME,
        Formula::Add(terms) => terms.iter().zip(&parts).fold(0, |total, ((sign, _), part)| {
            (total + if *sign == Sign::Plus { *part } else { PRIME - part }) % PRIME
        }),
        Formula::Mul(factors) => factors.iter().zip(&parts).fold(1, |total, ((op, _), part)| {
            total * if *op == Op::Times { *part } else { inverse(*part) } % PRIME
        }),
        // A number's exponent is printed as a power of ten.
        Formula::Pow(base, _) if **base == Formula::integer(10) => {
            if parts[1] == 1 {
                10
            } else {
                inverse(100)
            }
        }
        Formula::Symbol(name) | Formula::Call(name, _) => mixed(name.to_string()),
        Formula::Apply(builtin, _) => mixed(format!("{builtin:?}")),
        Formula::Statistic(statistic, ..) => mixed(format!("{statistic:?}")),
        Formula::Ranged(ranged) => mixed(format!("{:?} {}", ranged.kind, ranged.variable)),
        Formula::Compare(_, rest) => {
            mixed(rest.iter().map(|(sign, _)| format!("{sign:?}")).collect())
        }
        other => mixed(format!("{:?}", std::mem::discriminant(other))),
    }
}

/// By Fermat's little theorem. That of 0 is 0.
fn inverse(x: u64) -> u64 {
    (0..31).rev().fold(1, |power, bit| {
        power * power % PRIME * if (PRIME - 2) >> bit & 1 == 1 { x } else { 1 } % PRIME
    })
}
