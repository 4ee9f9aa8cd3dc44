//! `femtocheck audit`.

mod common;

use std::fs;

use common::{Run, capped, command, femtocheck};
use serde_json::{Value, json};

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/claims-v1.toml");

fn claim(id: &str, quantity: &str, formula: &str) -> String {
    format!("[[claim]]\nid = '{id}'\nquantity = '{quantity}'\nformula = '{formula}'\n")
}

fn audit_of(text: &str, flags: &[&str]) -> Run {
    Run::of(command(&[&["audit", "-"], flags].concat()).write_stdin(text))
}

fn field(document: &Value, name: &str) -> Value {
    document["claims"].as_array().unwrap().iter().map(|claim| claim[name].clone()).collect()
}

#[test]
fn without_a_file_the_paper_is_audited() {
    let run = femtocheck(&["audit"]);
    assert_eq!((run.status, &*run.stderr), (Some(1), ""));
    for part in [
        "Lines that hold in `published`: 70 of 82.",
        "the formula, on simulated counts",
        "Claims that hold in `published`: 32 of 35.",
        "Refuted: x3, 22, 30.",
        "does not hold: 10, 11, 12, 20, 21, 28.",
        "Line 3 of 4 is refuted, and the slip enters here",
        "Line 4 of 4 holds: the slip vanishes here",
        "Inherited by 13, 23, 31.",
        "Table II would show",
        "Table II would be the same",
    ] {
        assert!(run.stdout.contains(part), "no `{part}` in:\n{}", run.stdout);
    }
}

#[test]
fn a_file_of_version_one_is_read() {
    let run = femtocheck(&["audit", FIXTURE, "--json"]);
    assert_eq!(run.status, Some(1));
    let found = run.json();
    assert_eq!(field(&found, "id"), json!(["ratio", "7", "café"]));
    assert_eq!(field(&found, "quantity"), json!(["lambda", "xi", "y1"]));
    assert_eq!(field(&found, "formula"), json!(["t_t/t_b", "y1/Lm(eta_s)", "Lf(eta_s)*xi"]));
    assert_eq!(field(&found, "published"), json!(["holds", "refuted", "holds"]));
    assert_eq!(field(&found, "specified"), json!(["holds", "refuted", "holds"]));
    assert_eq!(field(&found, "steps"), json!([[], [], ["holds", "refuted", "inconclusive"]]));
    assert_eq!(field(&found, "inherits"), json!([[], [], ["7"]]));
    assert_eq!(field(&found, "repairs")[1][0], "y1/Lf(eta_s)");
}

#[test]
fn latex_is_shown_as_it_was_read_whatever_the_verdict() {
    let text = r"[[claim]]
        id = 'a'
        quantity = 'alpha'
        steps = ['Pr[t_o < t_{f_i} \mid t_{f_i} < t_s]', 'alpha']
        latex = '\alpha = 1 - f^*_f(\eta_s + \eta_o)/f^*_f(\eta_s)'";
    let read = ["Pr(t_o < t_f | t_f < t_s)", "1 - Lf(eta_s + eta_o)/Lf(eta_s)"];
    let run = audit_of(text, &[]);
    assert_eq!(run.status, Some(0), "{run:?}");
    assert!(read.iter().all(|it| run.stdout.contains(&format!("Read as: {it}\n"))), "{run:?}");
    let found = audit_of(text, &["--json"]).json();
    assert_eq!([0, 1].map(|line| found["latex_lines"][line]["read_as"].clone()), read);
    assert_eq!(found["line_checks"][0]["checks"][1]["method"], "sampling");
}

#[test]
fn the_help_explains_both_accountings() {
    for name in ["audit", "check"] {
        let help = femtocheck(&[name, "--help"]).stdout;
        assert!(
            help.contains("published  follows") && help.contains("specified  follows"),
            "{help}"
        );
    }
}

#[test]
fn the_exit_status_covers_every_line_in_the_chosen_accounting() {
    let renewal = claim("a", "t_b", "p_case2/eta_s");
    assert_eq!(audit_of(&renewal, &[]).status, Some(1));
    assert_eq!(audit_of(&renewal, &["--accounting", "specified"]).status, Some(0));
    let with_slip = renewal + "steps = ['p_case1/eta_s']";
    assert_eq!(audit_of(&with_slip, &["--accounting", "specified"]).status, Some(1));
}

#[test]
fn errors_name_the_file_and_the_claim() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.toml");
    let name = path.to_str().unwrap();
    femtocheck(&["audit", name]).assert_refused("mine.toml: ");
    femtocheck(&["audit", folder.path().to_str().unwrap()]).assert_refused("error: ");
    for (text, cause) in [
        (String::new(), "mine.toml: it holds no claim"),
        ("version = 2".to_owned(), "mine.toml: line 1: the file has format version 2"),
        (claim("a", "alpha", "1/0"), "mine.toml: line 4, claim `a`: division by zero"),
        (
            claim("a", "xi", "1/0") + &claim("b", "xi", "2/0"),
            "\nline 8, claim `b`: division by zero",
        ),
    ] {
        fs::write(&path, text).unwrap();
        femtocheck(&["audit", name]).assert_refused(cause);
    }
}

#[test]
fn a_page_keeps_text_as_text_and_spares_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let text =
        claim("<script>{{ 1 }}", "alpha", "beta") + "steps = [{ unchecked = '<img src=x>' }]";
    fs::write(folder.path().join("<b>.toml"), &text).unwrap();
    let run =
        |page| Run::of(command(&["audit", "<b>.toml", "--html", page]).current_dir(folder.path()));
    assert_eq!(run("pages/claims.html").status, Some(1));
    let page = fs::read_to_string(folder.path().join("pages/claims.html")).unwrap();
    assert!(
        page.contains("&lt;script&gt;{{ 1 }}")
            && page.contains("&lt;img")
            && page.contains("<math")
    );
    assert!(!page.contains("<script>{{") && !page.contains("<img") && !page.contains("<b>.toml"));

    run("./<b>.toml").assert_refused("would overwrite");
    run("new/../<b>.toml").assert_refused("would overwrite");
    run("-").assert_refused("the name of a file");
    // Taken for a switch, `--html` swallows the claims file.
    Run::of(command(&["audit", "--html", "<b>.toml"]).current_dir(folder.path()))
        .assert_refused("would replace a data file");
    assert_eq!(fs::read_to_string(folder.path().join("<b>.toml")).unwrap(), text);
}

#[test]
fn files_past_a_limit_are_refused_in_little_time_and_memory() {
    let many =
        |count| (0..count).map(|n| claim(&format!("{n}"), "sigma", "tau")).collect::<String>();
    for (text, cause) in [
        ("#".repeat(5_000_000), "larger than the limit"),
        (many(10_001), "more than the limit"),
        (claim(&"a".repeat(201), "sigma", "tau"), "1 to 200 characters"),
        (claim("a", "sigma", &"(".repeat(100_000)), "nested deeper"),
    ] {
        capped(&["audit", "-"], text).assert_refused(cause);
    }
    assert_eq!(capped(&["audit", "-"], many(10_000)).status, Some(0));
}
