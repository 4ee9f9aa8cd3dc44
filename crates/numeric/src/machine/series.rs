//! Sums and products, term by term.

use super::Machine;
use crate::plan::Outcome;
use crate::program::{End, Id, Range};
use crate::{Ball, Failure};

/// A series is added up in blocks of this many terms.
const BLOCK: i64 = 8;

/// A series that has not ended after this many terms falls too slowly, or not at all.
const MOST_TERMS: i64 = 20_000;

/// A series is taken for zero after this many zeros, counted from where its last part can start.
const MOST_ZEROS: i64 = 64;

/// The rest of a series is estimated as if it fell geometrically. This factor covers one that
/// falls as a power.
const SAFETY: f64 = 4.0;

impl Machine<'_> {
    /// n(n − 1)…(n − k + 1)/k!, which is 0 for a whole n from 0 to k − 1.
    pub(super) fn binomial(&mut self, n: Id, k: Id) -> Outcome {
        let (n, k) = (self.value(n)?, self.whole(k)?);
        let factors = match n.whole() {
            Some(whole @ 0..) => k.min(whole - k),
            _ => k,
        };
        let Ok(steps) = u64::try_from(factors) else { return Ok(self.zero_for(-factors)) };
        self.spend(steps)?;
        Ok((0..factors)
            .map(|taken| Ball::exact(taken as f64))
            .fold(Ball::ONE, |product, taken| (product * (n - taken)).over(taken + Ball::ONE)))
    }

    pub(super) fn sum(&mut self, range: &Range) -> Outcome {
        if let (End::At(from), End::Infinity) = (range.from, range.to) {
            let from = self.whole(from)?;
            return self.series(range, from);
        }
        let (from, to) = self.limits(range)?;
        (from..=to)
            .try_fold(self.zero_for(from - to), |total, index| Ok(total + self.term(range, index)?))
    }

    pub(super) fn product(&mut self, range: &Range) -> Outcome {
        let (from, to) = self.limits(range)?;
        (from..=to).try_fold(Ball::ONE, |product, index| Ok(product * self.term(range, index)?))
    }

    fn limits(&mut self, range: &Range) -> Result<(i64, i64), Failure> {
        let (from, to) = range.from.node().zip(range.to.node()).ok_or(Failure::OutOfReach)?;
        let (from, to) = (self.whole(from)?, self.whole(to)?);
        let is_in_reach = (to - from).max(0).unsigned_abs() < self.steps_left;
        if is_in_reach { Ok((from, to)) } else { Err(Failure::OutOfReach) }
    }

    fn series(&mut self, range: &Range, from: i64) -> Outcome {
        // Far below the tolerance, so that a small, slowly falling part of the terms is not cut off.
        let negligible = libm::pow(self.plan.tolerance, 2.6);
        let (mut total, mut size, mut last_block) = (Ball::ZERO, 0.0, 0.0);
        let (outer_delay, mut delay) = (std::mem::take(&mut self.delay), None);
        for start in (from..from + MOST_TERMS).step_by(BLOCK as usize) {
            let mut block = 0.0;
            for index in start..start + BLOCK {
                let term = self.term(range, index)?;
                (total, block) = (total + term, block + term.magnitude());
            }
            size += block;
            let rest = if block > 0.0 { SAFETY * block / (1.0 - block / last_block) } else { 0.0 };
            // The first block shows how late a part of the terms can start.
            let delay = *delay.get_or_insert(self.delay);
            let has_ended = match size > 0.0 {
                true => start - from >= delay && block <= last_block && rest <= negligible * size,
                false => start - from >= delay.saturating_add(MOST_ZEROS),
            };
            // Terms that have underflowed are all of one size, and so never seem to fall.
            let has_underflowed =
                block > 0.0 && block < 1e-290 && start - from >= MOST_ZEROS.max(delay);
            if has_ended || has_underflowed && block <= last_block {
                self.delay = outer_delay.max(delay);
                return Ok(total.widened(if has_ended { rest } else { block * MOST_TERMS as f64 }));
            }
            last_block = block;
        }
        Err(Failure::NoValue)
    }

    fn term(&mut self, range: &Range, index: i64) -> Outcome {
        self.value_at(range.body, range.slot, index as f64)
    }
}
