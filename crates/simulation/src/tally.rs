//! Running sums for every quantity, and the estimates that they give.

use femtocheck_model::{Accounting, ByAccounting, ByQuantity, Quantity, Scenario};

use crate::batch::{Batch, Recorder};
use crate::definitions::{Terms, depends_on_accounting, depends_on_threshold, required_start};
use crate::evidence::Evidence;
use crate::plan::Plan;
use crate::ratio::Ratio;
use crate::{MAX_COUNTED_CROSSINGS, Outcome};

/// A quantity in one accounting under the threshold with this index.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Measure {
    quantity: Quantity,
    accounting: Accounting,
    threshold: usize,
}

impl Measure {
    /// The first measure that has the same definition, and is tallied in place of this one.
    fn shared(self) -> Self {
        let Self { quantity, accounting, threshold } = self;
        Self {
            quantity,
            accounting: if depends_on_accounting(quantity) {
                accounting
            } else {
                Accounting::Published
            },
            threshold: if depends_on_threshold(quantity) { threshold } else { 0 },
        }
    }
}

/// Sums over any number of sessions, in constant space.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Tally {
    ratios: Vec<(Measure, Ratio)>,
    /// Sessions by start and number of crossings. The last bin takes all larger numbers.
    crossings: [[u64; MAX_COUNTED_CROSSINGS + 2]; 2],
    most_crossings: u32,
}

impl Tally {
    pub(crate) fn new(thresholds: usize) -> Self {
        let mut ratios = Vec::new();
        for threshold in 0..thresholds {
            for quantity in Quantity::ALL {
                let both =
                    Accounting::ALL.map(|accounting| Measure { quantity, accounting, threshold });
                let distinct = both.into_iter().filter(|measure| measure.shared() == *measure);
                ratios.extend(distinct.map(|measure| (measure, Ratio::default())));
            }
        }
        Self { ratios, crossings: Default::default(), most_crossings: 0 }
    }
}

impl Recorder for Tally {
    fn add(&mut self, batch: &Batch) {
        let (terms, instructions) = (&mut Terms::new(), batch.instructions);
        for (Measure { quantity, accounting, threshold }, ratio) in &mut self.ratios {
            if required_start(*quantity).is_some_and(|start| start != batch.start) {
                continue;
            }
            let terms = &mut *terms;
            let (above, below) = instructions.run(
                #[inline(always)]
                || terms.observe(*quantity, *accounting, batch, *threshold),
            );
            ratio.merge(&instructions.run(
                #[inline(always)]
                || match below {
                    Some(below) => Ratio::of(above, below),
                    None => Ratio::mean_of(above),
                },
            ));
            if *quantity == Quantity::Nb {
                let bins = &mut self.crossings[batch.start as usize];
                let mut most = self.most_crossings;
                for crossings in above.iter().map(|&crossings| crossings as u32) {
                    bins[(crossings as usize).min(MAX_COUNTED_CROSSINGS + 1)] += 1;
                    most = most.max(crossings);
                }
                self.most_crossings = most;
            }
        }
    }

    fn merge(&mut self, other: &Self) {
        for ((_, ratio), (_, other)) in self.ratios.iter_mut().zip(&other.ratios) {
            ratio.merge(other);
        }
        let bins = self.crossings.as_flattened_mut().iter_mut();
        for (bin, other) in bins.zip(other.crossings.as_flattened()) {
            *bin += other;
        }
        self.most_crossings = self.most_crossings.max(other.most_crossings);
    }
}

impl Tally {
    /// The estimates for `scenario`, whose threshold has the index `threshold`.
    pub(crate) fn outcome(&self, scenario: &Scenario, threshold: usize, plan: &Plan) -> Outcome {
        let ratio = |accounting, quantity| {
            let wanted = Measure { quantity, accounting, threshold }.shared();
            let found = self.ratios.iter().find(|(measure, _)| *measure == wanted);
            &found.expect("every shared measure is tallied").1
        };
        let seen = |quantity| ratio(Accounting::Published, quantity).observations();
        let evidence = Evidence {
            scenario,
            cut_stays: seen(Quantity::Tau).min(seen(Quantity::Sigma)),
            most_crossings: self.most_crossings.into(),
        };
        let values = ByAccounting::from_fn(|accounting| {
            ByQuantity::from_fn(|each| evidence.judge(accounting, each, ratio(accounting, each)))
        });
        let crossings = self.crossings.map(|bins| {
            let sessions: u64 = bins.iter().sum();
            std::array::from_fn(|n| {
                let mut share = Ratio::repeated(1.0, bins[n]);
                share.merge(&Ratio::repeated(0.0, sessions - bins[n]));
                share.estimate()
            })
        });
        Outcome { values, sessions: plan.sessions, warning: plan.warning, crossings }
    }
}
