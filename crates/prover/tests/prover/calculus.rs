//! Probabilities, means and integrals over the paper's times and counts.

use femtocheck_model::Accounting::{self, Published, Specified};
use femtocheck_model::Quantity;
use femtocheck_model::Verdict::{self, Holds, Inconclusive, Refuted};
use femtocheck_notation::{Formula, parse_formula};
use femtocheck_prover::{
    BadInput, Proof, decide_formulas, derivations, formula_units, formula_vocabulary,
};

fn read(text: &str) -> Formula {
    parse_formula(text, formula_vocabulary()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn decided(equation: &str, accounting: Accounting) -> Result<Proof, BadInput> {
    let (left, right) = equation.split_once(" = ").expect("an equation");
    decide_formulas(&read(left), &read(right), accounting)
}

#[track_caller]
fn all_are(verdict: Verdict, accounting: Accounting, equations: &str) {
    let outcomes = equations.trim().lines().map(|line| (line.trim(), decided(line, accounting)));
    let wrong = outcomes.filter(|(_, it)| !it.as_ref().is_ok_and(|proof| proof.verdict == verdict));
    let wrong: Vec<_> = wrong.map(|(line, outcome)| format!("{line}\n    {outcome:?}")).collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn the_closed_forms_follow_from_the_definitions() {
    let all = derivations();
    assert_eq!(all.len(), 7);
    for each in all {
        assert_eq!(each.verdict, Holds, "{}", each.quantity);
        assert_ne!(each.derived, each.definition);
        let (derived, name) = (read(&each.derived.to_string()), read(each.quantity.name()));
        assert_eq!(decide_formulas(&derived, &name, Published).unwrap().verdict, Holds);
    }
}

#[test]
fn the_totals_follow_from_the_law_of_the_counts() {
    for accounting in [Published, Specified] {
        all_are(Holds, accounting, "
            n_b = E(N_b)
            n_t = E(N_t)
            t_b = E(T_b)
            t_t = E(T_t)
            n_b = sum(k, 1, inf, k*Pr(N_b = k))
            n_t_1 = E(N_t | N_1b >= 0)
            n_t_22 = sum(i, 1, inf, E(N_t | N_2b = 2*i)*P2(2*i))
            alpha = Pr(N_h = 1 | N_1b = 2)
            beta = E(N_h | 2 = N_2b)
            alpha*(1 - alpha)*3 = Var(N_h | N_1b = 6)
            1 - P1(0) = Pr(N_1b > 0)
            2*xi/3 = E(2*stay(1)/3 | N_1b = 2)
            t_t_11 = sum(i, 1, inf, sum(k, 0, i, k*phi*Pr(N_h = k | N_1b = 2*i)*P1(2*i)))
            t_t_12 = sum(i, 0, inf, (beta*(rho - phi) + sum(k, 0, i + 1, k*phi*Pr(N_h = k | N_1b = 2*i + 1)))*P1(2*i + 1))
            t_b_12 = sum(i, 0, inf, E(sum(j, 1, i, stay(j)) + left(i + 1) | N_1b = 2*i + 1)*P1(2*i + 1))
            t_b_21 = sum(i, 0, inf, E(psi_f + sum(j, 1, i, stay(j)) | N_2b = 2*i + 1)*P2(2*i + 1))
        ");
    }
    all_are(Holds, Published, "
        n_t_11 = sum(i, 1, inf, sum(k, 0, i, (i + k)*Pr(N_t = i + k | N_1b = 2*i)*P1(2*i)))
        n_t_11 = sum(i, 0, inf, sum(k, 0, inf, k*Pr(N_t = k, N_1b = 2*i)))
        n_t_21 = sum(i, 0, inf, sum(k, 0, i, (i + 1 + k)*Pr(N_t = i + 1 + k | N_2b = 2*i + 1)*P2(2*i + 1)))
        t_b_22 = sum(i, 1, inf, E(psi_f + sum(j, 1, i - 1, stay(j)) + left(i) | N_2b = 2*i)*P2(2*i))
    ");
}

#[test]
fn slips_in_events_integrands_and_limits_are_refuted() {
    all_are(Refuted, Published, "
        alpha = Pr(t_o < t_f | t_s < t_f)
        alpha = Pr(t_o < t_f and t_f < t_s)
        alpha = Pr(t_o < t_m | t_m < t_s)
        alpha = Pr(t_o < t_f | t_f < t_s) + 1e-30
        alpha = sqrt(Pr(t_o < t_f | t_f < t_s))
        xi = int(t_f, 0, inf, int(t_s, 0, t_f, t_f*f_f(t_f)*f_s(t_s)))/Pr(t_s > t_f)
        xi = int(t_f, 1, inf, t_f*f_f(t_f)*exp(-eta_s*t_f))/Lf(eta_s)
        y1 = Lf'(eta_s)
        n_t_12 = sum(i, 0, inf, (beta + sum(k, 0, i, (i + k)*Pr(N_t = i + k | N_1b = 2*i + 1)))*P1(2*i + 1))
        n_t_21 = sum(i, 0, inf, sum(k, 0, i, (i + 1 + k)*Pr(N_t = i + k | N_2b = 2*i + 1)*P2(2*i + 1)))
        t_t_22 = sum(i, 1, inf, (tau + beta*rho + sum(k, 0, i - 1, k*phi*Pr(N_h = k + 1 | N_2b = 2*i)))*P2(2*i))
    ");
}

#[test]
fn series_that_the_quick_engine_leaves_open_are_decided() {
    all_are(
        Holds,
        Published,
        "
        1/(1 - Lpsi(eta_o)) = sum(i, 0, inf, Lpsi(eta_o)^i)
        1/(1 - Lm(eta_s + eta_o)/Lm(eta_s)) = sum(i, 0, inf, (Lm(eta_s + eta_o)/Lm(eta_s))^i)
        exp(alpha) = sum(i, 0, inf, alpha^i/i!)
    ",
    );
}

#[test]
fn what_has_no_value_is_not_judged() {
    all_are(
        Inconclusive,
        Published,
        "
        alpha = Pr(t_f < t_m)
        alpha = Pr(t_o < t_f | t_f < t_s < t_f)
        alpha = alpha + 0*int(t, 0, inf, exp(eta_s*t))
        alpha = alpha + 0*int(t, 0, inf, exp((eta_o - eta_s)*t))
        xi = E(stay(2) | N_1b = 2)
        sigma = E(left(1) | N_1b = 2)
        tau = E(psi_f | N_1b = 1)
        0 = Pr(N_h = 1 | N_1b = -2)
        xi^2 = E(stay(1)^2 | N_1b = 2)
        xi^2 = E(stay(1)*stay(1) | N_1b = 2)
        1/xi = E(1/stay(1) | N_1b = 2)
        exp(eta_s*xi) = E(exp(eta_s*stay(1)) | N_1b = 2)
        xi = E(stay(stay(1)/xi) | N_1b = 2)
        xi = E(t_f | N_1b = 2)
        0 = Pr(N_h = 1 | N_1b = 2, N_h = 5)
        n_t_11 = sum(i, 1, inf, sum(k, 0, i, (i + k)/Pr(N_t = i + k | N_1b = 2*i)*P1(2*i)))
        xi = E(stay(1) | N_1b = 2, N_h = 1)
    ",
    );
    for equation in ["xi = t_f", "n_t = N_t", "xi = int(t_f, 0, t_s, f_f(t_f))"] {
        assert!(decided(equation, Published).unwrap_err().to_string().contains("is random"));
    }
}

#[test]
fn a_formula_that_holds_says_where_it_is_0_over_0() {
    let reason = |equation| decided(equation, Published).unwrap().reason;
    for equation in [
        "p_case1 = eta_f*(eta_f - eta_m)/(eta_f^2 - eta_m^2)",
        "p_case1 = E(t_m)*(E(t_m) - E(t_f))/(E(t_m)^2 - E(t_f)^2)",
    ] {
        assert!(reason(equation).contains("0/0 where eta_"), "{}", reason(equation));
    }
    assert!(!reason("beta = beta*(1 - Lf(eta_s))*rho/(rho - rho*Lf(eta_s))").contains("0/0"));
}

#[test]
fn units_reach_into_integrals_and_events() {
    let fault = |text| formula_units(Quantity::Y1, &read(text));
    assert_eq!(fault("int(t_f, 0, inf, t_f*f_f(t_f)*exp(-eta_s*t_f))"), None);
    assert_eq!(fault("-at(s, eta_s, diff(s, Lf(s))) + 0*Lf'(eta_s)"), None);
    assert!(fault("int(t_f, 0, inf, f_f(t_f)*exp(-eta_s*t_f))").unwrap().contains("a pure number"));
    assert!(fault("E(t_f | t_f < eta_s)").unwrap().contains("sides of a comparison"));
}
