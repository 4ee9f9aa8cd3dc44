//! Runs the built binary as a user would.
#![allow(dead_code, reason = "each test file uses its own part")]

use std::time::Duration;

/// What a finished command left behind.
#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut assert_cmd::Command) -> Self {
        // Not a speed test: this only turns a hang into a failure.
        let output = command.timeout(Duration::from_secs(600)).output().unwrap();
        Self {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Asserts exit status 2, no result, and a message that contains `cause`.
    #[track_caller]
    pub fn assert_refused(&self, cause: &str) {
        assert_eq!(self.status, Some(2), "{self:?}");
        assert_eq!(self.stdout, "");
        assert!(self.stderr.contains(cause), "no `{cause}` in: {}", self.stderr);
    }
}

pub const BINARY: &str = env!("CARGO_BIN_EXE_femtocheck");

pub fn command(args: &[&str]) -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(BINARY);
    command.args(args);
    command
}

pub fn femtocheck(args: &[&str]) -> Run {
    Run::of(&mut command(args))
}

/// Runs with the address space and processor time capped, where the shell can cap them.
pub fn capped(args: &[&str], stdin: impl Into<Vec<u8>>) -> Run {
    if !cfg!(target_os = "linux") {
        return Run::of(command(args).write_stdin(stdin));
    }
    let script = r#"ulimit -v 1000000; ulimit -t 60; exec "$0" "$@""#;
    let mut shell = assert_cmd::Command::new("sh");
    // Each thread reserves address space, so their number must not follow the machine.
    shell.env("RAYON_NUM_THREADS", "2").env("MALLOC_ARENA_MAX", "2");
    Run::of(shell.args(["-c", script, BINARY]).args(args).write_stdin(stdin))
}
