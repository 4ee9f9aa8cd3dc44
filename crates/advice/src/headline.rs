//! The advice in a few sentences, the same on the terminal and on the page.

use femtocheck_optimum::Wait;
use serde::Serialize;

use crate::advice::{Advice, Assessment};
use crate::input::{Columns, LogFile, Shape};
use crate::trust::Trust;
use crate::words::{counted, in_seconds, law_name, objective, percent, quoted, timer};

/// What a reader needs first.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Headline {
    /// The timer.
    pub timer: String,
    /// What it achieves, and with `--try` what the recommended one would.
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
        Headline { timer, effects, trust: self.trust_in_words() }
    }

    /// The timers worth comparing, each with its label.
    pub fn assessments(&self) -> Vec<(&'static str, Assessment)> {
        let tried = self.tried.then_some(("tried", self.judged));
        let others = [("recommended", self.recommended), ("best in replay", self.replay_best)];
        tried.into_iter().chain(others).collect()
    }

    /// One sentence for each way in which logs were read, and one for the sessions.
    pub fn readings(&self) -> Vec<String> {
        let mut alike = std::collections::BTreeMap::<_, Vec<_>>::new();
        self.files.iter().for_each(|file| alike.entry(reading(file)).or_default().push(file));
        let logs = alike.into_iter().map(|(reading, files)| {
            let name = match files[..] {
                [only] => only.file.clone(),
                _ => format!(
                    "{} and {}",
                    files[0].file,
                    counted(files.len() as u64 - 1, "other log")
                ),
            };
            let rows = counted(files.iter().map(|file| file.rows).sum(), "row");
            let runs = counted(files.iter().map(|file| file.runs).sum(), "run");
            format!("{name}: {rows} in {runs}, {reading}.")
        });
        let values = |small| {
            let values = self.layers.iter().filter(|layer| layer.small == small);
            crate::words::listed(values.map(|layer| &layer.value))
        };
        let layers = format!("Small cells: {}. Macrocell: {}.", values(true), values(false));
        let mean = in_seconds(self.sessions.mean());
        let sessions = match self.sessions.measured() {
            None => format!("Sessions: mean {mean}, as given."),
            Some(measured) => format!(
                "Sessions: mean {mean}, from {} in {}{}; {} of zero or less skipped.",
                counted(measured.count, "length"),
                measured.file,
                match &*measured.column {
                    "" => String::new(),
                    column => format!(", column {}", quoted(column)),
                },
                measured.skipped,
            ),
        };
        logs.chain([layers, sessions]).collect()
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
        let doubts: Vec<_> = doubts.map(|(_, reason)| reason).collect();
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

fn reading(file: &LogFile) -> String {
    let Columns { date, time, duration, layer, run, unit } = &file.columns;
    let named = [
        ("date", date),
        ("time", time),
        ("duration", duration),
        ("layer", &Some(layer.clone())),
        ("run", run),
    ]
    .map(|(role, name)| name.as_ref().map(|name| format!("{role} {}", quoted(name))));
    let mut parts: Vec<_> = named.into_iter().flatten().collect();
    parts.extend(unit.map(|unit| format!("numbers in {unit}")));
    parts.extend((file.header_line > 1).then(|| format!("header on line {}", file.header_line)));
    let step = in_seconds(file.resolution);
    let shape = match file.shape {
        Shape::Samples => format!("samples timed to {step}"),
        Shape::Changes => format!("changes of layer timed to {step}"),
        Shape::Visits => format!("visits timed to {step}"),
    };
    format!("read as {shape}, with {}", parts.join(", "))
}
