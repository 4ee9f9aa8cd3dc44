//! The ratio of two sums over independent sessions, with its standard error.
//!
//! For terms (y, x) and the ratio r = Σy/Σx, the error follows from the residuals e = y − r·x.
//! Their powers are summed about each batch's own ratio and shifted when batches merge, so a
//! variance is never the difference of two large numbers.

use femtocheck_model::{Estimate, Missing};

/// An error is stated only if it rests on at least this many sessions' worth of variation.
///
/// That number is (Σe²)²/Σe⁴. It equals the number of occurrences of a rare event, or of failures of
/// a nearly certain one, and it is small when a few sessions dominate a heavy tail.
pub(crate) const FEWEST_EFFECTIVE_SESSIONS: f64 = 50.0;

/// Sums are split this many ways whatever the vector width, so their rounding never changes.
const WAYS: usize = 8;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Ratio {
    above: f64,
    below: f64,
    /// Σx², Σex, Σe².
    second: [f64; 3],
    /// Σx⁴, Σex³, Σe²x², Σe³x, Σe⁴.
    fourth: [f64; 5],
}

impl Ratio {
    /// Sums terms whose denominators are not negative, and zero only where the numerator is.
    #[inline(always)]
    pub(crate) fn of(above: &[f64], below: &[f64]) -> Self {
        let [above_sum, below_sum] = sums(
            above,
            below,
            #[inline(always)]
            |y, x| [y, x],
        );
        let totals = Self { above: above_sum, below: below_sum, ..Self::default() };
        let ratio = totals.value();
        let [xx, ex, ee, fourth @ ..] = sums(
            above,
            below,
            #[inline(always)]
            |y, x| {
                let e = y - ratio * x;
                let (xx, ex, ee) = (x * x, e * x, e * e);
                [xx, ex, ee, xx * xx, ex * xx, ex * ex, ee * ex, ee * ee]
            },
        );
        Self { second: [xx, ex, ee], fourth, ..totals }
    }

    /// The same for denominators that are all 1, in half the work.
    #[inline(always)]
    pub(crate) fn mean_of(above: &[f64]) -> Self {
        let n = above.len() as f64;
        let [sum] = sums(
            above,
            above,
            #[inline(always)]
            |y, _| [y],
        );
        let mean = sum / n;
        let [e1, e2, e3, e4] = sums(
            above,
            above,
            #[inline(always)]
            |y, _| {
                let e = y - mean;
                [e, e * e, e * e * e, (e * e) * (e * e)]
            },
        );
        Self { above: sum, below: n, second: [n, e1, e2], fourth: [n, e1, e2, e3, e4] }
    }

    /// `count` sessions that each add `value` to the numerator and 1 to the denominator.
    pub(crate) fn repeated(value: f64, count: u64) -> Self {
        let n = count as f64;
        Self { above: value * n, below: n, second: [n, 0.0, 0.0], fourth: [n, 0.0, 0.0, 0.0, 0.0] }
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        let mut merged = Self {
            above: self.above + other.above,
            below: self.below + other.below,
            ..Self::default()
        };
        for part in [&*self, other] {
            let shift = part.value() - merged.value();
            add_shifted(&mut merged.second, part.second, shift);
            add_shifted(&mut merged.fourth, part.fourth, shift);
        }
        *self = merged;
    }

    /// The sum of the denominators: the events that the ratio is conditional on.
    pub(crate) fn observations(&self) -> f64 {
        self.below
    }

    /// The ratio and its standard error, however few sessions they rest on.
    pub(crate) fn unchecked(&self) -> Estimate {
        Estimate { value: self.value(), error: self.second[2].max(0.0).sqrt() / self.below }
    }

    /// Σy, and its variance if the number of terms is a Poisson count: Σy², but no less than Σe².
    pub(crate) fn as_count(&self) -> (f64, f64) {
        let ([xx, ex, ee], ratio) = (self.second, self.value());
        (self.above, ee.max(ee + ratio * (2.0 * ex + ratio * xx)))
    }

    /// The size of the terms that make up most of Σy, or 0 if there are none.
    pub(crate) fn typical_term(&self) -> f64 {
        let (sum, squares) = self.as_count();
        if sum > 0.0 { squares / sum } else { 0.0 }
    }

    /// The ratio, if its standard error can be trusted.
    pub(crate) fn estimate(&self) -> Result<Estimate, Missing> {
        let (squares, fourths) = (self.second[2], self.fourth[4]);
        if fourths >= f64::MIN_POSITIVE && squares * squares >= FEWEST_EFFECTIVE_SESSIONS * fourths
        {
            Ok(self.unchecked())
        } else {
            Err(Missing::TooFewObservations)
        }
    }

    #[inline(always)]
    fn value(&self) -> f64 {
        if self.below > 0.0 { self.above / self.below } else { 0.0 }
    }
}

/// Adds to `total` what `powers` become when each e is replaced by e + shift·x.
fn add_shifted<const N: usize>(total: &mut [f64; N], mut powers: [f64; N], shift: f64) {
    // Pascal's triangle, one row at a time.
    for row in 1..N {
        for i in (row..N).rev() {
            powers[i] += shift * powers[i - 1];
        }
    }
    for (sum, power) in total.iter_mut().zip(powers) {
        *sum += power;
    }
}

/// Sums `terms` over the pairs.
#[inline(always)]
fn sums<const N: usize>(
    above: &[f64],
    below: &[f64],
    terms: impl Fn(f64, f64) -> [f64; N],
) -> [f64; N] {
    let (above, above_rest) = above.as_chunks::<WAYS>();
    let (below, below_rest) = below.as_chunks::<WAYS>();
    let mut partial = [[0.0; WAYS]; N];
    for (y, x) in above.iter().zip(below) {
        for way in 0..WAYS {
            let terms = terms(y[way], x[way]);
            for n in 0..N {
                partial[n][way] += terms[n];
            }
        }
    }
    // Hiding the partial sums keeps the compiler from vectorising across terms in place of ways.
    let mut totals = std::hint::black_box(partial).map(|ways| ways.iter().sum::<f64>());
    for (&y, &x) in above_rest.iter().zip(below_rest) {
        for (total, term) in totals.iter_mut().zip(terms(y, x)) {
            *total += term;
        }
    }
    totals
}

#[cfg(test)]
mod tests {
    use super::*;

    fn terms() -> (Vec<f64>, Vec<f64>) {
        let term = |i: u32| (f64::from(i % 7) * f64::from(i * i % 31 + i / 50), f64::from(i % 7));
        (0..1003).map(term).unzip()
    }

    #[test]
    fn merged_parts_have_the_moments_of_the_whole() {
        let (above, below) = terms();
        let ratio = above.iter().sum::<f64>() / below.iter().sum::<f64>();
        let moment = |k| above.iter().zip(&below).map(|(y, x)| (y - ratio * x).powi(k)).sum();
        let mut merged = Ratio::default();
        for (above, below) in above.chunks(61).zip(below.chunks(61)) {
            merged.merge(&Ratio::of(above, below));
        }
        let direct: [f64; 3] = [ratio, moment(2), moment(4)];
        for (ours, direct) in
            [merged.value(), merged.second[2], merged.fourth[4]].iter().zip(direct)
        {
            assert!((ours / direct - 1.0).abs() < 1e-12, "{ours} is not {direct}");
        }
    }

    #[test]
    fn a_mean_is_a_ratio_to_ones() {
        let (above, _) = terms();
        let mut mean = Ratio::mean_of(&above[..300]);
        mean.merge(&Ratio::mean_of(&above[300..]));
        let ratio = Ratio::of(&above, &vec![1.0; above.len()]);
        assert!((mean.second[2] / ratio.second[2] - 1.0).abs() < 1e-12);
        assert!((mean.fourth[4] / ratio.fourth[4] - 1.0).abs() < 1e-12);
    }

    #[test]
    fn a_large_mean_does_not_swamp_a_small_spread() {
        let above: Vec<f64> = (0..400).map(|i| 1e9 + f64::from(i % 2)).collect();
        let estimate = Ratio::mean_of(&above).estimate();
        assert_eq!(estimate, Ok(Estimate { value: 1e9 + 0.5, error: 0.025 }));
    }

    #[test]
    fn an_event_needs_fifty_occurrences_and_fifty_failures() {
        for (rare, stated) in [(0, false), (49, false), (51, true)] {
            for value in [0.0, 1.0] {
                let mut share = Ratio::repeated(value, rare);
                share.merge(&Ratio::repeated(1.0 - value, 1_000_000));
                assert_eq!(share.estimate().is_ok(), stated, "{rare}");
            }
        }
    }
}
