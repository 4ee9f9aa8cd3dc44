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
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Offloader {
    state: State,
}

/// What happened during one stay in a femtocell.
#[derive(Debug, Clone, Copy, PartialEq)]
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
        Self { state }
    }

    /// The current state.
    #[inline]
    pub fn state(&self) -> State {
        self.state
    }

    /// Takes an event, and returns the action that it calls for.
    #[inline]
    pub fn on(&mut self, event: Event) -> Option<Action> {
        let (state, action) = match (self.state, event) {
            (State::Outside, Event::Entry { wait }) if wait > 0.0 => {
                (State::Waiting, Some(Action::StartTimer))
            }
            (State::Outside, Event::Entry { .. }) | (State::Waiting, Event::TimerExpiry) => {
                (State::Attached, Some(Action::HandIn))
            }
            (State::Waiting, Event::Exit) => (State::Outside, Some(Action::CancelTimer)),
            (State::Attached, Event::Exit) => (State::Outside, Some(Action::HandOut)),
            (State::Waiting, Event::SessionEnd) => (State::Ended, Some(Action::CancelTimer)),
            (_, Event::SessionEnd) => (State::Ended, None),
            (state, _) => (state, None),
        };
        self.state = state;
        action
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
    #[inline]
    pub fn visit(&mut self, wait: f64, stay: f64, session_left: f64) -> Visit {
        let exits = stay < session_left;
        let inside = if exits { stay } else { session_left };
        let on_entry = self.on(Event::Entry { wait }) == Some(Action::HandIn);
        let on_expiry = wait < inside && self.on(Event::TimerExpiry) == Some(Action::HandIn);
        let attached = match self.state {
            State::Attached if on_expiry => inside - wait,
            State::Attached => inside,
            _ => 0.0,
        };
        let last = if exits { Event::Exit } else { Event::SessionEnd };
        Visit {
            handed_in: on_entry || on_expiry,
            handed_out: self.on(last) == Some(Action::HandOut),
            attached,
        }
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
                let mut machine = Offloader { state };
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
            let visit = Offloader::new(start).visit(wait, stay, left);
            assert_eq!((visit.handed_in, visit.handed_out, visit.attached), expected);
        }
    }
}
