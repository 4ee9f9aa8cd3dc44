//! Writes a formula in other forms of the same value.

use femtocheck_notation::{Expr, Op, Sign, Sum};

use super::RightFormula;
use super::sites::{Random, change_all, change_one, pick};
use super::slips::product;
use crate::names::RATES;

/// The formula, and the right formulas of its accounting.
type Rewrite = fn(&Expr, &[&RightFormula], &mut Random) -> Option<Expr>;

/// Each kind of rewriting, and how it is done if the formula has a place for it.
pub(super) const KINDS: [(&str, Rewrite); 9] = [
    ("reordered", reordered),
    ("multiplied out", multiplied_out),
    ("put over a common denominator", over_common_denominator),
    ("powers for products and quotients", other_powers),
    ("a factor that cancels", cancelling_factor),
    ("a symbol written out", written_out),
    ("an index shifted", index_shifted),
    ("a first term taken out of its sum", first_term_out),
    ("several of these", several),
];

fn several(formula: &Expr, known: &[&RightFormula], random: &mut Random) -> Option<Expr> {
    (0..5).try_fold(formula.clone(), |formula, _| {
        let (_, rewrite) = pick(&KINDS[..KINDS.len() - 1], random)?;
        Some(rewrite(&formula, known, random).unwrap_or(formula))
    })
}

fn reordered(formula: &Expr, _: &[&RightFormula], random: &mut Random) -> Option<Expr> {
    let reversed = |node: &Expr| match node {
        Expr::Add(terms) => Some(Expr::Add(terms.iter().rev().cloned().collect())),
        Expr::Mul(factors) => Some(Expr::factors(factors.iter().rev().cloned().collect())),
        _ => None,
    };
    change_one(formula, random, |site, _| Some(change_all(site.node, &reversed)))
}

/// Distributes up to six products over a sum.
fn multiplied_out(formula: &Expr, _: &[&RightFormula], random: &mut Random) -> Option<Expr> {
    let once = |formula: &Expr| {
        change_one(formula, random, |site, random| {
            let Expr::Mul(factors) = site.node else { return None };
            let sums = factors.iter().enumerate().filter_map(|(at, factor)| match factor {
                (Op::Times, Expr::Add(terms)) => Some((at, terms)),
                _ => None,
            });
            let (at, terms) = pick(sums, random)?;
            let spread = terms
                .iter()
                .map(|(sign, term)| Some((*sign, site.node.replace(&[at], term.clone())?)));
            spread.collect::<Option<_>>().map(Expr::Add)
        })
    };
    std::iter::successors(Some(formula.clone()), once).skip(1).take(6).last()
}

fn over_common_denominator(
    formula: &Expr,
    _: &[&RightFormula],
    random: &mut Random,
) -> Option<Expr> {
    change_one(formula, random, |site, random| {
        let Expr::Add(terms) = site.node else { return None };
        let factors = terms
            .iter()
            .flat_map(|(_, term)| if let Expr::Mul(factors) = term { &factors[..] } else { &[] });
        let divisor = pick(factors.filter(|factor| factor.0 == Op::Over), random)?;
        let raised = |term: &Expr| match term {
            Expr::Mul(factors)
                if let Some(at) = factors.iter().position(|each| each == divisor) =>
            {
                Expr::factors([&factors[..at], &factors[at + 1..]].concat())
            }
            _ => product(term.clone(), Op::Times, divisor.1.clone()),
        };
        let numerator = Expr::Add(terms.iter().map(|(sign, term)| (*sign, raised(term))).collect());
        Some(product(numerator, Op::Over, divisor.1.clone()))
    })
}

/// `a*a` for `a^2`, and `a*b^(-1)` for `a/b`.
fn other_powers(formula: &Expr, _: &[&RightFormula], random: &mut Random) -> Option<Expr> {
    change_one(formula, random, |site, random| match site.node.clone() {
        Expr::Pow(base, exponent) if *exponent == Expr::integer(2) => {
            Some(product((*base).clone(), Op::Times, *base))
        }
        Expr::Mul(mut factors) => {
            let divisor = pick(factors.iter_mut().filter(|factor| factor.0 == Op::Over), random)?;
            let minus_one = Expr::Neg(Expr::integer(1).into());
            *divisor = (Op::Times, Expr::Pow(divisor.1.clone().into(), minus_one.into()));
            Some(Expr::Mul(factors))
        }
        _ => None,
    })
}

/// `(x*a + x*b)/(b + a)` for `x`.
fn cancelling_factor(formula: &Expr, _: &[&RightFormula], random: &mut Random) -> Option<Expr> {
    let [a, b] = [pick(RATES, random)?, pick(RATES, random)?].map(Expr::symbol);
    change_one(formula, random, |site, _| {
        let times = |rate: &Expr| product(site.node.clone(), Op::Times, rate.clone());
        Some(product(plus(times(&a), times(&b)), Op::Over, plus(b.clone(), a.clone())))
    })
}

fn written_out(formula: &Expr, known: &[&RightFormula], random: &mut Random) -> Option<Expr> {
    change_one(formula, random, |site, random| {
        let Expr::Symbol(name) = site.node else { return None };
        let forms = known.iter().filter(|right| right.quantity.name() == &**name);
        pick(forms, random).map(|right| right.formula.clone())
    })
}

fn index_shifted(formula: &Expr, _: &[&RightFormula], random: &mut Random) -> Option<Expr> {
    change_one(formula, random, |site, random| {
        let Expr::Sum(sum) = site.node else { return None };
        let (index, shift) = (Expr::Symbol(sum.index.clone()), Expr::integer(pick(1..=3, random)?));
        let body =
            at_index(sum, &Expr::Add(vec![(Sign::Plus, index), (Sign::Minus, shift.clone())]))?;
        let later = |limit: &Expr| plus(limit.clone(), shift.clone());
        let (from, to) = (later(&sum.from), sum.to.as_ref().map(later));
        Some(Expr::Sum(Box::new(Sum { index: sum.index.clone(), from, to, body })))
    })
}

fn first_term_out(formula: &Expr, _: &[&RightFormula], random: &mut Random) -> Option<Expr> {
    change_one(formula, random, |site, _| match site.node {
        Expr::Sum(sum) if sum.to.is_none() => {
            let rest = Sum { from: plus(sum.from.clone(), Expr::integer(1)), ..(**sum).clone() };
            Some(plus(at_index(sum, &sum.from)?, Expr::Sum(Box::new(rest))))
        }
        _ => None,
    })
}

/// The body with `value` in place of the index, unless an inner sum has an index of that name.
fn at_index(sum: &Sum, value: &Expr) -> Option<Expr> {
    let mut is_hidden = false;
    sum.body
        .walk(|_, node| is_hidden |= matches!(node, Expr::Sum(inner) if inner.index == sum.index));
    let index = Expr::Symbol(sum.index.clone());
    (!is_hidden).then(|| change_all(&sum.body, &|node| (*node == index).then(|| value.clone())))
}

fn plus(a: Expr, b: Expr) -> Expr {
    Expr::Add(vec![(Sign::Plus, a), (Sign::Plus, b)])
}
