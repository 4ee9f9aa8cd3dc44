//! Sets Table II's law of a femtocell stay beside two others with the same mean.

use femtocheck_laws::Distribution;
use femtocheck_model::Accounting::Specified;
use femtocheck_model::{Family, Law, Scenario, TIME_RANGE, TimerKind};
use femtocheck_optimum::{Curve, Wait};

use crate::best::{SMALL_COST_KEEPS, achieved, largest_saving, rounded};
use crate::bisect::edge;
use crate::error::{Result, StudyError};
use crate::{StayLaw, StayLaws};

/// One millisecond, in which a phone at 100 km/h moves 3 cm.
const INSTANT: f64 = 1e-3;

pub(crate) fn compare(scenario: Scenario) -> Result<StayLaws> {
    let (session, gamma) = (scenario.session(), scenario.femto());
    let timer = Wait::After(scenario.threshold().mean());
    let under = |law: Law| -> Result<StayLaw> {
        let curve = Curve::new(session, law, scenario.threshold().kind(), Specified)?;
        let (shortest, longest) = (*TIME_RANGE.start(), *TIME_RANGE.end());
        let stays = Distribution::of(law);
        let is_below_median = |time| Ok::<_, StudyError>(stays.at_most(time) < 0.5);
        Ok(StayLaw {
            law,
            median: rounded(edge(shortest, longest, 1e-9, is_below_median)?),
            under_instant: rounded(stays.at_most(INSTANT)),
            under_a_second: rounded(stays.at_most(1.0)),
            same_timer: achieved(timer, curve.at(timer)),
            largest_saving: rounded(largest_saving(session, law, SMALL_COST_KEEPS, Specified)?),
        })
    };
    let table_two = under(gamma)?;
    let fixed = Curve::new(session, gamma, TimerKind::Fixed, Specified)?;
    let saved_by_instant = fixed.at(Wait::After(INSTANT)).theta;
    Ok(StayLaws {
        instant: INSTANT,
        saved_by_instant: rounded(saved_by_instant),
        instant_share: rounded(saved_by_instant / table_two.same_timer.theta),
        table_two,
        lognormal: under(Law::new(Family::Lognormal, gamma.mean(), gamma.variance())?)?,
        exponential: under(Law::exponential(gamma.mean())?)?,
    })
}
