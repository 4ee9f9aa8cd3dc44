//! Short expressions that use no variable, looked up by their values at the probe's points.

use femtocheck_algebra::editing::{Weight, size};
use femtocheck_calculus::{Description, Domain};
use femtocheck_notation::{Formula, Op, Sign};

use crate::names::{Kind, Names, free_names, is_event};
use crate::probe::{Needed, POINTS, Probe};
use crate::write::{call, complement, joined, product, squared, symbol};

/// What joining two phrases adds to their weights.
pub(crate) const COMPOSITION: Weight = 8;

/// Any whole number up to this is a phrase.
const LARGEST_NUMBER: f64 = 10_000.0;

const MOST_NAMES: usize = 80;
const MOST_RATES: usize = 6;

/// So many phrases are tried for one value.
const MOST_MATCHES: usize = 3;

type Values = [f64; POINTS];

struct Phrase {
    formula: Formula,
    values: Values,
    /// What it adds to the weight of an edit. It is zero for a name that the formulas use.
    weight: Weight,
}

/// In the order of their values at the first point.
pub(crate) struct Phrasebook(Vec<Phrase>);

impl Phrasebook {
    pub fn new(names: &Names, parts: &[Formula], probe: &mut Probe) -> Self {
        let mut book = Self(Vec::new());
        let mut atoms: Vec<_> = (1..=4).map(|n| (Formula::integer(n), 0)).collect();
        let values = names
            .entries
            .iter()
            .filter(|it| matches!(it.kind, Kind::Parameter(_) | Kind::Value | Kind::Opaque));
        let values: Vec<_> = values.take(MOST_NAMES).collect();
        atoms.extend(
            values.iter().map(|it| {
                (symbol(&it.name), 2 * Weight::from(!it.is_used && it.kind == Kind::Value))
            }),
        );
        let rates = values
            .iter()
            .filter(|it| matches!(it.kind, Kind::Parameter(Domain::Positive) | Kind::Opaque));
        let rates: Vec<_> = rates.take(MOST_RATES).map(|it| symbol(&it.name)).collect();
        let mut arguments: Vec<_> = rates.iter().map(|rate| (rate.clone(), 0)).collect();
        for (a, b) in rates.iter().flat_map(|a| rates.iter().map(move |b| (a, b))) {
            let is_first =
                rates.iter().position(|it| it == a) < rates.iter().position(|it| it == b);
            arguments.extend(is_first.then(|| (joined(a, Sign::Plus, b), 1)));
            atoms.extend(is_first.then(|| (joined(a, Sign::Plus, b), 3)));
            atoms.extend((a != b).then(|| (joined(a, Sign::Minus, b), 3)));
        }
        for transform in names.of_kind(Kind::Law(Description::Transform)).take(MOST_RATES) {
            atoms.extend(
                arguments
                    .iter()
                    .map(|(at, weight)| (call(&transform.name, at.clone()), 1 + weight)),
            );
        }
        let is_closed = |part: &&Formula| {
            !is_event(part)
                && free_names(part)
                    .iter()
                    .all(|it| names.kind(it.0).is_some_and(|kind| !kind.is_random()))
        };
        atoms.extend(
            parts.iter().filter(is_closed).map(|part| (part.clone(), 1 + size(part) as Weight / 8)),
        );
        for (atom, weight) in atoms {
            let Some(values) = probe.values(&atom) else { continue };
            if !matches!(atom, Formula::Number(_) | Formula::Add(_)) {
                let rest = values.map(|value| 1.0 - value);
                book.add(squared(&complement(&atom)), rest.map(|it| it * it), weight + 4);
                book.add(complement(&atom), rest, weight + 2);
                book.add(
                    joined(&Formula::integer(1), Sign::Plus, &atom),
                    values.map(|it| 1.0 + it),
                    weight + 3,
                );
            }
            if !matches!(atom, Formula::Number(_) | Formula::Pow(..)) {
                book.add(squared(&atom), values.map(|it| it * it), weight + 2);
            }
            book.add(atom, values, weight);
        }
        book.0.sort_by(|a, b| a.values[0].total_cmp(&b.values[0]));
        book
    }

    fn add(&mut self, formula: Formula, values: Values, weight: Weight) {
        if values.iter().all(|value| value.abs() > 1e-12) {
            self.0.push(Phrase { formula, values, weight });
        }
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    fn near(&self, needed: [Needed; POINTS]) -> impl Iterator<Item = &Phrase> {
        let start = self.0.partition_point(|it| it.values[0] < needed[0].value - needed[0].slack);
        let in_range = self.0[start..]
            .iter()
            .take_while(move |it| it.values[0] <= needed[0].value + needed[0].slack);
        in_range.filter(move |it| meets(needed, it.values))
    }

    /// The lightest phrases that have the needed values.
    pub fn find(&self, needed: [Needed; POINTS]) -> Vec<(Formula, Weight)> {
        let whole = needed[0].value.round();
        if (1.0..=LARGEST_NUMBER).contains(&whole) && meets(needed, [whole; POINTS]) {
            return vec![(Formula::integer(whole as u64), if whole > 4.0 { 2 } else { 0 })];
        }
        lightest(self.near(needed).map(|it| (it.weight, it)).collect(), |it| it.formula.clone())
    }

    /// The lightest products, quotients, sums and differences of two phrases that have them.
    pub fn compose(&self, needed: [Needed; POINTS]) -> Vec<(Formula, Weight)> {
        type Rest = fn(Needed, f64) -> Needed;
        type Join = fn(&Formula, &Formula) -> Formula;
        const SHAPES: [(Rest, Join, Weight); 4] = [
            (
                |it, b| Needed { value: it.value / b, slack: (it.slack / b).abs() },
                |a, b| product(a, Op::Times, b),
                0,
            ),
            (
                |it, b| Needed { value: it.value * b, slack: (it.slack * b).abs() },
                |a, b| product(a, Op::Over, b),
                0,
            ),
            (|it, b| Needed { value: it.value - b, ..it }, |a, b| joined(a, Sign::Plus, b), 1),
            (|it, b| Needed { value: it.value + b, ..it }, |a, b| joined(a, Sign::Minus, b), 1),
        ];
        let mut found = Vec::new();
        for (b, (rest, join, extra)) in self.0.iter().flat_map(|b| SHAPES.map(|shape| (b, shape))) {
            let rest = std::array::from_fn(|point| rest(needed[point], b.values[point]));
            let weight = COMPOSITION + extra + b.weight;
            found.extend(
                self.near(rest).take(MOST_MATCHES).map(|a| (weight + a.weight, (a, join, b))),
            );
        }
        lightest(found, |(a, join, b)| join(&a.formula, &b.formula))
    }
}

fn meets(needed: [Needed; POINTS], values: Values) -> bool {
    needed.iter().zip(values).all(|(needed, value)| (value - needed.value).abs() <= needed.slack)
}

fn lightest<T>(mut found: Vec<(Weight, T)>, write: fn(T) -> Formula) -> Vec<(Formula, Weight)> {
    found.sort_by_key(|it| it.0);
    found.into_iter().take(MOST_MATCHES).map(|(weight, it)| (write(it), weight)).collect()
}
