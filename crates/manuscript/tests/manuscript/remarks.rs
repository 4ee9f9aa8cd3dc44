//! Words and layout that change what a step claims.

use femtocheck_manuscript::Verdict;

use crate::{assert_verdicts, bare, declared};

const SYMBOLS: &str = r"
positive = ['\lambda', '\mu', 'T']
[[variable]]
symbol = 'X'
law = 'exp'
rate = '\lambda'
[[variable]]
symbol = 'Y'
law = 'any'
mean = '1/\mu'
";

#[test]
fn mathematics_in_text_is_never_dropped_as_a_remark() {
    for tail in [r"\text{ Pr}[X>T]", r"\text{ erfc}(T)", r"\text{ + 1}", r"\mbox{$+T$}"] {
        let found = declared(&format!(r"\[ E[X] = \frac1\lambda {tail} \]"), SYMBOLS);
        assert_ne!(found.steps[0].verdict, Verdict::Holds, "{tail}");
    }
}

#[test]
fn a_special_case_or_an_equation_to_solve_is_not_refuted() {
    assert_verdicts(
        &[
            (r"\[ E[Y^2] = 2/\mu^2 \]", "refuted"),
            (r"\[ E[Y^2] = 2/\mu^2 \quad \text{for exponential } Y \]", "inconclusive"),
            (r"\[ E[Y^2] = 2/\mu^2 \quad \text{(exponential stays)} \]", "inconclusive"),
            (r"\[ E[Y^2] = 2/\mu^2 \quad (\text{symmetric case}) \]", "inconclusive"),
            (r"\[ E[X] = \lambda \quad \text{since it is exponential} \]", "refuted"),
            (
                r"\begin{align} E[X] &= E[X] + 0 \\ \intertext{and if $\lambda=\mu$,} &= \frac1\mu \end{align}",
                "holds inconclusive",
            ),
            (r"\[ \frac{d}{dT}(\mu T + 1/T) = \mu - 1/T^2 = 0 \]", "holds inconclusive"),
            (r"\[ 0 = \frac{d}{dT}(\mu T + 1/T) \]", "inconclusive"),
        ],
        |tex| declared(tex, SYMBOLS),
    );
}

#[test]
fn a_plus_or_a_times_may_be_repeated_after_a_line_break() {
    let broken = |sign: &str, whole: &str| {
        format!(r"\begin{{align}} {whole} &= a {sign} \\ & {sign} b \end{{align}}")
    };
    let cases = [broken("+", "b + a"), broken(r"\times", "b a"), broken("-", "a - b")];
    assert_verdicts(&[(&cases[0], "holds"), (&cases[1], "holds"), (&cases[2], "unread")], bare);
}

#[test]
fn a_symbol_that_is_taken_for_a_constant_is_named() {
    for tex in [r"\[ \frac{d}{dx}(x y) = y \]", r"\[ \int_0^1 y \, dx = y \]"] {
        assert_eq!(bare(tex).steps[0].conditions, ["y does not vary with x"], "{tex}");
    }
}
