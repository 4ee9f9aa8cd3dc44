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
fn wrong_units_are_named() {
    assert_says(&femtocheck(&["check", "xi", "y1*eta_s/Lf(eta_s)"]), 1, &["The units are wrong"]);
}

#[test]
fn what_cannot_be_decided_is_never_a_pass() {
    let run = femtocheck(&["check", "alpha", "(alpha^2)^(1/2)"]);
    assert_says(&run, 1, &["is inconclusive in both accountings", "exponent"]);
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
