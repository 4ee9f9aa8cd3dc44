use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use femtocheck_findings::StoredResults;

use super::Outcome;
use crate::output;

/// The changes of each kind that are listed without `--all`.
const LISTED: usize = 24;

/// Far more than any `results.json`, so that a wrong file is refused before it fills the memory.
const MOST_MEGABYTES: u64 = 32;

/// Say what changed between two runs of `reproduce`
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The earlier results.json, or a folder that holds it
    old: PathBuf,
    /// The later one
    new: PathBuf,
    /// List every change, not only the first of each kind
    #[arg(long)]
    all: bool,
    /// Print Markdown
    #[arg(long, conflicts_with = "json")]
    markdown: bool,
    /// Print one JSON document, with every change
    #[arg(long)]
    json: bool,
}

const AFTER_HELP: &str = "\
Example:
  femtocheck diff reports out/report

The exit status is 1 if a verdict or an exact value changed, or a simulated value moved by more than
chance allows. Two seeds differ by noise alone.";

pub fn run(args: &Args) -> anyhow::Result<Outcome> {
    let diff = read(&args.old)?.diff(&read(&args.new)?);
    let most = if args.all { usize::MAX } else { LISTED };
    if args.json {
        output::print_json(&diff)?;
    } else {
        output::print(if args.markdown { diff.to_markdown(most) } else { diff.to_text(most) })?;
    }
    Ok(Outcome::passed_if(diff.passed()))
}

fn read(path: &Path) -> anyhow::Result<StoredResults> {
    let path = if path.is_dir() { &path.join("results.json") } else { path };
    let (mut bytes, most) = (Vec::new(), MOST_MEGABYTES * 1_000_000);
    File::open(path)
        .and_then(|file| file.take(most + 1).read_to_end(&mut bytes))
        .with_context(|| format!("cannot read {}", path.display()))?;
    let results = || {
        ensure!(bytes.len() as u64 <= most, "it is larger than {MOST_MEGABYTES} MB");
        Ok(StoredResults::from_json(&femtocheck_text::decode(&bytes)?)?)
    };
    results().with_context(|| format!("cannot read {} as a results.json", path.display()))
}
