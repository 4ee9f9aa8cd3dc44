//! `femtocheck eval`, as a user runs it.

mod common;

use common::{Run, capped};
use serde_json::{Value, json};

const NEVER_FIRES: &str = "--session 180 --macro fixed:70 --femto fixed:12 --threshold fixed:12";
const BILLIONS: &str = "--session 1e9 --macro exp:10ms --femto exp:10ms --threshold exp:5ms";

fn eval(flags: &str) -> Run {
    let args: Vec<_> = ["eval"].into_iter().chain(flags.split_whitespace()).collect();
    capped(&args, "")
}

#[track_caller]
fn assert_says(run: &Run, status: i32, words: &str) {
    assert_eq!(run.status, Some(status), "{run:?}");
    assert!(run.stdout.contains(words), "no `{words}` in:\n{}", run.stdout);
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("not a number: {value}"))
}

#[test]
fn with_no_flags_it_is_table_twos_first_column() {
    let run = eval("--json");
    assert_eq!((run.status, run.stderr.as_str()), (Some(0), ""));
    let json = run.json();
    for (accounting, n_t) in [("published", 5.74007), ("specified", 1.55414)] {
        let quantities = json[accounting].as_object().unwrap();
        assert_eq!(quantities.len(), 33);
        assert!((number(&quantities["n_t"]["closed"]["value"]) - n_t).abs() < 5e-6);
        for (name, entry) in quantities {
            let truth = number(&entry["closed"]["value"]);
            for (route, errors) in [("integral", 1.0), ("simulation", 5.0)] {
                let (value, error) =
                    (number(&entry[route]["value"]), number(&entry[route]["error"]));
                assert!((value - truth).abs() <= errors * error, "{name}: {entry}");
            }
        }
    }
    assert_eq!(json["summary"]["agree"], 66);
    assert_eq!(json["simulation"]["sessions"], 1_000_000);
}

#[test]
fn the_table_ends_in_a_plain_conclusion() {
    let run = eval("--sessions 1e5");
    assert_says(&run, 0, "0.42599331962 ");
    assert_says(&run, 0, "specified: The threshold saves 84.46% of handovers and keeps 85.2% of");
    assert!(run.stdout.ends_with("The routes agree on all 33 quantities, in both accountings.\n"));
}

#[test]
fn the_example_in_the_help_runs() {
    let help = eval("--help").stdout;
    let (_, example) = help.rsplit_once("  femtocheck eval ").unwrap();
    assert_says(&eval(example), 0, "The routes agree on all 33 quantities");
}

#[test]
fn the_seed_alone_decides_the_simulation() {
    let with =
        |flags| eval(&format!("--routes simulation --sessions 200_000 --json {flags}")).json();
    let first = with("--seed 7 --threads 1");
    assert_eq!(first, with("--seed 7 --threads 3"));
    assert_ne!(first["published"], with("--seed 8")["published"]);
}

#[test]
fn a_missing_value_is_null_and_the_table_says_why() {
    for (flags, quantity, route, code, words) in [
        ("--femto lognormal:25,sd=30", "xi", "closed", "no_closed_form", "no closed form"),
        (NEVER_FIRES, "phi", "closed", "undefined", "conditional on an impossible event"),
        (NEVER_FIRES, "rho", "integral", "undefined", "agree that these are undefined: phi, rho"),
        (NEVER_FIRES, "phi", "simulation", "undefined", "undefined"),
        ("--threshold fixed:1e5", "phi", "simulation", "too_few_observations", "too few"),
        (BILLIONS, "n_b", "simulation", "too_costly", "too costly"),
        ("--routes integral", "xi", "closed", "not_requested", "nothing was compared"),
    ] {
        let flags = format!("{flags} --sessions 1e5");
        let json = eval(&format!("{flags} --json")).json();
        let entry = &json["specified"][quantity];
        assert_eq!(entry.get(route), Some(&Value::Null), "{flags}");
        assert_eq!(entry["missing"][route], code, "{flags}");
        assert_says(&eval(&flags), 0, words);
    }
}

#[test]
fn a_value_that_no_second_route_confirms_is_inconclusive() {
    assert_says(&eval("--sessions 1"), 0, "Too few observations to simulate");
    assert_says(&eval("--sessions 1 --routes closed,simulation"), 1, "Inconclusive");

    let flags = "--femto weibull:60,sd=30 --threshold fixed:600 --sessions 1e5";
    assert_says(&eval(flags), 1, "Inconclusive");
    let run = eval(&format!("{flags} --json"));
    assert_eq!(run.status, Some(1));
    assert_eq!(run.json()["published"]["phi"]["agreement"], "inconclusive");
    assert!(run.stderr.contains("Inconclusive"), "{run:?}");
}

#[test]
fn a_rare_or_nearly_certain_event_is_tested_by_its_count() {
    let flags = "--femto lognormal:mean=60,sd=60 --threshold fixed:0.5";
    assert_says(&eval(flags), 0, " to 1, by count");
    let alpha = &eval(&format!("{flags} --json")).json()["published"]["alpha"];
    assert_eq!((&alpha["agreement"], &alpha["simulation"]), (&json!("agree"), &Value::Null));
    assert!((0.99999..0.99999995).contains(&number(&alpha["by_count"]["low"])), "{alpha}");
}

/// The values of n_t and t_t are from mpmath, at 22 digits.
#[test]
fn sessions_of_any_law_give_the_totals() {
    for (laws, published, specified) in [
        (
            "lognormal:mean=77,var=40000 --macro exp:100 --threshold fixed:15",
            [0.5613148989204033, 11.769335352980775],
            [0.1793846047060173, 27.256680636711994],
        ),
        (
            "fixed:600",
            [5.736056119505482, 167.3639076554711],
            [1.5512486808939416, 255.8366328296711],
        ),
        (
            "gamma:mean=300,var=450000 --macro exp:90 --femto lognormal:30,var=3600 --threshold exp:10",
            [4.162803091084391, 56.40036229389024],
            [3.3628332603549462, 58.37196908915609],
        ),
        (
            "weibull:mean=120,var=4000 --macro fixed:45 --femto weibull:40,var=8000 --threshold fixed:8",
            [2.111873212077868, 34.03165896164513],
            [1.4625963496296295, 49.20505710699105],
        ),
    ] {
        let run = eval(&format!("--session {laws} --sessions 2e5 --json"));
        assert_eq!((run.status, run.stderr.as_str()), (Some(0), ""));
        let json = run.json();
        for (accounting, truths) in [("published", published), ("specified", specified)] {
            for (name, truth) in ["n_t", "t_t"].into_iter().zip(truths) {
                let entry = &json[accounting][name];
                assert!(
                    (number(&entry["integral"]["value"]) / truth - 1.0).abs() < 1e-9,
                    "{entry}"
                );
                assert!(entry["agreement"] == "agree" && entry["z"].is_number(), "{entry}");
            }
            let alpha = &json[accounting]["alpha"];
            assert!(alpha["integral"].is_null(), "{alpha}");
            assert_eq!(alpha["missing"]["simulation"], "needs_exponential_session");
        }
    }
    let run = eval("--session fixed:600 --sessions 1e5");
    assert_says(
        &run,
        0,
        "The other 25 quantities need an exponential session.\nThe routes agree on all 8",
    );
}

#[test]
fn a_route_by_itself_claims_no_agreement() {
    let run = eval("--routes closed --json");
    assert_eq!(run.status, Some(0));
    let summary =
        json!({"agree": 0, "disagree": 0, "inconclusive": 0, "undefined": 0, "unchecked": 66});
    assert_eq!(run.json()["summary"], summary);
    assert_says(&eval("--routes closed --femto weibull:60,sd=30"), 0, "use --routes integral");
}

#[test]
fn billions_of_crossings_are_not_simulated() {
    let run = eval(&format!("{BILLIONS} --json"));
    assert_eq!(run.status, Some(0));
    assert!(run.stderr.starts_with("warning: too many crossings"), "{run:?}");
    assert_eq!(run.json()["published"]["n_b"]["agreement"], "agree");
    eval(&format!("{BILLIONS} --routes simulation")).assert_refused("too many crossings");
}

#[test]
fn a_run_is_cut_to_its_budget_of_crossings_with_a_warning() {
    let run = eval("--max-crossings 1e5 --json");
    assert_eq!(run.status, Some(0));
    assert!(run.stderr.starts_with("warning: simulated 10000 sessions in place of"), "{run:?}");
    assert_eq!(run.json()["simulation"]["sessions"], 10_000);
}

#[test]
fn the_corners_of_the_accepted_range_give_values() {
    for flags in [
        "--session 1e-6 --macro gamma:1e9,var=1e12 --femto gamma:1e9,var=1e24 --threshold fixed:1e9",
        "--session 1e9 --macro fixed:1e-6 --femto gamma:1e-6,var=2e-18 --threshold exp:1e-6",
    ] {
        assert_says(&eval(&format!("{flags} --routes closed,integral")), 0, "agree on all 33");
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    for (flags, cause) in [
        ("--session 0", "must lie between 1e-6 and 1e9 seconds, but is 0"),
        ("--session -5", "but is -5"),
        ("--session 1e300", "but is 1e300"),
        ("--session nan", "a finite time"),
        ("--session inf", "a finite time"),
        ("--session gamma:mean=60", "needs exactly one pair"),
        ("--femto pareto:3", "choose from exp, gamma, fixed, lognormal, weibull"),
        ("--femto gamma:mean=60", "needs exactly one pair"),
        ("--femto gamma:mean=60,var=0", "variance/mean² must lie between"),
        ("--femto weibull:mean=60,var=1e300", "variance/mean² must lie between"),
        ("--femto lognormal:mean=60,var=nan", "a finite variance"),
        ("--macro exp:-1", "must be positive"),
        ("--macro 60", "as in exp:60"),
        ("--threshold gamma:mean=1,var=1", "choose exp or fixed"),
        ("--threshold fixed:0", "must be positive"),
        ("--threshold exp:1e10", "must lie between"),
        ("--routes closed,guess", "choose from closed, integral, simulation"),
        ("--routes=", "not a route"),
        ("--sessions 0", "a whole number from 1 to 10000000000"),
        ("--sessions 2.5", "a whole number"),
        ("--sessions 1e11", "a whole number"),
        ("--threads -1", "a whole number from 1 to 1024"),
        ("--threads 1025", "a whole number from 1 to 1024"),
        ("--max-crossings 1e13", "a whole number from 1 to 1000000000000"),
        ("--seed -1", "a whole number from 0"),
    ] {
        let run = eval(flags);
        run.assert_refused(cause);
        let flag = flags.split([' ', '=']).next().unwrap();
        assert!(run.stderr.contains(flag), "no `{flag}` in: {}", run.stderr);
    }
}
