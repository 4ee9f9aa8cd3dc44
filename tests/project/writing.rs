//! How a page is written, whatever the command.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};

use crate::common::{BINARY, Run, command};

const LOG: &str = "layer,duration\n4G,30\n5G,4\n4G,20\n5G,50\n4G,10\n";
const ADVISE: [&str; 8] =
    ["advise", "log.csv", "--small", "5G", "--session", "600", "--html", "page.html"];

fn folder_with_log() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("log.csv"), LOG).unwrap();
    folder
}

#[test]
fn a_dangling_link_is_written_through() {
    let folder = folder_with_log();
    let at = |name| folder.path().join(name);
    let advise = || Run::of(command(&ADVISE).current_dir(&folder));
    symlink("site/latest.html", at("page.html")).unwrap();
    advise().assert_refused("cannot write page.html");

    fs::create_dir(at("site")).unwrap();
    symlink("latest.html", at("site/latest.html")).unwrap();
    advise().assert_refused("lead in a circle");

    fs::remove_file(at("site/latest.html")).unwrap();
    symlink("monday.html", at("site/latest.html")).unwrap();
    assert_eq!(advise().status, Some(0));
    assert!(at("page.html").is_symlink() && at("site/latest.html").is_symlink());
    assert!(fs::read_to_string(at("site/monday.html")).unwrap().contains("</html>"));
}

/// Hang-ups arrive from before the command starts until it has ended.
#[test]
fn a_signal_that_was_ignored_stays_ignored() {
    let folder = folder_with_log();
    let script = r#"trap '' HUP; (while kill -HUP $$; do :; done) & exec "$0" "$@""#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script, BINARY]).args(ADVISE).current_dir(&folder);
    let status = shell.stdout(Stdio::null()).stderr(Stdio::null()).status().unwrap();
    assert_eq!(status.code(), Some(0));
    assert!(folder.path().join("page.html").is_file());
}
