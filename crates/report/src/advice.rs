//! The page for advice from logs.

use femtocheck_advice::{Advice, Assessment, Headline, OtherSessions, StaySummary, Warning};
use femtocheck_plot::{Chart, Drawing};
use serde::Serialize;

use crate::{RenderError, Renderer};

#[derive(Serialize)]
struct Page<'a> {
    advice: &'a Advice,
    headline: Headline,
    warnings: Vec<String>,
    timers: Vec<Timer>,
    objective: Vec<String>,
    trade_off: Vec<String>,
    survival: Vec<String>,
    layers: [Layer<'a>; 2],
    other_sessions: Vec<Other>,
    readings: Vec<String>,
}

#[derive(Serialize)]
struct Timer {
    label: &'static str,
    wait: String,
    #[serde(flatten)]
    assessment: Assessment,
}

#[derive(Serialize)]
struct Other {
    kind: &'static str,
    #[serde(flatten)]
    outcome: OtherSessions,
}

#[derive(Serialize)]
struct Layer<'a> {
    name: &'static str,
    stays: &'a StaySummary,
    /// The name and the quality of each fit.
    laws: Vec<[&'static str; 2]>,
}

impl Renderer {
    /// The timer, the objective that it maximises, the trade-off, and the stays behind them.
    pub fn advice_page(&self, advice: &Advice) -> Result<String, RenderError> {
        let timers = advice.assessments().into_iter().map(|(label, assessment)| Timer {
            label,
            wait: assessment.threshold.to_string(),
            assessment,
        });
        let layers = [("Small cells", &advice.stays.small), ("Macrocell", &advice.stays.macrocell)];
        let headline = advice.headline();
        let warnings = advice.warnings.iter().map(Warning::sentence);
        let objective = advice.charts.objective();
        let others = advice.charts.trade_off.iter().filter(|&chart| Some(chart) != objective);
        let page = Page {
            advice,
            warnings: warnings.filter(|warning| !headline.effects.contains(warning)).collect(),
            headline,
            timers: timers.collect(),
            objective: drawn(objective)?,
            trade_off: drawn(others)?,
            survival: drawn(advice.charts.small.iter().chain(&advice.charts.macrocell))?,
            layers: layers.map(|(name, stays)| Layer {
                name,
                stays,
                laws: stays.fits.iter().map(|fit| [fit.name(), fit.quality()]).collect(),
            }),
            other_sessions: (advice.other_sessions.iter())
                .map(|&outcome| Other { kind: outcome.kind(), outcome })
                .collect(),
            readings: advice.readings(),
        };
        self.render("advice.html", &page)
    }
}

fn drawn<'a>(charts: impl IntoIterator<Item = &'a Chart>) -> Result<Vec<String>, RenderError> {
    let svg = |chart: &Chart| Drawing::Chart(chart.clone()).svg().map_err(RenderError::new);
    charts.into_iter().map(svg).collect()
}
