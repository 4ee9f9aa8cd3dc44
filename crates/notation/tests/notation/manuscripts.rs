//! Formulas in an open vocabulary, as other authors write them.

use femtocheck_notation::{Reading, Spellings, read_latex, read_latex_equation, write_latex};

use crate::assert_refused;

/// A manuscript that declares a rate, a time and two functions, and has the formulas `others`.
fn manuscript(others: &[&str]) -> Spellings {
    let mut spellings = Spellings::open();
    spellings.symbol(r"\mu", r"\mu").unwrap();
    spellings.symbol("t_{c}", "t_c").unwrap();
    spellings.function("F(#)", "F(#)").unwrap();
    spellings.function("f^{*}(#)", "f^*(#)").unwrap();
    others.iter().for_each(|latex| spellings.learn(latex));
    spellings
}

#[track_caller]
fn read(latex: &str, spellings: &Spellings) -> Reading {
    read_latex(latex, spellings).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn assert_read(cases: &[(&str, &str)], is_guess: bool) {
    let spellings = manuscript(&[]);
    for (latex, plain) in cases {
        let reading = read(latex, &spellings);
        assert_eq!(reading.formula.to_string(), *plain, "{latex}");
        assert_eq!(!reading.guesses.is_empty(), is_guess, "{latex}: {:?}", reading.guesses);
        let printed = write_latex(&reading.formula, &spellings);
        assert_eq!(write_latex(&read(&printed, &spellings).formula, &spellings), printed);
    }
}

#[test]
fn probability_is_read_in_its_usual_spellings() {
    assert_read(
        &[
            (r"\mathsf{P}\left\{X > t \,\middle|\, X > s\right\}", "Pr(X > t | X > s)"),
            (r"P_r\{t_c \in (0, T]\}", "Pr(0 < t_{c} <= T)"),
            (r"\text{Prob}(\text{call is lost})", r"Pr(\text{call is lost})"),
            (r"P(|X| > 1 | X \wedge Y < 2)", "Pr(abs(X) > 1 | min(X, Y) < 2)"),
            (r"E[X - Y | (Y < X | X < Z)]", "E(X - Y | Y < X and X < Z)"),
            (r"\mathbb{E}X^2 - E^2[X] - E[X]^2", "E(X^2) - E(X)^2 - E(X)^2"),
            (r"E\{(t_c - T)^+\}", "E(max(t_{c} - T, 0))"),
            (r"P(A \text{ or } 1/\mathbf{Pr}[B] > 2)", "Pr(A or 1/Pr(B) > 2)"),
            (r"E[(X - T)_+; X < 2]", "E(max(X - T, 0)*indicator(X < 2))"),
            (r"\Pr[A_i \cap B^c]", "Pr(A_{i} and B^{c})"),
            (r"p_{k-1,ij} q_{\sqrt2}", r"p_{k - 1,ij}*q_{\sqrt{2}}"),
            (r"\mathbb{V}ar[X] \mathbb{1}_{A}", "Var(X)*indicator(A)"),
            (r"\overline{X^2} - \bar X^2", r"\bar{X^{2}} - \bar{X}^2"),
        ],
        false,
    );
}

#[test]
fn calculus_is_read_in_its_usual_spellings() {
    assert_read(
        &[
            (
                r"\int_0^1 \frac{x\,dx}{1+x} + \int_1^2 dx/x",
                "int(x, 0, 1, x/(1 + x)) + int(x, 1, 2, 1/x)",
            ),
            (r"\int_0^1 \frac{\int_0^x y dy}{x} dx", "int(x, 0, 1, int(y, 0, x, y)/x)"),
            (
                r"\underset{T\to\infty}{\lim} \int_0^T {1 - F(t) dt}",
                "lim(T, inf, int(t, 0, T, 1 - F(t)))",
            ),
            (r"\int_0^\infty x \,{\rm d}F(x)", "int(x, 0, inf, x*F'(x))"),
            (r"\int_0^T e^{-t} \mathrm{dt} \int_t^T x dx", "int(t, 0, T, exp(-t)*int(x, t, T, x))"),
            (r"\int_0^1 x dx \int_0^2 y dy/\mu", r"int(x, 0, 1, x)*int(y, 0, 2, y)/\mu"),
            (r"\int_{t=0}^1 \int_{x=t}^2 x t\,dt\,dx", "int(t, 0, 1, int(x, t, 2, x*t))"),
            (
                r"f^{*\prime}(0) + {f^*}''(\mu) + f^{*(n)}(s)",
                r"f^{*}'(0) + f^{*}''(\mu) + derived(f^{*}, n, s)",
            ),
            (r"F^2(t) + {f^*}^k(s)", "F(t)^2 + f^{*}(s)^k"),
            (r"-df^*(s)/ds |_{s=0}", "-at(s, 0, diff(s, f^{*}(s)))"),
            (r"-x e^{-\mu x}\Big|_0^\infty", r"-at(x, 0 to inf, x*exp(-\mu*x))"),
            (
                r"\frac{d}{dz}\sum_{k\ge0} p_k z^k\Big|_{z=1}",
                "at(z, 1, diff(z, sum(k, 0, inf, p_{k}*z^k)))",
            ),
            (r"\sum_{k=1}^n F(s)|_{s=k}", "sum(k, 1, n, at(s, k, F(s)))"),
            (r"\sum_{0 < i < n} |a_i - 1|", "sum(i, 1, n - 1, abs(a_{i} - 1))"),
            (r"\lim_{s \to 0^+} \frac{1 - f^*(s)}s", "lim(s, 0, (1 - f^{*}(s))/s)"),
            (r"\frac12 \sqrt[3]{x} \log_2 n", "1/2*x^(1/3)*(ln(n)/ln(2))"),
            (r"N(0, t] - L(t-) + \lfloor t \rfloor", r"N(0,t] - L(t-) + \lfloor t\rfloor"),
        ],
        false,
    );
}

#[test]
fn the_likelier_of_two_readings_is_reported_as_a_guess() {
    assert_read(
        &[
            ("p(1-p)", "p*(1 - p)"),
            (r"\mu(n)", r"\mu(n)"),
            (r"E(X - \mu)^2", r"E((X - \mu)^2)"),
            (r"\sum_{k=0}^n a_k + k", "sum(k, 0, n, a_{k}) + k"),
            (r"\prod_{k=1}^n a_k b", "prod(k, 1, n, a_{k}*b)"),
            (r"\sum_{c=1}^n t_c", "sum(c, 1, n, t_{c})"),
            ("F^{(n)}(t)", "derived(F, n, t)"),
            ("f^{*2}(s)", "f^{*}(s)^2"),
            ("(a + b)(t)", "(a + b)*t"),
            (r"\int_{0^-}^1 dF(t)", "int(t, 0, 1, F'(t))"),
            (r"\log x", "ln(x)"),
            ("t_c^+", "max(t_{c}, 0)"),
        ],
        true,
    );
}

#[test]
fn use_elsewhere_tells_a_function_from_a_factor() {
    for (others, plain, is_guess) in [
        (&["q(0)"][..], "q(n + 1)", false),
        (&["2q"], "q*(n + 1)", false),
        (&["2q", "q(n)"], "q(n + 1)", true),
        (&["2q", "q^2", "q(0)"], "q*(n + 1)", true),
    ] {
        let reading = read("q(n+1)", &manuscript(others));
        assert_eq!((&*reading.formula.to_string(), !reading.guesses.is_empty()), (plain, is_guess));
    }
}

#[test]
fn names_that_print_differently_stay_different() {
    let spellings = manuscript(&[]);
    let holes = |latex| match read(latex, &spellings).formula {
        femtocheck_notation::Formula::Call(name, _)
        | femtocheck_notation::Formula::Symbol(name) => name,
        other => panic!("{other}"),
    };
    for (latex, name) in [
        ("p_{2n+1}", "p_{#}"),
        ("p_{ij}", "p_{##}"),
        ("p_{01}", "p_{01}"),
        ("N_{1b}", "N_{1#}"),
        ("T_{1-2}", "T_{1-2}"),
        ("x^{(k)}", "x^{(#)}"),
        ("F^{-1}(u)", "F^{-1}(#)"),
        (r"\mu'", r"\mu'"),
        (r"\mathbf{x}", r"\mathbf{x}"),
        (r"P_{\rm out}", r"P_{\mathrm{out}}"),
        (r"\Delta t", r"\Delta t"),
    ] {
        assert_eq!(&*holes(latex), name);
    }
}

#[test]
fn what_would_be_misread_is_refused() {
    for (latex, cause) in [
        (r"\frac{dy}{dt}", "does not show how it depends"),
        (r"\frac{d^2 F(x)}{dx}", "orders"),
        (r"\frac{d^2 u}{dx\,dy}", "one letter"),
        (r"\int_0^1 a d x \, dx", "belongs to no integral"),
        (r"\int_{t=0}^1 x \, dx", "different variables"),
        (r"\int x \, dx", "both limits"),
        (r"\int_0^1 x \, dF(1-x)", "one letter"),
        (r"\ln 2x", "its first factor"),
        (r"\mathbb{E} X Y", "mean of a product"),
        (r"\Pr[t_c, X > 1]", "several values"),
        (r"1 \end{cases}", "environment"),
        ("n!!", "double factorial"),
        ("x^-1", "part of the exponent"),
        (r"x \text{ for all } n", "remark"),
        (r"\lambda h + o(h)", "order term"),
        (r"1 + x + \cdots + x^n", "not guessed"),
        (r"\lim_{y \downarrow x} g(y)", "one side"),
        ("[F(x)]'", "does not name its variable"),
        ("2e-1", "power of ten"),
    ] {
        assert_refused(read_latex(latex, &manuscript(&[])).map(|it| it.formula), cause);
    }
}

#[test]
fn each_node_knows_its_source() {
    let latex = r"P_n = 1 - \frac{\mu_1^2}{(a + b)} \cdot f^*({\mu})";
    let members = read_latex_equation(latex, &manuscript(&[])).unwrap();
    let source = |span: Option<std::ops::Range<usize>>| &latex[span.unwrap()];
    assert_eq!(source(members[0].span(&[0])), "n");
    let right = &members[1];
    assert_eq!(source(right.link(&[1])), "-");
    assert_eq!(source(right.span(&[1, 0, 0])), r"\mu_1");
    assert_eq!(source(right.span(&[1, 1])), "a + b");
    assert_eq!(source(right.outer(&[1, 1])), "(a + b)");
    assert_eq!(source(right.link(&[1, 2])), r"\cdot");
    assert_eq!(source(right.span(&[1, 2, 0])), r"{\mu}");
}

#[test]
fn a_statistic_is_printed_as_the_author_writes_it() {
    let spellings = manuscript(&[r"\mathsf{P}\{X > 1\} + \mathbb E(X)"]);
    let formula = read(r"\Pr[Y < 2] E[Y]", &spellings).formula;
    assert_eq!(write_latex(&formula, &spellings), r"\mathsf{P}\{Y < 2\} \mathbb{E}(Y)");
}
