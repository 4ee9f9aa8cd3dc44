//! What the evaluator needs to know of a random time.

use crate::Ball;
use crate::quadrature::Quadrature;

/// The source of all draws.
pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// The law of a positive random time. Its functions are taken to be good to twelve digits.
pub trait Law {
    /// The mean.
    fn mean(&self) -> f64;

    /// The density at a positive `time`. It is not asked of a [fixed](Self::is_fixed) time.
    fn density(&self, time: f64) -> f64;

    /// Pr[T ≤ `time`], for a positive `time`.
    fn at_most(&self, time: f64) -> f64;

    /// One draw.
    fn draw(&self, random: &mut Random) -> f64;

    /// The derivative of this `order` of E\[e^(−sT)\] at s = `at`, if it exists.
    fn transform(&self, order: u32, at: Ball) -> Option<Ball>;

    /// How many operations of the evaluator a transform is worth.
    fn transform_steps(&self) -> u64 {
        4
    }

    /// Whether the time always equals its mean, and so has no density.
    fn is_fixed(&self) -> bool {
        false
    }

    /// The greatest value that the time can take, if there is one.
    fn end(&self) -> Option<f64> {
        None
    }
}

/// The relative error that is allowed for in a law's functions.
pub(crate) const LAW_ERROR: f64 = 1e-12;

/// [`Law::transform`] by quadrature of the density, for s ≥ 0.
pub fn integrated_transform(law: &dyn Law, order: u32, at: Ball) -> Option<Ball> {
    let weight = |time: f64| {
        let minus_time = Ball::exact(-time);
        minus_time.power(Ball::exact(order.into())) * (at * minus_time).exp()
    };
    if law.is_fixed() {
        return Some(weight(law.mean()));
    }
    if at.centre < -at.radius {
        return None;
    }
    let quadrature = Quadrature { tolerance: 1e-11, scale: law.mean(), is_inner: false };
    let integral = quadrature.between(0.0, law.end().unwrap_or(f64::INFINITY), &mut |time| {
        let density = law.density(time);
        Ok(weight(time) * Ball::rounded(density, LAW_ERROR * density))
    });
    integral.ok()
}
