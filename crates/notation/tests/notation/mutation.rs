//! Damaged formulas: a reader may accept or refuse one, but never panics, and whatever it accepts
//! can be printed and read again. `PROPTEST_CASES` makes a longer run of it.

use femtocheck_notation::{Spellings, print_latex, read_latex_equation, write_latex};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::{OPEN, SPELLINGS, read_latex, read_plain, seeded};

const FORMULAS: &[&str] = &[
    "-a^2 + L(rate + 1.5e-3)/(1 - b)**2",
    "sum(i, 0, inf, sum(k, 0, i - 1, binom(i, k)*P(2*i + 1)))",
    r"=& \frac{1 - f^{*}_{f}(\eta_{s})}{2\eta^2_s} \\[2pt] &+ {\alpha \over X_1} \ . \label{a}",
    r"\sum_{i=0}^\infty \left[ {\beta + {i \choose 2}} \right]^{i-1} \Pr[N_{1,b}=2i] % note",
    r"\begin{aligned} 1{-}\mathrm{2}\kern1pt\quad(\alpha)/3 \end{aligned}",
    r"\int_{t=0}^\infty \int_t^1 \frac{x\,dx}{e^{t}} \,{\rm d}F(t) = \lim_{h\to0^+} h!",
    r"\left.\frac{d^2 f_f^*(s)}{ds^2}\right|_{s=0} - {f_f^*}'(1) + |x|\Big|_0^1",
    r"E[\min\{X, Y\} | (a < b | c \in [0, 1))] \mathbb{1}_{A} P(A \text{ or } B)",
    r"p_{i,j+1}^{(k)}(t-) \overline{X^2} \Delta t \sqrt[3]{x} \prod_{0<k<n} \ln k",
    r"\underbrace{a}_{b} \begin{pmatrix} n \\ k \end{pmatrix} \text{a $b$} d y(t)/dt",
];

const PIECES: &str = r"( ) [ ] { } {} ^ _ + - * / . , = < | ' ! # $ % & \ \\ 0 9 d e i E η é − ∞ ² \{ \}
    \frac \over \sum \int \rm \text \left \middle \right \right. \begin \quad \kern \alpha \binom
    \label \hat \Delta \Pr \exp \big \limits \mid sum( inf";

fn damaged() -> impl Strategy<Value = String> {
    let pieces: Vec<_> = PIECES.split_whitespace().chain(["", "", "", " ", "\n", "\0"]).collect();
    let edits = prop::collection::vec((any::<Index>(), 0..4_usize, select(pieces)), 1..4);
    (select(FORMULAS), edits).prop_map(|(formula, edits)| {
        let mut text: Vec<char> = formula.chars().collect();
        for (at, dropped, piece) in edits {
            let at = at.index(text.len() + 1);
            text.splice(at..text.len().min(at + dropped), piece.chars());
        }
        text.into_iter().collect()
    })
}

/// Every place that the reader names is a piece of the text.
fn check_places(text: &str, spellings: &Spellings) {
    let readings = match read_latex_equation(text, spellings) {
        Ok(readings) => readings,
        Err(error) => return assert!(text.get(error.span()).is_some()),
    };
    for reading in readings {
        reading.formula.walk(|path, _| {
            let places = [reading.span(path), reading.outer(path), reading.link(path)];
            assert!(places.into_iter().flatten().all(|span| text.get(span).is_some()));
        });
        assert!(!write_latex(&reading.formula, spellings).is_empty());
    }
}

proptest! {
    #![proptest_config(seeded(8000))]

    #[test]
    fn a_damaged_formula_is_refused_at_a_place_or_survives_printing(text in damaged()) {
        for read in [read_plain(&text), read_latex(&text)] {
            match read {
                Err(error) => prop_assert!(text.is_char_boundary(error.offset())),
                Ok(tree) => {
                    prop_assert_eq!(read_plain(&tree.to_string()), Ok(tree.clone()));
                    let latex = print_latex(&tree, &SPELLINGS);
                    prop_assert!(read_latex(&latex).is_ok(), "{}", latex);
                }
            }
        }
        let mut learnt = OPEN.clone();
        learnt.learn(&text);
        check_places(&text, &SPELLINGS);
        check_places(&text, &learnt);
    }
}
