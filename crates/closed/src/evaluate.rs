//! Runs the formulas at rising precision until the digits stop changing.

use femtocheck_model::{
    ByAccounting, ByQuantity, Family, Layer, Missing, Scenario, TimerKind, Values,
};

use crate::atoms::Atoms;
use crate::formulas::{Formulas, assemble};
use crate::hand_in::HandIn;
use crate::real::{Float, Real, float, is_zero};
use crate::transform::Transform;

/// The precisions tried, in bits. The worst cancellation in the accepted range costs about 300.
const PRECISIONS: [usize; 5] = [128, 192, 384, 768, 1536];

/// A zero may be total cancellation, so it is believed only from this precision on.
const BITS_TO_BELIEVE_ZERO: usize = 768;

/// Every quantity in closed form, correct to the last digit or two of an `f64`.
///
/// Lognormal and Weibull laws have no closed-form transform; the quantities that need one are
/// [`Missing::NoClosedForm`]. A value below the range of `f64` comes out as 0.
pub fn evaluate(scenario: &Scenario) -> Values<f64> {
    let values = settle(|bits| {
        let table = at_precision(scenario, bits).quantities;
        table.iter().flat_map(|(_, row)| row.iter().map(|(_, value)| value.clone())).collect()
    });
    // Only a fixed stay can make a hand-in impossible. A Gamma tail can merely be too far out.
    let never_impossible = match scenario.femto().family() {
        Family::Fixed => false,
        Family::Exponential | Family::Gamma | Family::Lognormal | Family::Weibull => true,
    };
    let mut values = values.into_iter().map(|value| match value {
        Err(Missing::Undefined) if never_impossible => Err(Missing::Unresolved),
        value => value,
    });
    ByAccounting::from_fn(|_| {
        ByQuantity::from_fn(|_| values.next().unwrap_or(Err(Missing::Unresolved)))
    })
}

/// Pr[N_b = n] for a session that starts in `start`.
pub fn crossing_probability(scenario: &Scenario, start: Layer, n: u32) -> Result<f64, Missing> {
    settle(|bits| {
        let formulas = at_precision(scenario, bits);
        let crossings = match start {
            Layer::Macro => formulas.from_macro,
            Layer::Femto => formulas.from_femto,
        };
        let cycles = || Real(crossings.ratio.0.map(|ratio| ratio.powi(((n - 1) / 2).into())));
        vec![match n {
            0 => crossings.none,
            _ if n % 2 == 1 => crossings.one * cycles(),
            _ => crossings.two * cycles(),
        }]
    })[0]
}

fn at_precision(scenario: &Scenario, bits: usize) -> Formulas<Real> {
    let rate = |mean: f64| 1u8 / float(mean, bits);
    let (s, o) = (rate(scenario.session()), rate(scenario.threshold().mean()));
    let macrocell = Transform::of(scenario.macrocell(), bits);
    let femto = Transform::of(scenario.femto(), bits);
    let femto = femto.as_ref().map_err(|missing| *missing);
    let lf_s = Real(femto.map(|law| law.at(&s)));
    let atoms = Atoms {
        eta_m: rate(scenario.macrocell().mean()).into(),
        eta_f: rate(scenario.femto().mean()).into(),
        lm_s: Real(macrocell.map(|law| law.at(&s))),
        lf_so: Real(femto.map(|law| law.at(&(&s + &o)))),
        y1: lf_s.clone() * Real(femto.map(|law| law.discounted_mean(&s))),
        lf_s,
        eta_s: s.clone().into(),
        eta_o: o.into(),
    };
    let hand_in = match (scenario.threshold().kind(), femto) {
        (TimerKind::Fixed, Ok(femto)) => {
            let wait = float(scenario.threshold().mean(), bits);
            let tail = femto.tail(&s, &wait);
            HandIn::fixed_wait(s.into(), wait.into(), tail)
        }
        // Without a transform, every part of either kind of hand-in is missing.
        (TimerKind::Exponential, _) | (_, Err(_)) => HandIn::exponential_wait(&atoms),
    };
    assemble(&atoms, &hand_in)
}

/// Raises the precision until two in a row give the same values.
pub(crate) fn settle(compute: impl Fn(usize) -> Vec<Real>) -> Vec<Result<f64, Missing>> {
    let mut coarse = compute(PRECISIONS[0]);
    let mut values = Vec::new();
    for bits in PRECISIONS.into_iter().skip(1) {
        let fine = compute(bits);
        values =
            coarse.iter().zip(&fine).map(|(coarse, fine)| settled(coarse, fine, bits)).collect();
        if !values.contains(&Err(Missing::Unresolved)) {
            break;
        }
        coarse = fine;
    }
    values
}

fn settled(coarse: &Real, fine: &Real, bits: usize) -> Result<f64, Missing> {
    let believed = bits >= BITS_TO_BELIEVE_ZERO;
    match (&coarse.0, &fine.0) {
        (_, Err(Missing::NoClosedForm)) => Err(Missing::NoClosedForm),
        (Err(_), Err(missing)) if believed => Err(*missing),
        (Ok(coarse), Ok(fine)) if is_zero(fine) && is_zero(coarse) && believed => Ok(0.0),
        (Ok(coarse), Ok(fine))
            if !is_zero(fine) && (nearest(&(coarse / fine)) - 1.0).abs() <= f64::EPSILON =>
        {
            Ok(nearest(fine))
        }
        _ => Err(Missing::Unresolved),
    }
}

fn nearest(value: &Float) -> f64 {
    value.to_f64().value()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What is made of a value that comes out as `at` the five precisions. NaN divides by zero.
    fn outcome(at: [f64; 5]) -> Result<f64, Missing> {
        settle(|bits| {
            let value = at[PRECISIONS.iter().position(|each| *each == bits).unwrap()];
            vec![Real(if value.is_nan() {
                Err(Missing::Undefined)
            } else {
                Ok(float(value, bits))
            })]
        })[0]
    }

    #[test]
    fn a_value_is_believed_only_once_it_stops_changing() {
        let nan = f64::NAN;
        for (at, expected) in [
            ([1.0, 2.0, 3.0, 3.0, 9.0], Ok(3.0)),
            ([1.0, 1.0 + 1e-15, 2.0, 2.0, 2.0], Ok(2.0)),
            ([1.0, 2.0, 3.0, 4.0, 5.0], Err(Missing::Unresolved)),
            ([0.0, 0.0, 0.0, 5.0, 5.0], Ok(5.0)),
            ([nan, nan, nan, 5.0, 5.0], Ok(5.0)),
            ([1.0, 2.0, 3.0, 0.0, 5.0], Err(Missing::Unresolved)),
            ([0.0; 5], Ok(0.0)),
            ([nan; 5], Err(Missing::Undefined)),
        ] {
            assert_eq!(outcome(at), expected, "{at:?}");
        }
    }
}
