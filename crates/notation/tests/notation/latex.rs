use femtocheck_notation::print_latex_marked;

use crate::{SPELLINGS, assert_refused, read_latex, read_plain};

#[track_caller]
fn assert_all_read_as(plain: &str, forms: &[&str]) {
    for latex in forms {
        let tree = read_latex(latex).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(tree.to_string(), plain, "{latex}");
    }
}

#[test]
fn scripts_come_in_any_order_and_font() {
    assert_all_read_as(
        "L(rate)^2",
        &[
            r"f^{*}_{f}(\eta_{s})^{2}",
            r"f_f^*(\eta_s)^2",
            r"{f_f}^\ast\!\left(\eta_\mathrm{s}\right){}^2",
            r"{f^{\star}_{\rm f}{\left(\eta _s \right)}}^{2}",
            r"\bigl[f_{\text{f}}^*\bigl({{\eta_s}}\bigr)\bigr]^2",
            "f_f^∗(η_s)^2",
        ],
    );
    assert_all_read_as("rate^2", &[r"\eta^{2}_{s}", r"\eta_s^2", r"{\eta_s}^2", r"{\eta^2}_s"]);
}

#[test]
fn products_are_implicit_and_brackets_of_any_kind() {
    assert_all_read_as(
        "2*a*(1 - b)",
        &[
            r"2\alpha(1-\beta)",
            r"2 \cdot \alpha \times [1{-}\beta]",
            r"2\,\alpha\Big\{1\!-\!\beta\Big\}",
            r"2\alpha\left( {1 - \beta } \right)",
            r"2\alpha \\ [1-\beta]",
            r"2\alpha \left(1 \right. \nonumber \\[2pt] & \qquad \left. {} - \beta \right)",
            r"2\mkern-2mu\alpha\hspace{-1mm}\mathopen{}\left\lbrack 1 − \beta\right\rbrack",
        ],
    );
}

#[test]
fn fractions_have_every_usual_form() {
    assert_all_read_as(
        "1/a",
        &[r"\frac1\alpha", r"\dfrac{1}{\alpha}", r"{1\over\alpha}", r"1/\alpha"],
    );
    assert_all_read_as(
        "(1 - a)/(2*b)",
        &[r"\frac{{1-\alpha}}{2\beta}", r"(1-\alpha)\big/(2\beta)"],
    );
}

#[test]
fn the_debris_of_an_alignment_is_dropped() {
    assert_all_read_as(
        "a + 1",
        &[
            "\\nonumber =& \\alpha % first\n \\\\ &+ 1 \\ . \\label{eq:a_1} \\\\",
            r"\begin{equation}\begin{aligned}[b] &= \alpha + 1, \end{aligned}\tag{3}\end{equation}",
            r"\begin{IEEEeqnarray}{rCl} &=& \alpha + 1. \IEEEnonumber \end{IEEEeqnarray}",
            r"$\displaystyle \alpha + 1$.",
            r"\[ ={}& \alpha \\ &\mathrel{\phantom{=}} + 1 \text{,} \]",
        ],
    );
}

#[test]
fn a_sum_reaches_to_the_next_sign() {
    assert_all_read_as(
        "sum(i, 1, inf, sum(k, 0, i, binom(i, k)*P(2*i + 1))) + 1",
        &[
            r"\sum_{i=1}^{\infty}\sum_{k=0}^{i} \binom{i}{k} Pr[N_{1,b}=2i+1] + 1",
            r"\sum\limits^\infty_{i=1} \sum_{k=0}^i {i \choose k} \\ \times \Pr(N_{1,b}=2i+1) + 1",
            r"\sum_{i \geq 1} {\sum_{k=0}^i \tbinom ik \Pr\left[ {{N_{1,b}} = 2i + 1} \right]} + 1",
        ],
    );
}

#[test]
fn over_ends_where_tex_ends_it() {
    assert_all_read_as(
        "a/b + 1",
        &[
            r"\left. \alpha \over \beta \right. + 1",
            r"\begin{aligned} & \alpha \over \beta \\ & + 1 \end{aligned}",
            r"\alpha \over \beta & + 1",
        ],
    );
}

#[test]
fn a_sum_ends_before_another_over_its_index() {
    assert_all_read_as(
        "sum(ell, 1, inf, a^ell)/sum(ell, 0, 2, ell)",
        &[r"\sum_{\ell>0} \alpha^\ell \Big/ \sum_{0 \le \ell < 3} \ell"],
    );
}

#[test]
fn a_label_that_is_a_bound_index_stands_for_it() {
    let mut spellings = femtocheck_notation::Spellings::default();
    spellings.symbol("t_s", "t_{s_i}").unwrap();
    spellings.function("left", "t_{s_#}").unwrap();
    let read = femtocheck_notation::read_latex(
        r"\int_0^1 t_{s_i} dt_{s_i} + \sum_{i=1}^2 t_{s_i}",
        &spellings,
    );
    assert_eq!(read.unwrap().formula.to_string(), "int(t_s, 0, 1, t_s) + sum(i, 1, 2, left(i))");
}

#[test]
fn an_error_quotes_whole_tokens() {
    for (latex, token) in [
        (r"1 + \gamma^2", r"\gamma^2"),
        (r"\alpha \le 1", r"\le"),
        (r"2\text{Case1}", r"\text{Case1}"),
    ] {
        assert_eq!(&latex[read_latex(latex).unwrap_err().span()], token);
    }
}

#[test]
fn what_could_be_read_in_two_ways_is_refused() {
    for (latex, cause) in [
        (r"1/2\alpha", "above or below"),
        (r"2\frac{1}{2}", "mixed number"),
        (r"1\,000", "two numbers"),
        (r"\alpha^10", "one digit only"),
        (r"\alpha^2^3", "second script"),
        (r"2{1-\alpha}", "braces do not show"),
        (r"1-{\alpha+\beta}", "braces do not show"),
        (r"{\alpha\beta}^2", "braces do not show"),
        (r"1\over 2\over 3", "two bars"),
        (r"\alpha \qquad (22)", "equation's number"),
        (r"\alpha \quad \text{(3.1)}", "equation's number"),
        (r"50% \alpha", "per cent"),
        (r"\alpha \times \\ + 1", "stray sign"),
        (r"\alpha(\eta_s)", "a function at this argument"),
        (r"\left(\begin{gathered} \alpha \\ 2 \end{gathered}\right)", "binomial"),
        (r"[f^*_f(\eta_s)]^{(1)}", "a derivative"),
        (r"\alpha^{(2)}", "a label"),
        (r"\left. \alpha \middle/ \beta + 1 \right.", "stretched slash"),
        (r"\left. \alpha + 1 \right/ \beta", "stretched slash"),
        (r"\alpha + \textcolor{white}{1}", "white"),
        (r"\sum_{i=0}^{3} i + i", "outside any sum"),
    ] {
        assert_refused(read_latex(latex), cause);
    }
}

#[test]
fn what_is_unknown_is_refused() {
    for (latex, cause) in [
        (r"\eta_x", r"did you mean `\eta_{s}`"),
        (r"\farc{1}{2}", r"did you mean `\frac`"),
        (r"\hat\alpha", "unknown name"),
        (r"\alpha_1", "unknown name"),
        (r"\alpha'", "unknown name"),
        (r"3!", "only arithmetic and sums"),
        (r"f_f(\eta_s)", "unknown name"),
        (r"f^{*2}_f(\eta_s)", "unknown name"),
        (r"\alpha = \beta", "right-hand side alone"),
        (r"(\alpha]", "`)`"),
        (r"(\alpha)_2", "subscript"),
        (r"\frac{1}{2", "never closed"),
        (r"\sum_i i", "both limits"),
        (r"\sum_{i=0} i", "both limits"),
        (r"\begin{pmatrix} 2 & 1 \end{pmatrix}", "environment"),
        (r"1 - \\ - \alpha", "expected a number"),
        (r"\nonumber \\", "empty"),
    ] {
        assert_refused(read_latex(latex), cause);
    }
}

#[test]
fn a_mark_covers_its_node_alone() {
    let tree = read_plain("a*(1 - b)").unwrap();
    let marked = print_latex_marked(&tree, &SPELLINGS, &[vec![1, 1]], "red");
    assert_eq!(marked, r"\alpha (1 - {\color{red}\underline{\beta}})");
}
