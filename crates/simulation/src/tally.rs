//! Running sums over each group of sessions, from which every quantity is put together.

use femtocheck_model::{Accounting, Quantity};

use crate::MAX_COUNTED_CROSSINGS;
use crate::batch::{Batch, Group, Recorder};
use crate::definitions::Definition;
use crate::ratio::Ratio;
use crate::terms::{Term, Terms};

/// A term in one group of sessions, under the threshold with this index.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Measure {
    term: Term,
    group: Group,
    threshold: usize,
}

impl Measure {
    /// A term that ignores the threshold is tallied once, under the first.
    fn new(term: Term, group: Group, threshold: usize) -> Self {
        Self { term, group, threshold: if term.depends_on_threshold() { threshold } else { 0 } }
    }
}

/// Sums over any number of sessions, in constant space.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Tally {
    ratios: Vec<(Measure, Ratio)>,
    sessions: [u64; Group::COUNT],
    /// Sessions by start and number of crossings. The last bin takes all larger numbers.
    pub(crate) crossings: [[u64; MAX_COUNTED_CROSSINGS + 2]; 2],
    /// The crossings of the busiest session.
    pub(crate) most_crossings: f64,
}

impl Tally {
    pub(crate) fn new(thresholds: usize) -> Self {
        let mut first: Vec<Measure> = Vec::new();
        for quantity in Quantity::ALL {
            for accounting in Accounting::ALL {
                let Definition { term, counted, .. } = Definition::of(quantity, accounting);
                for measure in counted.iter().map(|&group| Measure::new(term, group, 0)) {
                    if term != Term::One && !first.contains(&measure) {
                        first.push(measure);
                    }
                }
            }
        }
        let timed = || first.iter().filter(|measure| measure.term.depends_on_threshold());
        let others = (1..thresholds)
            .flat_map(|threshold| timed().map(move |&measure| Measure { threshold, ..measure }));
        let mut measures: Vec<_> = first.iter().copied().chain(others).collect();
        // One group's rows then stay in the processor's cache while all its terms are summed.
        measures.sort_by_key(|measure| measure.group as u8);
        Self {
            ratios: measures.into_iter().map(|measure| (measure, Ratio::default())).collect(),
            sessions: [0; Group::COUNT],
            crossings: Default::default(),
            most_crossings: 0.0,
        }
    }

    /// The sessions in `groups`.
    pub(crate) fn sessions(&self, groups: &[Group]) -> u64 {
        groups.iter().map(|&group| self.sessions[group as usize]).sum()
    }

    /// The sums behind a quantity, under the threshold with the index `threshold`.
    pub(crate) fn ratio(&self, definition: Definition, threshold: usize) -> Ratio {
        let Definition { term, counted, given } = definition;
        let mut total = Ratio::default();
        for &group in given {
            let sessions = self.sessions(&[group]);
            total.merge(&if !counted.contains(&group) {
                Ratio::repeated(0.0, sessions)
            } else if term == Term::One {
                Ratio::repeated(1.0, sessions)
            } else {
                let wanted = Measure::new(term, group, threshold);
                let found = self.ratios.iter().find(|(measure, _)| *measure == wanted);
                found.expect("every term of a definition is tallied").1
            });
        }
        total
    }
}

impl Recorder for Tally {
    fn add(&mut self, batch: &Batch, terms: &mut Terms) {
        let instructions = batch.instructions;
        for (Measure { term, group, threshold }, ratio) in &mut self.ratios {
            let rows = batch.rows(*group);
            if rows.is_empty() {
                continue;
            }
            let terms = &mut *terms;
            let (above, below) = instructions.run(
                #[inline(always)]
                || terms.observe(*term, batch.baseline(), batch.timed(*threshold), rows),
            );
            ratio.merge(&instructions.run(
                #[inline(always)]
                || match below {
                    Some(below) => Ratio::of(above, below),
                    None => Ratio::mean_of(above),
                },
            ));
            if *term == Term::Crossings {
                self.sessions[*group as usize] += above.len() as u64;
                for alike in above.chunk_by(|a, b| a == b) {
                    let bin = (alike[0] as usize).min(MAX_COUNTED_CROSSINGS + 1);
                    self.crossings[batch.start as usize][bin] += alike.len() as u64;
                    self.most_crossings = self.most_crossings.max(alike[0]);
                }
            }
        }
    }

    fn merge(&mut self, other: &Self) {
        for ((_, ratio), (_, other)) in self.ratios.iter_mut().zip(&other.ratios) {
            ratio.merge(other);
        }
        let counts = self.crossings.as_flattened_mut().iter_mut().chain(&mut self.sessions);
        for (count, other) in
            counts.zip(other.crossings.as_flattened().iter().chain(&other.sessions))
        {
            *count += other;
        }
        self.most_crossings = self.most_crossings.max(other.most_crossings);
    }
}
