use femtocheck_prover::BadFormula;
use femtocheck_prover::Decision::Holds;

use crate::all_are;

#[test]
fn input_past_a_limit_is_refused() {
    for (formula, limit) in [
        ("9^9^9^9", BadFormula::Exponent),
        ("alpha^(-10001)", BadFormula::Exponent),
        ("sum(i, 0, inf, (alpha^i)^20000)", BadFormula::Exponent),
        ("(9^9999)^9999", BadFormula::NumberSize),
        ("(eta_s^9999)^9999", BadFormula::Degree),
        ("(eta_s + eta_m + eta_f + eta_o + 1)^1000", BadFormula::PolynomialSize),
        ("sum(i, 0, 1e30, i)", BadFormula::Index),
        ("P1(1e30)", BadFormula::Index),
        ("sum(i, 1, 1e9, 1/i)", BadFormula::SumRange),
        ("sum(i, 1, 999, sum(j, 1, 999, sum(k, 1, 999, i*j*k)))", BadFormula::SumRange),
        ("sum(i, 0, inf, i^41*alpha^i)", BadFormula::IndexDegree),
        ("sum(i, 1, 1000000, 1/i)", BadFormula::TooMuchWork),
    ] {
        all_are(Err(limit), &[&format!("alpha = {formula}")]);
    }
}

#[test]
fn the_limits_lie_above_real_formulas() {
    all_are(
        Ok(Holds),
        &[
            "(eta_s + 1)^200 = sum(k, 0, 200, binom(200, k)*eta_s^k)",
            "(n_t_11 + n_t_12)^3 = n_t_11^3 + 3*n_t_11^2*n_t_12 + 3*n_t_11*n_t_12^2 + n_t_12^3",
            "(theta + lambda)^2 = theta^2 + 2*theta*lambda + lambda^2",
            "sum(n, 0, 1000, P1(n)) + sum(n, 1001, inf, P1(n)) = 1",
            "sum(i, 1, 1000, 1/i/(i + 1)) = 1000/1001",
        ],
    );
}
