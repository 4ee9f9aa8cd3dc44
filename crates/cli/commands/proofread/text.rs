//! Verdicts as a compiler's diagnostics.

use femtocheck_manuscript::{Excerpt, Mode, Proofreading, Step, Verdict};
use unicode_width::UnicodeWidthStr;

/// Every diagnostic, and then the summary. Most steps need context when no symbol is declared,
/// so the undecided ones are then listed only if they fail the run.
pub fn all(found: &Proofreading, is_strict: bool) -> String {
    let lists_undecided = is_strict || found.mode != Mode::None;
    let mut blocks = Vec::new();
    for step in found.steps.iter().filter(|step| step.same_slip_as.is_none()) {
        let place = place(step);
        blocks.push(match step.verdict {
            Verdict::Refuted => slip(step, "refuted"),
            _ if step.possible_slip => slip(step, "possible slip"),
            Verdict::Inconclusive | Verdict::Unread if lists_undecided => {
                let source = snippet(&step.excerpt, "");
                format!("{place}: {}: {}\n{source}\n", step.verdict, step.reason)
            }
            Verdict::Holds if lists_undecided && !step.conditions.is_empty() => {
                format!("{place}: holds if {}\n", step.conditions.join(" and "))
            }
            _ => continue,
        });
    }
    blocks.push(summary(found));
    let mut lines = vec![blocks.join("\n")];
    let has_conditions = found.steps.iter().any(|step| !step.conditions.is_empty());
    if !lists_undecided && (found.summary.undecided() > 0 || has_conditions) {
        lines.push("--strict lists those steps, and the conditions that proofs need.".to_owned());
    }
    if found.mode == Mode::None && !found.steps.is_empty() {
        lines.push("Nothing is refuted without --symbols or --paper.".to_owned());
    }
    for (number, hint) in found.hints.iter().enumerate() {
        let opening = if number == 0 { "Declaring" } else { "Then declaring" };
        let (names, steps) = (hint.declare.join(", "), counted(hint.steps, "more step"));
        lines.push(format!("{opening} {names} would leave {steps} with no unknown name."));
    }
    if found.mode == Mode::None && !found.hints.is_empty() {
        lines.push("A symbol that a display defines needs no declaration.".to_owned());
    }
    lines.join("\n")
}

pub fn summary(found: &Proofreading) -> String {
    let counts = &found.summary;
    let mut text = format!(
        "{}: {} proved, {} refuted, {}. Not decided: {} ({} inconclusive, {} unread).",
        counted(found.steps.len(), "step"),
        counts.holds,
        counts.refuted,
        counted(counts.definition, "definition"),
        counts.undecided(),
        counts.inconclusive,
        counts.unread
    );
    let possible = found.steps.iter().filter(|it| it.possible_slip && it.same_slip_as.is_none());
    for (count, noun, rest) in [
        (possible.count(), "possible slip", "among them"),
        (found.skipped_displays, "display", "left out by a comment"),
    ] {
        if count > 0 {
            text += &format!(" {} {rest}.", counted(count, noun));
        }
    }
    text
}

fn place(step: &Step) -> String {
    format!("{}:{}", step.file, step.line)
}

fn slip(step: &Step, heading: &str) -> String {
    let label = step.label.as_ref().map(|label| format!(" (in {label})")).unwrap_or_default();
    let mut lines = vec![format!("{}: {heading}: {}{label}", place(step), step.reason)];
    for edit in &step.edits {
        let remark = match (edit.replacement.trim(), edit.excerpt.marked.is_empty()) {
            ("", _) => "delete this".to_owned(),
            (text, true) => format!("insert {text}"),
            (text, false) => format!("write {text}"),
        };
        lines.push(snippet(&edit.excerpt, &remark));
    }
    if step.edits.is_empty() {
        lines.push(snippet(&step.excerpt, ""));
    }
    let mut note = |name: &str, text: &str| lines.push(format!("      = {name}: {text}"));
    match step.repairs.first() {
        Some(repair) => note("repair", repair),
        None => note("repair", "no small one was found"),
    }
    if let Some(example) = &step.counterexample {
        note("counterexample", example);
    }
    if !step.definitions.is_empty() {
        note("definitions used", &step.definitions.join(", "));
    }
    if !step.also_in_lines.is_empty() {
        let numbers: Vec<_> = step.also_in_lines.iter().map(usize::to_string).collect();
        let plural = if numbers.len() == 1 { "" } else { "s" };
        note("note", &format!("the same slip shows in line{plural} {}", numbers.join(", ")));
    }
    lines.join("\n") + "\n"
}

/// A line of the source, with carets under its marked part.
fn snippet(excerpt: &Excerpt, remark: &str) -> String {
    let [before, marked, after] =
        [&excerpt.before, &excerpt.marked, &excerpt.after].map(|it| it.replace('\t', " "));
    let carets = " ".repeat(before.width()) + &"^".repeat(marked.width().max(1));
    let text = format!("{:>5} | {before}{marked}{after}\n      | {carets} {remark}", excerpt.line);
    text.trim_end().to_owned()
}

fn counted(count: usize, noun: &str) -> String {
    femtocheck_text::words::counted(count as u64, noun)
}
