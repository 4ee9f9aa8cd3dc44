//! Both readers and both printers, on a small vocabulary.

mod latex;
mod layouts;
mod limits;
mod manuscripts;
mod mutation;
mod plain;
mod round_trip;
mod trees;

use std::fmt::Display;
use std::sync::LazyLock;

use femtocheck_notation::{Expr, Spellings, SyntaxError, Vocabulary, parse_latex, parse_plain};
use proptest::test_runner::{Config as ProptestConfig, RngSeed};

static VOCABULARY: LazyLock<Vocabulary> =
    LazyLock::new(|| Vocabulary::new(["a", "b", "rate", "x1"], ["L", "P"]));

static SPELLINGS: LazyLock<Spellings> = LazyLock::new(|| spelt(Spellings::default()));

/// The same names in a manuscript, which may use others too.
static OPEN: LazyLock<Spellings> = LazyLock::new(|| spelt(Spellings::open()));

fn spelt(mut spellings: Spellings) -> Spellings {
    for (name, latex) in [("a", r"\alpha"), ("b", r"\beta"), ("rate", r"\eta_{s}"), ("x1", "X_{1}")]
    {
        spellings.symbol(name, latex).unwrap();
    }
    spellings.function("L", "f^{*}_{f}(#)").unwrap();
    spellings.function("P", r"\Pr[N_{1,b}=#]").unwrap();
    spellings
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_global_rejects: u32::MAX,
        ..ProptestConfig::default()
    }
}

fn read_plain(text: &str) -> Result<Expr, SyntaxError> {
    parse_plain(text, &VOCABULARY)
}

fn read_latex(text: &str) -> Result<Expr, SyntaxError> {
    parse_latex(text, &SPELLINGS)
}

#[track_caller]
fn assert_refused<T: Display>(read: Result<T, SyntaxError>, cause: &str) {
    match read {
        Ok(tree) => panic!("read as {tree}, but expected: {cause}"),
        Err(error) => assert!(error.cause().contains(cause), "no `{cause}` in: {error}"),
    }
}
