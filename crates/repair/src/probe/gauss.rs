//! Gauss–Legendre and Gauss–Laguerre rules.
//!
//! The nodes are the roots of an orthonormal polynomial, found by Newton's method with Maehly's
//! deflation (Zeitschrift für angewandte Mathematik und Physik 5, 1954). A weight is 1/Σp², over
//! the polynomials of lower degree (Szegő, *Orthogonal Polynomials*, theorem 3.4.2).
//! The `quadrature` crate has neither rule, and nalgebra would be a large dependency for so little.

use std::sync::OnceLock;

const MOST_NODES: usize = 40;

/// Each node, and its weight.
type Rule = Vec<(f64, f64)>;

/// The rule of `count` nodes for the integral of a function from 0 to 1, or else from 0 to ∞.
pub(super) fn rule(is_finite: bool, count: usize) -> &'static [(f64, f64)] {
    static RULES: [[OnceLock<Rule>; MOST_NODES + 1]; 2] =
        [const { [const { OnceLock::new() }; MOST_NODES + 1] }; 2];
    RULES[usize::from(is_finite)][count].get_or_init(|| {
        let mut rule = Rule::new();
        for _ in 0..count {
            // From the left of all real roots, Newton's method rises to the nearest.
            let mut x = 0.0;
            for _ in 0..200 {
                let (value, slope, _) = polynomial(is_finite, count, x);
                let found: f64 = rule.iter().map(|node| 1.0 / (x - node.0)).sum();
                let step = value / (slope - value * found);
                x -= step;
                if step.abs() <= 1e-14 * x {
                    break;
                }
            }
            let unweighted = if is_finite { 1.0 } else { libm::exp(x) };
            rule.push((x, unweighted / polynomial(is_finite, count, x).2));
        }
        rule
    })
}

/// The orthonormal polynomial of this degree, its slope, and the sum of the lower ones' squares.
fn polynomial(is_finite: bool, degree: usize, x: f64) -> (f64, f64, f64) {
    let (mut values, mut slopes, mut squares, mut last_scale) = ([0.0, 1.0], [0.0, 0.0], 0.0, 0.0);
    for k in (1..=degree).map(|k| k as f64) {
        let (centre, scale) = match is_finite {
            true => (0.5, 0.5 * k / (4.0 * k * k - 1.0).sqrt()),
            false => (2.0 * k - 1.0, k),
        };
        squares += values[1] * values[1];
        let next = |last: [f64; 2]| (x - centre) * last[1] - last_scale * last[0];
        slopes = [slopes[1], (next(slopes) + values[1]) / scale];
        values = [values[1], next(values) / scale];
        last_scale = scale;
    }
    (values[1], slopes[1], squares)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_is_exact_for_polynomials_of_low_degree() {
        for count in [4, 7, 12, 24, MOST_NODES] {
            let finite: f64 = rule(true, count).iter().map(|(x, w)| w * x.powi(5)).sum();
            let infinite = rule(false, count).iter().map(|(x, w)| w * x.powi(5) * libm::exp(-x));
            assert!((finite - 1.0 / 6.0).abs() < 1e-10, "{count}");
            assert!((infinite.sum::<f64>() - 120.0).abs() < 1e-7, "{count}");
        }
    }
}
