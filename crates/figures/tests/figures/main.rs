//! The figures as the report gets them, held against the other routes and the state machine.

mod algorithm;
mod claims;
mod curves;
mod sessions;
mod whole;

use std::sync::LazyLock;

use femtocheck_figures::{Figure, Figures, run};
use femtocheck_model::Effort;
use femtocheck_plot::Drawing;

static MADE: LazyLock<Figures> = LazyLock::new(|| run(Effort::Quick, 1).unwrap());

fn figure(id: &str) -> &'static Figure {
    MADE.figures.iter().find(|figure| figure.id == id).unwrap()
}

fn drawing(stem: &str) -> &'static Drawing {
    let mut panels = MADE.figures.iter().flat_map(|figure| &figure.panels);
    &panels.find(|panel| panel.stem == stem).unwrap().drawing
}
