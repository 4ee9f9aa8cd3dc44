//! The law of the number of crossings, given where the session starts.

use femtocheck_integral::crossing_probability;
use femtocheck_model::{Layer, Scenario};
use femtocheck_numeric::{Ball, Sequence};

use crate::bounded;

pub(crate) enum Crossings {
    /// The probabilities of 0 to 3 crossings. Two more crossings are one more whole stay in each
    /// layer, so these give all the rest.
    Integrated([Option<Ball>; 4]),
    /// The share of simulated sessions with each number of crossings.
    Tallied(Vec<f64>),
}

impl Crossings {
    pub fn integrated(scenario: &Scenario, start: Layer) -> Self {
        let chance = |count| crossing_probability(scenario, start, count).ok().map(bounded);
        Self::Integrated([0, 1, 2, 3].map(chance))
    }
}

impl Sequence for Crossings {
    fn term(&self, count: u64) -> Option<Ball> {
        match self {
            Self::Integrated(first) => {
                let cycles = count.saturating_sub(1) / 2;
                let cycle = first[3]?.over(first[1]?);
                Some(
                    first[(count - 2 * cycles) as usize]? * cycle.power(Ball::exact(cycles as f64)),
                )
            }
            Self::Tallied(shares) => {
                let share = usize::try_from(count).ok().and_then(|count| shares.get(count));
                Some(share.map_or(Ball::ZERO, |share| Ball::exact(*share)))
            }
        }
    }
}
