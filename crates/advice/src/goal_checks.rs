//! Warnings about what the timer achieves, which leave the trust in it alone.

use femtocheck_optimum::Wait;

use crate::advice::Advice;
use crate::goal::Method;
use crate::warning::{Warning, WarningKind};
use crate::words::{objective, timer};
use crate::world::World;

/// A gain, as a share of 1 + W, below which a timer does not help.
const SLIGHT_GAIN: f64 = 0.0025;

const CARRY_MORE: &str = "Set --min-offload or lower --weight if small cells must carry more";

pub(crate) fn no_timer_helps(advice: &Advice, curve: Option<&World>) -> Option<Warning> {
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

pub(crate) fn offload_missed(advice: &Advice) -> Option<Warning> {
    let judged = advice.judged;
    // The replay checks a fitted law. It has nothing to add to the stays as measured.
    let counts = advice.method == Method::Fitted || judged.predicted.is_none();
    let replayed = judged.replay.lambda.filter(|_| counts);
    let kept = [("predicted", judged.predicted.map(|p| p.lambda)), ("replayed", replayed)];
    let is_short = |&(_, lambda): &(_, f64)| lambda < advice.min_offload - 1e-6;
    let (route, lambda) =
        kept.into_iter().filter_map(|(route, lambda)| Some((route, lambda?))).find(is_short)?;
    Some(WarningKind::OffloadMissed.says(format!(
        "with the timer at {}, the {route} Λ is {lambda:.4}, below --min-offload {}",
        timer(judged.threshold),
        advice.min_offload
    )))
}
