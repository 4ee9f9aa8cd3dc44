//! The gate: one quick run of `femtocheck reproduce`, held to its snapshots and to what is known.

#[path = "../common/mod.rs"]
mod common;
mod diff;
mod faults;
mod findings;
mod formats;
mod page;
mod snapshots;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use femtocheck_findings::Findings;

use crate::common::{Run, femtocheck};

/// A folder's files, by name.
type Files = BTreeMap<String, String>;

struct Report {
    run: Run,
    files: Files,
    findings: Findings,
}

static REPORT: LazyLock<Report> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("not/yet/there");
    let run = femtocheck(&["reproduce", "--quick", "--out", out.to_str().unwrap()]);
    let files = read_all(&out);
    let results = files.get("results.json").unwrap_or_else(|| panic!("{run:?}"));
    Report { findings: Findings::from_json(results).unwrap(), run, files }
});

fn read_all(folder: &Path) -> Files {
    let read = |entry: fs::DirEntry| {
        (entry.file_name().into_string().unwrap(), fs::read_to_string(entry.path()).unwrap())
    };
    folder.read_dir().unwrap().map(Result::unwrap).map(read).collect()
}
