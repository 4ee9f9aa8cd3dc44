//! Snapshots only catch change. These hold the results to what is known.

use femtocheck_findings::{Findings, Item};
use femtocheck_model::Effort;

use crate::REPORT;

#[test]
fn the_routes_agree_everywhere() {
    let findings = &REPORT.findings;
    assert_eq!(findings.summary.suite_faults, [""; 0]);
    assert_eq!(findings.summary.suite_warnings, [""; 0]);
    assert_eq!(findings.cross_check.tally.agree, findings.summary.comparisons);
    assert!(findings.summary.comparisons > 500);
}

#[test]
fn the_paper_s_numbers_reproduce() {
    let summary = &REPORT.findings.summary;
    assert!(summary.numbers_reproduce && summary.printed_simulation_follows_published);
}

#[test]
fn exactly_the_known_slips_are_found() {
    let summary = &REPORT.findings.summary;
    assert_eq!(summary.refuted, ["x3", "22", "30"]);
    assert_eq!(summary.slips_on_the_way, ["10", "11", "12", "20", "21", "28"]);
    assert_eq!(summary.inconclusive, [""; 0]);
}

#[test]
fn only_what_claims_nothing_goes_unchecked() {
    let coverage = &REPORT.findings.coverage;
    let unchecked: Vec<_> =
        coverage.iter().filter(|entry| !entry.checked).map(|entry| &entry.item).collect();
    assert_eq!(unchecked, [&Item::Table(1), &Item::Figure(1), &Item::Figure(2)]);
    assert_eq!(coverage.len(), 34 + 3 + 2 + 8 + 1);
}

/// `just fresh` shows that this file is current. This shows that it is a good one.
#[test]
fn the_committed_report_has_nothing_in_doubt() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/reports/results.json");
    let findings = Findings::from_json(&std::fs::read_to_string(path).unwrap()).unwrap();
    assert_eq!([findings.summary.suite_faults, findings.summary.suite_warnings].concat(), [""; 0]);
    assert!(findings.effort == Effort::Quick || findings.study.table_two.precise);
}

#[test]
fn figure_eight_marks_the_optimum_that_the_study_found() {
    let Findings { figures, study, .. } = &REPORT.findings;
    let figure = figures.figures.iter().find(|figure| figure.number == Some(8)).unwrap();
    for found in [&study.optimum.our_threshold, &study.optimum.our_rate] {
        assert!(figure.caption.contains(found), "{found}");
    }
}
