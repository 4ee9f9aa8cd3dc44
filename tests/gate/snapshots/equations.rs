//! The verdict on every line of the paper, and every repair.

use femtocheck_audit::{Audit, Claim, Derivation, Judgement};
use femtocheck_model::Verdict;

use super::{aligned, row};

/// Each checked line of a claim, with its place.
fn lines(claim: &Claim) -> impl Iterator<Item = (String, &Judgement)> {
    let earlier = claim.lines.iter().map(|line| (line.number.to_string(), &line.judgement));
    earlier.chain([("last".into(), &claim.judgement)])
}

pub fn verdicts(audit: &Audit) -> String {
    let mut rows = vec![row!["claim", "quantity", "line", "published", "specified", "inherits"]];
    for claim in audit.claims.iter().chain(&audit.specified_forms) {
        rows.extend(lines(claim).map(|(line, judgement)| {
            let inherits = if line == "last" { claim.inherits.join(" ") } else { String::new() };
            let verdicts = judgement.verdicts;
            row![claim.id, claim.quantity, line, verdicts.published, verdicts.specified, inherits]
        }));
    }
    aligned(rows)
}

pub fn derivations(derivations: &[Derivation]) -> String {
    let heads = row!["quantity", "verdict", "definition"];
    let rows = derivations.iter().map(|it| row![it.quantity, it.verdict, it.definition.formula]);
    aligned([heads].into_iter().chain(rows))
}

pub fn repairs(audit: &Audit) -> String {
    let mut text = String::new();
    for claim in &audit.claims {
        for (line, judgement) in lines(claim) {
            if judgement.verdicts.published != Verdict::Refuted {
                continue;
            }
            let mut rows = vec![row!["printed", judgement.formula]];
            rows.extend(judgement.repairs.iter().map(|repair| row!["repair", repair]));
            rows.extend(judgement.units.iter().map(|units| row!["units", units]));
            text += &format!("{}, line {line}\n{}\n", claim.id, aligned(rows));
        }
        let carried = claim.consequence.iter().flat_map(|consequence| &consequence.rows);
        for row in carried.filter(|row| !row.via.is_empty()) {
            let cells: Vec<_> = row.with_slip.iter().map(|c| c.as_deref().unwrap_or("?")).collect();
            text +=
                &format!("Table II with {}: {} {}\n\n", claim.id, row.quantity, cells.join(" "));
        }
    }
    text
}

/// The scenario shown is one in which the simulation sees the slip, so it can depend on the seed.
pub fn counterexamples(audit: &Audit) -> String {
    let mut rows = vec![row!["claim", "line", "printed", "integral", "simulation", "scenario"]];
    let shown = |value: Option<f64>| value.map_or_else(String::new, |value| value.to_string());
    for claim in &audit.claims {
        for (line, judgement) in lines(claim) {
            let Some(it) = &judgement.counterexamples.published else { continue };
            let [right, simulated] =
                [it.integration, it.simulation].map(|by| shown(by.map(|by| by.value)));
            rows.push(row![claim.id, line, shown(it.printed), right, simulated, it.scenario]);
        }
    }
    aligned(rows)
}
