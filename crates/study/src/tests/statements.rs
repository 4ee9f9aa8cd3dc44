use femtocheck_model::{Accounting, ByAccounting, Quantity, Scenario, Threshold, TimerKind};

use super::{STUDY, integrated, objective};
use crate::Standing::{self, Fails, Holds, HoldsOnlyWhere as Partly, Inconclusive, NotApplicable};
use crate::error::Result;
use crate::paper::Paper;
use crate::statements::{FORMS, STATEMENTS, judge_all};
use crate::{Judgement, Statement};

fn statement(id: &str) -> &'static Statement {
    STUDY.statements.iter().find(|statement| statement.id == id).unwrap()
}

/// Judges one statement alone, with `old` replaced by `new` in its entry.
fn edited(id: &str, old: &str, new: &str, forms: &str) -> Result<ByAccounting<Judgement>> {
    let mut entries = STATEMENTS.split("[[statement]]");
    let grids = entries.next().unwrap();
    let entry = entries.find(|entry| entry.contains(&format!("id = \"{id}\""))).unwrap();
    let entry = entry.split("[[untested]]").next().unwrap();
    assert!(entry.contains(old), "{id} has no `{old}`");
    let text = format!("untested = []\n{grids}[[statement]]{}", entry.replace(old, new));
    let (mut judged, _) = judge_all(&text, forms, &Paper::embedded()?, &Scenario::table_two())?;
    Ok(judged.remove(0).verdicts)
}

#[test]
fn each_statement_stands_as_expected() {
    // The verdict, and whether a proof goes with it: published, then specified.
    let expected: [(&str, [(Standing, bool); 2]); 24] = [
        ("theta-range", [(Holds, true), (Holds, true)]),
        ("lambda-range", [(Holds, false), (Holds, true)]),
        ("threshold-raises-theta", [(Holds, true), (Holds, true)]),
        ("threshold-lowers-lambda", [(Holds, true), (Holds, true)]),
        ("simulation-within-one-percent", [(Holds, false), (NotApplicable, false)]),
        ("unit-of-time", [(Fails, false), (Fails, false)]),
        ("macrocell-has-no-effect", [(Holds, true), (Holds, true)]),
        ("shorter-stays-raise-theta", [(Holds, false), (Holds, false)]),
        ("forty-for-ten", [(Holds, false), (Holds, false)]),
        ("forty-for-ten-any-variance", [(Partly, false), (Partly, false)]),
        ("theta-outpaces-lambda", [(Partly, false), (Partly, false)]),
        ("theta-outpaces-lambda-fig-8", [(Partly, false), (Partly, false)]),
        ("large-saving-when-variable", [(Holds, false), (Holds, false)]),
        ("large-saving-for-any-mobility", [(Partly, false), (Partly, false)]),
        ("variance-improves-both", [(Holds, false), (Holds, false)]),
        ("session-matters-when-short", [(Partly, false), (Partly, false)]),
        ("longer-sessions-lower-theta", [(Holds, true), (Partly, false)]),
        ("longer-sessions-raise-lambda", [(Partly, false), (Fails, true)]),
        ("mobility-matters-when-short", [(Holds, false), (Holds, false)]),
        ("mobility-dominates-when-long", [(Partly, false), (Partly, false)]),
        ("printed-optimum", [(Holds, false), (Fails, false)]),
        ("algorithm-finds-optimum", [(Partly, false), (Partly, false)]),
        ("small-rate-replaces-zero", [(Holds, false), (Holds, false)]),
        ("means-are-enough", [(Fails, false), (Fails, false)]),
    ];
    assert_eq!(STUDY.statements.len(), expected.len());
    for (id, expected) in expected {
        for ((_, found), expected) in statement(id).verdicts.iter().zip(expected) {
            assert_eq!((found.standing, found.proof.is_some()), expected, "{id}");
            assert_eq!(
                found.counterexample.is_some(),
                matches!(found.standing, Partly | Fails),
                "{id}"
            );
            assert_eq!(found.region.is_some(), found.standing == Partly, "{id}");
        }
    }
    let lost = STUDY.statements.iter().filter(|each| each.conclusion && !each.survives);
    assert_eq!(
        lost.map(|each| &each.id).collect::<Vec<_>>(),
        ["longer-sessions-raise-lambda", "printed-optimum"]
    );
}

#[test]
fn regions_and_counterexamples_have_the_known_numbers() {
    let outpaces = &statement("theta-outpaces-lambda-fig-8").verdicts;
    assert_eq!(outpaces.published.region.as_deref(), Some("the mean timer is at most 4.604 s"));
    assert_eq!(outpaces.specified.region.as_deref(), Some("the mean timer is at most 17.49 s"));
    assert!(
        statement("simulation-within-one-percent").verdicts.published.observed.contains("0.966%")
    );
    for (id, accounting, numbers) in [
        ("unit-of-time", Accounting::Published, ["42.6%", "49.68%"]),
        ("longer-sessions-lower-theta", Accounting::Specified, ["52.31%", "66.67%"]),
        ("longer-sessions-raise-lambda", Accounting::Published, ["49.18%", "40.74%"]),
        ("means-are-enough", Accounting::Published, ["at once", "4.60375 s"]),
        ("means-are-enough", Accounting::Specified, ["never", "17.4886 s"]),
    ] {
        let summary = &statement(id).verdicts[accounting].counterexample.as_ref().unwrap().summary;
        assert!(numbers.iter().all(|number| summary.contains(number)), "{summary}");
    }
}

#[test]
fn a_dip_of_one_part_in_a_million_is_told_but_fails_nothing_unless_it_defies_a_proof() {
    let found = &statement("variance-improves-both").verdicts.published;
    assert_eq!((found.standing, found.contradicting, found.immaterial), (Holds, 0, 96));
    assert!(found.summary.contains("In 96 it goes the wrong way"), "{}", found.summary);

    let mut proved = statement("threshold-raises-theta").verdicts.published.clone();
    assert!(!proved.conflicts_with_proof());
    proved.immaterial = 1;
    assert!(proved.conflicts_with_proof());
}

#[test]
fn integration_confirms_the_counterexamples() {
    let mut confirmed = 0;
    for (accounting, judgement) in STUDY.statements.iter().flat_map(|each| each.verdicts.iter()) {
        for seen in judgement.counterexample.iter().flat_map(|example| &example.observations) {
            let waiting = |seconds: f64| {
                let threshold = Threshold::new(TimerKind::Exponential, seconds.clamp(1e-6, 1e9));
                seen.scenario.with_threshold(threshold.unwrap())
            };
            let value = seen.value.unwrap_or(f64::INFINITY);
            let expected = match seen.measure.as_str() {
                "objective" => objective(&seen.scenario, accounting),
                "saving" => {
                    let keeps = |wait| {
                        Ok::<_, ()>(integrated(&waiting(wait), accounting, Quantity::Lambda) >= 0.9)
                    };
                    let longest = crate::bisect::edge(1e-3, 1e6, 1e-10, keeps).unwrap();
                    integrated(&waiting(longest), accounting, Quantity::Theta)
                }
                "best_threshold" => {
                    let f = |wait| objective(&waiting(wait), accounting);
                    assert!((-3..8).all(|decade| f(libm::exp10(decade.into())) < f(value)));
                    continue;
                }
                // The tests of Table II and of the algorithm cover these.
                "simulation_error" | "algorithm_error" => continue,
                name => integrated(&seen.scenario, accounting, name.parse().unwrap()),
            };
            assert!((value - expected).abs() < 2e-9, "{seen:?}: {expected}");
            confirmed += 1;
        }
    }
    assert!(confirmed > 30, "{confirmed}");
}

#[test]
fn changing_a_statement_changes_its_verdict() {
    for (id, old, new, expected) in [
        ("theta-range", "below = 1", "below = 0.25", Partly),
        ("threshold-raises-theta", "test.rises", "test.falls", Fails),
        ("threshold-raises-theta", "\"theta\"", "\"theta\", \"lambda\"", Fails),
        ("threshold-raises-theta", "tolerance = 1e-9", "tolerance = 1", Inconclusive),
        ("simulation-within-one-percent", "0.01", "0.009", Partly),
        ("unit-of-time", "[1, 60]", "[60, 60]", Holds),
        ("macrocell-has-no-effect", "macro_variance", "variance", Fails),
        ("forty-for-ten", "above = 0.4", "above = 0.5", Fails),
        ("forty-for-ten-any-variance", "offload = [0.9]", "offload = [0.1]", Holds),
        ("theta-outpaces-lambda-fig-8", "to = 1000", "to = 4", Holds),
        ("variance-improves-both", "test.rises", "test.falls", Fails),
        ("mobility-matters-when-short", "by = 0.0001", "by = 0.001", Partly),
        ("mobility-dominates-when-long", "[0.01, 1, 15, 100, 1000]", "[1]", Fails),
        ("printed-optimum", "below = 4.603755", "below = 4.603746", Fails),
        ("small-rate-replaces-zero", "[1e9]", "[1]", Partly),
    ] {
        assert_ne!(statement(id).verdicts.published.standing, expected, "{id}");
        assert_eq!(
            edited(id, old, new, FORMS).unwrap().published.standing,
            expected,
            "{id}: {new}"
        );
    }
}

#[test]
fn a_proof_follows_the_statement_and_needs_a_right_form() {
    let proof = |old, new, forms: &str| {
        let judged = edited("threshold-lowers-lambda", old, new, forms).unwrap();
        judged.specified.proof.map(|proof| proof.holds)
    };
    assert_eq!(proof("falls", "falls", FORMS), Some(true));
    assert_eq!(proof("falls", "rises", FORMS), Some(false));
    assert_eq!(proof("\"threshold\"", "\"variance\"", FORMS), None);
    let wrong = FORMS.replace("[\"1 - Lpsi(eta_s + eta_o)\"]", "[\"1 - Lf(eta_s + eta_o)\"]");
    assert_eq!(proof("falls", "falls", &wrong), None);
}

#[test]
fn faulty_data_is_an_error() {
    for (old, new, cause) in [
        ("\"wide\"", "\"narrow\"", "no grid `narrow`"),
        ("[\"theta\"]", "[]", "tests nothing"),
        ("[\"theta\"]", "[\"simulation_error\"]", "no column"),
        ("tolerance", "verdict = \"holds\"\ntolerance", "unknown field `verdict`"),
    ] {
        let error = edited("theta-range", old, new, FORMS).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
