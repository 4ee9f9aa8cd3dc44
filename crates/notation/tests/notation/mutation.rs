//! Damaged formulas: a reader may accept or refuse one, but never panics, and whatever it accepts
//! can be printed and read again.

use femtocheck_notation::print_latex;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::{SPELLINGS, read_latex, read_plain};

const FORMULAS: &[&str] = &[
    "-a^2 + L(rate + 1.5e-3)/(1 - b)**2",
    "sum(i, 0, inf, sum(k, 0, i - 1, binom(i, k)*P(2*i + 1)))",
    r"=& \frac{1 - f^{*}_{f}(\eta_{s})}{2\eta^2_s} \\[2pt] &+ {\alpha \over X_1} \ . \label{a}",
    r"\sum_{i=0}^\infty \left[ {\beta + {i \choose 2}} \right]^{i-1} \Pr[N_{1,b}=2i] % note",
    r"\begin{aligned} 1{-}\mathrm{2}\kern1pt\quad(\alpha)/3 \end{aligned}",
];

const PIECES: &str = r"( ) [ ] { } {} ^ _ + - * / . , = % & \ \\ 0 9 e i η é − ∞ ² \{ \} \frac \over \sum
    \rm \text \left \right \begin \quad \kern \alpha \binom \label sum( inf";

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

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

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
    }
}
