//! Tells an earlier report from other people's files.

use std::collections::BTreeSet;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::bail;
use serde_json::Value;

pub const PAGE: &str = "index.html";
/// These name their generator in their first lines. A plot is ours only beside one of them.
pub const MAIN_FILES: [&str; 2] = [PAGE, "results.json"];

/// Fails if writing any of `names` would replace something that no report wrote.
pub fn spare_foreign_files<'a>(
    folder: &Path,
    names: impl IntoIterator<Item = &'a str>,
) -> anyhow::Result<()> {
    let holds_a_report = MAIN_FILES.iter().any(|name| names_us(&folder.join(name)));
    for name in names {
        let path = folder.join(name);
        let is_ours = match MAIN_FILES.contains(&name) {
            true => names_us(&path),
            false => holds_a_report && path.is_file(),
        };
        if !is_ours && path.exists() {
            let path = path.display();
            bail!("{path} is not from a femtocheck report: move it, or choose another --out");
        }
    }
    Ok(())
}

/// The plots and tables of the report in `folder` that are not among the `new` report's files.
///
/// Only names that the report itself records count, so a user's copy of a plot is never among them.
pub fn obsolete_files(folder: &Path, new: &[&str]) -> Vec<PathBuf> {
    let [page, results] = MAIN_FILES.map(|name| {
        let path = folder.join(name);
        names_us(&path).then(|| fs::read_to_string(path).ok()).flatten().unwrap_or_default()
    });
    let names: BTreeSet<_> = linked_files(&page).chain(figure_files(&results)).collect();
    let names = names.iter().filter(|name| is_plot_name(name) && !new.contains(&name.as_str()));
    let paths = names.map(|name| folder.join(name));
    paths.filter(|path| path.symlink_metadata().is_ok_and(|found| found.is_file())).collect()
}

/// The files that a page lists under its figures. Release 0.1.0's page lists none.
fn linked_files(page: &str) -> impl Iterator<Item = String> {
    let lists = page.split("<p class=\"files\">").skip(1).filter_map(|it| it.split("</p>").next());
    let links = lists.flat_map(|list| list.split("href=\"").skip(1));
    links.filter_map(|link| link.split('"').next()).map(str::to_owned)
}

/// The files of the figures in `results.json`: a plot of each panel, and a table unless it is a diagram.
fn figure_files(results: &str) -> Vec<String> {
    let results: Value = serde_json::from_str(results).unwrap_or_default();
    let figures = results["figures"]["figures"].as_array().into_iter().flatten();
    let mut names = Vec::new();
    for panel in figures.filter_map(|figure| figure["panels"].as_array()).flatten() {
        let Some(stem) = panel["stem"].as_str() else { continue };
        names.push(format!("{stem}.svg"));
        names.extend(panel["drawing"].get("diagram").is_none().then(|| format!("{stem}.csv")));
    }
    names
}

/// No such name can lead out of the folder.
fn is_plot_name(name: &str) -> bool {
    let stem = name.strip_suffix(".svg").or(name.strip_suffix(".csv"));
    stem.is_some_and(|stem| stem.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c)))
}

fn names_us(path: &Path) -> bool {
    let mut head = Vec::new();
    let read = path.is_file()
        && fs::File::open(path).and_then(|file| file.take(400).read_to_end(&mut head)).is_ok();
    let head = String::from_utf8_lossy(&head);
    read && head.contains("\"generator\"") && head.contains("\"femtocheck ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_files_that_the_results_record_are_obsolete() {
        let results = r#"{"generator": "femtocheck 0.1.0", "figures": {"figures": [{"panels": [
            {"stem": "map", "drawing": {"diagram": {}}}, {"stem": "old", "drawing": {"chart": {}}},
            {"stem": "kept", "drawing": {"diagram": {}}}, {"stem": "./mine", "drawing": {}}]}]}}"#;
        let folder = tempfile::tempdir().unwrap();
        let at = |name| folder.path().join(name);
        for name in ["map.svg", "map.csv", "old.svg", "old.csv", "kept.svg", "mine.svg"] {
            fs::write(at(name), "").unwrap();
        }
        fs::write(at("results.json"), results).unwrap();
        let obsolete = || obsolete_files(folder.path(), &["kept.svg"]);
        assert_eq!(obsolete(), ["map.svg", "old.csv", "old.svg"].map(at));
        fs::write(at("results.json"), results.replace("femtocheck", "another")).unwrap();
        assert!(obsolete().is_empty());
    }
}
