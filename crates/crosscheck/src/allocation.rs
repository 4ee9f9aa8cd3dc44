//! Shares sessions out among scenarios, so that the simulation reaches its targets at little cost.

use serde::{Deserialize, Serialize};

use crate::Route;

/// The spread of one route's [`Reading::detects`](crate::Reading::detects) over distinct values.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sensitivity {
    /// The route.
    pub route: Route,
    /// The relative error that it could have detected in half of its cells.
    pub median: f64,
    /// The relative error that it could have detected in all of them.
    pub worst: f64,
}

/// What the simulation of a full run is to detect.
pub const SIMULATION_TARGET: Sensitivity =
    Sensitivity { route: Route::Simulation, median: 0.0035, worst: 0.015 };

/// The pilot's own errors are uncertain by a few per cent, the largest of them most.
const AIM_MEDIAN: f64 = 0.97 * SIMULATION_TARGET.median;
const AIM_WORST: f64 = 0.94 * SIMULATION_TARGET.worst;

/// Sessions are played in multiples of this, so that seeds differ little in their plans.
const STEP: u64 = 500_000;

/// What a short run showed of one pass of the simulator.
pub(crate) struct Pilot {
    pub sessions: u64,
    /// The relative cost of a session.
    pub cost: f64,
    /// The relative error that the run would detect in each distinct value.
    pub detects: Vec<f64>,
}

impl Pilot {
    /// The sessions at which a value that `detects` so much now would detect `aim`.
    fn needs(&self, detects: f64, aim: f64) -> u64 {
        let sessions = self.sessions as f64 * (detects / aim) * (detects / aim);
        (sessions.ceil() as u64).max(1).next_multiple_of(STEP)
    }

    /// The sessions with which every value reaches the target for the worst.
    fn for_worst(&self) -> u64 {
        self.needs(self.detects.iter().copied().fold(0.0, f64::max), AIM_WORST)
    }

    fn sharp(&self, sessions: u64) -> usize {
        self.detects.iter().filter(|&&each| self.needs(each, AIM_MEDIAN) <= sessions).count()
    }
}

/// The sessions for each pass. Each gets enough for its worst value. Then, until over half of all
/// values are as sharp as the median should be, more go wherever they sharpen most for their cost.
pub(crate) fn allocate(pilots: &[Pilot]) -> Vec<u64> {
    let mut sessions: Vec<u64> = pilots.iter().map(Pilot::for_worst).collect();
    let values: usize = pilots.iter().map(|pilot| pilot.detects.len()).sum();
    loop {
        let sharp: usize = pilots.iter().zip(&sessions).map(|(pilot, &n)| pilot.sharp(n)).sum();
        let steps = pilots.iter().zip(&sessions).enumerate().flat_map(|(index, (pilot, &now))| {
            let more = pilot.detects.iter().map(|&each| pilot.needs(each, AIM_MEDIAN));
            more.filter(move |&then| then > now).map(move |then| {
                let gain = (pilot.sharp(then) - pilot.sharp(now)) as f64;
                (gain / (pilot.cost * (then - now) as f64), index, then)
            })
        });
        match steps.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, index, then)) if 2 * sharp <= values => sessions[index] = then,
            _ => return sessions,
        }
    }
}

/// The median and the largest of `shares`, if there are any.
pub(crate) fn median_and_worst(mut shares: Vec<f64>) -> Option<(f64, f64)> {
    shares.sort_by(f64::total_cmp);
    Some((*shares.get(shares.len() / 2)?, *shares.last()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pilot(cost: f64, detects: &[f64]) -> Pilot {
        Pilot { sessions: STEP, cost, detects: detects.to_vec() }
    }

    #[test]
    fn each_pass_gets_enough_for_its_worst_value_and_the_cheapest_carries_the_median() {
        let (near, far) = (1.99 * AIM_MEDIAN, 2.99 * AIM_WORST);
        let pilots =
            [pilot(1.0, &[AIM_MEDIAN / 2.0, far]), pilot(3.0, &[near; 3]), pilot(1.0, &[near; 4])];
        assert_eq!(allocate(&pilots), [9 * STEP, STEP, 4 * STEP]);
        assert_eq!(allocate(&[pilot(1.0, &[])]), [STEP]);
    }
}
