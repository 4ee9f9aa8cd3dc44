//! A model with a value for each parameter and a law for each time.

use std::collections::{BTreeMap, BTreeSet};

use femtocheck_calculus::{self as declared, Description, Domain, Model};
use femtocheck_notation::{Formula, Name};

use crate::erlang::Erlang;
use crate::{Ball, Law, Meaning, Names, Plan, evaluate};

/// Values in thousandths. No two are equal, and none is a simple multiple or sum of others, so
/// that no exchange of symbols can hide. They are close enough for one scale to suit them all.
const POSITIVE: [u32; 11] = [730, 1310, 470, 1930, 1130, 590, 1670, 890, 2270, 1490, 410];
const FRACTIONS: [u32; 7] = [290, 610, 170, 430, 790, 370, 230];
const WHOLE: [u32; 5] = [5, 3, 2, 7, 4];
const SHAPES: [u32; 3] = [2, 3, 4];

/// The law that stands in for a time.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum ChosenLaw {
    /// The exponential law.
    Exponential {
        /// Its rate.
        rate: f64,
    },
    /// A Gamma law, for a time that may have any.
    Gamma {
        /// Its shape.
        shape: u32,
        /// Its mean.
        mean: f64,
    },
    /// The residual life of the named time.
    Residual(Name),
}

pub(crate) struct Instance<'a> {
    model: &'a Model,
    /// The parameters' values, and a value for each time where it stands outside a statistic.
    pub values: BTreeMap<Name, f64>,
    pub laws: BTreeMap<Name, (ChosenLaw, Erlang)>,
}

impl<'a> Instance<'a> {
    /// Chooses for the `needed` names. Each `attempt` gives other values, in another order of size.
    /// `None` if they leave a time with no positive mean.
    pub fn new(model: &'a Model, needed: &BTreeSet<Name>, attempt: usize) -> Option<Self> {
        let mut instance = Self { model, values: BTreeMap::new(), laws: BTreeMap::new() };
        // A list that runs out starts again, with a little added to each value.
        let pick = |list: &[u32], place: usize| {
            let stride = 1 + attempt % (list.len() - 1);
            list[(attempt + place * stride) % list.len()] + (place / list.len()) as u32 * 7
        };
        let thousandths = |list: &[u32], place| f64::from(pick(list, place)) / 1000.0;
        let mut counts = [0; 3];
        let mut next = |kind: usize| {
            counts[kind] += 1;
            counts[kind] - 1
        };
        let mut times = Vec::new();
        for name in needed {
            let value = match model.meaning(name) {
                Some(declared::Meaning::Parameter(Domain::Positive)) => {
                    thousandths(&POSITIVE, next(0))
                }
                Some(declared::Meaning::Parameter(Domain::Fraction)) => {
                    Some(thousandths(&FRACTIONS, next(1))).filter(|it| *it < 1.0)?
                }
                Some(declared::Meaning::Parameter(Domain::Whole)) => pick(&WHOLE, next(2)).into(),
                Some(declared::Meaning::Time(law)) => {
                    times.push((name, law));
                    continue;
                }
                _ => continue,
            };
            instance.values.insert(name.clone(), value);
        }
        let spare: Vec<_> = times.iter().map(|_| thousandths(&POSITIVE, next(0))).collect();
        // One law may rest on another, so each round settles those that have become possible.
        for _ in 0..times.len() {
            for (place, (name, law)) in times.iter().enumerate() {
                if !instance.laws.contains_key(*name)
                    && let Some(law) = instance.law(law, pick(&SHAPES, place), spare[place])
                {
                    instance.laws.insert((*name).clone(), law);
                    instance.values.insert((*name).clone(), thousandths(&POSITIVE, next(0)));
                }
            }
        }
        (instance.laws.len() == times.len()).then_some(instance)
    }

    fn law(&self, law: &declared::Law, shape: u32, spare: f64) -> Option<(ChosenLaw, Erlang)> {
        let positive = |formula: &Formula| {
            let Ball { centre, radius } = evaluate(formula, self, Plan::FINE).ok()?.ball;
            (radius < 1e-11 * centre).then_some(centre)
        };
        Some(match law {
            declared::Law::Exponential(rate) => {
                let rate = positive(rate)?;
                (ChosenLaw::Exponential { rate }, Erlang::new(1, 1.0 / rate))
            }
            declared::Law::Any(mean) => {
                let mean = mean.as_ref().map_or(Some(spare), positive)?;
                (ChosenLaw::Gamma { shape, mean }, Erlang::new(shape as usize, mean))
            }
            declared::Law::Residual(of) => {
                (ChosenLaw::Residual(of.clone()), self.laws.get(of)?.1.residual())
            }
            _ => return None,
        })
    }
}

impl Names for Instance<'_> {
    fn meaning(&self, name: &str) -> Option<Meaning<'_>> {
        let law = |time: &str| self.laws.get(time).map(|law| &law.1 as &dyn Law);
        let value = self.values.get(name).copied();
        Some(match self.model.meaning(name)? {
            declared::Meaning::Parameter(Domain::Whole) => Meaning::Value(Ball::exact(value?)),
            declared::Meaning::Parameter(_) => Meaning::Value(Ball::rounded(value?, 0.0)),
            declared::Meaning::Time(_) => Meaning::Time(law(name)?, value),
            declared::Meaning::Of(Description::Density, time) => Meaning::Density(law(time)?),
            declared::Meaning::Of(Description::Distribution, time) => {
                Meaning::Distribution(law(time)?)
            }
            declared::Meaning::Of(Description::Transform, time) => Meaning::Transform(law(time)?),
            declared::Meaning::Defined(names, body) => Meaning::Defined(names, body),
            declared::Meaning::ByParity(it) => Meaning::ByParity(&it.arguments, &it.cases),
            _ => return None,
        })
    }

    fn varies_with(&self, name: &str, parameter: &str) -> bool {
        use declared::Meaning::{Of, Parameter, Time};
        matches!(self.model.meaning(parameter), Some(Parameter(_)))
            && matches!(self.model.meaning(name), Some(Time(_) | Of(..)))
            && reached(self.model, &[&Formula::symbol(name)]).contains(parameter)
    }

    fn time_scale(&self) -> f64 {
        1.0
    }
}

/// The declared names that the formulas use, and those on which their meanings rest.
pub(crate) fn reached(model: &Model, formulas: &[&Formula]) -> BTreeSet<Name> {
    use declared::Law::{Any, Exponential, Residual};
    use declared::Meaning::{ByParity, Defined, Of, Time};
    let gather = |formula: &Formula, names: &mut Vec<Name>| {
        formula.walk(|_, node| match node {
            Formula::Symbol(name)
            | Formula::Call(name, _)
            | Formula::Derived(name, ..)
            | Formula::Derivative(name, ..) => names.push(name.clone()),
            _ => {}
        });
    };
    let (mut found, mut waiting) = (BTreeSet::new(), Vec::new());
    formulas.iter().for_each(|formula| gather(formula, &mut waiting));
    while let Some(name) = waiting.pop() {
        match model.meaning(&name).filter(|_| found.insert(name.clone())) {
            Some(Time(Exponential(body) | Any(Some(body))) | Defined(_, body)) => {
                gather(body, &mut waiting);
            }
            Some(Time(Residual(time)) | Of(_, time)) => waiting.push(time.clone()),
            Some(ByParity(it)) => it.cases.iter().for_each(|case| gather(case, &mut waiting)),
            _ => {}
        }
    }
    found
}
