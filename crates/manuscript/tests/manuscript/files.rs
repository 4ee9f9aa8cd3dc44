//! Manuscripts of several files.

use std::fs;
use std::path::Path;

use femtocheck_manuscript::{Context, MAX_FILE_BYTES, Manuscript, proofread};
use tempfile::TempDir;

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn refusal(main: &Path) -> String {
    Manuscript::open(main, &[]).unwrap_err().to_string()
}

#[test]
fn inputs_and_local_styles_are_followed() {
    let folder = folder(&[
        (
            "main.tex",
            r"\usepackage{amsmath,own} \input one \include{parts/two} \subfile{three.tex} \input{gone}",
        ),
        ("own.sty", r"\newcommand{\two}{2}"),
        ("one.tex", r"\[ 1 + 1 = \two \]"),
        ("parts/two.tex", r"\[ \two = 2 \]"),
        (
            "three.tex",
            r"\documentclass[main]{subfiles} \begin{document} \[ \two = 4/2 \] \end{document}",
        ),
    ]);
    let run = |name| {
        let manuscript = Manuscript::open(&folder.path().join(name), &[]).unwrap();
        proofread(&manuscript, Context::None, &|| {}).unwrap()
    };
    let found = run("main.tex");
    let files = found.steps.iter().map(|it| Path::new(&it.file).strip_prefix(&folder).unwrap());
    assert!(files.eq(["one.tex", "parts/two.tex", "three.tex"].map(Path::new)));
    assert_eq!(found.summary.holds, 3);
    assert!(found.warnings[0].ends_with("the file `gone` was not found"));
}

#[test]
fn a_file_elsewhere_is_read_only_if_allowed() {
    let folder = folder(&[("paper/main.tex", r"\input{../macros}"), ("macros.tex", "")]);
    let main = folder.path().join("paper/main.tex");
    assert!(refusal(&main).contains("outside the manuscript's folder"));
    assert_eq!(Manuscript::open(&main, &[folder.path().into()]).unwrap().paths().len(), 2);
}

#[cfg(unix)]
#[test]
fn a_link_does_not_lead_out_of_the_folder() {
    let folder = folder(&[("paper/main.tex", r"\input{link}"), ("other.tex", "")]);
    std::os::unix::fs::symlink("../other.tex", folder.path().join("paper/link.tex")).unwrap();
    assert!(
        refusal(&folder.path().join("paper/main.tex")).contains("outside the manuscript's folder")
    );
}

#[test]
fn a_cycle_and_an_oversized_file_are_refused() {
    let large = " ".repeat(MAX_FILE_BYTES + 1);
    let folder = folder(&[("a.tex", r"\input{b}"), ("b.tex", r"\input{a}"), ("large.tex", &large)]);
    assert!(refusal(&folder.path().join("a.tex")).contains("b.tex:1: the inputs form a cycle"));
    assert!(refusal(&folder.path().join("large.tex")).contains("larger than the limit of 8 MiB"));
}
