//! `femtocheck optimize`, as a user runs it.

mod common;

use common::{Run, capped};

fn optimize(flags: &str) -> Run {
    let args: Vec<_> = ["optimize"].into_iter().chain(flags.split_whitespace()).collect();
    capped(&args, "")
}

#[track_caller]
fn assert_near(found: &serde_json::Value, expected: f64, tolerance: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() <= tolerance, "{found} for {expected}");
}

#[test]
fn the_papers_optimum_is_found() {
    let flags = "--session 10min --femto gamma:mean=60,var=60000";
    let json = optimize(&format!("{flags} --json")).json();
    assert_near(&json["published"]["threshold"], 4.60375, 5e-6);
    assert_near(&json["published"]["theta"], 0.363, 5e-4);
    assert_near(&json["published"]["lambda"], 0.973, 5e-4);
    assert_near(&json["specified"]["threshold"], 17.4886, 5e-5);
    assert_near(&json["specified"]["objective"], 1.72374, 5e-6);

    let run = optimize(flags);
    assert_eq!((run.status, run.stderr.as_str()), (Some(0), ""));
    assert!(run.stdout.contains("4.60375 s  0.21721"), "{}", run.stdout);
    assert_eq!(run.stdout, optimize("").stdout);
}

#[test]
fn a_fixed_timer_does_better() {
    let json = optimize("--kind fixed --json").json();
    assert_near(&json["specified"]["threshold"], 15.1414, 5e-5);
    assert_near(&json["specified"]["objective"], 1.74338, 5e-6);
}

#[test]
fn with_fixed_sessions_the_higher_of_two_peaks_wins() {
    let run = optimize("--kind fixed --session fixed:100");
    assert!(run.stdout.contains("specified: Wait 100 s"), "{}", run.stdout);
    assert!(run.stdout.contains("a lower peak"), "{}", run.stdout);
    let long = optimize("--kind fixed --session fixed:10min --json").json();
    assert_near(&long["specified"]["threshold"], 15.0, 0.5);
    assert_eq!(optimize("--session exp:10min").stdout, optimize("").stdout);
}

#[test]
fn at_once_is_zero_and_never_is_null() {
    let json = optimize("--femto exp:60 --json").json();
    assert_eq!(json["published"]["threshold"], 0.0);
    assert!(json["specified"]["threshold"].is_null());
    assert_near(&json["specified"]["lambda"], 1.0 / 11.0, 1e-12);
}

#[test]
fn unusual_optima_are_put_in_words() {
    for (flags, words) in [
        ("--femto exp:60", "published: Hand in at once"),
        ("--femto exp:60", "specified: Never hand in"),
        ("--femto gamma:mean=60,var=900", "interior minimum"),
        ("--femto gamma:mean=60,var=3700 --kind fixed", "very small"),
        ("--femto gamma:mean=60,var=3700 --kind fixed", "Handing in at once is as good"),
        ("--femto weibull:mean=60,var=3700 --kind fixed --weight 3", "Never handing in is as good"),
        ("--min-threshold 1min", "limit set by --min-threshold"),
        ("--max-threshold 500ms", "limit set by --max-threshold"),
        ("--min-offload 0.99", "limit set by --min-offload"),
    ] {
        let stdout = optimize(flags).stdout;
        assert!(stdout.contains(words), "{flags}: {stdout}");
    }
}

#[test]
fn constraints_are_honoured() {
    let json = optimize("--min-threshold 10 --max-threshold 12 --json").json();
    assert_eq!(json["published"]["threshold"], 10.0);
    assert_eq!(json["specified"]["threshold"], 12.0);
    assert_near(&optimize("--min-offload 99% --json").json()["specified"]["lambda"], 0.99, 1e-12);
    assert_eq!(optimize("--max-threshold 0 --json").json()["specified"]["threshold"], 0.0);
}

#[test]
fn only_an_accounting_that_cannot_meet_the_constraints_is_null() {
    // At 60 s, Λ is 81.25% as published and 85.20% as specified.
    let flags = "--min-threshold 60 --min-offload 0.83";
    let run = optimize(&format!("{flags} --json"));
    assert_eq!(run.status, Some(0));
    assert!(run.json()["published"].is_null());
    assert_eq!(run.json()["specified"]["threshold"], 60.0);
    assert!(optimize(flags).stdout.contains("published: No threshold meets the constraints"));
    optimize("--min-threshold 60 --min-offload 0.9 --json").assert_refused("keeps only 0.8125");
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    for (flags, cause) in [
        ("--session 0", "--session"),
        ("--session -5", "must lie between"),
        ("--session 1e300", "must lie between"),
        ("--session nan", "finite time"),
        ("--session gamma:mean=600", "exactly one pair"),
        ("--femto pareto:3", "pareto"),
        ("--kind gamma", "exp or fixed"),
        ("--weight -1", "the weight must be"),
        ("--weight nan", "the weight must be"),
        ("--weight inf", "the weight must be"),
        ("--weight 1000001", "the weight must be"),
        ("--min-offload most", "such as 0.95"),
        ("--min-offload 90", "a fraction from 0 to 1"),
        ("--min-offload -0.1", "a fraction from 0 to 1"),
        ("--min-threshold -1", "--min-threshold"),
        ("--max-threshold 1e300", "--max-threshold"),
        ("--min-threshold 5 --max-threshold 4", "is above the maximum threshold"),
    ] {
        optimize(flags).assert_refused(cause);
    }
}

#[test]
fn the_corners_of_the_range_are_answered() {
    for family in ["gamma", "lognormal", "weibull"] {
        for flags in [
            format!("--session 1e-6 --femto {family}:mean=1e9,var=1.1e12 --weight 1e6"),
            format!("--session 1e9 --femto {family}:mean=1e-6,var=0.9e-6 --kind fixed"),
        ] {
            let json = optimize(&format!("{flags} --json")).json();
            assert!(json["published"]["objective"].as_f64().unwrap() >= 1.0, "{flags}: {json}");
        }
    }
}

#[test]
fn the_words_never_contradict_the_answer() {
    let text = |flags| optimize(flags).stdout;
    let jump = text("--femto fixed:12 --kind fixed");
    assert!(jump.contains("Wait 12 s") && jump.contains("minimum just below 12 s"), "{jump}");
    // Handing in at once is better than this peak, but is not allowed.
    let peak =
        text("--femto lognormal:mean=60,var=7200 --kind fixed --weight 0.75 --min-threshold 5");
    assert!(peak.contains("specified: Wait") && !peak.contains("as good"), "{peak}");
}

#[test]
fn an_objective_that_starts_level_and_then_rises_has_no_minimum() {
    let run = optimize("--kind fixed --session fixed:10 --femto fixed:20");
    assert_eq!(run.status, Some(0));
    assert!(!format!("{}{}", run.stdout, run.stderr).contains("e-11"), "{}", run.stdout);
}
