//! The report in states that the paper never gives: its prose must follow the findings.

use std::sync::LazyLock;

use femtocheck_crosscheck::{Agreement, Reading, Route};
use femtocheck_findings::Findings;
use femtocheck_model::{Quantity, Verdict};
use femtocheck_report::Renderer;

use super::{assert_links_lead_somewhere, assert_says, part, words};
use crate::REPORT;

#[path = "../../../crates/cli/templates.rs"]
mod templates;

static RENDERER: LazyLock<Renderer> = LazyLock::new(|| templates::renderer().unwrap());

/// Leaves out the plots and most scenarios, which take most of the time and change no sentence.
fn page_of(mut findings: Findings) -> String {
    findings.figures.figures.iter_mut().for_each(|figure| figure.panels.clear());
    findings.cross_check.scenarios.truncate(1);
    let (_, page) = RENDERER.report(&findings).unwrap().pop().unwrap();
    page
}

fn page_after(change: impl FnOnce(&mut Findings)) -> String {
    let mut findings = REPORT.findings.clone();
    change(&mut findings);
    let page = page_of(findings);
    assert_links_lead_somewhere(&page);
    page
}

#[track_caller]
fn assert_silent(html: &str, phrases: &[&str]) {
    let (real, words) = (words(super::page()), words(html));
    for phrase in phrases {
        assert!(real.contains(phrase), "the real page never says `{phrase}` either");
        assert!(!words.contains(phrase), "it still says `{phrase}`");
    }
}

/// Makes the two accountings the same for these quantities, and their equations hold in both.
fn remove_departure(findings: &mut Findings, applies: fn(Quantity) -> bool) {
    let rows = findings.cross_check.scenarios.iter_mut().flat_map(|each| &mut each.rows);
    rows.filter(|row| applies(row.quantity))
        .for_each(|row| row.cells.specified = row.cells.published);
    for claim in findings.audit.claims.iter_mut().filter(|claim| applies(claim.quantity)) {
        claim.judgement.verdicts.specified = claim.judgement.verdicts.published;
    }
}

#[test]
fn routes_that_disagree_are_shown_wherever_the_value_is() {
    let page = page_after(|it| {
        let rows = &mut it.cross_check.scenarios[0].rows;
        let row = rows.iter_mut().find(|row| row.quantity == Quantity::Alpha).unwrap();
        let cell = &mut row.cells.published;
        cell.simulation = Some(Reading::Value { value: 0.5, error: 0.001, detects: None });
        (cell.agreement, cell.z) = (Agreement::Disagree, Some(388.0));
        cell.odd_one_out = Some(Route::Simulation);
        row.cells.specified = row.cells.published;
        it.cross_check.tally.agree -= 1;
        it.cross_check.tally.disagree += 1;
        it.summary.suite_faults.push("alpha is <off>.".into());
    });
    let summary = part(&page, "summary", "</section>");
    assert_says(summary, &["Do not rely", "alpha is &lt;off&gt;.", "fail to confirm 1 of"]);
    assert_silent(summary, &["agree on all"]);
    assert_says(part(&page, "values", "</section>"), &["0.5000 ± 0.0010 disagree"]);
    let entry = part(&page, "quantity-alpha", "</article>");
    assert_says(entry, &["All scenarios disagree", "Simulation is the odd one out"]);
    assert_eq!(entry.matches("class=\"miss\"").count(), 1);
    assert_says(part(&page, "cross-check", "</section>"), &["1 disagree", "388.00 disagree"]);
}

#[test]
fn a_long_path_that_disagrees_is_not_said_to_agree() {
    let page = page_after(|it| {
        it.cross_check.long_path.as_mut().unwrap().tally.disagree = 1;
        it.cross_check.any_sessions[0].rows[0].cells.published.agreement = Agreement::Disagree;
    });
    assert_says(part(&page, "long-path", "<h3"), &["1 disagree"]);
    assert_silent(part(&page, "long-path", "<h3"), &["all agree"]);
    assert_eq!(part(&page, "session-checks", "</section>").matches(">disagree<").count(), 1);
}

#[test]
fn a_derivation_that_fails_is_not_called_proved() {
    let page = page_after(|it| {
        it.derivations.iter_mut().for_each(|each| each.verdict = Verdict::Inconclusive);
    });
    assert_says(part(&page, "quantity-alpha", "</article>"), &["Our derivation not proved"]);
    assert_silent(&page, &["Our derivation proved", "is proved equal"]);
}

#[test]
fn a_slip_with_no_repair_is_not_called_repaired() {
    let page = page_after(|it| {
        let claim = it.audit.claims.iter_mut().find(|claim| claim.id == "x3").unwrap();
        claim.judgement.repairs.clear();
        claim.judgement.repair_details.clear();
    });
    for (id, end) in [("erratum-eq-x3", "class=\"erratum\""), ("eq-x3", "</article>")] {
        assert_says(part(&page, id, end), &["found no small repair"]);
        assert_silent(part(&page, id, end), &["Repaired"]);
    }
}

#[test]
fn one_departure_is_not_called_two() {
    let is_a_time =
        |quantity: Quantity| quantity == Quantity::Lambda || quantity.name().starts_with("t_");
    let page = page_after(|it| remove_departure(it, is_a_time));
    assert_says(part(&page, "summary", "</section>"), &["in one way", "the algorithm prevents."]);
    assert_silent(&page, &["two ways", "omits sessions", "departure 2", "Departure 2"]);
}

#[test]
fn the_equations_of_a_departure_follow_their_verdicts() {
    let page = page_after(|it| remove_departure(it, |quantity| quantity == Quantity::Nt12));
    assert_says(part(&page, "extra-handovers", "<h3"), &["(9), (11), (12), (13) and (14)."]);
}

#[test]
fn a_paper_with_nothing_wrong_is_accused_of_nothing() {
    let page = page_after(|it| {
        remove_departure(it, |_| true);
        for claim in &mut it.audit.claims {
            let earlier = claim.lines.iter_mut().map(|line| &mut line.judgement);
            for line in earlier.chain([&mut claim.judgement]) {
                (line.verdicts.published, line.verdicts.specified) =
                    (Verdict::Holds, Verdict::Holds);
                (line.units, line.counterexamples) = Default::default();
                (line.repairs, line.repair_details) = Default::default();
            }
            claim.lines.iter_mut().for_each(|line| line.turn = None);
            (claim.inherits, claim.inherited_by, claim.consequence, claim.turn) =
                Default::default();
        }
        (it.summary.refuted, it.summary.slips_on_the_way, it.audit.notes) = Default::default();
        let study = &mut it.study;
        study.departures.specified = study.departures.published;
        study.optimum.exponential.specified = study.optimum.exponential.published;
        study.algorithm.searched.published.right = study.algorithm.searched.published.inputs;
        study.table_two.errors_consistent = study.table_two.cells;
    });
    let expected = ["no departure", "none of its 35 formulas is misprinted", "No: the paper’s"];
    assert_says(part(&page, "summary", "</section>"), &expected);
    assert_says(part(&page, "errata", "</section>"), &["No printed formula or line was refuted."]);
    assert_silent(
        &page,
        &["departs from", "Departure 1", "departure 1", "wrong timer", "wrong line"],
    );
    assert_silent(
        &page,
        &["better than the paper", "smallest first", "every repair", "Other slips"],
    );
    assert_silent(part(&page, "graph", "</figure>"), &["✗", "△", "misprinted"]);
}

#[test]
fn numbers_that_do_not_reproduce_are_not_said_to() {
    let page = page_after(|it| {
        it.summary.numbers_reproduce = false;
        it.summary.printed_simulation_follows_published = false;
        it.study.optimum.matches = false;
        it.study.table_two.printed_simulation.as_mut().unwrap().sound = false;
        it.study.departures.specified.lambda = 0.5;
        it.study.stay_laws.as_mut().unwrap().instant_share = 0.1;
    });
    let summary = part(&page, "summary", "</section>");
    assert_says(summary, &["Not all of them.", "is not reproduced", "stray further", "does worse"]);
    assert_silent(&page, &["are sound", "No slip reached", "could not reveal", "over half of"]);
}

#[test]
fn the_results_of_the_first_release_still_make_a_page() {
    let findings = Findings::from_json(include_str!("../../fixtures/results-v1.json")).unwrap();
    let page = page_of(findings);
    assert_says(part(&page, "summary", "</section>"), &["Θ is 84.5%, not 42.6%"]);
    assert_says(&page, &["Another 4 were not checked", "Nothing in this run checks them"]);
}
