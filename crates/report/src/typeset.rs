//! LaTeX as MathML.

use std::thread;

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

use crate::RenderError;
use crate::symbols::{Piece, pieces};

/// Each command, brace and script may be a level of nesting.
const LEVELS_ON_ANY_STACK: usize = 16;
const MOST_LEVELS: usize = 2_000;
/// In bytes. A level takes up to about 50 kB in a build that is not optimised.
const STACK_PER_LEVEL: usize = 128 << 10;

pub(crate) struct Typesetter(LatexToMathML);

impl Typesetter {
    pub(crate) fn new() -> Result<Self, RenderError> {
        let converter = LatexToMathML::new(MathCoreConfig::default());
        converter.map(Self).map_err(|_| RenderError::new("the MathML converter did not start"))
    }

    /// What cannot be converted is shown as its source, so that one formula cannot cost the page.
    pub(crate) fn inline(&self, latex: &str) -> String {
        let is_safe = |mathml: &String| has_plain_operator_names(latex) && !mathml.contains("<a ");
        let source = || format!(r#"<code class="untypeset">{}</code>"#, escaped(latex));
        self.converted(latex).filter(is_safe).unwrap_or_else(source)
    }

    /// math-core recurses without a limit, so a formula that may nest deeply gets its own stack.
    fn converted(&self, latex: &str) -> Option<String> {
        let convert = || {
            let converted = self.0.convert_with_local_state(latex, MathDisplay::Inline);
            converted.ok().map(|converted| converted.mathml)
        };
        match latex.matches(['\\', '{', '^', '_']).count() {
            ..=LEVELS_ON_ANY_STACK => convert(),
            levels @ ..=MOST_LEVELS => thread::scope(|scope| {
                let thread = thread::Builder::new().stack_size(levels * STACK_PER_LEVEL);
                thread.spawn_scoped(scope, convert).ok()?.join().ok()?
            }),
            _ => None,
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

/// math-core copies the argument of `\operatorname` into its output without escaping it.
fn has_plain_operator_names(latex: &str) -> bool {
    latex.split(r"\operatorname").skip(1).all(|rest| {
        let rest = rest.trim_start_matches("withlimits").trim_start_matches(['*', ' ']);
        let name = rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
        name.is_some_and(|(name, _)| {
            name.replace(r"\,", "").chars().all(|c| c.is_alphanumeric() || " -".contains(c))
        })
    })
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

    fn is_typeset(latex: &str) -> bool {
        Typesetter::new().unwrap().inline(latex).starts_with("<math")
    }

    #[test]
    fn a_formula_puts_no_markup_or_link_into_the_page() {
        assert!(is_typeset(r"\operatorname{Var}(x) < \operatorname*{arg\,max}_x y"));
        for latex in [
            r"\operatorname{<plaintext>}(x)",
            r"\operatorname{a\&b}",
            r"\operatorname{Var} \operatorname*{{a}</mo><b><mo>}",
            r"\operatorname <",
            r"\href{page.html}{x}",
        ] {
            assert!(!is_typeset(latex), "{latex}");
        }
    }

    #[test]
    fn deep_nesting_does_not_exhaust_the_stack() {
        for (opening, closing) in
            [(r"\frac{1}{", "}"), ("{", "}"), (r"\sqrt ", ""), (r"\frac1", ""), ("x^{", "}")]
        {
            let nested = |depth| opening.repeat(depth) + "x" + &closing.repeat(depth);
            assert!(is_typeset(&nested(LEVELS_ON_ANY_STACK)), "{opening}");
            assert!(is_typeset(&nested(MOST_LEVELS / 3)), "{opening}");
            assert!(!is_typeset(&nested(MOST_LEVELS + 1)), "{opening}");
        }
    }

    #[test]
    fn what_cannot_be_typeset_stays_text() {
        let shown = Typesetter::new().unwrap().inline(r"\unknown <b>");
        assert_eq!(shown, r#"<code class="untypeset">\unknown &lt;b&gt;</code>"#);
        assert_eq!(Typesetter::new().unwrap().sentence("a <b>"), "a &lt;b&gt;");
    }
}
