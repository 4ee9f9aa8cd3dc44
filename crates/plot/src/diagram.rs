use serde::{Deserialize, Serialize};

use crate::error::check_numbers;
use crate::svg::{Path, Place, Svg};
use crate::theme::{LEADING, Pen, WIDTH};
use crate::{Align, Colour, PlotError};

/// Shapes on a canvas [`Diagram::WIDTH`] px wide. Places are `(x, y)` from the top left.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    /// What the diagram shows, for those who cannot see it.
    pub description: String,
    /// The height of the canvas.
    pub height: f64,
    /// The shapes, in the order painted.
    pub shapes: Vec<Shape>,
}

/// A part of a [`Diagram`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Shape {
    /// A tinted box with words in it.
    Node {
        /// The place of its centre.
        centre: (f64, f64),
        /// Its width and height.
        size: (f64, f64),
        /// The colour of its outline.
        colour: Colour,
        /// Its words. A newline starts a new line.
        label: String,
    },
    /// A tinted ellipse.
    Region {
        /// The place of its centre.
        centre: (f64, f64),
        /// Its width and height.
        size: (f64, f64),
        /// The colour of its outline.
        colour: Colour,
    },
    /// Straight lines from place to place.
    Line {
        /// The places, two or more.
        through: Vec<(f64, f64)>,
        /// Its colour.
        colour: Colour,
        /// Dashed, or else solid.
        dashed: bool,
        /// Whether it ends in an arrowhead.
        arrow: bool,
    },
    /// Words, centred vertically on a place.
    Text {
        /// The place.
        at: (f64, f64),
        /// Which part of each line lies there.
        align: Align,
        /// Its colour.
        colour: Colour,
        /// The words. A newline starts a new line.
        label: String,
    },
}

impl Diagram {
    /// The width of the canvas.
    pub const WIDTH: f64 = WIDTH;

    pub(crate) fn svg(&self) -> Result<String, PlotError> {
        if self.shapes.is_empty() {
            return Err(PlotError::Empty(self.description.clone()));
        }
        check_numbers(&self.description, [self.height])?;
        let on_canvas =
            |(x, y): Place| (0.0..=WIDTH).contains(&x) && (0.0..=self.height).contains(&y);
        let mut svg = Svg::default();
        for shape in &self.shapes {
            if !shape.places_and_sizes().into_iter().all(on_canvas) {
                return Err(PlotError::BadNumber(self.description.clone()));
            }
            shape.draw(&mut svg);
        }
        Ok(svg.finish(self.height, &self.description))
    }
}

impl Shape {
    fn places_and_sizes(&self) -> Vec<Place> {
        match self {
            Self::Node { centre, size, .. } | Self::Region { centre, size, .. } => {
                vec![*centre, *size]
            }
            Self::Line { through, .. } => through.clone(),
            Self::Text { at, .. } => vec![*at],
        }
    }

    fn draw(&self, svg: &mut Svg) {
        match self {
            Self::Node { centre, size, colour, label } => {
                // The tint is translucent, so the background colour goes first to hide any line behind.
                let corner = |side: f64| (centre.0 + side * size.0, centre.1 + side * size.1);
                svg.fill(&Path::default().rectangle(corner(-0.49), corner(0.49)), Colour::Paper);
                svg.rounded(*centre, *size, (4.0, 4.0), Pen::solid(*colour, 1.2));
                write_lines(svg, *centre, Align::Middle, Colour::Ink, label);
            }
            Self::Region { centre, size, colour } => {
                svg.rounded(*centre, *size, (size.0 / 2.0, size.1 / 2.0), Pen::solid(*colour, 1.0));
            }
            Self::Line { through, colour, dashed, arrow } => {
                let mut shaft = through.clone();
                if let (true, [.., from, tip]) = (*arrow, shaft.as_mut_slice())
                    && from != tip
                {
                    *tip = arrowhead(svg, *from, *tip, *colour);
                }
                let pen =
                    Pen { colour: *colour, width: 1.2, dashes: if *dashed { "5 3" } else { "" } };
                svg.stroke(&Path::default().line(shaft), pen);
            }
            Self::Text { at, align, colour, label } => {
                write_lines(svg, *at, *align, *colour, label)
            }
        }
    }
}

/// Draws the head, and returns where the shaft should stop so as not to blunt it.
fn arrowhead(svg: &mut Svg, from: Place, tip: Place, colour: Colour) -> Place {
    let length = libm::hypot(tip.0 - from.0, tip.1 - from.1);
    let (dx, dy) = ((tip.0 - from.0) / length, (tip.1 - from.1) / length);
    let behind =
        |back: f64, side: f64| (tip.0 - back * dx - side * dy, tip.1 - back * dy + side * dx);
    svg.fill(&Path::default().polygon([tip, behind(8.5, 3.4), behind(8.5, -3.4)]), colour);
    behind(7.0, 0.0)
}

fn write_lines(svg: &mut Svg, (x, y): Place, align: Align, colour: Colour, label: &str) {
    let first = y - LEADING * (label.lines().count() as f64 - 1.0) / 2.0;
    for (row, line) in label.lines().enumerate() {
        svg.text((x, first + LEADING * row as f64), align, colour, line);
    }
}
