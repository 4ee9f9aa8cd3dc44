//! Plants one slip in a formula. This shares no code with the search for repairs.

use femtocheck_notation::{Expr, Name, Op, Sign};

use super::sites::{Random, change_all, change_one, pick};
use crate::names::{CROSSINGS, NAMES, RATES, TRANSFORMS, seconds_in};

type Plant = fn(&Expr, &mut Random) -> Option<Expr>;

/// Each kind of slip, and how it is planted if the formula has a place for it.
pub(super) const KINDS: [(&str, Plant); 11] = [
    ("another symbol", symbol),
    ("another transform", transform),
    ("two names exchanged throughout", exchange),
    ("a sign", sign),
    ("an operator", operator),
    ("an integer", integer),
    ("an exponent", exponent),
    ("a factor dropped", factor_dropped),
    ("a factor added", factor_added),
    ("a term dropped", term_dropped),
    ("a summation limit", limit),
];

/// Half of the time a symbol of the same unit, and otherwise any.
fn symbol(formula: &Expr, random: &mut Random) -> Option<Expr> {
    change_one(formula, random, |site, random| {
        let Expr::Symbol(old) = site.node else { return None };
        if site.indices.contains(&&**old) {
            let others = site.indices.iter().filter(|index| **index != &**old);
            return pick(others.map(|index| Expr::symbol(index)).chain([Expr::integer(1)]), random);
        }
        let any_unit = pick([false, true], random)?;
        let others = NAMES.symbols.iter().filter(|new| **new != &**old);
        pick(others.filter(|new| any_unit || seconds_in(new) == seconds_in(old)), random)
            .map(|new| Expr::symbol(new))
    })
}

fn transform(formula: &Expr, random: &mut Random) -> Option<Expr> {
    change_one(formula, random, |site, random| {
        let Expr::Call(old, argument) = site.node else { return None };
        let family: &[&str] = if TRANSFORMS.contains(&&**old) { &TRANSFORMS } else { &CROSSINGS };
        let new = pick(family.iter().filter(|new| **new != &**old), random)?;
        Some(Expr::Call((*new).into(), argument.clone()))
    })
}

fn exchange(formula: &Expr, random: &mut Random) -> Option<Expr> {
    let mut names: Vec<&Name> = Vec::new();
    formula.walk(|_, node| match node {
        Expr::Symbol(name) | Expr::Call(name, _) if !names.contains(&name) => names.push(name),
        _ => {}
    });
    let lists = [&NAMES.symbols, &NAMES.functions, &NAMES.sequences];
    let list_of = |name: &str| lists.iter().position(|list| list.contains(&name));
    let pairs = names.iter().flat_map(|a| names.iter().map(move |b| (*a, *b)));
    let (a, b) = pick(
        pairs.filter(|(a, b)| a < b && list_of(a).is_some() && list_of(a) == list_of(b)),
        random,
    )?;
    let other = |name: &Name| {
        [(a, b), (b, a)].iter().find(|pair| pair.0 == name).map(|pair| pair.1.clone())
    };
    Some(change_all(formula, &|node| match node {
        Expr::Symbol(name) => other(name).map(Expr::Symbol),
        Expr::Call(name, argument) => other(name).map(|name| Expr::Call(name, argument.clone())),
        _ => None,
    }))
}

fn sign(formula: &Expr, random: &mut Random) -> Option<Expr> {
    change_one(formula, random, |site, random| {
        let Expr::Add(mut terms) = site.node.clone() else { return None };
        let (sign, _) = pick(&mut terms, random)?;
        *sign = if *sign == Sign::Plus { Sign::Minus } else { Sign::Plus };
        Some(Expr::Add(terms))
    })
}

/// × and ÷ exchanged, or × for + between two terms.
fn operator(formula: &Expr, random: &mut Random) -> Option<Expr> {
    change_one(formula, random, |site, random| match site.node.clone() {
        _ if site.counts => None,
        Expr::Mul(mut factors) => {
            let (op, _) = pick(factors.iter_mut().skip(1), random)?;
            *op = if *op == Op::Times { Op::Over } else { Op::Times };
            Some(Expr::Mul(factors))
        }
        Expr::Add(mut terms) => {
            let second = pick((1..terms.len()).filter(|&at| terms[at].0 == Sign::Plus), random)?;
            let (_, factor) = terms.remove(second);
            terms[second - 1].1 = product(terms[second - 1].1.clone(), Op::Times, factor);
            Some(Expr::terms(terms))
        }
        _ => None,
    })
}

fn integer(formula: &Expr, random: &mut Random) -> Option<Expr> {
    change_one(formula, random, |site, random| match site.node {
        Expr::Number(old) if !site.is_exponent() && !site.is_limit() => {
            other_integer(old.to_u64()?, random)
        }
        _ => None,
    })
}

/// An exponent changed, or a square that should not be there.
fn exponent(formula: &Expr, random: &mut Random) -> Option<Expr> {
    let changed = change_one(formula, random, |site, random| {
        let Expr::Pow(base, old) = site.node else { return None };
        Some(match off_by_one(old, random)? {
            new if new == Expr::integer(1) => (**base).clone(),
            new => Expr::Pow(base.clone(), new.into()),
        })
    });
    let squared = change_one(formula, random, |site, _| {
        let is_plain =
            !site.counts && matches!(site.node, Expr::Symbol(_) | Expr::Call(..) | Expr::Add(_));
        is_plain.then(|| Expr::Pow(site.node.clone().into(), Expr::integer(2).into()))
    });
    pick(changed.into_iter().chain(squared), random)
}

/// Any factor or divisor, however large.
fn factor_dropped(formula: &Expr, random: &mut Random) -> Option<Expr> {
    change_one(formula, random, |site, random| {
        let Expr::Mul(mut factors) = site.node.clone() else { return None };
        factors.remove(pick(0..factors.len(), random)?);
        Some(Expr::factors(factors))
    })
}

fn factor_added(formula: &Expr, random: &mut Random) -> Option<Expr> {
    let rate = Expr::symbol(pick(RATES, random)?);
    let transform = Expr::call(pick(TRANSFORMS, random)?, Expr::symbol(RATES[0]));
    let complement =
        Expr::Add(vec![(Sign::Plus, Expr::integer(1)), (Sign::Minus, transform.clone())]);
    let symbol = Expr::symbol(pick(&NAMES.symbols, random)?);
    let factor = pick([Expr::integer(2), rate, transform, complement, symbol], random)?;
    change_one(formula, random, |site, random| {
        let op = pick([Op::Times, Op::Times, Op::Over], random)?;
        (!site.counts).then(|| product(site.node.clone(), op, factor.clone()))
    })
}

fn term_dropped(formula: &Expr, random: &mut Random) -> Option<Expr> {
    change_one(formula, random, |site, random| {
        let Expr::Add(mut terms) = site.node.clone() else { return None };
        terms.remove(pick(0..terms.len(), random)?);
        Some(Expr::terms(terms))
    })
}

fn limit(formula: &Expr, random: &mut Random) -> Option<Expr> {
    change_one(formula, random, |site, random| {
        site.is_limit().then(|| off_by_one(site.node, random))?
    })
}

fn other_integer(old: u64, random: &mut Random) -> Option<Expr> {
    pick((0..=3).filter(|&new| new != old), random).map(Expr::integer)
}

fn off_by_one(old: &Expr, random: &mut Random) -> Option<Expr> {
    let sign = pick([Sign::Plus, Sign::Minus], random)?;
    let mut terms = match old {
        Expr::Number(number) => {
            let old = number.to_u64()?;
            return Some(Expr::integer(if sign == Sign::Plus || old == 0 {
                old.checked_add(1)?
            } else {
                old - 1
            }));
        }
        Expr::Add(terms) => terms.clone(),
        other => vec![(Sign::Plus, other.clone())],
    };
    // A person would write i for i - 1 + 1, and i - 2 for i - 1 - 1.
    match terms.iter().position(|(_, term)| *term == Expr::integer(1)) {
        Some(at) if terms[at].0 == sign => terms[at].1 = Expr::integer(2),
        Some(at) => drop(terms.remove(at)),
        None => terms.push((sign, Expr::integer(1))),
    }
    Some(Expr::terms(terms))
}

pub(super) fn product(first: Expr, op: Op, second: Expr) -> Expr {
    Expr::factors(vec![(Op::Times, first), (op, second)])
}
