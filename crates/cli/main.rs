//! The `femtocheck` command: arguments, progress and printing.

mod commands;
mod files;
mod flags;
mod interrupt;
mod output;
mod page_target;
mod progress;
mod report_folder;
mod table;
mod templates;
mod verdicts;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::{Command, Outcome};

/// Verify and reproduce "Threshold Offloading for LTE femtocells" (arXiv:1605.01126)
#[derive(Parser)]
#[command(version, max_term_width = 110, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Example:
  femtocheck reproduce --quick --out report

Exit status: 0 if every check passed, 1 if one did not or was undecided, 2 for refused input.";

fn main() -> ExitCode {
    match Cli::parse().command.run() {
        Ok(Outcome::Passed) => ExitCode::SUCCESS,
        Ok(Outcome::Failed) => ExitCode::from(1),
        Err(error) => {
            output::tell(format_args!("error: {error:#}"));
            ExitCode::from(2)
        }
    }
}
