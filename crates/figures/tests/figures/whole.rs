//! What holds of all the figures together.

use std::collections::BTreeSet;

use femtocheck_figures::{Figure, Figures, Origin, run};
use femtocheck_model::Effort;
use femtocheck_plot::{Chart, Drawing, Marks};

use crate::{MADE, figure};

fn charts(of: fn(&&Figure) -> bool) -> impl Iterator<Item = &'static Chart> {
    let panels = MADE.figures.iter().filter(of).flat_map(|figure| &figure.panels);
    panels.filter_map(|panel| match &panel.drawing {
        Drawing::Chart(chart) => Some(chart),
        _ => None,
    })
}

#[test]
fn all_eight_figures_are_there_and_say_what_we_chose() {
    let numbers: Vec<_> = MADE.figures.iter().filter_map(|figure| figure.number).collect();
    assert_eq!(numbers, [1, 2, 3, 4, 5, 6, 7, 8]);
    for figure in &MADE.figures {
        assert!(figure.caption.ends_with('.') && figure.method.ends_with('.'), "{}", figure.id);
        assert!(figure.notes.iter().any(|note| note.origin == Origin::OurChoice), "{}", figure.id);
    }
    assert!(figure("fig-8").notes.iter().any(|note| note.origin == Origin::Inferred));
}

#[test]
fn every_panel_is_drawn_under_its_own_name_and_within_the_budget() {
    let (mut stems, mut bytes) = (BTreeSet::new(), 0);
    for panel in MADE.figures.iter().flat_map(|figure| &figure.panels) {
        assert!(stems.insert(&panel.stem), "{}", panel.stem);
        bytes += panel.drawing.svg().unwrap().len();
        let has_data = !matches!(panel.drawing, Drawing::Diagram(_));
        assert_eq!(panel.drawing.csv().unwrap().is_some(), has_data);
    }
    assert!(bytes < 600_000, "{bytes}");
}

#[test]
fn the_data_is_modest_and_survives_json() {
    let json = serde_json::to_string(&*MADE).unwrap();
    assert!(json.len() < 200_000, "{}", json.len());
    assert_eq!(serde_json::from_str::<Figures>(&json).unwrap(), *MADE);
}

#[test]
fn nothing_falls_off_the_axes_of_the_papers_figures() {
    for chart in charts(|figure| figure.number.is_some()) {
        let holds = |range: Option<(f64, f64)>, v| range.is_none_or(|r| (r.0..=r.1).contains(&v));
        for series in &chart.series {
            let pairs = match &series.marks {
                Marks::Points(points) => points.iter().map(|point| (point.x, point.y)).collect(),
                Marks::Line(pairs) | Marks::Steps(pairs) | Marks::Maxima(pairs) => pairs.clone(),
                other => panic!("unknown marks {other:?}"),
            };
            for (x, y) in pairs {
                let shown = holds(chart.x.range, x) && holds(chart.y.range, y);
                assert!(shown, "{}, {}: {x}, {y}", chart.title, series.label);
            }
        }
    }
}

#[test]
fn every_simulated_point_is_counted_and_agrees() {
    let points =
        charts(|_| true).flat_map(|chart| &chart.series).map(|series| match &series.marks {
            Marks::Points(points) => points.len(),
            _ => 0,
        });
    let found = MADE.agreement;
    assert_eq!((found.agree, found.disagree, found.inconclusive), (points.sum(), 0, 0));
    // Bars that were too wide would hold the curve every time.
    assert!((found.agree * 8 / 10..found.agree).contains(&found.within_interval), "{found:?}");
}

#[test]
fn the_seed_matters_and_the_number_of_threads_does_not() {
    let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    assert_eq!(alone.install(|| run(Effort::Quick, 1)).unwrap(), *MADE);
    let other = run(Effort::Quick, 2).unwrap();
    let pairs = other.figures.iter().zip(&MADE.figures);
    let changed: Vec<_> = pairs.filter(|(a, b)| a != b).map(|(a, _)| a.id.as_str()).collect();
    assert_eq!(changed, ["fig-4", "fig-5", "fig-6", "fig-7"]);
}
