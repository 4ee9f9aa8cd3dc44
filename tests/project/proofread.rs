//! The `proofread` command. Its verdicts are tested in crates/manuscript.

use std::fs;
use std::path::Path;

use serde_json::json;

use crate::ROOT;
use crate::common::{Run, command};

const EXAMPLE: [&str; 3] = ["timeout.tex", "--symbols", "timeout.toml"];

/// A folder with a copy of the example.
fn folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for name in ["timeout.tex", "timeout.toml"] {
        fs::copy(Path::new(ROOT).join("examples").join(name), folder.path().join(name)).unwrap();
    }
    folder
}

fn proofread(folder: impl AsRef<Path>, arguments: &[&str], flags: &[&str]) -> Run {
    Run::of(command(&["proofread"]).args(arguments).args(flags).current_dir(&folder))
}

#[test]
fn each_slip_of_the_example_is_one_diagnostic() {
    let run = proofread(folder(), &EXAMPLE, &[]);
    let headings: Vec<_> =
        run.stdout.lines().filter_map(|line| line.split_once(": refuted")).collect();
    assert_eq!(
        headings.iter().map(|it| it.0).collect::<Vec<_>>(),
        ["timeout.tex:19", "timeout.tex:30"]
    );
    assert!(run.stdout.contains("^ write -") && run.stdout.contains("Not decided: 0"), "{run:?}");
    assert_eq!(run.status, Some(1));
}

#[test]
fn the_json_has_the_promised_fields() {
    let found = proofread(folder(), &EXAMPLE, &["--json"]).json();
    let summary =
        json!({"holds": 5, "refuted": 3, "inconclusive": 0, "definition": 3, "unread": 0});
    assert_eq!(found["summary"], summary);
    let step = &found["steps"][4];
    let fields = ["file", "line", "label", "latex", "verdict"].map(|name| &step[name]);
    let latex = r"\frac{1 + e^{-\rate T}}{\rate}";
    assert_eq!(json!(fields), json!(["timeout.tex", 19, "eq:awake", latex, "refuted"]));
    assert_eq!(step["repairs"][0], latex.replace('+', "-"));
    assert!(step["read_as"].is_string() && step["reason"].is_string());
}

#[cfg(unix)]
#[test]
fn the_patch_applies_and_leaves_nothing_refuted() {
    let folder = folder();
    let diff = proofread(&folder, &EXAMPLE, &["--patch"]).stdout;
    assert_cmd::Command::new("patch")
        .arg("-p0")
        .current_dir(&folder)
        .write_stdin(diff)
        .assert()
        .success();
    let run = proofread(&folder, &EXAMPLE, &["--patch", "--strict"]);
    assert_eq!((run.status, &*run.stdout), (Some(0), ""));
}

#[test]
fn undecided_steps_fail_only_a_strict_run() {
    assert_eq!(proofread(folder(), &["timeout.tex"], &[]).status, Some(0));
    assert_eq!(proofread(folder(), &["timeout.tex"], &["--strict"]).status, Some(1));
}

#[test]
fn a_manuscript_s_text_stays_text_on_the_page() {
    let folder = folder();
    let tex = r"\[ a = \text{<script>x</script>} \label{<img src=x>} \] \[ b = \odd{<script>} \]";
    fs::write(folder.path().join("a.tex"), tex).unwrap();
    assert_eq!(proofread(&folder, &["a.tex"], &["--html", "a.html"]).status, Some(0));
    let page = fs::read_to_string(folder.path().join("a.html")).unwrap();
    assert!(page.contains("&lt;img") && !page.contains("<script") && !page.contains("<img"));
}

#[test]
fn bad_input_is_refused() {
    proofread(folder(), &["absent.tex"], &[]).assert_refused("absent.tex");
    proofread(folder(), &EXAMPLE, &["--paper"]).assert_refused("--paper");
    proofread(folder(), &EXAMPLE, &["--html", "timeout.toml"]).assert_refused("one of the inputs");
}

#[test]
fn version_1_of_the_symbols_format_opens_whole() {
    let folder = folder();
    let tex = r"\[ \Pr[S < A] = B^*(\lambda) = \int_0^\infty b(x) e^{-\rho \mu x} dx \]
        \[ \Pr[S < T] = B(T) \] \[ E[R] = \mu E[S^2] / 2 \] \[ \sum_{k=n}^\infty p^k = p^n \]";
    fs::write(folder.path().join("a.tex"), tex).unwrap();
    let symbols = format!("{ROOT}/tests/fixtures/symbols-v1.toml");
    let found = proofread(&folder, &["a.tex", "--symbols", &symbols], &["--json"]).json();
    assert_eq!(json!([found["summary"]["holds"], found["summary"]["refuted"]]), json!([4, 1]));
}
