//! Which signs are steps, and what each is compared with.

use crate::{assert_verdicts, bare, declared};

const PARAMETERS: &str = "positive = ['a', 'b', 'c']\nfractions = ['p']\nwhole = ['n']";

#[test]
fn every_kind_of_display_is_cut_at_its_signs() {
    let cases = [
        (r"$$a + a = 2a$$ $b = b$", "holds"),
        (r"\begin{equation*} a + a = 2a = a \cdot 2 \end{equation*}", "holds holds"),
        (
            r"\begin{align} a + a &= 2a & b b &= b^2 \\ &= a 2 & &= b \cdot b \end{align}",
            "holds holds holds holds",
        ),
        (r"\begin{alignat}{2} a + a &= 2a &\quad b b &= b^2 \end{alignat}", "holds holds"),
        (r"\begin{flalign} a + a &= 2a && \end{flalign}", "holds"),
        (r"\begin{gather} a + a = 2a \\ b b = b^2 \end{gather}", "holds holds"),
        (r"\begin{multline} (a+b)^2 = a^2 \\ + 2ab + b^2 \end{multline}", "holds"),
        (
            r"\begin{eqnarray} \lefteqn{(a+b)^2} \\ &=& a^2 + \\[2pt] && 2ab + b^2 \end{eqnarray}",
            "holds",
        ),
        (r"\begin{IEEEeqnarray*}{rCl} a b &=& a \\* && \times\> b \end{IEEEeqnarray*}", "holds"),
        (r"\[ \begin{aligned} a + a &= 2a \\ &= a 2 \end{aligned} \]", "holds holds"),
        (r"\begin{subequations}\begin{align} a + a &= 2a \end{align}\end{subequations}", "holds"),
        (
            r"\begin{align} a + a &= 2a \intertext{so $x = 1$ and} b b &= b^2 \end{align}",
            "holds holds",
        ),
        (r"\[ a + a = 2a, \qquad b b = b^2 \quad\text{and}\quad c = c. \]", "holds holds holds"),
        (r"\[ a + a \stackrel{(i)}{=} 2a \quad \text{(by counting)} \]", "holds"),
        (r"$$ a + a = 2a \postdisplaypenalty=100 \eqno 12 $$", "holds"),
        (r"\[ y \, dx - x \, dy = 0 \]", "inconclusive"),
        (r"\[ \boxed{a + a = 2a} \tag{3} \]", "holds"),
        (r"\[ \sum_{k=1}^2 \Pr[N = 1] = 2 \Pr[N = 1] \]", "holds"),
        (r"\[ a + a = 2a \le 3a = a + 2a \approx b \]", "holds holds"),
        (r"\[ a = \oddity{b} \] \[ a + a = 2a \]", "unread holds"),
        (r"\[ a + a = 2a \begin{equation} b = b \end{equation}", "unread holds"),
        ("\\[ a = b % femtocheck: skip\n \\] \\[ a = a \\]", "holds"),
    ];
    assert_verdicts(&cases, bare);
}

#[test]
fn a_member_is_compared_with_the_nearest_that_is_not_refuted() {
    let cases = [
        (r"\[ a + a = 3a = 2a \]", "refuted holds"),
        (r"\[ a + a = 3a = a + 2a \]", "refuted refuted"),
        (r"\[ x = a + a = 2a \] \[ x = 3a \]", "definition holds refuted"),
        (r"\[ E[N_h] = a + a = 2a \] \[ 2 E[N_h] = 3a \]", "definition holds refuted"),
        (r"\[ W = 2a \] \[ E[W] = 3a \]", "definition refuted"),
        (r"\[ y = 2x = 2a \] \[ x = a \]", "definition holds definition"),
    ];
    assert_verdicts(&cases, |tex| declared(tex, PARAMETERS));
}

#[test]
fn what_is_no_claim_is_never_refuted() {
    let cases = [
        (r"\[ a = 2 \]", "inconclusive"),
        (r"\[ a = b = 1 \]", "inconclusive inconclusive"),
        (r"If $a = b$, \[ a + b = 2a \] In general, \[ a + b = 2a \]", "inconclusive refuted"),
        (r"\[ \frac{d}{da} (ab + 1/a) = 0 \]", "inconclusive"),
        (r"\[ a/b = 0.8 \]", "inconclusive"),
        (r"\[ a + b = 2a \quad \text{if } a = b \]", "inconclusive inconclusive"),
        (r"\[ a + 1 = 2b \implies a + 2 = 2b + 1 \]", "inconclusive inconclusive"),
        (r"\[ |a - b| = a - b, \quad a > b \]", "inconclusive"),
        (r"\[ a + u = a - u \]", "inconclusive"),
        (r"\[ x = 1 + x/2 \]", "inconclusive"),
        (r"\[ a + b \stackrel{?}{=} c \]", "inconclusive"),
        (r"\[ x_n = 1, \quad n \le 3 \] \[ x_n = 2, \quad n > 3 \]", "definition inconclusive"),
    ];
    assert_verdicts(&cases, |tex| declared(tex, PARAMETERS));
}

#[test]
fn a_name_may_be_a_function_in_one_display_and_a_factor_in_another() {
    let functions = r"\[ r(n) = r(0) \] \[ r(t) = r(1) \] \[ r(s + t) = r(s) + r(t) \]";
    let found = bare(&format!(r"{functions} \[ e^{{r(t + s)}} / e^{{r s}} = e^{{r t}} \]"));
    assert_eq!(crate::verdicts(&found), "inconclusive inconclusive inconclusive holds");
}

#[test]
fn a_step_has_its_line_its_label_and_its_source() {
    let tex = "\\begin{align}\r\n a + a\r\n &=\r\n 2a % twice\r\n \\label{two} \\\\ b &= b\r\n\\end{align}";
    let found = bare(tex);
    let steps: Vec<_> =
        found.steps.iter().map(|it| (it.line, it.label.as_deref(), &*it.latex)).collect();
    assert_eq!(steps, [(3, Some("two"), "2a"), (5, None, "b")]);
}

#[test]
fn the_most_useful_declarations_are_named() {
    let found = bare(r"\[ E[S] = 1/\mu \] \[ E[S^2] = 2/\mu^2 \] \[ u = v \]");
    assert_eq!(
        (&found.hints[0].declare[..], found.hints[0].steps),
        (&["S".into(), r"\mu".into()][..], 2)
    );
}
