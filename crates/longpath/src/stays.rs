//! The path itself: cycles drawn as they are needed, and dropped once they are passed.

use std::collections::VecDeque;

use femtocheck_model::GeneralScenario;

use crate::draw::{Draw, Random};

/// A stay in the macrocell, and the femtocell stay after it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cycle {
    pub(crate) macrocell: f64,
    pub(crate) femto: f64,
}

pub(crate) struct Stays {
    macrocell: Draw,
    femto: Draw,
    correlation: f64,
    random: Random,
    /// The current cycle, and those beyond it that some session has reached.
    known: VecDeque<Cycle>,
    latest: Option<Cycle>,
}

impl Stays {
    pub(crate) fn new(scenario: &GeneralScenario, correlation: f64, random: Random) -> Self {
        let (macrocell, femto) = (Draw::of(scenario.macrocell()), Draw::of(scenario.femto()));
        Self { macrocell, femto, correlation, random, known: VecDeque::new(), latest: None }
    }

    /// The cycle `ahead` cycles after the current one.
    #[inline]
    pub(crate) fn cycle(&mut self, ahead: usize) -> Cycle {
        while self.known.len() <= ahead {
            self.extend();
        }
        self.known[ahead]
    }

    /// Makes the next cycle the current one.
    pub(crate) fn advance(&mut self) {
        self.known.pop_front();
    }

    fn extend(&mut self) {
        let random = &mut self.random;
        let repeated = self.latest.filter(|_| rand::RngExt::random_bool(random, self.correlation));
        let cycle = repeated.unwrap_or_else(|| Cycle {
            macrocell: self.macrocell.sample(random),
            femto: self.femto.sample(random),
        });
        self.latest = Some(cycle);
        self.known.push_back(cycle);
    }
}
