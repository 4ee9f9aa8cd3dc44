//! The values of the paper's names.

use femtocheck_model::Accounting::{self, Published, Specified};
use femtocheck_model::Scenario;
use femtocheck_notation::{Vocabulary, parse_formula};
use femtocheck_numeric::{Ball, Plan};
use femtocheck_setting::Setting;

fn setting(macrocell: &str, femto: &str) -> Setting {
    let laws = [macrocell, femto].map(|law| law.parse().unwrap());
    Setting::new(Scenario::new(100.0, laws[0], laws[1], "exp:50".parse().unwrap()).unwrap())
}

fn value(setting: &Setting, accounting: Accounting, text: &str, plan: Plan) -> Option<Ball> {
    setting.names(accounting).value(&parse_formula(text, &Vocabulary::open()).unwrap(), plan)
}

#[test]
fn known_values_lie_within_a_small_radius() {
    let setting = setting("exp:300", "exp:100");
    for (formula, truth) in [
        ("-2^2 + 2^-1 + 2^3^2", 508.5),
        ("4^0.5/eta_o", 100.0),
        ("Lf(eta_s + eta_o) + Lm(eta_s) + Lpsi(eta_s) + Lf(eta_s - eta_s)", 2.0),
        ("sum(n, 0, inf, P1(n) + P2(n))", 2.0),
        ("P1(0) - P2(0) + P1(-1)", 0.25),
        ("sum(i, 0, inf, sum(k, 0, i, binom(i, k)*k/4^i))", 1.0),
        ("sum(i, 0, inf, binom(i, 40)/2^i)", 2.0),
        ("sum(i, 0, inf, 0^i + P1(i - 300))", 2.0),
        ("sum(i, 0, inf, 0.001^i*0.999 + binom(i, 100)/2^i)", 3.0),
        ("sum(i, 0, inf, 0^i + sum(k, 50, i, 2^(49 - i)))", 3.0),
        ("sum(i, 0, inf, 0.99^i)", 100.0),
        ("sum(i, 3, 2, i) + sum(i, 0, inf, 0) + binom(2, 3) + binom(2, -1) + binom(-2, 2)", 3.0),
        ("-Lf'(eta_s) - diff(eta_s, Lpsi(eta_s))", 50.0),
    ] {
        let ball = value(&setting, Published, formula, Plan::FINE).expect(formula);
        assert!(
            ball.overlaps(Ball::exact(truth)) && ball.radius < 1e-9 * truth,
            "{formula}: {ball:?}"
        );
    }
}

#[test]
fn what_floating_point_cannot_reach_has_no_value() {
    let setting = setting("exp:300", "fixed:100");
    for formula in [
        "sum(i, 0, inf, 2^i)",
        "sum(i, 0, inf, 0.5^i + 1e-20*(1 - 1e-20)^i)",
        "sum(i, 0, 0.5, 1)",
        "1/(1 + 1e-20 - 1)",
        "Lf(-eta_s)",
        "P1(1/2)",
        "t_s",
        "f_f(100)",
        "diff(eta_s, alpha)",
        "E(stay(2) | N_1b = 2)",
        "E(stay(1)^2 | N_1b = 2)",
        "Pr(stay(1) < 1 | N_1b = 2)",
        "E(t_s | N_b = 1)",
    ] {
        assert_eq!(value(&setting, Published, formula, Plan::FINE), None, "{formula}");
    }
}

#[test]
fn definitions_give_the_quantities_by_quadrature_and_by_sampling() {
    for femto in [
        "gamma:mean=40,var=800",
        "weibull:mean=60,var=5000",
        "lognormal:mean=80,var=9000",
        "fixed:70",
    ] {
        let setting = setting("exp:90", femto);
        for (quantity, definition) in [
            ("tau", "E(psi_f | t_s > psi_f)"),
            ("Lpsi(eta_s)", "E(F_psi(t_s))"),
            ("rho", "E(t_s - t_o | t_o < t_s, t_s < t_f)"),
        ] {
            let truth = value(&setting, Published, quantity, Plan::FINE).unwrap();
            for (plan, sharp) in [(Plan::COARSE, 1e-4), (Plan::FINE.sampled(120_000, 1), 0.06)] {
                let ball = value(&setting, Published, definition, plan).expect(definition);
                let is_right = ball.overlaps(truth) && ball.radius < sharp * truth.centre;
                assert!(is_right, "{femto}, {definition}: {ball:?} for {truth:?}");
            }
        }
    }
}

#[test]
fn the_joint_law_of_the_counts_gives_the_totals() {
    let setting = setting("gamma:mean=90,var=2700", "weibull:mean=60,var=5000");
    for accounting in [Published, Specified] {
        for (total, mean) in [
            ("n_b", "E(N_b)"),
            ("n_t", "sum(k, 0, inf, k*Pr(N_t = k))"),
            ("t_b", "E(T_b)"),
            ("t_t_2", "E(T_t | N_2b >= 0)"),
            (
                "t_b_12",
                "sum(i, 0, inf, E(sum(j, 1, i, stay(j)) + left(i + 1) | N_1b = 2*i + 1)*P1(2*i + 1))",
            ),
            ("E(t_f | t_o < t_f < t_s)", "E(stay(1) | N_1b = 2, N_h = 1)"),
            ("E(t_s | t_o < t_s < t_f)", "E(left(1) | N_1b = 1, N_h = 1)"),
        ] {
            let [a, b] =
                [total, mean].map(|it| value(&setting, accounting, it, Plan::COARSE).expect(it));
            assert!(a.overlaps(b) && b.radius < 1e-8 * b.centre, "{mean}: {b:?} for {a:?}");
        }
    }
}

/// Worked out separately, with mpmath.
#[test]
fn the_false_first_lines_of_the_paper_have_their_known_values() {
    let laws = ["gamma:mean=30,var=300", "gamma:mean=40,var=800"].map(|law| law.parse().unwrap());
    let scenario = Scenario::new(120.0, laws[0], laws[1], "exp:15".parse().unwrap());
    let setting = Setting::new(scenario.unwrap());
    for (term, truth) in [
        ("(beta + sum(k, 0, i, (i + k)*Pr(N_t = i + k | N_1b = 2*i + 1)))*P1(2*i + 1)", 1.29488148),
        ("sum(k, 0, i, (i + 1 + k)*Pr(N_t = i + k | N_2b = 2*i + 1))*P2(2*i + 1)", 0.655269183),
        (
            "(beta*rho + sum(k, 0, i, k*phi*Pr(N_h = k + 1 | N_1b = 2*i + 1)))*P1(2*i + 1)",
            21.9802655,
        ),
    ] {
        let line = format!("sum(i, 0, inf, {term})");
        let found = value(&setting, Published, &line, Plan::COARSE).unwrap().centre;
        assert!((found / truth - 1.0).abs() < 1e-8, "{line}: {found}");
    }
}
