use femtocheck_digits::format_significant;

/// Why a time, law or name was refused.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InputError {
    /// The text does not have the expected form.
    #[error("cannot read `{text}` as {expected}")]
    Unreadable {
        /// What was given.
        text: String,
        /// What would have been accepted.
        expected: String,
    },
    /// A law's parameters are missing, repeated or contradictory.
    #[error("{0}")]
    Parameters(String),
    /// A value lies outside the supported range.
    #[error("{what} must lie between {low:e} and {high:e}{unit}, but is {}", format_significant(*.value, 14))]
    OutOfRange {
        /// The name of the value.
        what: String,
        /// The value given.
        value: f64,
        /// The smallest value accepted.
        low: f64,
        /// The largest value accepted.
        high: f64,
        /// The unit of the bounds, with a leading space.
        unit: &'static str,
    },
}

impl InputError {
    pub(crate) fn unreadable(text: &str, expected: impl Into<String>) -> Self {
        const LONGEST_QUOTE: usize = 80;
        Self::Unreadable {
            text: text.trim().chars().take(LONGEST_QUOTE).collect(),
            expected: expected.into(),
        }
    }
}

pub(crate) fn within(
    what: &str,
    value: f64,
    range: &std::ops::RangeInclusive<f64>,
    unit: &'static str,
) -> Result<f64, InputError> {
    if range.contains(&value) {
        return Ok(value);
    }
    Err(InputError::OutOfRange {
        what: what.to_owned(),
        value,
        low: *range.start(),
        high: *range.end(),
        unit,
    })
}
