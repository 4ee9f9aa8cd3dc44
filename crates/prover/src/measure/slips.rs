//! Plants one slip in a formula. This shares no code with the search for repairs.

use femtocheck_notation::{Formula, Name, Op, Relation, Sign};

use super::families::family;
use super::sites::Region::{Event, Integrand, Limit, Plain};
use super::sites::{Random, Region, Within, change_all, change_one, pick};
use crate::names::{NAMES, RATES, TIMES, TRANSFORMS, seconds_in};

type Plant = fn(Within, &mut Random) -> Option<Formula>;

/// Each kind of slip, the region that it is planted in, and the ways to plant it.
pub(super) const KINDS: [(&str, Region, &[Plant]); 18] = [
    ("another symbol", Plain, &[symbol]),
    ("another transform", Plain, &[function]),
    ("two names exchanged throughout", Plain, &[exchange]),
    ("a sign", Plain, &[sign]),
    ("an operator", Plain, &[operator]),
    ("an integer", Plain, &[integer]),
    ("an exponent", Plain, &[exponent]),
    ("a factor dropped", Plain, &[factor_dropped]),
    ("a factor added", Plain, &[factor_added]),
    ("a term dropped", Plain, &[term_dropped]),
    ("a summation limit", Plain, &[limit]),
    ("a relation in an event", Event, &[relation]),
    ("a symbol, integer, sign or term in an event", Event, &[symbol, integer, sign, term_dropped]),
    ("a condition dropped", Event, &[condition_dropped]),
    ("a limit of an integral", Limit, &[other_end]),
    ("a symbol or density in an integrand", Integrand, &[symbol, function]),
    ("a sign, operator or exponent in an integrand", Integrand, &[sign, operator, exponent]),
    ("a factor or term in an integrand", Integrand, &[factor_dropped, factor_added, term_dropped]),
];

/// The formula with a slip planted in one of these ways, if it has a place for any.
pub(super) fn planted(
    formula: &Formula,
    region: Region,
    ways: &[Plant],
    random: &mut Random,
) -> Option<Formula> {
    let each: Vec<_> =
        ways.iter().filter_map(|plant| plant(Within(formula, Some(region)), random)).collect();
    pick(each, random)
}

/// Half of the time a symbol of the same unit, and otherwise any.
fn symbol(within: Within, random: &mut Random) -> Option<Formula> {
    change_one(within, random, &mut |site, random| {
        let Formula::Symbol(old) = site.node else { return None };
        if site.variables.contains(&old) {
            let others = site.variables.iter().filter(|other| **other != old);
            let others = others.map(|other| Formula::Symbol((*other).clone()));
            // In an event, the name of a time stands for that time even inside its integral.
            if site.region != Event || !TIMES.contains(&&**old) {
                return pick(others.chain([Formula::integer(1)]), random);
            }
        }
        let any_unit = pick([false, true], random)?;
        let others = family(old)?.iter().filter(|new| **new != &**old);
        pick(others.filter(|new| any_unit || seconds_in(new) == seconds_in(old)), random)
            .map(|new| Formula::symbol(new))
    })
}

fn function(within: Within, random: &mut Random) -> Option<Formula> {
    change_one(within, random, &mut |site, random| {
        let Formula::Call(old, arguments) = site.node else { return None };
        let new = pick(family(old)?.iter().filter(|new| **new != &**old), random)?;
        Some(Formula::Call((*new).into(), arguments.clone()))
    })
}

fn exchange(Within(formula, _): Within, random: &mut Random) -> Option<Formula> {
    let (mut names, mut bound) = (Vec::<&Name>::new(), Vec::new());
    formula.walk(|_, node| match node {
        Formula::Symbol(name) | Formula::Call(name, _) if !names.contains(&name) => {
            names.push(name)
        }
        _ => bound.extend(node.binds()),
    });
    names.retain(|name| !bound.contains(name) && family(name).is_some());
    let pairs = names.iter().flat_map(|a| names.iter().map(move |b| (*a, *b)));
    let (a, b) = pick(pairs.filter(|(a, b)| a < b && family(a) == family(b)), random)?;
    let other = |name: &Name| {
        [(a, b), (b, a)].iter().find(|pair| pair.0 == name).map(|pair| pair.1.clone())
    };
    Some(change_all(formula, &|node| match node {
        Formula::Symbol(name) => other(name).map(Formula::Symbol),
        Formula::Call(name, arguments) => {
            other(name).map(|name| Formula::Call(name, arguments.clone()))
        }
        _ => None,
    }))
}

fn sign(within: Within, random: &mut Random) -> Option<Formula> {
    change_one(within, random, &mut |site, random| {
        let mut terms = match site.node.clone() {
            Formula::Add(terms) => terms,
            Formula::Neg(operand) => return Some(*operand),
            _ => return None,
        };
        let (sign, _) = pick(&mut terms, random)?;
        *sign = if *sign == Sign::Plus { Sign::Minus } else { Sign::Plus };
        Some(Formula::Add(terms))
    })
}

/// × and ÷ exchanged, or × for + between two terms.
fn operator(within: Within, random: &mut Random) -> Option<Formula> {
    change_one(within, random, &mut |site, random| match site.node.clone() {
        _ if site.counts => None,
        Formula::Mul(mut factors) => {
            let (op, _) = pick(factors.iter_mut().skip(1), random)?;
            *op = if *op == Op::Times { Op::Over } else { Op::Times };
            Some(Formula::Mul(factors))
        }
        Formula::Add(mut terms) => {
            let second = pick((1..terms.len()).filter(|&at| terms[at].0 == Sign::Plus), random)?;
            let (_, factor) = terms.remove(second);
            terms[second - 1].1 = product(terms[second - 1].1.clone(), Op::Times, factor);
            Some(Formula::terms(terms))
        }
        _ => None,
    })
}

fn integer(within: Within, random: &mut Random) -> Option<Formula> {
    change_one(within, random, &mut |site, random| match site.node {
        Formula::Number(old) if !site.is_exponent() && !site.is_limit() => {
            other_integer(old.to_u64()?, random)
        }
        _ => None,
    })
}

/// An exponent changed, or a square that should not be there.
fn exponent(within: Within, random: &mut Random) -> Option<Formula> {
    let changed = change_one(within, random, &mut |site, random| {
        let Formula::Pow(base, old) = site.node else { return None };
        Some(match off_by_one(old, random)? {
            new if new == Formula::integer(1) => (**base).clone(),
            new => Formula::Pow(base.clone(), new.into()),
        })
    });
    let squared = change_one(within, random, &mut |site, _| {
        let is_plain = !site.counts
            && matches!(site.node, Formula::Symbol(_) | Formula::Call(..) | Formula::Add(_));
        is_plain.then(|| Formula::Pow(site.node.clone().into(), Formula::integer(2).into()))
    });
    pick(changed.into_iter().chain(squared), random)
}

/// Any factor or divisor, however large.
fn factor_dropped(within: Within, random: &mut Random) -> Option<Formula> {
    change_one(within, random, &mut |site, random| {
        let Formula::Mul(mut factors) = site.node.clone() else { return None };
        factors.remove(pick(0..factors.len(), random)?);
        Some(Formula::factors(factors))
    })
}

fn factor_added(within: Within, random: &mut Random) -> Option<Formula> {
    let rate = Formula::symbol(pick(RATES, random)?);
    let transform =
        Formula::Call(pick(TRANSFORMS, random)?.into(), vec![Formula::symbol(RATES[0])]);
    let complement =
        Formula::Add(vec![(Sign::Plus, Formula::integer(1)), (Sign::Minus, transform.clone())]);
    let symbol = Formula::symbol(pick(&NAMES.symbols, random)?);
    let factor = pick([Formula::integer(2), rate, transform, complement, symbol], random)?;
    change_one(within, random, &mut |site, random| {
        let op = pick([Op::Times, Op::Times, Op::Over], random)?;
        (!site.counts && site.is_value()).then(|| product(site.node.clone(), op, factor.clone()))
    })
}

fn term_dropped(within: Within, random: &mut Random) -> Option<Formula> {
    change_one(within, random, &mut |site, random| {
        let Formula::Add(mut terms) = site.node.clone() else { return None };
        terms.remove(pick(0..terms.len(), random)?);
        Some(Formula::terms(terms))
    })
}

fn limit(within: Within, random: &mut Random) -> Option<Formula> {
    change_one(within, random, &mut |site, random| {
        (site.is_limit() && site.is_value()).then(|| off_by_one(site.node, random))?
    })
}

/// 0, ∞ or an outer variable in place of an integral's limit.
fn other_end(within: Within, random: &mut Random) -> Option<Formula> {
    change_one(within, random, &mut |site, random| {
        let fixed =
            if site.path.last() == Some(&1) { Formula::integer(0) } else { Formula::Infinity };
        let outer = site.variables.iter().map(|name| Formula::Symbol((*name).clone()));
        let ends = outer.chain([fixed, Formula::integer(1)]).filter(|end| end != site.node);
        pick(ends.filter(|_| site.is_limit()), random)
    })
}

/// An inequality turned round, or put in place of an equation.
fn relation(within: Within, random: &mut Random) -> Option<Formula> {
    change_one(within, random, &mut |site, random| {
        let Formula::Compare(first, mut rest) = site.node.clone() else { return None };
        let (relation, _) = pick(&mut rest, random)?;
        *relation = match *relation {
            Relation::Equal => pick([Relation::AtMost, Relation::AtLeast], random)?,
            other => mirrored(other),
        };
        Some(Formula::Compare(first, rest))
    })
}

/// The relation that holds with the two sides exchanged.
pub(super) fn mirrored(relation: Relation) -> Relation {
    match relation {
        Relation::Less => Relation::Greater,
        Relation::AtMost => Relation::AtLeast,
        Relation::AtLeast => Relation::AtMost,
        Relation::Greater => Relation::Less,
        Relation::Equal | Relation::Unequal => relation,
    }
}

fn condition_dropped(Within(formula, _): Within, random: &mut Random) -> Option<Formula> {
    change_one(Within(formula, None), random, &mut |site, random| match site.node.clone() {
        Formula::Statistic(kind, of, Some(given)) if !matches!(*given, Formula::All(_)) => {
            Some(Formula::Statistic(kind, of, None))
        }
        Formula::All(mut events) => {
            events.remove(pick(0..events.len(), random)?);
            if events.len() == 1 { events.pop() } else { Some(Formula::All(events)) }
        }
        _ => None,
    })
}

fn other_integer(old: u64, random: &mut Random) -> Option<Formula> {
    pick((0..=3).filter(|&new| new != old), random).map(Formula::integer)
}

fn off_by_one(old: &Formula, random: &mut Random) -> Option<Formula> {
    let sign = pick([Sign::Plus, Sign::Minus], random)?;
    let mut terms = match old {
        Formula::Number(number) => {
            let old = number.to_u64()?;
            return Some(Formula::integer(if sign == Sign::Plus || old == 0 {
                old.checked_add(1)?
            } else {
                old - 1
            }));
        }
        Formula::Add(terms) => terms.clone(),
        other => vec![(Sign::Plus, other.clone())],
    };
    // A person would write i for i - 1 + 1, and i - 2 for i - 1 - 1.
    match terms.iter().position(|(_, term)| *term == Formula::integer(1)) {
        Some(at) if terms[at].0 == sign => terms[at].1 = Formula::integer(2),
        Some(at) => drop(terms.remove(at)),
        None => terms.push((sign, Formula::integer(1))),
    }
    Some(Formula::terms(terms))
}

pub(super) fn product(first: Formula, op: Op, second: Formula) -> Formula {
    Formula::factors(vec![(Op::Times, first), (op, second)])
}
