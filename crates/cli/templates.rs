//! The templates, embedded so that the installed binary needs no other file.

use femtocheck_report::{RenderError, Renderer};

macro_rules! embed {
    ($($name:literal,)*) => { [$(($name, include_str!(concat!("../../templates/", $name)))),*] };
}

pub fn renderer() -> Result<Renderer, RenderError> {
    Renderer::new(&embed![
        "accountings.html",
        "advice.html",
        "audit.html",
        "base.html",
        "claims.html",
        "components.html",
        "index.html",
        "proofread.html",
        "steps.html",
        "style/proofread.css",
        "report/components.html",
        "report/coverage.html",
        "report/cross-check.html",
        "report/definitions.html",
        "report/drawing.html",
        "report/equation.html",
        "report/errata.html",
        "report/figures.html",
        "report/findings.html",
        "report/graph.html",
        "report/measurement.html",
        "report/method.html",
        "report/optimum.html",
        "report/quantities.html",
        "report/sessions.html",
        "report/statement.html",
        "report/statements.html",
        "report/summary.html",
        "report/tables.html",
        "report/values.html",
        "style/claims.css",
        "style/content.css",
        "style/layout.css",
        "style/print.css",
        "style/quantities.css",
        "style/report.css",
        "style/series.css",
        "style/theme.css",
        "verdicts.html",
    ])
}
