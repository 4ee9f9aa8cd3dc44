use femtocheck_model::Accounting::Published;
use femtocheck_model::Quantity::{self, *};
use femtocheck_notation::{Formula, parse_formula};
use femtocheck_prover::{
    Decision, Repair, decide, formula_repairs, formula_vocabulary, repairs, repairs_against,
};

use crate::read;

const CYCLES: &str = "(1 - Lm(eta_s)*Lf(eta_s))^2";

/// The first repair, once all are seen to hold.
#[track_caller]
fn best(quantity: Quantity, wrong: &str) -> Repair {
    let found = repairs(quantity, &read(wrong), Published);
    for repair in &found {
        assert_eq!(decide(quantity, &repair.formula, Published), Ok(Decision::Holds));
    }
    found.into_iter().next().unwrap_or_else(|| panic!("no repair of {wrong}"))
}

#[test]
fn the_papers_closed_forms_get_their_natural_repairs() {
    let x3 = format!("eta_f*eta_m*Lf(eta_s)*(1 - Lm(eta_s))^2/(eta_s*(eta_f + eta_m)*{CYCLES})");
    assert_eq!(best(X3, &x3).edits, ["exchange Lf and Lm throughout"]);

    let t_b_22 = format!(
        "eta_f*Lf(eta_s)*(1 - Lm(eta_s))^2*(tau + sigma + (xi - tau - sigma)*Lm(eta_s)*Lf(eta_s))\
         /(eta_s*eta_f*{CYCLES})"
    );
    assert_eq!(
        best(Tb22, &t_b_22).edits,
        ["exchange Lf and Lm throughout", "drop the factor eta_f from the denominator"]
    );

    let front = "eta_m*Lm(eta_s)*(1 - Lf(eta_s))^2";
    let t_t_22 = format!(
        "{front}*(tau + beta*rho)/(eta_s*{CYCLES}) \
         + {front}*((alpha*phi - tau - beta*rho)*Lm(eta_s)*Lf(eta_s))/(eta_s*{CYCLES})"
    );
    assert_eq!(best(Tt22, &t_t_22).edits, ["replace eta_m with eta_f throughout"]);
}

#[test]
fn the_papers_sums_get_their_natural_repairs() {
    let odd = "(1 - Lf(eta_s))*(1 - Lm(eta_s))*(Lm(eta_s)*Lf(eta_s))^i";
    for (quantity, weight) in [
        (Nt21, "(1 + (1 + alpha)*i)*(eta_f/eta_s)"),
        (Tb12, "(i*xi + sigma)*(eta_m/eta_s)"),
        (Tb21, "(tau + i*xi)*(eta_f/eta_s)"),
    ] {
        let repair = best(quantity, &format!("sum(i, 1, inf, {weight}*{odd})"));
        assert_eq!(repair.edits, ["start the sum over i at 0"]);
        assert_eq!((repair.before, repair.after), (vec![vec![1]], vec![vec![1]]));
    }
    let n_t_22 = "sum(i, 1, inf, ((i + alpha)*i - alpha + beta)*(eta_f/eta_s)*Lm(eta_s)\
                  *(1 - Lf(eta_s))^2*(Lm(eta_s)*Lf(eta_s))^(i - 1))";
    assert_eq!(best(Nt22, n_t_22).formula, read(&n_t_22.replace("(i + alpha)", "(1 + alpha)")));
    assert_eq!(best(Nt22, n_t_22).edits, ["replace i in i + alpha with 1"]);
}

#[test]
fn each_kind_of_slip_is_undone() {
    let n_b = "2*eta_m*eta_f/(eta_s*(eta_m + eta_f))";
    let alpha = "1 - Lf(eta_s + eta_o)/Lf(eta_s)";
    let n_t_11 =
        "sum(i, 1, inf, sum(k, 0, i, (i + k)*binom(i, k)*alpha^k*(1 - alpha)^(i - k)*P1(2*i)))";
    type Slips<'a> = &'a [(&'a str, &'a str)];
    let cases: [(Quantity, &str, Slips); 22] = [
        (Nb, n_b, &[("2*", "3*")]),
        (Nb, n_b, &[("2*", "")]),
        (Nb, n_b, &[("eta_s", "eta_s^2")]),
        (Nb, n_b, &[(" + ", "*")]),
        (Nb, n_b, &[("eta_s*(eta_m + eta_f)", "eta_s")]),
        (Nb, n_b, &[("eta_s", "eta_o"), (" + ", " - ")]),
        (Alpha, alpha, &[(" + eta_o", "")]),
        (Alpha, alpha, &[(" + eta_o", " - eta_o")]),
        (Alpha, alpha, &[("/", "*")]),
        (Alpha, alpha, &[("1 - ", "")]),
        (Alpha, alpha, &[("Lf", "Lpsi")]),
        (Alpha, alpha, &[("/Lf", "/Lm"), ("eta_o", "eta_f")]),
        (Nt11, n_t_11, &[("k, 0, i", "k, 1, i")]),
        (Nt11, n_t_11, &[("k, 0, i", "k, 0, i - 1")]),
        (Nt11, n_t_11, &[("P1", "P2")]),
        (Nt11, n_t_11, &[("2*i", "2*i + 1")]),
        (Nt11, n_t_11, &[("alpha^k", "beta^k")]),
        (Nt11, n_t_11, &[("(i - k)", "(i + k)")]),
        (Nt11, n_t_11, &[("binom(i, k)*", "")]),
        (Nt11, n_t_11, &[("*P1(2*i)", "")]),
        (Nt11, n_t_11, &[("P1", "P2"), ("i, 1,", "i, 2,")]),
        (Nt11, n_t_11, &[("i + k", "i - k"), ("alpha^k", "beta^k")]),
    ];
    for (quantity, right, slips) in cases {
        let wrong = slips.iter().fold(right.to_owned(), |text, (old, new)| text.replace(old, new));
        let repair = best(quantity, &wrong);
        let sorted = |text: &str| {
            let mut characters: Vec<_> = text.chars().collect();
            characters.sort_unstable();
            characters
        };
        // A restored factor may stand elsewhere in its product.
        assert_eq!(
            sorted(&repair.formula.to_string()),
            sorted(right),
            "{wrong}: {:?}",
            repair.edits
        );
        assert_eq!(repair.edits.len(), slips.len(), "{wrong}: {:?}", repair.edits);
    }
}

#[test]
fn an_edit_names_only_what_changes() {
    let cut_short = best(X1, "p_case1*sum(i, 1, 200, i*P1(2*i))");
    assert_eq!(cut_short.edits, ["end the sum over i at inf"]);
    let product = best(Nt, "p_case1*(n_t_11 + n_t_12)*p_case2*(n_t_21 + n_t_22)");
    assert_eq!(product.edits, ["change the operator before p_case2 to +"]);
}

#[test]
fn a_first_term_of_a_sequence_is_restored() {
    let repair = best(X2, "p_case1*sum(j, 0, inf, (j + 1)*Lf(eta_s)^j*Lm(eta_s)^j)");
    assert_eq!(repair.edits, ["multiply the formula by P1(1)"]);
}

#[test]
fn a_quantitys_own_name_is_no_repair() {
    assert_eq!(best(PCase1, "0.5").formula, read("1 - p_case2"));
    assert_eq!(best(Tau, "xi").formula, read("sigma"));
}

#[test]
fn a_stray_minus_is_dropped_even_before_the_quantitys_own_name() {
    assert_eq!(best(Sigma, "-tau").formula, read("tau"));
    assert_eq!(best(Alpha, "-alpha").formula, read("alpha"));
    let negative = best(Nb, "-2*eta_m*eta_f/(eta_s*(eta_m + eta_f))");
    assert_eq!(negative.edits, ["drop the leading minus sign"]);
}

#[test]
fn a_repair_can_be_read_back() {
    // One repair of this would put the second sum inside the first, with the same index.
    let wrong = read("p_case1*sum(n, 0, inf, n*P1(n)) + sum(n, 0, inf, n*P2(n))");
    let found = repairs(Nb, &wrong, Published);
    assert!(!found.is_empty());
    found.iter().for_each(|it| assert_eq!(read(&it.formula.to_string()), it.formula));
}

/// The marked parts of the wrong formula, and of its first repair.
fn marked(quantity: Quantity, wrong: &str) -> [Vec<String>; 2] {
    let repair = best(quantity, wrong);
    [(read(wrong), repair.before), (repair.formula, repair.after)].map(|(formula, paths)| {
        paths.iter().map(|path| formula.get(path).unwrap().to_string()).collect()
    })
}

#[test]
fn an_exchange_leaves_a_product_of_both_names_alone_and_a_dropped_factor_is_marked() {
    let t_b_22 = format!(
        "eta_f*Lf(eta_s)*(1 - Lm(eta_s))^2*(tau + sigma + (xi - tau - sigma)*Lm(eta_s)*Lf(eta_s))\
         /(eta_s*eta_f*{CYCLES})"
    );
    let [before, after] = marked(Tb22, &t_b_22);
    assert_eq!(before, ["Lf(eta_s)", "Lm(eta_s)", "eta_f"]);
    assert_eq!(after, ["Lm(eta_s)", "Lf(eta_s)"]);
    assert_eq!(best(Tb22, &t_b_22).formula.to_string().matches("Lm(eta_s)*Lf(eta_s)").count(), 2);
}

#[test]
fn marks_point_at_what_changes() {
    let [before, after] = marked(Nb, "2*eta_m*eta_o*eta_f/(eta_s*(eta_m - eta_f))");
    assert_eq!(before, ["eta_o", "eta_f"]);
    assert_eq!(after, ["eta_f"]);
    let [before, after] = marked(Nb, "2*eta_m*eta_f/(eta_s^2*(eta_m + eta_f))");
    assert_eq!((before, after), (vec!["2".to_owned()], vec![]));
}

#[test]
fn nothing_is_offered_without_a_small_repair() {
    for (quantity, formula) in [
        (Alpha, "1 - Lf(eta_s + eta_o)/Lf(eta_s)"),
        (Nt, "(eta_s + 7*eta_o)^3/(eta_m - 5*eta_f)^3"),
        (Lambda, "xi*rho/(tau^2 + 3*phi^2) + Lm(eta_o)*Lm(eta_f)"),
    ] {
        assert_eq!(repairs(quantity, &read(formula), Published), [], "{formula}");
    }
}

#[test]
fn a_right_fingerprint_is_not_enough() {
    // With eta_f for eta_o the formal sum is right, but that series may diverge.
    let found = repairs(PCase1, &read("sum(i, 0, inf, (-eta_m/eta_o)^i)"), Published);
    let formal = read("sum(i, 0, inf, (-eta_m/eta_f)^i)");
    assert!(found.iter().all(|repair| repair.formula != formal));
}

fn line(text: &str) -> Formula {
    parse_formula(text, formula_vocabulary()).unwrap()
}

#[test]
fn repairs_reach_into_events_and_integrals() {
    let phi = "int(t_o, 0, inf, int(t_f, 0, inf, int(t_s, t_f, inf, (t_f - t_o)*eta_o*exp(-eta_o*t_o)\
               *f_f(t_f)*eta_s*exp(-eta_s*t_s))))/Pr(t_o < t_f < t_s)";
    for (quantity, wrong, edit) in [
        (
            Nt21,
            "sum(i, 0, inf, sum(k, 0, i, (i + 1 + k)*Pr(N_t = i + k | N_2b = 2*i + 1)*P2(2*i + 1)))",
            "add 1 to i + k",
        ),
        (
            Tb11,
            "sum(i, 1, inf, E(sum(j, 2, i, stay(j)) | N_1b = 2*i)*P1(2*i))",
            "start the sum over j at 1",
        ),
        (Rho, "E(t_s - t_o | t_o < t_s and t_s > t_f)", "replace t_s > t_f with t_s < t_f"),
        (Phi, phi, "start the integral over t_f at t_o"),
    ] {
        assert_eq!(formula_repairs(quantity, &line(wrong), Published)[0].edits, [edit]);
    }
}

#[test]
fn a_closed_form_is_repaired_against_the_line_before_it() {
    let (definition, wrong) =
        (line("Pr(t_o < t_f | t_f < t_s)"), line("1 - Lm(eta_s + eta_o)/Lf(eta_s)"));
    let found = repairs_against(&wrong, &definition, Published);
    assert_eq!(found[0].formula, line("1 - Lf(eta_s + eta_o)/Lf(eta_s)"));
    assert_eq!(repairs_against(&found[0].formula, &definition, Published), []);
}
