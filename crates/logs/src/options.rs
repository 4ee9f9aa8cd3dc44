//! What a user can say about their files. Whatever is left unsaid is found from the data.

use std::str::FromStr;

/// How to read logs.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct LogFormat {
    /// The values of the layer column that mean a small cell. One may be a comparison, such as
    /// `<0`. Unless `macrocell` has values, all others mean the macrocell.
    pub small: Vec<String>,
    /// Likewise for the macrocell. If both lists have values, rows with any other are skipped.
    pub macrocell: Vec<String>,
    /// What an empty layer means. By default a sample is skipped, and a visit is refused.
    pub blank: Option<Blank>,
    /// Whether the time between visits, or in a gap between samples, is spent in the macrocell.
    pub gaps_are_macro: bool,
    /// Only rows that meet these are read. Several for one column are alternatives.
    pub conditions: Vec<Condition>,
    /// The column of time stamps, in a log of samples. Any column may be given by its number,
    /// counted from 1.
    pub time: Option<String>,
    /// The column of durations, in a log with one row per stay.
    pub duration: Option<String>,
    /// The column of serving layers.
    pub layer: Option<String>,
    /// The column that tells runs apart, or several joined by commas, or `none`.
    pub run: Option<String>,
    /// The unit of bare numbers, and of the first number in `12:30`.
    pub unit: Option<Unit>,
    /// How to read `01/02/2024`.
    pub dates: Option<DateOrder>,
    /// How to read `1,234`.
    pub decimal: Option<DecimalMark>,
    /// The longest step between samples that does not split a run, in seconds.
    pub max_gap: Option<f64>,
    /// Start a new run where the clock steps back, in place of refusing the log.
    pub split_backwards: bool,
    /// Skip the fewest rows that put each run's clock in order. This leaves nothing to split.
    pub drop_backwards: bool,
    pub(crate) guesses: Guesses,
}

/// What one reading of the files has settled for the next.
#[derive(Debug, Clone, Default)]
pub(crate) struct Guesses {
    /// The layer column is being sought, so a header need not name it.
    pub seeks_layer: bool,
    /// A value that is usually no layer, but here means the macrocell.
    pub macro_mark: Option<&'static str>,
    /// The time column does not give the starts of the visits.
    pub ignores_start: bool,
}

impl LogFormat {
    /// Logs in which these values of the layer column mean a small cell.
    pub fn with_small(values: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { small: values.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// The columns that the user gave a role.
    pub(crate) fn typed_roles(&self) -> Vec<&str> {
        let typed = [&self.time, &self.duration, &self.layer, &self.run];
        typed.into_iter().flatten().map(String::as_str).collect()
    }
}

/// What an empty cell of the layer column means, or a mark for one such as `-` or `N/A`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Blank {
    /// Nothing: the row is skipped.
    Skip,
    /// The macrocell.
    Macro,
    /// A small cell.
    Small,
}

impl FromStr for Blank {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.trim().to_lowercase().as_str() {
            "skip" => Ok(Self::Skip),
            "macro" => Ok(Self::Macro),
            "small" => Ok(Self::Small),
            _ => Err("choose skip, macro or small"),
        }
    }
}

/// A value that a column must have, written `COL=VALUE`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Condition {
    pub(crate) column: String,
    pub(crate) value: String,
}

impl FromStr for Condition {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('=').map(|(column, value)| (column.trim(), value)) {
            Some((column, _)) if column.ends_with(['!', '<', '>']) => {
                Err("only COL=VALUE is understood; repeat the flag to allow several values")
            }
            Some((column, value)) if !column.is_empty() => {
                let value = value.strip_prefix('=').unwrap_or(value);
                Ok(Self { column: column.to_owned(), value: value.to_owned() })
            }
            _ => Err("write COL=VALUE, such as serving=true"),
        }
    }
}

/// How to read a file of session lengths.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct SessionFormat {
    /// The column of durations.
    pub column: Option<String>,
    /// The unit of bare numbers, and of the first number in `12:30`.
    pub unit: Option<Unit>,
    /// How to read `1,234`.
    pub decimal: Option<DecimalMark>,
}

/// Which comes first in `01/02/2024`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DateOrder {
    /// 1 February.
    DayFirst,
    /// 2 January.
    MonthFirst,
    /// For years of two digits: `24-01-02` is 2 January 2024.
    YearFirst,
}

impl FromStr for DateOrder {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.trim().to_lowercase().as_str() {
            "day-first" | "dmy" => Ok(Self::DayFirst),
            "month-first" | "mdy" => Ok(Self::MonthFirst),
            "year-first" | "ymd" => Ok(Self::YearFirst),
            _ => Err("choose day-first, month-first or year-first"),
        }
    }
}

/// What sets off the decimals. The other mark may group thousands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl FromStr for DecimalMark {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.trim().to_lowercase().as_str() {
            "point" | "dot" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err("choose point or comma"),
        }
    }
}

/// A unit of time.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Unit {
    Nanoseconds,
    Microseconds,
    Milliseconds,
    Seconds,
    Minutes,
    Hours,
    /// As in a spreadsheet's serial dates.
    Days,
}

impl Unit {
    /// Each unit's spellings, its symbol first.
    const NAMES: [(Self, &[&str]); 7] = [
        (Self::Nanoseconds, &["ns", "nsec", "nanos", "nanosecond", "nanoseconds"]),
        (Self::Microseconds, &["us", "μs", "µs", "usec", "micros", "microsecond", "microseconds"]),
        (Self::Milliseconds, &["ms", "msec", "msecs", "millis", "millisecond", "milliseconds"]),
        (Self::Seconds, &["s", "sec", "secs", "second", "seconds"]),
        (Self::Minutes, &["min", "mins", "minute", "minutes"]),
        (Self::Hours, &["h", "hr", "hrs", "hour", "hours"]),
        (Self::Days, &["d", "days"]),
    ];

    pub(crate) fn named(word: &[u8]) -> Option<Self> {
        let is_word = |name: &&str| name.as_bytes().eq_ignore_ascii_case(word);
        Self::NAMES.iter().find(|(_, names)| names.iter().any(is_word)).map(|&(unit, _)| unit)
    }

    pub(crate) fn symbol(self) -> &'static str {
        Self::NAMES[self as usize].1[0]
    }

    /// The length in microseconds, as a factor and a power of ten.
    pub(crate) fn scale(self) -> (i128, i32) {
        match self {
            Self::Nanoseconds => (1, -3),
            Self::Microseconds => (1, 0),
            Self::Milliseconds => (1, 3),
            Self::Seconds => (1, 6),
            Self::Minutes => (6, 7),
            Self::Hours => (36, 8),
            Self::Days => (864, 8),
        }
    }
}

impl FromStr for Unit {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::named(text.trim().as_bytes()).ok_or("choose ns, us, ms, s, min, h or d")
    }
}
