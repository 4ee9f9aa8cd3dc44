//! Reasons to doubt a recommendation.

use femtocheck_logs::Place;
use femtocheck_logs::micros::{SECOND, seconds};
use femtocheck_model::Layer;
use femtocheck_optimum::{Curve, Wait};
use serde::Serialize;

use crate::advice::Advice;
use crate::bootstrap::Prediction;
use crate::fit::FEWEST_STAYS;
use crate::stays::Stays;
use crate::warning::{Warning, WarningKind};
use crate::words::{counted, in_seconds, law_name, objective, percent, timer};

/// With fewer whole stays, neither the choice of law nor the bootstrap can be relied on.
const ENOUGH_STAYS: u64 = 30;

/// Gains and losses, as shares of 1 + W, below which a timer does not help and is not costly.
const SLIGHT_GAIN: f64 = 0.0025;
const SLIGHT_LOSS: f64 = 0.01;

/// An interval for Θ or Λ that is wider than this says little.
const WIDE: f64 = 0.2;

const CARRY_MORE: &str = "Set --min-offload or lower --weight if small cells must carry more";

/// How far to trust a recommendation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Trust {
    /// Too little was measured.
    Low,
    /// Enough was measured, but some assumption is in doubt.
    Rough,
    /// No check found fault.
    Good,
}

impl Trust {
    pub(crate) fn given(warnings: &[Warning]) -> Self {
        let doubts = warnings.iter().filter_map(|warning| warning.kind.doubt());
        doubts.map(|(trust, _)| trust).min().unwrap_or(Self::Good)
    }
}

pub(crate) fn doubts(advice: &Advice, stays: &Stays, curve: Option<&Curve>) -> Vec<Warning> {
    let checks = [
        few_stays(advice),
        no_good_fit(advice),
        unsettled(advice),
        below_resolution(advice, stays),
        flicker(advice, stays),
        no_timer_helps(advice, curve),
        offload_missed(advice),
    ];
    checks.into_iter().flatten().collect()
}

fn few_stays(advice: &Advice) -> Option<Warning> {
    let whole = advice.stays.small.whole();
    (whole < ENOUGH_STAYS).then(|| {
        WarningKind::FewStays.says(format!(
            "too few visits to trust the timer: the logs hold {} to a small cell, and it takes \
             at least {ENOUGH_STAYS}",
            counted(whole, "whole visit")
        ))
    })
}

fn no_good_fit(advice: &Advice) -> Option<Warning> {
    let small = &advice.stays.small;
    let Some(best) = small.fits.first() else {
        let cause = if small.whole() < FEWEST_STAYS { "too few" } else { "all of one length" };
        return Some(WarningKind::NoFit.says(format!(
            "the whole stays in small cells are {cause}, so no law is fitted and nothing is \
             predicted; the recommended timer is the one that does best in the replay"
        )));
    };
    let others_fit = small.fits.iter().any(|fit| fit.acceptable);
    (!best.acceptable).then(|| {
        WarningKind::PoorFit.says(format!(
            "{}: the likeliest, {}, is up to {} off the measured curve. Rely on the replay more \
             than on the prediction; its best timer is {}",
            if others_fit {
                "the chosen law fits the stays in small cells poorly"
            } else {
                "none of the four laws fits the stays in small cells"
            },
            law_name(best.family),
            percent(best.distance),
            timer(advice.replay_best.threshold),
        ))
    })
}

fn unsettled(advice: &Advice) -> Option<Warning> {
    let Prediction { regret, theta_interval, lambda_interval, .. } = advice.recommended.predicted?;
    let shares = [("Θ", theta_interval), ("Λ", lambda_interval)];
    let doubt = if regret > SLIGHT_LOSS * (1.0 + advice.weight) {
        format!("another timer could be better by {regret:.3} in {}", objective(advice.weight))
    } else {
        let (name, [low, high]) = shares.into_iter().find(|(_, [low, high])| high - low > WIDE)?;
        format!("{name} could be anywhere from {} to {}", percent(low), percent(high))
    };
    Some(WarningKind::Unsettled.says(format!("longer logs would help: with these, {doubt}")))
}

fn below_resolution(advice: &Advice, stays: &Stays) -> Option<Warning> {
    let step = seconds(stays.step());
    if matches!(advice.recommended.threshold, Wait::After(wait) if wait < step) {
        return Some(WarningKind::BelowResolution.says(format!(
            "the recommended timer is shorter than the {} that the logs resolve, so it rests on \
             the fitted law alone",
            in_seconds(step)
        )));
    }
    let sampled = stays.pools(Layer::Femto, Place::Whole).filter(|(by, _)| by.is_sampled);
    let single = sampled.map(|(by, all)| all.partition_point(|&length| 2 * length < 3 * by.step));
    let share = single.sum::<usize>() as f64 / advice.stays.small.whole().max(1) as f64;
    (share > 0.25).then(|| {
        WarningKind::BelowResolution.says(format!(
            "{} of whole stays in small cells last one sample, so the logs miss shorter ones; \
             sample more often",
            percent(share)
        ))
    })
}

fn flicker(advice: &Advice, stays: &Stays) -> Option<Warning> {
    let whole = advice.stays.macrocell.whole();
    let brief = stays.at(Layer::Macro, Place::Whole).filter(|&length| length <= 2 * SECOND).count();
    (whole >= 10 && 2 * brief as u64 > whole).then(|| {
        WarningKind::Flicker.says(format!(
            "{} of whole macrocell stays last 2 s or less. If the reported layer flickers without \
             a handover, long stays in small cells are being counted as several short ones",
            percent(brief as f64 / whole as f64)
        ))
    })
}

fn no_timer_helps(advice: &Advice, curve: Option<&Curve>) -> Option<Warning> {
    let Advice { recommended, weight, min_offload, .. } = advice;
    let name = objective(*weight);
    let message = match (recommended.threshold, curve) {
        (Wait::AtOnce, _) if *min_offload > 0.0 => {
            format!(
                "no timer helps: none that meets --min-offload beats handing in at once in {name}"
            )
        }
        (Wait::AtOnce, _) => format!("no timer helps: handing in at once gives the best {name}"),
        (Wait::Never, _) => {
            format!("no timer does better than never handing in, in {name}. {CARRY_MORE}")
        }
        (wait, Some(curve)) => {
            let best = curve.at(wait).objective(*weight);
            let is_as_good = |other| {
                let other = curve.at(other);
                let gain = best - other.objective(*weight);
                other.lambda >= *min_offload
                    && gain < SLIGHT_GAIN * (1.0 + weight).min(100.0 * weight)
            };
            let rivals = [
                (Wait::AtOnce, "handing in at once", String::new()),
                (Wait::Never, "never handing in", format!(". {CARRY_MORE}")),
            ];
            let (_, rival, remedy) = rivals.into_iter().find(|&(other, ..)| is_as_good(other))?;
            format!("no timer does much better than {rival}, in {name}{remedy}")
        }
        (_, None) => return None,
    };
    Some(WarningKind::NoTimerHelps.says(message))
}

fn offload_missed(advice: &Advice) -> Option<Warning> {
    let judged = advice.judged;
    let kept =
        [("predicted", judged.predicted.map(|p| p.lambda)), ("replayed", judged.replay.lambda)];
    let is_short = |&(_, lambda): &(_, f64)| lambda < advice.min_offload - 1e-6;
    let (route, lambda) =
        kept.into_iter().filter_map(|(route, lambda)| Some((route, lambda?))).find(is_short)?;
    Some(WarningKind::OffloadMissed.says(format!(
        "with the timer at {}, the {route} Λ is {lambda:.4}, below --min-offload {}",
        timer(judged.threshold),
        advice.min_offload
    )))
}
