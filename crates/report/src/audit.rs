//! The page for a file of claims.

use femtocheck_audit::Audit;
use serde::Serialize;

use crate::{RenderError, Renderer};

#[derive(Serialize)]
struct Page<'a> {
    audit: &'a Audit,
    source: &'a str,
}

impl Renderer {
    /// An entry for each claim, under a title that names `source`.
    pub fn audit_page(&self, audit: &Audit, source: &str) -> Result<String, RenderError> {
        self.render("audit.html", &Page { audit, source })
    }
}
