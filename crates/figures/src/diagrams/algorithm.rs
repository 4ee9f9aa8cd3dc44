//! Fig. 3: Threshold Offloading. Its arrows are found by driving the state machine.

use femtocheck_model::{Action, Event, Layer, Offloader, State};
use femtocheck_plot::{Align, Colour};

use super::sketch::{FEMTO, MACRO, Place, Sketch, TIMER};
use crate::{Figure, FigureError, Origin};

const EVENTS: [(Event, &str); 5] = [
    (Event::Entry { wait: 1.0 }, "entry, t_o > 0"),
    (Event::Entry { wait: 0.0 }, "entry, t_o = 0"),
    (Event::TimerExpiry, "timer expires"),
    (Event::Exit, "exit"),
    (Event::SessionEnd, "session ends"),
];

/// The column of the live states, and their rows.
const X: f64 = 204.0;
const OUTSIDE: f64 = 76.0;
const WAITING: f64 = 196.0;
const ATTACHED: f64 = 316.0;
const ENDED: Place = (404.0, WAITING);
/// Half the width and height of a state's box.
const REACH: Place = (60.0, 22.0);

#[derive(Debug, PartialEq)]
struct Transition {
    from: State,
    event: &'static str,
    action: Option<Action>,
    to: State,
}

/// Tries every event in every state that a session can reach, and keeps those that do something.
fn transitions() -> Vec<Transition> {
    let mut reached = vec![Offloader::new(Layer::Macro), Offloader::new(Layer::Femto)];
    let mut transitions = Vec::new();
    let mut next = 0;
    while let Some(&before) = reached.get(next) {
        for (event, name) in EVENTS {
            let mut after = before;
            let action = after.on(event);
            if after != before || action.is_some() {
                let (from, to) = (before.state(), after.state());
                transitions.push(Transition { from, event: name, action, to });
            }
            if !reached.contains(&after) {
                reached.push(after);
            }
        }
        next += 1;
    }
    transitions
}

/// Where an arrow runs, and where its label stands.
fn route(from: State, to: State) -> Option<(Vec<Place>, Place, Align)> {
    use State::{Attached, Ended, Outside, Waiting};
    let (left, right) = (X - REACH.0, X + REACH.0);
    let (upper, lower) = ((OUTSIDE + WAITING) / 2.0, (WAITING + ATTACHED) / 2.0);
    let down = |x, top: f64, bottom: f64| vec![(x, top + REACH.1), (x, bottom - REACH.1)];
    let up = |x, top, bottom| down(x, top, bottom).into_iter().rev().collect();
    let round = |x, from, to| vec![(left, from), (x, from), (x, to), (left, to)];
    let ending = |row, end| vec![(right, row), (ENDED.0, row), (ENDED.0, end)];
    let between = (right + ENDED.0) / 2.0;
    Some(match (from, to) {
        (Outside, Waiting) => (down(X - 12.0, OUTSIDE, WAITING), (X - 19.0, upper), Align::End),
        (Waiting, Outside) => (up(X + 12.0, OUTSIDE, WAITING), (X + 19.0, upper), Align::Start),
        (Waiting, Attached) => (down(X + 12.0, WAITING, ATTACHED), (X + 19.0, lower), Align::Start),
        (Outside, Attached) => {
            (round(84.0, OUTSIDE + 9.0, ATTACHED - 9.0), (91.0, lower), Align::Start)
        }
        (Attached, Outside) => {
            (round(6.0, ATTACHED + 9.0, OUTSIDE - 9.0), (12.0, WAITING), Align::Start)
        }
        (Outside, Ended) => {
            (ending(OUTSIDE, WAITING - REACH.1), (between, OUTSIDE - 11.0), Align::Middle)
        }
        (Attached, Ended) => {
            (ending(ATTACHED, WAITING + REACH.1), (between, ATTACHED + 11.0), Align::Middle)
        }
        (Waiting, Ended) => (
            vec![(right, WAITING), (ENDED.0 - 30.0, WAITING)],
            (between - 15.0, WAITING),
            Align::Middle,
        ),
        _ => return None,
    })
}

fn action_name(action: Action) -> &'static str {
    match action {
        Action::StartTimer => "start timer",
        Action::CancelTimer => "cancel timer",
        Action::HandIn => "hand in",
        Action::HandOut => "hand out",
    }
}

pub(crate) fn figure() -> Result<Figure, FigureError> {
    let mut sketch = Sketch::default();
    let size = (2.0 * REACH.0, 2.0 * REACH.1);
    sketch.node((X, OUTSIDE), size, MACRO, "Outside\non the macrocell");
    sketch.node((X, WAITING), size, TIMER, "Waiting\non the macrocell");
    sketch.node((X, ATTACHED), size, FEMTO, "Attached\non the femtocell");
    sketch.node(ENDED, (60.0, size.1), Colour::Muted, "Ended");

    for (layer, place) in [(Layer::Macro, "the macrocell"), (Layer::Femto, "a femtocell")] {
        let (row, side) = match Offloader::new(layer).state() {
            State::Outside => (OUTSIDE, -1.0),
            State::Attached => (ATTACHED, 1.0),
            state => return Err(FigureError::Layout(format!("a start in {state:?}"))),
        };
        sketch.arrow(&[(X, row + side * 50.0), (X, row + side * REACH.1)]);
        sketch.text((X, row + side * 62.0), Align::Middle, &format!("session starts in {place}"));
    }

    let transitions = transitions();
    let mut description = String::from("A state diagram.");
    let mut drawn = Vec::new();
    for &Transition { from, event, action, to } in &transitions {
        let (through, (x, y), align) = route(from, to)
            .filter(|_| !drawn.contains(&(from, to)))
            .ok_or_else(|| FigureError::Layout(format!("{from:?} to {to:?} on {event}")))?;
        drawn.push((from, to));
        sketch.arrow(&through);
        match action.map(action_name) {
            Some(action) => {
                sketch.text((x, y - 10.0), align, event);
                sketch.remark((x, y + 10.0), align, &format!("/ {action}"));
                description += &format!(" {from:?} to {to:?} on {event}: {action}.");
            }
            None => {
                sketch.text((x, y), align, event);
                description += &format!(" {from:?} to {to:?} on {event}.");
            }
        }
    }

    let mut figure = Figure::numbered(3, "The Threshold Offloading algorithm");
    figure.caption = format!(
        "The {} transitions of the state machine that the simulator drives, each labelled \
         event / action. Entry and exit are into and out of a femtocell. A phone that leaves while \
         waiting is never handed in, and so never handed out. With t_o = 0 the machine is the 3GPP \
         baseline.",
        transitions.len()
    );
    figure.method =
        "Drawn by trying every event in every reachable state of the state machine.".into();
    figure.note(
        Origin::OurChoice,
        "The form: the paper has a flow chart, and this is a state diagram of Section IV’s text.",
    );
    figure.add("", sketch.finish(392.0, description));
    Ok(figure)
}
