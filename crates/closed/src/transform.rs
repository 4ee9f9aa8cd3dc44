//! The Laplace transforms that have a closed form.

use femtocheck_model::{Family, Law, Missing};

use crate::hand_in::Tail;
use crate::incomplete_gamma::UpperGamma;
use crate::real::{Float, float};

pub(crate) enum Transform {
    Gamma { shape: Float, scale: Float },
    Fixed { length: Float },
}

impl Transform {
    pub fn of(law: Law, bits: usize) -> Result<Self, Missing> {
        let (mean, variance) = (float(law.mean(), bits), float(law.variance(), bits));
        match law.family() {
            Family::Exponential => Ok(Self::Gamma { shape: float(1.0, bits), scale: mean }),
            Family::Gamma => {
                Ok(Self::Gamma { shape: &mean * &mean / &variance, scale: variance / mean })
            }
            Family::Fixed => Ok(Self::Fixed { length: mean }),
            Family::Lognormal | Family::Weibull => Err(Missing::NoClosedForm),
        }
    }

    /// E[e^(−s t)].
    pub fn at(&self, s: &Float) -> Float {
        match self {
            Self::Gamma { shape, scale } if shape.repr().is_one() => 1u8 / (1u8 + s * scale),
            Self::Gamma { shape, scale } => (-shape * (s * scale).ln_1p()).exp(),
            Self::Fixed { length } => (-s * length).exp(),
        }
    }

    /// E[t e^(−s t)] / E[e^(−s t)].
    pub fn discounted_mean(&self, s: &Float) -> Float {
        match self {
            Self::Gamma { shape, scale } => shape * scale / (1u8 + s * scale),
            Self::Fixed { length } => length.clone(),
        }
    }

    /// Pr[t > `wait`].
    pub fn survival(&self, wait: &Float) -> Float {
        match self {
            Self::Gamma { shape, scale } => UpperGamma::new(shape.clone()).at(&(wait / scale)).0,
            Self::Fixed { length } => Float::from(u8::from(length > wait)),
        }
    }

    /// The law whose density is this one's times t, rescaled.
    pub fn weighted_by_length(&self) -> Self {
        match self {
            Self::Gamma { shape, scale } => {
                Self::Gamma { shape: shape + 1u8, scale: scale.clone() }
            }
            Self::Fixed { length } => Self::Fixed { length: length.clone() },
        }
    }

    /// The part of the law strictly beyond `wait`.
    pub fn tail<T: From<Float>>(&self, s: &Float, wait: &Float) -> Tail<T> {
        // The share beyond the wait of the law, of the discounted law, and of the discounted mean.
        let (plain, discounted, weighted) = match self {
            Self::Gamma { shape, scale } => {
                let upper = UpperGamma::new(shape.clone());
                let (discounted, weighted) = upper.at(&(wait / scale + wait * s));
                (upper.at(&(wait / scale)).0, discounted, weighted)
            }
            Self::Fixed { length } => {
                let share = Float::from(u8::from(length > wait));
                (share.clone(), share.clone(), share)
            }
        };
        let transform = self.at(s);
        Tail {
            reached: ((-s * wait).exp() * plain).into(),
            moment: (&transform * self.discounted_mean(s) * weighted).into(),
            transform: (transform * discounted).into(),
        }
    }
}
