//! Watches a time column of bare numbers for signs that they are not seconds.

use crate::micros::{Micros, SECOND};

/// What the bare numbers of a time column look like.
#[derive(Clone, Default)]
pub(crate) struct Numbers {
    pub first: Option<Micros>,
    /// Whether some number is no time of day written without colons, as 93015 is for 09:30:15.
    is_count: bool,
    /// How many numbers were seen before `is_count` was set.
    seen: u64,
    /// Whether the last two digits ever went from the fifties to the next hundred.
    skips_forty: bool,
    last: Micros,
}

impl Numbers {
    #[inline]
    pub fn see(&mut self, time: Micros) {
        if self.is_count {
            return;
        }
        let whole = time / SECOND;
        self.first.get_or_insert(time);
        self.is_count = !(0..240_000).contains(&whole) || whole % 100 > 59 || whole % 10_000 > 5959;
        self.skips_forty |=
            self.last > 10_000 && self.last % 100 >= 50 && (41..=50).contains(&(whole - self.last));
        (self.seen, self.last) = (self.seen + 1, whole);
    }

    pub fn are_times_of_day(&self) -> bool {
        !self.is_count && self.seen >= 20 && self.skips_forty
    }
}
