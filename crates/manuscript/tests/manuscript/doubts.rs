//! When a step that is no identity may be called refuted, and the reason that is given.

use femtocheck_manuscript::Proofreading;

use crate::{assert_verdicts, bare, declared, verdicts};

const SYMBOLS: &str = r"positive = ['a', 'b', 'd', '\lambda', '\mu']";

fn with_symbols(tex: &str) -> Proofreading {
    declared(tex, SYMBOLS)
}

fn last_reason(found: &Proofreading) -> &str {
    &found.steps.last().unwrap().reason
}

#[test]
fn to_give_parameters_a_value_is_no_claim() {
    assert_verdicts(
        &[
            (r"\[ a = 2b \]", "inconclusive"),
            (r"\[ a = 2a \]", "refuted"),
            (r"\[ \lambda/\mu = 1/2 \]", "inconclusive"),
            (r"\[ \lambda/\mu = \mu/\lambda \]", "refuted"),
            (r"\[ \rho = \lambda/\mu \] \[ 2\rho = 1 \]", "definition inconclusive"),
            (r"\[ 2 \cdot 3 = 5 \]", "refuted"),
            (r"\[ a = 2b \] \[ a + b = 3b \]", "inconclusive inconclusive"),
            (r"\[ a = 2b \] \[ a + b = 4b \]", "inconclusive refuted"),
            (r"\[ a + b = 3b \] \[ a = 2b \]", "refuted inconclusive"),
        ],
        with_symbols,
    );
}

#[test]
fn a_mean_can_be_set_only_if_the_symbols_leave_it_free() {
    let symbols = "positive = ['a']
        variable = [{ symbol = 'T', law = 'any' }, { symbol = 'X', law = 'exp', rate = 'a' }]";
    assert_verdicts(
        &[
            (r"\[ E[T] = 1/a \]", "inconclusive"),
            (r"\[ E[T] = E[T^2] \]", "refuted"),
            (r"\[ E[X] = 2/a \]", "refuted"),
        ],
        |tex| declared(tex, symbols),
    );
}

#[test]
fn a_decimal_may_be_off_by_less_than_its_last_place() {
    assert_verdicts(
        &[
            (r"\[ 2/3 = 0.67 \]", "inconclusive"),
            (r"\[ 2/3 = 0.66 \]", "inconclusive"),
            (r"\[ 2/3 = 0.68 \]", "refuted"),
            (r"\[ 200/3 = 66.7 \]", "inconclusive"),
            (r"\[ 200/3 = 66.70 \]", "refuted"),
            (r"\[ 200/3 = 67 \]", "refuted"),
            (r"\[ a + b = 0.68 \]", "inconclusive"),
            (r"\[ a + a = 2.1 a \]", "refuted"),
        ],
        with_symbols,
    );
}

#[test]
fn only_a_d_before_a_name_may_be_a_differential() {
    let loose = bare(r"\[ y \, dx - x \, dy = 0 \]");
    assert_eq!(verdicts(&loose), "inconclusive");
    assert!(last_reason(&loose).contains("differential"));
    assert_eq!(verdicts(&bare(r"\[ x y + d = d + y x \]")), "holds");
    assert_eq!(verdicts(&bare(r"\[ dx + dx = 2 dx \]")), "inconclusive");
    assert_eq!(verdicts(&with_symbols(r"\[ b \, da - a \, db = 0 \]")), "holds");
}

#[test]
fn the_reason_says_what_is_missing_for_a_refutation() {
    for (found, reason) in [
        (with_symbols(r"\[ a + a = a + z \]"), "what z means"),
        (with_symbols(r"\[ a + a = 2a + 10^{-30} \]"), "no counterexample was found"),
        (bare(r"\[ 2 + 2 = 5 \]"), "nothing is refuted without --symbols"),
        (with_symbols(r"\[ \int_0^1 e^{-t^2} \, dt = 2 \]"), "only the numbers show a difference"),
    ] {
        assert_eq!(verdicts(&found), "inconclusive");
        assert!(last_reason(&found).contains(reason), "{}", last_reason(&found));
    }
}

#[test]
fn a_refutation_names_the_other_line_only_if_there_is_one() {
    assert_eq!(last_reason(&with_symbols(r"\[ a + a = 3a \]")), "the two sides differ");
    let found = with_symbols("\\[ a + a \n = 3a \\]");
    assert_eq!(last_reason(&found), "this differs from the member in line 1");
}

#[test]
fn an_undecided_step_gives_the_cause_alone_if_every_name_is_declared() {
    let found = with_symbols(r"\[ \int_0^\infty e^{at} \, dt = 1 \]");
    assert_eq!(verdicts(&found), "inconclusive");
    assert!(!last_reason(&found).contains("rest on") && last_reason(&found).contains("diverges"));
}

#[test]
fn a_name_is_assumed_constant_only_if_the_integrand_hides_its_variable() {
    let conditions = |tex| {
        let found = bare(tex);
        assert_eq!(verdicts(&found), "holds", "{tex}");
        found.steps[0].conditions.len()
    };
    assert_eq!(conditions(r"\[ \int_0^1 2 y t \, dt = y \]"), 0);
    assert_eq!(conditions(r"\[ \sum_{k=1}^2 y = 2y \]"), 0);
    assert_eq!(conditions(r"\[ \int_0^2 y \, dt = 2y \]"), 1);
}

#[test]
fn a_slip_after_a_corrected_one_is_a_new_slip() {
    let found = with_symbols("\\[ a + a = 3a \n = 2a \n = a + 2a \\]");
    assert_eq!(verdicts(&found), "refuted holds refuted");
    assert_eq!(found.steps[2].same_slip_as, None);
}
