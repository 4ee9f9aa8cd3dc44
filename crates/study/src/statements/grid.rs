//! The parameters that a statement ranges over.

use std::collections::BTreeMap;
use std::ops::Index;

use femtocheck_digits::{format_significant, log_spaced, round_significant};
use femtocheck_model::{Law, Scenario, Threshold, TimerKind};
use serde::Deserialize;

use crate::error::Result;
use crate::paper::tidy;
use crate::words::listed;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Axis {
    Session,
    Stay,
    /// c in v_f = c/η_f.
    Variance,
    Threshold,
    MacroStay,
    MacroVariance,
    /// The unit of time in which v = c/η is read, in seconds.
    Unit,
    /// Algorithm 1's bound.
    Delta,
    /// The least Λ allowed.
    Offload,
}

impl Axis {
    /// Its name in a sentence, and what follows a value of it.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Session => ("the mean session", " s"),
            Self::Stay => ("the mean femtocell stay", " s"),
            Self::Variance => ("the variance v_f", "/η_f"),
            Self::Threshold => ("the mean timer", " s"),
            Self::MacroStay => ("the mean macrocell stay", " s"),
            Self::MacroVariance => ("the variance v_m", "/η_m"),
            Self::Unit => ("the unit of time", " s"),
            Self::Delta => ("the bound δ", "/s"),
            Self::Offload => ("the least Λ allowed", ""),
        }
    }

    pub fn name(self) -> &'static str {
        self.words().0
    }

    pub fn show(self, value: f64) -> String {
        format_significant(value, 4) + self.words().1
    }
}

/// A value on every axis.
#[derive(Debug, Clone, Copy)]
pub(super) struct Setting([f64; Axis::Offload as usize + 1]);

impl Setting {
    pub fn new(scenario: &Scenario, delta: f64) -> Self {
        let factor = |law: Law| law.variance() / law.mean();
        Self(Default::default())
            .with(Axis::Session, scenario.session())
            .with(Axis::Stay, scenario.femto().mean())
            .with(Axis::Variance, factor(scenario.femto()))
            .with(Axis::Threshold, scenario.threshold().mean())
            .with(Axis::MacroStay, scenario.macrocell().mean())
            .with(Axis::MacroVariance, factor(scenario.macrocell()))
            .with(Axis::Unit, 1.0)
            .with(Axis::Delta, delta)
    }

    pub fn with(mut self, axis: Axis, value: f64) -> Self {
        self.0[axis as usize] = value;
        self
    }

    /// `finish` is applied to each variance.
    fn build(&self, finish: fn(f64) -> f64) -> Result<Scenario> {
        let law = |mean, factor| Law::gamma(mean, finish(factor * mean * self[Axis::Unit]));
        Ok(Scenario::new(
            self[Axis::Session],
            law(self[Axis::MacroStay], self[Axis::MacroVariance])?,
            law(self[Axis::Stay], self[Axis::Variance])?,
            Threshold::new(TimerKind::Exponential, self[Axis::Threshold])?,
        )?)
    }

    pub fn scenario(&self) -> Result<Scenario> {
        self.build(|variance| variance)
    }

    /// The same scenario, with numbers that read well.
    pub fn tidy_scenario(&self) -> Result<Scenario> {
        self.build(tidy)
    }

    /// Such as `the mean session is 600 s and the variance v_f is 10/η_f`.
    pub fn describe(&self, axes: impl Iterator<Item = Axis>) -> String {
        listed(axes.map(|axis| format!("{} is {}", axis.name(), axis.show(self[axis]))), "and")
    }
}

impl Index<Axis> for Setting {
    type Output = f64;

    fn index(&self, axis: Axis) -> &f64 {
        &self.0[axis as usize]
    }
}

#[derive(Debug, Clone, Deserialize)]
#[serde(untagged)]
pub(super) enum Values {
    List(Vec<f64>),
    Range { from: f64, to: f64, points: usize },
}

impl Values {
    /// In rising order.
    pub fn nodes(&self) -> Vec<f64> {
        let mut nodes: Vec<_> = match *self {
            Self::List(ref values) => values.clone(),
            Self::Range { from, to, points } => {
                log_spaced(from, to, points).map(|node| round_significant(node, 3)).collect()
            }
        };
        nodes.sort_by(f64::total_cmp);
        nodes
    }
}

#[derive(Debug, Clone, Default, Deserialize)]
pub(super) struct Grid(pub BTreeMap<Axis, Values>);

impl Grid {
    /// This grid with the axes of `other`. An empty axis is removed.
    pub fn except(&self, other: &Self) -> Self {
        let mut axes = self.0.clone();
        axes.extend(other.0.clone());
        axes.retain(|_, values| !values.nodes().is_empty());
        Self(axes)
    }

    pub fn axes(&self) -> impl Iterator<Item = Axis> {
        self.0.keys().copied()
    }

    /// Every combination of values, the last axis changing fastest.
    pub fn points(&self, base: Setting) -> Vec<Setting> {
        self.0.iter().fold(vec![base], |points, (&axis, values)| {
            let nodes = values.nodes();
            let along = |point: Setting| nodes.iter().map(move |&node| point.with(axis, node));
            points.into_iter().flat_map(along).collect()
        })
    }

    /// A phrase for each axis.
    pub fn describe(&self) -> Vec<String> {
        let phrase = |(axis, values): (&Axis, &Values)| match *values {
            Values::List(ref values) => {
                let values = values.iter().map(|&value| axis.show(value));
                format!("{} is {}", axis.name(), listed(values, "or"))
            }
            Values::Range { from, to, points } => {
                let (from, to) = (axis.show(from), axis.show(to));
                format!("{} takes {points} values from {from} to {to}", axis.name())
            }
        };
        self.0.iter().map(phrase).collect()
    }
}
