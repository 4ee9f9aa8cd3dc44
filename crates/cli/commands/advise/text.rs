//! The advice for a terminal: the timer first, then the evidence.

use femtocheck_advice::{Advice, Assessment, Fit, Method};
use femtocheck_digits::format_significant;
use femtocheck_text::numbers::percent;

use crate::table::Table;

const LINE_LENGTH: usize = 100;

const REPLAY: &str = "Θ is the share of handovers saved and Λ the share of offloaded time kept, in \
    the `specified` accounting. The replay treats each run as one long session, so it differs from \
    the prediction when real sessions are shorter.";

const DESCRIPTION: &str =
    "The laws below only describe the stays. The timer does not rest on them.";

pub fn report(advice: &Advice) -> String {
    let headline = advice.headline();
    let opening = [headline.timer].into_iter().chain(headline.effects).chain([headline.trust]);
    let layers = [("small cells", &advice.stays.small), ("macrocell", &advice.stays.macrocell)];
    let fitted = layers.iter().filter(|(_, stays)| !stays.fits.is_empty());

    let mut parts = vec![paragraphs(opening), paragraphs(headline.checks)];
    parts.extend(predictions(advice).map(|table| table.to_string()));
    parts.push(replays(advice).to_string());
    parts.push(wrapped(REPLAY));
    let mut stays = Table::new(["stays", "count", "cut off", "mean (s)", "variance (s²)"]);
    for (name, layer) in layers {
        let counts = [layer.count, layer.cut_off].map(|count| count.to_string());
        let moments = [layer.mean, layer.variance].map(|moment| moment.map_or("-".into(), number));
        stays.row([name.to_owned()].into_iter().chain(counts).chain(moments));
    }
    parts.push(stays.to_string());
    if advice.method == Method::Measured && fitted.clone().next().is_some() {
        parts.push(DESCRIPTION.to_owned());
    }
    parts.extend(fitted.map(|(name, stays)| fits(name, &stays.fits).to_string()));
    parts.push(paragraphs(advice.readings()));
    parts.join("\n\n")
}

fn predictions(advice: &Advice) -> Option<Table> {
    let mut table = Table::new(["predicted", "timer", "Θ (95% interval)", "Λ (95% interval)"]);
    let ranged = |share, [low, high]: [f64; 2]| {
        format!("{} ({} to {})", percent(share), percent(low), percent(high))
    };
    for (label, Assessment { threshold, predicted, .. }) in advice.assessments() {
        let predicted = predicted?;
        table.row([
            label.to_owned(),
            threshold.to_string(),
            ranged(predicted.theta, predicted.theta_interval),
            ranged(predicted.lambda, predicted.lambda_interval),
        ]);
    }
    Some(table)
}

fn replays(advice: &Advice) -> Table {
    let mut table = Table::new([
        "replayed",
        "timer",
        "Θ",
        "Λ",
        "handovers remaining",
        "offloaded time kept (s)",
    ]);
    for (label, Assessment { threshold, replay, .. }) in advice.assessments() {
        let [t_t, t_b] = [replay.t_t, replay.t_b].map(|time| format_significant(time, 9));
        table.row([
            label.to_owned(),
            threshold.to_string(),
            percent(replay.theta),
            replay.lambda.map_or("-".into(), percent),
            format!("{} of {}", replay.n_t, replay.n_b),
            format!("{t_t} of {t_b}"),
        ]);
    }
    table
}

fn fits(layer: &str, fits: &[Fit]) -> Table {
    let title = format!("law, {layer}");
    let mut table =
        Table::new([&title, "mean (s)", "variance (s²)", "shape", "ΔAIC", "largest gap", "fit"]);
    for fit in fits {
        table.row([
            fit.name().to_owned(),
            number(fit.mean),
            number(fit.variance),
            format_significant(fit.shape, 3),
            format!("{:.1}", fit.aic - fits[0].aic),
            percent(fit.distance),
            fit.quality().to_owned(),
        ]);
    }
    table
}

fn number(value: f64) -> String {
    format_significant(value, 5)
}

fn paragraphs(texts: impl IntoIterator<Item = String>) -> String {
    texts.into_iter().map(|text| wrapped(&text)).collect::<Vec<_>>().join("\n")
}

fn wrapped(text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    let words: Vec<_> = text.split(' ').collect();
    // No line ends inside "12 s" or "Θ + Λ".
    let is_unit = |word: &str| word.trim_end_matches(['.', ',', ')']) == "s";
    for word in words
        .chunk_by(|&word, &next| is_unit(next) || word == "+" || next == "+")
        .map(|group| group.join(" "))
    {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < LINE_LENGTH => {
                line.extend([" ", &word])
            }
            _ => lines.push(word),
        }
    }
    lines.join("\n  ")
}
