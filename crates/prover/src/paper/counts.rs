//! Rewrites probabilities and means of a session's counts as sums over its crossings.
//!
//! Given its start and its n crossings, a session has a known number of whole femtocell stays, and
//! may end in one more. Each whole stay is handed in with probability α, and the last with β.

use femtocheck_calculus::{Domain, Meaning, Model};
use femtocheck_model::{Accounting, Layer};
use femtocheck_notation::{Accumulation, Builtin, Formula, Name, Op, Relation, Statistic};

use super::read;
use crate::names::{COUNTS, STAYS, TIMES};

/// The parameter that stands for a stay that the session does not have.
pub(crate) const NO_VALUE: &str = "no_value";

/// For 0, 2w + 1 and 2w + 2 crossings, from a macrocell (1) or a femtocell (2): the whole stays,
/// whether the session ends in a later femtocell, and whether it leaves one in which it starts.
const BY_CROSSINGS: [(&str, [&str; 3]); 6] = [
    ("whole_1", ["0", "w", "w + 1"]),
    ("whole_2", ["0", "w", "w"]),
    ("last_1", ["0", "1", "0"]),
    ("last_2", ["0", "0", "1"]),
    ("first_1", ["0", "0", "0"]),
    ("first_2", ["0", "1", "1"]),
];

const CROSSING_COUNTS: [&str; 3] = ["N_b", "N_1b", "N_2b"];

/// Times of which only the mean is known, given the counts.
const AVERAGED: [&str; 5] = ["T_b", "T_t", "psi_f", "stay", "left"];

/// The indices of the new sums. No reader gives such a name, so they hide none of the user's.
const HAND_INS: &str = "hand-ins";
const ALL_CROSSINGS: &str = "all crossings";

pub(super) fn declare(model: &mut Model) {
    model.declare(NO_VALUE, Meaning::Parameter(Domain::Positive));
    for (name, cases) in BY_CROSSINGS {
        model.declare(name, Meaning::by_parity(vec!["w".into()], cases.map(read)));
    }
}

/// The same formula in the terms of [`paper_model`](crate::paper_model).
///
/// # Errors
/// Why a probability or a mean of the counts is beyond what the model gives, in a phrase.
pub fn without_counts(formula: &Formula, accounting: Accounting) -> Result<Formula, &'static str> {
    let mut formula = formula.clone();
    rewrite(&mut formula, accounting)?;
    Ok(formula)
}

fn rewrite(formula: &mut Formula, accounting: Accounting) -> Result<(), &'static str> {
    formula.children_mut().into_iter().try_for_each(|child| rewrite(child, accounting))?;
    let Formula::Statistic(kind, of, given) = &*formula else { return Ok(()) };
    let has = |names: &[&str]| formula.children().into_iter().any(|child| mentions(child, names));
    if !has(&COUNTS) && !has(&STAYS) {
        return Ok(());
    }
    let others: Vec<_> = TIMES.into_iter().filter(|time| !AVERAGED.contains(time)).collect();
    if has(&others) || (has(&["T_b", "stay", "left"]) && has(&["N_h", "N_t"])) {
        return Err("the joint law of these counts and times is not known here");
    }
    let highest = u32::from(*kind == Statistic::Mean);
    if degree(of) > highest || given.as_deref().is_some_and(|given| degree(given) > 0) {
        return Err("given the counts, only the means of the stays are known here");
    }
    let starts: &[Layer] = match (has(&["N_1b"]), has(&["N_2b"])) {
        (true, true) => return Err("N_1b and N_2b belong to different sessions"),
        (true, false) => &[Layer::Macro],
        (false, true) => &[Layer::Femto],
        (false, false) => &[Layer::Macro, Layer::Femto],
    };
    let sessions =
        Sessions { starts, accounting, given: given.as_deref().map_or(Vec::new(), conjuncts) };
    *formula = match kind {
        Statistic::Probability => sessions.mean(&read("1"), conjuncts(of)),
        Statistic::Mean => sessions.mean(of, Vec::new()),
        _ => {
            let [square, mean] =
                [&fill("x^2", &[("x", of)]), &**of].map(|it| sessions.mean(it, Vec::new()));
            fill("square - mean^2", &[("square", &square), ("mean", &mean)])
        }
    };
    Ok(())
}

/// Whether one of `names` stands in `formula`, outside any further probability or mean.
fn mentions(formula: &Formula, names: &[&str]) -> bool {
    match formula {
        Formula::Statistic(..) => false,
        Formula::Symbol(name) | Formula::Call(name, _) if names.contains(&&**name) => true,
        _ => formula.children().into_iter().any(|child| mentions(child, names)),
    }
}

/// 0 if `formula` has no averaged time, 1 if it is linear in them, and more otherwise.
fn degree(formula: &Formula) -> u32 {
    let highest = |parts: &[&Formula]| parts.iter().map(|part| degree(part)).max().unwrap_or(0);
    let parts = formula.children();
    match formula {
        _ if !mentions(formula, &AVERAGED) => 0,
        Formula::Symbol(_) | Formula::Call(..) if highest(&parts) == 0 => 1,
        Formula::Add(_) | Formula::Neg(_) => highest(&parts),
        Formula::Mul(factors) => {
            let each =
                factors.iter().map(|(op, it)| degree(it) * if *op == Op::Over { 2 } else { 1 });
            each.sum::<u32>().min(2)
        }
        Formula::Ranged(sum) if sum.kind == Accumulation::Sum && highest(&parts[1..]) == 0 => {
            degree(&sum.body)
        }
        _ => 2,
    }
}

fn conjuncts(event: &Formula) -> Vec<&Formula> {
    if let Formula::All(events) = event {
        events.iter().flat_map(conjuncts).collect()
    } else {
        vec![event]
    }
}

/// The n of an event N_b = n.
fn fixed_crossings(event: &Formula) -> Option<&Formula> {
    let Formula::Compare(left, rest) = event else { return None };
    let [(Relation::Equal, right)] = &rest[..] else { return None };
    [(&**left, right), (right, &**left)].into_iter().find_map(|(count, n)| {
        let is_count = matches!(count, Formula::Symbol(name) if CROSSING_COUNTS.contains(&&**name));
        (is_count && !mentions(n, &COUNTS)).then_some(n)
    })
}

/// `template` with a formula in place of each of some symbols.
fn fill(template: &str, parts: &[(&str, &Formula)]) -> Formula {
    replaced(read(template), &|node| {
        let Formula::Symbol(name) = node else { return None };
        parts.iter().find(|part| part.0 == &**name).map(|part| part.1.clone())
    })
}

/// Replaces nodes from the leaves upwards, outside any probability or mean.
fn replaced(mut formula: Formula, image: &dyn Fn(&Formula) -> Option<Formula>) -> Formula {
    if !matches!(formula, Formula::Statistic(..)) {
        for child in formula.children_mut() {
            *child = replaced(std::mem::replace(child, Formula::Infinity), image);
        }
    }
    image(&formula).unwrap_or(formula)
}

fn sum(index: &str, to: Formula, body: Formula) -> Formula {
    Formula::ranged(Accumulation::Sum, Name::from(index), Formula::integer(0), to, body)
}

/// The sessions over which a mean is taken.
struct Sessions<'a> {
    starts: &'a [Layer],
    accounting: Accounting,
    given: Vec<&'a Formula>,
}

impl Sessions<'_> {
    /// The mean of `value` times the indicator of `events`.
    fn mean(&self, value: &Formula, events: Vec<&Formula>) -> Formula {
        let (one, all) = (read("1"), [self.given.clone(), events].concat());
        if let ([start], [only]) = (self.starts, &self.given[..])
            && let Some(n) = fixed_crossings(only)
        {
            let mean = self.given_crossings(&restricted(value, &all[1..]), *start, n);
            return fill("mean + indicator(n < 0)*no_value", &[("mean", &mean), ("n", n)]);
        }
        let part = self.partial_mean(value, all);
        if self.given.is_empty() {
            return part;
        }
        fill(
            "part/chance",
            &[("part", &part), ("chance", &self.partial_mean(&one, self.given.clone()))],
        )
    }

    fn partial_mean(&self, value: &Formula, mut events: Vec<&Formula>) -> Formula {
        let place = events.iter().position(|event| fixed_crossings(event).is_some());
        let fixed = place.and_then(|place| fixed_crossings(events.remove(place)));
        let (value, index) = (restricted(value, &events), Formula::symbol(ALL_CROSSINGS));
        let n = fixed.unwrap_or(&index);
        let from = |start: Layer| {
            let mean = self.given_crossings(&value, start, n);
            let term = fill(&format!("P{}(n)*mean", case(start)), &[("n", n), ("mean", &mean)]);
            if fixed.is_some() { term } else { sum(ALL_CROSSINGS, Formula::Infinity, term) }
        };
        match self.starts {
            [only] => from(*only),
            _ => fill(
                "p_case1*a + p_case2*b",
                &[("a", &from(Layer::Macro)), ("b", &from(Layer::Femto))],
            ),
        }
    }

    /// The mean of `value` over the sessions with this start and `n` crossings.
    fn given_crossings(&self, value: &Formula, start: Layer, n: &Formula) -> Formula {
        let [whole, last, first] = ["whole", "last", "first"]
            .map(|it| fill(&format!("{it}_{}(n)", case(start)), &[("n", n)]));
        let is_specified = self.accounting == Accounting::Specified;
        let counts_unmoved = is_specified && start == Layer::Femto;
        let unmoved =
            fill(if counts_unmoved { "indicator(n = 0)*t_stay/P2(0)" } else { "0" }, &[("n", n)]);
        let handed = Formula::symbol(HAND_INS);
        let known = [
            ("n", n),
            ("whole", &whole),
            ("last", &last),
            ("first", &first),
            ("h", &handed),
            ("unmoved", &unmoved),
        ];
        let with_last_handed = |b: u64| {
            replaced(value.clone(), &|node| {
                let (name, j) = match node {
                    Formula::Symbol(name) => (name, n),
                    Formula::Call(name, arguments) => (name, arguments.first()?),
                    _ => return None,
                };
                let template = match &**name {
                    "N_b" | "N_1b" | "N_2b" => "n",
                    "N_h" => "h + b",
                    "N_t" if is_specified => "first + 2*h + b",
                    "N_t" => "first + whole + h + b",
                    "T_b" => "first*tau + whole*xi + last*sigma + unmoved",
                    "T_t" => "first*tau + h*phi + b*rho + unmoved",
                    "psi_f" => "tau + (1 - first)*no_value",
                    "stay" => "xi + (indicator(j < 1) + indicator(j > whole))*no_value",
                    "left" => "sigma + (1 - last*indicator(j = whole + 1))*no_value",
                    _ => return None,
                };
                Some(fill(
                    template,
                    &[&known[..], &[("b", &Formula::integer(b)), ("j", j)]].concat(),
                ))
            })
        };
        if !mentions(value, &["N_h", "N_t", "T_t"]) {
            return with_last_handed(0);
        }
        let term = fill(
            "binom(whole, h)*alpha^h*(1 - alpha)^(whole - h)*(last*beta*with + (1 - last*beta)*without)",
            &[&known[..], &[("with", &with_last_handed(1)), ("without", &with_last_handed(0))]]
                .concat(),
        );
        sum(HAND_INS, whole.clone(), term)
    }
}

/// The paper's number for the case in which a session starts in this layer.
fn case(start: Layer) -> u8 {
    match start {
        Layer::Macro => 1,
        Layer::Femto => 2,
    }
}

fn restricted(value: &Formula, events: &[&Formula]) -> Formula {
    let indicators =
        events.iter().map(|&event| Formula::Apply(Builtin::Indicator, vec![event.clone()]));
    Formula::factors(
        [value.clone()].into_iter().chain(indicators).map(|it| (Op::Times, it)).collect(),
    )
}
