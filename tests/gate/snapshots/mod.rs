//! Every value and verdict, as aligned text that diffs well. `just review` accepts them.

mod equations;
mod routes;
mod study;

use std::collections::BTreeMap;
use std::path::Path;

use crate::REPORT;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/snapshots");

/// Each snapshot's name and text.
fn snapshots() -> BTreeMap<String, String> {
    let findings = &REPORT.findings;
    let mut all: BTreeMap<_, _> = findings.cross_check.scenarios.iter().map(routes::of).collect();
    let others = [
        ("verdicts", equations::verdicts(&findings.audit)),
        ("repairs", equations::repairs(&findings.audit)),
        ("table-2", study::table_two(&findings.study.table_two)),
        ("optimum", study::optimum(&findings.study)),
        ("statements", study::statements(&findings.study)),
        ("figures", study::figures(&findings.figures)),
    ];
    all.extend(others.map(|(name, text)| (name.to_owned(), text)));
    all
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

#[test]
fn nothing_has_changed() {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(FOLDER);
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    // One changed snapshot must not hide the next.
    let changed = snapshots().into_iter().filter(|(name, text)| {
        std::panic::catch_unwind(|| insta::assert_snapshot!(name.as_str(), text)).is_err()
    });
    assert_eq!(changed.map(|(name, _)| name).collect::<Vec<_>>(), [""; 0], "see `just review`");
}

#[test]
fn no_snapshot_is_orphaned() {
    let expected = snapshots();
    for entry in Path::new(FOLDER).read_dir().unwrap() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        let name = file.trim_end_matches(".new").trim_end_matches(".snap");
        assert!(expected.contains_key(name), "{file} belongs to no test: see `just review`");
    }
}
