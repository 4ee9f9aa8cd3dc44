mod text;

use std::path::{Component, PathBuf};

use femtocheck_manuscript::{Context, Manuscript, Proofreading, Symbols, proofread};

use super::Outcome;
use crate::{files, output, page_target, progress, templates};

/// Check each step of the equations in a LaTeX manuscript
///
/// A step is one `=` in a display. With neither --symbols nor --paper, steps that need no context
/// are proved and possible slips are listed, but nothing is refuted. The comment
/// `% femtocheck: skip` in a display leaves it out.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  femtocheck proofread thesis.tex
  femtocheck proofread examples/timeout.tex --symbols examples/timeout.toml
  femtocheck proofread draft.tex --symbols draft.toml --patch | patch -p0

Exit status: 1 if a step is refuted, 2 for refused input, and otherwise 0.")]
pub struct Args {
    /// The manuscript's main file
    #[arg(value_name = "FILE.tex")]
    file: PathBuf,
    /// A file that declares the manuscript's parameters and random times
    #[arg(long, value_name = "FILE.toml")]
    symbols: Option<PathBuf>,
    /// Give the symbols their meaning in arXiv:1605.01126, as `check` does
    #[arg(long, conflicts_with = "symbols")]
    paper: bool,
    /// Also fail if a step is inconclusive or unread, and list each such step
    #[arg(long)]
    strict: bool,
    /// Print only a diff of the first repair of each refuted step, for `patch -p0`
    #[arg(long, conflicts_with = "json")]
    patch: bool,
    /// Also write the displays and their verdicts to this file, as one self-contained page
    #[arg(long, value_name = "PAGE")]
    html: Option<PathBuf>,
    /// Let the manuscript read files from this folder as well as its own; may be repeated
    #[arg(long, value_name = "FOLDER")]
    allow: Vec<PathBuf>,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> anyhow::Result<Outcome> {
    let manuscript = Manuscript::open(&args.file, &args.allow)?;
    let symbols = args.symbols.as_deref().map(Symbols::open).transpose()?;
    let context = match &symbols {
        Some(symbols) => Context::Symbols(symbols),
        None if args.paper => Context::Paper,
        None => Context::None,
    };
    if let Some(page) = &args.html {
        page_target::check(page, manuscript.paths().iter().chain(&args.symbols))?;
    }
    let bar = progress::bar("checking steps", manuscript.signs() as u64);
    let found = proofread(&manuscript, context, &|| bar.inc(1))?;
    drop(bar);
    found.warnings.iter().for_each(output::warn);
    if let Some(page) = &args.html {
        // A page is passed on to others, who need not see the folders that led to the file.
        files::replace(page, &templates::renderer()?.proofread_page(&found, &args.file)?)?;
        output::tell(format_args!("Wrote {}", page.display()));
    }
    if args.patch {
        print_patch(&found, &manuscript)?;
    } else if args.json {
        output::print_json(&found)?;
    } else {
        output::print(text::all(&found, args.strict))?;
    }
    let summary = &found.summary;
    Ok(Outcome::passed_if(summary.refuted == 0 && !(args.strict && summary.undecided() > 0)))
}

fn print_patch(found: &Proofreading, manuscript: &Manuscript) -> anyhow::Result<()> {
    let here = std::env::current_dir().unwrap_or_default();
    let diff = found.patch(manuscript, &here)?;
    output::print_bytes(&diff)?;
    output::tell(text::summary(found));
    let unrepaired = found.unrepaired().map(|step| format!("{}:{}", step.file, step.line));
    let unrepaired: Vec<_> = unrepaired.collect();
    if !unrepaired.is_empty() {
        output::tell(format_args!("Refuted, with no small repair: {}.", unrepaired.join(", ")));
    }
    let is_elsewhere = |path: &PathBuf| {
        let path = path.strip_prefix(&here).unwrap_or(path);
        path.is_absolute() || path.components().any(|part| part == Component::ParentDir)
    };
    if !diff.is_empty() && manuscript.paths().iter().any(is_elsewhere) {
        output::warn("`patch` edits only files below the current folder; run both from there");
    }
    Ok(())
}
