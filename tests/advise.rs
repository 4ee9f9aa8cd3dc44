//! `femtocheck advise`, run as a user would.

mod common;

use std::fs;

use common::{Run, capped, command, femtocheck};
use serde_json::json;

const EXAMPLE: &str = "examples/synthetic-log.csv";
const TINY: &str = "layer,duration\n4G,30\n5G,4\n4G,20\n5G,50\n4G,10\n";

fn args<'a>(log: &'a str, more: &[&'a str]) -> Vec<&'a str> {
    let session: &[_] = if more.contains(&"--session") { &[] } else { &["--session", "600"] };
    [&["advise", log, "--small", "5G"], session, more].concat()
}

fn piped(log: impl Into<Vec<u8>>, more: &[&str]) -> Run {
    capped(&args("-", more), log)
}

#[test]
fn the_text_leads_with_the_timer_and_the_trust_in_it() {
    let run = femtocheck(&args(EXAMPLE, &[]));
    assert_eq!(run.status, Some(0));
    assert!(run.stderr.contains("the logs hold 3 runs"), "{}", run.stderr);
    let opening = run.stdout.split("\n\n").next().unwrap();
    assert!(opening.starts_with("Recommended timer: ") && opening.contains("95% interval"));
    assert!(opening.contains("Trust in the recommendation: rough"), "{opening}");
    for said in [
        "nearly as good",
        "Held-out",
        "under 1 s",
        "handovers remaining",
        "one long session",
        "`time`",
        "`layer`",
        "`phone`",
    ] {
        assert!(run.stdout.replace("\n  ", " ").contains(said), "no {said} in: {}", run.stdout);
    }
}

#[test]
fn the_text_itself_says_when_no_timer_helps() {
    let run = femtocheck(&args(EXAMPLE, &["--weight", "0.01"]));
    assert!(run.stdout.contains("No timer helps: handing in at once"), "{}", run.stdout);
}

#[test]
fn the_fits_and_the_replay_match_scipy_and_pandas() {
    let advice = femtocheck(&args(EXAMPLE, &["--try", "10", "--json"])).json();
    assert_eq!(advice["threshold"], 10.0);
    let totals = ["n_b", "n_t", "t_b", "t_t"].map(|name| advice["replay"][name].as_f64().unwrap());
    assert_eq!(totals, [893.0, 623.0, 26800.0, 22944.0]);

    // SciPy 1.17's `fit` of `CensoredData`, with the location fixed at 0.
    let expected = [
        ("lognormal", 1.419_406, 22.909_51, -2187.1306),
        ("weibull", 0.717_141_5, 46.338_23, -2216.7133),
        ("gamma", 0.628_774_8, 95.660_28, -2236.7582),
        ("exp", 1.0, 60.089_99, -2274.8306),
    ];
    for (rank, (family, shape, scale, log_likelihood)) in expected.into_iter().enumerate() {
        let fit = &advice["stays"]["small"]["fits"][rank];
        let field = |name: &str| fit[name].as_f64().unwrap();
        assert_eq!(fit["family"], family);
        assert!((field("shape") / shape - 1.0).abs() < 5e-5, "{fit}");
        assert!((field("scale") / scale - 1.0).abs() < 5e-5, "{fit}");
        assert!((field("log_likelihood") - log_likelihood).abs() < 1e-3, "{fit}");
    }
}

#[test]
fn the_fitted_recommendation_is_what_optimize_gives_for_the_fitted_law() {
    let goal = ["--weight", "0.5", "--json"];
    let advice = femtocheck(&args(EXAMPLE, &[&["--method", "fitted"], &goal[..]].concat())).json();
    let fit = &advice["stays"]["small"]["fits"][0];
    let law = format!("lognormal:mean={},var={}", fit["mean"], fit["variance"]);
    let optimize = ["optimize", "--session", "600", "--kind", "fixed", "--femto", &law];
    let best = &femtocheck(&[&optimize[..], &goal].concat()).json()["specified"];
    let ours =
        [&advice["threshold"], &advice["predicted"]["theta"], &advice["predicted"]["lambda"]];
    for (ours, name) in ours.into_iter().zip(["threshold", "theta", "lambda"]) {
        assert!(
            (ours.as_f64().unwrap() / best[name].as_f64().unwrap() - 1.0).abs() < 1e-3,
            "{name}"
        );
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let on =
        |threads| Run::of(command(&args(EXAMPLE, &["--json"])).env("RAYON_NUM_THREADS", threads));
    assert_eq!(on("1").json(), on("3").json());
}

#[test]
fn files_are_separate_runs_and_sessions_may_come_from_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let files =
        [("a", TINY), ("b", "t\tlayer\n0\t5G\n7\t4G\n"), ("calls", "duration\n-1\n20\n40\n")];
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let flags = args("a", &["b", "--session", "calls", "--try", "never", "--json"]);
    let run = Run::of(command(&flags).current_dir(&folder));
    let advice = run.json();
    assert_eq!((&advice["threshold"], &advice["sessions"]["mean"]), (&json!(null), &json!(30.0)));
    assert_eq!((&advice["replay"]["n_b"], &advice["replay"]["n_t"]), (&json!(5), &json!(1)));
    assert!(run.stderr.contains("1 session of length zero or less skipped"));
    assert!(run.stderr.contains("too few visits"));
}

#[test]
fn the_page_marks_the_timer_and_keeps_text_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("new/advice.html");
    let example = fs::read_to_string(EXAMPLE).unwrap().replace("4G", "<script>x</script>");
    let no_time_offloaded = TINY.replace("5G,4", "5G,0").replace("5G,50", "5G,0");
    for (log, charts) in [(TINY, 6), (&no_time_offloaded, 5), (&example, 6)] {
        let run = piped(log, &["--try", "7", "--html", page.to_str().unwrap()]);
        assert_eq!(run.status, Some(0), "{run:?}");
        let html = fs::read_to_string(&page).unwrap();
        assert_eq!(html.matches("<svg").count(), charts);
        assert!(["Kaplan–Meier", "recommended: ", "tried: 7 s"].iter().all(|s| html.contains(s)));
        assert!(!html.contains("<script") && !html.contains("NaN"));
    }
    let html = fs::read_to_string(&page).unwrap();
    for said in ["&lt;script&gt;", "95% band", "Handovers remaining", "Held-out check"] {
        assert!(html.contains(said), "no {said}");
    }
}

#[test]
fn the_page_never_replaces_data() {
    let folder = tempfile::tempdir().unwrap();
    for (name, cause) in [("log", "one of the inputs"), ("other.csv", "a data file")] {
        fs::write(folder.path().join(name), TINY).unwrap();
        let page = format!("./{name}");
        Run::of(command(&args("log", &["--html", &page])).current_dir(&folder))
            .assert_refused(cause);
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), TINY);
    }
}

#[test]
fn bad_flags_and_files_are_refused() {
    for (flags, cause) in [
        (["--session", "0"], "must lie between"),
        (["--session", "-5"], "must lie between"),
        (["--session", "1e300"], "must lie between"),
        (["--session", "nan"], "neither a finite time"),
        (["--session", "gamma:mean=60"], "exactly one pair"),
        (["--method", "guessed"], "measured or fitted"),
        (["--try", "-1"], "must lie between"),
        (["--weight", "inf"], "the weight"),
        (["--min-offload", "90"], "from 0 to 1"),
    ] {
        femtocheck(&args(EXAMPLE, &flags)).assert_refused(cause);
    }
    piped("time,layer\n0,5G\n9,5G\n", &[]).assert_refused("no handover");
}
