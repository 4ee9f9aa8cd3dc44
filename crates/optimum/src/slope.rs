//! Where the objective rises and falls, decided by hazard rates and never by its own values.
//!
//! With g(t) the chance that stay and session both outlast t, a fixed wait has
//! dJ/dt ∝ g(t) (hazard(t) − break-even rate). An exponential wait averages that over t.

use femtocheck_laws::Ageing;
use femtocheck_model::{Accounting, TimerKind};
use libm::{exp, expm1, log};

use crate::curve::{Curve, LONGEST, SHORTEST};
use crate::problem::{OptimizeError, check_weight};
use crate::solve::{last_non_negative, summit};
use crate::stay::{Stay, ln_density_integral, ln_survival_integral};

/// Terms that cancel to within this share of their size cancel exactly, but for rounding.
const TIE: f64 = 4.0 * f64::EPSILON;

/// The turning points of the objective. Where both exist, the trough comes first.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Turns {
    /// The wait at a local minimum, in seconds.
    pub trough: Option<f64>,
    /// The wait at a local maximum, in seconds.
    pub peak: Option<f64>,
}

impl Turns {
    pub(crate) fn in_units_of(self, unit: f64) -> Self {
        Self { trough: self.trough.map(|t| t * unit), peak: self.peak.map(|t| t * unit) }
    }
}

impl Curve {
    /// Where W·Θ + Λ turns, over all waits.
    pub fn turns(&self, weight: f64) -> Result<Turns, OptimizeError> {
        check_weight(weight)?;
        Ok(Slope::new(self, weight).course(0.0, f64::INFINITY).turns.in_units_of(self.unit))
    }
}

/// How the objective runs between two waits.
pub(crate) struct Course {
    /// Whether it rises anywhere.
    pub rises: bool,
    pub turns: Turns,
}

impl Course {
    fn monotone(rises: bool) -> Self {
        Self { rises, turns: Turns::default() }
    }
}

/// The hazard rate above which waiting longer pays.
#[derive(Clone, Copy)]
enum BreakEven {
    /// Below zero: the handovers saved by sessions that end during the wait outweigh its cost.
    Negative,
    Zero,
    Ln(f64),
}

pub(crate) struct Slope<'a> {
    curve: &'a Curve,
    weight: f64,
    break_even: BreakEven,
}

impl<'a> Slope<'a> {
    pub fn new(curve: &'a Curve, weight: f64) -> Self {
        Self { curve, weight, break_even: break_even(curve, weight) }
    }

    pub fn course(&self, from: f64, to: f64) -> Course {
        if self.weight == 0.0 || from >= to {
            return Course::monotone(false);
        }
        let ln_rate = match (self.curve.stay, self.curve.kind, self.break_even) {
            (Stay::Fixed, TimerKind::Fixed, _) => return self.course_with_jump(from, to),
            (_, _, BreakEven::Ln(ln_rate)) => ln_rate,
            (_, _, BreakEven::Negative | BreakEven::Zero) => return Course::monotone(true),
        };
        let margin = |ln_wait: f64| self.ln_hazard(ln_wait) - ln_rate;
        let [first, last] = [from, to].map(|wait| log(wait.clamp(SHORTEST, LONGEST)));
        let highest = match self.curve.stay.ageing() {
            Ageing::Constant => return Course::monotone(self.memoryless_stays_pay()),
            Ageing::Falling => first,
            Ageing::Rising => last,
            Ageing::Humped => self.hump(first, last, ln_rate),
        };
        // A hazard that only tends to the break-even rate never crosses it.
        let noise = TIE * (1.0 + ln_rate.abs());
        if margin(highest) <= noise {
            return Course::monotone(false);
        }
        let below = |end: f64| end != highest && margin(end) < -noise;
        let trough = below(first).then(|| last_non_negative(|x| -margin(x), first, highest, 0.0));
        let peak = below(last).then(|| last_non_negative(margin, highest, last, 0.0));
        Course { rises: true, turns: Turns { trough: trough.map(exp), peak: peak.map(exp) } }
    }

    /// Whether the objective is higher at `to` than at `from`, across a trough.
    pub fn gains(&self, from: f64, to: f64) -> bool {
        let BreakEven::Ln(ln_rate) = self.break_even else { return true };
        let Curve { stay, session_rate: rate, kind, .. } = *self.curve;
        match (kind, stay) {
            (TimerKind::Exponential, _) => {
                let gain = |wait: f64| {
                    let (rate, waited) = (rate + 1.0 / wait, self.curve.time_waited(wait));
                    waited * expm1(stay.ln_transform(rate) - log(waited) - ln_rate)
                };
                gain(to) > if from == 0.0 { 0.0 } else { gain(from) }
            }
            (TimerKind::Fixed, Stay::Fixed) => {
                -rate * (1.0 - from) - log(stay.overlap_until(rate, 1.0 - from)) > ln_rate
            }
            (TimerKind::Fixed, Stay::Smooth(law)) => {
                let ended = ln_density_integral(&law, 0.0, rate, (from, to));
                ended - ln_survival_integral(&law, 0.0, rate, (from, to)) > ln_rate
            }
        }
    }

    /// The logarithm of the hazard rate that a wait meets.
    fn ln_hazard(&self, ln_wait: f64) -> f64 {
        match (self.curve.kind, self.curve.stay) {
            (TimerKind::Fixed, Stay::Smooth(law)) => law.ln_hazard(ln_wait),
            (TimerKind::Exponential, stay) | (TimerKind::Fixed, stay @ Stay::Fixed) => {
                stay.ln_mean_hazard(self.curve.session_rate + exp(-ln_wait))
            }
        }
    }

    /// A wait whose hazard exceeds `enough`, or failing that the one with the highest.
    fn hump(&self, first: f64, last: f64, enough: f64) -> f64 {
        if self.curve.kind == TimerKind::Fixed {
            return summit(|ln_wait| self.ln_hazard(ln_wait), first, last, enough).0;
        }
        // Waits far beyond a session all look alike, so search by η_s + η_o, which has no plateau.
        let Curve { stay, session_rate: rate, .. } = *self.curve;
        let [from, to] = [first, last].map(|ln_wait| -log(rate + exp(-ln_wait)));
        let (best, _) = summit(|x| stay.ln_mean_hazard(exp(-x)), from, to, enough);
        (-log((exp(-best) - rate).max(0.0))).clamp(first, last)
    }

    /// A fixed wait as long as the fixed stay suppresses every hand-in, and no longer one does more.
    fn course_with_jump(&self, from: f64, to: f64) -> Course {
        if from >= 1.0 {
            return Course::monotone(false);
        }
        if to < 1.0 {
            return Course::monotone(matches!(self.break_even, BreakEven::Negative));
        }
        let trough = matches!(self.break_even, BreakEven::Ln(_)).then_some(1.0 - f64::EPSILON);
        Course { rises: true, turns: Turns { trough, peak: Some(1.0) } }
    }

    /// With exponential stays the slope has one sign, and can be exactly zero throughout.
    fn memoryless_stays_pay(&self) -> bool {
        let (weight, rate) = (self.weight, self.curve.session_rate);
        let (constant, growing) = match self.curve.accounting {
            Accounting::Published => (weight - 2.0, 2.0 * rate * (weight - 1.0)),
            Accounting::Specified => (weight - 1.0, weight * rate / 2.0),
        };
        let size = if constant == 0.0 { 0.0 } else { weight + growing.abs() };
        constant + growing > TIE * size
    }
}

/// (2/W − η_s·D)/D when `published`, with D the baseline time, and 1/W − η_s/2 when `specified`.
fn break_even(curve: &Curve, weight: f64) -> BreakEven {
    let Curve { stay, session_rate: rate, baseline, accounting, .. } = *curve;
    if accounting == Accounting::Published && weight == 1.0 {
        // For short sessions η_s·D rounds to 2, but 2 − η_s·D = 2·Lf(η_s) + η_s·Y1.
        let ln_transform = stay.ln_transform(rate);
        let rest = 2.0 + rate * exp(stay.ln_first_moment(rate) - ln_transform);
        return BreakEven::Ln(ln_transform + log(rest / baseline));
    }
    let divisor = if accounting == Accounting::Published { baseline } else { 2.0 };
    match 2.0 - weight * rate * baseline {
        excess if excess.abs() <= 2.0 * TIE => BreakEven::Zero,
        excess if excess < 0.0 => BreakEven::Negative,
        excess => BreakEven::Ln(log(excess / divisor) - log(weight)),
    }
}
