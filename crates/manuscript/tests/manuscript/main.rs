//! Manuscripts in, verdicts out.

mod chains;
mod doubts;
mod files;
mod fuzz;
mod papers;
mod remarks;
mod repairs;
mod symbols;
mod tex;

use femtocheck_manuscript::{Context, Manuscript, Proofreading, Symbols, proofread};

fn run(tex: &str, context: Context) -> Proofreading {
    proofread(&Manuscript::from_bytes("a.tex", tex.as_bytes()).unwrap(), context, &|| {}).unwrap()
}

fn bare(tex: &str) -> Proofreading {
    run(tex, Context::None)
}

fn declared(tex: &str, toml: &str) -> Proofreading {
    run(tex, Context::Symbols(&Symbols::from_bytes("a.toml", toml.as_bytes()).unwrap()))
}

/// The verdicts in order, with a space between each two.
fn verdicts(found: &Proofreading) -> String {
    found.steps.iter().map(|step| step.verdict.to_string()).collect::<Vec<_>>().join(" ")
}

/// Asserts the verdicts on each manuscript, and reports all that differ.
#[track_caller]
fn assert_verdicts(cases: &[(&str, &str)], run: impl Fn(&str) -> Proofreading) {
    let mut faults = Vec::new();
    for (tex, expected) in cases {
        let found = run(tex);
        if verdicts(&found) != *expected {
            let reasons: Vec<_> = found.steps.iter().map(|step| &step.reason).collect();
            faults.push(format!("{tex}\n  gave {}, not {expected}: {reasons:?}", verdicts(&found)));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
