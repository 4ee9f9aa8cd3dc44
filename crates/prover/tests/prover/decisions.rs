use femtocheck_model::Accounting::{Published, Specified};
use femtocheck_prover::Decision::{Holds, Inconclusive, Refuted};
use femtocheck_prover::{BadFormula, Undecided};

use crate::{all_are, decided};

#[test]
fn rewritten_forms_hold() {
    all_are(
        Ok(Holds),
        &[
            "alpha = 1 - Lf(eta_s + eta_o)/Lf(eta_s)",
            "alpha = (Lf(eta_s)^2 - Lf(eta_s + eta_o)^2)/(Lf(eta_s)^2 + Lf(eta_s)*Lf(eta_o + eta_s))",
            "tau = sigma",
            "y2 = eta_f*((1 - Lf(eta_s))/eta_s^2 - y1/eta_s)",
            "n_b = 2/(eta_s*(1/eta_m + 1/eta_f))",
            "theta = 0.5*(eta_s + eta_o*Lf(eta_s + eta_o))*(eta_s + eta_o)^(-1)",
            "alpha^2 = alpha^((eta_s^2 - 1)/(eta_s - 1)/(eta_s + 1) + 1)",
        ],
    );
}

#[test]
fn the_smallest_errors_are_refuted() {
    all_are(
        Ok(Refuted),
        &[
            "alpha = alpha*(1 + 1e-20)",
            "alpha = alpha + 1e-9000",
            // These have the fingerprint of the right value.
            "alpha = alpha*2^61",
            "alpha = alpha + (2^61 - 1)*eta_s",
            // These are right for exponential stays, or when two rates are equal.
            "Lf(eta_s) = eta_f/(eta_f + eta_s)",
            "Lpsi(eta_s) = Lf(eta_s)",
            "p_case1 = 1/2",
        ],
    );
}

#[test]
fn a_decision_gives_its_reason() {
    assert!(Holds.to_string().contains("identity") && Refuted.to_string().contains("not zero"));
    assert_eq!(Inconclusive(Undecided::Limit).to_string(), Undecided::Limit.to_string());
}

#[test]
fn the_accountings_differ() {
    let renewal_reward = "t_b = eta_m/(eta_s*(eta_m + eta_f))";
    assert_eq!(decided(renewal_reward, Published), Ok(Refuted));
    assert_eq!(decided(renewal_reward, Specified), Ok(Holds));
}

#[test]
fn a_transform_is_one_unknown_at_each_argument() {
    all_are(
        Ok(Holds),
        &[
            "Lf(0)*Lm(eta_s - eta_s)*Lpsi(tau - sigma) = 1",
            "Lf(eta_s) = Lf((eta_s^2 + eta_s*eta_o)/(eta_o + eta_s))",
            "Lm(2*eta_o) = Lm(eta_o + eta_o)",
            "Lf(eta_s*Lm(eta_o)) = Lf(Lm(eta_o*Lf(0))*eta_s)",
            "Lpsi(eta_o) = eta_f*(1 - Lf(eta_o))/eta_o",
            "Lf(eta_s - eta_o) = Lf(-(eta_o - eta_s))",
        ],
    );
    all_are(
        Ok(Refuted),
        &[
            "Lf(eta_s + eta_o) = Lf(eta_s)*Lf(eta_o)",
            "Lf(eta_o) = Lm(eta_o)",
            "Lf(eta_s) = Lf(eta_s + 1e-30)",
            "Lf(eta_s) = Lf(eta_s*2^61)",
            "Lf(-eta_s) = 1/Lf(eta_s)",
            "Lf(Lf(eta_s)) = Lf(eta_s)",
            "sum(i, 1, 30, Lf(i*eta_s)) = alpha",
        ],
    );
}

#[test]
fn corner_cases_follow_the_stated_conventions() {
    all_are(
        Ok(Holds),
        &[
            "0^0 = 1",
            "sum(i, 3, 2, alpha) + sum(i, 5, 1, i) = 0",
            "binom(3, 5) + binom(3, -1) = 0",
            "binom(-2, 3) = -4",
            "binom(alpha, 2) = alpha*(alpha - 1)/2",
            "P1(-1) + P2(-2) = 0",
            "P1(0) = 1 - eta_m*(1 - Lm(eta_s))/eta_s",
            "P2(0) = 1 - Lpsi(eta_s)",
        ],
    );
}

#[test]
fn what_is_not_rational_is_inconclusive() {
    all_are(
        Ok(Inconclusive(Undecided::Exponent)),
        &["alpha = (alpha^2)^(1/2)", "alpha = 2^eta_s", "alpha = alpha + 0*beta^0.5"],
    );
    all_are(Ok(Inconclusive(Undecided::Count)), &["P1(1/2) = 0", "binom(2, alpha) = 1"]);
    all_are(Ok(Inconclusive(Undecided::Limit)), &["sum(i, 0, n_b, 1) = n_b + 1"]);
}

#[test]
fn a_zero_divisor_is_bad_wherever_it_stands() {
    all_are(
        Err(BadFormula::DivisionByZero),
        &[
            "alpha = 1/0",
            "alpha = alpha + 0*(1/(tau - sigma))",
            "alpha = alpha + 0/(1 - Lf(0))",
            "alpha = (p_case1 + p_case2 - 1)^(-1)",
            "alpha = alpha*(1/0)^0",
            "alpha = beta^0.5/(eta_s - eta_s)",
            "alpha = binom(beta^0.5, 1/0)",
            "alpha = alpha + sum(i, 1, 0, 1/0)",
            "alpha = alpha + sum(i, 1, 0, (tau - sigma)^(-1))",
            "alpha = sum(i, 0, 30, 1/P1(20 - i))",
            "alpha = sum(i, 0, 20, 1/(i - 10))",
            "alpha = sum(i, 0, inf, alpha^i/(i - i))",
        ],
    );
}
