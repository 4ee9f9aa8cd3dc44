//! The scenarios in which formulas are evaluated.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use femtocheck_model::{Accounting, InputError, Scenario};
use femtocheck_notation::Formula;
use femtocheck_setting::Setting;

use super::Subject;

/// Mean session, macrocell law, femtocell law and threshold. No two times in one are equal, so no
/// exchange of symbols can hide. Sessions are short, so series fall fast and every case is common.
/// The first has whole Gamma shapes, so that a difference there is a rational number.
const SCENARIOS: [(f64, &str, &str, &str); 6] = [
    (120.0, "gamma:mean=90,var=2700", "gamma:mean=40,var=800", "exp:mean=15"),
    (60.0, "weibull:mean=25,var=400", "lognormal:mean=100,var=20000", "exp:mean=45"),
    (45.0, "exp:mean=150", "fixed:mean=20", "exp:mean=8"),
    (20.0, "gamma:mean=60,var=1200", "gamma:mean=130,var=3380", "exp:mean=70"),
    (31.0, "gamma:mean=50,var=1250", "gamma:mean=18,var=108", "exp:mean=400"),
    (1.7, "gamma:mean=0.8,var=0.16", "gamma:mean=1.2,var=0.72", "exp:mean=0.7"),
];

/// Every formula is evaluated in these scenarios, which between them have all five laws.
pub(super) const USUAL: Range<usize> = 0..3;

/// These are tried for a difference that the usual ones do not show.
pub(crate) const SPARE: Range<usize> = USUAL.end..SCENARIOS.len();

/// One of the scenarios, integrated once.
pub(crate) fn setting(number: usize) -> Arc<Setting> {
    static ALL: [OnceLock<Arc<Setting>>; SCENARIOS.len()] =
        [const { OnceLock::new() }; SCENARIOS.len()];
    let (session, macrocell, femto, threshold) = SCENARIOS[number];
    let read = || -> Result<_, InputError> {
        Scenario::new(session, macrocell.parse()?, femto.parse()?, threshold.parse()?)
    };
    let integrate = || Setting::new(read().expect("the built-in scenarios are in range")).into();
    ALL[number].get_or_init(integrate).clone()
}

/// A sentence that gives a scenario in which two formulas in the paper's names differ, and their
/// values there. It uses no exact engine and no simulator.
pub fn paper_counterexample(
    left: &Formula,
    right: &Formula,
    accounting: Accounting,
) -> Option<String> {
    let sides = [left, right].map(Subject::new);
    (0..SCENARIOS.len()).map(setting).find_map(|setting| {
        let left = sides[0].value(&setting, accounting)?;
        let right = sides[1].value(&setting, accounting)?;
        (!left.safe().overlaps(right.safe())).then(|| {
            format!(
                "With {}, the left side is {} and the right side is {}, by {}.",
                setting.scenario(),
                left.0.ball,
                right.0.ball,
                left.0.method.max(right.0.method)
            )
        })
    })
}

#[cfg(test)]
mod tests {
    use super::{Accounting, paper_counterexample};
    use crate::Notation;

    #[test]
    fn only_formulas_that_differ_get_a_counterexample() {
        let read = |text| Notation::Plain.read_formula(text).unwrap();
        let found =
            |right| paper_counterexample(&read("1/eta_s"), &read(right), Accounting::Published);
        assert_eq!(found("E(t_s)"), None);
        let sentence = found("1/eta_o").unwrap();
        assert!(sentence.contains("left side is 120 and the right side is 15,"), "{sentence}");
    }
}
