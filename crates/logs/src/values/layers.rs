//! Reads the layer column, and counts what it holds.

use femtocheck_model::Layer;

use crate::values::labels::{Label, Labels, canonical};
use crate::values::rules::{Meaning, Rules};

/// Values of the layer column past this many are still read, but not listed.
const LISTED_VALUES: usize = 10_000;

/// The values of the layer column.
pub(crate) struct Layers<'a> {
    rules: &'a Rules,
    labels: Labels,
    /// For each label.
    counts: Vec<Count>,
    /// For each rule, whether it has matched.
    pub matched: Vec<bool>,
}

#[derive(Clone, Copy)]
pub(crate) struct Count {
    pub meaning: Meaning,
    pub rows: u64,
    /// The rows among them that do not have the header's number of cells.
    pub ragged: u64,
    /// The layer, and a number that differs between values that name different cells.
    reading: Option<(Layer, usize)>,
}

impl<'a> Layers<'a> {
    pub fn new(rules: &'a Rules) -> Self {
        let (labels, matched) = (Labels::at_most(LISTED_VALUES), vec![false; rules.all.len()]);
        Self { rules, labels, counts: Vec::new(), matched }
    }

    /// The layer and a number for the value, or else why the cell names no layer.
    #[inline(always)]
    pub fn read(&mut self, cell: &[u8], is_ragged: bool) -> Result<(Layer, usize), Meaning> {
        let number = self.labels.number(cell);
        if let Some(count) = number.and_then(|number| self.counts.get_mut(number)) {
            count.rows += 1;
            count.ragged += u64::from(is_ragged);
            return count.reading.ok_or(count.meaning);
        }
        self.read_new(cell, number, is_ragged)
    }

    #[cold]
    fn read_new(
        &mut self,
        cell: &[u8],
        number: Option<usize>,
        is_ragged: bool,
    ) -> Result<(Layer, usize), Meaning> {
        let value = canonical(cell);
        let meaning = self.rules.meaning(&value);
        for (matched, rule) in self.matched.iter_mut().zip(&self.rules.all) {
            *matched = *matched || rule.matches(&value);
        }
        let reading = meaning.layer().map(|layer| match (meaning, number) {
            (Meaning::Layer(_), Some(number)) => (layer, number),
            _ => (layer, LISTED_VALUES + layer as usize),
        });
        if number.is_some() {
            self.counts.push(Count { meaning, rows: 1, ragged: is_ragged.into(), reading });
        }
        reading.ok_or(meaning)
    }

    pub fn seen(&self) -> impl Iterator<Item = (&Label, Count)> {
        self.labels.all.iter().zip(self.counts.iter().copied())
    }
}
