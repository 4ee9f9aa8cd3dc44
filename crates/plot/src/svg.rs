//! Writes compact SVG whose colours follow the page.

use serde::{Deserialize, Serialize};

use crate::text;
use crate::theme::{Colour, FONT_SIZE, LEADING, Marker, Pen, WIDTH};

/// A place in CSS px, from the top left.
pub(crate) type Place = (f64, f64);

/// Which part of a text lies at its place.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Align {
    /// Its left end.
    Start,
    /// Its centre.
    Middle,
    /// Its right end.
    End,
}

/// A tenth of a pixel is finer than anyone can see. Adding zero turns −0 into 0.
pub(crate) fn px(length: f64) -> f64 {
    (length * 10.0).round() / 10.0 + 0.0
}

/// The outline of one `<path>`.
#[derive(Debug, Default)]
pub(crate) struct Path(String);

impl Path {
    /// Adds a line through `places`, leaving out those too close to tell apart.
    pub fn line(mut self, places: impl IntoIterator<Item = Place>) -> Self {
        let mut last = None;
        for (x, y) in places.into_iter().map(|(x, y)| (px(x), px(y))) {
            self.0 += &match last.replace((x, y)) {
                None => format!("M{x} {y}"),
                Some(last) if last == (x, y) => continue,
                Some((last_x, _)) if last_x == x => format!("V{y}"),
                Some((_, last_y)) if last_y == y => format!("H{x}"),
                Some(_) => format!("L{x} {y}"),
            };
        }
        self
    }

    pub fn polygon(self, corners: impl IntoIterator<Item = Place>) -> Self {
        Self(self.line(corners).0 + "z")
    }

    pub fn rectangle(self, (left, top): Place, (right, bottom): Place) -> Self {
        self.polygon([(left, top), (right, top), (right, bottom), (left, bottom)])
    }

    pub fn marker(self, (x, y): Place, marker: Marker) -> Self {
        Self(self.0 + &format!("M{} {}{}", px(x), px(y), marker.0))
    }
}

/// The elements of one drawing, in the order painted.
#[derive(Debug, Default)]
pub(crate) struct Svg(String);

impl Svg {
    pub fn stroke(&mut self, path: &Path, pen: Pen) {
        self.path(path, &format!("fill:none;{}", stroke_style(pen)));
    }

    pub fn fill(&mut self, path: &Path, colour: Colour) {
        self.path(path, &format!("fill:{colour}"));
    }

    /// An outline that hides what lies beneath it.
    pub fn hollow(&mut self, path: &Path, pen: Pen) {
        self.path(path, &format!("fill:{};{}", Colour::Paper, stroke_style(pen)));
    }

    /// An outline with a faint wash of its own colour.
    pub fn tinted(&mut self, path: &Path, pen: Pen) {
        self.path(path, &tint_style(pen));
    }

    /// A tinted box with round corners. A radius of half its size makes an ellipse.
    pub fn rounded(&mut self, centre: Place, size: Place, radius: Place, pen: Pen) {
        let (x, y) = (px(centre.0 - size.0 / 2.0), px(centre.1 - size.1 / 2.0));
        let [width, height, rx, ry] = [size.0, size.1, radius.0, radius.1].map(px);
        self.0 += &format!(
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{rx}" ry="{ry}" style="{}"/>"#,
            tint_style(pen)
        );
    }

    fn path(&mut self, Path(outline): &Path, style: &str) {
        if !outline.is_empty() {
            self.0 += &format!(r#"<path d="{outline}" style="{style}"/>"#);
        }
    }

    /// One line of text, centred vertically on its place.
    pub fn text(&mut self, place: Place, align: Align, colour: Colour, label: &str) {
        match colour {
            Colour::Ink => self.styled_text(place, align, "", label),
            _ => self.styled_text(place, align, &format!(r#" style="fill:{colour}""#), label),
        }
    }

    /// One line of text that reads upwards, centred on its place.
    pub fn upright_text(&mut self, (x, y): Place, label: &str) {
        self.styled_text((-y, x), Align::Middle, r#" transform="rotate(-90)""#, label);
    }

    /// Writes the title at the top, and returns where it ends.
    pub fn heading(&mut self, title: &str) -> f64 {
        const BOLD_WIDENING: f64 = 1.14;
        let mut bottom = 4.0;
        for line in text::wrap(title, (WIDTH - 12.0) / BOLD_WIDENING) {
            let place = (6.0, bottom + LEADING / 2.0);
            self.styled_text(place, Align::Start, r#" font-weight="600""#, &line);
            bottom += LEADING;
        }
        bottom
    }

    fn styled_text(&mut self, (x, y): Place, align: Align, attributes: &str, label: &str) {
        let anchor = match align {
            Align::Start => r#" text-anchor="start""#,
            Align::Middle => "",
            Align::End => r#" text-anchor="end""#,
        };
        let (x, baseline, content) = (px(x), px(y + 0.35 * FONT_SIZE), text::markup(label));
        self.0 += &format!(r#"<text x="{x}" y="{baseline}"{anchor}{attributes}>{content}</text>"#);
    }

    /// The whole element. `description` is read out in place of the picture.
    pub fn finish(self, height: f64, description: &str) -> String {
        const MOST_CHARACTERS: usize = 1000;
        let description: String = description.chars().take(MOST_CHARACTERS).collect();
        let (height, description) = (height.ceil(), text::escape(&description));
        let (ink, paper, body) = (Colour::Ink, Colour::Paper, self.0);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {height}\" \
             role=\"img\" aria-label=\"{description}\" text-anchor=\"middle\" \
             stroke-linejoin=\"round\" \
             style=\"font:{FONT_SIZE}px Helvetica,Arial,sans-serif;fill:{ink}\">\
             <rect width=\"{WIDTH}\" height=\"{height}\" style=\"fill:{paper}\"/>{body}</svg>\n"
        )
    }
}

fn stroke_style(Pen { colour, width, dashes }: Pen) -> String {
    let dashes =
        if dashes.is_empty() { String::new() } else { format!(";stroke-dasharray:{dashes}") };
    format!("stroke:{colour};stroke-width:{width}{dashes}")
}

fn tint_style(pen: Pen) -> String {
    format!("fill:{};fill-opacity:.12;{}", pen.colour, stroke_style(pen))
}
