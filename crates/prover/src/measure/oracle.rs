//! Tells whether a formula is right by floating point alone.
//!
//! Quantities and transforms take their values from the integration route. Integrals and means are
//! integrated as they stand, and series are added term by term. So it shares the syntax tree with
//! the prover, and neither its closed forms nor its arithmetic.

use femtocheck_model::{Accounting, Quantity, Scenario};
use femtocheck_notation::Formula;
use femtocheck_numeric::Plan;
use femtocheck_setting::Setting;

/// An estimated error is no strict bound, so values differ only by this many times as much.
const MARGIN: f64 = 10.0;

/// Values agree only if their errors are at most this share of them.
const SHARP: f64 = 1e-3;

/// What the oracle makes of a formula.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Finding {
    Right,
    Wrong,
    /// It has no value, or none that floating point can reach.
    Valueless,
}

pub(super) struct Oracle([Setting; 2]);

impl Oracle {
    /// Sessions are about as short as stays, so that series converge within a few dozen terms.
    pub fn new() -> Self {
        let setting = |session, macrocell: &str, femto: &str, threshold: &str| {
            let law = |text: &str| text.parse().expect("a well-formed law");
            let threshold = threshold.parse().expect("a well-formed threshold");
            let scenario = Scenario::new(session, law(macrocell), law(femto), threshold);
            Setting::new(scenario.expect("a scenario within the limits"))
        };
        Self([
            setting(1.2, "gamma:mean=2.3,var=1.7", "gamma:mean=1.7,var=1.4", "exp:0.73"),
            setting(2.4, "gamma:mean=3.7,var=4.3", "gamma:mean=5.3,var=9.1", "exp:4.3"),
        ])
    }

    pub fn judge(&self, quantity: Quantity, formula: &Formula, accounting: Accounting) -> Finding {
        let mut finding = Finding::Right;
        for names in self.0.iter().map(|setting| setting.names(accounting)) {
            let Some((value, truth)) =
                names.value(formula, Plan::COARSE).zip(names.quantity(quantity))
            else {
                finding = Finding::Valueless;
                continue;
            };
            let error = MARGIN * (value.radius + truth.radius);
            if (value.centre - truth.centre).abs() > error {
                return Finding::Wrong;
            } else if error > SHARP * truth.centre.abs() {
                finding = Finding::Valueless;
            }
        }
        finding
    }
}
