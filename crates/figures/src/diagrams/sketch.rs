//! The shapes and colours that the diagrams share.

use femtocheck_plot::{Align, Colour, Diagram, Drawing, Shape};

/// The colour of the macrocell, in the diagrams and in Fig. 4.
pub(crate) const MACRO: Colour = Colour::Series(0);
/// The colour of the timer.
pub(crate) const TIMER: Colour = Colour::Series(1);
/// The colour of femtocells.
pub(crate) const FEMTO: Colour = Colour::Series(2);

pub(super) type Place = (f64, f64);

/// Collects shapes in the order painted.
#[derive(Default)]
pub(super) struct Sketch(Vec<Shape>);

impl Sketch {
    pub fn node(&mut self, centre: Place, size: Place, colour: Colour, label: &str) {
        self.0.push(Shape::Node { centre, size, colour, label: label.into() });
    }

    pub fn region(&mut self, centre: Place, size: Place, colour: Colour) {
        self.0.push(Shape::Region { centre, size, colour });
    }

    pub fn line(&mut self, through: &[Place]) {
        let through = through.to_vec();
        self.0.push(Shape::Line { through, colour: Colour::Muted, dashed: false, arrow: false });
    }

    pub fn arrow(&mut self, through: &[Place]) {
        let through = through.to_vec();
        self.0.push(Shape::Line { through, colour: Colour::Ink, dashed: false, arrow: true });
    }

    pub fn dashed_arrow(&mut self, through: &[Place], colour: Colour) {
        self.0.push(Shape::Line { through: through.to_vec(), colour, dashed: true, arrow: true });
    }

    pub fn text(&mut self, at: Place, align: Align, label: &str) {
        self.0.push(Shape::Text { at, align, colour: Colour::Ink, label: label.into() });
    }

    pub fn remark(&mut self, at: Place, align: Align, label: &str) {
        self.0.push(Shape::Text { at, align, colour: Colour::Muted, label: label.into() });
    }

    pub fn finish(self, height: f64, description: String) -> Drawing {
        Drawing::Diagram(Diagram { description, height, shapes: self.0 })
    }
}
