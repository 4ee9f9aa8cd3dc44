use std::fmt;
use std::hint::select_unpredictable;

use crate::Layer;

/// What the serving base station learns.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Event {
    /// The phone enters a femtocell.
    Entry {
        /// The threshold t_o for this entry, in seconds. Zero is the 3GPP baseline.
        wait: f64,
    },
    /// The phone leaves the femtocell.
    Exit,
    /// The timer started on entry runs out.
    TimerExpiry,
    /// The data session ends.
    SessionEnd,
}

/// What the serving base station does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    /// Defer the handover request by the entry's wait.
    StartTimer,
    /// Drop the deferred request.
    CancelTimer,
    /// Hand the session over to the femtocell.
    HandIn,
    /// Hand the session back to the macrocell.
    HandOut,
}

/// Where the algorithm stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum State {
    /// Served by the macrocell, outside any femtocell.
    Outside,
    /// Inside a femtocell, still served by the macrocell, with the timer running.
    Waiting,
    /// Served by the femtocell.
    Attached,
    /// The session is over.
    Ended,
}

/// Threshold Offloading (Section IV of the paper), for one session.
///
/// | State | Event | Action | Next state |
/// |---|---|---|---|
/// | outside | entry, with a wait | start timer | waiting |
/// | outside | entry, with no wait | hand in | attached |
/// | waiting | timer expiry | hand in | attached |
/// | waiting | exit | cancel timer | outside |
/// | attached | exit | hand out | outside |
/// | waiting | session end | cancel timer | ended |
/// | any other | session end | | ended |
///
/// Any other event, such as the late expiry of a cancelled timer, changes nothing.
///
/// ```
/// use femtocheck_model::{Action, Event, Layer, Offloader};
///
/// let mut offloader = Offloader::new(Layer::Macro);
/// assert_eq!(offloader.on(Event::Entry { wait: 10.0 }), Some(Action::StartTimer));
/// assert_eq!(offloader.on(Event::Exit), Some(Action::CancelTimer));
///
/// // The 3GPP baseline is the same machine with no wait.
/// assert_eq!(offloader.on(Event::Entry { wait: 0.0 }), Some(Action::HandIn));
/// assert_eq!(offloader.on(Event::Exit), Some(Action::HandOut));
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Offloader {
    /// A [`State`], as wide as an `f64` so that an array of machines vectorises beside its times.
    state: u64,
}

/// A [`State`] as flags, none of them set once the session has ended. The transitions are then
/// logic with no branch, so a simulator can step several machines with each vector instruction.
struct Flags {
    outside: bool,
    waiting: bool,
    attached: bool,
}

/// The actions that one event calls for. At most one is set.
struct Reaction {
    start_timer: bool,
    cancel_timer: bool,
    hand_in: bool,
    hand_out: bool,
}

/// What happened during one stay in a femtocell.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    /// The session was handed over to the femtocell.
    pub handed_in: bool,
    /// The session was handed back to the macrocell.
    pub handed_out: bool,
    /// The time for which the femtocell served the session, in seconds.
    pub attached: f64,
}

impl Offloader {
    /// A session that starts in `layer`. One that starts in a femtocell is already attached.
    #[inline]
    pub fn new(layer: Layer) -> Self {
        let state = match layer {
            Layer::Macro => State::Outside,
            Layer::Femto => State::Attached,
        };
        Self { state: state as u64 }
    }

    /// The current state.
    #[inline]
    pub fn state(&self) -> State {
        [State::Outside, State::Waiting, State::Attached, State::Ended][self.state as usize]
    }

    /// Takes an event, and returns the action that it calls for.
    #[inline]
    pub fn on(&mut self, event: Event) -> Option<Action> {
        let mut flags = Flags::of(self.state);
        let reaction = flags.react(event, true);
        self.state = flags.state();
        match reaction {
            Reaction { start_timer: true, .. } => Some(Action::StartTimer),
            Reaction { cancel_timer: true, .. } => Some(Action::CancelTimer),
            Reaction { hand_in: true, .. } => Some(Action::HandIn),
            Reaction { hand_out: true, .. } => Some(Action::HandOut),
            _ => None,
        }
    }

    /// Plays one femtocell stay, raising its events in order. `session_left` counts from the entry.
    ///
    /// The timer fires only if both the stay and the session strictly outlast it, and the phone
    /// exits only if the session strictly outlasts the stay. Durations are compared, not clock
    /// times, because a stay can be too short to move a clock. A machine that is already attached
    /// ignores the wait.
    ///
    /// ```
    /// use femtocheck_model::{Layer, Offloader};
    ///
    /// let visit = Offloader::new(Layer::Macro).visit(10.0, 25.0, 600.0);
    /// assert!(visit.handed_in && visit.handed_out);
    /// assert_eq!(visit.attached, 15.0);
    /// ```
    #[inline(always)]
    pub fn visit(&mut self, wait: f64, stay: f64, session_left: f64) -> Visit {
        let exits = stay < session_left;
        let inside = if exits { stay } else { session_left };
        let mut flags = Flags::of(self.state);
        let on_entry = flags.react(Event::Entry { wait }, true).hand_in;
        let on_expiry = flags.react(Event::TimerExpiry, wait < inside).hand_in;
        let waited = if on_expiry { wait } else { 0.0 };
        let attached = if flags.attached { inside - waited } else { 0.0 };
        let handed_out = flags.react(Event::Exit, exits).hand_out;
        flags.react(Event::SessionEnd, !exits);
        self.state = flags.state();
        Visit { handed_in: on_entry | on_expiry, handed_out, attached }
    }
}

impl Flags {
    #[inline(always)]
    fn of(state: u64) -> Self {
        Self {
            outside: state == State::Outside as u64,
            waiting: state == State::Waiting as u64,
            attached: state == State::Attached as u64,
        }
    }

    #[inline(always)]
    fn state(&self) -> u64 {
        let state = select_unpredictable(self.outside, State::Outside as u64, State::Ended as u64);
        let state = select_unpredictable(self.waiting, State::Waiting as u64, state);
        select_unpredictable(self.attached, State::Attached as u64, state)
    }

    /// The transition table, applied only if the event is `raised`.
    #[inline(always)]
    fn react(&mut self, event: Event, raised: bool) -> Reaction {
        let entry = raised & matches!(event, Event::Entry { .. });
        let defers = matches!(event, Event::Entry { wait } if wait > 0.0);
        let expiry = raised & (event == Event::TimerExpiry);
        let exit = raised & (event == Event::Exit);
        let end = raised & (event == Event::SessionEnd);

        let start_timer = self.outside & entry & defers;
        let hand_in = (self.outside & entry & !defers) | (self.waiting & expiry);
        let cancel_timer = self.waiting & (exit | end);
        let hand_out = self.attached & exit;

        self.outside = ((self.outside & !entry) | cancel_timer | hand_out) & !end;
        self.waiting = (self.waiting | start_timer) & !hand_in & !cancel_timer;
        self.attached = (self.attached | hand_in) & !hand_out & !end;
        Reaction { start_timer, cancel_timer, hand_in, hand_out }
    }
}

impl fmt::Debug for Offloader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Offloader").field("state", &self.state()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_transition_is_as_documented() {
        use {Action::*, State::*};
        let events = [
            Event::Entry { wait: 1.0 },
            Event::Entry { wait: 0.0 },
            Event::TimerExpiry,
            Event::Exit,
            Event::SessionEnd,
        ];
        let table = [
            (
                Outside,
                [
                    (Waiting, Some(StartTimer)),
                    (Attached, Some(HandIn)),
                    (Outside, None),
                    (Outside, None),
                    (Ended, None),
                ],
            ),
            (
                Waiting,
                [
                    (Waiting, None),
                    (Waiting, None),
                    (Attached, Some(HandIn)),
                    (Outside, Some(CancelTimer)),
                    (Ended, Some(CancelTimer)),
                ],
            ),
            (
                Attached,
                [
                    (Attached, None),
                    (Attached, None),
                    (Attached, None),
                    (Outside, Some(HandOut)),
                    (Ended, None),
                ],
            ),
            (Ended, [(Ended, None); 5]),
        ];
        for (state, row) in table {
            for (event, expected) in events.into_iter().zip(row) {
                let mut machine = Offloader { state: state as u64 };
                let action = machine.on(event);
                assert_eq!((machine.state(), action), expected, "{state:?} on {event:?}");
            }
        }
    }

    #[test]
    fn a_visit_hands_in_only_when_the_timer_is_strictly_first() {
        for (start, wait, stay, left, expected) in [
            (Layer::Macro, 5.0, 5.0, 9.0, (false, false, 0.0)),
            (Layer::Macro, 5.0, 9.0, 5.0, (false, false, 0.0)),
            (Layer::Macro, 5.0, 9.0, 7.0, (true, false, 2.0)),
            (Layer::Macro, 5.0, 7.0, 7.0, (true, false, 2.0)),
            (Layer::Macro, 0.0, 0.0, 7.0, (true, true, 0.0)),
            (Layer::Femto, 5.0, 3.0, 7.0, (false, true, 3.0)),
            (Layer::Femto, 5.0, 9.0, 7.0, (false, false, 7.0)),
        ] {
            let mut machine = Offloader::new(start);
            let visit = machine.visit(wait, stay, left);
            assert_eq!(machine.state(), if stay < left { State::Outside } else { State::Ended });
            assert_eq!((visit.handed_in, visit.handed_out, visit.attached), expected);
        }
    }
}
