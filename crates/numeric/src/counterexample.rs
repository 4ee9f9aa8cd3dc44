//! The search for values at which two formulas differ.

use femtocheck_calculus::{Meaning, Model};
use femtocheck_notation::{Formula, Name};

use crate::instance::{Instance, reached};
use crate::{Ball, ChosenLaw, Failure, Method, Plan, Value, evaluate};

/// Values are chosen this often at most. Some choices make a series diverge or a rate negative.
const ATTEMPTS: usize = 10;

/// Formulas agree once they have done so for this many choices of values. `DEAR_AGREEMENTS` is
/// enough for those that are integrated or sampled, which is slow.
const AGREEMENTS: usize = 6;
const DEAR_AGREEMENTS: usize = 3;

/// An estimated error of cutting off is no strict bound, so a gap must be this many times as large.
const MARGIN: f64 = 10.0;

/// The radius of a sampled value is several standard errors already, so it needs less.
const SAMPLING_MARGIN: f64 = 1.25;

/// The means of the laws are known to about this, relatively, and no smaller gap is believed.
const LEAST_GAP: f64 = 1e-9;

/// Values that overlap agree only if their errors are at most this share of them.
const SHARP: f64 = 0.05;

/// What the numbers say of two formulas.
#[derive(Debug, Clone, PartialEq)]
pub enum Finding {
    /// They differ, by far more than the errors.
    Differs(Counterexample),
    /// They agree wherever both could be evaluated.
    Agrees,
    /// A name is undeclared, or no values were found at which both can be evaluated.
    Unresolved,
}

/// Values at which two formulas differ.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The value of each parameter on which the formulas rest, and of each time that stands
    /// outside any probability or mean.
    pub values: Vec<(Name, f64)>,
    /// The law of each time on which they rest.
    pub laws: Vec<(Name, ChosenLaw)>,
    /// The value of the first formula.
    pub left: Ball,
    /// The value of the second.
    pub right: Ball,
    /// The least exact of the methods that gave them.
    pub method: Method,
}

impl Counterexample {
    /// One sentence, with each name as `spell` writes it.
    pub fn words(&self, spell: &dyn Fn(&Name) -> String) -> String {
        let values = self.values.iter().map(|(name, value)| format!("{} = {value}", spell(name)));
        let laws = self.laws.iter().map(|(name, law)| match law {
            ChosenLaw::Exponential { rate } => {
                format!("{} exponential with rate {}", spell(name), Ball::exact(*rate))
            }
            ChosenLaw::Gamma { shape, mean } => {
                format!("{} Gamma with shape {shape} and mean {}", spell(name), Ball::exact(*mean))
            }
            ChosenLaw::Residual(of) => {
                format!("{} the residual life of {}", spell(name), spell(of))
            }
        });
        let chosen: Vec<_> = values.chain(laws).collect();
        let opening = match &chosen[..] {
            [] => "The".to_owned(),
            [only] => format!("With {only}, the"),
            [first @ .., last] => format!("With {} and {last}, the", first.join(", ")),
        };
        let Self { left, right, method, .. } = self;
        format!("{opening} left side is {left} and the right side is {right}, by {method}.")
    }
}

/// Gives the model's parameters lopsided values and its times laws of the declared means, and
/// compares the two formulas there. A time that may have any law is never exponential. The result
/// is the same on every run.
pub fn counterexample(model: &Model, left: &Formula, right: &Formula) -> Finding {
    let needed = reached(model, &[left, right]);
    let (mut agreements, mut plan) = (0, Plan::COARSE);
    for attempt in 0..ATTEMPTS {
        let Some(instance) = Instance::new(model, &needed, attempt) else { continue };
        let both = |plan| Ok([evaluate(left, &instance, plan)?, evaluate(right, &instance, plan)?]);
        let mut values = both(plan);
        if values == Err(Failure::OutOfReach) && !plan.samples {
            plan = plan.sampled(plan.draws, plan.seed);
            values = both(plan);
        }
        let values = match values {
            Ok(values) => values,
            Err(Failure::NoValue) => continue,
            Err(Failure::Meaningless | Failure::OutOfReach) => break,
        };
        let method = values[0].method.max(values[1].method);
        let [a, b] = values.map(|value| value.ball);
        if differ(values) {
            let is_shown = |name: &Name| {
                !matches!(model.meaning(name), Some(Meaning::Time(_)))
                    || [left, right].iter().any(|side| stands_bare(model, side, name, 0))
            };
            return Finding::Differs(Counterexample {
                values: instance.values.into_iter().filter(|(name, _)| is_shown(name)).collect(),
                laws: instance.laws.into_iter().map(|(name, law)| (name, law.0)).collect(),
                left: a,
                right: b,
                method,
            });
        }
        let error = a.radius + b.radius;
        agreements += usize::from(error <= (SHARP * a.centre.abs()).max(Plan::COARSE.tolerance));
        if agreements >= if method < Method::Quadrature { AGREEMENTS } else { DEAR_AGREEMENTS } {
            break;
        }
    }
    if agreements > 0 { Finding::Agrees } else { Finding::Unresolved }
}

fn differ(values: [Value; 2]) -> bool {
    let [a, b] = values.map(|Value { ball, method }| {
        let margin = if method == Method::Sampling { SAMPLING_MARGIN } else { MARGIN };
        Ball { radius: margin * ball.radius + LEAST_GAP * ball.centre.abs(), ..ball }
    });
    !a.overlaps(b)
}

/// Whether `time` occurs outside every statistic and every integral over it.
fn stands_bare(model: &Model, formula: &Formula, time: &Name, depth: usize) -> bool {
    const DEEPEST_DEFINITION: usize = 8;
    let is_in_definition = |name: &Name| match model.meaning(name) {
        Some(Meaning::Defined(_, body)) if depth < DEEPEST_DEFINITION => {
            stands_bare(model, body, time, depth + 1)
        }
        _ => false,
    };
    match formula {
        Formula::Statistic(..) => false,
        Formula::Symbol(name) | Formula::Call(name, _)
            if name == time || is_in_definition(name) =>
        {
            true
        }
        _ => {
            let mut parts =
                formula.children().into_iter().skip((formula.binds() == Some(time)).into());
            parts.any(|part| stands_bare(model, part, time, depth))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Ball, Method, Value, differ};

    #[test]
    fn a_gap_must_be_well_beyond_the_errors() {
        let is_seen = |gap: f64, radius, method| {
            differ([1.0, 1.0 + gap].map(|centre| Value { ball: Ball { centre, radius }, method }))
        };
        assert!(!is_seen(0.019, 0.001, Method::Quadrature));
        assert!(is_seen(0.021, 0.001, Method::Quadrature));
        assert!(!is_seen(0.0024, 0.001, Method::Sampling));
        assert!(is_seen(0.0026, 0.001, Method::Sampling));
        assert!(!is_seen(1e-10, 0.0, Method::Quadrature));
    }
}
