//! Both readers and both printers, on a small vocabulary.

mod latex;
mod limits;
mod mutation;
mod plain;
mod round_trip;

use std::sync::LazyLock;

use femtocheck_notation::{Expr, Spellings, SyntaxError, Vocabulary, parse_latex, parse_plain};

static VOCABULARY: LazyLock<Vocabulary> =
    LazyLock::new(|| Vocabulary::new(["a", "b", "rate", "x1"], ["L", "P"]));

static SPELLINGS: LazyLock<Spellings> = LazyLock::new(|| {
    let mut spellings = Spellings::default();
    for (name, latex) in [("a", r"\alpha"), ("b", r"\beta"), ("rate", r"\eta_{s}"), ("x1", "X_{1}")]
    {
        spellings.symbol(name, latex).unwrap();
    }
    spellings.function("L", "f^{*}_{f}(#)").unwrap();
    spellings.function("P", r"\Pr[N_{1,b}=#]").unwrap();
    spellings
});

fn read_plain(text: &str) -> Result<Expr, SyntaxError> {
    parse_plain(text, &VOCABULARY)
}

fn read_latex(text: &str) -> Result<Expr, SyntaxError> {
    parse_latex(text, &SPELLINGS)
}

#[track_caller]
fn assert_refused(read: Result<Expr, SyntaxError>, cause: &str) {
    match read {
        Ok(tree) => panic!("read as {tree}, but expected: {cause}"),
        Err(error) => assert!(error.cause().contains(cause), "no `{cause}` in: {error}"),
    }
}
