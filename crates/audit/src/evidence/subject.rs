//! A formula, with what it takes to evaluate it.

use std::collections::BTreeSet;

use femtocheck_model::{Accounting, Family};
use femtocheck_notation::{Accumulation, Formula};
use femtocheck_numeric::{Ball, Failure, Method, Plan, Value};
use femtocheck_setting::{Setting, uses_counts};

use crate::names::{TIMES, rests_on};

/// The operations that one value may take, which is about a fifth of a second.
const MOST_STEPS: u64 = 8_000_000;

/// From this many nested integrals on, fewer digits are asked for.
const DEEP: usize = 3;

/// The error of cutting off an integral is an estimate, so a gap must be this many times as large.
const MARGIN: f64 = 10.0;

pub(crate) struct Subject<'a> {
    pub formula: &'a Formula,
    pub has_integral: bool,
    /// Whether it has a probability or a mean over the independent times.
    pub has_random_times: bool,
    pub has_counts: bool,
    needs_density: bool,
    names: BTreeSet<&'a str>,
    depth: usize,
}

/// A formula's value in one scenario.
#[derive(Clone, Copy)]
pub(crate) struct Computed(pub Value);

/// A formula's value from random draws.
#[derive(Clone, Copy)]
pub(crate) struct Drawn {
    /// The value, and how far from it the truth can be.
    pub range: Ball,
    /// One standard error.
    pub error: f64,
}

impl Computed {
    /// A range that the true value does not leave.
    pub fn safe(self) -> Ball {
        let Value { ball, method, .. } = self.0;
        let is_estimated = matches!(method, Method::Extrapolation | Method::Quadrature);
        if is_estimated { Ball { radius: MARGIN * ball.radius, ..ball } } else { ball }
    }
}

impl<'a> Subject<'a> {
    pub fn new(formula: &'a Formula) -> Self {
        let (mut has_integral, mut has_random_times, mut needs_density) = (false, false, false);
        formula.walk(|_, node| {
            has_integral |= is_integral(node);
            needs_density |= is_about_density(node);
            has_random_times |= times_averaged(node) > 0;
        });
        Self {
            formula,
            has_integral,
            has_random_times,
            has_counts: uses_counts(formula),
            needs_density,
            names: names(formula),
            depth: depth(formula),
        }
    }

    /// A fixed stay has no density, so a formula that needs one says nothing of it.
    pub fn applies_to(&self, setting: &Setting) -> bool {
        setting.scenario().femto().family() != Family::Fixed || !self.needs_density
    }

    pub fn varies_with_accounting(&self, setting: &Setting) -> bool {
        let differs = |quantity| {
            let [a, b] = Accounting::ALL.map(|each| setting.quantity(each, quantity));
            a != b
        };
        ["N_t", "T_b", "T_t"].iter().any(|name| self.names.contains(name))
            || rests_on(self.formula).into_iter().any(differs)
    }

    pub fn plan(&self) -> Plan {
        if self.depth >= DEEP { Plan::COARSE } else { Plan::FINE }.within(MOST_STEPS)
    }

    /// Each quantity that the formula cites takes its value by integration. A mean that
    /// quadrature cannot reach is sampled.
    pub fn value(&self, setting: &Setting, accounting: Accounting) -> Option<Computed> {
        let (names, plan) = (setting.names(accounting), self.plan());
        let value = names.evaluate(self.formula, plan).or_else(|failure| match failure {
            Failure::OutOfReach if self.has_random_times => {
                names.evaluate(self.formula, plan.sampled(plan.draws, plan.seed))
            }
            _ => Err(failure),
        });
        value.ok().map(Computed)
    }
}

fn names(formula: &Formula) -> BTreeSet<&str> {
    let mut names = BTreeSet::new();
    formula.walk(|_, node| {
        if let Formula::Symbol(name) | Formula::Call(name, _) | Formula::Derived(name, ..) = node {
            names.insert(&**name);
        }
    });
    names
}

/// Whether this node is the femtocell stay's density, or an event in which a fixed stay could tie.
fn is_about_density(node: &Formula) -> bool {
    match node {
        Formula::Call(name, _) => &**name == "f_f",
        Formula::Derived(name, ..) => &**name == "F_f",
        Formula::Compare(..) => {
            let names = names(node);
            TIMES.iter().all(|time| names.contains(time) == (*time == "t_f"))
        }
        _ => false,
    }
}

fn is_integral(node: &Formula) -> bool {
    matches!(node, Formula::Ranged(ranged) if ranged.kind == Accumulation::Integral)
}

/// Over how many independent times this node takes a probability or a mean.
fn times_averaged(node: &Formula) -> usize {
    if !matches!(node, Formula::Statistic(..)) || uses_counts(node) {
        return 0;
    }
    let names = names(node);
    TIMES.iter().filter(|time| names.contains(*time)).count()
}

/// The most integrals that lie inside each other, with one for each time in a mean.
fn depth(node: &Formula) -> usize {
    let inside = node.children().into_iter().map(depth).max().unwrap_or(0);
    inside + usize::from(is_integral(node)) + times_averaged(node)
}

#[cfg(test)]
mod tests {
    use super::{Accounting, Subject};
    use crate::Notation;
    use crate::evidence::scenarios::setting;

    #[test]
    fn only_an_estimated_error_is_widened() {
        let widening = |text| {
            let formula = Notation::Plain.read_formula(text).unwrap();
            let value = Subject::new(&formula).value(&setting(0), Accounting::Published).unwrap();
            (value.safe().radius / value.0.ball.radius).round()
        };
        assert_eq!(["alpha*beta", "int(t, 0, inf, t*f_f(t))"].map(widening), [1.0, 10.0]);
    }

    #[test]
    fn a_density_is_needed_only_where_a_fixed_stay_would_mislead() {
        let needs = |text| Subject::new(&Notation::Plain.read_formula(text).unwrap()).needs_density;
        assert_eq!(["f_f(1/eta_s)", "F_f'(1/eta_s)", "Pr(t_f < 1/eta_f)"].map(needs), [true; 3]);
        assert_eq!(["f_m(1/eta_s)", "F_m'(1/eta_s)", "Pr(t_f < t_s)"].map(needs), [false; 3]);
    }
}
