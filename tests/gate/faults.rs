//! Whatever goes wrong, the previous report and other people's files stay whole.

use std::fs;

use tempfile::TempDir;

use crate::common::{Run, command, femtocheck};
use crate::{Files, REPORT, read_all};

/// An earlier report in which every file differs from a new one, and a file of the user's.
fn earlier_report() -> (TempDir, Files) {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in &REPORT.files {
        fs::write(folder.path().join(name), format!("{content}\n")).unwrap();
    }
    fs::write(folder.path().join("notes.txt"), "mine").unwrap();
    let files = read_all(folder.path());
    (folder, files)
}

fn quick(folder: &TempDir) -> [&str; 4] {
    ["reproduce", "--quick", "--out", folder.path().to_str().unwrap()]
}

#[test]
fn a_second_run_on_other_threads_writes_the_same_bytes_and_spares_other_files() {
    let (folder, before) = earlier_report();
    // In the earlier report every plot had another name, so all of them must go.
    let mut page = before["index.html"].clone();
    let results = before["results.json"].replace("\"stem\": \"", "\"stem\": \"old-");
    fs::write(folder.path().join("results.json"), results).unwrap();
    for name in before.keys().filter(|name| name.ends_with(".svg") || name.ends_with(".csv")) {
        fs::rename(folder.path().join(name), folder.path().join(format!("old-{name}"))).unwrap();
        page = page.replace(&format!("href=\"{name}"), &format!("href=\"old-{name}"));
    }
    fs::write(folder.path().join("index.html"), page + "<a href=\"copy.svg\">mine</a>").unwrap();
    fs::write(folder.path().join("copy.svg"), &before["fig-1.svg"]).unwrap();

    let run = Run::of(command(&quick(&folder)).arg("--json").env("RAYON_NUM_THREADS", "3"));
    assert_eq!(run.json(), serde_json::to_value(&REPORT.findings.summary).unwrap());
    let mut files = read_all(folder.path());
    assert_eq!(files.remove("notes.txt").unwrap(), "mine");
    assert!(files.remove("copy.svg").is_some());
    assert_eq!(Vec::from_iter(files.keys()), Vec::from_iter(REPORT.files.keys()));
    assert!(files == REPORT.files);
}

#[test]
fn someone_else_s_index_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("index.html"), "my site").unwrap();
    femtocheck(&quick(&folder)).assert_refused("index.html is not from a femtocheck report");
    assert_eq!(read_all(folder.path()), [("index.html".into(), "my site".into())].into());

    fs::write(folder.path().join("results.json"), &REPORT.files["results.json"]).unwrap();
    femtocheck(&quick(&folder)).assert_refused("index.html is not from a femtocheck report");
}

#[test]
fn someone_else_s_plot_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("fig-1.svg"), "my plot").unwrap();
    femtocheck(&quick(&folder)).assert_refused("fig-1.svg is not from a femtocheck report");
    assert_eq!(read_all(folder.path()), [("fig-1.svg".into(), "my plot".into())].into());
}

#[test]
fn an_unwritable_folder_is_named() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let beneath = file.path().join("report");
    let out = beneath.to_str().unwrap();
    femtocheck(&["reproduce", "--out", out]).assert_refused(&format!("the folder {out}"));
    femtocheck(&["reproduce", "--out", file.path().to_str().unwrap()])
        .assert_refused("not a folder");
}

#[test]
fn a_bad_seed_is_refused() {
    for seed in ["-1", "1.5", "NaN", "1e300", "18446744073709551616"] {
        femtocheck(&["reproduce", "--seed", seed]).assert_refused("--seed");
    }
}

/// The limit lets the plots through and stops the two large files, as a disk that fills up would.
#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_previous_report() {
    let (folder, before) = earlier_report();
    let mut shell = assert_cmd::Command::new("sh");
    shell.args(["-c", r#"ulimit -f 400; exec "$0" "$@""#, crate::common::BINARY]);
    Run::of(shell.args(quick(&folder))).assert_refused("cannot write");
    assert!(read_all(folder.path()) == before);
}

/// The signal is sent once files are being staged, when it could do the most harm.
#[cfg(unix)]
#[test]
fn an_interrupt_leaves_one_whole_report() {
    use std::process::{Command, Stdio};
    use std::time::Duration;

    let (folder, before) = earlier_report();
    let mut command = Command::new(crate::common::BINARY);
    let mut child = command.args(quick(&folder)).stdout(Stdio::null()).spawn().unwrap();
    let is_staging = || folder.path().read_dir().unwrap().count() > before.len();
    while !is_staging() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_micros(500));
    }
    if child.try_wait().unwrap().is_none() {
        Command::new("sh").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap();
    }
    child.wait().unwrap();

    let mut whole = REPORT.files.clone();
    whole.insert("notes.txt".into(), "mine".into());
    assert!([before, whole].contains(&read_all(folder.path())));
}
