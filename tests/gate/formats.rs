//! What users stored opens whole in every later release.

use std::collections::HashSet;

use femtocheck_findings::{FORMAT_VERSION, Findings, ReadError};
use serde_json::Value;

use crate::REPORT;

/// One file for each released format, never edited. Long lists in them were shortened.
pub const FIXTURES: [&str; FORMAT_VERSION as usize] =
    [include_str!("../fixtures/results-v1.json"), include_str!("../fixtures/results-v2.json")];

/// Panics at the first stored value that did not survive. New fields may appear.
fn assert_kept(stored: &Value, now: &Value, path: &str) {
    match (stored, now) {
        (Value::Object(fields), Value::Object(_)) => {
            for (name, value) in fields {
                let path = format!("{path}.{name}");
                assert_kept(value, now.get(name).unwrap_or_else(|| panic!("lost {path}")), &path);
            }
        }
        (Value::Array(stored), Value::Array(now)) if stored.len() == now.len() => {
            stored.iter().zip(now).for_each(|(stored, now)| assert_kept(stored, now, path));
        }
        _ => assert_eq!(stored, now, "{path}"),
    }
}

#[test]
fn every_released_format_opens_whole() {
    for (fixture, version) in FIXTURES.into_iter().zip(1..) {
        let findings = Findings::from_json(fixture).unwrap();
        assert_eq!(findings.format_version, version);
        let reopened = findings.to_json();
        let [stored, now] = [fixture, &reopened].map(|text| serde_json::from_str(text).unwrap());
        assert_kept(&stored, &now, "");
    }
}

#[test]
fn today_s_results_are_read_back_to_the_same_bytes() {
    assert_eq!(REPORT.findings.format_version, FORMAT_VERSION);
    assert!(REPORT.findings.to_json() == REPORT.files["results.json"]);
}

#[test]
fn a_later_format_is_refused_by_its_number() {
    let later = Findings::from_json(r#"{"format_version": 99, "audit": "changed"}"#);
    assert!(matches!(later, Err(ReadError::TooNew(99))));
    assert!(matches!(Findings::from_json("{}"), Err(ReadError::Malformed(_))));
}

/// Keeps only those items of a long list that have a field, or a type, not `seen` before.
fn shorten(value: &mut Value, path: &str, seen: &mut HashSet<String>) {
    seen.insert(format!("{path} {:?}", std::mem::discriminant(value)));
    if let Value::Object(fields) = value {
        fields.iter_mut().for_each(|(key, field)| shorten(field, &format!("{path}.{key}"), seen));
    } else if let Value::Array(items) = value {
        let is_short = items.len() <= 4;
        let mut first = true;
        items.retain_mut(|item| {
            let known = seen.len();
            shorten(item, &format!("{path}[]"), seen);
            std::mem::take(&mut first) || is_short || seen.len() > known
        });
    }
}

#[test]
#[ignore = "`just fixture` runs it, for a format that is not yet released"]
fn write_the_fixture() {
    let mut results = serde_json::from_str(&REPORT.files["results.json"]).unwrap();
    shorten(&mut results, "", &mut HashSet::new());
    Findings::from_json(&results.to_string()).unwrap();
    let root = env!("CARGO_MANIFEST_DIR");
    let path = format!("{root}/tests/fixtures/results-v{FORMAT_VERSION}.json");
    std::fs::write(path, format!("{results}\n")).unwrap();
}
