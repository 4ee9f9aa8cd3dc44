//! One module for each subcommand.

mod advise;
mod audit;
mod check;
mod completions;
mod diff;
mod eval;
mod optimize;
mod proofread;
mod reproduce;

/// How a command that had good input ended. Bad input is an `Err`.
pub enum Outcome {
    Passed,
    /// A check failed or was inconclusive.
    Failed,
}

impl Outcome {
    pub fn passed_if(passed: bool) -> Self {
        if passed { Self::Passed } else { Self::Failed }
    }
}

#[derive(clap::Subcommand)]
pub enum Command {
    Reproduce(reproduce::Args),
    Diff(diff::Args),
    Eval(eval::Args),
    Check(check::Args),
    Audit(audit::Args),
    Proofread(proofread::Args),
    Optimize(optimize::Args),
    Advise(Box<advise::Args>),
    Completions(completions::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<Outcome> {
        match self {
            Self::Reproduce(args) => reproduce::run(&args),
            Self::Diff(args) => diff::run(&args),
            Self::Eval(args) => eval::run(&args),
            Self::Check(args) => check::run(&args),
            Self::Audit(args) => audit::run(&args),
            Self::Proofread(args) => proofread::run(&args),
            Self::Optimize(args) => optimize::run(&args),
            Self::Advise(args) => advise::run(&args),
            Self::Completions(args) => completions::run(&args),
        }
    }
}
