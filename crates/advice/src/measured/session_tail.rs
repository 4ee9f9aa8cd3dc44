//! All that Θ and Λ need of the sessions: A(u) = E[(S − u)⁺] at each edge of the grid.

use femtocheck_laws::Distribution;
use femtocheck_logs::micros::{Micros, seconds};
use femtocheck_model::Law;

use super::grid::Grid;
use super::parts::dealt;
use super::tally::add_times;

/// Measured sessions are dealt into at most this many groups, which are resampled.
const GROUPS: usize = 50;

/// A(u) for each group of sessions, times the size of the group. A law is a single group.
pub(super) struct SessionTail {
    groups: Vec<Vec<f64>>,
}

impl SessionTail {
    pub fn of_law(law: Law, grid: &Grid) -> Self {
        let law = Distribution::of(law);
        Self { groups: vec![grid.edges.iter().map(|&u| law.excess(u)).collect()] }
    }

    /// `lengths` are positive and in rising order.
    pub fn of_lengths(lengths: &[Micros], grid: &Grid) -> Self {
        let mut groups = vec![Vec::new(); lengths.len().min(GROUPS)];
        // Per group, the count and the total of the lengths beyond the edge.
        let mut beyond = vec![(0.0, 0.0); groups.len()];
        let mut falling = lengths.iter().rev().zip(dealt(lengths.len(), GROUPS)).peekable();
        for &edge in grid.edges.iter().rev() {
            while let Some((&length, group)) =
                falling.next_if(|(length, _)| seconds(**length) > edge)
            {
                beyond[group] = (beyond[group].0 + 1.0, beyond[group].1 + seconds(length));
            }
            for (group, (count, total)) in groups.iter_mut().zip(&beyond) {
                group.push(f64::max(total - count * edge, 0.0));
            }
        }
        groups.iter_mut().for_each(|group| group.reverse());
        Self { groups }
    }

    pub fn groups(&self) -> usize {
        self.groups.len()
    }

    /// A(u)/A(0): the chance that a session which is under way at an entry outlasts each edge.
    pub fn outlasts(&self) -> Vec<f64> {
        self.outlasts_with(&vec![1.0; self.groups()])
    }

    /// The same, with each group counted so many times.
    pub fn outlasts_with(&self, times: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; self.groups[0].len()];
        let drawn = self.groups.iter().zip(times).filter(|&(_, &times)| times > 0.0);
        drawn.for_each(|(group, &times)| add_times(&mut sums, group, times));
        let total = sums[0];
        sums.into_iter().map(|sum| sum / total).collect()
    }
}
