//! A density on a logarithmic time axis, relative to its height at one point.

use libm::{exp, expm1};

/// The relative error allowed for a handful of floating-point operations.
pub(crate) const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The logarithm of t·f(t)·e^(−st) at t = anchor·e^y, which for every law is
///
/// `ln_height + slope·y − bend·y² − hazard·(e^(power·y) − 1) − discount·(e^y − 1)`.
///
/// The part in y is concave, and stays accurate however far out in a tail the anchor lies, so a
/// mean conditional on an event of probability e^(−1e12) keeps its digits.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Profile {
    pub ln_height: f64,
    pub slope: f64,
    pub bend: f64,
    pub hazard: f64,
    pub power: f64,
    pub discount: f64,
    /// Absolute.
    pub height_error: f64,
    /// Absolute.
    pub slope_error: f64,
    /// Relative.
    pub hazard_error: f64,
    /// Relative.
    pub power_error: f64,
}

impl Profile {
    pub const FLAT: Self = Self {
        ln_height: 0.0,
        slope: 0.0,
        bend: 0.0,
        hazard: 0.0,
        power: 1.0,
        discount: 0.0,
        height_error: 0.0,
        slope_error: 0.0,
        hazard_error: ROUNDING,
        power_error: ROUNDING,
    };

    /// Multiplies by e^(−st), where `discount` is s times the anchor.
    pub fn discounted(self, discount: f64) -> Self {
        Self {
            ln_height: self.ln_height - discount,
            height_error: self.height_error + ROUNDING * discount,
            discount,
            ..self
        }
    }

    /// The logarithm at `y`, less that at the anchor.
    pub fn change(&self, y: f64) -> f64 {
        let growth = expm1(y);
        let hazard_growth = if self.power == 1.0 { growth } else { expm1(self.power * y) };
        (self.slope - self.bend * y) * y - self.hazard * hazard_growth - self.discount * growth
    }

    /// A bound on the absolute error of [`Self::change`].
    pub fn change_error(&self, y: f64) -> f64 {
        let exponent = self.power * y;
        let of_hazard = self.hazard_error * expm1(exponent).abs()
            + self.power_error * exponent.abs() * exp(exponent);
        self.slope_error * y.abs()
            + self.hazard * of_hazard
            + ROUNDING * (self.bend * y * y + self.discount * expm1(y).abs())
    }

    /// The derivative at the anchor.
    pub fn gradient(&self) -> f64 {
        self.slope - self.hazard * self.power - self.discount
    }

    /// A distance in y, at most 1, over which the logarithm changes by about 1.
    pub fn width(&self) -> f64 {
        let curvature = 2.0 * self.bend + self.hazard * self.power * self.power + self.discount;
        1.0 / (self.gradient().abs() + curvature.sqrt()).max(1.0)
    }
}
