//! Opens the files that `advise` reads.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use femtocheck_logs::Source;
use indicatif::ProgressBar;

use crate::progress;

pub struct Input<'a> {
    pub path: &'a Path,
    pub progress: &'a ProgressBar,
    /// Where the bar stands when this file is opened, which it may be several times.
    pub bytes_before: u64,
}

impl<'a> Input<'a> {
    pub fn all(paths: &'a [PathBuf], progress: &'a ProgressBar) -> Vec<Self> {
        let inputs = paths.iter().scan(0, |total, path| {
            let bytes_before = std::mem::replace(total, *total + size(path).unwrap_or(0));
            Some(Self { path, progress, bytes_before })
        });
        inputs.collect()
    }
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// False only if there is certainly nothing to read there.
pub fn may_exist(path: &Path) -> bool {
    is_standard_input(path) || !matches!(path.try_exists(), Ok(false))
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
                return Err(io::Error::other("it is a folder; name a file in it"));
            }
            path => Box::new(File::open(path)?),
        };
        self.progress.set_message(format!("reading {}", self.name()));
        self.progress.set_position(self.bytes_before);
        Ok(self.progress.wrap_read(bytes))
    }

    fn can_reopen(&self) -> bool {
        size(self.path).is_some()
    }
}

pub fn bar<'a>(paths: impl IntoIterator<Item = &'a Path>) -> ProgressBar {
    let total: Option<u64> = paths.into_iter().map(size).sum();
    let bar = progress::bar("reading", total.unwrap_or(0));
    if total.is_none() {
        let style = bar.style().template("{elapsed:>3} {decimal_bytes} {wide_msg}");
        bar.set_style(style.expect("the template is valid"));
    }
    bar
}
