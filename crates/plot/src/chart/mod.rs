//! Charts as plain data.

mod backend;
mod clip;
pub(crate) mod draw;
pub(crate) mod legend;
pub(crate) mod ruler;
mod ticks;

use serde::{Deserialize, Serialize};

use crate::PlotError;
use crate::error::check_numbers;
use crate::sheet::{self, Cell};

/// One panel of data against two axes, about 440 × 340 CSS px, with its legend beneath.
///
/// NaN and infinity are errors. Whatever lies outside an axis's range, or is not positive on a log
/// axis, is left out of the picture but kept in the CSV; a line is cut where it leaves the frame.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    /// The heading.
    pub title: String,
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// The data. Series with the same label share a colour, a dash, a marker and a legend entry,
    /// handed out in the order in which labels first appear. A series without data only reserves
    /// a style: the legend follows the order of those with data.
    pub series: Vec<Series>,
    /// Vertical lines, named in the legend.
    pub rules: Vec<Rule>,
}

/// How values are spaced along an axis.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Scale {
    /// Equal differences take equal room.
    Linear,
    /// Equal ratios take equal room.
    Log,
}

/// An axis of a [`Chart`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    /// What it measures.
    pub label: String,
    /// The unit, shown in brackets after the label.
    pub unit: Option<String>,
    /// Linear or logarithmic.
    pub scale: Scale,
    /// The lowest and highest value shown. Without it, the axis fits the data.
    pub range: Option<(f64, f64)>,
}

impl Axis {
    /// A linear axis that fits the data.
    pub fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), unit: None, scale: Scale::Linear, range: None }
    }

    /// A logarithmic axis that fits the data.
    pub fn log(label: impl Into<String>) -> Self {
        Self { scale: Scale::Log, ..Self::linear(label) }
    }

    /// The same axis with a unit.
    pub fn unit(self, unit: impl Into<String>) -> Self {
        Self { unit: Some(unit.into()), ..self }
    }

    /// The same axis over a set range.
    pub fn range(self, low: f64, high: f64) -> Self {
        Self { range: Some((low, high)), ..self }
    }

    pub(crate) fn caption(&self) -> String {
        match &self.unit {
            Some(unit) => format!("{} ({unit})", self.label),
            None => self.label.clone(),
        }
    }
}

/// Data drawn in one way.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Series {
    /// The name in the legend. An empty one gets no entry.
    pub label: String,
    /// The data.
    pub marks: Marks,
}

impl Series {
    /// A labelled series.
    pub fn new(label: impl Into<String>, marks: Marks) -> Self {
        Self { label: label.into(), marks }
    }
}

/// The data of a [`Series`], as `(x, y)`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Marks {
    /// A curve through the points, in order. Some 50 points make it look smooth.
    Line(Vec<(f64, f64)>),
    /// A staircase: each `y` holds until the next `x`.
    Steps(Vec<(f64, f64)>),
    /// Markers with error bars.
    Points(Vec<Point>),
    /// Crosses, for a maximum or a recommended value.
    Maxima(Vec<(f64, f64)>),
    /// A shaded band through `(x, low, high)`, in order of `x`. Its CSV gives the middle, with
    /// half of the width as the error.
    Band(Vec<(f64, f64, f64)>),
}

/// A measured point.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// Its place on the horizontal axis.
    pub x: f64,
    /// Its place on the vertical axis.
    pub y: f64,
    /// How far its bar reaches above and below. Zero draws no bar.
    pub error: f64,
}

/// A vertical line across a [`Chart`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Rule {
    /// The name in the legend.
    pub label: String,
    /// Its place on the horizontal axis.
    pub x: f64,
}

impl Marks {
    fn kind(&self) -> &'static str {
        match self {
            Self::Line(_) => "line",
            Self::Steps(_) => "steps",
            Self::Points(_) => "point",
            Self::Maxima(_) => "maximum",
            Self::Band(_) => "band",
        }
    }

    fn points(&self) -> Vec<Point> {
        match self {
            Self::Line(pairs) | Self::Steps(pairs) | Self::Maxima(pairs) => {
                pairs.iter().map(|&(x, y)| Point { x, y, error: 0.0 }).collect()
            }
            Self::Points(points) => points.clone(),
            Self::Band(edges) => {
                let middle = |&(x, low, high): &(f64, f64, f64)| Point {
                    x,
                    y: low.midpoint(high),
                    error: (high - low) / 2.0,
                };
                edges.iter().map(middle).collect()
            }
        }
    }
}

impl Chart {
    pub(crate) fn csv(&self) -> Result<String, PlotError> {
        use Cell::{Blank, Number, Text};
        self.check()?;
        let data = self.series.iter().flat_map(|Series { label, marks }| {
            marks.points().into_iter().map(move |Point { x, y, error }| {
                let has_error = matches!(marks, Marks::Points(_) | Marks::Band(_));
                let error = if has_error { Number(error) } else { Blank };
                [Text(label), Text(marks.kind()), Number(x), Number(y), error]
            })
        });
        let rules = (self.rules.iter())
            .map(|rule| [Text(&rule.label), Text("rule"), Number(rule.x), Blank, Blank]);
        let (x, y) = (self.x.caption(), self.y.caption());
        sheet::write(["series", "kind", &x, &y, "error bar"], data.chain(rules))
    }

    pub(crate) fn check(&self) -> Result<(), PlotError> {
        let mut count = 0;
        for Series { label, marks } in &self.series {
            for Point { x, y, error } in marks.points() {
                check_numbers(label, [x, y, if error < 0.0 { f64::NAN } else { error }])?;
                count += 1;
            }
        }
        self.rules.iter().try_for_each(|rule| check_numbers(&rule.label, [rule.x]))?;
        if count == 0 { Err(PlotError::Empty(self.title.clone())) } else { Ok(()) }
    }
}
