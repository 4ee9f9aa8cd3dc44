use clap::CommandFactory;

use super::Outcome;
use crate::{Cli, output};

/// Print a completion script for your shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  femtocheck completions bash")]
pub struct Args {
    /// The shell to write the script for
    #[arg(ignore_case = true)]
    shell: clap_complete::Shell,
}

pub fn run(args: &Args) -> anyhow::Result<Outcome> {
    // The generator panics on a failed write, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "femtocheck", &mut script);
    output::print(String::from_utf8_lossy(&script).trim_end())?;
    Ok(Outcome::Passed)
}
