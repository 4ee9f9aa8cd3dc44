//! A line's integrals, probabilities and means, found as they stand.

use femtocheck_model::{Accounting, ByAccounting, Estimate, Verdict};
use femtocheck_numeric::{Ball, Method, Plan, SAMPLING_ERRORS};
use femtocheck_setting::bounded;

use super::subject::Drawn;
use super::{Reading, Subject, Trials};
use crate::{Agreement, DirectCheck, DirectMethod};

/// More draws than this for one mean would slow the report, and add little.
const MOST_DRAWS: u64 = 400_000;

/// A random value with a greater radius than this, relative to the quantity, is no evidence.
const SHARP: f64 = 0.2;

/// What the methods that apply to a line found in one accounting.
#[derive(Default)]
pub(crate) struct Direct {
    pub checks: Vec<DirectCheck>,
    /// Whether a random method contradicts the line's own computed value.
    is_inconsistent: bool,
}

impl Direct {
    pub fn contradicts(&self, verdict: Verdict) -> bool {
        let differs = self.checks.iter().any(|check| check.agreement == Agreement::Differs);
        self.is_inconsistent || differs && verdict == Verdict::Holds
    }
}

/// `first` is the line's reading in the first scenario.
pub(crate) fn direct_checks(
    subject: &Subject,
    first: ByAccounting<Reading>,
    trials: &Trials,
) -> ByAccounting<Direct> {
    let setting = &*trials.each[0].setting;
    let random = |accounting: Accounting| match &trials.tally {
        Some(tally) if subject.has_counts => {
            let expected = first[accounting].formula?.safe();
            Some((DirectMethod::Tally, tally.value(subject, setting, accounting, expected)?))
        }
        _ if subject.has_random_times && !subject.has_integral => {
            let plan = Plan::FINE.sampled(trials.sessions.min(MOST_DRAWS), trials.seed);
            let range = setting.names(accounting).value(subject.formula, plan)?;
            Some((DirectMethod::Sampling, Drawn { range, error: range.radius / SAMPLING_ERRORS }))
        }
        _ => None,
    };
    let published = random(Accounting::Published);
    let varies = subject.varies_with_accounting(setting);
    let specified = if varies { random(Accounting::Specified) } else { published };
    let random = ByAccounting { published, specified };
    ByAccounting::from_fn(|accounting| compared(&first[accounting], random[accounting]))
}

fn compared(reading: &Reading, random: Option<(DirectMethod, Drawn)>) -> Direct {
    let mut direct = Direct::default();
    let Some(quantity) = reading.integration else { return direct };
    let mut add = |method, value, error, agreement| {
        let (value, quantity) = (Estimate { value, error }.rounded(), quantity.rounded());
        let scenario = reading.scenario;
        direct.checks.push(DirectCheck { method, scenario, value, quantity, agreement });
    };
    if let Some(computed) = reading.formula.filter(|it| it.0.method == Method::Quadrature) {
        let Ball { centre, radius } = computed.0.ball;
        add(DirectMethod::Quadrature, centre, radius, reading.by_integration());
    }
    let Some((method, Drawn { range: value, error })) = random else { return direct };
    let agreement = match value.overlaps(bounded(quantity)) {
        false => Agreement::Differs,
        true if value.radius <= SHARP * quantity.value.abs() => Agreement::Agrees,
        true => Agreement::Unresolved,
    };
    add(method, value.centre, error, agreement);
    direct.is_inconsistent = reading.formula.is_some_and(|it| !it.safe().overlaps(value));
    direct
}
