//! Charts and diagrams as SVG, and their data as CSV.
//!
//! A [`Drawing`] is plain data, so it can be stored as JSON and drawn later.
//!
//! ```
//! use femtocheck_plot::{Axis, Chart, Drawing, Marks, Series};
//!
//! let drawing = Drawing::Chart(Chart {
//!     title: "Handovers saved".into(),
//!     x: Axis::log("Mean threshold E[t_o]").unit("s"),
//!     y: Axis::linear("Θ").unit("%").range(0.0, 100.0),
//!     series: vec![Series::new("η_f = 10η_s", Marks::Line(vec![(1.0, 30.0), (60.0, 42.6)]))],
//!     rules: vec![],
//! });
//! assert!(drawing.svg()?.starts_with("<svg"));
//! assert!(drawing.csv()?.is_some_and(|csv| csv.ends_with("line,60,42.6,\n")));
//! # Ok::<(), femtocheck_plot::PlotError>(())
//! ```
//!
//! # Text
//!
//! In any label, `η_f` (one letter on each side) and `N_{1,b}` give subscripts, and `10^{-3}` a
//! superscript. Everything else, such as `my_log.csv` or `<b>`, stays text.
//!
//! # Themes
//!
//! The same SVG serves as a file and inside a page. It has no id, no style sheet and no fixed
//! size, and is legible from 340 CSS px wide. A page may set the CSS variables `--ink`, `--muted`,
//! `--grid`, `--paper` and `--series-1` to `--series-6`; without them the theme is light.

mod chart;
mod diagram;
mod error;
mod sheet;
mod svg;
mod text;
mod theme;
mod timeline;

use serde::{Deserialize, Serialize};

pub use chart::{Axis, Chart, Marks, Point, Rule, Scale, Series};
pub use diagram::{Diagram, Shape};
pub use error::PlotError;
pub use svg::Align;
pub use text::label_html;
pub use theme::Colour;
pub use timeline::{Lane, Moment, Sign, Span, Timeline};

/// One panel of a figure.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Drawing {
    /// Data against two axes.
    Chart(Chart),
    /// Spans and moments along one axis of time.
    Timeline(Timeline),
    /// Boxes, arrows and words.
    Diagram(Diagram),
}

impl Drawing {
    /// The drawing as one `<svg>` element.
    pub fn svg(&self) -> Result<String, PlotError> {
        match self {
            Self::Chart(chart) => chart.check().and_then(|()| chart::draw::chart(chart)),
            Self::Timeline(timeline) => timeline.svg(),
            Self::Diagram(diagram) => diagram.svg(),
        }
    }

    /// The data as CSV with a header row, or `None` for a diagram, which has no data.
    pub fn csv(&self) -> Result<Option<String>, PlotError> {
        match self {
            Self::Chart(chart) => chart.csv().map(Some),
            Self::Timeline(timeline) => timeline.csv().map(Some),
            Self::Diagram(_) => Ok(None),
        }
    }
}
