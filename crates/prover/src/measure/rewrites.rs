//! Writes a formula in other forms of the same value.

use femtocheck_notation::{Accumulation, Builtin, Formula, Name, Op, Ranged, Sign, Statistic};

use super::RightLine;
use super::sites::{Random, Within, change_all, change_one, pick};
use super::slips::{mirrored, product};
use crate::names::{RATES, TIMES};

/// The formula, and the right formulas of its accounting.
type Rewrite = fn(&Formula, &[&RightLine], &mut Random) -> Option<Formula>;

/// Each kind of rewriting, whether it needs an event or an integral, and how it is done if the
/// formula has a place for it.
pub(super) const KINDS: [(&str, bool, Rewrite); 13] = [
    ("reordered", false, reordered),
    ("multiplied out", false, multiplied_out),
    ("put over a common denominator", false, over_common_denominator),
    ("powers for products and quotients", false, other_powers),
    ("a factor that cancels", false, cancelling_factor),
    ("a symbol written out", false, written_out),
    ("an index shifted", false, index_shifted),
    ("a first term taken out of its sum", false, first_term_out),
    ("an inequality read backwards", true, read_backwards),
    ("a condition written as a quotient", true, condition_as_quotient),
    ("a variable of integration shifted", true, variable_shifted),
    ("an integral written as a difference", true, integral_as_difference),
    ("several of these", false, several),
];

fn several(formula: &Formula, known: &[&RightLine], random: &mut Random) -> Option<Formula> {
    (0..5).try_fold(formula.clone(), |formula, _| {
        let (.., rewrite) = pick(&KINDS[..KINDS.len() - 1], random)?;
        Some(rewrite(&formula, known, random).unwrap_or(formula))
    })
}

fn reordered(formula: &Formula, _: &[&RightLine], random: &mut Random) -> Option<Formula> {
    let reversed = |node: &Formula| match node {
        Formula::Add(terms) => Some(Formula::Add(terms.iter().rev().cloned().collect())),
        Formula::Mul(factors) => Some(Formula::factors(factors.iter().rev().cloned().collect())),
        Formula::All(events) => Some(Formula::All(events.iter().rev().cloned().collect())),
        _ => None,
    };
    change_one(Within(formula, None), random, &mut |site, _| Some(change_all(site.node, &reversed)))
}

/// Distributes up to six products over a sum.
fn multiplied_out(formula: &Formula, _: &[&RightLine], random: &mut Random) -> Option<Formula> {
    let once = |formula: &Formula| {
        change_one(Within(formula, None), random, &mut |site, random| {
            let Formula::Mul(factors) = site.node else { return None };
            let sums = factors.iter().enumerate().filter_map(|(at, factor)| match factor {
                (Op::Times, Formula::Add(terms)) => Some((at, terms)),
                _ => None,
            });
            let (at, terms) = pick(sums, random)?;
            let spread = terms
                .iter()
                .map(|(sign, term)| Some((*sign, site.node.replace(&[at], term.clone())?)));
            spread.collect::<Option<_>>().map(Formula::Add)
        })
    };
    std::iter::successors(Some(formula.clone()), once).skip(1).take(6).last()
}

fn over_common_denominator(
    formula: &Formula,
    _: &[&RightLine],
    random: &mut Random,
) -> Option<Formula> {
    change_one(Within(formula, None), random, &mut |site, random| {
        let Formula::Add(terms) = site.node else { return None };
        let factors = terms.iter().flat_map(|(_, term)| {
            if let Formula::Mul(factors) = term { &factors[..] } else { &[] }
        });
        let divisor = pick(factors.filter(|factor| factor.0 == Op::Over), random)?;
        let raised = |term: &Formula| match term {
            Formula::Mul(factors)
                if let Some(at) = factors.iter().position(|each| each == divisor) =>
            {
                Formula::factors([&factors[..at], &factors[at + 1..]].concat())
            }
            _ => product(term.clone(), Op::Times, divisor.1.clone()),
        };
        let numerator =
            Formula::Add(terms.iter().map(|(sign, term)| (*sign, raised(term))).collect());
        Some(product(numerator, Op::Over, divisor.1.clone()))
    })
}

/// `a*a` for `a^2`, and `a*b^(-1)` for `a/b`.
fn other_powers(formula: &Formula, _: &[&RightLine], random: &mut Random) -> Option<Formula> {
    change_one(Within(formula, None), random, &mut |site, random| match site.node.clone() {
        Formula::Pow(base, exponent) if *exponent == Formula::integer(2) => {
            Some(product((*base).clone(), Op::Times, *base))
        }
        Formula::Mul(mut factors) => {
            let divisor = pick(factors.iter_mut().filter(|factor| factor.0 == Op::Over), random)?;
            let minus_one = Formula::Neg(Formula::integer(1).into());
            *divisor = (Op::Times, Formula::Pow(divisor.1.clone().into(), minus_one.into()));
            Some(Formula::Mul(factors))
        }
        _ => None,
    })
}

/// `(x*a + x*b)/(b + a)` for `x`.
fn cancelling_factor(formula: &Formula, _: &[&RightLine], random: &mut Random) -> Option<Formula> {
    let [a, b] = [pick(RATES, random)?, pick(RATES, random)?].map(Formula::symbol);
    change_one(Within(formula, None), random, &mut |site, _| {
        let times = |rate: &Formula| product(site.node.clone(), Op::Times, rate.clone());
        let same = product(plus(times(&a), times(&b)), Op::Over, plus(b.clone(), a.clone()));
        site.is_value().then_some(same)
    })
}

fn written_out(formula: &Formula, known: &[&RightLine], random: &mut Random) -> Option<Formula> {
    change_one(Within(formula, None), random, &mut |site, random| {
        let Formula::Symbol(name) = site.node else { return None };
        let forms = known.iter().filter(|right| right.quantity.name() == &**name);
        pick(forms, random).map(|right| right.formula.clone())
    })
}

fn index_shifted(formula: &Formula, _: &[&RightLine], random: &mut Random) -> Option<Formula> {
    change_one(Within(formula, None), random, &mut |site, random| {
        let sum = ranged(site.node, Accumulation::Sum)?;
        let (index, shift) =
            (Formula::Symbol(sum.variable.clone()), Formula::integer(pick(1..=3, random)?));
        let body = at(sum, &minus(index, shift.clone()))?;
        let later = |limit: &Formula| match limit {
            Formula::Infinity => Formula::Infinity,
            finite => plus(finite.clone(), shift.clone()),
        };
        Some(Formula::ranged(
            sum.kind,
            sum.variable.clone(),
            later(&sum.from),
            later(&sum.to),
            body,
        ))
    })
}

fn first_term_out(formula: &Formula, _: &[&RightLine], random: &mut Random) -> Option<Formula> {
    change_one(Within(formula, None), random, &mut |site, _| {
        let sum = ranged(site.node, Accumulation::Sum).filter(|sum| sum.to == Formula::Infinity)?;
        let rest = site.node.replace(&[1], plus(sum.from.clone(), Formula::integer(1)))?;
        Some(plus(at(sum, &sum.from)?, rest))
    })
}

fn read_backwards(formula: &Formula, _: &[&RightLine], random: &mut Random) -> Option<Formula> {
    change_one(Within(formula, None), random, &mut |site, _| {
        let Formula::Compare(_, rest) = site.node else { return None };
        let mut sides = site.node.children().into_iter().rev().cloned();
        let last = sides.next()?;
        Some(Formula::Compare(
            last.into(),
            rest.iter().rev().map(|it| mirrored(it.0)).zip(sides).collect(),
        ))
    })
}

/// `Pr(A and B)/Pr(B)` for `Pr(A | B)`, and likewise for a mean.
fn condition_as_quotient(
    formula: &Formula,
    _: &[&RightLine],
    random: &mut Random,
) -> Option<Formula> {
    change_one(Within(formula, None), random, &mut |site, _| {
        let Formula::Statistic(kind, of, Some(given)) = site.node.clone() else { return None };
        let both = match kind {
            Statistic::Probability => Formula::All(vec![*of, (*given).clone()]),
            Statistic::Mean => {
                product(*of, Op::Times, Formula::Apply(Builtin::Indicator, vec![(*given).clone()]))
            }
            _ => return None,
        };
        let chance = Formula::Statistic(Statistic::Probability, given, None);
        Some(product(Formula::Statistic(kind, both.into(), None), Op::Over, chance))
    })
}

/// An integral to infinity, made to start at 0.
fn variable_shifted(formula: &Formula, _: &[&RightLine], random: &mut Random) -> Option<Formula> {
    // First rename every variable that is named after a time. A probability that mixes such a
    // variable with a random time has two readings, and the checker leaves it undecided.
    let formula = &change_all(formula, &|node| {
        let old =
            ranged(node, Accumulation::Integral).filter(|it| TIMES.contains(&&*it.variable))?;
        let name = Name::from(format!("x_{}", old.variable));
        let body = at(old, &Formula::Symbol(name.clone()))?;
        Some(Formula::ranged(old.kind, name, old.from.clone(), old.to.clone(), body))
    });
    change_one(Within(formula, None), random, &mut |site, _| {
        let integral = tail(site.node)?;
        let name = ["u", "v", "w"].map(Name::from).into_iter().find(|it| !binds(formula, it))?;
        let body = at(integral, &plus(Formula::Symbol(name.clone()), integral.from.clone()))?;
        Some(Formula::ranged(integral.kind, name, Formula::integer(0), Formula::Infinity, body))
    })
}

/// The integral from 0 to infinity, less that from 0 to the lower limit.
fn integral_as_difference(
    formula: &Formula,
    _: &[&RightLine],
    random: &mut Random,
) -> Option<Formula> {
    change_one(Within(formula, None), random, &mut |site, _| {
        let (start, whole) =
            (tail(site.node)?.from.clone(), site.node.replace(&[1], Formula::integer(0))?);
        Some(minus(whole.clone(), whole.replace(&[2], start)?))
    })
}

fn ranged(node: &Formula, kind: Accumulation) -> Option<&Ranged> {
    if let Formula::Ranged(ranged) = node {
        Some(&**ranged).filter(|it| it.kind == kind)
    } else {
        None
    }
}

/// An integral to infinity that does not start at 0.
fn tail(node: &Formula) -> Option<&Ranged> {
    ranged(node, Accumulation::Integral)
        .filter(|it| it.to == Formula::Infinity && it.from != Formula::integer(0))
}

fn binds(formula: &Formula, name: &Name) -> bool {
    formula.binds() == Some(name) || formula.children().into_iter().any(|child| binds(child, name))
}

/// The body with `value` in place of the variable, unless something in it binds that name anew.
fn at(ranged: &Ranged, value: &Formula) -> Option<Formula> {
    fn put(node: &mut Formula, name: &Name, value: &Formula) {
        match node {
            Formula::Symbol(own) if own == name => node.clone_from(value),
            // Inside a probability or a mean, a time's name is the random time, not the variable.
            Formula::Statistic(..) if TIMES.contains(&&**name) => {}
            _ => node.children_mut().into_iter().for_each(|child| put(child, name, value)),
        }
    }
    let mut body = Some(ranged.body.clone()).filter(|body| !binds(body, &ranged.variable))?;
    put(&mut body, &ranged.variable, value);
    Some(body)
}

fn minus(a: Formula, b: Formula) -> Formula {
    Formula::Add(vec![(Sign::Plus, a), (Sign::Minus, b)])
}

fn plus(a: Formula, b: Formula) -> Formula {
    Formula::Add(vec![(Sign::Plus, a), (Sign::Plus, b)])
}
