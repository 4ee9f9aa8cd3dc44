use serde::Serialize;
use tera::{Context, Tera};

use crate::{RenderError, filters};

/// Turns findings into self-contained pages.
pub struct Renderer {
    tera: Tera,
}

impl Renderer {
    /// Compiles the templates, given as names and sources. Those named `.html` escape their values.
    pub fn new(templates: &[(&str, &str)]) -> Result<Self, RenderError> {
        let mut tera = Tera::new();
        filters::register(&mut tera)?;
        tera.global_context().insert("version", env!("CARGO_PKG_VERSION"));
        tera.add_raw_templates(templates.iter().copied()).map_err(RenderError::new)?;
        Ok(Self { tera })
    }

    /// Renders a template with the fields of `page` as its variables.
    pub(crate) fn render(
        &self,
        template: &str,
        page: &impl Serialize,
    ) -> Result<String, RenderError> {
        let context = Context::from_serialize(page).map_err(RenderError::new)?;
        let html = self.tera.render(template, &context).map_err(RenderError::new)?;
        // Control tags leave empty lines behind, which would only clutter a diff.
        let lines = html.lines().map(str::trim_end).filter(|line| !line.is_empty());
        Ok(lines.flat_map(|line| [line, "\n"]).collect())
    }
}
