use femtocheck_prover::Decision::{Holds, Inconclusive, Refuted};
use femtocheck_prover::Undecided;

use crate::all_are;

#[test]
fn series_are_summed_exactly() {
    all_are(
        Ok(Holds),
        &[
            "sum(n, 0, inf, P1(n)) = 1",
            "sum(n, -5, inf, P2(n)) = 1",
            "sum(n, 0, inf, n*(p_case1*P1(n) + p_case2*P2(n))) = n_b",
            "sum(i, 0, inf, i*P1(2*i))*p_case1 = x1",
            "sum(i, 1, inf, sum(k, 0, i, (i + k)*binom(i, k)*alpha^k*(1 - alpha)^(i - k)*P1(2*i))) = n_t_11",
            "sum(k, 0, inf, sum(i, k, inf, (i + k)*binom(i, k)*alpha^k*(1 - alpha)^(i - k)*P1(2*i + 2))) \
             = sum(i, 0, inf, (1 + alpha)*i*P1(2*i + 2))",
            "sum(i, 1, inf, i^2/2^i) = 6",
            "sum(i, 0, inf, 0^i) = 1",
            "sum(i, 0, inf, P1(2 - i)) = P1(0) + P1(1) + P1(2)",
            "sum(i, 0, inf, sum(k, i, 2, k)) = 8",
            "sum(i, 0, 10, P1(18 - i)/P1(20 - i)) = 11/(Lf(eta_s)*Lm(eta_s))",
            "sum(i, -2, inf, binom(-3, i)*(-alpha)^i) = (1 - alpha)^(-3)",
            "sum(i, 1, 1000000, i) = 500000500000",
            "sum(i, 0, 500, alpha^i) = (1 - alpha^501)/(1 - alpha)",
        ],
    );
}

#[test]
fn probabilities_are_known_to_be_below_one() {
    let ratios = [
        "alpha",
        "1 - alpha",
        "beta",
        "1 - beta",
        "p_case1",
        "theta",
        "2*theta",
        "lambda",
        "Lpsi(eta_s)",
        "Lf(eta_o)",
        "-Lm(2*eta_s)",
        "Lf(eta_s + eta_o)/Lf(eta_s)",
        "eta_f*y1",
        "P1(0)",
    ];
    for ratio in ratios {
        all_are(Ok(Holds), &[&format!("sum(i, 0, inf, ({ratio})^i) = 1/(1 - ({ratio}))")]);
    }
}

#[test]
fn a_formal_sum_is_no_proof() {
    all_are(
        Ok(Inconclusive(Undecided::Diverges)),
        &[
            "sum(i, 0, inf, 2^i) = -1",
            "sum(i, 0, inf, (-1)^i) = 1/2",
            "sum(i, 0, inf, 1) = 1",
            "sum(i, 0, inf, Lf(eta_s)^(-i)) = 1/(1 - 1/Lf(eta_s))",
            "alpha + 0*sum(i, 0, inf, i) = alpha",
        ],
    );
    for ratio in ["eta_s", "n_b", "2*alpha", "Lf(eta_s)/Lm(eta_s)", "Lf(eta_s - eta_o)", "eta_s*xi"]
    {
        let sum = format!("sum(i, 0, inf, ({ratio})^i)");
        all_are(Ok(Inconclusive(Undecided::MayDiverge)), &[&format!("{sum} = 1/(1 - {ratio})")]);
        all_are(Ok(Refuted), &[&format!("{sum} = 2/(1 - {ratio})")]);
    }
}

#[test]
fn other_series_are_inconclusive_with_the_reason() {
    for (sum, reason) in [
        ("sum(i, 1, inf, alpha^i/i)", Undecided::IndexInDivisor),
        ("sum(i, 1, inf, i^(-i))", Undecided::IndexInBase),
        ("sum(i, 1, inf, alpha^(i*i))", Undecided::Exponent),
        ("sum(i, 1, inf, Lf(i*eta_s)/2^i)", Undecided::IndexInArgument),
        ("sum(i, 0, inf, binom(2*i, i)/5^i)", Undecided::Binomial),
    ] {
        all_are(Ok(Inconclusive(reason)), &[&format!("{sum} = 1")]);
    }
}
