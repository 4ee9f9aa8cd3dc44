//! Places dates that have no year, as in system logs, on one unbroken calendar.

use crate::micros::{DAY, Micros};

/// Such dates are first read as if in 2000, which is a leap year. This is its 29 February.
const LEAP_DAY: Micros = 11_016 * DAY;

/// A date this far from the one before it lies across a New Year.
const MOST_OF_A_YEAR: Micros = 270 * DAY;

#[derive(Clone, Default)]
pub(crate) struct Years {
    /// The latest date as it was read.
    last: Option<Micros>,
    /// The length of the years that have passed.
    passed: Micros,
    has_leap_day: bool,
    /// Whether the dates went from February to March with no 29 February to show a leap year.
    pub left_out_leap_day: bool,
}

impl Years {
    /// A year has a 29 February only if a row says so.
    pub fn place(&mut self, midnight: Micros) -> Micros {
        let last = self.last.replace(midnight).unwrap_or(midnight);
        if midnight - last < -MOST_OF_A_YEAR {
            self.passed += (365 + Micros::from(std::mem::take(&mut self.has_leap_day))) * DAY;
        } else if midnight - last > MOST_OF_A_YEAR {
            self.passed -= 365 * DAY;
        } else if last < LEAP_DAY && midnight > LEAP_DAY && !self.has_leap_day {
            self.left_out_leap_day = true;
        }
        self.has_leap_day |= midnight == LEAP_DAY;
        let skipped = if midnight > LEAP_DAY && !self.has_leap_day { DAY } else { 0 };
        midnight + self.passed - skipped
    }
}
