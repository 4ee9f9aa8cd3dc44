//! Every value and verdict, as aligned text that diffs well. `just review` accepts them.
//!
//! What depends on the seed is kept apart, so that a new random stream leaves the rest untouched.

mod equations;
mod figures;
mod routes;
mod study;

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use femtocheck_findings::Findings;

use crate::REPORT;

/// Each snapshot's name and text.
type Snapshots = BTreeMap<String, String>;

/// Verdicts, and the values that are the same for every seed.
pub fn exact(findings: &Findings) -> Snapshots {
    let Findings { audit, cross_check, study, figures, .. } = findings;
    let mut all: Snapshots = cross_check.scenarios.iter().map(routes::exact).collect();
    all.extend(named([
        ("any-sessions", routes::exact_totals(&cross_check.any_sessions)),
        ("verdicts", equations::verdicts(audit)),
        ("derivations", equations::derivations(&findings.derivations)),
        ("repairs", equations::repairs(audit)),
        ("table-2", study::table_two(&study.table_two)),
        ("optimum", study::optimum(study)),
        ("statements", study::statements(study)),
        ("figures", figures::exact(figures)),
    ]));
    all
}

fn simulated(findings: &Findings) -> Snapshots {
    let Findings { audit, cross_check, study, figures, .. } = findings;
    named([
        ("routes", routes::simulated(cross_check)),
        ("counterexamples", equations::counterexamples(audit)),
        ("table-2", study::simulated_table_two(&study.table_two)),
        ("figures", figures::simulated(figures)),
    ])
}

fn named<const N: usize>(snapshots: [(&str, String); N]) -> Snapshots {
    snapshots.map(|(name, text)| (name.to_owned(), text)).into()
}

/// Pads each column to its widest cell.
fn aligned(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows: Vec<_> = rows.into_iter().collect();
    let width = |column| rows.iter().filter_map(|row| row.get(column)).map(String::len).max();
    let line = |row: &Vec<String>| {
        let pad = |(column, cell)| format!("{cell:0$}  ", width(column).unwrap());
        row.iter().enumerate().map(pad).collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// A row of cells of any type.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
use row;

fn path(relative: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/snapshots", relative].iter().collect()
}

/// The names of the snapshots that differ. insta prints each difference, or accepts it if told to.
fn changed(folder: &str, snapshots: Snapshots) -> Vec<String> {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(path(folder));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    // One changed snapshot must not hide the next.
    let changed = snapshots.into_iter().filter(|(name, text)| {
        std::panic::catch_unwind(|| insta::assert_snapshot!(name.as_str(), text)).is_err()
    });
    changed.map(|(name, _)| name).collect()
}

/// The same, printing nothing.
fn quietly_changed(folder: &str, snapshots: Snapshots) -> Vec<String> {
    let changed = snapshots.into_iter().filter(|(name, text)| {
        let stored = fs::read_to_string(path(&format!("{folder}/{name}.snap"))).unwrap_or_default();
        stored.split_once("\n---\n").is_none_or(|(_, stored)| stored.trim() != text.trim())
    });
    changed.map(|(name, _)| name).collect()
}

#[test]
fn no_verdict_or_exact_value_has_changed() {
    let changed = changed("exact", exact(&REPORT.findings));
    assert!(
        changed.is_empty(),
        "verdicts or exact values changed in {changed:?}: see `just review`"
    );
}

/// A new random stream changes nearly every line, and so many differences would tell a reader nothing.
#[test]
fn no_simulated_value_has_changed() {
    let only_checking = std::env::var("INSTA_UPDATE").is_ok_and(|update| update == "no");
    let compare = if only_checking { quietly_changed } else { changed };
    let changed = compare("simulated", simulated(&REPORT.findings));
    let others = match quietly_changed("exact", exact(&REPORT.findings)).len() {
        0 => "No verdict or exact value did",
        _ => "So did verdicts or exact values",
    };
    assert!(
        changed.is_empty(),
        "Simulated values changed in {changed:?}. {others}. `just review` says whether it is noise."
    );
}

#[test]
fn no_snapshot_is_orphaned() {
    let files = |folder| {
        let entries = path(folder).read_dir().into_iter().flatten();
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap())
    };
    assert!(files("").all(|name| name == "exact" || name == "simulated"), "see `just review`");
    let findings = &REPORT.findings;
    for (folder, expected) in [("exact", exact(findings)), ("simulated", simulated(findings))] {
        for file in files(folder) {
            let name = file.trim_end_matches(".new").trim_end_matches(".snap");
            assert!(expected.contains_key(name), "{file} belongs to no test: see `just review`");
        }
    }
}
