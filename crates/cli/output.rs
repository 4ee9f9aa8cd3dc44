//! Standard output and standard error, without the panics of `println!`.

use std::fmt::Display;
use std::io::{ErrorKind, Write};

use anyhow::Context;

/// Writes a result and a line end to standard output. A closed pipe is not an error.
pub fn print(text: impl Display) -> anyhow::Result<()> {
    print_bytes((harmless(text) + "\n").as_bytes())
}

/// Writes bytes as they are, for another program to read.
pub fn print_bytes(bytes: &[u8]) -> anyhow::Result<()> {
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write to standard output"),
    }
}

/// Writes one JSON document to standard output.
pub fn print_json(document: &impl serde::Serialize) -> anyhow::Result<()> {
    print(serde_json::to_string_pretty(document)?)
}

pub fn warn(text: impl Display) {
    tell(format_args!("warning: {text}"));
}

/// Writes a line to standard error.
pub fn tell(text: impl Display) {
    // There is nowhere left to report a failure.
    let _ = writeln!(std::io::stderr(), "{}", harmless(text));
}

/// Keeps escape sequences in users' files from reaching their terminal.
fn harmless(text: impl Display) -> String {
    let is_command = |c: char| c.is_ascii_control() && !matches!(c, '\n' | '\t' | '\x7f');
    text.to_string().replace(is_command, "\u{fffd}")
}
