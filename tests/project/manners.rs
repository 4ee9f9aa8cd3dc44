//! What every command does alike.

use std::process::{Command, Stdio};

use crate::common::{BINARY, Run, command, femtocheck};

/// The subcommands, as `--help` lists them.
fn subcommands() -> Vec<String> {
    let help = femtocheck(&["--help"]).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let entries =
        listed.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    let names = entries.map(|line| line.split_whitespace().next().unwrap().to_owned());
    let names: Vec<_> = names.filter(|name| name != "help").collect();
    assert!(names.iter().any(|name| name == "reproduce"), "{help}");
    names
}

#[test]
fn the_version_is_the_package_s() {
    let expected = format!("femtocheck {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(femtocheck(&["--version"]).stdout, expected);
}

#[test]
fn every_help_has_an_example() {
    for name in subcommands() {
        let help = femtocheck(&[&name, "--help"]).stdout;
        let (_, examples) = help.split_once("\nExample").unwrap_or_else(|| panic!("{help}"));
        assert!(examples.contains(&format!("  femtocheck {name}")), "{help}");
    }
}

#[test]
fn completions_know_every_command() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = femtocheck(&["completions", shell]).stdout;
        assert!(subcommands().iter().all(|name| script.contains(name)), "{shell}");
    }
    femtocheck(&["completions", "csh"]).assert_refused("csh");
}

#[test]
fn no_color_is_respected() {
    let complaint = |no_color| {
        let mut command = command(&["--no-such-flag"]);
        Run::of(command.env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color)).stderr
    };
    assert!(complaint("").contains('\x1b'));
    assert!(!complaint("1").contains('\x1b'));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let commands: [&[&str]; 5] = [
        &["--help"],
        &["completions", "bash"],
        &["eval", "--routes", "closed,integral"],
        &["check", "p_case1", "1 - p_case2", "--json"],
        &["optimize", "--session", "600", "--femto", "exp:60"],
    ];
    for arguments in commands {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(BINARY);
        let output = command.args(arguments).stdout(writer).stdin(Stdio::null()).output().unwrap();
        assert_eq!(output.status.code(), Some(0), "{arguments:?}");
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{arguments:?}");
    }
}
