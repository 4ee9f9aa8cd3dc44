//! Tells which layer each value of the layer column means.

use femtocheck_model::Layer;

use crate::labels::{Labels, canonical, is_missing, is_summary};

/// Values of the layer column past this many are still read, but not listed.
const LISTED_VALUES: usize = 10_000;

/// The values of the layer column.
pub(crate) struct Layers {
    small: Vec<String>,
    pub labels: Labels,
    /// For each label, what it means (None if it is missing) and how many rows have it.
    pub meanings: Vec<(Option<Layer>, u64)>,
}

impl Layers {
    pub fn new(small: &[String]) -> Self {
        Self {
            small: small.iter().map(|value| canonical(value.as_bytes())).collect(),
            labels: Labels::at_most(LISTED_VALUES),
            meanings: Vec::new(),
        }
    }

    /// The layer and the number of the value, unless the cell names no layer.
    #[inline]
    pub fn read(&mut self, cell: &[u8]) -> Option<(Layer, usize)> {
        let Some(number) = self.labels.number(cell) else {
            let layer = self.meaning(&canonical(cell))?;
            return Some((layer, LISTED_VALUES + layer as usize));
        };
        if number == self.meanings.len() {
            self.meanings.push((self.meaning(&self.labels.all[number].canonical), 0));
        }
        let (meaning, rows) = &mut self.meanings[number];
        *rows += 1;
        meaning.map(|layer| (layer, number))
    }

    fn meaning(&self, value: &str) -> Option<Layer> {
        if self.small.iter().any(|small| small == value) {
            return Some(Layer::Femto);
        }
        (!is_missing(value) && !is_summary(value.as_bytes())).then_some(Layer::Macro)
    }
}
