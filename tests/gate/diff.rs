//! `femtocheck diff`, on what `reproduce` really writes.

use std::fs;
use std::path::Path;

use femtocheck_findings::Findings;
use serde_json::{Value, json};

use crate::common::{Run, femtocheck};
use crate::{REPORT, snapshots};

/// Compares the gate's results with `new`.
fn diff(new: &Path, flags: &[&str]) -> Run {
    let old = tempfile::NamedTempFile::new().unwrap();
    fs::write(&old, &REPORT.files["results.json"]).unwrap();
    femtocheck(&[&["diff", old.path().to_str().unwrap(), new.to_str().unwrap()], flags].concat())
}

fn diff_with(content: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    let new = tempfile::NamedTempFile::new().unwrap();
    fs::write(&new, content).unwrap();
    diff(new.path(), flags)
}

/// If this fails on a new field that depends on the seed, put `simulat` or `sampl` in its key.
#[test]
fn another_seed_differs_by_noise_alone_and_leaves_the_exact_snapshots_untouched() {
    let folder = tempfile::tempdir().unwrap();
    femtocheck(&["reproduce", "--quick", "--seed", "2", "--out", folder.path().to_str().unwrap()]);
    let run = diff(folder.path(), &[]);
    assert_eq!(run.status, Some(0), "{}", run.stdout);
    assert!(run.stdout.starts_with("no verdict or exact value changed; "), "{}", run.stdout);
    let json = diff(folder.path(), &["--json"]).json();
    assert!(json["within_noise"].as_u64().unwrap() > 1000);
    assert_eq!(json["other"], json!([{"place": "seed", "old": 1, "new": 2}]));

    let results = fs::read_to_string(folder.path().join("results.json")).unwrap();
    let other = snapshots::exact(&Findings::from_json(&results).unwrap());
    for (name, text) in snapshots::exact(&REPORT.findings) {
        assert!(other[&name] == text, "the snapshot exact/{name} depends on the seed");
    }
}

#[test]
fn a_planted_change_is_named_in_its_own_list() {
    let cell = "/cross_check/scenarios/4/rows/20/cells/specified";
    let table = "/study/table_two/rows/0";
    for (pointer, value, list, place) in [
        (
            "/audit/claims/0/published",
            json!("refuted"),
            "verdicts",
            "audit › claims › 1 › published",
        ),
        (&format!("{cell}/agreement"), json!("disagree"), "verdicts", "Exp, exp timer › n_t"),
        (
            "/study/statements/0/verdicts/specified/standing",
            json!("fails"),
            "verdicts",
            "theta-range",
        ),
        (&format!("{cell}/integral/value"), json!(9.0), "exact", "n_t › specified › integral"),
        ("/study/optimum/fixed/published/threshold", json!(4.3), "exact", "optimum › fixed"),
        (
            &format!("{table}/analytical/0/ours/published"),
            json!("5.74008"),
            "exact",
            "table_two › n_t",
        ),
        (&format!("{cell}/simulation/value"), json!(9.0), "simulated", "specified › simulation"),
        (&format!("{cell}/long_path/value"), json!(9.0), "simulated", "specified › long_path"),
        (
            &format!("{table}/simulated/0/ours/published/value"),
            json!(5.9),
            "simulated",
            "table_two",
        ),
        ("/calibrations/0/overall", json!(0.8), "simulated", "calibrations › ordinary"),
    ] {
        let mut results: Value = serde_json::from_str(&REPORT.files["results.json"]).unwrap();
        *results.pointer_mut(pointer).unwrap() = value;
        let run = diff_with(results.to_string(), &["--json"]);
        let json = run.json();
        assert_eq!(run.status, Some(1), "{pointer}");
        for each in ["verdicts", "exact", "simulated"] {
            assert_eq!(json[each].as_array().unwrap().len(), usize::from(each == list), "{json}");
        }
        assert!(json[list][0]["place"].as_str().unwrap().contains(place), "{json}");
    }
}

#[test]
fn every_released_format_is_read() {
    for fixture in crate::formats::FIXTURES {
        let run = diff_with(fixture, &["--markdown"]);
        assert_eq!(run.status, Some(1), "a fixture lacks most of the results: {run:?}");
        assert!(run.stdout.starts_with("**") && run.stdout.contains("\n### Verdicts\n"), "{run:?}");
    }
}

#[test]
fn results_saved_by_a_windows_shell_are_the_same() {
    let text = format!("\u{feff}{}", REPORT.files["results.json"].replace('\n', "\r\n"));
    let run = diff_with(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), &[]);
    assert_eq!(run.stdout, "no verdict or exact value changed; no simulated value moved\n");
}

#[test]
fn what_is_not_a_results_file_is_refused_with_its_cause() {
    for (content, cause) in [
        (&REPORT.files["results.json"].as_bytes()[..99], "at line"),
        (b"{\"format_version\": 99}", "format version 99"),
        (b"{\"published\": {}}", "missing field `format_version`"),
        (b"{\"format_version\": 1}", "missing field `summary`"),
        (&[b'['; 100_000], "recursion limit"),
    ] {
        diff_with(content, &[]).assert_refused(cause);
    }
    diff(tempfile::tempdir().unwrap().path(), &[]).assert_refused("results.json");
    diff_with("", &["--json", "--markdown"]).assert_refused("cannot be used with");
}
