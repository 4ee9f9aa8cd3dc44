//! An axis fitted to its data.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use super::ticks::{self, Tick};
use crate::error::check_numbers;
use crate::{Axis, PlotError, Scale};

/// A range narrower than this share of its ends has no distinct round values to mark.
const NARROWEST: f64 = 1e-9;
/// A range is refused if its width, or on a log scale its lower end, is below this.
const TINIEST: f64 = 1e-300;
/// The margin round fitted data, as a share of its spread.
const MARGIN: f64 = 0.04;

/// Turns values into positions: 0 at the low end of the axis, 1 at the high end.
#[derive(Debug, Clone)]
pub(crate) struct Ruler {
    scale: Scale,
    low: f64,
    high: f64,
    ticks: Vec<Tick>,
}

impl Ruler {
    /// Takes the axis's own range, or else one that holds `values`.
    pub fn new(axis: &Axis, values: impl Iterator<Item = f64>) -> Result<Self, PlotError> {
        let scale = axis.scale;
        let (low, high) = match axis.range {
            Some(range) => range,
            None => fit(scale, values).ok_or_else(|| PlotError::Empty(axis.label.clone()))?,
        };
        let bad_range = || PlotError::BadRange(axis.label.clone());
        check_numbers(&axis.label, [low, high]).map_err(|_| bad_range())?;
        let ticks = match scale {
            _ if !is_wide(low, high) => return Err(bad_range()),
            Scale::Linear => ticks::linear(low, high),
            Scale::Log if low < TINIEST => return Err(bad_range()),
            Scale::Log => ticks::logarithmic(low, high),
        };
        Ok(Self { scale, low, high, ticks })
    }

    /// The position of a value, which may be off the axis. A log axis has none for zero and below.
    pub fn position(&self, value: f64) -> Option<f64> {
        /// Far enough off the axis that a line towards it leaves in the right direction.
        const FAR: f64 = 1e9;
        let spread = |value| if self.scale == Scale::Log { libm::log10(value) } else { value };
        let position = (spread(value) - spread(self.low)) / (spread(self.high) - spread(self.low));
        (self.scale == Scale::Linear || value > 0.0).then(|| position.clamp(-FAR, FAR))
    }

    /// The position of each tick, with its label if it has one.
    pub fn ticks(&self) -> impl Iterator<Item = (f64, Option<&str>)> {
        let placed = self.ticks.iter().map(|tick| (self.position(tick.value), &tick.label));
        placed.filter_map(|(position, label)| Some((position?.clamp(0.0, 1.0), label.as_deref())))
    }
}

fn is_wide(low: f64, high: f64) -> bool {
    high - low >= (NARROWEST * low.abs().max(high.abs())).max(TINIEST)
}

fn fit(scale: Scale, values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    let shown = values.filter(|&value| scale == Scale::Linear || value >= TINIEST);
    let (low, high) = shown.map(|v| (v, v)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
    Some(match (scale, is_wide(low, high)) {
        (Scale::Linear, true) => (low - MARGIN * (high - low), high + MARGIN * (high - low)),
        (Scale::Linear, false) => {
            let margin = if low.abs() < 1e3 * TINIEST { 1.0 } else { low.abs() / 10.0 };
            (low - margin, high + margin)
        }
        (Scale::Log, wide) => {
            let decades = libm::log10(high) - libm::log10(low);
            let margin = if wide { libm::pow(10.0, MARGIN * decades) } else { 2.0 };
            ((low / margin).max(TINIEST), high * margin)
        }
    })
}

/// Plotters works in positions, so that it never meets a logarithm or an awkward range.
impl Ranged for Ruler {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, position: &f64, (start, end): (i32, i32)) -> i32 {
        start + (position * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks().filter_map(|(position, label)| label.map(|_| position)).collect()
    }

    fn range(&self) -> Range<f64> {
        0.0..1.0
    }
}

impl ValueFormatter<f64> for Ruler {
    fn format_ext(&self, position: &f64) -> String {
        let tick = self.ticks().find(|(each, _)| each == position);
        tick.and_then(|(_, label)| label).unwrap_or_default().into()
    }
}
