//! The lengths of data sessions: a mean, a law, or a file of durations.

use std::sync::Arc;

use femtocheck_digits::round_significant;
use femtocheck_logs::micros::{Micros, seconds};
use femtocheck_logs::{ReadError, SessionFormat, SessionLengths, Source};
use femtocheck_model::{Family, InputError, Law, TIME_RANGE, checked_time};
use femtocheck_text::numbers::percent;
use serde::Serialize;

use crate::warning::Warning;

/// A distance from the exponential law that is too small to matter, however sure it is.
const HARMLESS_DISTANCE: f64 = 0.08;

/// The 1% point of √n times the Kolmogorov–Smirnov distance, when the mean is estimated from the
/// same lengths (Stephens, Journal of the American Statistical Association 69(347), 1974).
const CRITICAL_DISTANCE: f64 = 1.31;

/// How long data sessions last.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Sessions {
    mean: f64,
    law: Option<Law>,
    measured: Option<MeasuredSessions>,
    /// The measured lengths, in rising order.
    #[serde(skip)]
    lengths: Option<Arc<Vec<Micros>>>,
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
    /// Sessions of which only the mean is known, in seconds. They are taken to be exponential, and
    /// the advice says if another law would change it.
    pub fn with_mean(mean: f64) -> Result<Self, InputError> {
        let mean = checked_time("the mean session length", mean)?;
        Ok(Self { mean, law: None, measured: None, lengths: None, warnings: Vec::new() })
    }

    /// Sessions of a known law.
    pub fn with_law(law: Law) -> Self {
        Self {
            mean: law.mean(),
            law: Some(law),
            measured: None,
            lengths: None,
            warnings: Vec::new(),
        }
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

    /// Their law, if one was given.
    pub fn law(&self) -> Option<Law> {
        self.law
    }

    pub(crate) fn lengths(&self) -> Option<&[Micros]> {
        self.lengths.as_deref().map(Vec::as_slice)
    }

    /// The law that was given, or else the exponential law of the mean.
    pub(crate) fn assumed_law(&self) -> Result<Law, InputError> {
        self.law.map_or_else(|| Law::exponential(self.mean), Ok)
    }

    /// The mean, if nothing else is known.
    pub(crate) fn bare_mean(&self) -> Option<f64> {
        (self.law.is_none() && self.measured.is_none()).then_some(self.mean)
    }

    /// How the sessions are known to differ from exponential ones, if they are.
    pub(crate) fn unlike_exponential(&self) -> Option<String> {
        if let Some(law) = self.law {
            return (law.family() != Family::Exponential).then(|| format!("their law is {law}"));
        }
        let MeasuredSessions { count, variation, distance, .. } = *self.measured.as_ref()?;
        (distance > HARMLESS_DISTANCE.max(CRITICAL_DISTANCE / (count as f64).sqrt())).then(|| {
            format!(
                "their distribution is up to {} off, and their standard deviation is \
                 {variation:.2} times their mean, not 1",
                percent(distance)
            )
        })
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
        sessions.measured = Some(MeasuredSessions {
            file: file.to_owned(),
            column,
            count,
            skipped,
            variation: round_significant(variation, 4),
            distance: round_significant(distance, 4),
        });
        sessions.lengths = Some(Arc::new(lengths));
        Ok(sessions)
    }
}
