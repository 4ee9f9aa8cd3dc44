//! Single sessions, stay by stay, for timing diagrams.

use std::fmt;

use femtocheck_model::{GeneralScenario, Layer, Offloader, Scenario};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::{Deserialize, Serialize};

use crate::SimulationError;
use crate::error::check_count;
use crate::instructions::Instructions;
use crate::ledger::Wait;
use crate::plan::rough_crossings;
use crate::sampling::Supplies;

/// The most stays that one call of [`trace`] returns, over all its sessions.
pub const MAX_TRACED_STAYS: usize = 2_000_000;

/// Where a session starts and ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Case {
    /// Case 1-1.
    #[serde(rename = "1-1")]
    MacroToMacro,
    /// Case 1-2.
    #[serde(rename = "1-2")]
    MacroToFemto,
    /// Case 2-1.
    #[serde(rename = "2-1")]
    FemtoToMacro,
    /// Case 2-2.
    #[serde(rename = "2-2")]
    FemtoToFemto,
}

impl Case {
    /// Every case, in the paper's order.
    pub const ALL: [Self; 4] =
        [Self::MacroToMacro, Self::MacroToFemto, Self::FemtoToMacro, Self::FemtoToFemto];
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["1-1", "1-2", "2-1", "2-2"][*self as usize])
    }
}

/// One session. Times are seconds from its start, and are not rounded.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trace {
    /// Where it starts and ends.
    pub case: Case,
    /// When it ends.
    pub length: f64,
    /// The stays that it touches, in order.
    pub stays: Vec<Stay>,
}

/// One stay, and what Threshold Offloading did during it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stay {
    /// Where the phone is.
    pub layer: Layer,
    /// When the phone arrives: before 0, for the first stay.
    pub start: f64,
    /// When the phone leaves: after the session's end, for the last stay.
    pub end: f64,
    /// The length of the timer started on entering a femtocell, whether or not it ran out.
    pub timer: Option<f64>,
    /// When the session was handed to the femtocell.
    pub hand_in: Option<f64>,
    /// When the session was handed back to the macrocell.
    pub hand_out: Option<f64>,
    /// The time for which the femtocell served the session.
    pub attached: f64,
}

/// Plays `sessions` sessions one at a time, and records all that happens in each.
///
/// ```
/// use femtocheck_model::Scenario;
/// use femtocheck_simulation::{Case, trace};
///
/// let traces = trace(&Scenario::table_two()[0], 100, 1)?;
/// let example = traces.iter().find(|each| each.case == Case::MacroToFemto).unwrap();
/// assert_eq!(example.stays.len() % 2, 0);
/// # Ok::<(), femtocheck_simulation::SimulationError>(())
/// ```
pub fn trace(
    scenario: &Scenario,
    sessions: usize,
    seed: u64,
) -> Result<Vec<Trace>, SimulationError> {
    check_count("traced sessions", sessions as u64, MAX_TRACED_STAYS as u64)?;
    let scenario = &GeneralScenario::from(*scenario);
    let mut seeds = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut supplies =
        Supplies::new(scenario, &[scenario.threshold()], &mut seeds, Instructions::widest());
    let mut room = MAX_TRACED_STAYS;
    let traces = (0..sessions).map(|_| {
        let trace = play(Wait::of(scenario.threshold()), &mut supplies, room)?;
        room -= trace.stays.len();
        Some(trace)
    });
    traces.collect::<Option<_>>().ok_or(SimulationError::TooManyCrossings {
        per_session: rough_crossings(scenario),
        limit: MAX_TRACED_STAYS as u64,
    })
}

/// One session, unless it has more than `room` stays.
fn play(wait: Wait, supplies: &mut Supplies, room: usize) -> Option<Trace> {
    let [(_, in_macro), _] = supplies.starts(1);
    let first = if in_macro == 1 { Layer::Macro } else { Layer::Femto };
    let length = supplies.sessions.draw();
    let whole = supplies.first_stays[first as usize].draw();
    let mut stay = whole * supplies.uniforms.draw();
    let (mut layer, mut start, mut clock, mut left) = (first, stay - whole, 0.0, length);
    let mut machine = Offloader::new(first);
    let mut stays = Vec::new();
    while stays.len() < room {
        let end = clock + stay;
        let mut record =
            Stay { layer, start, end, timer: None, hand_in: None, hand_out: None, attached: 0.0 };
        if layer == Layer::Femto {
            let wait = wait.given(supplies.timers.draw());
            let visit = machine.visit(wait, stay, left);
            record.timer = (!stays.is_empty()).then_some(wait);
            record.hand_in = visit.handed_in.then_some(clock + wait);
            record.hand_out = visit.handed_out.then_some(end);
            record.attached = visit.attached;
        }
        stays.push(record);
        if left <= stay {
            return Some(Trace {
                case: Case::ALL[2 * first as usize + layer as usize],
                length,
                stays,
            });
        }
        (start, clock, left) = (end, end, left - stay);
        (layer, stay) = match layer {
            Layer::Macro => (Layer::Femto, supplies.femto_stays.draw()),
            Layer::Femto => (Layer::Macro, supplies.macro_stays.draw()),
        };
    }
    None
}
