//! `femtocheck check`.

mod common;

use common::{Run, capped, command, femtocheck};

const ALPHA: &str = "1 - Lf(eta_s + eta_o)/Lf(eta_s)";
const THETA: &str = "(eta_s + eta_o*Lf(eta_s + eta_o))/(2*(eta_s + eta_o))";

#[track_caller]
fn assert_says(run: &Run, status: i32, parts: &[&str]) {
    assert_eq!((run.status, &*run.stderr), (Some(status), ""), "{run:?}");
    for part in parts {
        assert!(run.stdout.contains(part), "no `{part}` in:\n{}", run.stdout);
    }
}

#[test]
fn a_right_formula_holds() {
    assert_says(&femtocheck(&["check", "alpha", ALPHA]), 0, &["holds in both accountings"]);
    let json = femtocheck(&["check", "alpha", ALPHA, "--json"]).json();
    assert_eq!([&json["published"], &json["specified"]], ["holds"; 2]);
    assert_eq!(json["repairs"], serde_json::json!([]));
}

#[test]
fn the_exit_status_follows_the_accounting() {
    assert_says(
        &femtocheck(&["check", "theta", THETA]),
        0,
        &["holds in `published`", "refuted in `specified`"],
    );
    let run = femtocheck(&["check", "theta", THETA, "--accounting", "specified", "--json"]);
    assert_eq!(run.status, Some(1));
    assert_eq!([&run.json()["published"], &run.json()["specified"]], ["holds", "refuted"]);
}

#[test]
fn a_refutation_has_evidence_and_a_repair_that_holds() {
    let wrong = THETA.replace("Lf", "Lm");
    let parts = ["--session 120", "by integration", "by simulation", "Proved repair", THETA];
    assert_says(&femtocheck(&["check", "theta", &wrong]), 1, &parts);
    let json = femtocheck(&["check", "theta", &wrong, "--json"]).json();
    assert_eq!(json["repairs"][0], THETA);
    assert_eq!(json["command"], format!("femtocheck check theta '{wrong}'"));
}

#[test]
fn a_difference_too_small_to_see_is_given_exactly() {
    let run = femtocheck(&["check", "alpha", "alpha + 1e-20"]);
    assert_says(&run, 1, &["too small for either to see", "exactly 1/100000000000000000000."]);
    let run = femtocheck(&["check", "alpha", "alpha - 1e-6"]);
    assert_says(&run, 1, &["too small for the simulation", "exactly -1/1000000."]);
}

#[test]
fn a_simulation_without_a_value_is_not_said_to_miss_a_difference() {
    let run = femtocheck(&["check", "xi", "int(t, 0, inf, exp((eta_o - eta_s)*t))"]);
    assert_says(&run, 1, &["The simulation gives no value here."]);
}

#[test]
fn wrong_units_are_named() {
    assert_says(&femtocheck(&["check", "xi", "y1*eta_s/Lf(eta_s)"]), 1, &["The units are wrong"]);
}

#[test]
fn what_cannot_be_decided_is_never_a_pass() {
    let run = femtocheck(&["check", "p_case1", "Pr(t_f < t_m)"]);
    assert_says(&run, 1, &["is inconclusive in both accountings", "race each other"]);
}

#[test]
fn a_definition_is_proved_integrated_and_sampled() {
    let run = femtocheck(&["check", "beta", "Pr(t_o < t_s | t_s < t_f)"]);
    assert_says(&run, 0, &["holds in both", "integrated as it stands", "by sampling"]);
}

#[test]
fn a_right_formula_about_rare_outcomes_or_ties_has_no_conflict() {
    for formula in [
        "E(N_h | N_1b = 20)/10",
        "alpha*Pr(N_h = 0 | N_1b = 12)/(1 - alpha)^6",
        "alpha + 1e6*(Pr(N_1b = 31) - P1(1)*(Lf(eta_s)*Lm(eta_s))^15)",
        "alpha + Pr(t_f = 20)",
    ] {
        assert_says(&femtocheck(&["check", "alpha", formula]), 0, &["holds in both"]);
    }
}

#[test]
fn a_slip_in_an_event_or_a_limit_is_refuted_and_repaired() {
    for (quantity, wrong, right) in [
        ("xi", "E(t_f | t_o > t_f)", "E(t_f | t_s > t_f)"),
        (
            "y1",
            "int(t, 0, inf, int(u, 0, inf, t*f_f(t)*f_s(u)))",
            "int(t, 0, inf, int(u, t, inf, t*f_f(t)*f_s(u)))",
        ),
    ] {
        let json = femtocheck(&["check", quantity, wrong, "--json"]).json();
        assert_eq!(json["published"], "refuted", "{wrong}");
        assert_eq!(json["counterexamples"]["published"]["seen_by"], "both", "{wrong}");
        assert_eq!(json["repairs"][0], right);
    }
}

#[test]
fn an_equation_holds_only_if_every_line_does() {
    let right = r"\xi = E[t_f | t_s > t_f] \\ &= \frac{Y_1}{f^*_f(\eta_s)}";
    for args in [&["check", "xi", right, "--latex"][..], &["check", right, "--latex"]] {
        let parts = ["Read as: xi\n  = E(t_f | t_s > t_f)\n", "The equation holds in both"];
        assert_says(&femtocheck(args), 0, &parts);
    }
    let wrong = "xi = E(t_f | t_s < t_f) = y1/Lf(eta_s)";
    let parts = ["Line 1 of 2 is refuted", "the slip vanishes", "The equation is refuted"];
    assert_says(&femtocheck(&["check", wrong]), 1, &parts);
    let json = femtocheck(&["check", "xi", wrong, "--json"]).json();
    assert_eq!([&json["published"], &json["lines"][1]["published"]], ["refuted", "holds"]);
    let json =
        femtocheck(&["check", "t_b = p_case2/eta_s = t_b", "--accounting=specified", "--json"]);
    assert_eq!([&json.json()["published"], &json.json()["specified"]], ["refuted", "holds"]);
}

#[test]
fn an_equation_about_something_else_is_refused() {
    assert_says(&femtocheck(&["check", "sigma", "tau = y2/Lpsi(eta_s)"]), 0, &["holds"]);
    femtocheck(&["check", "alpha", "beta = beta"]).assert_refused("Name `beta` as the quantity");
    femtocheck(&["check", "xi", "2*xi = xi + xi"]).assert_refused("is not shown to be xi");
    femtocheck(&["check", "2*xi = xi + xi"]).assert_refused("names no quantity");
    femtocheck(&["check", "xi"]).assert_refused("the formula is missing");
}

#[test]
fn a_formula_that_holds_is_said_to_be_zero_over_zero_where_it_is() {
    let run = femtocheck(&["check", "p_case1", "eta_f*(eta_f - eta_m)/(eta_f^2 - eta_m^2)"]);
    assert_says(&run, 0, &["holds in both", "0/0", "eta_m"]);
    assert!(!femtocheck(&["check", "alpha", ALPHA]).stdout.contains("0/0"));
}

#[test]
fn a_formula_with_no_value_is_never_judged() {
    for (formula, cause) in [
        ("int(t, 0, inf, exp(eta_s*t))", "diverge"),
        ("E(t_f | t_s < t_f < t_s)", "impossible"),
        ("t_f", "t_f"),
        ("int(t, 0, inf, u*f_f(t))", "unknown name `u`"),
    ] {
        let run = femtocheck(&["check", "xi", formula]);
        let is_undecided = run.stdout.contains("is inconclusive in both accountings");
        assert!(run.status == Some(2) || is_undecided, "{run:?}");
        let last_words = format!("{}{}", run.stdout.lines().last().unwrap_or(""), run.stderr);
        assert!(last_words.contains(cause), "{run:?}");
    }
}

#[test]
fn a_zero_divisor_is_bad_input_only_in_the_accounting_asked_for() {
    let args = ["check", "tau", "tau*(t_b - p_case2/eta_s)/(t_b - p_case2/eta_s)"];
    assert_says(&femtocheck(&args), 0, &["holds in `published`", "inconclusive in `specified`"]);
    femtocheck(&[&args[..], &["--accounting=specified"]].concat())
        .assert_refused("division by zero");
}

#[test]
fn a_formula_may_begin_with_a_minus_sign() {
    for args in [
        &["check", "sigma", "-xi + tau + xi", "--json"],
        &["check", "--json", "sigma", "-(-tau)"],
        &["check", "sigma", "--json", "--tau"],
    ] {
        assert_eq!(femtocheck(args).json()["published"], "holds", "{args:?}");
    }
}

#[test]
fn latex_is_echoed_as_it_was_read() {
    let latex = "\u{feff}=& 1 - \\frac{f^*_f(\\eta_s+\\eta_o)}\r\n{f_f^{*}(\\eta_{s})} \\ .\r\n";
    let run = Run::of(command(&["check", "alpha", "-", "--latex"]).write_stdin(latex));
    assert_says(&run, 0, &[&format!("Read as: alpha = {ALPHA}\n")]);
}

#[test]
fn bad_input_is_shown_with_its_place_and_the_nearest_name() {
    for (args, cause) in [
        (&["alpha", "1 - Lf(eta_z)"][..], "\n  1 - Lf(eta_z)\n         ^^^^^"),
        (&["alpha", "1 - aplha"], "did you mean `alpha`?"),
        (&["alpha", "Lf(η_s)"], "did you mean `eta_s`?"),
        (&["sigma", "τ"], "did you mean `tau`?"),
        (&["alpha", "1 – Lf(eta_0)"], "did you mean `eta_o`?"),
        (&["alpha", r"\eta_0", "--latex"], r"did you mean `\eta_{o}`?"),
        (&["lamda", "1"], "did you mean `lambda`?"),
        (&["alpha", ""], "empty"),
        (&["alpha", r"\frac{1}{2}"], "add --latex"),
        (&["alpha", "eta_s", "--latex"], "drop --latex"),
        (&["alpha", "1/(sigma - tau)"], "division by zero"),
        (&["alpha", "1", "--accounting", "both"], "published or specified"),
    ] {
        femtocheck(&[&["check"], args].concat()).assert_refused(cause);
    }
}

#[test]
fn input_past_a_limit_is_refused_in_little_time_and_memory() {
    for (formula, cause) in [
        ("(".repeat(100_000) + "1" + &")".repeat(100_000), "nested deeper"),
        ("1+".repeat(600_000) + "1", "longer than the limit"),
        ("1+".repeat(5_000_000) + "1", "longer than the limit"),
        ("9^9^9^9".to_owned(), "limit"),
        ("1e999999999".to_owned(), "limit"),
        ("sum(i, 0, 1e15, i)".to_owned(), "limit"),
        ("(alpha + beta + tau + phi + rho + x1 + eta_m)^500".to_owned(), "limit"),
        ("int(t, 0, 1, ".repeat(100) + "t" + &")".repeat(100), "limit"),
        ("diff(eta_s, 1/eta_s, 1000000)".to_owned(), "limit"),
        ("E(t_f^1000000)".to_owned(), "limit"),
        ("1000000000!".to_owned(), "limit"),
        ("alpha = ".repeat(101) + "alpha", "limit"),
    ] {
        capped(&["check", "alpha", "-"], formula).assert_refused(cause);
    }
}

#[test]
fn the_deepest_and_longest_formulas_reach_a_verdict() {
    let nested =
        |open: &str, close: &str, depth| open.repeat(depth) + "beta" + &close.repeat(depth);
    for formula in [
        nested("1 - (", ")", 254),
        nested("1/(", ")", 254),
        nested("(", ")^1", 254),
        (0..254).map(|n| format!("sum(i{n}, 0, 0, ")).collect::<String>()
            + "beta"
            + &")".repeat(254),
        "beta".to_owned() + &"+0".repeat(400_000),
    ] {
        let run = capped(&["check", "alpha", "-", "--json"], &*formula);
        assert_eq!(run.json()["published"], "refuted", "{}", &formula[..20]);
    }
}
