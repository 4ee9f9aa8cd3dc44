use std::sync::LazyLock;

use femtocheck_audit::{
    Agreement, Claim, Claims, DirectMethod, Judgement, Notation, PaperAudit, SeenBy, Turn, audit,
    check, run,
};
use femtocheck_model::{Accounting, Effort, Quantity, Verdict};

static FOUND: LazyLock<PaperAudit> = LazyLock::new(|| run(Effort::Quick, 1));

fn claim(id: &str) -> &'static Claim {
    FOUND.audit.claims.iter().find(|claim| claim.id == id).unwrap()
}

fn ids(wanted: impl Fn(&Claim) -> bool) -> String {
    let chosen = FOUND.audit.claims.iter().filter(|claim| wanted(claim));
    chosen.map(|claim| &*claim.id).collect::<Vec<_>>().join(" ")
}

fn all_judgements() -> impl Iterator<Item = &'static Judgement> {
    FOUND.audit.claims.iter().chain(&FOUND.audit.specified_forms).flat_map(Claim::judgements)
}

#[test]
fn every_line_of_the_paper_is_judged() {
    assert_eq!(FOUND.audit.claims.len(), 35);
    assert_eq!(FOUND.audit.claims.iter().flat_map(Claim::judgements).count(), 82);
    assert_eq!(ids(|claim| !claim.unchecked.is_empty()), "");
    assert!(all_judgements().all(|line| line.verdicts.published != Verdict::Inconclusive));
}

#[test]
fn three_equations_and_nine_earlier_lines_are_wrong_in_print() {
    assert_eq!(ids(|claim| claim.judgement.verdicts.published != Verdict::Holds), "x3 22 30");
    let earlier = FOUND.audit.claims.iter().flat_map(|claim| {
        let wrong =
            claim.lines.iter().filter(|it| it.judgement.verdicts.published != Verdict::Holds);
        wrong.map(|line| format!("{}.{}", claim.id, line.number))
    });
    let earlier = earlier.collect::<Vec<_>>().join(" ");
    assert_eq!(earlier, "10.1 11.1 11.3 12.1 12.3 20.2 21.2 28.1 30.1");
    for id in ["11", "12", "20", "21"] {
        assert_eq!(claim(id).lines.last().unwrap().turn, Some(Turn::Enters));
        assert_eq!(claim(id).turn, Some(Turn::Vanishes));
    }
    assert_eq!(ids(|claim| claim.turn == Some(Turn::Enters)), "x3 22 30");
    assert_eq!(ids(|claim| claim.judgements().any(|line| line.units.is_some())), "22");
}

#[test]
fn the_algorithm_departs_from_these_equations() {
    let refuted = ids(|claim| claim.judgement.verdicts.specified != Verdict::Holds);
    assert_eq!(refuted, "9 10 11 12 13 x3 14 22 23 30 31 32");
}

#[test]
fn we_have_a_form_for_each_quantity_that_departs() {
    let forms = &FOUND.audit.specified_forms;
    assert!(forms.iter().all(|form| form.judgement.verdicts.specified == Verdict::Holds));
    for claim in FOUND.audit.claims.iter().filter(|claim| claim.id != "x3") {
        let has_form = forms.iter().any(|form| form.quantity == claim.quantity);
        assert!(has_form || claim.judgement.verdicts.specified == Verdict::Holds, "{}", claim.id);
    }
}

#[test]
fn both_routes_confirm_every_verdict() {
    assert_eq!(FOUND.audit.conflicts(), [""; 0]);
    for line in all_judgements() {
        for (accounting, numerical) in line.numerical.iter() {
            // Some first lines are nearer to their quantity than a short simulation of it can tell.
            // The tally of the counts confirms those, in the next test.
            if line.verdicts[accounting] != Verdict::Holds && line.formula.contains("Pr(N_") {
                assert_eq!(numerical.integration, Agreement::Differs, "{}", line.command);
                continue;
            }
            let (expected, seen_by) = match line.verdicts[accounting] {
                Verdict::Holds => (Agreement::Agrees, None),
                _ => (Agreement::Differs, Some(SeenBy::Both)),
            };
            assert_eq!(
                [numerical.integration, numerical.simulation],
                [expected; 2],
                "{}",
                line.command
            );
            let example = line.counterexamples[accounting].as_ref();
            assert_eq!(example.map(|it| it.seen_by), seen_by, "{}", line.command);
            assert!(example.is_none_or(|it| it.printed.is_some()), "{}", line.command);
        }
    }
}

#[test]
fn integrals_definitions_and_counts_are_evaluated_as_they_stand() {
    let places = |method| {
        let lines = FOUND.line_checks.iter();
        let lines = lines.filter(|line| line.checks.iter().any(|check| check.method == method));
        lines.map(|line| format!("{}.{}", line.claim, line.line)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        places(DirectMethod::Quadrature),
        "3.1 4.1 6.1 7.1 15.1 15.2 15.3 17.1 17.2 17.3 24.1 24.2 24.3 25.1 25.2 25.3"
    );
    assert_eq!(
        places(DirectMethod::Sampling),
        "3.1 4.1 6.1 7.1 15.1 15.3 17.1 17.3 24.1 24.3 25.1 25.3"
    );
    assert_eq!(
        places(DirectMethod::Tally),
        "5.1 9.1 10.1 11.1 12.1 19.1 20.1 21.1 22.1 27.1 28.1 29.1 30.1"
    );
    for line in &FOUND.line_checks {
        let judgement = claim(&line.claim).judgements().nth(line.line - 1).unwrap();
        let holds = judgement.verdicts.published == Verdict::Holds;
        let expected = if holds { Agreement::Agrees } else { Agreement::Differs };
        assert!(line.checks.iter().all(|check| check.agreement == expected), "{line:?}");
    }
}

#[test]
fn the_closed_forms_follow_from_the_definitions() {
    let names: Vec<_> = FOUND.derivations.iter().map(|it| it.quantity.name()).collect();
    assert_eq!(names, ["alpha", "beta", "tau", "sigma", "xi", "phi", "rho"]);
    for derivation in &FOUND.derivations {
        let checks: Vec<_> = derivation.checks.iter().map(|it| (it.method, it.agreement)).collect();
        let both = [DirectMethod::Quadrature, DirectMethod::Sampling];
        assert_eq!(checks, both.map(|method| (method, Agreement::Agrees)), "{derivation:?}");
        assert_eq!((derivation.verdict, derivation.conflict), (Verdict::Holds, false));
    }
}

#[test]
fn the_smallest_repair_undoes_the_slip() {
    let exchanged =
        |text: &str| text.replace("Lf(eta_s)*(1 - Lm(eta_s))^2", "Lm(eta_s)*(1 - Lf(eta_s))^2");
    let last_step = |id| &claim(id).lines.last().unwrap().judgement;
    let assert_repair = |line: &Judgement, mend: &dyn Fn(&str) -> String| {
        assert_eq!(line.repairs.first(), Some(&mend(&line.formula)));
        let best = &line.repair_details[0];
        assert!(best.marked_printed.contains(r"\underline") && !best.edits.is_empty());
    };
    assert_repair(&claim("x3").judgement, &exchanged);
    assert_repair(&claim("22").judgement, &|text| exchanged(text).replace("eta_s*eta_f", "eta_s"));
    assert_repair(&claim("30").judgement, &|text| text.replace("eta_m", "eta_f"));
    assert_repair(last_step("12"), &|text| text.replace("(i + alpha)", "(1 + alpha)"));
    let first_of_11 = &claim("11").lines[0].judgement;
    assert!(first_of_11.repairs.first().is_some_and(|it| it.contains("N_t")), "{first_of_11:?}");
    for id in ["11", "20", "21"] {
        assert_repair(last_step(id), &|text| text.replace("sum(i, 1,", "sum(i, 0,"));
    }
}

#[test]
fn slips_are_inherited_by_the_equations_that_cite_them() {
    assert_eq!(claim("x3").inherited_by, ["13", "23", "31"]);
    assert_eq!(claim("13").inherits, ["x3"]);
    assert_eq!(ids(|claim| !claim.inherits.is_empty()), "13 23 31");
}

#[test]
fn table_two_would_have_shown_two_slips_of_the_three() {
    assert_eq!(ids(|claim| claim.consequence.is_some()), "x3 22 30");
    assert_eq!(ids(|claim| claim.consequence.as_ref().is_some_and(|it| it.changes)), "x3 22");
    let rows = &claim("x3").consequence.as_ref().unwrap().rows;
    assert_eq!(rows[0].right[0], "5.74007");
    assert_eq!(rows[0].with_slip[0].as_deref(), Some("7.29621"));
    assert_eq!(rows[2].via, ["x3", "13", "1"]);
    assert_eq!(rows[2].bypassed_by, ["14"]);
    assert_eq!(claim("22").consequence.as_ref().unwrap().rows[3].via, ["22", "18", "2"]);
}

#[test]
fn a_verdict_follows_the_file() {
    let mended = include_str!("../../claims/paper.toml")
        .replace("eta_m*Lm(eta_s)*(1 - Lf(eta_s))^2*(", "eta_f*Lm(eta_s)*(1 - Lf(eta_s))^2*(")
        .replace("E(t_f*exp(-eta_s*t_f))/Lf(eta_s)", "y2/Lf(eta_s)");
    let found = audit(&Claims::read(mended.as_bytes()).unwrap(), Accounting::Published, &|| {});
    let refuted = found
        .unwrap()
        .claims
        .into_iter()
        .filter(|it| it.judgement.verdicts.published != Verdict::Holds);
    assert_eq!(refuted.map(|claim| claim.id).collect::<Vec<_>>(), ["x3", "17", "22"]);
}

#[test]
fn a_slip_that_vanishes_in_every_usual_scenario_still_gets_a_counterexample() {
    let hidden = "alpha*(1 + (eta_o - 8*eta_s)*(3*eta_o - 4*eta_s)*(8*eta_o - 45*eta_s)/eta_o^3)";
    let formula = Notation::Plain.read(hidden).unwrap();
    let judged = check(Quantity::Alpha, &formula, Accounting::Published).unwrap();
    assert_eq!(judged.numerical.published.integration, Agreement::Agrees);
    assert_eq!(judged.counterexamples.published.unwrap().seen_by, SeenBy::Both);
    assert!(!judged.conflict);
}

#[test]
fn the_checker_meets_its_targets_on_every_right_formula() {
    let measured = &FOUND.measurement;
    let past_repair = FOUND
        .audit
        .claims
        .iter()
        .flat_map(Claim::judgements)
        .filter(|line| line.verdicts.published != Verdict::Holds && line.repairs.is_empty());
    assert_eq!(measured.formulas, all_judgements().count() - past_repair.count());
    assert!(measured.slips.value_changing > 300 && measured.rewrites.checked > 300, "{measured:?}");
    assert_eq!(
        [measured.slips.missed, measured.slips.false_alarms, measured.rewrites.false_alarms],
        [0; 3]
    );
    assert!(100 * measured.slips.repaired >= 95 * measured.slips.value_changing, "{measured:?}");
}

#[test]
fn notes_concern_claims_that_exist() {
    assert!(!FOUND.audit.notes.is_empty());
    for id in FOUND.audit.notes.iter().flat_map(|note| &note.claims) {
        assert_eq!(&claim(id).id, id);
    }
}

#[test]
fn findings_survive_json() {
    let text = serde_json::to_string(&*FOUND).unwrap();
    assert_eq!(serde_json::from_str::<PaperAudit>(&text).unwrap(), *FOUND);
}

#[test]
fn what_is_typeset_reads_back_as_what_was_checked() {
    for claim in FOUND.audit.claims.iter().chain(&FOUND.audit.specified_forms) {
        let left = Notation::Latex.read_formula(&claim.left_latex).unwrap();
        assert_eq!(left.to_string(), claim.quantity.name());
    }
    assert_eq!(ids(|claim| claim.left_latex.contains(r"] \Pr[")), "21 22");
    for line in all_judgements() {
        let [typeset, checked] = [(Notation::Latex, &line.latex), (Notation::Plain, &line.formula)]
            .map(|(notation, text)| notation.read_formula(text).unwrap());
        let proof = femtocheck_prover::decide_formulas(&typeset, &checked, Accounting::Published);
        assert_eq!(proof.unwrap().verdict, Verdict::Holds, "{}", line.latex);
    }
}
