//! Integrals of the product of two survival functions, where they have a closed form.

use femtocheck_model::Missing;

use crate::incomplete_gamma::{UpperGamma, decay};
use crate::real::{Float, is_zero};
use crate::transform::Transform;

/// The largest whole Gamma shape whose survival function is written out, one term per unit of shape.
const MOST_STAGES: u32 = 1000;

/// The weight e^(−rate·u), cut off at `end` if there is one.
#[derive(Clone)]
pub(crate) struct Weight {
    pub rate: Float,
    pub end: Option<Float>,
}

/// ∫ u^`power` · weight(u) · Pr[A > u] · Pr[B > u] du, for independent times A and B.
///
/// One of the two must be fixed, or a Gamma time of whole shape. Its survival function is then a
/// finite sum of powers times an exponential, which leaves partial moments of the other.
pub(crate) fn overlap(
    a: &Transform,
    b: &Transform,
    power: u32,
    weight: &Weight,
) -> Result<Float, Missing> {
    let Weight { rate, end } = weight.clone();
    let cut_at = |length: &Float| Weight {
        rate: rate.clone(),
        end: Some(end.clone().map_or(length.clone(), |end| end.min(length.clone()))),
    };
    match (a, b) {
        (Transform::Fixed { length }, other) | (other, Transform::Fixed { length }) => {
            let moments = survival_moments(other, power, &cut_at(length));
            Ok(moments[power as usize].clone())
        }
        (Transform::Gamma { .. }, Transform::Gamma { .. }) => {
            let (stages, stage_rate, other) = match (stages(a), stages(b)) {
                (Some((stages, stage_rate)), _) => (stages, stage_rate, b),
                (None, Some((stages, stage_rate))) => (stages, stage_rate, a),
                (None, None) => return Err(Missing::NoClosedForm),
            };
            // Pr[T > u] = e^(−λu) Σ (λu)ⁱ/i!, over i below the number of stages.
            let weight = Weight { rate: rate + &stage_rate, end };
            let moments = survival_moments(other, power + stages - 1, &weight);
            let (mut sum, mut coefficient) = (Float::ZERO, Float::ONE);
            for (i, moment) in (1u32..).zip(&moments[power as usize..]) {
                sum += &coefficient * moment;
                coefficient = coefficient * &stage_rate / i;
            }
            Ok(sum)
        }
    }
}

/// The number and the rate of the exponential stages that a Gamma time of whole shape adds up.
fn stages(law: &Transform) -> Option<(u32, Float)> {
    let Transform::Gamma { shape, scale } = law else { return None };
    let nearest = shape.to_f64().value();
    let whole = nearest.round();
    // A law is held as its mean and variance, so a shape typed as 3 may be off by their rounding.
    let is_whole = (nearest - whole).abs() <= 4.0 * f64::EPSILON * whole;
    (is_whole && whole <= f64::from(MOST_STAGES))
        .then(|| (whole as u32, whole as u32 / (shape * scale)))
}

/// ∫ uʲ · weight(u) · Pr[T > u] du for each j up to `highest`, by parts.
fn survival_moments(law: &Transform, highest: u32, weight: &Weight) -> Vec<Float> {
    let Weight { rate, end } = weight;
    let ended = partial_moments(law, highest + 1, weight);
    // The boundary term uʲ e^(−rate·u) Pr[T > u] at the end, which vanishes if there is none.
    let end = end.clone().unwrap_or(Float::ZERO);
    let mut boundary =
        if is_zero(&end) { Float::ZERO } else { decay(&(rate * &end)) * law.survival(&end) };
    let mut moments: Vec<Float> = Vec::new();
    for j in 0..=highest {
        let next_boundary = &boundary * &end;
        moments.push(if is_zero(rate) {
            (&next_boundary + &ended[j as usize + 1]) / (j + 1)
        } else {
            let lower = moments.last().map_or(Float::ONE, |moment| moment * j);
            (lower - &boundary - &ended[j as usize]) / rate
        });
        boundary = next_boundary;
    }
    moments
}

/// E[Tʲ e^(−rate·T); T ≤ end] for each j up to `highest`.
fn partial_moments(law: &Transform, highest: u32, Weight { rate, end }: &Weight) -> Vec<Float> {
    let mut moments = Vec::new();
    match law {
        Transform::Fixed { length } => {
            let counts = end.as_ref().is_none_or(|end| length <= end);
            let mut moment = if counts { decay(&(rate * length)) } else { Float::ZERO };
            for _ in 0..=highest {
                moments.push(moment.clone());
                moment *= length;
            }
        }
        Transform::Gamma { shape, scale } => {
            // Discounting leaves a Gamma law of a smaller scale, and each power adds 1 to its shape.
            let scale = scale / (1u8 + rate * scale);
            let x = end.as_ref().map(|end| end / &scale);
            let (mut beyond, next) = match &x {
                Some(x) => UpperGamma::new(shape.clone()).at(x),
                None => (Float::ZERO, Float::ZERO),
            };
            let mut step = next - &beyond;
            let mut whole = law.at(rate);
            for j in 0..=highest {
                moments.push(&whole * (1u8 - &beyond));
                whole = whole * &scale * (shape + j);
                if let Some(x) = &x {
                    beyond += &step;
                    step = step * x / (shape + j + 1u8);
                }
            }
        }
    }
    moments
}
