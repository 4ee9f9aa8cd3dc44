//! A statement as data, and its test at one point.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::grid::{Axis, Grid, Setting};
use super::measure::{Bench, Measure};
use crate::error::{Result, StudyError};
use crate::{Basis, Untested};

/// The slope at x is measured between x/STEP and x·STEP.
pub(super) const STEP: f64 = 1.001;

/// Θ or Λ must move the wrong way by more than this, 0.01 percentage points, to count against a
/// statement. None of the paper's plots could show less. A slope is per unit of the logarithm.
const MATERIALITY: f64 = 1e-4;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Claims {
    pub grid: BTreeMap<String, Grid>,
    pub statement: Vec<Claim>,
    pub untested: Vec<Untested>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Claim {
    pub id: String,
    pub section: String,
    pub says: String,
    #[serde(default)]
    pub basis: Basis,
    #[serde(default)]
    pub conclusion: bool,
    /// Whether it speaks of the paper's own analysis alone.
    #[serde(default)]
    pub published_only: bool,
    #[serde(default)]
    pub reading: String,
    grid: String,
    #[serde(default)]
    except: Grid,
    pub example: Option<Grid>,
    /// The test must hold for each of these.
    pub of: Vec<Measure>,
    pub test: Test,
    pub tolerance: f64,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(super) enum Test {
    Between { above: Option<f64>, below: Option<f64> },
    Rises(Axis),
    Falls(Axis),
    Constant(Grid),
    Moves { over: Grid, by: f64 },
    Outweighs { more: Grid, less: Grid },
}

/// One measure's test at one point.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub setting: Setting,
    pub measure: Measure,
    /// The value, slope, range or difference of ranges that is tested.
    pub value: f64,
    /// Positive if that supports the statement.
    pub margin: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stance {
    Supports,
    Neutral,
    /// The wrong way, but by too little to matter.
    Immaterial,
    Contradicts,
}

/// A measure's value in a setting.
pub(super) type Sample = (Setting, f64);

impl Claim {
    pub fn grid(&self, grids: &BTreeMap<String, Grid>) -> Result<Grid> {
        let named = grids.get(&self.grid);
        let named = named.ok_or_else(|| StudyError::Data(format!("no grid `{}`", self.grid)))?;
        Ok(named.except(&self.except))
    }

    /// The probe of the measure that supports the statement least.
    pub fn weakest(&self, setting: Setting, bench: Bench) -> Result<Probe> {
        self.weakest_of(&self.probes(setting, bench)?)
    }

    pub fn weakest_of(&self, probes: &[Probe]) -> Result<Probe> {
        let weakest = probes.iter().min_by(|a, b| a.margin.total_cmp(&b.margin));
        weakest.copied().ok_or_else(|| StudyError::Data(format!("`{}` tests nothing", self.id)))
    }

    pub fn probes(&self, setting: Setting, bench: Bench) -> Result<Vec<Probe>> {
        self.of.iter().map(|&measure| self.probe(measure, setting, bench)).collect()
    }

    pub fn stance(&self, probe: Probe) -> Stance {
        match probe.margin {
            margin if margin > self.tolerance => Stance::Supports,
            margin if margin >= -self.tolerance => Stance::Neutral,
            margin if self.materiality().is_some_and(|least| -margin <= least) => {
                Stance::Immaterial
            }
            _ => Stance::Contradicts,
        }
    }

    /// The largest exception that is too small to count. Bounds and equalities allow none.
    pub fn materiality(&self) -> Option<f64> {
        match self.test {
            Test::Rises(_) | Test::Falls(_) | Test::Outweighs { .. } => Some(MATERIALITY),
            Test::Between { .. } | Test::Constant(_) | Test::Moves { .. } => None,
        }
    }

    fn probe(&self, measure: Measure, setting: Setting, bench: Bench) -> Result<Probe> {
        let slope = |axis| -> Result<f64> {
            let at = |factor: f64| measure.at(&setting.with(axis, setting[axis] * factor), bench);
            Ok((at(STEP)? - at(1.0 / STEP)?) / (2.0 * libm::log(STEP)))
        };
        let range = |over| -> Result<f64> {
            let [(_, least), (_, most)] = extremes(measure, setting, over, bench)?;
            // "Never" is infinite, and the difference of two infinities would be NaN.
            Ok(if least == most { 0.0 } else { most - least })
        };
        let value = match &self.test {
            Test::Between { .. } => measure.at(&setting, bench)?,
            Test::Rises(axis) | Test::Falls(axis) => slope(*axis)?,
            Test::Constant(over) | Test::Moves { over, .. } => range(over)?,
            Test::Outweighs { more, less } => range(more)? - range(less)?,
        };
        let margin = match self.test {
            Test::Between { above, below } => {
                let margins = [above.map(|above| value - above), below.map(|below| below - value)];
                margins.into_iter().flatten().fold(f64::INFINITY, f64::min)
            }
            Test::Rises(_) | Test::Outweighs { .. } => value,
            Test::Constant(_) if value <= self.tolerance => f64::INFINITY,
            Test::Falls(_) | Test::Constant(_) => -value,
            Test::Moves { by, .. } => value - by,
        };
        Ok(Probe { setting, measure, value, margin })
    }
}

impl Test {
    /// The axes that the test itself varies.
    pub fn axes(&self) -> Vec<Axis> {
        match self {
            Self::Between { .. } => Vec::new(),
            Self::Rises(axis) | Self::Falls(axis) => vec![*axis],
            Self::Constant(over) | Self::Moves { over, .. } => over.axes().collect(),
            Self::Outweighs { more, less } => more.axes().chain(less.axes()).collect(),
        }
    }
}

/// The least and the greatest value of a measure over a grid.
pub(super) fn extremes(
    measure: Measure,
    setting: Setting,
    over: &Grid,
    bench: Bench,
) -> Result<[Sample; 2]> {
    let mut found = [(setting, f64::INFINITY), (setting, f64::NEG_INFINITY)];
    for point in over.points(setting) {
        let value = measure.at(&point, bench)?;
        if value <= found[0].1 {
            found[0] = (point, value);
        }
        if value >= found[1].1 {
            found[1] = (point, value);
        }
    }
    Ok(found)
}
