//! A joint law, given as a list of outcomes.

use std::collections::BTreeMap;

/// One random value of a [`Table`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Column {
    /// A whole number that each outcome fixes.
    Count(&'static str),
    /// A value of which each outcome gives the mean only. So it may enter a mean linearly, and
    /// nothing else.
    Averaged(&'static str),
}

impl Column {
    fn name(self) -> &'static str {
        let (Self::Count(name) | Self::Averaged(name)) = self;
        name
    }
}

/// Outcomes with their weights, such as a tally of simulated counts. A probability or a mean that
/// names a column is taken over the outcomes that have a value in it.
#[derive(Debug, Clone)]
pub struct Table {
    pub(crate) columns: Vec<Column>,
    pub(crate) rows: Vec<Row>,
    /// The rows that have each count in each column.
    by_count: BTreeMap<(usize, i64), Vec<usize>>,
}

#[derive(Debug, Clone)]
pub(crate) struct Row {
    pub weight: f64,
    pub values: Vec<Option<f64>>,
}

impl Table {
    /// A table with no outcome yet.
    pub fn new(columns: &[Column]) -> Self {
        Self { columns: columns.to_vec(), rows: Vec::new(), by_count: BTreeMap::new() }
    }

    /// Adds an outcome, with an entry for each column. Weights need not add up to 1.
    ///
    /// # Panics
    /// If there are not as many values as columns.
    pub fn push(&mut self, weight: f64, values: &[Option<f64>]) {
        assert_eq!(values.len(), self.columns.len(), "one value for each column");
        for (number, value) in values.iter().enumerate() {
            if let (Column::Count(_), Some(count)) = (self.columns[number], value) {
                self.by_count.entry((number, *count as i64)).or_default().push(self.rows.len());
            }
        }
        self.rows.push(Row { weight, values: values.to_vec() });
    }

    pub(crate) fn column(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.name() == name)
    }

    pub(crate) fn rows_with(&self, column: usize, count: i64) -> &[usize] {
        self.by_count.get(&(column, count)).map_or(&[], Vec::as_slice)
    }
}
