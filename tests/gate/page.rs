//! What can be said of the report without a browser. `just browser` checks the rest.

use std::collections::BTreeSet;

use crate::REPORT;

fn page() -> &'static str {
    &REPORT.files["index.html"]
}

fn attributes(opening: &'static str) -> impl Iterator<Item = &'static str> {
    page().split(opening).skip(1).map(|rest| rest.split('"').next().unwrap())
}

/// The part of the page from the element with this id to the first `end` after it.
fn element(id: &str, end: &str) -> &'static str {
    page().split(&format!(r#" id="{id}""#)).nth(1).unwrap().split(end).next().unwrap()
}

#[test]
fn the_run_ends_with_a_summary_and_draws_no_progress_off_a_terminal() {
    let run = &REPORT.run;
    assert_eq!((run.status, run.stderr.as_str()), (Some(0), ""));
    assert!(run.stdout.contains("16 of 16") && run.stdout.ends_with("index.html\n"), "{run:?}");
}

#[test]
fn the_page_is_small_and_self_contained() {
    assert!(page().len() < 2_000_000, "{} bytes", page().len());
    for absent in ["<script", " src=", "@import", "url(http", "class=\"untypeset", "NaN"] {
        assert!(!page().contains(absent), "{absent}");
    }
}

#[test]
fn ids_are_unique_and_every_anchor_leads_to_one() {
    let mut ids = BTreeSet::new();
    attributes(r#" id=""#).for_each(|id| assert!(ids.insert(id), "{id} twice"));
    attributes(r##"href="#"##).for_each(|target| assert!(ids.contains(target), "no {target}"));
    assert!(ids.len() > REPORT.findings.audit.claims.len());
}

#[test]
fn the_first_screen_quotes_the_findings() {
    let summary = element("summary", "</section>");
    for quoted in ["<b>Yes.</b>", "84.5%", "42.6%", "17.5&nbsp;s", "(22)", "independent"] {
        assert!(summary.contains(quoted), "{quoted}");
    }
    assert!(!summary.contains("Do not rely"));
}

#[test]
fn a_refuted_equation_shows_its_repair_evidence_and_command() {
    let entry = element("eq-22", "</article>");
    let expected = ["As printed", "Repaired", "units", "Counterexample", "femtocheck check t_b_22"];
    for part in expected.iter().chain(&["<math", r##"href="#eq-18""##]) {
        assert!(entry.contains(part), "{part}");
    }
}

#[test]
fn every_plot_is_in_the_page_and_beside_it_with_its_data() {
    for figure in &REPORT.findings.figures.figures {
        for panel in &figure.panels {
            let svg = &REPORT.files[&format!("{}.svg", panel.stem)];
            assert!(page().contains(svg.trim_end()), "{}", panel.stem);
            let is_diagram = matches!(figure.number, Some(1..=3));
            assert_eq!(REPORT.files.contains_key(&format!("{}.csv", panel.stem)), !is_diagram);
        }
    }
}
