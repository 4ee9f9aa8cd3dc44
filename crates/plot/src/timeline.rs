use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::chart::legend::{self, Entry};
use crate::chart::ruler::Ruler;
use crate::error::check_numbers;
use crate::sheet::{self, Cell};
use crate::svg::{Align, Path, Svg};
use crate::theme::{LEADING, Marker, Pen, WIDTH};
use crate::{Axis, Colour, PlotError, text};

/// Lanes of spans and moments, from time 0 to `end`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Timeline {
    /// The heading.
    pub title: String,
    /// The label of the axis, with its unit.
    pub axis: String,
    /// The last time shown. Everything must lie between 0 and this.
    pub end: f64,
    /// The lanes, from the top.
    pub lanes: Vec<Lane>,
}

/// A row of a [`Timeline`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Lane {
    /// Its name, on the left.
    pub label: String,
    /// The colour of its spans.
    pub colour: Colour,
    /// Stretches of time, drawn as bars.
    pub spans: Vec<Span>,
    /// Instants, drawn as signs and named in the legend.
    pub moments: Vec<Moment>,
}

/// A stretch of time.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Span {
    /// When it starts.
    pub from: f64,
    /// When it ends.
    pub to: f64,
    /// Words inside the bar, shown if they fit.
    pub label: String,
}

/// An instant.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    /// When.
    pub at: f64,
    /// How it is drawn.
    pub sign: Sign,
    /// The name in the legend.
    pub label: String,
}

/// The symbol of a [`Moment`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sign {
    /// A triangle that points down.
    Down,
    /// A triangle that points up.
    Up,
    /// A cross.
    Cross,
    /// A small circle.
    Circle,
}

impl Sign {
    fn style(self) -> (Marker, Pen) {
        let marker = match self {
            Self::Up => Marker::UP,
            Self::Down => Marker::DOWN,
            Self::Cross => Marker::CROSS,
            Self::Circle => Marker::CIRCLE,
        };
        (marker, Pen::solid(Colour::Ink, 1.3))
    }
}

const LANE_HEIGHT: f64 = 27.0;
const BAR_HEIGHT: f64 = 19.0;

impl Timeline {
    pub(crate) fn svg(&self) -> Result<String, PlotError> {
        let ruler = self.ruler()?;
        let mut svg = Svg::default();
        let top = svg.heading(&self.title) + 6.0;
        let bottom = top + LANE_HEIGHT * self.lanes.len() as f64;
        let names = self.lanes.iter().map(|lane| text::width(&lane.label));
        let (left, right) = (names.fold(0.0, f64::max).min(WIDTH / 3.0) + 14.0, WIDTH - 16.0);
        let x = |time: f64| left + (right - left) * time / self.end;

        let mut axis = Path::default().line([(left, bottom), (right, bottom)]);
        for (position, label) in ruler.ticks() {
            let x = x(position * self.end);
            svg.stroke(
                &Path::default().line([(x, top), (x, bottom)]),
                Pen::solid(Colour::Grid, 0.8),
            );
            axis = axis.line([(x, bottom), (x, bottom + 4.0)]);
            svg.text((x, bottom + 13.5), Align::Middle, Colour::Muted, label.unwrap_or_default());
        }
        svg.stroke(&axis, Pen::solid(Colour::Muted, 1.0));
        let caption = text::shorten(&self.axis, right - left);
        svg.text(((left + right) / 2.0, bottom + 31.0), Align::Middle, Colour::Ink, &caption);

        let mut signs = BTreeSet::new();
        for (row, lane) in self.lanes.iter().enumerate() {
            let y = top + LANE_HEIGHT * (row as f64 + 0.5);
            svg.text(
                (left - 9.0, y),
                Align::End,
                Colour::Ink,
                &text::shorten(&lane.label, left - 13.0),
            );
            for Span { from, to, label } in &lane.spans {
                let (from, to, reach) = (x(*from), x(*to), BAR_HEIGHT / 2.0);
                let bar = Path::default().rectangle((from, y - reach), (to, y + reach));
                svg.fill(&bar, Colour::Paper);
                svg.tinted(&bar, Pen::solid(lane.colour, 1.2));
                if !label.is_empty() && text::width(label) + 2.0 <= to - from {
                    svg.text(((from + to) / 2.0, y - 1.0), Align::Middle, Colour::Ink, label);
                }
            }
            for Moment { at, sign, label } in &lane.moments {
                let (marker, pen) = sign.style();
                svg.hollow(&Path::default().marker((x(*at), y), marker), pen);
                signs.insert((*sign, label));
            }
        }
        let entries: Vec<_> = (signs.into_iter())
            .map(|(sign, label)| Entry { label, line: None, marker: Some(sign.style()) })
            .collect();
        let height = legend::draw(&mut svg, &entries, bottom + 27.0 + LEADING) + 4.0;
        Ok(svg.finish(height, &self.title))
    }

    pub(crate) fn csv(&self) -> Result<String, PlotError> {
        use Cell::{Blank, Number, Text};
        self.ruler()?;
        let rows = self.lanes.iter().flat_map(|Lane { label: lane, spans, moments, .. }| {
            let spans = (spans.iter())
                .map(|span| [Text(lane), Text(&span.label), Number(span.from), Number(span.to)]);
            let moments = (moments.iter())
                .map(|moment| [Text(lane), Text(&moment.label), Number(moment.at), Blank]);
            spans.chain(moments)
        });
        let (from, to) = (format!("from: {}", self.axis), format!("to: {}", self.axis));
        sheet::write(["lane", "label", &from, &to], rows)
    }

    /// Checks every time, and fits the axis.
    fn ruler(&self) -> Result<Ruler, PlotError> {
        if self.lanes.is_empty() {
            return Err(PlotError::Empty(self.title.clone()));
        }
        for Lane { label, spans, moments, .. } in &self.lanes {
            let spans = spans.iter().map(|span| (span.from, span.to));
            for (from, to) in spans.chain(moments.iter().map(|moment| (moment.at, moment.at))) {
                check_numbers(label, [from, to])?;
                if !(0.0 <= from && from <= to && to <= self.end) {
                    return Err(PlotError::BadRange(label.clone()));
                }
            }
        }
        Ruler::new(&Axis::linear(&self.axis).range(0.0, self.end), std::iter::empty())
    }
}
