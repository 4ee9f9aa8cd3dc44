use femtocheck_notation::{MAX_DEPTH, MAX_LENGTH, MAX_OPERATORS, print_latex};

use crate::{OPEN, SPELLINGS, assert_refused, read_latex, read_plain};

fn nested(open: &str, close: &str, depth: usize) -> String {
    format!("{}1{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn every_kind_of_nesting_is_limited() {
    for (open, close) in [("(", ")"), ("-", ""), ("2^", ""), ("L(", ")"), ("binom(", ",1)")] {
        assert!(read_plain(&nested(open, close, MAX_DEPTH - 1)).is_ok(), "{open}");
        assert_refused(read_plain(&nested(open, close, 100_000)), "nested deeper");
    }
    for (open, close) in [("[", "]"), ("{", "}"), ("2^{", "}"), (r"\frac1{", "}"), ("f^*_f(", ")")]
    {
        assert!(read_latex(&nested(open, close, MAX_DEPTH - 1)).is_ok(), "{open}");
        assert_refused(read_latex(&nested(open, close, 100_000)), "nested deeper");
    }
    for command in [r"\frac", r"\mathrm", r"\rm{"] {
        assert_refused(read_latex(&format!("{} 1", command.repeat(100_000))), "nested deeper");
    }
}

#[test]
fn calculus_is_limited_too() {
    let read = |text: &str| femtocheck_notation::read_latex(text, &OPEN).map(|it| it.formula);
    for (open, close) in [
        ("E[", "]"),
        ("x_{", "}"),
        ("g(", ")"),
        (r"\ln ", ""),
        (r"\sum_{i=0}^i ", ""),
        (r"\sqrt{", "}"),
    ] {
        assert!(read(&nested(open, close, MAX_DEPTH - 1)).is_ok(), "{open}");
        assert_refused(read(&nested(open, close, 5_000)), "nested deeper");
    }
    let integrals = |count| r"\int_0^1 x dx".repeat(count);
    assert!(read(&integrals(MAX_OPERATORS)).is_ok());
    assert_refused(read(&integrals(5_000)), "more integrals");
}

#[test]
fn a_flat_chain_is_limited_by_length_alone() {
    let chain = |terms: usize| "1+".repeat(terms) + "1";
    let tree = read_plain(&chain(100_000)).unwrap();
    assert_eq!(read_latex(&print_latex(&tree, &SPELLINGS)).unwrap(), tree);
    for read in [read_plain, read_latex] {
        let error = read(&chain(MAX_LENGTH)).unwrap_err().to_string();
        assert!(error.contains("longer than the limit") && error.len() < 300, "{error}");
    }
}

#[test]
fn a_decimal_exponent_is_limited() {
    for text in ["1e10001", "1e-99999999999999999999999", "1e-9223372036854775808"] {
        assert_refused(read_plain(text), "exponent is beyond");
    }
}

#[test]
fn many_large_exponents_are_limited_together() {
    assert!(read_plain(&("1e9999+".repeat(50) + "1")).is_ok());
    for read in [read_plain, read_latex] {
        assert_refused(read(&("1e9999+".repeat(100_000) + "1")), "written out");
    }
}
