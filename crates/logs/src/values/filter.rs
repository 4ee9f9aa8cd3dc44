//! Keeps the rows that `--where` asks for.

use femtocheck_text::words::{listed, quoted};

use crate::options::Condition;
use crate::table::header::Column;
use crate::table::row::Row;
use crate::values::labels::{Labels, canonical};

/// Values of a column past this many are still compared, but more slowly.
const REMEMBERED_VALUES: usize = 10_000;

/// A row must match in every column, and may have any of the values asked of that column.
pub(crate) struct Filter {
    columns: Vec<Test>,
}

struct Test {
    column: Column,
    wanted: Vec<String>,
    seen: Labels,
    /// For each value seen.
    passes: Vec<bool>,
}

impl Filter {
    /// `columns` has the column of each condition.
    pub fn new(conditions: &[Condition], columns: &[Column]) -> Self {
        let mut tests: Vec<Test> = Vec::new();
        for (condition, column) in conditions.iter().zip(columns) {
            let value = canonical(condition.value.as_bytes());
            match tests.iter_mut().find(|test| test.column.index == column.index) {
                Some(test) => test.wanted.push(value),
                None => tests.push(Test {
                    column: column.clone(),
                    wanted: vec![value],
                    seen: Labels::at_most(REMEMBERED_VALUES),
                    passes: Vec::new(),
                }),
            }
        }
        Self { columns: tests }
    }

    #[inline]
    pub fn keeps(&mut self, row: &Row) -> bool {
        self.columns.iter_mut().all(|test| test.accepts(row.cell(test.column.index)))
    }

    /// Says that no row was kept, and what the rows held.
    pub fn disappointment(&self) -> String {
        let culprit = self.columns.iter().find(|test| !test.passes.contains(&true));
        let values = culprit.map(|Test { column, seen, .. }| {
            let values = listed(seen.all.iter().map(|label| &label.written));
            format!(". The values seen in the column {} are {values}", quoted(&column.name))
        });
        format!("no row matches --where{}", values.unwrap_or_default())
    }
}

impl Test {
    fn accepts(&mut self, cell: &[u8]) -> bool {
        let Some(number) = self.seen.number(cell) else {
            return self.wanted.contains(&canonical(cell));
        };
        if number == self.passes.len() {
            self.passes.push(self.wanted.contains(&self.seen.all[number].canonical));
        }
        self.passes[number]
    }
}
