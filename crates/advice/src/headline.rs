//! The advice in a few sentences, the same on the terminal and on the page.

use femtocheck_digits::format_significant;
use femtocheck_optimum::Wait;
use femtocheck_text::numbers::percent;
use serde::Serialize;

use crate::advice::{Advice, Assessment};
use crate::goal::Method;
use crate::measured::ResamplingUnit;
use crate::replay::ShortStays;
use crate::trust::Trust;
use crate::warning::{Warning, WarningKind};
use crate::words::{counted, law_name, objective, timer};

/// What a reader needs first.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Headline {
    /// The timer.
    pub timer: String,
    /// What it achieves, with `--try` what the recommended one would, which timers are nearly as
    /// good, and whether any timer helps.
    pub effects: Vec<String>,
    /// How far to trust the recommendation, and why.
    pub trust: String,
    /// The evidence: the basis of the intervals, the held-out check and the short stays.
    pub checks: Vec<String>,
}

/// A larger loss of the objective is not called "nearly as good".
const WIDEST_NEAR: f64 = 0.1;

impl Advice {
    /// The timer, what it achieves and how far to trust it.
    pub fn headline(&self) -> Headline {
        let recommendation = format!("Recommended timer: {}", self.recommendation());
        let mut effects = vec![effect(&self.judged)];
        let timer = if self.tried {
            effects.push(format!("{recommendation}. {}", effect(&self.recommended)));
            format!("Timer tried: {}", timer(self.judged.threshold))
        } else {
            recommendation
        };
        effects.extend(self.range_in_words());
        let futile = self.warnings.iter().find(|warning| warning.kind == WarningKind::NoTimerHelps);
        effects.extend(futile.map(Warning::sentence));
        let checks =
            [self.basis_in_words(), self.held_out_in_words(), Some(self.short_stays_in_words())];
        let checks = checks.into_iter().flatten().collect();
        Headline { timer, effects, trust: self.trust_in_words(), checks }
    }

    /// The timer that was tried, if any, and the recommended one, each with its label.
    pub fn assessments(&self) -> Vec<(&'static str, Assessment)> {
        let tried = self.tried.then_some(("tried", self.judged));
        tried.into_iter().chain([("recommended", self.recommended)]).collect()
    }

    fn recommendation(&self) -> String {
        let value = match self.recommended.threshold {
            Wait::AtOnce => "none, hand in at once".to_owned(),
            Wait::Never => "never hand in".to_owned(),
            wait @ Wait::After(_) => timer(wait),
        };
        match self.interval {
            Some([low, high]) if low == high => format!("{value} (in at least 95% of resamples)"),
            Some(ends) => format!("{value} (95% interval: {})", range(ends)),
            None => format!("{value} (from the replay alone)"),
        }
    }

    fn range_in_words(&self) -> Option<String> {
        let ends = self.nearly_as_good.filter(|[low, high]| low != high)?;
        if self.tolerance > WIDEST_NEAR {
            return Some(format!(
                "These logs cannot tell the timers from {} apart: chance alone could cost {} in {}.",
                range(ends),
                format_significant(self.tolerance, 3),
                objective(self.weight),
            ));
        }
        Some(format!(
            "As far as these logs can tell, any timer from {} is nearly as good: within {} in {}.",
            range(ends),
            format_significant(self.tolerance, 3),
            objective(self.weight),
        ))
    }

    fn basis_in_words(&self) -> Option<String> {
        self.recommended.predicted?;
        let (small, runs) = (&self.stays.small, counted(self.resampling.runs, "run"));
        let visits = counted(small.whole(), "whole visit");
        let basis = match (self.method, small.fits.first()) {
            (Method::Fitted, Some(fit)) => {
                format!("the {} law, fitted to {visits} in {runs}", law_name(fit.family))
            }
            (Method::Measured, _) | (Method::Fitted, None) => {
                format!("{visits} and {} cut off, in {runs}, with no law assumed", small.cut_off)
            }
        };
        let drawn = match self.resampling.unit {
            ResamplingUnit::Runs => "whole runs",
            ResamplingUnit::Blocks => "blocks of consecutive visits",
            ResamplingUnit::Stays => "single visits",
        };
        Some(format!(
            "The prediction rests on {basis}. The intervals come from resampling {drawn}."
        ))
    }

    fn held_out_in_words(&self) -> Option<String> {
        let check = self.held_out?;
        let parts = if self.resampling.unit == ResamplingUnit::Runs { "runs" } else { "visits" };
        let comparison = match check.loss {
            loss if loss.abs() < 0.0005 => "the same as".to_owned(),
            loss => format!("{:.3} {} than", loss.abs(), if loss > 0.0 { "less" } else { "more" }),
        };
        Some(format!(
            "Held-out check: the {parts} were split {} ways, and each part was given the timer \
             chosen on the others ({}). That saves {} and keeps {}, which in {} is {comparison} \
             the recommended timer gets there.",
            check.folds,
            range(check.thresholds),
            percent(check.theta),
            percent(check.lambda),
            objective(self.weight),
        ))
    }

    fn short_stays_in_words(&self) -> String {
        let ShortStays { before, after, resolved } = self.judged.short_stays;
        let doubt = if resolved { "" } else { " The clock is too coarse to count these well." };
        format!(
            "Stays under 1 s (ping-pongs) that are handed in: {before} without a timer, and {after} \
             with the timer {}.{doubt}",
            if self.tried { "tried" } else { "recommended" }
        )
    }

    fn trust_in_words(&self) -> String {
        let mut doubts = Vec::new();
        for (_, reason) in self.warnings.iter().filter_map(|warning| warning.kind.doubt()) {
            doubts.extend((!doubts.contains(&reason)).then_some(reason));
        }
        match (self.trust, self.recommended.predicted) {
            (Trust::Good, Some(predicted)) => format!(
                "Trust in the recommendation: good. Chance in the sample should cost at most {:.3} \
                 in {}.",
                predicted.regret.max(0.001),
                objective(self.weight),
            ),
            (trust, _) => format!(
                "Trust in the recommendation: {}, because {}.",
                if trust == Trust::Low { "low" } else { "rough" },
                doubts.join(", and "),
            ),
        }
    }
}

fn range([low, high]: [Wait; 2]) -> String {
    if low == high { timer(low) } else { format!("{} to {}", timer(low), timer(high)) }
}

fn effect(Assessment { predicted, replay, .. }: &Assessment) -> String {
    let saved = percent(replay.theta);
    match (predicted, replay.lambda.map(percent)) {
        (Some(predicted), _) => format!(
            "It should save {} of handovers (Θ) and keep {} of offloaded time (Λ).",
            percent(predicted.theta),
            percent(predicted.lambda),
        ),
        (None, Some(kept)) => format!(
            "Replayed on the logs, it saves {saved} of handovers and keeps {kept} of offloaded time."
        ),
        (None, None) => format!(
            "Replayed on the logs, it saves {saved} of handovers. There is no offloaded time to keep."
        ),
    }
}
