//! Reads the range and the direction of a formula off its tree, for every residence law.
//!
//! It uses only that rates and means are positive, and that a Laplace transform lies between 0 and
//! 1 and falls as its argument grows.

use femtocheck_notation::{Expr, Op, Sign};

use super::grid::Axis;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Trend {
    Constant,
    Rises,
    Falls,
    Unknown,
}

impl Trend {
    fn reversed(self) -> Self {
        match self {
            Self::Rises => Self::Falls,
            Self::Falls => Self::Rises,
            other => other,
        }
    }

    /// The trend of a sum of two terms with these trends, or of their product if both are positive.
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Constant, trend) | (trend, Self::Constant) => trend,
            _ if self == other => self,
            _ => Self::Unknown,
        }
    }
}

/// A value lies strictly between `low` and `high`, unless they are equal.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Shape {
    pub low: f64,
    pub high: f64,
    pub trend: Trend,
}

impl Shape {
    const UNKNOWN: Self = Self::any(Trend::Unknown);

    const fn any(trend: Trend) -> Self {
        Self { low: f64::NEG_INFINITY, high: f64::INFINITY, trend }
    }

    fn exactly(value: f64) -> Self {
        Self { low: value, high: value, trend: Trend::Constant }
    }

    fn is_positive(self) -> bool {
        self.low >= 0.0 && self.high > 0.0
    }

    fn negated(self) -> Self {
        Self { low: -self.high, high: -self.low, trend: self.trend.reversed() }
    }

    fn plus(self, other: Self) -> Self {
        let trend = self.trend.and(other.trend);
        Self { low: self.low + other.low, high: self.high + other.high, trend }
    }

    fn by(self, op: Op, other: Self) -> Self {
        if !self.is_positive() || !other.is_positive() {
            let is_constant = self.trend == Trend::Constant && other.trend == Trend::Constant;
            return if is_constant { Self::any(Trend::Constant) } else { Self::UNKNOWN };
        }
        let (low, high, trend) = match op {
            Op::Times => (other.low, other.high, other.trend),
            Op::Over => (1.0 / other.high, 1.0 / other.low.abs(), other.trend.reversed()),
        };
        Self { low: self.low * low, high: self.high * high, trend: self.trend.and(trend) }
    }
}

/// The range of `formula`, and its direction as `axis` grows.
pub(super) fn shape(formula: &Expr, axis: Option<Axis>) -> Shape {
    use Axis::{MacroStay, MacroVariance, Session, Stay, Threshold, Unit, Variance};
    let unless = |axes: &[Axis], trend| match axis {
        Some(axis) if axes.contains(&axis) => Trend::Unknown,
        _ => trend,
    };
    let rate_of = |mean| if axis == Some(mean) { Trend::Falls } else { Trend::Constant };
    match formula {
        Expr::Number(number) => Shape::exactly(number.to_f64()),
        Expr::Symbol(name) => {
            let trend = match &**name {
                "eta_s" => rate_of(Session),
                "eta_f" => rate_of(Stay),
                "eta_m" => rate_of(MacroStay),
                "eta_o" => rate_of(Threshold),
                "y1" | "y2" => unless(&[Session, Stay, Variance, Unit], Trend::Constant),
                _ => return Shape::UNKNOWN,
            };
            Shape { low: 0.0, high: f64::INFINITY, trend }
        }
        Expr::Call(name, argument) => {
            let argument = shape(argument, axis);
            let law = match &**name {
                "Lf" | "Lpsi" if argument.is_positive() => [Stay, Variance, Unit],
                "Lm" if argument.is_positive() => [MacroStay, MacroVariance, Unit],
                _ => return Shape::UNKNOWN,
            };
            Shape { low: 0.0, high: 1.0, trend: unless(&law, argument.trend.reversed()) }
        }
        Expr::Neg(inner) => shape(inner, axis).negated(),
        Expr::Add(terms) => terms.iter().fold(Shape::exactly(0.0), |sum, (sign, term)| {
            let term = shape(term, axis);
            sum.plus(if *sign == Sign::Plus { term } else { term.negated() })
        }),
        Expr::Mul(factors) => factors.iter().fold(Shape::exactly(1.0), |product, (op, factor)| {
            product.by(*op, shape(factor, axis))
        }),
        Expr::Pow(..) | Expr::Binom(..) | Expr::Sum(_) => Shape::UNKNOWN,
    }
}

#[cfg(test)]
mod tests {
    use super::Trend::{Constant, Falls, Rises, Unknown};
    use super::*;

    fn of(formula: &str, axis: Axis) -> Shape {
        let formula = femtocheck_notation::parse_plain(formula, femtocheck_prover::vocabulary());
        shape(&formula.unwrap(), Some(axis))
    }

    #[test]
    fn only_what_follows_for_every_law_is_claimed() {
        for (formula, axis, trend) in [
            ("Lf(eta_s)", Axis::Session, Rises),
            ("1 - Lf(eta_s)", Axis::Session, Falls),
            ("eta_o/(1 + eta_s)", Axis::Session, Rises),
            ("eta_s*Lf(eta_s)", Axis::Session, Unknown),
            ("(eta_o - eta_f)*eta_s", Axis::Session, Unknown),
            ("0*eta_s", Axis::Session, Unknown),
            ("Lf(eta_s - eta_o)", Axis::Session, Unknown),
            ("y1", Axis::Session, Unknown),
            ("Lf(eta_s)", Axis::Variance, Unknown),
            ("Lf(eta_s)*y2", Axis::MacroStay, Constant),
            ("Lm(eta_s)", Axis::MacroVariance, Unknown),
            ("n_t", Axis::MacroStay, Unknown),
        ] {
            assert_eq!(of(formula, axis).trend, trend, "{formula}");
        }
        let half = of("(1 - Lf(eta_s)/(1 + eta_o))/2", Axis::Session);
        assert_eq!((half.low, half.high), (0.0, 0.5));
    }
}
