//! The manual's commands work, and its links lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{ROOT, files_in};

fn pages() -> Vec<(PathBuf, String)> {
    let paths = files_in("docs", "md").into_iter().chain([Path::new(ROOT).join("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// The commands in a page's `sh` blocks, with continued lines joined.
fn commands(page: &str) -> Vec<String> {
    let blocks = page.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let joined = blocks.collect::<String>().replace("\\\n", " ");
    let lines = joined.lines().map(str::trim);
    lines.filter(|line| !line.is_empty() && !line.starts_with('#')).map(str::to_owned).collect()
}

/// These rebuild the project, so no test can run them. The task runner does.
fn is_a_build(command: &str) -> bool {
    command.starts_with("cargo ") || command.starts_with("just ")
}

#[cfg(unix)]
#[test]
fn every_command_runs_as_shown() {
    use crate::common::{BINARY, Run};

    let binaries = Path::new(BINARY).parent().unwrap().display();
    let path = format!("{binaries}:{}", std::env::var("PATH").unwrap());
    let mut ran = 0;
    for (page, text) in pages() {
        let folder = tempfile::tempdir().unwrap();
        let examples = Path::new(ROOT).join("examples");
        std::os::unix::fs::symlink(examples, folder.path().join("examples")).unwrap();
        for line in commands(&text).into_iter().filter(|line| !is_a_build(line)) {
            let status = line.rsplit_once("# exit ").map_or(0, |(_, code)| code.parse().unwrap());
            let mut shell = assert_cmd::Command::new("sh");
            let run = Run::of(shell.args(["-c", &line]).env("PATH", &path).current_dir(&folder));
            assert_eq!(run.status, Some(status), "{}: {line}\n{}", page.display(), run.stderr);
            ran += 1;
        }
    }
    assert!(ran >= 10, "only {ran} commands were found");
}

#[test]
fn every_build_command_is_in_the_justfile() {
    let justfile = fs::read_to_string(Path::new(ROOT).join("justfile")).unwrap();
    assert!(justfile.contains(r#"profile := env("FEMTOCHECK_PROFILE", "release")"#));
    let justfile = justfile.replace("--profile {{ profile }}", "--release");
    let recipes: Vec<_> =
        justfile.lines().filter_map(|line| line.split([' ', ':']).next()).collect();
    for (page, text) in pages() {
        for line in commands(&text).into_iter().filter(|line| is_a_build(line)) {
            let command = line.split('#').next().unwrap().trim();
            let known = match command.strip_prefix("just ") {
                Some(rest) => recipes.contains(&rest.split(' ').next().unwrap()),
                None => justfile.contains(command),
            };
            assert!(known, "{}: {command}", page.display());
        }
    }
}

#[test]
fn every_local_link_leads_to_a_file() {
    for (page, text) in pages() {
        let prose: String = text.split('`').step_by(2).collect();
        for target in prose.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            let found = target.starts_with("https://") || page.with_file_name(target).exists();
            assert!(found, "{}: {target}", page.display());
        }
    }
}

#[test]
fn the_readme_lists_every_page() {
    let readme = fs::read_to_string(Path::new(ROOT).join("README.md")).unwrap();
    for page in files_in("docs", "md") {
        let link = format!("(docs/{})", page.file_name().unwrap().display());
        assert!(readme.contains(&link), "{link}");
    }
}
