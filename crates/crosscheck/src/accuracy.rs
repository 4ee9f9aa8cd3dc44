//! The accuracy of integration, measured against the closed form on random scenarios.

use femtocheck_digits::round_significant;
use femtocheck_model::{
    Accounting, Estimate, Family, InputError, Law, Missing, Quantity, Scenario, Threshold,
    TimerKind,
};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

/// Integration promises a relative error of `PROMISED` for values above `SMALLEST`.
const PROMISED: f64 = 1e-9;
const SMALLEST: f64 = 1e-30;

/// The lowest and highest value of each parameter, as powers of ten.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Region {
    /// The mean session, in seconds.
    pub session: [i8; 2],
    /// The mean stay in each layer, in seconds.
    pub stay: [i8; 2],
    /// A Gamma law's variance/mean².
    pub relative_variance: [i8; 2],
    /// The mean threshold, in seconds.
    pub threshold: [i8; 2],
}

const ORDINARY: Region =
    Region { session: [1, 4], stay: [0, 3], relative_variance: [-2, 2], threshold: [-1, 3] };
const WHOLE: Region =
    Region { session: [-2, 6], stay: [-2, 6], relative_variance: [-3, 3], threshold: [-4, 7] };

const REGIONS: [(&str, Region); 8] = [
    ("Ordinary", ORDINARY),
    ("Sessions far shorter than stays", Region { session: [-2, 0], stay: [2, 6], ..WHOLE }),
    ("Sessions far longer than stays", Region { session: [4, 6], stay: [-2, 0], ..WHOLE }),
    ("Nearly constant stays", Region { relative_variance: [-3, -2], ..WHOLE }),
    ("Very variable stays", Region { relative_variance: [2, 3], ..WHOLE }),
    ("Very short thresholds", Region { threshold: [-4, -2], ..WHOLE }),
    ("Very long thresholds", Region { threshold: [5, 7], ..WHOLE }),
    ("The whole range", WHOLE),
];

/// How well integration did in one region.
///
/// Parameters are log-uniform. Half of the laws are Gamma, and the rest exponential or fixed; half
/// of the thresholds are fixed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Accuracy {
    /// The region's name.
    pub name: String,
    /// Its bounds.
    pub region: Region,
    /// The scenarios drawn.
    pub scenarios: usize,
    /// The values above 1e-30, over all quantities and both accountings.
    pub values: usize,
    /// Those that integration missed by more than 1e-9 of their size, or did not give.
    pub inaccurate: usize,
    /// The largest relative error among them, to one digit.
    pub worst_error: f64,
    /// The largest relative error that integration stated for them, to one digit.
    pub worst_bound: f64,
    /// The values of any size that are further off than integration states, or that only one of the
    /// two routes finds undefined.
    pub disagreements: usize,
    /// The first of those.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub first_disagreement: Option<Disagreement>,
}

/// A value on which the two exact routes disagree.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Disagreement {
    /// The scenario that was drawn.
    pub scenario: Scenario,
    /// The quantity.
    pub quantity: Quantity,
    /// The accounting.
    pub accounting: Accounting,
    /// The closed form, or `None` if it finds the quantity undefined.
    pub closed: Option<f64>,
    /// Integration, likewise.
    pub integral: Option<Estimate>,
}

/// Measures each region on `draws` scenarios.
pub(crate) fn by_region(draws: usize, seed: u64) -> Vec<Accuracy> {
    let measure = |(index, &(name, region)): (usize, &(&str, Region))| {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        (0..=index).for_each(|_| random.long_jump());
        let mut accuracy = Accuracy::new(name, region);
        for _ in 0..draws {
            let scenario = region.draw(&mut random).expect("every region is in range");
            let closed = femtocheck_closed::evaluate(&scenario);
            let integral = femtocheck_integral::evaluate(&scenario);
            accuracy.scenarios += 1;
            for accounting in Accounting::ALL {
                for quantity in Quantity::ALL {
                    let (closed, integral) =
                        (closed[accounting][quantity], integral[accounting][quantity]);
                    accuracy.add(closed, integral);
                    if accuracy.disagreements > 0 {
                        let (closed, integral) = (closed.ok(), integral.ok());
                        let first =
                            Disagreement { scenario, quantity, accounting, closed, integral };
                        accuracy.first_disagreement.get_or_insert(first);
                    }
                }
            }
        }
        accuracy
    };
    REGIONS.par_iter().enumerate().map(measure).collect()
}

impl Region {
    fn draw(&self, random: &mut Xoshiro256PlusPlus) -> Result<Scenario, InputError> {
        let (macrocell, femto) = (self.law(random)?, self.law(random)?);
        let kind = if random.random() { TimerKind::Fixed } else { TimerKind::Exponential };
        let threshold = Threshold::new(kind, log_uniform(self.threshold, random))?;
        Scenario::new(log_uniform(self.session, random), macrocell, femto, threshold)
    }

    fn law(&self, random: &mut Xoshiro256PlusPlus) -> Result<Law, InputError> {
        let mean = log_uniform(self.stay, random);
        let (family, relative_variance) = match random.random_range(0..4_u32) {
            0 => (Family::Exponential, 1.0),
            1 => (Family::Fixed, 0.0),
            _ => (Family::Gamma, log_uniform(self.relative_variance, random)),
        };
        Law::new(family, mean, relative_variance * mean * mean)
    }
}

fn log_uniform([low, high]: [i8; 2], random: &mut Xoshiro256PlusPlus) -> f64 {
    libm::exp10(f64::from(low) + f64::from(high - low) * random.random::<f64>())
}

impl Accuracy {
    fn new(name: &str, region: Region) -> Self {
        Self {
            name: name.to_owned(),
            region,
            scenarios: 0,
            values: 0,
            inaccurate: 0,
            worst_error: 0.0,
            worst_bound: 0.0,
            disagreements: 0,
            first_disagreement: None,
        }
    }

    fn add(&mut self, closed: Result<f64, Missing>, integral: Result<Estimate, Missing>) {
        let consistent = match (closed, integral) {
            (Ok(truth), Ok(found)) => (found.value - truth).abs() <= found.error,
            (Ok(_), Err(Missing::Undefined)) | (Err(Missing::Undefined), Ok(_)) => false,
            _ => true,
        };
        self.disagreements += usize::from(!consistent);

        let Some(truth) = closed.ok().filter(|&truth| truth > SMALLEST) else { return };
        self.values += 1;
        let Ok(found) = integral else { return self.inaccurate += 1 };
        let error = (found.value - truth).abs() / truth;
        self.inaccurate += usize::from(error > PROMISED);
        self.worst_error = self.worst_error.max(round_significant(error, 1));
        self.worst_bound = self.worst_bound.max(round_significant(found.error / truth, 1));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_failure_is_counted() {
        let mut table = Accuracy::new("", WHOLE);
        let counts = |table: &Accuracy| (table.values, table.inaccurate, table.disagreements);
        table.add(Ok(2.0), Ok(Estimate { value: 2.0 + 2e-12, error: 4e-12 }));
        assert_eq!(
            (counts(&table), table.worst_error, table.worst_bound),
            ((1, 0, 0), 1e-12, 2e-12)
        );
        table.add(Ok(2.0), Ok(Estimate { value: 2.0 + 2e-12, error: 1e-12 }));
        assert_eq!(counts(&table), (2, 0, 1));
        table.add(Ok(2.0), Ok(Estimate { value: 2.0 + 4e-9, error: 1.0 }));
        assert_eq!(counts(&table), (3, 1, 1));
        table.add(Ok(2.0), Err(Missing::Unresolved));
        assert_eq!(counts(&table), (4, 2, 1));
        table.add(Ok(1e-40), Ok(Estimate { value: 0.0, error: 0.0 }));
        table.add(Err(Missing::Undefined), Ok(Estimate { value: 0.0, error: 0.0 }));
        assert_eq!(counts(&table), (4, 2, 3));
    }

    #[test]
    fn every_region_has_room_and_lies_where_its_name_says() {
        let [_, short, long, constant, variable, quick, slow, _] = REGIONS.map(|each| each.1);
        assert!(short.session[1] < short.stay[0] && long.stay[1] < long.session[0]);
        assert!(constant.relative_variance[1] < 0 && 0 < variable.relative_variance[0]);
        assert!(quick.threshold[1] < 0 && 3 < slow.threshold[0]);
        for (name, Region { session, stay, relative_variance, threshold }) in REGIONS {
            let ranges = [session, stay, relative_variance, threshold];
            assert!(ranges.iter().all(|[low, high]| low < high), "{name}");
        }
    }

    #[test]
    fn integration_keeps_its_promise_in_every_region() {
        for region in by_region(40, 1) {
            assert!(region.values > 40 * 25, "{region:?}");
            assert_eq!((region.inaccurate, region.disagreements), (0, 0), "{region:?}");
            assert!(region.worst_bound <= PROMISED, "{region:?}");
        }
    }
}
