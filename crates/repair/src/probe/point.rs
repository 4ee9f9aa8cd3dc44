//! One choice of values for the names.

use std::collections::HashMap;

use femtocheck_calculus::Domain;
use femtocheck_notation::{Formula, Name};

use super::law::StandIn;
use super::{Estimate, Resolution};

/// The fractional parts of multiples of these are spread evenly, each in another order.
const STRIDES: [f64; 4] = [0.618_033_988_7, 0.267_949_192_4, 0.414_213_562_4, 0.765_564_437_1];

const WHOLE: [f64; 5] = [4.0, 2.0, 6.0, 3.0, 5.0];

#[derive(Default)]
pub(super) struct Point {
    number: usize,
    /// Each name that has been met, and how many of its sort were met before it.
    places: HashMap<Name, usize>,
    met: [usize; 2],
    pub laws: HashMap<Name, Option<StandIn>>,
    pub abbreviations: HashMap<Name, Option<Estimate>>,
    /// The sums, integrals and means of the formula under repair, which most edits leave alone.
    pub parts: HashMap<Formula, [Option<Estimate>; 2]>,
}

impl Point {
    pub fn new(number: usize) -> Self {
        Self { number, ..Self::default() }
    }

    fn place(&mut self, name: &Name, is_whole: bool) -> usize {
        if let Some(place) = self.places.get(name) {
            return *place;
        }
        let met = &mut self.met[usize::from(is_whole)];
        self.places.insert(name.clone(), *met);
        *met += 1;
        *met - 1
    }

    /// A number between 0 and 1 that belongs to the name.
    pub fn share(&mut self, name: &Name) -> f64 {
        let start = 0.137 + 0.371 * self.number as f64;
        (start + STRIDES[self.number % STRIDES.len()] * self.place(name, false) as f64).fract()
    }

    /// A value in the domain. An opaque name has none, and is kept below 1 so that series converge.
    pub fn value(&mut self, name: &Name, domain: Option<Domain>) -> f64 {
        match domain {
            Some(Domain::Whole) => {
                let place = self.number + self.place(name, true) * (1 + self.number % 4);
                WHOLE[place % WHOLE.len()]
            }
            Some(Domain::Fraction) => 0.15 + 0.6 * self.share(name),
            Some(_) => 0.65 + 1.1 * self.share(name),
            None => 0.35 + 0.55 * self.share(name),
        }
    }

    pub fn part(&self, part: &Formula, resolution: Resolution) -> Option<Estimate> {
        self.parts.get(part)?[resolution as usize]
    }
}
