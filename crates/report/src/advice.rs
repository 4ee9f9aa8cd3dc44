//! The page for advice from logs.

use femtocheck_advice::{Advice, Assessment, Headline, StaySummary, Warning};
use femtocheck_plot::{Chart, Drawing};
use serde::Serialize;

use crate::{RenderError, Renderer};

#[derive(Serialize)]
struct Page<'a> {
    advice: &'a Advice,
    headline: Headline,
    warnings: Vec<String>,
    timers: Vec<Timer>,
    trade_off: Vec<String>,
    survival: Vec<String>,
    layers: [Layer<'a>; 2],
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
struct Layer<'a> {
    name: &'static str,
    stays: &'a StaySummary,
    laws: Vec<&'static str>,
}

impl Renderer {
    /// The timer, the predicted and replayed trade-off, and the fits behind them.
    pub fn advice_page(&self, advice: &Advice) -> Result<String, RenderError> {
        let timers = advice.assessments().into_iter().map(|(label, assessment)| Timer {
            label,
            wait: assessment.threshold.to_string(),
            assessment,
        });
        let layers = [("Small cells", &advice.stays.small), ("Macrocell", &advice.stays.macrocell)];
        let headline = advice.headline();
        let warnings = advice.warnings.iter().map(Warning::sentence);
        let page = Page {
            advice,
            warnings: warnings.filter(|warning| !headline.effects.contains(warning)).collect(),
            headline,
            timers: timers.collect(),
            trade_off: drawn(&advice.charts.trade_off)?,
            survival: drawn(advice.charts.small.iter().chain(&advice.charts.macrocell))?,
            layers: layers.map(|(name, stays)| Layer {
                name,
                stays,
                laws: stays.fits.iter().map(|fit| fit.name()).collect(),
            }),
            readings: advice.readings(),
        };
        self.render("advice.html", &page)
    }
}

fn drawn<'a>(charts: impl IntoIterator<Item = &'a Chart>) -> Result<Vec<String>, RenderError> {
    let svg = |chart: &Chart| Drawing::Chart(chart.clone()).svg().map_err(RenderError::new);
    charts.into_iter().map(svg).collect()
}
