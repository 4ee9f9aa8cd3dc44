//! Known formulas, typeset in the many ways in which authors do it, by a typesetter that shares
//! nothing with the crate's printer.

use femtocheck_notation::{
    Accumulation, Builtin, Formula, Op, Relation, Sign, Statistic, read_latex,
};
use proptest::prelude::*;
use proptest::sample::select;

use crate::trees::{trees, value};
use crate::{SPELLINGS, seeded};

/// What may stand between two terms.
const BREAKS: &[&str] = &[
    "",
    " ",
    r"\,",
    r"\quad ",
    "\n",
    " % + 1\n",
    r"\nonumber\\ &",
    r"\\[2pt] & \qquad {}",
    r"\\* &&",
    r"\IEEEnonumber* \\ &&",
    r"\IEEEyesnumber*\\",
    r"\label{a+1}\\",
    r"\hspace*{1cm}",
    r"\allowbreak ",
    r"\tag*{2}\\ &\phantom{{}+1}",
    r"\displaybreak[0]\\",
    r"\mkern2mu ",
    r"\vphantom{\frac12}",
];

const BRACKETS: &[&str] = &[
    "(#)",
    "[#]",
    r"\{#\}",
    r"\left(#\right)",
    r"\left[ {#} \right]",
    r"\Bigl(#\Bigr)",
    r"{\big[#\big]}",
    r"\left\lbrace #\right\rbrace ",
    r"\left(\vphantom{1}#\right.\left.\right)",
];

const FRACTIONS: &[&str] = &[
    r"\frac{#}{#}",
    r"\dfrac {#} {#}",
    r"\tfrac{{#}}{{#}}",
    r"{#\over #}",
    r"\left.#\over #\right.",
    r"\left(#\over #\right)",
    r"{\displaystyle\frac{#}{\textstyle #}}",
];

const DISPLAYS: &[&str] = &[
    "#",
    "= # .",
    r"&=& #\ , \nonumber",
    r"\[#\]",
    "$#$",
    r"\overset{(a)}{=} # \label{b} \\",
    r"\begin{align*} ={}& # \end{align*}",
    r"\begin{IEEEeqnarray}{rCl} &=& #. \end{IEEEeqnarray}",
    r"\begin{equation}\begin{split} # \end{split}\tag{1}\end{equation}",
    r"\boxed{#}",
];

/// Margins that are no part of the formula, though they could be taken for factors.
const MARGINS: &[&str] = &[
    "# (6)",
    r"#\;(2)",
    r"# \hspace{2cm} (2)",
    r"# && [12]",
    r"# \\ (3)",
    r"# \quad 2",
    r"#~~~\alpha",
    r"(7) \quad #",
    r"(7)\ #",
    r"# \text{ (4)}",
    r"# \qquad (2-1)",
    r"#\hfill\beta",
    r"#, \quad \alpha",
    r"\left(#\right)^{[3]}",
    r"# (5) \\ + 0",
];

struct Typesetter {
    state: u64,
}

impl Typesetter {
    fn pick<'a>(&mut self, forms: &[&'a str]) -> &'a str {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        forms[(self.state >> 33) as usize % forms.len()]
    }

    /// One of `forms`, with `parts` in its holes.
    fn fill(&mut self, forms: &[&str], parts: &[String]) -> String {
        let form = self.pick(forms).to_owned();
        parts.iter().fold(form, |form, part| form.replacen('#', part, 1))
    }

    fn bracketed(&mut self, tree: &Formula) -> String {
        let inside = self.set(tree, false);
        self.fill(BRACKETS, &[inside])
    }

    /// In brackets, unless nothing beside it can change its meaning.
    fn tight(&mut self, tree: &Formula) -> String {
        match tree {
            Formula::Symbol(_) | Formula::Call(..) | Formula::Binom(..) => self.set(tree, false),
            _ => self.bracketed(tree),
        }
    }

    fn terms(&mut self, terms: &[(Sign, &Formula)], has_rows: bool) -> String {
        let mut text = String::new();
        for (sign, term) in terms {
            if !text.is_empty() {
                text += self.pick(if has_rows { BREAKS } else { &BREAKS[..6] });
            }
            text += match sign {
                Sign::Plus if text.is_empty() => "",
                Sign::Plus => self.pick(&["+", " + ", r"+\>", r"\!+\!", "{+}"]),
                Sign::Minus => self.pick(&["-", " - ", "−", r"-\;"]),
            };
            let is_loose = matches!(term, Formula::Add(_) | Formula::Neg(_));
            text += &if is_loose { self.bracketed(term) } else { self.set(term, false) };
        }
        text
    }

    fn factors(&mut self, factors: &[(Op, Formula)]) -> String {
        let (mut text, mut is_below) = (String::new(), false);
        for (op, factor) in factors {
            let is_single = matches!(factor, Formula::Number(_) | Formula::Symbol(_));
            let next = if is_single { self.set(factor, false) } else { self.tight(factor) };
            let needs_sign = is_below || matches!(factor, Formula::Number(_));
            let is_fraction = *op == Op::Over && self.pick(&["/", ""]).is_empty();
            text = match op {
                _ if text.is_empty() => next,
                _ if is_fraction => self.fill(FRACTIONS, &[text, next]),
                Op::Over => self.fill(&["#/#", r"#\big/ #", r"#\div #"], &[text, next]),
                Op::Times if needs_sign => {
                    self.fill(&[r"#\cdot #", r"# \times #", "#*#"], &[text, next])
                }
                Op::Times => {
                    self.fill(&["# #", r"#\,#", r"#\! #", r"#\cdot #", "#{}#"], &[text, next])
                }
            };
            is_below = *op == Op::Over && !is_fraction;
        }
        text
    }

    fn set(&mut self, tree: &Formula, has_rows: bool) -> String {
        let children = tree.children();
        let forms: &[&str] = match tree {
            Formula::Number(number) => return number.to_string().trim_end_matches('.').to_owned(),
            Formula::Infinity => &[r"\infty ", r"+\infty ", "∞"],
            Formula::Symbol(name) => match &**name {
                "a" => &[r"\alpha ", r"{\alpha}", "α", r"\boldsymbol\alpha "],
                "b" => &[r"\beta ", r"{{\beta }}", r"\textcolor{blue}{\beta}"],
                "rate" => &[r"\eta_s", r"{\eta _{s}}", r"\eta_{\rm s}", r"\eta_\text{s}"],
                "x1" => &["X_{1}", r"{\mathit X}_{1}", "{X_1}"],
                index => return format!(" {index} "),
            },
            Formula::Neg(only) => return self.terms(&[(Sign::Minus, only)], has_rows),
            Formula::Add(terms) => {
                let terms: Vec<_> = terms.iter().map(|(sign, term)| (*sign, term)).collect();
                return self.terms(&terms, has_rows);
            }
            Formula::Mul(factors) => return self.factors(factors),
            Formula::Pow(base, exponent) => {
                // An exponent that is all in brackets has two readings, so a product gets a factor more.
                let one = if matches!(**exponent, Formula::Mul(_) | Formula::Binom(..)) {
                    r"1\cdot "
                } else {
                    ""
                };
                let parts = [self.tight(base), one.to_owned() + &self.set(exponent, false)];
                return self.fill(&["#^{#}", "{#}^{#}", "# ^ {{#}}"], &parts);
            }
            Formula::Call(name, _) if &**name == "L" => {
                &["f^*_f(#)", r"f_{f}^{\ast}\!\left(#\right)", r"{f_f^*}[{#}]"]
            }
            Formula::Call(..) => &[r"\Pr[N_{1,b}=#]", r"Pr\left\{ {N_{1,b}} = #\right\}"],
            Formula::Derived(..) => {
                &["f_f^{*(#)}(#)", "{f^*_f}^{(#)}(#)", r"\left(f^*_f\right)^{(#)}(#)"]
            }
            Formula::Binom(..) => &[r"\binom{#}{#}", r"{#\choose #}", r"\left({#\atop #}\right)"],
            Formula::Apply(Builtin::Exp, _) => &["e^{#}", r"{\rm e}^{#}", r"\exp\left\{#\right\}"],
            Formula::Apply(Builtin::Log, _) => &[r"\ln(#)", r"\log\left[#\right]"],
            Formula::Apply(Builtin::Sqrt, _) => &[r"\sqrt{#}"],
            Formula::Apply(Builtin::Factorial, of) => return self.tight(&of[0]) + "!",
            Formula::Apply(Builtin::Abs, _) => &[r"\left|#\right|", r"\left\lvert #\right\rvert "],
            Formula::Apply(Builtin::Min, _) => &[r"\min(#, #)", r"\min\left\{ {#,#} \right\}"],
            Formula::Apply(..) => &[r"\mathbb{1}_{#}", r"\mathbf 1\{#\}", r"1_{\{#\}}", "I(#)"],
            Formula::Statistic(Statistic::Mean, ..) => {
                &[r"E[# \mid #]", r"\mathbb{E}\left(#\middle|#\right)", r"{\rm E}\{# | #\}"]
            }
            Formula::Statistic(Statistic::Variance, ..) => {
                &["Var[#]", r"\operatorname{Var}(#)", r"\mathsf V[#]"]
            }
            Formula::Statistic(..) => {
                &[r"\Pr\{#\}", "P(#)", r"\mathbf{Pr}[#]", r"\mathbb P\left[#\right]"]
            }
            Formula::Compare(_, rest) if rest[0].0 == Relation::Less => &["#<#", r"# \lt #"],
            Formula::Compare(..) => &[r"#\le #\ne #", r"# \leqslant # \not= #"],
            Formula::All(_) => &["#, #", r"(#)\cap(#)", r"[#] \text{ and } [#]"],
            Formula::Any(_) => &[r"\{#\}\cup\{#\}", r"# \text{ or } #"],
            _ => return self.operator(tree),
        };
        let parts: Vec<_> = children.into_iter().map(|child| self.set(child, false)).collect();
        self.fill(forms, &parts)
    }

    /// A node that has a variable. In its forms `@` is the variable, `$` the body, and the holes
    /// are its other children.
    fn operator(&mut self, tree: &Formula) -> String {
        let (variable, forms): (_, &[&str]) = match tree {
            Formula::Ranged(it) => (
                &it.variable,
                match it.kind {
                    Accumulation::Sum => {
                        &[r"\sum_{@=#}^{#} $", r"\mathop{\sum}\limits_{@ = #}^{#}\,$"]
                    }
                    Accumulation::Product => &[r"\prod_{@=#}^{#} $"],
                    _ => &[
                        r"\int_{#}^{#} $\,d@ ",
                        r"\int\limits_{@=#}^{#} $\mathrm{d}@ ",
                        r"\int_{#}^{#}{$ {\rm d}{@}}",
                    ],
                },
            ),
            Formula::At(variable, .., None) => {
                (variable, &[r"\left.$\right|_{@=#}", r"$\Big|_{@=#}"])
            }
            Formula::At(variable, ..) => {
                (variable, &[r"\left[$\right]^{#}_{@=#}", r"$\bigr|^{@=#}_{@=#}"])
            }
            Formula::Limit(variable, ..) => {
                (variable, &[r"\lim_{@\to #}$", r"\mathop{\lim}\limits_{@\rightarrow #}$"])
            }
            Formula::Derivative(variable, body, order) => {
                let (body, order) = (self.bracketed(body), self.set(order, false));
                let forms = [r"\frac{d^{#}}{d@^{#}}$", r"\frac{\partial^{#}$}{\partial @^{#}}"];
                return self
                    .pick(&forms)
                    .replace('@', variable)
                    .replace('$', &body)
                    .replace('#', &order);
            }
            other => panic!("no layout for {other}"),
        };
        let children = tree.children();
        let form = self.pick(forms).replace('@', variable).replace('$', &self.tight(children[0]));
        let limits: Vec<_> = children[1..].iter().map(|child| self.set(child, false)).collect();
        self.fill(&[&form], &limits)
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_formula_is_the_same_in_any_layout(tree in trees(true), state in any::<u64>()) {
        let mut typesetter = Typesetter { state };
        let formula = typesetter.set(&tree, true);
        let latex = typesetter.fill(DISPLAYS, &[formula]);
        let read = read_latex(&latex, &SPELLINGS).map_err(|error| TestCaseError::fail(error.to_string()))?;
        prop_assert_eq!(value(&read.formula), value(&tree), "{} became {}", latex, read.formula);
    }

    #[test]
    fn a_margin_never_becomes_a_factor(tree in trees(true), state in any::<u64>(), margin in select(MARGINS)) {
        let latex = margin.replace('#', &Typesetter { state }.set(&tree, true));
        prop_assert!(read_latex(&latex, &SPELLINGS).is_err(), "{}", latex);
    }
}
