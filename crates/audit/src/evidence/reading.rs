//! A formula's value beside the quantity's, by integration and by simulation.

use femtocheck_model::{Estimate, Scenario};
use femtocheck_numeric::{Ball, SAMPLING_ERRORS};

use super::subject::Computed;
use crate::{Agreement, Counterexample, SeenBy};

/// A value less sharp than this, relative to the quantity, is no evidence of agreement.
const SHARP: f64 = 1e-4;

/// The three values in one scenario and one accounting.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    pub scenario: Scenario,
    pub formula: Option<Computed>,
    pub integration: Option<Estimate>,
    pub simulation: Option<Estimate>,
}

impl Reading {
    pub fn by_integration(&self) -> Agreement {
        self.compare(self.integration, 1.0, Ball::ZERO)
    }

    pub fn by_simulation(&self) -> Agreement {
        self.compare(self.simulation, SAMPLING_ERRORS, Ball::ZERO)
    }

    /// Whether the formula minus the quantity is certainly not `excess`.
    pub fn contradicts(&self, excess: Ball) -> bool {
        self.compare(self.integration, 1.0, excess) == Agreement::Differs
    }

    pub fn seen_by(&self) -> SeenBy {
        match (self.by_integration(), self.by_simulation()) {
            (Agreement::Differs, Agreement::Differs) => SeenBy::Both,
            (Agreement::Differs, _) => SeenBy::Integration,
            _ => SeenBy::Neither,
        }
    }

    pub fn counterexample(&self) -> Counterexample {
        let scale = self.integration.map_or(0.0, |it| it.value.abs());
        let is_telling = self.by_integration() == Agreement::Differs;
        Counterexample {
            scenario: self.scenario,
            printed: self.formula.and_then(|value| shown(value.0.ball, scale, is_telling)),
            integration: self.integration.map(Estimate::rounded),
            simulation: self.simulation.map(Estimate::rounded),
            seen_by: self.seen_by(),
            exact_difference: None,
            difference: None,
        }
    }

    fn compare(&self, route: Option<Estimate>, errors_allowed: f64, excess: Ball) -> Agreement {
        let Some((formula, route)) = self.formula.zip(route) else { return Agreement::Unresolved };
        let expected = Ball::rounded(route.value, errors_allowed * route.error) + excess;
        if !formula.safe().overlaps(expected) {
            Agreement::Differs
        } else if formula.0.ball.radius <= SHARP * route.value.abs() {
            Agreement::Agrees
        } else {
            Agreement::Unresolved
        }
    }
}

/// One difference settles it, and agreement needs every scenario.
pub(crate) fn overall(readings: &[Reading], by_route: fn(&Reading) -> Agreement) -> Agreement {
    let occurs = |wanted: &Agreement| readings.iter().any(|each| by_route(each) == *wanted);
    [Agreement::Differs, Agreement::Unresolved]
        .into_iter()
        .find(occurs)
        .unwrap_or(Agreement::Agrees)
}

/// The digits that the radius leaves, if they show a difference or are enough to compare with a
/// value of size `scale`.
fn shown(Ball { centre, radius }: Ball, scale: f64, is_telling: bool) -> Option<f64> {
    let rounded = Estimate { value: centre, error: 10.0 * radius }.rounded().value;
    let value = if centre.abs() <= radius { 0.0 } else { rounded };
    let is_sharp = radius <= SHARP * centre.abs().max(scale);
    ((is_sharp || is_telling) && value.is_finite()).then_some(value)
}

#[cfg(test)]
mod tests {
    use super::{Ball, shown};

    #[test]
    fn a_blurred_value_is_shown_only_if_it_tells_a_difference() {
        let (sharp, blurred) =
            (Ball { centre: 2.0, radius: 1e-15 }, Ball { centre: 2.0, radius: 0.01 });
        assert_eq!(shown(sharp, 1.0, false), Some(2.0));
        assert_eq!(shown(blurred, 1.0, false), None);
        assert_eq!(shown(blurred, 1.0, true), Some(2.0));
    }
}
