//! The advice in a few sentences, the same on the terminal and on the page.

use femtocheck_optimum::Wait;
use serde::Serialize;

use crate::advice::{Advice, Assessment};
use crate::trust::Trust;
use crate::warning::{Warning, WarningKind};
use crate::words::{counted, law_name, objective, percent, timer};

/// What a reader needs first.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Headline {
    /// The timer.
    pub timer: String,
    /// What it achieves, with `--try` what the recommended one would, and whether any timer helps.
    pub effects: Vec<String>,
    /// How far to trust the recommendation, and why.
    pub trust: String,
}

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
        let futile = self.warnings.iter().find(|warning| warning.kind == WarningKind::NoTimerHelps);
        effects.extend(futile.map(Warning::sentence));
        Headline { timer, effects, trust: self.trust_in_words() }
    }

    /// The timers worth comparing, each with its label.
    pub fn assessments(&self) -> Vec<(&'static str, Assessment)> {
        let tried = self.tried.then_some(("tried", self.judged));
        let others = [("recommended", self.recommended), ("best in replay", self.replay_best)];
        tried.into_iter().chain(others).collect()
    }

    fn recommendation(&self) -> String {
        let value = match self.recommended.threshold {
            Wait::AtOnce => "none, hand in at once".to_owned(),
            Wait::Never => "never hand in".to_owned(),
            wait => timer(wait),
        };
        match self.interval {
            Some([low, high]) if low == high => format!("{value} (in at least 95% of resamples)"),
            Some([low, high]) => {
                format!("{value} (95% interval: {} to {})", timer(low), timer(high))
            }
            None => format!("{value} (from the replay alone)"),
        }
    }

    fn trust_in_words(&self) -> String {
        let doubts = self.warnings.iter().filter_map(|warning| warning.kind.doubt());
        let mut doubts: Vec<_> = doubts.map(|(_, reason)| reason).collect();
        // Several files can raise the same doubt.
        let mut said = std::collections::HashSet::new();
        doubts.retain(|&reason| said.insert(reason));
        let small = &self.stays.small;
        match (self.trust, small.fits.first(), self.recommended.predicted) {
            (Trust::Good, Some(fit), Some(predicted)) => format!(
                "Trust in the recommendation: good. The {} law fits the {}, and chance in the sample \
                 should cost at most {:.3} in {}.",
                law_name(fit.family),
                counted(small.whole(), "whole visit"),
                predicted.regret.max(0.001),
                objective(self.weight),
            ),
            (trust, fit, _) => format!(
                "Trust in the recommendation: {}, because {}.{}",
                if trust == Trust::Low { "low" } else { "rough" },
                doubts.join(", and "),
                match fit {
                    Some(fit) if !fit.acceptable => format!(
                        " In the replay, which needs no law, the best timer is {}.",
                        timer(self.replay_best.threshold)
                    ),
                    _ => String::new(),
                },
            ),
        }
    }
}

fn effect(Assessment { predicted, replay, .. }: &Assessment) -> String {
    let (saved, kept) = (percent(replay.theta), replay.lambda.map(percent));
    match (predicted, kept) {
        (Some(predicted), Some(kept)) => format!(
            "It should save {} of handovers and keep {} of offloaded time. Replayed on the logs, \
             it saves {saved} and keeps {kept}.",
            percent(predicted.theta),
            percent(predicted.lambda),
        ),
        (None, Some(kept)) => format!(
            "Replayed on the logs, it saves {saved} of handovers and keeps {kept} of offloaded time."
        ),
        (_, None) => format!(
            "Replayed on the logs, it saves {saved} of handovers. There is no offloaded time to keep."
        ),
    }
}
