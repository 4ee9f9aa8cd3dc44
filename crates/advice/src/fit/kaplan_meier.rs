//! The share of stays that outlast each length, with no law assumed: the product-limit estimate
//! of Kaplan and Meier (Journal of the American Statistical Association 53(282), 1958).

use super::bins::{Bin, Bounds};
use super::candidate::Candidate;

/// A gap between the curves that is too small to matter, however sure it is.
const HARMLESS_DISTANCE: f64 = 0.04;

/// About the 1% point of √n times the largest gap, when two parameters are fitted.
const CRITICAL_DISTANCE: f64 = 1.1;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Step {
    /// In seconds.
    pub length: f64,
    /// The share that lasts longer.
    pub survival: f64,
    /// The logarithm of the longest stay that is measured as `length`.
    edge: f64,
    /// How many uncut stays would pin the curve down as well here: Peto's effective sample size
    /// (Peto and others, British Journal of Cancer 35, 1977, 1–39).
    evidence: f64,
}

pub(crate) fn curve(bins: &[Bin]) -> Vec<Step> {
    let mut at_risk: u64 = bins.iter().map(|bin| bin.count).sum();
    let (mut survival, mut steps) = (1.0, Vec::new());
    for &Bin { length, bounds, count } in bins {
        if let Bounds::Between { high, .. } = bounds {
            let evidence = at_risk as f64 / survival;
            survival *= 1.0 - count as f64 / at_risk as f64;
            steps.push(Step { length, survival, edge: high, evidence });
        }
        at_risk -= count;
    }
    steps
}

/// The largest gap between a law and the curve, and whether every gap is small or could be chance.
pub(super) fn compare(steps: &[Step], law: &Candidate) -> (f64, bool) {
    steps.iter().fold((0.0, true), |(distance, is_close), step| {
        let gap = (law.survival(step.edge) - step.survival).abs();
        let allowed = HARMLESS_DISTANCE.max(CRITICAL_DISTANCE / step.evidence.sqrt());
        (gap.max(distance), is_close && gap <= allowed)
    })
}
