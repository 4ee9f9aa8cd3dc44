//! Random TeX, which must never panic or hang. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` give a
//! longer or another run.

use std::path::Path;

use femtocheck_manuscript::{Context, Manuscript, Symbols, proofread};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

const PIECES: &str = r"\[ \] \( \) $ $$ { } { } [ ] ( ) & & \\ \\ = = = = < := , . ; + - ^ _ ' | # #1 #2 % ~ * \ a b x 1 2 é ≤
    \begin{align} \end{align} \begin{equation} \end{equation} \begin{IEEEeqnarray} \end{IEEEeqnarray}
    \begin{multline} \end{multline} \begin{split} \end{split} \begin{cases} \end{cases} \begin{array}
    \begin{comment} \end{comment} \begin{document} \end{document} \begin \end \begin{e} \end{e}
    \def \edef \let \newcommand \newenvironment{e} \DeclareMathOperator \DeclarePairedDelimiter \m \m \n
    \def\m#1{ \def\n{ [1] \input \usepackage \iffalse \else \fi \verb \url \makeatletter \endinput
    \left \right \big \left\{ \right. \text \text{if} \quad \label \tag \stackrel \boxed \lefteqn \not
    \textcolor \IEEEeqnarraymulticol \intertext \implies \forall \dots \frac \sum \mathrel \equiv";

fn piece() -> impl Strategy<Value = &'static str> {
    select(PIECES.split_whitespace().chain([" ", " ", "\n", "\n\n", "\r"]).collect::<Vec<_>>())
}

fn config() -> ProptestConfig {
    let usual = ProptestConfig::default();
    let rng_seed =
        if usual.rng_seed == RngSeed::Random { RngSeed::Fixed(1) } else { usual.rng_seed };
    ProptestConfig { rng_seed, failure_persistence: None, ..usual }
}

fn survive(tex: &str) {
    let Ok(manuscript) = Manuscript::from_bytes("a.tex", tex.as_bytes()) else { return };
    let symbols = Symbols::from_bytes("a.toml", b"positive = ['a', 'b']").unwrap();
    for context in [Context::None, Context::Symbols(&symbols)] {
        let found = proofread(&manuscript, context, &|| {}).unwrap();
        found.patch(&manuscript, Path::new("")).unwrap();
        let lines: Vec<_> =
            tex.replace("\r\n", "\n").split(['\n', '\r']).map(String::from).collect();
        assert!(found.steps.iter().all(|step| !lines[step.line - 1].trim().is_empty()));
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_pieces_in_any_order(before in prop::collection::vec(piece(), 0..12), inside in prop::collection::vec(piece(), 0..30)) {
        survive(&format!(r"{}\begin{{align}}{}\end{{align}}", before.concat(), inside.concat()));
    }

    #[test]
    fn a_manuscript_with_pieces_put_in(changes in prop::collection::vec((any::<Index>(), piece()), 1..4)) {
        let text = r"\def\m#1{ \frac{ #1 }{ b } } \begin{align} x &= \m{ a + b } \label{ e } \\
            &= 1 - \m a , \quad a > 0 \\ ( a + b )^2 &= a^2 + b^2 \\ & + a b . \end{align}";
        let mut words: Vec<_> = text.split(' ').collect();
        for (place, piece) in changes {
            words.insert(place.index(words.len()), piece);
        }
        survive(&words.join(" "));
    }
}
