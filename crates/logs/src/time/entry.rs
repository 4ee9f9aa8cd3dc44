use femtocheck_model::Layer;

use crate::micros::{DAY, Micros};

/// One row of data.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub line: u64,
    /// Which value of the run column.
    pub run: usize,
    pub layer: Layer,
    /// Which value of the layer column. Several can mean the same layer.
    pub value: usize,
    /// A hash of the columns that name the serving cell, if there are any.
    pub cell: u64,
    pub time: Option<Micros>,
    pub is_time_of_day: bool,
    pub duration: Option<Micros>,
}

/// Whether a step between two times of day is a short one through midnight.
#[inline]
pub(crate) fn passes_midnight(step: Micros) -> bool {
    (-DAY..-DAY / 2).contains(&step)
}

/// How often something happened, and on which line it first did.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Occurrences {
    pub first_line: u64,
    pub count: u64,
}

impl Occurrences {
    pub fn add(&mut self, line: u64) {
        self.first_line = if self.count == 0 { line } else { self.first_line.min(line) };
        self.count += 1;
    }

    pub fn any(self) -> Option<Self> {
        (self.count > 0).then_some(self)
    }

    /// Such as `walk.csv, line 7 and later`.
    pub fn place(self, file: &str) -> String {
        format!(
            "{file}, line {}{}",
            self.first_line,
            if self.count > 1 { " and later" } else { "" }
        )
    }
}
