//! Two sessions on one timeline, counted by the algorithm and by the paper's model.

use femtocheck_model::{Accounting, ByAccounting, Layer, Offloader};
use femtocheck_plot::{Align, Colour};

use super::sketch::{FEMTO, Sketch, TIMER};
use crate::{Figure, Origin};

/// The start and end of a stretch of time. Times are given as px from the left of the drawing.
type Span = (f64, f64);

const STAYS: [Span; 3] = [(112.0, 140.0), (172.0, 262.0), (304.0, 432.0)];
const SESSIONS: [(Span, &str); 2] = [((94.0, 282.0), "A"), ((326.0, 410.0), "B")];
const WAIT: f64 = 42.0;

/// The colour of what the two accountings disagree on.
const DEPARTURE: Colour = Colour::Series(3);
const BAR: f64 = 19.0;
const ROW: f64 = 26.0;
/// Where the names of the rows end.
const NAMES: f64 = 84.0;

/// What one accounting makes of the sessions.
#[derive(Default)]
struct Tally {
    timers: Vec<Span>,
    /// The time of each handover, and whether it is into the femtocell.
    handovers: Vec<(f64, bool)>,
    offloaded: Vec<Span>,
}

fn play(accounting: Accounting) -> Tally {
    let is_published = accounting == Accounting::Published;
    let mut tally = Tally::default();
    for ((start, end), _) in SESSIONS {
        let starts_inside = STAYS.iter().any(|&(entry, exit)| entry <= start && start < exit);
        let mut machine = Offloader::new(if starts_inside { Layer::Femto } else { Layer::Macro });
        for (entry, exit) in STAYS.into_iter().filter(|stay| stay.0 < end && start < stay.1) {
            let (from, to) = (entry.max(start), exit.min(end));
            let visit = machine.visit(WAIT, exit - from, end - from);
            tally.timers.extend((start < entry).then_some((entry, to.min(entry + WAIT))));
            tally.handovers.extend(visit.handed_in.then_some((entry + WAIT, true)));
            let hands_out = if is_published { exit < end } else { visit.handed_out };
            tally.handovers.extend(hands_out.then_some((exit, false)));
            let is_omitted = is_published && (from, to) == (start, end);
            if visit.attached > 0.0 && !is_omitted {
                tally.offloaded.push((to - visit.attached, to));
            }
        }
    }
    tally
}

impl Sketch {
    fn bar(&mut self, (from, to): Span, y: f64, colour: Colour, label: &str) {
        self.node((from.midpoint(to), y), (to - from, BAR), colour, label);
    }

    /// Draws one accounting's two rows beneath a heading at `top`.
    fn tally(&mut self, top: f64, heading: &str, tally: &Tally) {
        self.line(&[(6.0, top - 14.0), (434.0, top - 14.0)]);
        self.text((6.0, top), Align::Start, heading);
        self.remark((NAMES, top + ROW), Align::End, "handovers");
        for &(at, is_in) in &tally.handovers {
            let label = if is_in { "in" } else { "out" };
            self.bar((at - 15.0, at + 15.0), top + ROW, Colour::Ink, label);
        }
        self.remark((NAMES, top + 2.0 * ROW), Align::End, "offloaded");
        tally.offloaded.iter().for_each(|&span| self.bar(span, top + 2.0 * ROW, FEMTO, ""));
    }
}

pub(crate) fn figure() -> Figure {
    let tallies = ByAccounting::from_fn(play);
    let ByAccounting { published, specified } = &tallies;
    let mut sketch = Sketch::default();
    let (stays, sessions, timers) = (18.0, 18.0 + ROW, 18.0 + 2.0 * ROW);
    for (y, name) in [(stays, "femtocell"), (sessions, "sessions"), (timers, "timer")] {
        sketch.remark((NAMES, y), Align::End, name);
    }
    STAYS.into_iter().for_each(|span| sketch.bar(span, stays, Colour::Muted, ""));
    SESSIONS.into_iter().for_each(|(span, name)| sketch.bar(span, sessions, Colour::Muted, name));
    specified.timers.iter().for_each(|&span| sketch.bar(span, timers, TIMER, ""));
    sketch.dashed_arrow(&[(340.0, timers), (432.0, timers)], Colour::Muted);
    sketch.remark((334.0, timers), Align::End, "time");

    let (algorithm, model, notes) = (104.0, 190.0, 288.0);
    sketch.tally(algorithm, "What the algorithm does (Section IV)", specified);
    sketch.tally(model, "What the paper’s model counts (Section V)", published);
    for &(at, _) in published.handovers.iter().filter(|it| !specified.handovers.contains(it)) {
        sketch.dashed_arrow(&[(at, notes - 20.0), (at, model + ROW + BAR / 2.0)], DEPARTURE);
        sketch.node(
            (at - 10.0, notes),
            (196.0, 40.0),
            DEPARTURE,
            "1. A hand-out is counted,\nwith no hand-in before it.",
        );
    }
    for &(from, to) in specified.offloaded.iter().filter(|it| !published.offloaded.contains(it)) {
        let (middle, y) = (from.midpoint(to), model + 2.0 * ROW);
        sketch.remark((middle, y - 4.0), Align::Middle, "nothing");
        sketch.dashed_arrow(&[(middle, notes - 20.0), (middle, y + 6.0)], DEPARTURE);
        sketch.node(
            (340.0, notes),
            (188.0, 40.0),
            DEPARTURE,
            "2. A session within one\nstay is left out.",
        );
    }

    let mut figure = Figure::beyond("two-sessions", "Both departures, in two sessions");
    figure.caption = format!(
        "The phone makes {} stays in femtocells. In session A, the first stay ends before the \
         timer does, and the second outlasts it. The algorithm makes {} handovers, and the model \
         counts {}. Session B lies within one stay.",
        STAYS.len(),
        specified.handovers.len(),
        published.handovers.len(),
    );
    figure.method = "Played through the state machine that the simulator drives.".into();
    figure.note(Origin::OurChoice, "The times are an illustration.");
    figure.add("", sketch.finish(notes + 26.0, figure.caption.clone()));
    figure
}
