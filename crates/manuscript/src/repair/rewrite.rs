//! Tries edits from the finest to the coarsest, and keeps the first that reads back as proved.

use femtocheck_notation::Formula;

use super::difference::{Changes, Difference, Wrapping};
use super::spelling::Habits;
use crate::Edit;
use crate::member::{Member, on_one_line};

const WRAPPINGS: [Wrapping; 4] = [("", ""), ("{", "}"), ("(", ")"), ("{(", ")}")];
const DEEPEST: usize = 12;

/// A member after a repair.
#[derive(Debug, Clone)]
pub(crate) struct Rewritten {
    pub edits: Vec<Edit>,
    /// In the author's spelling.
    pub latex: String,
    /// With macros expanded.
    pub expanded: String,
}

/// The edits that turn `member` into `repaired`, or into another formula that `is_right`.
pub(crate) fn rewrite(
    habits: &Habits,
    member: &Member,
    repaired: &Formula,
    is_right: &mut dyn FnMut(&Formula) -> bool,
) -> Option<Rewritten> {
    let (old, files) = (member.formula()?, &habits.manuscript.files);
    let mut tried = Vec::new();
    for (deepest, wrapping) in (0..=DEEPEST).rev().flat_map(|depth| WRAPPINGS.map(|it| (depth, it)))
    {
        let difference = Difference { habits, member, deepest, wrapping };
        let Some(mut changes) = difference.between(old, repaired, &[]) else { continue };
        changes.sort();
        if tried.contains(&changes) {
            continue;
        }
        tried.push(changes.clone());
        let Some(source) = applied(habits, member, &mut changes) else { continue };
        let Some((reading, expanded)) = habits.read_at(member, &source) else { continue };
        if reading.formula == *repaired || is_right(&reading.formula) {
            let edit =
                |(span, replacement)| Edit { excerpt: files.excerpt(span), replacement, span };
            let edits = changes.into_iter().map(edit).collect();
            return Some(Rewritten { edits, latex: on_one_line(&source), expanded });
        }
    }
    None
}

/// The member's source after `changes`, which get the spaces that keep commands apart. It gives
/// `None` if they overlap, or would cost the author a label, a row or a comment.
fn applied(habits: &Habits, member: &Member, changes: &mut Changes) -> Option<String> {
    let text = &habits.manuscript.files.get(member.span.file).text;
    let (mut source, mut at) = (String::new(), member.span.start);
    for (span, replacement) in changes {
        if span.file != member.span.file || span.start < at || span.end > member.span.end {
            return None;
        }
        let removed = &text[span.range()];
        if [r"\label", r"\\", "%", "&"].iter().any(|it| removed.contains(it)) {
            return None;
        }
        source += &text[at..span.start];
        let follows = |text: &str| text.starts_with(|it: char| it.is_ascii_alphabetic());
        if replacement.is_empty() && text[..span.start].ends_with(' ') && span.end < member.span.end
        {
            span.end += usize::from(text[span.end..].starts_with(' '));
        }
        let before = if source.is_empty() { &text[..span.start] } else { &source };
        if ends_in_command(before) && follows(replacement) {
            replacement.insert(0, ' ');
        }
        let last = if replacement.is_empty() { before } else { replacement.as_str() };
        if ends_in_command(last) && follows(&text[span.end..]) {
            replacement.push(' ');
        }
        source += replacement.as_str();
        at = span.end;
    }
    Some(source + &text[at..member.span.end])
}

fn ends_in_command(text: &str) -> bool {
    let rest = text.trim_end_matches(|it: char| it.is_ascii_alphabetic());
    rest.len() < text.len() && rest.ends_with('\\')
}
