//! The page for a manuscript.

use std::path::Path;

use femtocheck_manuscript::{Expanded, Proofreading, Step};
use serde::Serialize;

use crate::{RenderError, Renderer};

#[derive(Serialize)]
struct Page<'a> {
    found: &'a Proofreading,
    source: String,
    displays: Vec<Vec<Entry<'a>>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    number: usize,
    /// The file's path from the manuscript's folder.
    file: String,
    step: &'a Step,
    definitions: Vec<String>,
    expanded: &'a Expanded,
}

impl Renderer {
    /// Each display with the verdicts on its steps. The folders that lead to `main`, the
    /// manuscript's main file, are not shown.
    pub fn proofread_page(&self, found: &Proofreading, main: &Path) -> Result<String, RenderError> {
        let folder = main.parent().unwrap_or(Path::new(""));
        let short = |path: &str| {
            let path = Path::new(path);
            let name = path.file_name().map_or(path, Path::new);
            path.strip_prefix(folder)
                .ok()
                .filter(|it| it.is_relative())
                .unwrap_or(name)
                .display()
                .to_string()
        };
        let mut displays = Vec::<Vec<Entry>>::new();
        for (number, step) in found.steps.iter().enumerate() {
            let definitions = step.definitions.iter().map(|it| match it.rsplit_once(" at ") {
                Some((name, place)) => format!("{name} at {}", short(place)),
                None => it.clone(),
            });
            let (file, definitions) = (short(&step.file), definitions.collect());
            let entry = Entry { number, file, step, definitions, expanded: &step.expanded };
            match displays.last_mut().filter(|last| last[0].step.display == step.display) {
                Some(last) => last.push(entry),
                None => displays.push(vec![entry]),
            }
        }
        // Chains that stand side by side are shown one after the other.
        displays.iter_mut().for_each(|entries| entries.sort_by_key(|entry| entry.step.chain));
        let source = short(&main.display().to_string());
        self.render("proofread.html", &Page { found, source, displays })
    }
}
