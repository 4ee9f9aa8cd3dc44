//! Θ and Λ for sessions of any law.
//!
//! Let S be the session, X the stay, and u the time since an entry into a femtocell. A session that
//! is under way at an entry outlasts u with the chance a(u) = E[(S − u)⁺]/E[S]. Everything here is
//! an integral over u, tabulated once on nodes that follow the shapes of both laws.

use femtocheck_laws::{Bend, Distribution, Smooth};
use femtocheck_model::{Accounting, Law, SessionLaw, TimerKind};
use libm::{exp, log};

use crate::curve::TradeOff;
use crate::integrate::{nodes, widest_panel};
use crate::wait::Wait;

/// A share of Θ or Λ that is lost in rounding.
const NEGLIGIBLE: f64 = 1e-18;

/// The shortest wait that is searched, as a share of the mean session or stay, whichever is less.
/// Such a wait loses a negligible share of offloaded time with any accepted law, so a shorter one
/// has nothing to win back.
const SHORTEST_USEFUL: f64 = 1e-26;

/// An exponential wait is over within this many of its means, but for a negligible chance.
const MEANS_TO_EXPIRE: f64 = 45.0;

/// What is going on at one moment u after an entry.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Moment {
    pub u: f64,
    /// The chance that the session and the stay both still go on.
    pub going_on: f64,
    /// The density of the stay's ending now, while the session goes on.
    pub stay_ends: f64,
    /// The density of the session's ending now, while the stay goes on.
    pub session_ends: f64,
}

/// A moment, and the seconds that it stands for in an integral.
pub(crate) type Node = (Moment, f64);

/// Θ and Λ as functions of the wait, for sessions of any law, to an absolute error of about 1e-11.
///
/// ```
/// use femtocheck_model::{Accounting, TimerKind};
/// use femtocheck_optimum::{GeneralCurve, Wait};
///
/// let (session, stays) = ("fixed:600".parse()?, "gamma:mean=60,var=60000".parse()?);
/// let curve = GeneralCurve::new(session, stays, TimerKind::Exponential, Accounting::Specified);
/// assert_eq!(format!("{:.9}", curve.at(Wait::After(60.0)).theta), "0.844875132");
/// # Ok::<(), femtocheck_model::InputError>(())
/// ```
#[derive(Debug, Clone)]
pub struct GeneralCurve {
    session: Distribution,
    pub(crate) stay: Distribution,
    pub(crate) kind: TimerKind,
    accounting: Accounting,
    /// The length of a fixed session or stay, whichever is shorter; infinite if neither is fixed.
    pub(crate) cut_off: f64,
    /// Waits below this, in seconds, need not be searched.
    pub(crate) shortest: f64,
    /// The edges of the panels, as logarithms of seconds.
    edges: Vec<f64>,
    /// The nodes of all panels, in rising order.
    pub(crate) nodes: Vec<Node>,
    /// The offloaded time per entry without a timer.
    pub(crate) baseline: f64,
}

impl GeneralCurve {
    /// The curve for one kind of timer, in one accounting.
    pub fn new(session: SessionLaw, femto: Law, kind: TimerKind, accounting: Accounting) -> Self {
        let (session, stay) = (Distribution::of(session.law()), Distribution::of(femto));
        let fixed = [session, stay].into_iter().filter(|time| time.smooth().is_none());
        let mut curve = Self {
            session,
            stay,
            kind,
            accounting,
            cut_off: fixed.map(|time| time.mean()).fold(f64::INFINITY, f64::min),
            shortest: SHORTEST_USEFUL * session.mean().min(stay.mean()),
            edges: Vec::new(),
            nodes: Vec::new(),
            baseline: stay.mean(),
        };
        curve.edges = curve.panel_edges();
        curve.nodes = curve.edges.array_windows().flat_map(|&[a, b]| curve.panel(a, b)).collect();
        if accounting == Accounting::Published {
            let counted = |u| stay.survival(u) * session.mean_above(u) / session.mean();
            curve.baseline = curve.nodes.iter().map(|(at, span)| span * counted(at.u)).sum();
        }
        curve
    }

    /// Θ and Λ at a mean wait.
    pub fn at(&self, wait: Wait) -> TradeOff {
        let wait = wait.seconds();
        if wait <= 0.0 {
            return TradeOff { theta: 0.0, lambda: 1.0 };
        }
        let [waited, session_ended] = self.while_waiting(wait);
        let handed_in = match self.kind {
            TimerKind::Fixed if wait.is_finite() => self.moment(wait).going_on,
            TimerKind::Fixed | TimerKind::Exponential => waited / wait,
        };
        let stay_ended = 1.0 - handed_in - session_ended;
        TradeOff {
            theta: self.saving(stay_ended, session_ended).clamp(0.0, 1.0),
            lambda: (1.0 - waited / self.baseline).max(0.0),
        }
    }

    /// 1 − Λ, with all its digits where it is small.
    pub(crate) fn share_lost(&self, wait: Wait) -> f64 {
        if wait.seconds() <= 0.0 {
            0.0
        } else {
            self.while_waiting(wait.seconds())[0] / self.baseline
        }
    }

    /// Θ, from the chances that the stay, or the session, is the first to end during the wait.
    pub(crate) fn saving(&self, stay_ends: f64, session_ends: f64) -> f64 {
        match self.accounting {
            Accounting::Published => (stay_ends + session_ends) / 2.0,
            // A hand-in that the end of the session prevents had no hand-out to save.
            Accounting::Specified => stay_ends + session_ends / 2.0,
        }
    }

    pub(crate) fn moment(&self, u: f64) -> Moment {
        let (outlasts, stays) = (self.session_outlasts(u), self.stay.survival(u));
        let density = |law: Smooth| exp(law.ln_density(log(u / self.stay.mean())));
        Moment {
            u,
            going_on: outlasts * stays,
            stay_ends: outlasts * self.stay.smooth().map_or(0.0, density) / u,
            session_ends: stays * self.session.survival(u) / self.session.mean(),
        }
    }

    /// a(u).
    pub(crate) fn session_outlasts(&self, u: f64) -> f64 {
        self.session.excess(u) / self.session.mean()
    }

    /// The mean time spent waiting, and the chance that the session's end cuts the wait short.
    fn while_waiting(&self, wait: f64) -> [f64; 2] {
        let total = |nodes: &[Node]| {
            nodes.iter().fold([0.0; 2], |[waited, ended], (at, span)| {
                let share = match self.kind {
                    TimerKind::Fixed => *span,
                    TimerKind::Exponential => span * exp(-at.u / wait),
                };
                [waited + share * at.going_on, ended + share * at.session_ends]
            })
        };
        let end = log(match self.kind {
            TimerKind::Fixed => wait,
            TimerKind::Exponential => MEANS_TO_EXPIRE * wait,
        });
        if wait < self.shortest {
            let edges = (0..=MEANS_TO_EXPIRE as u8).rev().map(|below| end - f64::from(below));
            let edges: Vec<_> = edges.filter(|&y| exp(y).is_normal()).collect();
            let panels = edges.array_windows().flat_map(|&[a, b]| self.panel(a, b));
            return total(&panels.collect::<Vec<_>>());
        }
        let passed = self.edges.partition_point(|&edge| edge <= end);
        let per_panel = self.nodes.len() / (self.edges.len() - 1);
        let [waited, ended] = total(&self.nodes[..(passed - 1) * per_panel]);
        let is_inside = passed < self.edges.len();
        let last = if is_inside { self.panel(self.edges[passed - 1], end) } else { Vec::new() };
        let [more_waited, more_ended] = total(&last);
        [waited + more_waited, ended + more_ended]
    }

    fn panel(&self, from: f64, to: f64) -> Vec<Node> {
        nodes(from, to).map(|(y, weight)| (self.moment(exp(y)), weight * exp(y))).collect()
    }

    /// From far below any useful wait, until the session or the stay is all but sure to be over.
    fn panel_edges(&self) -> Vec<f64> {
        let in_seconds = |time: Distribution| {
            time.smooth().map(|law| Bend { at: law.bend().at + log(time.mean()), ..law.bend() })
        };
        let bends: Vec<_> = [self.session, self.stay].into_iter().filter_map(in_seconds).collect();
        let mut y = log(self.shortest * NEGLIGIBLE);
        let (mut edges, end) = (vec![y], log(self.cut_off));
        while y < end && !self.is_over(exp(y)) {
            // An exponential wait bends over a width of 1, and may lie anywhere.
            y = end.min(y + widest_panel(y, &bends).min(1.0));
            edges.push(y);
        }
        edges
    }

    /// Whether the rest of every integral is negligible. The first factor bounds a(u), and the second
    /// the stay's survival function and its integral.
    fn is_over(&self, u: f64) -> bool {
        let session = self.session.mean_above(u) / self.session.mean();
        let stay =
            self.stay.survival(u) + self.stay.mean_above(u) / self.shortest * SHORTEST_USEFUL;
        session * stay < NEGLIGIBLE * NEGLIGIBLE.sqrt()
    }
}
