use femtocheck_model::Accounting::{Published, Specified};
use femtocheck_model::Effort;
use femtocheck_model::Quantity::*;
use femtocheck_notation::parse_formula;
use femtocheck_prover::{RightFormula, RightLine, formula_vocabulary, measure, measure_lines};

use crate::read;

/// Right formulas in forms that the paper does not use.
fn formulas() -> Vec<RightFormula> {
    let all = [
        (Published, Alpha, "1 - Lf(eta_o + eta_s)/Lf(eta_s)"),
        (Published, Y2, "eta_f/eta_s^2 - eta_f*Lf(eta_s)/eta_s^2 - eta_f*y1/eta_s"),
        (Published, Nb, "sum(n, 0, inf, n*(p_case1*P1(n) + p_case2*P2(n)))"),
        (Published, X3, "p_case2*sum(j, 0, inf, (j + 1)*P2(2*j + 2))"),
        (Published, Tt, "n_b*(alpha*phi*Lf(eta_s) + (beta*rho + tau)*(1 - Lf(eta_s)))/2"),
        (Specified, Theta, "1 - (1 - Lf(eta_s + eta_o))*(eta_s + 2*eta_o)/(2*eta_s + 2*eta_o)"),
        (Specified, Lambda, "1 - Lpsi(eta_s + eta_o)"),
        (
            Specified,
            Nt11,
            "sum(n, 1, inf, P1(2*n)*sum(j, 1, n, 2*j*binom(n, j)*(1 - alpha)^(n - j)*alpha^j))",
        ),
    ];
    let right =
        |(accounting, quantity, text)| RightFormula { quantity, formula: read(text), accounting };
    all.map(right).into()
}

/// Likewise, with events and integrals.
const LINES: [(femtocheck_model::Quantity, &str); 8] = [
    (Alpha, "1 - Pr(t_f < t_o and t_f < t_s)/Lf(eta_s)"),
    (Alpha, "int(x, 0, inf, f_f(x)*exp(-eta_s*x)*F_o(x))/Pr(t_s > t_f)"),
    (Beta, "int(x, 0, inf, int(y, 0, x, f_s(x)*f_o(y)*(1 - F_f(x))))/(1 - Lf(eta_s))"),
    (Sigma, "E(t_s | t_f > t_s)"),
    (Y1, "int(x, 0, inf, int(y, x, inf, x*f_f(x)*eta_s*exp(-eta_s*y)))"),
    (Y2, "int(x, 0, inf, int(y, x, inf, eta_f*x*exp(-eta_s*x)*f_f(y)))"),
    (Nb, "E(N_1b)*p_case1 + E(N_2b)*p_case2"),
    (Nt11, "sum(n, 1, inf, E(N_t | N_1b = 2*n)*Pr(N_1b = 2*n))"),
];

#[test]
fn unseen_formulas_meet_the_targets() {
    let plain = formulas().into_iter();
    let plain = plain.map(|it| RightLine::new(it.quantity, (&it.formula).into(), it.accounting));
    let lines = LINES.map(|(quantity, text)| {
        RightLine::new(quantity, parse_formula(text, formula_vocabulary()).unwrap(), Published)
    });
    let found = measure_lines(&plain.chain(lines).collect::<Vec<_>>(), Effort::Full, 1);
    assert_eq!(found.formulas, 16);
    assert!(found.meets_targets(), "{found:#?}");
    assert!(found.slips_by_kind.iter().all(|kind| kind.counts.value_changing > 0));
    assert!(found.rewrites_by_kind.iter().all(|kind| kind.counts.checked > 0));
    let slips = found.slips;
    assert_eq!(slips.planted, slips.value_changing + slips.harmless + slips.valueless);
}

#[test]
fn the_seed_alone_fixes_the_result() {
    let on_threads = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| measure(&formulas(), Effort::Quick, seed))
    };
    assert_eq!(on_threads(1, 7), on_threads(3, 7));
    assert_ne!(on_threads(1, 7), on_threads(1, 8));
}

#[test]
fn a_wrong_formula_is_left_out() {
    let wrong = RightFormula { quantity: Alpha, formula: read("beta"), accounting: Published };
    let found = measure(&[wrong], Effort::Quick, 1);
    assert_eq!((found.formulas, found.slips.planted), (0, 0));
    assert!(!found.meets_targets());
}

#[test]
fn a_disagreement_with_the_oracle_is_counted() {
    // The oracle cannot see this error and the prover can, so each rewritten form raises an alarm.
    let formula = read("(1 + 1e-15)*eta_f/(eta_f + eta_m)");
    let found = measure(
        &[RightFormula { quantity: PCase1, formula, accounting: Published }],
        Effort::Quick,
        1,
    );
    assert!(found.rewrites.checked > 0);
    assert_eq!(found.rewrites.false_alarms, found.rewrites.checked);
    assert!(!found.meets_targets());
}
