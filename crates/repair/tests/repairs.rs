//! Repairs in a model that is not the paper's: calls in cells, with a fixed timer.

use femtocheck_calculus::{Description, Domain, Law, Meaning, Model, Outcome, compare};
use femtocheck_notation::{Formula, Vocabulary, parse_formula};
use femtocheck_repair::{Reach, Repair, repairs, repairs_proved_by};

fn read(text: &str) -> Formula {
    parse_formula(text, &Vocabulary::open()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn model() -> Model {
    let mut model = Model::default();
    for name in ["mu", "eta", "nu", "T"] {
        model.declare(name, Meaning::Parameter(Domain::Positive));
    }
    model.declare("p", Meaning::Parameter(Domain::Fraction));
    model.declare("n", Meaning::Parameter(Domain::Whole));
    model.declare("call", Meaning::Time(Law::Exponential(read("mu"))));
    model.declare("wait", Meaning::Time(Law::Exponential(read("nu"))));
    model.declare("stay", Meaning::Time(Law::Any(Some(read("1/eta")))));
    model.declare("rest", Meaning::Time(Law::Residual("stay".into())));
    for (name, description, time) in [
        ("f", Description::Density, "stay"),
        ("F", Description::Distribution, "stay"),
        ("L", Description::Transform, "stay"),
        ("r", Description::Density, "rest"),
    ] {
        model.declare(name, Meaning::Of(description, time.into()));
    }
    model
}

/// The first repair, once all are seen to hold.
fn best(model: &Model, wrong: &str, right: &str, reach: Reach) -> Option<Repair> {
    let found = repairs(model, &read(wrong), &read(right), reach);
    for repair in &found {
        assert_eq!(compare(model, &repair.formula, &read(right)).outcome, Outcome::Equal);
    }
    found.into_iter().next()
}

/// Each case is a wrong formula, the right one, and the words of the first repair.
#[track_caller]
fn check(model: &Model, reach: Reach, cases: &[[&str; 3]]) {
    let faults = cases.iter().filter_map(|[wrong, right, expected]| {
        let said = best(model, wrong, right, reach).map(|repair| repair.edits.join("; "));
        let said = said.unwrap_or_default();
        (said != *expected).then(|| format!("{wrong} = {right}: {said:?}, not {expected:?}"))
    });
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn events_and_conditions_are_repaired() {
    check(
        &model(),
        Reach::Full,
        &[
            ["Pr(call < stay)", "L(mu)", "replace call < stay with call > stay"],
            ["Pr(call > stay)", "eta*(1 - L(mu))/mu", "replace stay with rest"],
            ["Pr(call > stay)", "L(mu)*nu/(mu + nu)", "add wait to stay"],
            [
                "Pr(wait > stay)",
                "L(mu + nu)/L(mu)",
                "add the condition stay < call to Pr(wait > stay)",
            ],
            [
                "E(stay | stay < call and stay < wait)",
                "-L'(mu)/L(mu)",
                "drop the condition stay < wait",
            ],
            [
                "Pr(call > T and wait > T)",
                "exp(-mu*T)*(1 - exp(-nu*T))",
                "replace wait > T with wait < T",
            ],
            [
                "E(max(call, stay))",
                "(1 - L(mu))/mu",
                "replace max(call, stay) with min(call, stay)",
            ],
            ["E(stay^2*exp(-mu*stay))", "-L'(mu)", "drop the exponent of stay^2"],
        ],
    );
}

#[test]
fn integrands_and_limits_are_repaired() {
    let race = "Pr(stay < call)";
    check(
        &model(),
        Reach::Full,
        &[
            ["int(t, 0, inf, f(t)*exp(-eta*t))", race, "replace eta with mu"],
            ["int(t, 0, inf, f(t)*exp(mu*t))", race, "put a minus sign before mu*t"],
            [
                "int(t, 0, inf, int(x, 0, inf, f(t)*mu*exp(-mu*x)))",
                race,
                "start the integral over x at t",
            ],
            ["int(t, 0, inf, int(x, t, inf, r(t)*mu*exp(-mu*x)))", race, "replace r(t) with f(t)"],
            [
                "int(t, 0, inf, int(x, t, inf, f(t)*exp(-mu*x)))",
                race,
                "multiply the integrand of the integral over x by mu",
            ],
            [
                "int(t, 0, inf, int(x, t, inf, mu*exp(-mu*x)))",
                race,
                "multiply the integrand of the integral over x by f(t)",
            ],
            [
                "int(t, 0, inf, eta*F(t)*exp(-mu*t))",
                "Pr(rest < call)",
                "replace F(t) with 1 - F(t)",
            ],
            ["int(t, 0, inf, mu*exp(-mu*t))", "Pr(call < T)", "end the integral over t at T"],
            ["int(t, T, inf, t*mu*exp(-mu*t))", "exp(-mu*T)/mu", "subtract T from the first t"],
        ],
    );
}

#[test]
fn derivatives_factorials_and_exponents_are_repaired() {
    check(
        &model(),
        Reach::Full,
        &[
            ["L'(mu)", "E(stay^2*exp(-mu*stay))", "replace 1 with 2"],
            [
                "at(s, mu, diff(s, L(s)))/L(mu)",
                "E(stay | stay < call)",
                "put a minus sign before at(s, mu, diff(s, L(s)))/L(mu)",
            ],
            ["sum(k, 0, inf, mu^k/(k + 1)!)", "exp(mu)", "drop the term 1"],
            ["sum(k, 1, inf, mu^k/k)", "exp(mu) - 1", "replace the second k with k!"],
            ["n!/mu^n", "int(t, 0, inf, t^n*exp(-mu*t))", "add 1 to the exponent n"],
            [
                "sum(k, 0, n, p^k*(1 - p)^(n - k))",
                "1",
                "multiply each term of the sum over k by binom(n, k)",
            ],
        ],
    );
}

#[test]
fn closed_forms_are_repaired_against_their_definitions() {
    check(
        &model(),
        Reach::Full,
        &[
            ["(1 - L(mu))/mu", "Pr(rest < call)", "multiply (1 - L(mu))/mu by eta"],
            [
                "(L(mu) - L(mu + nu))",
                "Pr(wait < stay | stay < call)",
                "divide L(mu) - L(mu + nu) by L(mu)",
            ],
            [
                "nu/(nu + mu)*L(nu)^2",
                "Pr(call < wait)*L(mu)",
                "exchange nu and mu throughout; drop the exponent of L(mu)^2",
            ],
            ["(mu + 7*nu)^3/(eta - 5*T)^3", "Pr(rest < call)", ""],
        ],
    );
}

#[test]
fn a_slip_is_found_among_opaque_terms() {
    check(
        &Model::default(),
        Reach::Slip,
        &[
            ["a*E(S) - a*E(W)", "a*(E(S) + E(W))", "change the sign of a*E(W)"],
            ["sum(n, 1, inf, r^n)", "1/(1 - r)", "start the sum over n at 0"],
            ["p(0) + sum(n, 0, inf, p(n))", "sum(n, 0, inf, p(n))", "start the sum over n at 1"],
            ["E(X^2) + 3*E(X) + 1", "E((X + 1)^2)", "replace 3 with 2"],
            ["1/b^2 + 1/a", "(a + b)/(a*b)", "drop the exponent of b^2"],
        ],
    );
}

#[test]
fn a_step_that_needs_its_context_is_no_slip() {
    check(
        &Model::default(),
        Reach::Slip,
        &[
            ["a*E(S)", "r", ""],
            ["p(n + 1)", "p(n)", ""],
            ["E(W)/(1 - r)", "E(V)/(1 - r)", ""],
            ["r*a*(1 + b)", "a + a*b", ""],
            ["1 - r", "r", ""],
        ],
    );
}

#[test]
fn marks_cover_what_changes_in_an_event() {
    let wrong = "E(stay | stay < call and wait < call)";
    let repair =
        best(&model(), wrong, "E(stay | stay < call and stay > wait)", Reach::Full).unwrap();
    let [before, after] = [(&read(wrong), &repair.before), (&repair.formula, &repair.after)].map(
        |(formula, paths)| {
            paths.iter().map(|it| formula.get(it).unwrap().to_string()).collect::<Vec<_>>()
        },
    );
    assert_eq!((before, after), (vec!["call".to_owned()], vec!["stay".to_owned()]));
    assert_eq!(
        repair.edits_in(&|part| format!("${part}$")),
        ["replace $call$ in $wait < call$ with $stay$"]
    );
}

#[test]
fn nothing_is_listed_without_a_proof() {
    let (wrong, right) = (read("Pr(call < stay)"), read("L(mu)"));
    assert_eq!(repairs_proved_by(&model(), &wrong, &right, Reach::Full, &mut |_| false), []);
}

#[test]
fn a_huge_or_circular_formula_ends_the_search() {
    let mut model = model();
    model.declare("again", Meaning::Defined(Vec::new(), read("again + 1")));
    let long = (1..400).map(|k| format!("mu^{k}/L({k}*nu)")).collect::<Vec<_>>().join(" + ");
    for wrong in [&long, "again*call", "sum(i, 0, 99999, sum(k, 0, 99999, i*k*binom(i, 99999)))"] {
        assert_eq!(best(&model, wrong, "Pr(rest < call)", Reach::Full), None);
    }
}
