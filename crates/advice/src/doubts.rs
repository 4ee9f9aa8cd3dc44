//! Reasons to doubt a recommendation.

use femtocheck_digits::format_significant;
use femtocheck_logs::Place;
use femtocheck_logs::micros::{SECOND, seconds};
use femtocheck_model::Layer;
use femtocheck_optimum::Wait;
use femtocheck_text::numbers::percent;

use crate::advice::Advice;
use crate::fit::FEWEST_STAYS;
use crate::forecast::Prediction;
use crate::goal::Method;
use crate::goal_checks::{no_timer_helps, offload_missed};
use crate::measured::{Horizon, ResamplingUnit};
use crate::other_sessions::OtherSessions;
use crate::stays::Stays;
use crate::warning::{Warning, WarningKind};
use crate::words::{counted, in_seconds, law_name, objective};
use crate::world::World;

/// With fewer whole stays, or sessions, neither the estimate nor its intervals can be relied on.
const ENOUGH: u64 = 30;

/// With fewer runs than this, counted as runs of equal size, their spread is itself a guess.
const ENOUGH_RUNS: f64 = 5.0;

/// A share of the stays whose unknown lengths are too few to matter.
const SLIGHT_SHARE: f64 = 0.05;

/// An interval leaves out this many resamples at each end, so fewer bad ones cannot set it.
const HARMLESS_RESAMPLES: usize = 9;

/// A loss, as a share of 1 + W, that is not costly.
const SLIGHT_LOSS: f64 = 0.01;

/// An interval for Θ or Λ that is wider than this says little.
const WIDE: f64 = 0.2;

/// What the checks need beyond the advice itself.
pub(crate) struct Evidence<'a> {
    pub stays: &'a Stays,
    pub estimate: Option<&'a World>,
    pub horizon: Option<Horizon>,
    /// How many resamples got their law from a search that did not converge.
    pub unconverged: usize,
}

pub(crate) fn doubts(advice: &Advice, evidence: &Evidence) -> Vec<Warning> {
    let is_fitted = advice.method == Method::Fitted;
    let checks = [
        few_stays(advice),
        no_prediction(advice),
        few_runs(advice),
        few_sessions(advice),
        poor_fit(advice, evidence.unconverged).filter(|_| is_fitted),
        sessions_not_exponential(advice).filter(|_| is_fitted),
        session_law_matters(advice),
        unsettled(advice),
        below_resolution(advice, evidence.stays),
        beyond_runs(advice, evidence.horizon),
        flicker(advice, evidence.stays),
        no_timer_helps(advice, evidence.estimate),
        offload_missed(advice),
    ];
    checks.into_iter().flatten().collect()
}

fn few_stays(advice: &Advice) -> Option<Warning> {
    let whole = advice.stays.small.whole();
    (whole < ENOUGH).then(|| {
        WarningKind::FewStays.says(format!(
            "too few visits to trust the timer: the logs hold {} to a small cell, and it takes \
             at least {ENOUGH}",
            counted(whole, "whole visit")
        ))
    })
}

fn no_prediction(advice: &Advice) -> Option<Warning> {
    let is_few = advice.stays.small.whole() < FEWEST_STAYS;
    advice.recommended.predicted.is_none().then(|| {
        WarningKind::NoFit.says(format!(
            "the whole stays in small cells are {}, so no law is fitted and nothing is \
             predicted; the recommended timer is the one that does best in the replay",
            if is_few { "too few" } else { "all of one length" }
        ))
    })
}

fn few_runs(advice: &Advice) -> Option<Warning> {
    let (runs, effective) = (advice.resampling.runs, advice.resampling.effective_runs);
    if effective >= ENOUGH_RUNS - 0.5 || advice.recommended.predicted.is_none() {
        return None;
    }
    let unequal = if effective.round() < runs as f64 {
        format!(", worth about {} of equal size", effective.round())
    } else {
        String::new()
    };
    let consequence = match advice.resampling.unit {
        ResamplingUnit::Runs => "",
        ResamplingUnit::Blocks | ResamplingUnit::Stays => {
            ". The intervals do not allow for such differences"
        }
    };
    Some(WarningKind::FewRuns.says(format!(
        "the logs hold {}{unequal}. It takes about {ENOUGH_RUNS} runs to show how much phones and \
         routes differ{consequence}",
        counted(runs, "run")
    )))
}

fn few_sessions(advice: &Advice) -> Option<Warning> {
    let count = advice.sessions.measured()?.count;
    (count < ENOUGH).then(|| {
        WarningKind::FewSessions.says(format!(
            "the file of sessions holds {}, and it takes at least {ENOUGH} to show their spread",
            counted(count, "length")
        ))
    })
}

fn poor_fit(advice: &Advice, unconverged: usize) -> Option<Warning> {
    let fits = &advice.stays.small.fits;
    let best = fits.first()?;
    let fault = if !best.converged || unconverged > HARMLESS_RESAMPLES {
        "the search for the likeliest law did not always converge".to_owned()
    } else if best.acceptable {
        return None;
    } else {
        format!(
            "{}: the likeliest, {}, is up to {} off the measured curve",
            if fits.iter().any(|fit| fit.acceptable) {
                "the chosen law fits the stays in small cells poorly"
            } else {
                "none of the four laws fits the stays in small cells"
            },
            law_name(best.family),
            percent(best.distance),
        )
    };
    Some(WarningKind::PoorFit.says(format!("{fault}. Use --method measured, which needs no law")))
}

fn sessions_not_exponential(advice: &Advice) -> Option<Warning> {
    Some(WarningKind::SessionsNotExponential.says(format!(
        "session lengths are far from exponential, which --method fitted assumes: {}. Use \
         --method measured, which takes them as they are",
        advice.sessions.unlike_exponential()?
    )))
}

fn session_law_matters(advice: &Advice) -> Option<Warning> {
    let matters = |other: &&OtherSessions| other.changes_timer || other.changes_prediction;
    let others = advice.other_sessions.iter().filter(matters);
    let other = others
        .max_by(|a, b| a.changes_timer.cmp(&b.changes_timer).then(a.loss.total_cmp(&b.loss)))?;
    let kind = other.kind();
    let change = match other.changes_timer {
        false => String::new(),
        true if other.lambda < advice.min_offload => ", which is below --min-offload".to_owned(),
        true => format!(
            ", and another timer would do better by {} in {}",
            format_significant(other.loss, 2),
            objective(advice.weight)
        ),
    };
    Some(WarningKind::SessionLawMatters.says(format!(
        "the advice rests on the sessions being exponential, as only their mean was given. If they \
         were {kind}, the recommended timer would save {} and keep {}{change}. Give --session a \
         file of measured lengths, or a law",
        percent(other.theta),
        percent(other.lambda),
    )))
}

fn beyond_runs(advice: &Advice, horizon: Option<Horizon>) -> Option<Warning> {
    let Horizon { seconds, share_beyond } = horizon?;
    let longest = advice.recommended.threshold.seconds().max(advice.judged.threshold.seconds());
    (longest > seconds && share_beyond > SLIGHT_SHARE).then(|| {
        WarningKind::BeyondRuns.says(format!(
            "{} of stays in small cells last over {}, and the runs end before nearly all of those \
             do. What a longer timer achieves rests on their mean alone; record longer runs",
            percent(share_beyond),
            in_seconds(seconds),
        ))
    })
}

fn unsettled(advice: &Advice) -> Option<Warning> {
    let Prediction { regret, theta_interval, lambda_interval, .. } = advice.recommended.predicted?;
    let shares = [("Θ", theta_interval), ("Λ", lambda_interval)];
    let (slight, name) = (SLIGHT_LOSS * (1.0 + advice.weight), objective(advice.weight));
    let held_out = advice.held_out.map_or(0.0, |check| check.loss);
    let doubt = if regret > slight {
        format!("chance could cost as much as {regret:.3} in {name}")
    } else if held_out > slight {
        format!("timers chosen on part of the logs lose {held_out:.3} in {name} on the rest")
    } else {
        let (name, [low, high]) = shares.into_iter().find(|(_, [low, high])| high - low > WIDE)?;
        format!("{name} could be anywhere from {} to {}", percent(low), percent(high))
    };
    Some(WarningKind::Unsettled.says(format!("more logs would help: with these, {doubt}")))
}

fn below_resolution(advice: &Advice, stays: &Stays) -> Option<Warning> {
    let step = seconds(stays.step());
    if matches!(advice.recommended.threshold, Wait::After(wait) if wait < step) {
        return Some(WarningKind::BelowResolution.says(format!(
            "the recommended timer is shorter than the {} that the logs resolve, so it rests on \
             {}",
            in_seconds(step),
            match advice.method {
                Method::Measured => "the shortest stays being spread evenly over a tick",
                Method::Fitted => "the fitted law alone",
            }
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
