//! Maximum-likelihood fits that allow for cut-off stays and for the clock's resolution.

mod bins;
mod candidate;
mod kaplan_meier;
mod search;

use femtocheck_digits::{round_significant, round_to_places};
use femtocheck_model::{Family, InputError, Layer};
use serde::Serialize;

pub(crate) use self::bins::Bin;
use self::search::Fitted;
use crate::stays::Stays;

pub(crate) const FAMILIES: [Family; 4] =
    [Family::Exponential, Family::Gamma, Family::Lognormal, Family::Weibull];

/// Two parameters need more whole stays than two.
pub(crate) const FEWEST_STAYS: u64 = 3;

/// The law of one family that makes the stays likeliest.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Fit {
    /// The family.
    pub family: Family,
    /// The mean, in seconds.
    pub mean: f64,
    /// The variance, in seconds².
    pub variance: f64,
    /// The shape: σ for a lognormal law, and 1 for an exponential one.
    pub shape: f64,
    /// The scale in seconds: the median for a lognormal law.
    pub scale: f64,
    /// The log probability of the stays as measured.
    pub log_likelihood: f64,
    /// Akaike's information criterion (IEEE Transactions on Automatic Control 19(6), 1974). Lower
    /// is better.
    pub aic: f64,
    /// The largest gap between the law's survival function and the Kaplan–Meier curve.
    pub distance: f64,
    /// Whether that gap is small, or no more than chance explains.
    pub acceptable: bool,
    /// Whether the search converged. If not, this is only the likeliest law that it came across.
    pub converged: bool,
}

impl Fit {
    /// The family's name, as written in a sentence.
    pub fn name(&self) -> &'static str {
        crate::words::law_name(self.family)
    }

    /// How well it fits, in a word or two.
    pub fn quality(&self) -> &'static str {
        match (self.converged, self.acceptable) {
            (false, _) => "not converged",
            (true, true) => "acceptable",
            (true, false) => "poor",
        }
    }
}

/// One layer's stays, and the laws fitted to them.
#[derive(Debug, Clone)]
pub(crate) struct Fits {
    pub bins: Vec<Bin>,
    pub kaplan_meier: Vec<kaplan_meier::Step>,
    /// The lowest AIC first. Empty if the stays are too few, or all alike.
    pub ranked: Vec<Fitted>,
}

impl Fits {
    pub fn of(stays: &Stays, layer: Layer) -> Self {
        let bins = bins::bins(stays, layer);
        let ended = || bins.iter().filter(|bin| bin.has_ended());
        let shortest = ended().next().map(|bin| bin.length);
        let can_fit = ended().map(|bin| bin.count).sum::<u64>() >= FEWEST_STAYS
            && ended().any(|bin| Some(bin.length) != shortest);
        let families = FAMILIES.into_iter().filter(|_| can_fit);
        let mut ranked: Vec<_> = families.map(|family| Fitted::new(family, &bins)).collect();
        ranked.sort_by(|a, b| a.aic().total_cmp(&b.aic()));
        Self { kaplan_meier: kaplan_meier::curve(&bins), bins, ranked }
    }

    pub fn describe(&self) -> Result<Vec<Fit>, InputError> {
        let describe = |fitted: &Fitted| {
            let (candidate, law) = (fitted.candidate, fitted.candidate.law()?);
            let (distance, acceptable) = kaplan_meier::compare(&self.kaplan_meier, &candidate);
            let thousandths = |value: f64| round_to_places(value, 3);
            Ok(Fit {
                family: law.family(),
                mean: round_significant(law.mean(), 5),
                variance: round_significant(law.variance(), 5),
                shape: round_significant(candidate.shape(), 5),
                scale: round_significant(libm::exp(candidate.ln_scale()), 5),
                log_likelihood: thousandths(fitted.log_likelihood),
                aic: thousandths(fitted.aic()),
                distance: thousandths(distance),
                acceptable,
                converged: fitted.converged,
            })
        };
        self.ranked.iter().map(describe).collect()
    }
}
