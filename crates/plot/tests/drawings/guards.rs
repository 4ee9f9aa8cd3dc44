//! Numbers that cannot be drawn give an error, and awkward ones a sound picture.

use femtocheck_plot::{
    Align, Axis, Chart, Colour, Diagram, Drawing, Marks, PlotError, Point, Rule, Shape, Timeline,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{attribute, chart, paths, svg, timeline};

fn refusal(chart: Chart) -> PlotError {
    Drawing::Chart(chart).svg().unwrap_err()
}

fn rising() -> Marks {
    Marks::Line(vec![(1.0, 1.0), (2.0, 2.0)])
}

#[test]
fn a_bad_number_is_refused_wherever_it_stands() {
    let named = |name: &str| PlotError::BadNumber(name.into());
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, f64::MAX] {
        let bar = Marks::Points(vec![Point { x: 1.0, y: 1.0, error: bad }]);
        for marks in [Marks::Line(vec![(bad, 1.0)]), Marks::Steps(vec![(1.0, bad)]), bar] {
            assert_eq!(refusal(chart(marks.clone())), named("Data"));
            assert_eq!(Drawing::Chart(chart(marks)).csv(), Err(named("Data")));
        }
        let rules = vec![Rule { label: "Rule".into(), x: bad }];
        assert_eq!(refusal(Chart { rules, ..chart(rising()) }), named("Rule"));
        assert_eq!(Drawing::Timeline(timeline(0.0, bad)).svg(), Err(named("Lane")));

        let text = Shape::Text {
            at: (bad, 1.0),
            align: Align::End,
            colour: Colour::Ink,
            label: "".into(),
        };
        let diagram = Diagram { description: "Sketch".into(), height: 9.0, shapes: vec![text] };
        assert_eq!(Drawing::Diagram(diagram).svg(), Err(named("Sketch")));
    }
    let negative = Marks::Points(vec![Point { x: 1.0, y: 1.0, error: -1.0 }]);
    assert_eq!(refusal(chart(negative)), named("Data"));
}

#[test]
fn a_bad_range_is_refused() {
    let linear = [(1.0, 1.0), (2.0, 1.0), (0.0, f64::INFINITY), (f64::NAN, 1.0), (0.0, 1e-320)];
    let linear = linear.map(|(low, high)| Axis::linear("Axis").range(low, high));
    let log = [0.0, -1.0].map(|low| Axis::log("Axis").range(low, 10.0));
    for x in linear.into_iter().chain(log) {
        assert_eq!(refusal(Chart { x, ..chart(rising()) }), PlotError::BadRange("Axis".into()));
    }
    for timeline in [
        timeline(3.0, 2.0),
        timeline(-1.0, 2.0),
        timeline(1.0, 11.0),
        Timeline { end: 0.0, ..timeline(0.0, 0.0) },
    ] {
        assert!(matches!(Drawing::Timeline(timeline).svg(), Err(PlotError::BadRange(_))));
    }
}

#[test]
fn a_chart_with_nothing_to_show_is_refused() {
    let rules = vec![Rule { label: "Rule".into(), x: 5.5 }];
    for empty in [
        chart(Marks::Line(vec![])),
        Chart { series: vec![], ..chart(rising()) },
        Chart { x: Axis::linear("Axis").range(5.0, 6.0), rules, ..chart(rising()) },
        Chart { y: Axis::log("Axis"), ..chart(Marks::Line(vec![(1.0, 0.0), (2.0, -1.0)])) },
    ] {
        assert!(matches!(refusal(empty), PlotError::Empty(_)));
    }
}

#[test]
fn constant_data_is_drawn_across_the_middle() {
    for value in [0.0, 1.0, -7e-200, 3e200] {
        let svg = svg(chart(Marks::Line(vec![(1.0, value), (2.0, value)])));
        let line = &paths(&svg, "--series-1")[0];
        assert_eq!(line[0].1, line[1].1);
        assert!((140.0..155.0).contains(&line[0].1), "{value}: {line:?}");
    }
}

#[test]
fn a_line_of_one_point_is_still_seen() {
    for marks in [Marks::Line(vec![(3.0, 4.0)]), Marks::Steps(vec![(3.0, 4.0); 2])] {
        let svg = svg(chart(marks));
        let sample = paths(&svg, "--series-1").concat();
        assert!(sample.iter().any(|&(_, y)| (140.0..155.0).contains(&y)), "{sample:?}");
    }
}

#[test]
fn a_very_long_series_makes_a_small_picture() {
    let survival = (0..200_000).map(|step| (f64::from(step), 1.0 / (1.0 + 1e-4 * f64::from(step))));
    let size = svg(chart(Marks::Steps(survival.collect()))).len();
    assert!(size < 50_000, "{size}");
}

/// Numbers of every size, and clusters of nearly equal ones.
fn number() -> impl Strategy<Value = f64> {
    let nearly_one = (0..17).prop_map(|digits| 1.0 + libm::exp10(-f64::from(digits)));
    prop_oneof![any::<f64>(), -10.0..10.0, nearly_one, Just(0.0)]
}

fn axis() -> impl Strategy<Value = Axis> {
    let range = proptest::option::weighted(0.3, (number(), number()));
    (any::<bool>(), range).prop_map(|(log, range)| Axis {
        range,
        ..if log { Axis::log("Axis") } else { Axis::linear("Axis") }
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_chart_is_refused_or_stays_on_its_canvas(
        x in axis(),
        y in axis(),
        pairs in proptest::collection::vec((number(), number()), 0..5),
        error in number(),
        kind in 0..4,
    ) {
        let marks = match kind {
            0 => Marks::Line(pairs),
            1 => Marks::Steps(pairs),
            2 => Marks::Maxima(pairs),
            _ => Marks::Points(pairs.iter().map(|&(x, y)| Point { x, y, error }).collect()),
        };
        if let Ok(svg) = Drawing::Chart(Chart { x, y, ..chart(marks) }).svg() {
            prop_assert!(!svg.contains("NaN") && !svg.contains("inf") && svg.len() < 20_000);
            let height: f64 = attribute(&svg, "viewBox").rsplit(' ').next().unwrap().parse()?;
            for (x, y) in paths(&svg, "").concat() {
                prop_assert!((0.0..=Diagram::WIDTH).contains(&x) && (0.0..=height).contains(&y));
            }
            // An axis cannot be read from fewer than two labels.
            let ticks = svg.split("<text").skip(1).filter(|text| text.contains("fill:var(--muted"));
            let (up, across): (Vec<_>, Vec<_>) = ticks.partition(|text| text.contains("\"end\""));
            prop_assert!(up.len() >= 2 && across.len() >= 2, "{up:?} {across:?}");
        }
    }
}
