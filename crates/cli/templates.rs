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
        "style/claims.css",
        "style/content.css",
        "style/layout.css",
        "style/print.css",
        "style/theme.css",
        "verdicts.html",
    ])
}
