//! Repairs in the author's spelling, and the diff that makes them.

use std::path::Path;

use femtocheck_manuscript::{Context, Manuscript, Symbols, proofread};

use crate::{bare, declared};

const PARAMETERS: &str = r"positive = ['a', 'b', '\lambda', '\mu']
fractions = ['p']";

#[test]
fn a_repair_changes_only_the_faulty_term() {
    for (tex, repair) in [
        (r"\[ (a - b)^2 = a^2  +  2 a b + b^{2} \]", r"a^2 - 2 a b + b^{2}"),
        (r"\[ (a + b)^2 = a^2 + ab + b^2 \]", r"a^2 + 2 ab + b^2"),
        (r"\[ \frac1a + \frac1a = \frac3a \]", r"\frac2a"),
        (r"\[ \frac{1}{1-p} = \sum_{k=1}^\infty p^k \]", r"\sum_{k=0}^\infty p^k"),
        (
            r"\def\m{\mu} \[ 1 - \frac{\lambda}{\lambda + \m} = \dfrac\lambda{\lambda + \m} \]",
            r"\dfrac\m{\lambda + \m}",
        ),
        (r"\def\o#1{\frac{1}{#1}} \[ \frac{2}{2a + 2b} = \o{a - b} \]", r"\o{a + b}"),
    ] {
        assert_eq!(
            declared(tex, PARAMETERS).steps[0].repairs.first().map(|it| &**it),
            Some(repair),
            "{tex}"
        );
    }
}

#[test]
fn without_symbols_a_slip_is_only_possible() {
    let found = bare(
        r"\[ \frac{E[S]}{1 - \rho} - E[S] = \frac{\rho E[S]}{1 + \rho} \] \[ L = \lambda W \]",
    );
    assert_eq!(found.steps[0].repairs, [r"\frac{\rho E[S]}{1 - \rho}"]);
    assert_eq!(found.steps.iter().map(|it| it.possible_slip).collect::<Vec<_>>(), [true, false]);
    assert_eq!(found.summary.inconclusive, 2);
}

#[test]
fn wrong_arithmetic_is_flagged_and_a_step_that_needs_context_is_not() {
    let found = bare(r"\[ 3400 - 2500 = 800 \] \[ 2/3 = 0.67 \] \[ \int_{-1}^1 f(t) \,dt = 0 \]");
    assert_eq!(
        found.steps.iter().map(|it| it.possible_slip).collect::<Vec<_>>(),
        [true, false, false]
    );
}

#[test]
fn one_slip_is_reported_once() {
    let carried = declared("\\[ (a + b)(a - b) = a^2 + b^2 \n = b^2 + a^2 \\]", PARAMETERS);
    let undone = bare("\\[ (a + b)(a - b) = a^2 + b^2 \n = (a - b)(b + a) \\]");
    for found in [carried, undone] {
        assert_eq!(
            (&found.steps[0].also_in_lines[..], found.steps[1].same_slip_as),
            (&[2][..], Some(0))
        );
    }
}

#[test]
fn a_patch_keeps_the_encoding_and_the_line_ends() {
    let manuscript = Manuscript::from_bytes("a.tex", b"one\r\n\\[ a + a = 3a \\] caf\xe9").unwrap();
    let symbols = Symbols::from_bytes("a.toml", PARAMETERS.as_bytes()).unwrap();
    let found = proofread(&manuscript, Context::Symbols(&symbols), &|| {}).unwrap();
    let expected = b"--- a.tex\n+++ a.tex\n@@ -1,2 +1,2 @@\n one\r\n\
        -\\[ a + a = 3a \\] caf\xe9\n\\ No newline at end of file\n\
        +\\[ a + a = 2a \\] caf\xe9\n\\ No newline at end of file\n";
    assert_eq!(found.patch(&manuscript, Path::new("")).unwrap(), expected);
}

#[test]
fn a_patch_refuses_a_line_that_mixes_encodings() {
    let symbols = Symbols::from_bytes("a.toml", PARAMETERS.as_bytes()).unwrap();
    for in_utf8 in ["λ", "é"] {
        let tex = [b"one\n\\[ a + a = 3a \\] caf\xe9 ", in_utf8.as_bytes()].concat();
        let manuscript = Manuscript::from_bytes("a.tex", &tex).unwrap();
        let found = proofread(&manuscript, Context::Symbols(&symbols), &|| {}).unwrap();
        let error = found.patch(&manuscript, Path::new("")).unwrap_err().to_string();
        assert!(error.starts_with("a.tex:2: the file mixes UTF-8"), "{error}");
    }
}
