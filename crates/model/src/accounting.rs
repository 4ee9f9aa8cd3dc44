use std::fmt;
use std::ops::{Index, IndexMut};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::InputError;

/// What counts as a handover and as offloaded time.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Accounting {
    /// What Section V derives: every exit from a femtocell is a handover, and a session that never
    /// leaves its first femtocell offloads nothing.
    Published,
    /// What Section IV's algorithm does: an exit counts only if the phone was attached, and all
    /// attached time counts.
    Specified,
}

impl Accounting {
    /// Both accountings.
    pub const ALL: [Self; 2] = [Self::Published, Self::Specified];

    /// The name used in flags and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Published => "published",
            Self::Specified => "specified",
        }
    }
}

impl fmt::Display for Accounting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Accounting {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        let found =
            Self::ALL.into_iter().find(|each| each.name().eq_ignore_ascii_case(text.trim()));
        found.ok_or_else(|| {
            InputError::unreadable(text, "an accounting: choose published or specified")
        })
    }
}

/// One value for each [`Accounting`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ByAccounting<T> {
    /// The value in [`Accounting::Published`].
    pub published: T,
    /// The value in [`Accounting::Specified`].
    pub specified: T,
}

impl<T> ByAccounting<T> {
    /// Calls `value` for each accounting.
    pub fn from_fn(mut value: impl FnMut(Accounting) -> T) -> Self {
        Self { published: value(Accounting::Published), specified: value(Accounting::Specified) }
    }

    /// Calls `value` for each accounting, stopping at the first error.
    pub fn try_from_fn<E>(mut value: impl FnMut(Accounting) -> Result<T, E>) -> Result<Self, E> {
        Ok(Self {
            published: value(Accounting::Published)?,
            specified: value(Accounting::Specified)?,
        })
    }

    /// Converts both values.
    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> ByAccounting<U> {
        ByAccounting::from_fn(|accounting| convert(&self[accounting]))
    }

    /// Each accounting with its value.
    pub fn iter(&self) -> impl Iterator<Item = (Accounting, &T)> {
        Accounting::ALL.into_iter().map(|accounting| (accounting, &self[accounting]))
    }
}

impl<T> Index<Accounting> for ByAccounting<T> {
    type Output = T;

    fn index(&self, accounting: Accounting) -> &T {
        match accounting {
            Accounting::Published => &self.published,
            Accounting::Specified => &self.specified,
        }
    }
}

impl<T> IndexMut<Accounting> for ByAccounting<T> {
    fn index_mut(&mut self, accounting: Accounting) -> &mut T {
        match accounting {
            Accounting::Published => &mut self.published,
            Accounting::Specified => &mut self.specified,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_accounting_is_read_by_its_name() {
        assert_eq!(" Published".parse(), Ok(Accounting::Published));
        assert_eq!("specified".parse(), Ok(Accounting::Specified));
        assert!("".parse::<Accounting>().is_err());
    }
}
