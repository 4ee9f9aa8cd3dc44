//! `results.json`.

use serde::de::Error;
use serde_json::Value;

use crate::Findings;

/// The version of `results.json` that is written. Every earlier one can be read.
///
/// Version 2 only added fields, each of which is empty in what is read from version 1.
pub const FORMAT_VERSION: u32 = 2;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// What fits in this many bytes stays on one line, so that a diff shows one value per line.
const LINE: usize = 160;

/// Why a text is not a `results.json` that this release can read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// A later release wrote it.
    #[error("it has format version {0}, and this release reads up to {FORMAT_VERSION}")]
    TooNew(u32),
    /// It is not JSON, or lacks something.
    #[error(transparent)]
    Malformed(#[from] serde_json::Error),
}

impl Findings {
    /// The text of `results.json`.
    pub fn to_json(&self) -> String {
        let value = serde_json::to_value(self).expect("every key is a string");
        laid_out(&value, "") + "\n"
    }

    /// Reads the `results.json` of this release or of any earlier one.
    ///
    /// ```
    /// use femtocheck_findings::{Findings, ReadError};
    ///
    /// let from_the_future = Findings::from_json(r#"{"format_version": 99}"#);
    /// assert!(matches!(from_the_future, Err(ReadError::TooNew(99))));
    /// ```
    // The code that reads every type is large. Inlined, it is compiled only for programs that call this.
    #[inline]
    pub fn from_json(text: &str) -> Result<Self, ReadError> {
        read_value(text)?;
        Ok(serde_json::from_str(text.trim_start_matches(BYTE_ORDER_MARK))?)
    }
}

/// Reads the JSON, and checks that its version is known.
pub(crate) fn read_value(text: &str) -> Result<Value, ReadError> {
    let stored: Value = serde_json::from_str(text.trim_start_matches(BYTE_ORDER_MARK))?;
    match stored["format_version"].as_u64().map(|version| version.try_into().unwrap_or(u32::MAX)) {
        None => Err(serde_json::Error::missing_field("format_version").into()),
        Some(..=FORMAT_VERSION) => Ok(stored),
        Some(later) => Err(ReadError::TooNew(later)),
    }
}

fn laid_out(value: &Value, indent: &str) -> String {
    let compact = value.to_string();
    let inner = format!("{indent} ");
    let (open, items, close): (_, Vec<_>, _) = match value {
        Value::Array(items) if compact.len() > LINE && !items.iter().all(is_point) => {
            ('[', items.iter().map(|item| laid_out(item, &inner)).collect(), ']')
        }
        Value::Object(fields) if compact.len() > LINE => {
            let field = |(name, value): (&String, _)| {
                format!("{}: {}", Value::from(name.as_str()), laid_out(value, &inner))
            };
            ('{', fields.iter().map(field).collect(), '}')
        }
        _ => return compact,
    };
    format!("{open}\n{inner}{}\n{indent}{close}", items.join(&format!(",\n{inner}")))
}

/// A curve's points are for programs, and would bury everything else.
fn is_point(value: &Value) -> bool {
    value.as_array().is_some_and(|numbers| numbers.iter().all(Value::is_number))
}
