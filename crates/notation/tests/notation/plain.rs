use femtocheck_notation::{Vocabulary, parse_equation, parse_formula};

use crate::{assert_refused, read_plain};

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, bracketed) in [
        ("-a^2", "-(a^2)"),
        ("2^3^2", "2^(3^2)"),
        ("a**-b*2", "(a^(-b))*2"),
        ("a/b/2*a", "((a/b)/2)*a"),
        ("a - -b", "a - (-b)"),
        ("−a × b\r\n+ 1", "-(a*b) + 1"),
    ] {
        assert_eq!(read_plain(text).unwrap(), read_plain(bracketed).unwrap(), "{text}");
    }
}

#[test]
fn numbers_are_exact() {
    let value = |text| match read_plain(text).unwrap() {
        femtocheck_notation::Expr::Number(number) => number.value().to_string(),
        other => panic!("{other}"),
    };
    assert_eq!(value("0.1"), "1/10");
    assert_eq!(value(".5e1"), "5");
    assert_eq!(value("1.00000000000000000001"), "100000000000000000001/100000000000000000000");
}

#[test]
fn an_error_puts_a_caret_under_its_place() {
    let message = read_plain("1 - L(rat)/2").unwrap_err().to_string();
    assert_eq!(message, "unknown name `rat`: did you mean `rate`?\n  1 - L(rat)/2\n        ^^^");
    let message = read_plain("a +\n b × ) ").unwrap_err().to_string();
    assert!(message.ends_with("\n   b × ) \n       ^"), "{message}");
}

#[test]
fn bad_syntax_names_its_cause() {
    for (text, cause) in [
        (" ", "empty"),
        ("2a", "a product needs `*`"),
        ("a(1)", "a product needs `*`"),
        ("(a", "never closed"),
        ("a)", "closes no bracket"),
        ("a +", "the formula ends"),
        ("a = b", "right-hand side alone"),
        (r"\frac{a}{b}", "looks like LaTeX"),
        ("[a]", "round brackets"),
        ("inf", "upper limit"),
        ("L", "expected `(`"),
        ("L(a, b)", "expected an operator or `)`"),
        ("binom(1)", "binom(n, k)"),
        ("sum(a, 0, 1, a)", "already has a meaning"),
        ("sum(i, 0, i, 1)", "unknown name `i`"),
        ("sum(i, 0, 1, i) + i", "unknown name `i`"),
        (".", "needs a digit"),
    ] {
        assert_refused(read_plain(text), cause);
    }
}

#[test]
fn calculus_and_probability_print_as_they_are_read() {
    for text in [
        "int(t, -inf, inf, t*exp(-s*t)*f(t)) + prod(k, 1, n, k)",
        "E(x - y | y < x and x <= z) + Var(min(x, y, 1)) + Pr(A | 0 < x < 1)",
        "Pr(((a + b)*c > 1 or n != 2) and (a >= 1 and b = 2))",
        "(n - 1)!/(k!)^2 + sqrt(abs(x))*ln(x)*indicator(x < 1)",
        "f''(0) + derived(f, n, s) + g(x, y)",
        "at(s, 0, diff(s, f(s), 2)) + at(x, 0 to inf, diff(x, x)) + lim(x, inf, 1/x)",
    ] {
        let formula = parse_formula(text, &Vocabulary::open()).unwrap();
        assert_eq!(formula.to_string(), text);
    }
}

#[test]
fn an_equation_has_members() {
    let members = parse_equation("a = Pr(a = 1) = 2", &Vocabulary::open()).unwrap();
    assert_eq!(
        members.iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["a", "Pr(a = 1)", "2"]
    );
}
