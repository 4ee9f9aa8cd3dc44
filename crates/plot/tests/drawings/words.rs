//! Users' text stays text.

use femtocheck_plot::{Axis, Chart, Drawing, Marks, Moment, Rule, Series, Sign, label_html};

use crate::timeline;

/// A chart and a timeline with `text` wherever text can stand.
fn drawings(text: &str) -> [Drawing; 2] {
    let chart = Chart {
        title: text.into(),
        x: Axis::linear(text).unit(text),
        y: Axis::linear(text),
        series: vec![Series::new(text, Marks::Line(vec![(0.0, 0.0), (1.0, 1.0)]))],
        rules: vec![Rule { label: text.into(), x: 0.5 }],
    };
    let mut timeline = timeline(0.0, 10.0);
    (timeline.title, timeline.axis) = (text.into(), text.into());
    let lane = &mut timeline.lanes[0];
    (lane.label, lane.spans[0].label) = (text.into(), text.into());
    lane.moments.push(Moment { at: 1.0, sign: Sign::Up, label: text.into() });
    [Drawing::Chart(chart), Drawing::Timeline(timeline)]
}

fn cells(drawing: &Drawing) -> Vec<String> {
    let csv = drawing.csv().unwrap().unwrap();
    let rows = csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes());
    rows.into_records().flat_map(|row| row.unwrap().deserialize::<Vec<_>>(None).unwrap()).collect()
}

#[test]
fn markup_adds_no_element_and_no_attribute() {
    for text in ["<b>bold</b>", "\" class=\"x", "a_{<b>}", "R&D ]]>", "\u{0}\u{1b}\u{ffff}"] {
        for drawing in drawings(text) {
            let svg = drawing.svg().unwrap();
            for tag in svg.split('<').skip(1) {
                let name = tag.trim_start_matches('/').split([' ', '>']).next().unwrap();
                assert!(["svg", "rect", "path", "text", "tspan"].contains(&name), "{tag}");
                assert_eq!(tag.matches('>').count(), 1, "{tag}");
            }
            assert!(!svg.contains("class=\"") && !svg.contains("&D"));
            assert!(!svg.contains(['\u{0}', '\u{1b}', '\u{ffff}']));
        }
    }
    assert_eq!(label_html("a_{<b>} & c"), "a<sub>&lt;b&gt;</sub> &amp; c");
}

#[test]
fn no_cell_is_a_spreadsheet_formula() {
    for text in ["=1+1", "+1+1", "-1+1", "@SUM(1)", " =1", "\t=1", "\r=1"] {
        for drawing in drawings(text) {
            let cells = cells(&drawing);
            assert!(cells.iter().any(|cell| cell.replace('\'', "") == text), "{cells:?}");
            assert!(cells.iter().all(|cell| !cell.trim_start().starts_with(['=', '+', '-', '@'])));
        }
    }
}

#[test]
fn a_spreadsheet_that_splits_on_semicolons_or_tabs_finds_no_formula_either() {
    for text in ["a;=1+1", "a\t=1+1", "a\n=1+1"] {
        for drawing in drawings(text) {
            let csv = drawing.csv().unwrap().unwrap();
            assert!(csv.split([';', '\t', '\n']).all(|cell| !cell.starts_with('=')), "{csv}");
        }
    }
}

#[test]
fn commas_quotes_and_line_ends_survive_in_a_cell() {
    let text = "one, \"two\"\nthree-four; Θ";
    assert!(drawings(text).iter().all(|drawing| cells(drawing).contains(&text.into())));
}

#[test]
fn a_very_long_label_is_shortened() {
    for text in ["long ".repeat(20_000), "\u{301}".repeat(20_000), format!("a{:60000}b", "")] {
        for drawing in drawings(&text) {
            let size = drawing.svg().unwrap().len();
            assert!(size < 10_000, "{size}");
        }
    }
}
