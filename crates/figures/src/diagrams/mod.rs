//! Figs. 1–3, drawn from the paper's description, and a timeline of its two departures.

pub(crate) mod algorithm;
pub(crate) mod architecture;
pub(crate) mod departures;
pub(crate) mod preparation;

use femtocheck_plot::{Align, Colour, Diagram, Drawing, Shape};

/// The colour of the macrocell, here and in Fig. 4.
pub(crate) const MACRO: Colour = Colour::Series(0);
/// The colour of the timer.
pub(crate) const TIMER: Colour = Colour::Series(1);
/// The colour of femtocells.
pub(crate) const FEMTO: Colour = Colour::Series(2);

type Place = (f64, f64);

/// Collects shapes in the order painted.
#[derive(Default)]
struct Sketch(Vec<Shape>);

impl Sketch {
    fn node(&mut self, centre: Place, size: Place, colour: Colour, label: &str) {
        self.0.push(Shape::Node { centre, size, colour, label: label.into() });
    }

    fn region(&mut self, centre: Place, size: Place, colour: Colour) {
        self.0.push(Shape::Region { centre, size, colour });
    }

    fn line(&mut self, through: &[Place]) {
        let through = through.to_vec();
        self.0.push(Shape::Line { through, colour: Colour::Muted, dashed: false, arrow: false });
    }

    fn arrow(&mut self, through: &[Place]) {
        let through = through.to_vec();
        self.0.push(Shape::Line { through, colour: Colour::Ink, dashed: false, arrow: true });
    }

    fn dashed_arrow(&mut self, through: &[Place], colour: Colour) {
        self.0.push(Shape::Line { through: through.to_vec(), colour, dashed: true, arrow: true });
    }

    fn text(&mut self, at: Place, align: Align, label: &str) {
        self.0.push(Shape::Text { at, align, colour: Colour::Ink, label: label.into() });
    }

    fn remark(&mut self, at: Place, align: Align, label: &str) {
        self.0.push(Shape::Text { at, align, colour: Colour::Muted, label: label.into() });
    }

    fn finish(self, height: f64, description: String) -> Drawing {
        Drawing::Diagram(Diagram { description, height, shapes: self.0 })
    }
}
