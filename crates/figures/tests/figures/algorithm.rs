//! Fig. 3, read as a reader would: from its boxes, its arrows and the words beside them.

use femtocheck_model::{Action, Event, Layer, Offloader};
use femtocheck_plot::{Align, Drawing, Shape};

use crate::drawing;

type Place = (f64, f64);

const EVENTS: [(Event, &str); 5] = [
    (Event::Entry { wait: 30.0 }, "entry, t_o > 0"),
    (Event::Entry { wait: 0.0 }, "entry, t_o = 0"),
    (Event::TimerExpiry, "timer expires"),
    (Event::Exit, "exit"),
    (Event::SessionEnd, "session ends"),
];

#[derive(Debug)]
struct Arrow {
    from: Option<&'static str>,
    to: &'static str,
    words: Vec<&'static str>,
}

/// The name in the box whose edge is at a place.
fn state_at(shapes: &'static [Shape], (x, y): Place) -> Option<&'static str> {
    shapes.iter().find_map(|shape| match shape {
        Shape::Node { centre, size, label, .. }
            if (x - centre.0).abs() <= size.0 / 2.0 && (y - centre.1).abs() <= size.1 / 2.0 =>
        {
            label.lines().next()
        }
        _ => None,
    })
}

/// The distance from a place to a line of level and upright stretches.
fn distance((x, y): Place, line: &[Place]) -> f64 {
    let outside = |at: f64, a: f64, b: f64| (a.min(b) - at).max(at - a.max(b)).max(0.0);
    let gap = |two: &[Place]| outside(x, two[0].0, two[1].0) + outside(y, two[0].1, two[1].1);
    line.windows(2).map(gap).fold(f64::MAX, f64::min)
}

fn arrows() -> Vec<Arrow> {
    let Drawing::Diagram(diagram) = drawing("fig-3") else { panic!("not a diagram") };
    let (mut lines, mut arrows) = (Vec::new(), Vec::new());
    for shape in &diagram.shapes {
        if let Shape::Line { through, arrow: true, .. } = shape {
            let [from, to] = [0, through.len() - 1].map(|i| state_at(&diagram.shapes, through[i]));
            arrows.push(Arrow { from, to: to.unwrap(), words: Vec::new() });
            lines.push(through);
        }
    }
    for shape in &diagram.shapes {
        if let Shape::Text { at, align, label, .. } = shape {
            let gap = |index: &usize| distance(*at, lines[*index]);
            let nearest = (0..lines.len()).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap();
            assert!(gap(&nearest) <= if *align == Align::Middle { 12.0 } else { 8.0 }, "{label}");
            arrows[nearest].words.push(label);
        }
    }
    arrows
}

fn written(action: Action) -> &'static str {
    match action {
        Action::StartTimer => "/ start timer",
        Action::CancelTimer => "/ cancel timer",
        Action::HandIn => "/ hand in",
        Action::HandOut => "/ hand out",
    }
}

#[test]
fn following_the_arrows_does_what_the_state_machine_does() {
    const LENGTH: u32 = 4;
    let arrows = arrows();
    let mut followed = vec![false; arrows.len()];
    let mut follow = |from: Option<&str>, words: &str| {
        let fits = |arrow: &Arrow| arrow.from == from && arrow.words[0].ends_with(words);
        arrows.iter().position(fits).inspect(|&at| followed[at] = true).map(|at| &arrows[at])
    };
    for (layer, place) in [(Layer::Macro, "macrocell"), (Layer::Femto, "femtocell")] {
        for sequence in 0..EVENTS.len().pow(LENGTH) {
            let mut machine = Offloader::new(layer);
            let mut state = follow(None, place).unwrap().to;
            for step in 0..LENGTH {
                let (event, name) = EVENTS[sequence / EVENTS.len().pow(step) % EVENTS.len()];
                let arrow = follow(Some(state), name);
                let action = arrow.and_then(|arrow| arrow.words.get(1).copied());
                assert_eq!(action, machine.on(event).map(written), "{name} in {state}");
                state = arrow.map_or(state, |arrow| arrow.to);
                assert_eq!(state, format!("{:?}", machine.state()));
            }
        }
    }
    assert!(followed.iter().all(|&each| each), "an arrow is never taken: {arrows:?}");
}
