//! A plotters backend that records geometry and leaves the styling to us.
//!
//! Plotters' own SVG backend writes fixed colours, and knows neither dashes nor subscripts.

use std::cell::RefCell;
use std::convert::Infallible;

use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};

use crate::svg::{Align, Path, Place};
use crate::theme::Marker;

/// Plotters counts in whole units, so a unit is a tenth of a CSS px.
const UNITS_PER_PX: f64 = 10.0;

pub(crate) fn units(px: f64) -> i32 {
    (px * UNITS_PER_PX).round() as i32
}

fn place((x, y): BackendCoord) -> Place {
    (f64::from(x) / UNITS_PER_PX, f64::from(y) / UNITS_PER_PX)
}

/// What plotters has drawn since it was last taken.
#[derive(Debug, Default)]
pub(crate) struct Geometry {
    pub lines: Path,
    pub centres: Vec<Place>,
    pub labels: Vec<(Place, Align, String)>,
}

impl Geometry {
    /// A marker in place of each circle.
    pub fn markers(&self, marker: Marker) -> Path {
        self.centres.iter().fold(Path::default(), |path, &centre| path.marker(centre, marker))
    }
}

pub(crate) struct Recorder<'a> {
    pub size: Place,
    pub geometry: &'a RefCell<Geometry>,
}

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

impl DrawingBackend for Recorder<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        (units(self.size.0).unsigned_abs(), units(self.size.1).unsigned_abs())
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    /// Draws nothing: plotters' pixel is a tenth of a CSS px here, which is too small to see.
    fn draw_pixel(&mut self, _: BackendCoord, _: BackendColor) -> Drawn {
        Ok(())
    }

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        if style.color().alpha > 0.0 {
            let lines = &mut self.geometry.borrow_mut().lines;
            *lines = std::mem::take(lines).line(path.into_iter().map(place));
        }
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        _: u32,
        _: &S,
        _: bool,
    ) -> Drawn {
        self.geometry.borrow_mut().centres.push(place(centre));
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let align = match style.anchor().h_pos {
            HPos::Left => Align::Start,
            HPos::Center => Align::Middle,
            HPos::Right => Align::End,
        };
        self.geometry.borrow_mut().labels.push((place(at), align, text.into()));
        Ok(())
    }
}
