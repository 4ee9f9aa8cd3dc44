//! The lengths of data sessions: a mean, or a file of durations.

use femtocheck_logs::micros::seconds;
use femtocheck_logs::{ReadError, SessionFormat, SessionLengths, Source};
use femtocheck_model::{InputError, TIME_RANGE, checked_time, round_significant};
use serde::Serialize;

use crate::warning::{Warning, WarningKind};
use crate::words::percent;

/// A distance from the exponential law that is too small to matter, however sure it is.
const HARMLESS_DISTANCE: f64 = 0.08;

/// The 1% point of √n times that distance, when the mean is estimated from the same lengths.
const CRITICAL_DISTANCE: f64 = 1.31;

/// How long data sessions last.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Sessions {
    mean: f64,
    measured: Option<MeasuredSessions>,
    #[serde(skip)]
    pub(crate) warnings: Vec<Warning>,
}

/// What a file of session lengths held.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct MeasuredSessions {
    /// The file, as it was named.
    pub file: String,
    /// The column that was taken. Empty if the file has no header.
    pub column: String,
    /// The sessions of positive length.
    pub count: u64,
    /// The sessions of length zero or less, which were left out.
    pub skipped: u64,
    /// The standard deviation over the mean, which is 1 for exponential lengths.
    pub variation: f64,
    /// The largest gap between their distribution function and the exponential one.
    pub distance: f64,
}

impl Sessions {
    /// Exponential sessions with this mean, in seconds.
    pub fn with_mean(mean: f64) -> Result<Self, InputError> {
        let mean = checked_time("the mean session length", mean)?;
        Ok(Self { mean, measured: None, warnings: Vec::new() })
    }

    /// Reads a file of durations. It counts, and leaves out, those that are not positive.
    pub fn read(source: &impl Source, format: &SessionFormat) -> Result<Self, ReadError> {
        let file = source.name();
        Self::summarise(SessionLengths::read(source, format)?, &file)
            .map_err(|error| ReadError::of_file(&file, error.to_string()))
    }

    /// The mean length, in seconds.
    pub fn mean(&self) -> f64 {
        self.mean
    }

    /// What the file held, if they came from one.
    pub fn measured(&self) -> Option<&MeasuredSessions> {
        self.measured.as_ref()
    }

    /// The mean, moved by so many of its standard errors. A mean that was given has none.
    pub(crate) fn mean_moved_by(&self, errors: f64) -> f64 {
        let error = self.measured.as_ref().map_or(0.0, |m| m.variation / (m.count as f64).sqrt());
        (self.mean * libm::exp(errors * error)).clamp(*TIME_RANGE.start(), *TIME_RANGE.end())
    }

    fn summarise(read: SessionLengths, file: &str) -> Result<Self, InputError> {
        let SessionLengths { mut lengths, skipped, column, notes, .. } = read;
        lengths.sort_unstable();
        let (count, n) = (lengths.len() as u64, lengths.len() as f64);
        let mean = lengths.iter().map(|&length| seconds(length)).sum::<f64>() / n;
        let relative = || lengths.iter().map(|&length| seconds(length) / mean);
        let variation = (relative().map(|x| (x - 1.0).powi(2)).sum::<f64>() / n).sqrt();
        let gaps = relative()
            .enumerate()
            .map(|(rank, x)| (-libm::expm1(-x) - (rank as f64 + 0.5) / n).abs() + 0.5 / n);
        let distance = gaps.fold(0.0, f64::max);

        let mut sessions = Self::with_mean(round_significant(mean, 9))?;
        sessions.warnings.extend(notes.iter().map(Warning::from_note));
        if distance > HARMLESS_DISTANCE.max(CRITICAL_DISTANCE / n.sqrt()) {
            sessions.warnings.push(WarningKind::SessionsNotExponential.says(format!(
                "session lengths are far from exponential, which the prediction assumes: their \
                 distribution is up to {} off, and their standard deviation is {variation:.2} \
                 times their mean, not 1. Take the prediction as rough",
                percent(distance)
            )));
        }
        sessions.measured = Some(MeasuredSessions {
            file: file.to_owned(),
            column,
            count,
            skipped,
            variation: round_significant(variation, 4),
            distance: round_significant(distance, 4),
        });
        Ok(sessions)
    }
}
