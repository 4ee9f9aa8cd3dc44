//! Colours, dashes, markers and sizes.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The defaults of `--series-1` to `--series-6`, for a light page. Each has a contrast of 3:1 or
/// more on white, and they stay apart under each of the three kinds of colour blindness.
pub(crate) const SERIES_COLOURS: [&str; 6] =
    ["#2c5eec", "#d26500", "#00a169", "#892e6b", "#48301e", "#332288"];

/// The width of every drawing, in CSS px.
pub(crate) const WIDTH: f64 = 440.0;
/// The size of text. It is still above 10 px when a drawing is shrunk to 340 px.
pub(crate) const FONT_SIZE: f64 = 13.0;
/// The distance between lines of text.
pub(crate) const LEADING: f64 = 17.0;

/// A colour of the page's theme.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Colour {
    /// Text and axes.
    Ink,
    /// Secondary text and lines.
    Muted,
    /// Grid lines.
    Grid,
    /// The background.
    Paper,
    /// A colour for data, counted from 0. After the last they repeat.
    Series(usize),
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ink => f.write_str("var(--ink,#1c1c1c)"),
            Self::Muted => f.write_str("var(--muted,#5c6068)"),
            Self::Grid => f.write_str("var(--grid,#e2e3e6)"),
            Self::Paper => f.write_str("var(--paper,#fff)"),
            Self::Series(index) => {
                let index = index % SERIES_COLOURS.len();
                write!(f, "var(--series-{},{})", index + 1, SERIES_COLOURS[index])
            }
        }
    }
}

/// How a line is drawn.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pen {
    pub colour: Colour,
    pub width: f64,
    /// An SVG dash array, empty for a solid line.
    pub dashes: &'static str,
}

impl Pen {
    pub fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dashes: "" }
    }

    /// There is one more dash pattern than colours, so a colour that repeats gets another pattern.
    pub fn series(index: usize) -> Self {
        const DASHES: [&str; 7] =
            ["", "7 3", "2 2.5", "9 3 2 3", "4 4", "8 2.5 2 2.5 2 2.5", "13 3"];
        Self { colour: Colour::Series(index), width: 1.7, dashes: DASHES[index % DASHES.len()] }
    }

    pub fn rule(index: usize) -> Self {
        const DASHES: [&str; 3] = ["5 3", "1.5 2.5", "9 3 1.5 3"];
        Self { colour: Colour::Ink, width: 1.0, dashes: DASHES[index % DASHES.len()] }
    }
}

/// A small symbol: SVG path commands relative to its centre.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Marker(pub &'static str);

impl Marker {
    pub const CIRCLE: Self = Self("m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0");
    pub const SQUARE: Self = Self("m-2.7-2.7h5.4v5.4h-5.4z");
    pub const DIAMOND: Self = Self("m0-3.8l3.8 3.8-3.8 3.8-3.8-3.8z");
    pub const UP: Self = Self("m0-4l3.6 6.2h-7.2z");
    pub const DOWN: Self = Self("m0 4l3.6-6.2h-7.2z");
    pub const RIGHT: Self = Self("m4 0l-6.2 3.6v-7.2z");
    pub const CROSS: Self = Self("m-4.5-4.5l9 9m0-9l-9 9");

    pub fn series(index: usize) -> Self {
        const ALL: [Marker; 6] = [
            Marker::CIRCLE,
            Marker::SQUARE,
            Marker::DIAMOND,
            Marker::UP,
            Marker::DOWN,
            Marker::RIGHT,
        ];
        ALL[index % ALL.len()]
    }
}
