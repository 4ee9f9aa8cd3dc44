//! Opens the files that `advise` reads.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use femtocheck_advice::{LogFormat, Logs, SessionFormat, Sessions, Source};
use femtocheck_model::parse_duration;
use indicatif::ProgressBar;

use crate::{output, progress};

struct Input<'a> {
    path: &'a Path,
    progress: &'a ProgressBar,
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// None for a pipe, whose size is not known.
fn size(path: &Path) -> Option<u64> {
    let file = fs::metadata(path).ok().filter(|found| found.is_file() && !is_standard_input(path));
    file.map(|file| file.len())
}

impl Source for Input<'_> {
    fn name(&self) -> String {
        if is_standard_input(self.path) {
            "standard input".into()
        } else {
            self.path.display().to_string()
        }
    }

    fn open(&self) -> io::Result<impl Read> {
        let bytes: Box<dyn Read> = match self.path {
            path if is_standard_input(path) => Box::new(io::stdin()),
            path if path.is_dir() => {
                return Err(io::Error::other("it is a folder; name the files in it"));
            }
            path => Box::new(File::open(path)?),
        };
        self.progress.set_message(format!("reading {}", self.name()));
        Ok(self.progress.wrap_read(bytes))
    }

    fn can_reopen(&self) -> bool {
        size(self.path).is_some()
    }
}

fn bar<'a>(paths: impl IntoIterator<Item = &'a Path>) -> ProgressBar {
    let total: Option<u64> = paths.into_iter().map(size).sum();
    let bar = progress::bar("reading", total.unwrap_or(0));
    if total.is_none() {
        let style = bar.style().template("{elapsed:>3} {decimal_bytes} {wide_msg}");
        bar.set_style(style.expect("the template is valid"));
    }
    bar
}

pub fn logs(paths: &[PathBuf], format: &LogFormat) -> anyhow::Result<Logs> {
    let mut seen = HashSet::new();
    let is_repeat = |path: &&PathBuf| fs::canonicalize(path).is_ok_and(|real| !seen.insert(real));
    for path in paths.iter().filter(is_repeat) {
        output::warn(format_args!("{} is named again, so its stays count again", path.display()));
    }
    let progress = &bar(paths.iter().map(PathBuf::as_path));
    let inputs: Vec<_> = paths.iter().map(|path| Input { path, progress }).collect();
    Ok(Logs::read(&inputs, format)?)
}

/// `given` is a mean if it reads as one, and otherwise a file.
pub fn sessions(given: &Path, format: &SessionFormat) -> anyhow::Result<Sessions> {
    if let Ok(mean) = parse_duration(&given.to_string_lossy()) {
        return Sessions::with_mean(mean).context("--session");
    }
    if !is_standard_input(given) && matches!(given.try_exists(), Ok(false)) {
        bail!(
            "--session `{}` is neither a finite time, such as 600 or 10min, nor a file",
            given.display()
        );
    }
    Ok(Sessions::read(&Input { path: given, progress: &bar([given]) }, format)?)
}
