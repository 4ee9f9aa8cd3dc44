//! What one stay of a known length contributes, averaged over the session and the timer.

use libm::{exp, expm1, log};

use crate::profile::ROUNDING;

/// The most exponentials that a kernel convolves.
const MOST_RATES: usize = 4;

/// A function of a stay's length t: a constant times the convolution of e^(−r·t) over some rates r,
/// the first of which is 0.
///
/// The inner integrals of every definition, over the exponential rest of the session R and an
/// exponential wait W, take this form. Written out they are differences that cancel for a short
/// stay. As convolutions they are sums of positive terms.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Kernel {
    ln_factor: f64,
    /// In rising order.
    rates: [f64; MOST_RATES],
    count: usize,
}

impl Kernel {
    /// 1.
    pub const ONE: Self = Self { ln_factor: 0.0, rates: [0.0; MOST_RATES], count: 1 };
    /// t.
    pub const LENGTH: Self = Self { count: 2, ..Self::ONE };

    fn new(factor: f64, rising: &[f64]) -> Self {
        let mut rates = [0.0; MOST_RATES];
        rates[1..=rising.len()].copy_from_slice(rising);
        Self { ln_factor: log(factor), rates, count: rising.len() + 1 }
    }

    /// Pr[X < t], for an exponential X.
    pub fn rings(rate: f64) -> Self {
        Self::new(rate, &[rate])
    }

    /// E[X; X < t].
    pub fn time_until_ring(rate: f64) -> Self {
        Self::new(rate, &[rate, rate])
    }

    /// E[t − X; X < t].
    pub fn time_after_ring(rate: f64) -> Self {
        Self::new(rate, &[0.0, rate])
    }

    /// Pr[R < t, R ≤ W].
    pub fn ends_waiting(session: f64, timer: f64) -> Self {
        Self::new(session, &[session + timer])
    }

    /// Pr[W < R < t].
    pub fn ends_attached(session: f64, timer: f64) -> Self {
        Self::new(session * timer, &[session, session + timer])
    }

    /// E[R − W; W < R < t].
    pub fn time_attached_until_end(session: f64, timer: f64) -> Self {
        Self::new(session * timer, &[session, session, session + timer])
    }

    /// The logarithm of the kernel at `t`.
    pub fn ln(&self, t: f64) -> f64 {
        if self.count == 1 {
            return self.ln_factor;
        }
        let exponents = self.rates.map(|rate| rate * t);
        self.ln_factor + (self.count - 1) as f64 * log(t) + log(simplex(&exponents[..self.count]))
    }

    /// A bound on the absolute error of [`Self::ln`].
    pub fn ln_error(&self, t: f64) -> f64 {
        let of_t = if t > 0.0 { log(t).abs() } else { 0.0 };
        ROUNDING * (self.ln_factor.abs() + (self.count - 1) as f64 * (4.0 + of_t))
    }
}

/// The integral of e^(−Σ xᵢuᵢ) over all uᵢ ≥ 0 that sum to 1, for `x` in rising order.
fn simplex(x: &[f64]) -> f64 {
    /// Below this spread the recurrence would cancel, and the series needs at most `TERMS` terms.
    const SERIES_BELOW: f64 = 1.0;
    const TERMS: usize = 20;

    let last = x.len() - 1;
    let spread = x[last] - x[0];
    if last == 1 && spread > 0.0 {
        return exp(-x[0]) * -expm1(-spread) / spread;
    }
    if spread >= SERIES_BELOW {
        return (simplex(&x[..last]) - simplex(&x[1..])) / spread;
    }
    // Term n is the sum of all products of n distances from the largest x, over (n + last)!.
    let mut products = [1.0; MOST_RATES];
    let mut weight = 1.0 / (1..=last).product::<usize>() as f64;
    let mut sum = weight;
    for n in 1..=TERMS {
        let mut running = 0.0;
        for (product, each) in products.iter_mut().zip(&x[..last]) {
            running += *product * (x[last] - each);
            *product = running;
        }
        weight /= (n + last) as f64;
        if sum + weight * running == sum {
            break;
        }
        sum += weight * running;
    }
    exp(-x[last]) * sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kernel_is_the_integral_that_it_names() {
        for (s, o, t) in [(0.3, 0.5, 0.7), (0.3, 0.5, 1.3), (2.0, 0.1, 3.0), (0.01, 4.0, 2.0)] {
            let over_end = |reward: &dyn Fn(f64) -> f64| {
                let integrand = |r| s * exp(-s * r) * reward(r);
                quadrature::clenshaw_curtis::integrate(integrand, 0.0, t, 1e-16).integral
            };
            let cases = [
                (Kernel::ONE, 1.0),
                (Kernel::LENGTH, t),
                (Kernel::rings(s), over_end(&|_| 1.0)),
                (Kernel::time_until_ring(s), over_end(&|r| r)),
                (Kernel::time_after_ring(s), over_end(&|r| t - r)),
                (Kernel::ends_waiting(s, o), over_end(&|r| exp(-o * r))),
                (Kernel::ends_attached(s, o), over_end(&|r| -expm1(-o * r))),
                (Kernel::time_attached_until_end(s, o), over_end(&|r| r + expm1(-o * r) / o)),
            ];
            for (kernel, truth) in cases {
                assert!((kernel.ln(t) - log(truth)).abs() < 1e-13, "{kernel:?} at {t}");
            }
        }
    }

    #[test]
    fn a_short_stay_does_not_cancel() {
        let found = Kernel::time_attached_until_end(2.0, 3.0).ln(1e-30);
        assert!((found - log(1e-90)).abs() < 1e-13);
    }
}
