//! Fig. 4: one simulated session of each case.

use femtocheck_model::{Law, Layer, Scenario, Threshold, TimerKind};
use femtocheck_plot::{Colour, Drawing, Lane, Moment, Sign, Span, Timeline};
use femtocheck_simulation::{Case, Stay, Trace, trace};

use crate::diagrams::sketch::{FEMTO, MACRO, TIMER};
use crate::numbers::listed;
use crate::{Figure, FigureError, Origin};

/// The sessions simulated, from which the clearest of each case is drawn.
const CANDIDATES: usize = 5000;

pub(crate) fn figure(seed: u64) -> Result<Figure, FigureError> {
    let stays = Law::gamma(30.0, 200.0)?;
    let scenario =
        Scenario::new(180.0, stays, stays, Threshold::new(TimerKind::Exponential, 25.0)?)?;
    let traces = trace(&scenario, CANDIDATES, seed)?;

    let mut figure = Figure::numbered(4, "The four cases of a session");
    let (mut crossings, mut handovers, mut counted) = (Vec::new(), Vec::new(), Vec::new());
    for case in Case::ALL {
        let session = (traces.iter().filter(|each| each.case == case && is_instructive(each)))
            .max_by(|a, b| shortest_share(a).total_cmp(&shortest_share(b)))
            .ok_or(FigureError::NoSession(case))?;
        let count = |test: fn(&Stay) -> bool| visits(session).filter(|stay| test(stay)).count();
        let hand_ins = count(|stay| stay.hand_in.is_some());
        crossings.push(session.stays.len() - 1);
        handovers.push(hand_ins + count(|stay| stay.hand_out.is_some()));
        counted.push(hand_ins + visits(session).filter(|stay| stay.end < session.length).count());
        let letter = figure.next_letter();
        figure.add(&letter.to_string(), Drawing::Timeline(timeline(session, letter)));
    }
    figure.caption = "Simulated sessions, each from its start to its end. ψ is the rest of the \
                      first stay, and the last stay is cut off. A timer starts on each entry into \
                      a femtocell, and the session is handed in only if it runs out before the \
                      phone leaves."
        .into();
    figure.simulated = format!(
        "With no timer, the four sessions have {} handovers. The algorithm makes {}. The paper’s \
         model counts {}, because it also counts each suppressed hand-out.",
        listed(crossings),
        listed(handovers),
        listed(counted),
    );
    figure.method = "Drawn from simulated sessions, played through the state machine.".into();
    figure.note(
        Origin::OurChoice,
        format!(
            "Sessions that average {} s, Gamma stays of mean {} s and variance {} s², and \
             timers that average {} s. Of {CANDIDATES} sessions, we show the most legible of \
             each case that has both a made and a suppressed handover.",
            scenario.session(),
            stays.mean(),
            stays.variance(),
            scenario.threshold().mean(),
        ),
    );
    Ok(figure)
}

fn visits(session: &Trace) -> impl Iterator<Item = &Stay> {
    session.stays.iter().filter(|stay| stay.layer == Layer::Femto)
}

fn is_instructive(session: &Trace) -> bool {
    visits(session).any(|stay| stay.hand_in.is_some())
        && visits(session).any(|stay| stay.hand_out.is_none() && stay.end < session.length)
}

/// The shortest time between two events, as a share of the session.
fn shortest_share(session: &Trace) -> f64 {
    let events = session.stays.iter().flat_map(|stay| [Some(stay.start.max(0.0)), stay.hand_in]);
    let times: Vec<f64> = events.flatten().chain([session.length]).collect();
    times.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::MAX, f64::min) / session.length
}

fn timeline(session: &Trace, letter: char) -> Timeline {
    let time = |seconds: f64| (100.0 * seconds.clamp(0.0, session.length)).round() / 100.0;
    let span = |from, to, label: &str| Span { from: time(from), to: time(to), label: label.into() };
    let lane =
        |label: &str, colour| Lane { label: label.into(), colour, spans: vec![], moments: vec![] };
    let mut places = [lane("Macrocell", MACRO), lane("Femtocell", FEMTO)];
    let (mut timers, mut offloaded) = (lane("Timer", TIMER), lane("Offloaded", FEMTO));
    let mut handovers = lane("Handovers", Colour::Ink);
    let mut mark = |at, sign, label: &str| {
        handovers.moments.push(Moment { at: time(at), sign, label: label.into() });
    };

    for (index, stay) in session.stays.iter().enumerate() {
        let (place, subscript) = match stay.layer {
            Layer::Macro => (&mut places[0], 'm'),
            Layer::Femto => (&mut places[1], 'f'),
        };
        let name = match index {
            0 => format!("ψ_{subscript}"),
            _ => format!("t_{{{subscript}{}}}", index.div_ceil(2)),
        };
        place.spans.push(span(stay.start, stay.end, &name));
        if stay.layer == Layer::Macro {
            continue;
        }
        if let Some(timer) = stay.timer {
            let name = if stay.hand_in.is_some() { "t_o" } else { "< t_o" };
            timers.spans.push(span(stay.start, stay.end.min(stay.start + timer), name));
            match stay.hand_in {
                Some(at) => mark(at, Sign::Down, "hand-in"),
                None => mark(stay.start, Sign::Cross, "suppressed"),
            }
        }
        if stay.attached > 0.0 {
            offloaded.spans.push(span(stay.hand_in.unwrap_or(0.0), stay.end, ""));
        }
        match stay.hand_out {
            Some(at) => mark(at, Sign::Up, "hand-out"),
            None if stay.end < session.length => mark(stay.end, Sign::Cross, "suppressed"),
            None => {}
        }
    }
    let route = match session.case {
        Case::MacroToMacro => "macrocell to macrocell",
        Case::MacroToFemto => "macrocell to femtocell",
        Case::FemtoToMacro => "femtocell to macrocell",
        Case::FemtoToFemto => "femtocell to femtocell",
    };
    Timeline {
        title: format!("({letter}) Case {}: {route}", session.case),
        axis: "Time in the session (s)".into(),
        end: time(session.length),
        lanes: places.into_iter().chain([timers, offloaded, handovers]).collect(),
    }
}
