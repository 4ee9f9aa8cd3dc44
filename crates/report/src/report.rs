//! The report on the paper, and the files beside it.

use std::collections::BTreeMap;

use femtocheck_crosscheck::Agreement;
use femtocheck_findings::Findings;
use serde::Serialize;

use crate::agreement::{self, Glance};
use crate::entries::{Entry, entries, worst_in};
use crate::graph::{Graph, graph};
use crate::{RenderError, Renderer};

#[derive(Serialize)]
struct Page<'a> {
    #[serde(flatten)]
    findings: &'a Findings,
    /// Each panel's SVG, by the stem of its file.
    drawings: BTreeMap<&'a str, String>,
    /// The names of the files beside the page.
    files: Vec<&'a str>,
    /// By the quantity's name.
    entries: BTreeMap<&'static str, &'a Entry<'a>>,
    /// The ids of the equations that carry each departure, in the paper's order.
    departing: [Vec<&'a str>; 2],
    graph: Graph,
    /// One for each scenario of the cross-check.
    glances: Vec<Glance>,
    /// The worst outcome in each scenario with other sessions or correlated stays.
    session_agreements: Vec<Agreement>,
}

impl Renderer {
    /// Every file of the report, as its name and its content: an SVG and a CSV for each plot, then
    /// `results.json`, then `index.html`.
    pub fn report(&self, findings: &Findings) -> Result<Vec<(String, String)>, RenderError> {
        let charts = agreement::charts(&findings.cross_check);
        let panels = findings.figures.figures.iter().flat_map(|figure| &figure.panels);
        let panels = panels.map(|panel| (panel.stem.as_str(), &panel.drawing));
        let (mut files, mut drawings) = (Vec::new(), BTreeMap::new());
        for (stem, drawing) in panels.chain(charts.iter().map(|(stem, chart)| (*stem, chart))) {
            let svg = drawing.svg().map_err(RenderError::new)?;
            let csv = drawing.csv().map_err(RenderError::new)?;
            files.push((format!("{stem}.svg"), svg.clone()));
            files.extend(csv.map(|csv| (format!("{stem}.csv"), csv)));
            drawings.insert(stem, svg);
        }
        files.push(("results.json".into(), findings.to_json()));

        let entries = entries(findings);
        let tabulated: Vec<_> =
            findings.study.table_two.rows.iter().map(|it| it.quantity).collect();
        let page = Page {
            findings,
            drawings,
            files: files.iter().map(|(name, _)| name.as_str()).collect(),
            entries: entries.iter().map(|entry| (entry.quantity.name(), entry)).collect(),
            departing: [1, 2].map(|number| departing(findings, &entries, number)),
            graph: graph(&entries, &tabulated),
            glances: findings.cross_check.scenarios.iter().map(agreement::glance).collect(),
            session_agreements: (findings.cross_check.any_sessions.iter())
                .map(|check| worst_in(&check.rows))
                .collect(),
        };
        let page = self.render("index.html", &page)?;
        files.push(("index.html".into(), page));
        Ok(files)
    }
}

fn departing<'a>(findings: &'a Findings, entries: &[Entry], number: u8) -> Vec<&'a str> {
    let carries = |id: &&str| {
        let mut equations = entries.iter().flat_map(|entry| &entry.equations);
        equations.any(|it| it.claim.id == *id && it.departure == Some(number))
    };
    findings.audit.claims.iter().map(|claim| claim.id.as_str()).filter(carries).collect()
}
