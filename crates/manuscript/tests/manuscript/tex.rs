//! Macros, comments and encodings.

use femtocheck_manuscript::{Context, Manuscript, proofread};

use crate::{assert_verdicts, bare, verdicts};

#[test]
fn macros_are_expanded_as_tex_does_it() {
    let cases = [
        (r"\newcommand{\s}{a + b} \[ 2\s = 2a + b \]", "holds"),
        (r"\newcommand\f[2][1]{\frac{#1}{#2}} \[ \f 2 + \f[3]{2} = 2 \]", "holds"),
        (r"\def\q(#1,#2){#1/#2} \[ \q(a,b) = \frac ab \]", "holds"),
        (r"\DeclareMathOperator{\E}{E} \[ \E[X] + \E[X] = 2\E[X] \]", "holds"),
        (r"\newcommand{\E}[1]{E[#1]} \[ \E S + \E{S} = 2 \E S \]", "holds"),
        (r"\def\x{1} \[ \x = 1 \] \def\x{2} \[ \x = 2 \]", "holds holds"),
        (r"\def\x{1} \begin{document} {\def\x{2} \[ \x = 2 \]} \[ \x = 1 \]", "holds holds"),
        (r"\def\be{\begin{equation}} \def\ee{\end{equation}} \be a = a \ee", "holds"),
        (r"\newenvironment{eq}{\begin{align}}{\end{align}} \begin{eq} a &= a \end{eq}", "holds"),
        (r"\[ \frac 12 + \frac12 = 1 \]", "holds"),
    ];
    assert_verdicts(&cases, bare);
}

#[test]
fn what_is_not_typeset_is_not_read() {
    let cases = [
        ("% \\[ a = a \\]\n 5\\% \\[ b = b \\]", "holds"),
        (r"\begin{comment} \[ a = a \] \end{comment}", ""),
        (r"\begin{verbatim} $$ a = a $$ \end{verbatim} \verb|$$| \[ b = b \]", "holds"),
        (r"\iffalse \[ a = a \] \else \[ b = b = b \] \fi", "holds holds"),
        (r"\begin{document} \end{document} \[ a = a \]", ""),
        (r"one \\[2pt] two = three", ""),
    ];
    assert_verdicts(&cases, bare);
}

#[test]
fn a_macro_that_loops_is_refused() {
    for tex in [
        r"\def\a{\a} \[ \a = 1 \]",
        r"\def\a{\b\b} \def\b{\a\a} \[ \a = 1 \]",
        r"\def\a#1{\a{#1#1}} \[ \a x = 1 \]",
        r"\def\a{\begin{center}\a} \a",
    ] {
        let refusal = Manuscript::from_bytes("a.tex", tex.as_bytes()).unwrap_err().to_string();
        assert!(
            refusal.starts_with("a.tex:1: the macro") && refusal.contains("loops"),
            "{refusal}"
        );
    }
}

#[test]
fn any_encoding_and_line_end_will_do() {
    let text = "caf\u{e9}\n% \\[ a = b \\]\n\\[ a + a = 2a \\]\n";
    let latin = |text: String| text.chars().map(|it| it as u8).collect::<Vec<_>>();
    let utf_16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let marked = format!("\u{feff}{text}").into_bytes();
    for bytes in
        [latin(text.replace('\n', "\r\n")), latin(text.replace('\n', "\r")), utf_16, marked]
    {
        let manuscript = Manuscript::from_bytes("a.tex", &bytes).unwrap();
        let found = proofread(&manuscript, Context::None, &|| {}).unwrap();
        assert_eq!((&*verdicts(&found), found.steps[0].line), ("holds", 3));
    }
}
