//! Data lands where the axes say.

use femtocheck_plot::{Axis, Chart, Drawing, Marks, Point, Rule, Series};

use crate::{attribute, chart, paths, svg, timeline};

/// The place of the text that reads `words`.
fn label(svg: &str, words: &str) -> (f64, f64) {
    let text = svg.split("<text").find(|text| text.contains(&format!(">{words}</text>"))).unwrap();
    (attribute(text, "x").parse().unwrap(), attribute(text, "y").parse().unwrap())
}

/// A place in the picture as values, read off the tick labels of [`framed`] as a reader would.
fn read_off(svg: &str, (x, y): (f64, f64)) -> String {
    /// A label's baseline lies this far beneath its middle.
    const BASELINE: f64 = 4.55;
    let (left, right) = (label(svg, "1").0, label(svg, "1000").0);
    let (bottom, top) = (label(svg, "0").1, label(svg, "50").1);
    let decades = 3.0 * (x - left) / (right - left);
    let height = 50.0 * (bottom - BASELINE - y) / (bottom - top);
    format!("1e{:.1} {:.0}", decades.abs(), height.abs())
}

fn framed(marks: Marks) -> Chart {
    let (x, y) = (Axis::log("Across").range(1.0, 1000.0), Axis::linear("Up").range(0.0, 50.0));
    Chart { x, y, ..chart(marks) }
}

/// The `index`th path in the first series' colour.
fn drawn(marks: Marks, index: usize) -> Vec<String> {
    let svg = svg(framed(marks));
    paths(&svg, "--series-1")[index].iter().map(|&place| read_off(&svg, place)).collect()
}

#[test]
fn a_line_passes_through_its_values() {
    let line = Marks::Line(vec![(1.0, 0.0), (10.0, 33.0), (1000.0, 50.0)]);
    assert_eq!(drawn(line, 0), ["1e0.0 0", "1e1.0 33", "1e3.0 50"]);
}

#[test]
fn a_line_is_cut_at_the_frame_and_not_bent_along_it() {
    let line = Marks::Line(vec![(1.0, 0.0), (100.0, 100.0), (1000.0, 100.0)]);
    assert_eq!(drawn(line, 0), ["1e0.0 0", "1e1.0 50"]);
}

#[test]
fn steps_hold_their_value_and_may_start_at_zero_on_a_log_axis() {
    let steps = Marks::Steps(vec![(0.0, 40.0), (10.0, 20.0), (100.0, 5.0)]);
    assert_eq!(drawn(steps, 0), ["1e0.0 40", "1e1.0 40", "1e1.0 20", "1e2.0 20", "1e2.0 5"]);
}

#[test]
fn a_bar_spans_its_error_and_a_point_outside_is_left_out() {
    let points =
        vec![Point { x: 10.0, y: 30.0, error: 5.0 }, Point { x: 100.0, y: 60.0, error: 0.0 }];
    assert_eq!(drawn(Marks::Points(points.clone()), 0), ["1e1.0 30"]);
    assert_eq!(drawn(Marks::Points(points), 1)[..2], ["1e1.0 25", "1e1.0 35"]);
}

#[test]
fn a_rule_stands_at_its_value() {
    let rules = vec![Rule { label: "Best".into(), x: 100.0 }];
    let svg = svg(Chart { rules, ..framed(Marks::Maxima(vec![(10.0, 10.0)])) });
    let ends: Vec<_> = paths(&svg, "dasharray")[0].iter().map(|&at| read_off(&svg, at)).collect();
    assert_eq!(ends, ["1e2.0 0", "1e2.0 50"]);
}

#[test]
fn the_legend_lies_beneath_the_data_and_tells_series_apart_without_colour() {
    let line = || Marks::Line(vec![(1.0, 0.0), (1000.0, 50.0)]);
    let series = (0..6).map(|index| Series::new(format!("Curve {index}"), line())).collect();
    let svg = svg(Chart { series, ..framed(line()) });
    assert!(label(&svg, "Curve 0").1 > label(&svg, "Across").1);
    let styles = svg.split("<path").skip(1).map(|path| attribute(path, "style"));
    let dashes = styles.filter(|style| style.contains("--series")).map(|s| s.split_once("array"));
    let distinct: std::collections::BTreeSet<_> = dashes.map(|split| split.map(|s| s.1)).collect();
    assert_eq!(distinct.len(), 6);
}

#[test]
fn the_legend_shows_no_cross_where_there_is_no_maximum() {
    let line = framed(Marks::Line(vec![(1.0, 0.0), (1000.0, 50.0)]));
    let mut with_none = line.clone();
    with_none.series.push(Series::new("Data", Marks::Maxima(vec![])));
    assert_eq!(svg(with_none), svg(line));
}

#[test]
fn a_span_lies_between_its_ticks() {
    let svg = Drawing::Timeline(timeline(2.0, 6.0)).svg().unwrap();
    let bar = &paths(&svg, "--series-1")[0];
    assert_eq!((bar[0].0, bar[1].0), (label(&svg, "2").0, label(&svg, "6").0));
}

#[test]
fn the_csv_keeps_every_digit_and_what_the_frame_leaves_out() {
    let mut chart = framed(Marks::Line(vec![(0.1 + 0.2, -1e-20)]));
    chart.x = chart.x.unit("s");
    let point = Point { x: 2.0, y: 3.0, error: 0.5 };
    chart.series.push(Series::new("Seen", Marks::Points(vec![point])));
    chart.rules.push(Rule { label: "Best".into(), x: 4.0 });
    assert_eq!(
        Drawing::Chart(chart).csv().unwrap().unwrap(),
        "series,kind,Across (s),Up,error bar\nData,line,0.30000000000000004,-1e-20,\n\
         Seen,point,2,3,0.5\nBest,rule,4,,\n"
    );
}

#[test]
fn a_band_runs_out_along_its_lower_edge_and_back_along_its_upper_one_within_the_frame() {
    let band = Marks::Band(vec![(1.0, 10.0, 20.0), (100.0, 30.0, 80.0), (1e4, 0.0, 1.0)]);
    assert_eq!(drawn(band, 0), ["1e0.0 10", "1e2.0 30", "1e2.0 50", "1e0.0 20"]);
    assert!(Drawing::Chart(chart(Marks::Band(vec![(1.0, 2.0, 1.0)]))).svg().is_err());
}
