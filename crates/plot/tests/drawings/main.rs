//! Drawings as their users make them: sound, degenerate and hostile.

mod geometry;
mod guards;
mod words;

use femtocheck_plot::{Axis, Chart, Colour, Drawing, Lane, Marks, Series, Span, Timeline};

/// One series on linear axes that fit it.
fn chart(marks: Marks) -> Chart {
    Chart {
        title: "Title".into(),
        x: Axis::linear("Across"),
        y: Axis::linear("Up"),
        series: vec![Series::new("Data", marks)],
        rules: vec![],
    }
}

/// One span on an axis of 10 s.
fn timeline(from: f64, to: f64) -> Timeline {
    let spans = vec![Span { from, to, label: "Span".into() }];
    let lane = Lane { label: "Lane".into(), colour: Colour::Series(0), spans, moments: vec![] };
    Timeline { title: "Title".into(), axis: "Time (s)".into(), end: 10.0, lanes: vec![lane] }
}

fn svg(chart: Chart) -> String {
    Drawing::Chart(chart).svg().unwrap()
}

/// The value of an attribute of the element that `element` starts within.
fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap()
}

/// The places that each path with `style` in its style runs through, marker shapes left out.
fn paths(svg: &str, style: &str) -> Vec<Vec<(f64, f64)>> {
    let styled = svg.split("<path").skip(1).filter(|path| attribute(path, "style").contains(style));
    styled.map(|path| places(attribute(path, "d"))).collect()
}

fn places(outline: &str) -> Vec<(f64, f64)> {
    let mut last = (0.0, 0.0);
    let commands = outline.match_indices(['M', 'L', 'H', 'V']).map(|(at, command)| {
        let operands = outline[at + 1..].split(char::is_alphabetic).next().unwrap();
        let numbers: Vec<f64> = operands.split(' ').map(|each| each.parse().unwrap()).collect();
        last = match command {
            "H" => (numbers[0], last.1),
            "V" => (last.0, numbers[0]),
            _ => (numbers[0], numbers[1]),
        };
        last
    });
    commands.collect()
}
