//! The flags that say which files `advise` reads, and how.

mod opening;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use femtocheck_advice::Sessions;
use femtocheck_logs::{DateOrder, DecimalMark, LogFormat, Logs, SessionFormat, Unit};
use femtocheck_model::{InputError, parse_time};

pub use self::opening::may_exist;
use self::opening::{Input, bar};
use crate::output;

const READING: &str = "Reading the files";

#[derive(clap::Args)]
pub struct Inputs {
    /// Logs, each a run of its own; - reads standard input
    #[arg(value_name = "LOG", required = true)]
    logs: Vec<PathBuf>,
    /// Values of the layer column that mean a small cell; all others mean the macrocell
    #[arg(
        long,
        value_name = "VALUE",
        required = true,
        value_delimiter = ',',
        allow_negative_numbers = true
    )]
    small: Vec<String>,

    /// Column of time stamps, in a log of samples
    #[arg(long, value_name = "COL", help_heading = READING)]
    time: Option<String>,
    /// Column of durations, in a log with one row per visit
    #[arg(long, value_name = "COL", help_heading = READING)]
    duration: Option<String>,
    /// Column of serving layers
    #[arg(long, value_name = "COL", help_heading = READING)]
    layer: Option<String>,
    /// Column that tells phones or drives apart, or `none`
    #[arg(long, value_name = "COL", help_heading = READING)]
    run: Option<String>,
    /// Split a run at a longer gap, or `never` [default: 60 times the median step]
    #[arg(long, value_name = "SECONDS", value_parser = parse_gap, allow_hyphen_values = true, help_heading = READING)]
    max_gap: Option<f64>,
    /// Start a new run where the clock runs backwards, in place of stopping
    #[arg(long, help_heading = READING)]
    split_backwards: bool,
    /// Unit of bare numbers in the logs, and of the 12 in 12:30: ns, us, ms, s, min, h or d
    #[arg(long, help_heading = READING)]
    unit: Option<Unit>,
    /// How to read 01/02/24: day-first, month-first or year-first
    #[arg(long, value_name = "ORDER", help_heading = READING)]
    dates: Option<DateOrder>,
    /// What sets off the decimals in 1,234 or 1.234: point or comma
    #[arg(long, value_name = "MARK", help_heading = READING)]
    decimal: Option<DecimalMark>,
    /// Column of durations in the session file
    #[arg(long, value_name = "COL", help_heading = READING)]
    session_column: Option<String>,
    /// Like --unit, for the session file
    #[arg(long, value_name = "UNIT", help_heading = READING)]
    session_unit: Option<Unit>,
}

pub fn is_endless(text: &str) -> bool {
    text.trim().eq_ignore_ascii_case("never")
}

fn parse_gap(text: &str) -> Result<f64, InputError> {
    if is_endless(text) { Ok(f64::INFINITY) } else { parse_time(text) }
}

/// The logs that will be read.
pub struct LogFiles {
    pub paths: Vec<PathBuf>,
}

impl Inputs {
    pub fn log_files(&self, _session_file: &Path) -> anyhow::Result<LogFiles> {
        Ok(LogFiles { paths: self.logs.clone() })
    }

    pub fn read_logs(&self, LogFiles { paths }: LogFiles) -> anyhow::Result<Logs> {
        let mut seen = HashSet::new();
        let is_repeat =
            |path: &&PathBuf| fs::canonicalize(path).is_ok_and(|real| !seen.insert(real));
        for path in paths.iter().filter(is_repeat) {
            output::warn(format_args!(
                "{} is named again, so its stays count again",
                path.display()
            ));
        }
        let progress = &bar(paths.iter().map(PathBuf::as_path));
        let inputs: Vec<_> = paths.iter().map(|path| Input { path, progress }).collect();
        Ok(Logs::read(&inputs, &self.log_format()?)?)
    }

    pub fn read_sessions(&self, path: &Path) -> anyhow::Result<Sessions> {
        Ok(Sessions::read(&Input { path, progress: &bar([path]) }, &self.session_format())?)
    }

    fn log_format(&self) -> anyhow::Result<LogFormat> {
        let mut format = LogFormat::with_small(self.small.iter().filter(|v| !v.trim().is_empty()));
        anyhow::ensure!(!format.small.is_empty(), "--small needs a value, such as 5G");
        format.time = self.time.clone();
        format.duration = self.duration.clone();
        format.layer = self.layer.clone();
        format.run = self.run.clone();
        format.unit = self.unit;
        format.dates = self.dates;
        format.decimal = self.decimal;
        format.max_gap = self.max_gap;
        format.split_backwards = self.split_backwards;
        Ok(format)
    }

    fn session_format(&self) -> SessionFormat {
        let mut format = SessionFormat::default();
        format.column = self.session_column.clone();
        format.unit = self.session_unit;
        format.decimal = self.decimal;
        format
    }
}
