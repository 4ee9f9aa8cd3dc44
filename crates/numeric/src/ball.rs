use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use femtocheck_digits::format_significant;

/// Whole numbers up to this size, and arithmetic on them, are exact in an `f64`.
const LARGEST_EXACT: f64 = (1_u64 << 52) as f64;

/// A number known to within a radius. Cancellation widens the radius, and so cannot pass for a
/// difference. Overflow and division by a possible zero leave it not [finite](Self::is_finite).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ball {
    /// The best value.
    pub centre: f64,
    /// How far from it the number can be.
    pub radius: f64,
}

impl Ball {
    /// Exactly 0.
    pub const ZERO: Self = Self::exact(0.0);
    /// Exactly 1.
    pub const ONE: Self = Self::exact(1.0);
    /// Anything from 0 to 1.
    pub(crate) const ANY_CHANCE: Self = Self { centre: 0.5, radius: 0.5 };
    const UNKNOWN: Self = Self { centre: 0.0, radius: f64::INFINITY };

    /// A number with no error.
    pub const fn exact(centre: f64) -> Self {
        Self { centre, radius: 0.0 }
    }

    /// The rounded result of an operation, whose operands' radii amount to `carried`.
    pub fn rounded(centre: f64, carried: f64) -> Self {
        Self { centre, radius: carried + f64::EPSILON * centre.abs() + f64::MIN_POSITIVE }
    }

    /// The same number, less well known.
    pub fn widened(self, by: f64) -> Self {
        Self { radius: self.radius + by, ..self }
    }

    /// Whether it has any bound.
    pub fn is_finite(self) -> bool {
        self.magnitude().is_finite()
    }

    /// The largest size that it can have.
    pub fn magnitude(self) -> f64 {
        self.centre.abs() + self.radius
    }

    /// The whole number that it is, but for rounding.
    pub fn whole(self) -> Option<i64> {
        let nearest = self.centre.round();
        let is_sharp = self.radius < 1e-12 && nearest.abs() < LARGEST_EXACT;
        (is_sharp && (self.centre - nearest).abs() <= self.radius).then_some(nearest as i64)
    }

    /// The quotient.
    pub fn over(self, divisor: Self) -> Self {
        let least = divisor.centre.abs() - divisor.radius;
        if least <= 0.0 || !divisor.is_finite() {
            return Self::UNKNOWN;
        }
        let centre = self.centre / divisor.centre;
        if self.is_counted() && divisor.is_counted() && self.centre % divisor.centre == 0.0 {
            return Self::exact(centre);
        }
        Self::rounded(centre, (self.radius + centre.abs() * divisor.radius) / least)
    }

    /// The power. A base that may be negative needs a whole exponent.
    pub fn power(self, exponent: Self) -> Self {
        match exponent.whole() {
            Some(whole @ ..0) => Self::ONE.over(self).whole_power(whole.unsigned_abs()),
            Some(whole) => self.whole_power(whole.unsigned_abs()),
            None if self.centre > self.radius => {
                // A power is monotonic in base and exponent, so its extremes lie at the corners.
                let centre = libm::pow(self.centre, exponent.centre);
                let corners = self.ends().map(|b| exponent.ends().map(|e| libm::pow(b, e)));
                let distances = corners.as_flattened().iter().map(|corner| (corner - centre).abs());
                Self::rounded(centre, distances.fold(0.0, f64::max) + f64::EPSILON * centre)
            }
            None if self.centre >= 0.0 && exponent.centre > exponent.radius => {
                let ends = exponent.ends().map(|e| libm::pow(self.magnitude(), e));
                Self::rounded(0.0, ends[0].max(ends[1]))
            }
            None => Self::UNKNOWN,
        }
    }

    /// Whether some number lies in both.
    pub fn overlaps(self, other: Self) -> bool {
        let gap = self - other;
        gap.centre.abs() <= gap.radius
    }

    pub(crate) fn exp(self) -> Self {
        let centre = libm::exp(self.centre);
        // Up to r = 1, e^r − 1 is below 2r.
        let carried = match self.radius {
            small @ ..=1.0 => 2.0 * small * centre,
            large => libm::exp(self.centre + large),
        };
        Self::rounded(centre, carried)
    }

    pub(crate) fn log(self) -> Self {
        let least = self.centre - self.radius;
        if least > 0.0 {
            Self::rounded(libm::log(self.centre), self.radius / least)
        } else {
            Self::UNKNOWN
        }
    }

    /// Γ(x + 1), for x above −1.
    pub(crate) fn factorial(self) -> Self {
        /// The last whole number whose factorial is below `LARGEST_EXACT`.
        const LAST_EXACT: i64 = 17;
        let gamma = |x: f64| libm::tgamma(x + 1.0);
        match self.whole() {
            Some(n @ 0..=LAST_EXACT) => Self::exact((1..=n).product::<i64>() as f64),
            _ if self.centre - self.radius > -1.0 => {
                let centre = gamma(self.centre);
                let drift = self.ends().map(|end| (gamma(end) - centre).abs());
                Self::rounded(centre, drift[0].max(drift[1]) + 16.0 * f64::EPSILON * centre)
            }
            _ => Self::UNKNOWN,
        }
    }

    /// The greater of the two.
    pub(crate) fn max(self, other: Self) -> Self {
        let greater = if self.centre >= other.centre { self } else { other };
        let radius = self.radius.max(other.radius);
        if self.overlaps(other) { Self { radius, ..greater } } else { greater }
    }

    fn whole_power(self, exponent: u64) -> Self {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Self::ONE, |power, bit| {
            if exponent >> bit & 1 == 1 { power * power * self } else { power * power }
        })
    }

    fn ends(self) -> [f64; 2] {
        [(self.centre - self.radius).next_down(), (self.centre + self.radius).next_up()]
    }

    /// Whether it is a whole number with no error, as indices are.
    pub(crate) fn is_counted(self) -> bool {
        let is_whole = || self.centre as i64 as f64 == self.centre;
        self.radius == 0.0 && self.centre.abs() < LARGEST_EXACT && is_whole()
    }

    fn result(self, other: Self, centre: f64, carried: f64) -> Self {
        if self.is_counted() && other.is_counted() && centre.abs() < LARGEST_EXACT {
            Self::exact(centre)
        } else {
            Self::rounded(centre, carried)
        }
    }
}

/// Six significant digits, or as many as the precision asks for. A radius that matters at that
/// length is shown after ±, and cuts the digits short.
impl fmt::Display for Ball {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wanted = f.precision().unwrap_or(6);
        let known = libm::log10(self.centre.abs() / self.radius);
        if self.centre.abs() <= self.radius && self.radius < 1e-12 {
            f.write_str("0")
        } else if known >= wanted as f64 - 1.0 {
            f.write_str(&format_significant(self.centre, wanted))
        } else {
            write!(
                f,
                "{} ± {}",
                format_significant(self.centre, known as usize + 2),
                format_significant(self.radius, 2)
            )
        }
    }
}

impl Add for Ball {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self == Self::ZERO {
            return other;
        }
        self.result(other, self.centre + other.centre, self.radius + other.radius)
    }
}

impl Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self { centre: -self.centre, ..self }
    }
}

impl Sub for Ball {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Ball {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self == Self::ONE {
            return other;
        }
        let carried = self.radius * other.magnitude() + other.radius * self.centre.abs();
        let product = self.result(other, self.centre * other.centre, carried);
        let vanishes = (self == Self::ZERO || other == Self::ZERO) && product.is_finite();
        if vanishes { Self::ZERO } else { product }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn covers(ball: Ball, truth: f64) -> bool {
        (ball.centre - truth).abs() <= ball.radius
    }

    #[test]
    fn cancellation_widens_the_radius() {
        let (tenth, huge) = (Ball::rounded(0.1, 0.0), Ball::rounded(1e20, 0.0));
        let lost = tenth + huge - huge;
        assert_eq!(lost.centre, 0.0);
        assert!(covers(lost, 0.1));
        assert!(!Ball::ONE.over(lost).is_finite());
    }

    #[test]
    fn radii_are_carried_through_products_quotients_and_powers() {
        let (two, three) = (Ball::exact(2.0).widened(0.5), Ball::exact(3.0).widened(1.0));
        assert!(covers(two * three, 10.0) && !covers(two * three, 10.1));
        assert!(covers(two.over(three), 1.25) && !covers(two.over(three), 1.26));
        assert!(covers(two.power(three), 39.06) && !covers(two.power(three), 39.1));
        assert!(covers(two.power(Ball::exact(-2.0)), 0.444));
    }

    #[test]
    fn only_the_known_digits_are_shown() {
        let third = Ball::ONE.over(Ball::exact(3.0));
        assert_eq!(format!("{third}, {third:.2}"), "0.333333, 0.33");
        assert_eq!(third.widened(0.00251).to_string(), "0.3333 ± 0.0025");
        assert_eq!((third - third).to_string(), "0");
    }

    #[test]
    fn whole_numbers_stay_exact() {
        let six = Ball::exact(6.0);
        assert_eq!((six * six - Ball::ONE).over(Ball::exact(7.0)), Ball::exact(5.0));
        assert_eq!((-six).power(Ball::exact(3.0)), Ball::exact(-216.0));
        assert_eq!(Ball::exact(2.5).whole(), None);
    }
}
