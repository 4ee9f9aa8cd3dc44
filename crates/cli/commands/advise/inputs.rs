//! The flags that say which files `advise` reads, and how.

mod opening;

use std::fs;
use std::path::{Path, PathBuf};

use femtocheck_advice::Sessions;
use femtocheck_logs::{
    Blank, Condition, DateOrder, DecimalMark, Folder, LogFormat, Logs, Note, SessionFormat, Unit,
};
use femtocheck_model::{InputError, parse_time};

pub use self::opening::may_exist;
use self::opening::{Input, bar, is_standard_input};

const READING: &str = "Reading the files";

#[derive(clap::Args)]
pub struct Inputs {
    /// Logs, each a run of its own, or folders of them; gzip is unpacked, and - reads standard input
    #[arg(value_name = "LOG", required = true)]
    logs: Vec<PathBuf>,
    /// Values of the layer column that mean a small cell, or a comparison such as '<0'
    #[arg(long, value_name = "VALUE", value_delimiter = ',', allow_negative_numbers = true)]
    #[arg(required_unless_present_any = ["macrocell", "blank", "gaps"])]
    small: Vec<String>,
    /// Likewise for the macrocell. Give one list and all other values mean the other layer; give
    /// both and all others are skipped
    #[arg(
        long = "macro",
        value_name = "VALUE",
        value_delimiter = ',',
        allow_negative_numbers = true
    )]
    macrocell: Vec<String>,

    /// Read only the rows that have this value in this column; may be repeated
    #[arg(long = "where", value_name = "COL=VALUE", help_heading = READING)]
    conditions: Vec<Condition>,
    /// What an empty layer means: skip, macro or small
    #[arg(long, value_name = "MEANING", help_heading = READING)]
    blank: Option<Blank>,
    /// Where the time between visits is spent, if the log leaves it out
    #[arg(long, value_name = "LAYER", value_parser = ["macro"], ignore_case = true, help_heading = READING)]
    gaps: Option<String>,
    /// Column of time stamps, in a log of samples. Any COL is a name, or a number counted from 1
    #[arg(long, value_name = "COL", help_heading = READING)]
    time: Option<String>,
    /// Column of durations, in a log with one row per visit
    #[arg(long, value_name = "COL", help_heading = READING)]
    duration: Option<String>,
    /// Column of serving layers
    #[arg(long, value_name = "COL", help_heading = READING)]
    layer: Option<String>,
    /// Column that tells phones or drives apart, or several joined by commas, or `none`
    #[arg(long, value_name = "COL", help_heading = READING)]
    run: Option<String>,
    /// Split a run at a longer gap, or `never` [default: 60 times the median step]
    #[arg(long, value_name = "SECONDS", value_parser = parse_gap, allow_hyphen_values = true, help_heading = READING)]
    max_gap: Option<f64>,
    /// Start a new run where the clock runs backwards, in place of stopping
    #[arg(long, help_heading = READING)]
    split_backwards: bool,
    /// Skip the fewest rows that put a run's clock in order, in place of stopping
    #[arg(long, value_name = "ACTION", value_parser = ["drop"], ignore_case = true)]
    #[arg(conflicts_with = "split_backwards", help_heading = READING)]
    backwards: Option<String>,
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

/// The values of a list flag. If it was given, at least one must not be empty.
fn values(list: &[String], flag: &str, example: &str) -> anyhow::Result<Vec<String>> {
    let values: Vec<_> = list.iter().filter(|value| !value.trim().is_empty()).cloned().collect();
    anyhow::ensure!(
        list.is_empty() || !values.is_empty(),
        "{flag} needs a value, such as {example}; --blank says what an empty cell means"
    );
    Ok(values)
}

/// The logs that will be read.
pub struct LogFiles {
    pub paths: Vec<PathBuf>,
    notes: Vec<Note>,
}

impl Inputs {
    /// Each folder stands for the logs in it, among which `session_file` is not.
    pub fn log_files(&self, session_file: &Path) -> anyhow::Result<LogFiles> {
        let sessions = fs::canonicalize(session_file).ok();
        let is_log = |path: &PathBuf| sessions.is_none() || fs::canonicalize(path).ok() != sessions;
        let mut files = LogFiles { paths: Vec::new(), notes: Vec::new() };
        for path in &self.logs {
            if path.is_dir() && !is_standard_input(path) {
                let folder = Folder::list(path)?;
                files.paths.extend(folder.logs.into_iter().filter(is_log));
                files.notes.extend(folder.note);
            } else {
                files.paths.push(path.clone());
            }
        }
        Ok(files)
    }

    pub fn read_logs(&self, LogFiles { paths, notes }: LogFiles) -> anyhow::Result<Logs> {
        let format = self.log_format()?;
        let progress = bar(paths.iter().map(PathBuf::as_path));
        let mut logs = Logs::read(&Input::all(&paths, &progress), &format)?;
        notes.into_iter().for_each(|note| logs.add_note(note));
        Ok(logs)
    }

    pub fn read_sessions(&self, path: &Path) -> anyhow::Result<Sessions> {
        let input = Input { path, progress: &bar([path]), bytes_before: 0 };
        Ok(Sessions::read(&input, &self.session_format())?)
    }

    fn log_format(&self) -> anyhow::Result<LogFormat> {
        let mut format = LogFormat::with_small(values(&self.small, "--small", "5G")?);
        format.macrocell = values(&self.macrocell, "--macro", "LTE")?;
        format.conditions = self.conditions.clone();
        format.blank = self.blank;
        format.gaps_are_macro = self.gaps.is_some();
        format.drop_backwards = self.backwards.is_some();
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
