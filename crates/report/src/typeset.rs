//! LaTeX as MathML.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

use crate::RenderError;
use crate::symbols::{Piece, pieces};

pub(crate) struct Typesetter(LatexToMathML);

impl Typesetter {
    pub(crate) fn new() -> Result<Self, RenderError> {
        let converter = LatexToMathML::new(MathCoreConfig::default());
        converter.map(Self).map_err(|_| RenderError::new("the MathML converter did not start"))
    }

    /// What the converter refuses is shown as its source, so that one formula cannot cost the page.
    pub(crate) fn inline(&self, latex: &str) -> String {
        match self.0.convert_with_local_state(latex, MathDisplay::Inline) {
            Ok(converted) => converted.mathml,
            Err(_) => format!(r#"<code class="untypeset">{}</code>"#, escaped(latex)),
        }
    }

    /// A sentence in which the plain notation's names are typeset.
    pub(crate) fn sentence(&self, text: &str) -> String {
        let html = |piece| match piece {
            Piece::Words(words) => escaped(words),
            Piece::Latex(latex) => self.inline(&latex),
        };
        pieces(text).into_iter().map(html).collect()
    }

    /// One element for each outermost term: browsers do not break lines inside an element.
    pub(crate) fn displayed(&self, latex: &str) -> String {
        let term = |(index, term): (usize, &str)| {
            // An operand on the left keeps the spacing of a binary sign.
            let operand = if index == 0 { "" } else { "{}" };
            self.inline(&format!(r"\displaystyle {operand}{term}"))
        };
        outermost_terms(latex).into_iter().enumerate().map(term).collect()
    }
}

fn escaped(text: &str) -> String {
    let mut html = Vec::new();
    tera::escape_html(text, &mut html).expect("a vector takes any write");
    String::from_utf8_lossy(&html).into_owned()
}

/// Cuts before each `=`, `+` or `-` that no bracket encloses and that follows an operand.
fn outermost_terms(latex: &str) -> Vec<&str> {
    let (mut terms, mut start, mut depth) = (Vec::new(), 0, 0_i32);
    for (at, character) in latex.char_indices() {
        match character {
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' => depth -= 1,
            '=' | '+' | '-' if depth == 0 && !matches!(latex[start..at].trim(), "" | "=") => {
                terms.push(&latex[start..at]);
                start = at;
            }
            _ => {}
        }
    }
    terms.push(&latex[start..]);
    terms
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_only_outside_brackets() {
        let terms = outermost_terms(r"x=-a + \frac{b - c}{d} - \left(e + f\right)");
        assert_eq!(terms, ["x", "=-a ", r"+ \frac{b - c}{d} ", r"- \left(e + f\right)"]);
    }

    #[test]
    fn what_cannot_be_typeset_stays_text() {
        let shown = Typesetter::new().unwrap().inline(r"\unknown <b>");
        assert_eq!(shown, r#"<code class="untypeset">\unknown &lt;b&gt;</code>"#);
        assert_eq!(Typesetter::new().unwrap().sentence("a <b>"), "a &lt;b&gt;");
    }
}
