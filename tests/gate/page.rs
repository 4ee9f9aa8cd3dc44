//! What can be said of the report without a browser. `just browser` checks the rest.

mod failing;

use std::collections::BTreeSet;

use crate::REPORT;

fn page() -> &'static str {
    &REPORT.files["index.html"]
}

/// The part of a page from the element with this id to the first `end` after it.
fn part<'a>(page: &'a str, id: &str, end: &str) -> &'a str {
    let (_, rest) = page.split_once(&format!(r#" id="{id}""#)).unwrap_or_else(|| panic!("no {id}"));
    rest.split(end).next().unwrap()
}

/// What a reader sees of some HTML, on one line.
fn words(html: &str) -> String {
    let html = html.replace("</t", " </t").replace(" </tspan", "</tspan");
    let text: String =
        html.split('<').map(|rest| rest.split_once('>').map_or(rest, |it| it.1)).collect();
    text.replace("&nbsp;", " ").split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_says(html: &str, phrases: &[&str]) {
    let words = words(html);
    phrases.iter().for_each(|phrase| assert!(words.contains(phrase), "no `{phrase}` in: {words}"));
}

#[track_caller]
fn assert_links_lead_somewhere(page: &str) {
    let values = |opening| page.split(opening).skip(1).map(|rest| rest.split('"').next().unwrap());
    let mut ids = BTreeSet::new();
    values(r#" id=""#).for_each(|id| assert!(ids.insert(id), "{id} twice"));
    values(r##"href="#"##).for_each(|target| assert!(ids.contains(target), "no {target}"));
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
    assert_links_lead_somewhere(page());
}

#[test]
fn the_first_screen_quotes_the_findings() {
    let summary = part(page(), "summary", "</section>");
    assert_says(
        summary,
        &["Yes.", "simulated cells are sound", "in two ways", "X3, (22) and (30)"],
    );
    assert_says(
        summary,
        &["60 s, Θ is 84.5%, not 42.6%", "17.5 s, where Θ is 78.5%", "Θ + Λ, by 1.2%"],
    );
    assert_says(summary, &["is 5.7 ms", "53% of the saving", "Θ is 67.1% and Λ is 68.6%"]);
    assert!(!summary.contains("Do not rely"));
}

#[test]
fn the_numbers_that_the_first_screen_links_are_where_the_links_lead() {
    for (id, number) in [
        ("inferred", "600 s"),
        ("optimum", "4.60375 s"),
        ("both-departures", "84.46%"),
        ("short-stays", "5.7 ms"),
        ("timer-cost", "17.5 s"),
        ("simulated-cells", "0,000 sessions"),
    ] {
        assert!(part(page(), "summary", "</section>").contains(&format!("\"#{id}\"")), "{id}");
        assert_says(part(page(), id, "<h3"), &[number]);
    }
}

#[test]
fn every_quantity_is_one_click_from_the_table_at_the_top() {
    let table = part(page(), "values", "</section>");
    assert_says(table, &["0.11206798 0.11206798"]);
    for row in &REPORT.findings.cross_check.scenarios[0].rows {
        let id = format!("quantity-{}", row.quantity);
        assert!(table.contains(&format!("href=\"#{id}\"")), "{id}");
        let entry = part(page(), &id, "</article>");
        assert_says(entry, &["Closed form", "Integration", "Simulation ± standard error"]);
        assert!(entry.matches("<circle").count() >= 10, "{id} has no plot");
    }
    for claim in &REPORT.findings.audit.claims {
        let entry = part(page(), &format!("quantity-{}", claim.quantity), "</article>");
        assert!(entry.contains(&format!("id=\"eq-{}\"", claim.id)), "{}", claim.id);
    }
}

#[test]
fn every_printed_line_is_typeset_and_every_wrong_one_is_in_the_errata() {
    assert_says(part(page(), "slips", "<figure"), &["all 82 printed lines", "12 are wrong"]);
    assert_eq!(part(page(), "errata", "</section>").matches("class=\"erratum\"").count(), 12);
    for claim in &REPORT.findings.audit.claims {
        let entry = part(page(), &format!("quantity-{}", claim.quantity), "</article>");
        let Some((_, fold)) = entry.split_once(&format!("({}), line by line", claim.id)) else {
            assert!(claim.lines.is_empty(), "{}", claim.id);
            continue;
        };
        let lines: Vec<_> = fold.split("</ol>").next().unwrap().split("<li>").skip(1).collect();
        assert_eq!(lines.len(), claim.lines.len() + 1, "{}", claim.id);
        for (shown, line) in lines.iter().zip(&claim.lines) {
            assert!(shown.contains("<math"), "{}, line {}", claim.id, line.number);
            assert_says(shown, &[&format!("published {}", line.judgement.verdicts.published)]);
        }
    }
}

#[test]
fn definitions_integrals_and_counts_show_their_own_numbers() {
    let entry = |name: &str| part(page(), &format!("quantity-{name}"), "</article>");
    let expected = ["Our derivation proved", "By drawing its", "Integrated numerically as it"];
    assert_says(entry("rho"), &expected);
    assert_says(entry("n_t_12"), &["On the counts of simulated", "differs from the quantity"]);
}

#[test]
fn what_the_routes_share_is_said_beside_the_long_paths_count() {
    let path = REPORT.findings.cross_check.long_path.as_ref().unwrap();
    let measured = format!("measures {} of the values: all agree", path.tally.total());
    assert_says(part(page(), "long-path", "<h3"), &["(3) and (4)", &measured]);
    assert_says(part(page(), "quantity-p_case1", "<svg"), &["Long path ± standard error"]);
}

#[test]
fn sessions_of_any_law_are_our_result_and_each_check_is_shown() {
    let section = part(page(), "session-laws", "</section>");
    assert_says(section, &["ours, not the paper’s", "session-laws.csv"]);
    let checks = &REPORT.findings.cross_check.any_sessions;
    checks.iter().for_each(|check| assert_says(section, &[&check.name]));
    assert_eq!(section.matches(">agree<").count(), checks.len());
}

#[test]
fn a_refuted_equation_shows_its_repair_evidence_and_command() {
    let expected = ["As printed", "Repaired", "units", "Counterexample", "femtocheck check t_b_22"];
    assert_says(part(page(), "eq-22", "</article>"), &expected);
    let erratum = part(page(), "erratum-eq-22", "class=\"erratum\"");
    assert_says(erratum, &["As printed", "Repaired", "Table II would differ"]);
}

#[test]
fn the_graph_ticks_no_equation_that_carries_a_departure() {
    assert_says(part(page(), "extra-handovers", "<h3"), &["(9), (10), (11), (12), (13) and (14)."]);
    assert_says(part(page(), "omitted-sessions", "<h3"), &["(22), (23), (30), (31) and (32)."]);
    let graph = part(page(), "graph", "</svg>");
    let node = |name: &str| {
        let (_, rest) = graph.split_once(&format!("#quantity-{name}\"")).unwrap();
        words(rest.split_once("</title>").unwrap().1.split("</a>").next().unwrap())
    };
    assert_eq!(["theta", "lambda", "x3"].map(node), ["Θ (14) 1", "Λ (32) 2", "✗ X3"]);
    assert_eq!(["t_b_22", "x1"].map(node), ["✗ (22) 2", "✓ X1"]);
    assert!(!node("n_t_11").contains('✓'));
    assert!(graph.matches("class=\"arrow\"").count() >= 24);
}

#[test]
fn a_proof_and_a_grid_are_told_apart_among_the_conclusions() {
    let conclusions = part(page(), "conclusions", "</section>");
    let verdicts = |id: &str| part(conclusions, &format!("statement-{id}"), "</header>");
    assert_says(verdicts("threshold-raises-theta"), &["published proved specified proved"]);
    assert_says(verdicts("variance-improves-both"), &["published true on a grid"]);
    assert_says(verdicts("longer-sessions-raise-lambda"), &["specified disproved"]);
}

#[test]
fn every_plot_is_in_the_page_and_beside_it_with_its_data() {
    for figure in &REPORT.findings.figures.figures {
        for panel in &figure.panels {
            let svg = &REPORT.files[&format!("{}.svg", panel.stem)];
            assert!(page().contains(svg.trim_end()), "{}", panel.stem);
            let has_data = panel.drawing.csv().unwrap().is_some();
            assert_eq!(REPORT.files.contains_key(&format!("{}.csv", panel.stem)), has_data);
        }
    }
    for name in REPORT.files.keys().filter(|name| *name != "index.html") {
        assert!(page().contains(&format!("<a href=\"{name}\">{name}</a>")), "no link to {name}");
    }
}
