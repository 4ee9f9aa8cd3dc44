//! Lays out a chart and has plotters draw it.

use std::cell::RefCell;

use plotters::prelude::{
    BLACK, Cartesian2d, ChartBuilder, ChartContext, Circle, EmptyElement, IntoDrawingArea,
    LineSeries, PathElement, TRANSPARENT,
};

use super::backend::{Geometry, Recorder, units};
use super::clip::{self, Position};
use super::legend::{self, Entry};
use super::ruler::Ruler;
use crate::svg::{Align, Svg};
use crate::theme::{Colour, LEADING, Marker, Pen, WIDTH};
use crate::{Chart, Marks, PlotError, Point, Series, text};

const FRAME_HEIGHT: f64 = 232.0;
/// The room beneath the frame for its tick labels.
const TICK_ROOM: f64 = 23.0;
const TICK_LENGTH: f64 = 4.0;

pub(crate) fn chart(chart: &Chart) -> Result<String, PlotError> {
    let points: Vec<Point> = chart.series.iter().flat_map(|each| each.marks.points()).collect();
    let across = points.iter().map(|point| point.x).chain(chart.rules.iter().map(|rule| rule.x));
    let x = Ruler::new(&chart.x, across)?;
    let y = Ruler::new(&chart.y, points.iter().flat_map(|p| [p.y - p.error, p.y, p.y + p.error]))?;

    let mut svg = Svg::default();
    let top = svg.heading(&chart.title) + 10.0;
    let y_caption = text::wrap(&chart.y.caption(), FRAME_HEIGHT + 20.0);
    for (row, line) in y_caption.iter().enumerate() {
        svg.upright_text((12.0 + LEADING * row as f64, top + FRAME_HEIGHT / 2.0), line);
    }
    let label_room = widest_label(&y).max(text::width("100")) + 2.0 * TICK_LENGTH;
    let left = (8.0 + LEADING * y_caption.len() as f64 + label_room).max(widest_label(&x) / 2.0);
    let right = (widest_label(&x) / 2.0).max(18.0);

    let geometry = RefCell::default();
    let mut bottom = top + FRAME_HEIGHT + TICK_ROOM;
    let area = Recorder { size: (WIDTH, bottom), geometry: &geometry }.into_drawing_area();
    let context = ChartBuilder::on(&area)
        .margin_top(units(top))
        .margin_right(units(right))
        .y_label_area_size(units(left))
        .x_label_area_size(units(TICK_ROOM))
        .build_cartesian_2d(x.clone(), y.clone())
        .map_err(PlotError::library)?;
    let mut frame = Frame { context, geometry: &geometry, svg, x, y, is_empty: true };
    frame.axes()?;
    let entries = frame.data(chart)?;
    if frame.is_empty {
        return Err(PlotError::Empty(chart.title.clone()));
    }

    let mut svg = frame.svg;
    for line in text::wrap(&chart.x.caption(), WIDTH - left - right) {
        let place = ((left + WIDTH - right) / 2.0, bottom + LEADING / 2.0);
        svg.text(place, Align::Middle, Colour::Ink, &line);
        bottom += LEADING;
    }
    let height = legend::draw(&mut svg, &entries, bottom + 8.0) + 4.0;
    let (x, y) = (chart.x.caption(), chart.y.caption());
    Ok(svg.finish(height, &format!("{}. {y} against {x}.", chart.title)))
}

fn widest_label(ruler: &Ruler) -> f64 {
    ruler.ticks().filter_map(|(_, label)| label).map(text::width).fold(0.0, f64::max)
}

/// The part of a chart that plotters draws. The colours given to it are placeholders.
struct Frame<'a> {
    context: ChartContext<'a, Recorder<'a>, Cartesian2d<Ruler, Ruler>>,
    geometry: &'a RefCell<Geometry>,
    svg: Svg,
    x: Ruler,
    y: Ruler,
    is_empty: bool,
}

impl Frame<'_> {
    fn axes(&mut self) -> Result<(), PlotError> {
        let mut grid = self.context.configure_mesh();
        grid.disable_axes().light_line_style(TRANSPARENT).draw().map_err(PlotError::library)?;
        self.svg.stroke(&self.geometry.take().lines, Pen::solid(Colour::Grid, 0.8));

        let mut axes = self.context.configure_mesh();
        axes.disable_mesh().set_all_tick_mark_size(units(TICK_LENGTH));
        axes.draw().map_err(PlotError::library)?;
        let minor = |ruler: &Ruler| -> Vec<f64> {
            ruler.ticks().filter(|tick| tick.1.is_none()).map(|tick| tick.0).collect()
        };
        let across = minor(&self.x).into_iter().map(|x| ((x, 0.0), (0, units(2.5))));
        let up = minor(&self.y).into_iter().map(|y| ((0.0, y), (-units(2.5), 0)));
        for (at, reach) in across.chain(up) {
            let tick = EmptyElement::at(at) + PathElement::new([(0, 0), reach], BLACK);
            self.context.plotting_area().draw(&tick).map_err(PlotError::library)?;
        }
        let Geometry { lines, labels, .. } = self.geometry.take();
        self.svg.stroke(&lines, Pen::solid(Colour::Muted, 1.0));
        for ((x, y), align, label) in labels {
            // Plotters gives the top of a label beneath the frame, and the middle of one beside it.
            let y = if align == Align::Middle { y + 5.5 } else { y };
            self.svg.text((x, y), align, Colour::Muted, &label);
        }
        Ok(())
    }

    /// Draws rules, then bands, then lines, then markers, and returns the legend for them.
    fn data<'c>(&mut self, chart: &'c Chart) -> Result<Vec<Entry<'c>>, PlotError> {
        let mut rules = Vec::new();
        for (index, rule) in chart.rules.iter().enumerate() {
            if let Some(x) = self.x.position(rule.x).filter(|&x| clip::is_inside((x, 0.0))) {
                self.line(&[Some((x, 0.0)), Some((x, 1.0))], Pen::rule(index))?;
                rules.push(Entry {
                    label: &rule.label,
                    line: Some(Pen::rule(index)),
                    marker: None,
                });
            }
        }
        self.is_empty = true;
        let mut entries: Vec<Entry> = Vec::new();
        let mut layers = Vec::new();
        for series in &chart.series {
            let known = entries.iter().position(|entry| entry.label == series.label);
            layers.push((known.unwrap_or(entries.len()), &series.marks));
            if known.is_none() {
                entries.push(Entry { label: &series.label, line: None, marker: None });
            }
        }
        layers.sort_by_key(|(_, marks)| match marks {
            Marks::Band(_) => 0,
            Marks::Line(_) | Marks::Steps(_) => 1,
            Marks::Points(_) => 2,
            Marks::Maxima(_) => 3,
        });
        for (style, marks) in layers {
            self.marks(marks, style, &mut entries[style])?;
        }
        let has_data = |series: &&Series| !series.marks.points().is_empty();
        entries.sort_by_key(|entry| {
            let place = chart.series.iter().filter(has_data).position(|it| it.label == entry.label);
            place.unwrap_or(usize::MAX)
        });
        entries.extend(rules);
        entries.retain(|entry| !entry.label.is_empty());
        Ok(entries)
    }

    fn marks(&mut self, marks: &Marks, style: usize, entry: &mut Entry) -> Result<(), PlotError> {
        let pen = Pen::series(style);
        match marks {
            _ if marks.points().is_empty() => Ok(()),
            // A line whose points all coincide would be invisible, so it is drawn as a marker.
            Marks::Line(pairs) | Marks::Steps(pairs)
                if pairs.iter().all(|&pair| pair == pairs[0]) =>
            {
                self.marks(&Marks::Points(marks.points()[..1].to_vec()), style, entry)
            }
            Marks::Line(pairs) => {
                let line: Vec<_> = pairs.iter().map(|&(x, y)| self.position(x, y)).collect();
                self.line(&line, *entry.line.insert(pen))
            }
            Marks::Steps(pairs) => {
                let corners =
                    pairs.windows(2).flat_map(|two| [two[0], (two[1].0, two[0].1), two[1]]);
                let line: Vec<_> =
                    corners.map(|(x, y)| Some(self.position_or_beyond(x, y))).collect();
                self.line(&line, *entry.line.insert(pen))
            }
            Marks::Points(points) => {
                let (marker, pen) =
                    *entry.marker.insert((Marker::series(style), Pen::solid(pen.colour, 1.2)));
                self.points(points, marker, pen)
            }
            Marks::Maxima(_) => {
                let pen = Pen::solid(pen.colour, 2.2);
                entry.marker.get_or_insert((Marker::CROSS, pen));
                self.points(&marks.points(), Marker::CROSS, pen)
            }
            Marks::Band(edges) => {
                entry.line.get_or_insert(Pen::solid(pen.colour, 0.6));
                self.band(edges, pen.colour)
            }
        }
    }

    /// Edges above or below the frame are drawn on it. The band ends at its last `x` inside.
    fn band(&mut self, edges: &[(f64, f64, f64)], colour: Colour) -> Result<(), PlotError> {
        let lower = edges.iter().map(|&(x, low, _)| self.position_or_beyond(x, low));
        let upper = edges.iter().rev().map(|&(x, _, high)| self.position_or_beyond(x, high));
        let inside = lower.chain(upper).filter(|&(x, _)| clip::is_inside((x, 0.0)));
        let outline: Vec<_> = inside.map(|(x, y)| Some((x, y.clamp(0.0, 1.0)))).collect();
        self.trace(&outline)?;
        self.svg.tinted(&self.geometry.take().lines, Pen::solid(colour, 0.0));
        Ok(())
    }

    fn position(&self, x: f64, y: f64) -> Option<Position> {
        self.x.position(x).zip(self.y.position(y))
    }

    /// As `position`, but what a log axis cannot place is put outside the frame. That position is
    /// arbitrary, so it suits only error bars and bands, where it bends no visible line.
    fn position_or_beyond(&self, x: f64, y: f64) -> Position {
        (self.x.position(x).unwrap_or(-1.0), self.y.position(y).unwrap_or(-1.0))
    }

    fn trace(&mut self, line: &[Option<Position>]) -> Result<(), PlotError> {
        for piece in clip::pieces(line) {
            self.context.draw_series(LineSeries::new(piece, BLACK)).map_err(PlotError::library)?;
            self.is_empty = false;
        }
        Ok(())
    }

    fn line(&mut self, line: &[Option<Position>], pen: Pen) -> Result<(), PlotError> {
        self.trace(line)?;
        self.svg.stroke(&self.geometry.take().lines, pen);
        Ok(())
    }

    fn points(&mut self, points: &[Point], marker: Marker, pen: Pen) -> Result<(), PlotError> {
        /// Half the width of the cap on an error bar, as a share of the frame.
        const CAP: f64 = 0.007;
        for &Point { x, y, error } in points {
            let Some(centre) = self.position(x, y).filter(|&at| clip::is_inside(at)) else {
                continue;
            };
            self.is_empty = false;
            self.context
                .draw_series([Circle::new(centre, 1, BLACK)])
                .map_err(PlotError::library)?;
            let ends = [y - error, y + error].map(|end| self.position_or_beyond(x, end));
            if error > 0.0 {
                self.trace(&ends.map(Some))?;
                for (x, y) in ends {
                    self.trace(&[Some((x - CAP, y)), Some((x + CAP, y))])?;
                }
            }
        }
        let drawn = self.geometry.take();
        self.svg.hollow(&drawn.markers(marker), pen);
        // On top, so that a bar shorter than its marker still shows.
        self.svg.stroke(&drawn.lines, Pen::solid(pen.colour, 0.9));
        Ok(())
    }
}
