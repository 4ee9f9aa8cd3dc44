//! The report on the paper, and the files beside it.

use std::collections::BTreeMap;

use femtocheck_findings::Findings;
use serde::Serialize;

use crate::{RenderError, Renderer};

#[derive(Serialize)]
struct Page<'a> {
    #[serde(flatten)]
    findings: &'a Findings,
    /// Each panel's SVG, by the stem of its file.
    drawings: BTreeMap<&'a str, String>,
}

impl Renderer {
    /// Every file of the report, as its name and its content: an SVG and a CSV for each plot, then
    /// `results.json`, then `index.html`.
    pub fn report(&self, findings: &Findings) -> Result<Vec<(String, String)>, RenderError> {
        let (mut files, mut drawings) = (Vec::new(), BTreeMap::new());
        for panel in findings.figures.figures.iter().flat_map(|figure| &figure.panels) {
            let svg = panel.drawing.svg().map_err(RenderError::new)?;
            let csv = panel.drawing.csv().map_err(RenderError::new)?;
            files.push((format!("{}.svg", panel.stem), svg.clone()));
            files.extend(csv.map(|csv| (format!("{}.csv", panel.stem), csv)));
            drawings.insert(panel.stem.as_str(), svg);
        }
        files.push(("results.json".into(), findings.to_json()));
        files.push(("index.html".into(), self.render("index.html", &Page { findings, drawings })?));
        Ok(files)
    }
}
