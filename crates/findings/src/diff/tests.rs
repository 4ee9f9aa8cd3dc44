use serde_json::json;

use super::*;

fn stored() -> Value {
    let cell = |value: f64| {
        json!({
            "agreement": "agree",
            "closed": {"value": value, "error": 1e-12},
            "simulation": {"value": value, "error": 0.01},
            "z": 0.0,
        })
    };
    let row = |name, a, b| json!({"quantity": name, "cells": {"published": cell(a), "specified": cell(b)}});
    let claim =
        |id| json!({"id": id, "formula": "alpha * beta", "published": "holds", "conflict": false});
    json!({
        "format_version": 2,
        "seed": 1,
        "summary": {"refuted": ["22"], "suite_faults": [], "inconclusive": 0},
        "audit": {"claims": [claim("8"), claim("9")]},
        "measurement": {"slips": {"value_changing": 2000, "repaired": 1980}},
        "cross_check": {"scenarios": [{"name": "A", "rows": [row("n_t", 5.0, 2.0), row("n_b", 9.0, 9.0)]}]},
        "study": {"table_two": {"simulated": [{"printed": "5.75", "ours": {"agrees": true}}]}},
        "figures": {"caption": "It peaks at about 4.6 s.", "marks": {
            "line": [[1.0, 10.0], [2.0, 20.0], [3.0, 30.0]],
            "points": [{"x": 1.0, "y": 10.0, "error": 0.196}],
        }},
    })
}

const N_T: &str = "/cross_check/scenarios/0/rows/0/cells/published";

fn after(edit: impl FnOnce(&mut Value)) -> Diff {
    let mut new = stored();
    edit(&mut new);
    StoredResults(stored()).diff(&StoredResults(new))
}

fn with(pointer: &str, value: Value) -> Diff {
    after(|it| *it.pointer_mut(&pointer.replace("N_T", N_T)).unwrap() = value)
}

fn counts(diff: &Diff) -> [usize; 6] {
    let Diff { verdicts, exact, simulated, within_noise, untested, other, .. } = diff;
    [verdicts.len(), exact.len(), simulated.len(), *within_noise, *untested, other.len()]
}

#[test]
fn each_change_lands_in_one_list() {
    let [verdict, exact, beyond, within, untested, other] = [0, 1, 2, 3, 4, 5];
    for (pointer, value, list) in [
        ("/audit/claims/0/published", json!("refuted"), verdict),
        ("/audit/claims/0/conflict", json!(true), verdict),
        ("/summary/refuted", json!([]), verdict),
        ("/summary/inconclusive", json!(1), verdict),
        ("/summary/suite_faults", json!(["The routes do not agree."]), verdict),
        ("/study/table_two/simulated/0/ours/agrees", json!(false), verdict),
        ("N_T/agreement", json!("disagree"), verdict),
        ("N_T/closed/value", json!(5.00000000001), exact),
        ("/cross_check/scenarios/0/rows/0/cells/specified/closed/value", json!(2.5), exact),
        ("/cross_check/scenarios/0/rows/1/cells/specified/closed/value", json!(9.5), exact),
        ("N_T/closed", json!("no_closed_form"), exact),
        ("N_T/closed", Value::Null, exact),
        ("/audit/claims/0/formula", json!("alpha * sigma"), exact),
        ("/study/table_two/simulated/0/printed", json!("5.76"), exact),
        ("/figures/caption", json!("It peaks at about 4.7 s."), exact),
        ("/figures/marks/line", json!([[1.0, 10.0]]), exact),
        ("N_T/simulation/value", json!(5.08), beyond),
        ("/figures/marks/points/0/y", json!(10.8), beyond),
        ("/measurement/slips/repaired", json!(1800), beyond),
        ("N_T/simulation/value", json!(5.05), within),
        ("/figures/marks/points/0/y", json!(10.5), within),
        ("/measurement/slips/repaired", json!(1970), within),
        ("N_T/z", json!(1.5), untested),
        ("N_T/closed/error", json!(2e-12), other),
        ("/figures/caption", json!("Its peak lies at 4.6 s."), other),
        ("/seed", json!(2), other),
    ] {
        let diff = with(pointer, value);
        assert_eq!(counts(&diff), std::array::from_fn(|i| usize::from(i == list)), "{pointer}");
        assert_eq!(diff.passed(), list >= within, "{pointer}");
    }
}

#[test]
fn items_are_paired_by_name_and_verdicts_come_and_go() {
    let claims =
        |edit: fn(&mut Vec<Value>)| after(|it| edit(it["audit"]["claims"].as_array_mut().unwrap()));
    assert_eq!(counts(&claims(|claims| claims.reverse())), [0; 6]);

    let diff = claims(|claims| claims[0]["id"] = json!("7"));
    assert_eq!(counts(&diff), [2, 1, 0, 0, 0, 1]);
    let text = diff.to_text(9);
    assert!(text.contains("  audit › claims › 8 › published: gone, was holds\n"), "{text}");
    assert!(text.contains("  audit › claims › 7 › published: new, holds\n"), "{text}");
}

#[test]
fn a_list_that_becomes_a_record_loses_its_verdicts_openly() {
    let text = with("/audit/claims", json!({"count": 2})).to_text(9);
    assert!(text.contains("  audit › claims › 8 › published: gone, was holds\n"), "{text}");
}

#[test]
fn a_share_at_none_or_all_still_has_an_error() {
    let with_repaired = |count: u32| {
        let mut results = stored();
        results["measurement"]["slips"]["repaired"] = json!(count);
        StoredResults(results)
    };
    let moved = |old, new| counts(&with_repaired(old).diff(&with_repaired(new)));
    assert_eq!([moved(0, 1), moved(2000, 1999)], [[0, 0, 0, 1, 0, 0]; 2]);
    assert_eq!([moved(0, 100), moved(2000, 1900)], [[0, 0, 1, 0, 0, 0]; 2]);
}

#[test]
fn a_field_of_a_later_release_is_sorted_by_its_key() {
    let with_new = |sampled: f64, mean: f64, check: &str| {
        let mut results = stored();
        results["study"]["new"] =
            json!({"sampled_mean": {"value": sampled, "error": 0.1}, "mean": mean, "check": check});
        StoredResults(results)
    };
    let old = with_new(1.0, 1.0, "holds");
    assert_eq!(counts(&old.diff(&with_new(1.1, 1.1, "refuted"))), [1, 1, 0, 1, 0, 0]);
    assert_eq!(counts(&old.diff(&with_new(9.0, 1.0, "holds"))), [0, 0, 1, 0, 0, 0]);
}

#[test]
fn a_counterexample_is_compared_only_in_the_same_scenario() {
    let with_example = |session: f64, printed: f64| {
        let mut results = stored();
        results["audit"]["claims"][0]["counterexamples"] =
            json!({"published": {"scenario": {"session": session}, "printed": printed}});
        StoredResults(results)
    };
    let old = with_example(120.0, 1.0);
    assert_eq!(counts(&old.diff(&with_example(120.0, 2.0))), [0, 1, 0, 0, 0, 0]);
    assert_eq!(counts(&old.diff(&with_example(50.0, 2.0))), [0, 0, 0, 0, 1, 0]);
}

#[test]
fn a_formula_is_not_taken_for_a_sentence() {
    assert!(text::is_prose("\"the mean timer: 4 s\""));
    assert!(!text::is_prose("sum(j, low, inf, alpha * beta) + sigma"));
}

#[test]
fn a_direct_check_is_exact_only_by_quadrature() {
    let checked = |method: &str, value: f64| {
        let mut results = stored();
        let check = json!({"method": method, "value": {"value": value, "error": 0.1}});
        results["line_checks"] = json!([{"claim": "5", "line": 1, "checks": [check]}]);
        StoredResults(results)
    };
    let moved = |method| counts(&checked(method, 1.0).diff(&checked(method, 1.1)));
    assert_eq!([moved("quadrature"), moved("sampling")], [[0, 1, 0, 0, 0, 0], [0, 0, 0, 1, 0, 0]]);
}

#[test]
fn the_largest_move_comes_first_and_a_repeated_value_counts_once() {
    let diff = after(|it| {
        it["figures"]["marks"]["line"] = json!([[1.0, 10.1], [2.0, 25.0], [3.0, 30.0]]);
        for accounting in ["published", "specified"] {
            let cell = &mut it["cross_check"]["scenarios"][0]["rows"][1]["cells"][accounting];
            (cell["closed"]["value"], cell["simulation"]["value"]) = (json!(10.0), json!(9.01));
        }
    });
    let expected = "\
no verdict changed; 2 exact values changed; 1 simulated value moved within noise

Exact values:
  figures › line, the furthest of 2 moved points: 2.0, 20.0 → 2.0, 25.0 (by 20%)
  cross_check › A › n_b › published and specified › closed: 9.0 → 10.0 (by 10%)";
    assert_eq!(diff.to_text(2), expected);
    assert!(diff.to_text(1).ends_with("(by 20%)\n  and 1 more, which --all lists"));
}

#[test]
fn the_headline_says_when_only_noise_moved() {
    let noise = Diff { within_noise: 1204, ..Diff::default() };
    let expected = "no verdict or exact value changed; 1,204 simulated values moved within noise";
    assert_eq!(noise.headline(), expected);
    assert_eq!(
        after(|_| {}).to_text(9),
        "no verdict or exact value changed; no simulated value moved"
    );
}

#[test]
fn stored_text_stays_text_in_markdown() {
    let page = with("/audit/claims/0/formula", json!("`<b>\n# x")).to_markdown(9);
    assert!(page.ends_with("formula `: ` alpha * beta ` → ` '<b> # x `"), "{page}");
}

#[test]
fn what_is_not_a_results_file_is_refused() {
    for text in ["", "[]", "{}", r#"{"format_version": 1}"#] {
        assert!(matches!(StoredResults::from_json(text), Err(ReadError::Malformed(_))), "{text}");
    }
    assert!(StoredResults::from_json(&stored().to_string()).is_ok());
}
