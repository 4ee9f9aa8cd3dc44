//! Fig. 2: the preparation of a 3GPP handover, as a sequence chart.

use femtocheck_plot::{Align, Colour};

use super::sketch::{FEMTO, MACRO, Sketch, TIMER};
use crate::{Figure, Origin};

const PHONE: f64 = 32.0;
const SERVING: f64 = 208.0;
const TARGET: f64 = 378.0;
const ROW: f64 = 37.0;

/// The sender, receiver and name of each message. A message to its own sender is a decision.
const STEPS: [(f64, f64, &str); 7] = [
    (SERVING, PHONE, "Measurement control"),
    (PHONE, SERVING, "Measurement report"),
    (SERVING, SERVING, "Handover decision"),
    (SERVING, TARGET, "Handover request"),
    (TARGET, TARGET, "Admission\ncontrol"),
    (TARGET, SERVING, "Request ack"),
    (SERVING, PHONE, "Handover command"),
];
/// Threshold Offloading defers this step.
const DEFERRED_STEP: usize = 4;
const WAIT: &str = "Threshold Offloading\nwaits t_o here";

pub(crate) fn figure() -> Figure {
    let first = 68.0;
    let last = first + ROW * (STEPS.len() + 1) as f64;
    let mut sketch = Sketch::default();
    for (x, width, colour, name) in [
        (PHONE, 52.0, Colour::Ink, "UE"),
        (SERVING, 108.0, MACRO, "Serving eNB"),
        (TARGET, 108.0, FEMTO, "Target HeNB"),
    ] {
        sketch.line(&[(x, 22.0), (x, last + 66.0)]);
        sketch.node((x, 22.0), (width, 28.0), colour, name);
    }
    user_data(&mut sketch, SERVING, first);

    for (number, (from, to, name)) in (1..).zip(STEPS) {
        let (y, label) = (first + ROW * number as f64, format!("{number}. {name}"));
        if from != to {
            sketch.arrow(&[(from, y), (to, y)]);
            sketch.text(((from + to) / 2.0, y - 11.0), Align::Middle, &label);
        } else if from == SERVING {
            sketch.node((from, y - 8.0), (164.0, 26.0), MACRO, &label);
        } else {
            sketch.node((from, y - 7.0), (108.0, 40.0), FEMTO, &label);
        }
        if number == DEFERRED_STEP {
            sketch.line(&[(190.0, y - 11.0), (SERVING, y - 11.0)]);
            sketch.node((116.0, y + 2.0), (148.0, 42.0), TIMER, WAIT);
            sketch.node((SERVING, y - 11.0), (9.0, 22.0), TIMER, "");
        }
    }
    sketch.node(
        (220.0, last - 4.0),
        (428.0, 28.0),
        Colour::Muted,
        "Handover execution and completion",
    );
    user_data(&mut sketch, TARGET, last + 46.0);

    let mut figure = Figure::numbered(2, "Preparing a handover in the 3GPP standard");
    figure.caption = format!(
        "The {} steps that prepare a handover into a femtocell. Solid arrows are signalling and \
         dashed ones user data. Threshold Offloading changes one thing: it defers step \
         {DEFERRED_STEP} by t_o, and drops it if the phone has left by then.",
        STEPS.len()
    );
    figure.method = "Drawn from the steps listed in Section II; it has nothing to check.".into();
    figure.note(
        Origin::OurChoice,
        "The short names of the steps, and the box that shows where the wait falls.",
    );
    let steps = STEPS.map(|(.., name)| name.replace('\n', " ").to_lowercase()).join(", ");
    figure.add("", sketch.finish(last + 72.0, format!("A sequence chart: {steps}.")));
    figure
}

fn user_data(sketch: &mut Sketch, station: f64, y: f64) {
    let middle = (PHONE + SERVING) / 2.0;
    sketch.dashed_arrow(&[(middle, y), (PHONE, y)], Colour::Muted);
    sketch.dashed_arrow(&[(middle, y), (station, y)], Colour::Muted);
    sketch.remark((middle, y - 11.0), Align::Middle, "User data");
}
