//! Tells whether a formula is right by floating point alone.
//!
//! Quantities and transforms take their values from the integration route. Integrals and means are
//! integrated as they stand, and series are added term by term. So it shares the syntax tree with
//! the prover, and neither its closed forms nor its arithmetic.

use femtocheck_model::{Accounting, Quantity, Scenario};
use femtocheck_notation::Formula;
use femtocheck_numeric::Plan;
use femtocheck_setting::{PaperNames, Setting};

/// An estimated error is no strict bound, so values differ only by this many times as much.
const MARGIN: f64 = 4.0;

/// Values agree only if their errors are at most this many times the plan's tolerance.
const SHARP: f64 = 20.0;

/// The steps allowed for a close look. Few slips need one, so it can be generous.
const MOST_STEPS: u64 = 100_000_000;

const GLANCE_TOLERANCE: f64 = 1e-3;
const GLANCE_STEPS: u64 = 2_000_000;

/// What the oracle makes of a formula.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Finding {
    Right,
    Wrong,
    /// It has no value, or none that floating point can reach.
    Valueless,
    /// Its value is too uncertain to tell.
    Vague,
}

pub(super) struct Oracle([Setting; 2]);

impl Oracle {
    /// Sessions are shorter than stays, so that series converge within a dozen terms or two.
    pub fn new() -> Self {
        let setting = |session, macrocell: &str, femto: &str, threshold: &str| {
            let law = |text: &str| text.parse().expect("a well-formed law");
            let threshold = threshold.parse().expect("a well-formed threshold");
            let scenario = Scenario::new(session, law(macrocell), law(femto), threshold);
            Setting::new(scenario.expect("a scenario within the limits"))
        };
        Self([
            setting(0.83, "gamma:mean=2.3,var=1.7", "gamma:mean=1.7,var=1.4", "exp:0.73"),
            setting(1.9, "gamma:mean=3.7,var=4.3", "gamma:mean=5.3,var=9.1", "exp:4.3"),
        ])
    }

    /// One look, to about three digits where an integral is needed.
    pub fn glance(&self, quantity: Quantity, formula: &Formula, accounting: Accounting) -> Finding {
        let mut plan = Plan::COARSE.within(GLANCE_STEPS);
        plan.tolerance = GLANCE_TOLERANCE;
        finding(self.0[0].names(accounting), quantity, formula, plan)
    }

    /// A look in both scenarios, to five digits or more.
    pub fn judge(&self, quantity: Quantity, formula: &Formula, accounting: Accounting) -> Finding {
        let look = |setting: &Setting| {
            finding(setting.names(accounting), quantity, formula, Plan::COARSE.within(MOST_STEPS))
        };
        match look(&self.0[0]) {
            Finding::Wrong => Finding::Wrong,
            first => match look(&self.0[1]) {
                Finding::Right => first,
                second => second,
            },
        }
    }
}

fn finding(names: PaperNames, quantity: Quantity, formula: &Formula, plan: Plan) -> Finding {
    let Some((value, truth)) = names.value(formula, plan).zip(names.quantity(quantity)) else {
        return Finding::Valueless;
    };
    let error = value.radius + truth.radius;
    if (value.centre - truth.centre).abs() > MARGIN * error {
        Finding::Wrong
    } else if error > SHARP * plan.tolerance * truth.centre.abs() {
        Finding::Vague
    } else {
        Finding::Right
    }
}
