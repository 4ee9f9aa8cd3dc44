//! The legend, beneath the data so that it covers none.

use crate::svg::{Align, Path, Place, Svg};
use crate::text;
use crate::theme::{Colour, LEADING, Marker, Pen, WIDTH};

/// A line of the legend.
pub(crate) struct Entry<'a> {
    pub label: &'a str,
    pub line: Option<Pen>,
    pub marker: Option<(Marker, Pen)>,
}

const MARGIN: f64 = 6.0;
const GAP: f64 = 12.0;

/// Draws the entries in equal columns from `top`, and returns where they end.
pub(crate) fn draw(svg: &mut Svg, entries: &[Entry], top: f64) -> f64 {
    let sample = if entries.iter().any(|entry| entry.line.is_some()) { 28.0 } else { 10.0 };
    let (indent, room) = (sample + 5.0, WIDTH - 2.0 * MARGIN);
    let widths: Vec<_> =
        entries.iter().map(|entry| (indent + text::width(entry.label)).min(room)).collect();
    let columns = column_widths(&widths, room);
    let mut y = top;
    for row in entries.chunks(columns.len()) {
        let mut x = MARGIN + (room - total(&columns)) / 2.0;
        let mut tallest = 1;
        for (entry, width) in row.iter().zip(&columns) {
            let middle = y + LEADING / 2.0;
            draw_sample(svg, entry, (x, middle), sample);
            let lines = text::wrap(entry.label, room - indent);
            for (index, line) in lines.iter().enumerate() {
                let place = (x + indent, middle + LEADING * index as f64);
                svg.text(place, Align::Start, Colour::Ink, line);
            }
            tallest = tallest.max(lines.len());
            x += width + GAP;
        }
        y += LEADING * tallest as f64 + 1.0;
    }
    y
}

fn total(columns: &[f64]) -> f64 {
    columns.iter().sum::<f64>() + GAP * (columns.len() as f64 - 1.0)
}

/// The columns that need the fewest rows, with those rows evenly filled.
fn column_widths(widths: &[f64], room: f64) -> Vec<f64> {
    const MOST_COLUMNS: usize = 6;
    let columns = |count: usize| -> Vec<f64> {
        let widest =
            |first| widths.iter().skip(first).step_by(count).fold(0.0, |a: f64, &b| a.max(b));
        (0..count).map(widest).collect()
    };
    let fitting = (1..=MOST_COLUMNS).filter(|&count| total(&columns(count)) <= room);
    columns(fitting.min_by_key(|&count| widths.len().div_ceil(count)).unwrap_or(1))
}

fn draw_sample(svg: &mut Svg, entry: &Entry, (x, y): Place, length: f64) {
    if let Some(pen) = entry.line {
        svg.stroke(&Path::default().line([(x, y), (x + length, y)]), pen);
    }
    if let Some((marker, pen)) = entry.marker {
        // The marker goes at the end of the sample line, where it does not hide the dashes.
        let centre = if entry.line.is_some() { x + length - 3.0 } else { x + length / 2.0 };
        svg.hollow(&Path::default().marker((centre, y), marker), pen);
    }
}
