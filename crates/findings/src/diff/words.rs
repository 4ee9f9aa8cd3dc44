//! A comparison as plain text and as Markdown.

use femtocheck_digits::format_significant;
use femtocheck_text::numbers::{self, percent_to_digits, with_error_to_digits};
use serde_json::Value;

use super::change::{Change, Diff};

/// The most characters of a value that are shown.
const WIDTH: usize = 64;

/// Wording and settings are context, so fewer of them are listed than of what really moved.
const FEWER_OTHERS: usize = 4;

impl Diff {
    /// One line, such as `no verdict or exact value changed; 1,204 simulated values moved within noise`.
    pub fn headline(&self) -> String {
        let exact = match (self.verdicts.len(), self.exact.len()) {
            (0, 0) => "no verdict or exact value changed".to_owned(),
            (verdicts, exact) => format!(
                "{} changed; {} changed",
                counted(verdicts, "verdict"),
                counted(exact, "exact value")
            ),
        };
        let moved = |count| counted(count, "simulated value") + " moved";
        let simulated = match (self.simulated.len(), self.within_noise) {
            (0, 0) => moved(0),
            (0, within) => format!("{} within noise", moved(within)),
            (beyond, 0) => format!("{} beyond noise", moved(beyond)),
            (beyond, within) => {
                format!("{} beyond noise, and {} within it", moved(beyond), grouped(within))
            }
        };
        format!("{exact}; {simulated}")
    }

    /// The headline, then up to `most` changes of each kind.
    pub fn to_text(&self, most: usize) -> String {
        let line = |change: &Change| format!("  {}", change.line(str::to_owned));
        self.laid_out(self.headline(), most, &|title| format!("{title}:"), &line, "  ")
    }

    /// The same as Markdown. Whatever comes from the files is set as code, so it stays text.
    pub fn to_markdown(&self, most: usize) -> String {
        let code = |text: &str| format!("` {} `", text.replace('`', "'"));
        let line = |change: &Change| format!("- {}", change.line(code));
        let heading = |title: &str| format!("### {title}\n");
        self.laid_out(format!("**{}**", self.headline()), most, &heading, &line, "- ")
    }

    fn laid_out(
        &self,
        headline: String,
        most: usize,
        heading: &dyn Fn(&str) -> String,
        line: &dyn Fn(&Change) -> String,
        bullet: &str,
    ) -> String {
        let beyond =
            format!("Simulated values that moved by over {} standard errors", self.z_limit);
        let lists = [
            ("Verdicts", &self.verdicts, most),
            ("Exact values", &self.exact, most),
            (&beyond, &self.simulated, most),
            ("Settings, wording, tallies and new values", &self.other, most / FEWER_OTHERS),
        ];
        let mut parts = vec![headline];
        for (title, changes, most) in lists.into_iter().filter(|list| !list.1.is_empty()) {
            let mut lines = vec![heading(title)];
            lines.extend(changes.iter().take(most).map(line));
            if changes.len() > most {
                let rest = grouped(changes.len() - most);
                lines.push(format!("{bullet}and {rest} more, which --all lists"));
            }
            parts.push(lines.join("\n"));
        }
        if self.untested > 0 {
            parts.push(format!(
                "Not judged: {} in what depends on the seed and has no error of its own, such as a z-score.",
                counted(self.untested, "difference")
            ));
        }
        parts.join("\n\n")
    }
}

impl Change {
    fn line(&self, quote: impl Fn(&str) -> String) -> String {
        let quote = |text: &str| quote(&text.replace(char::is_control, " "));
        let [old, new] = [&self.old, &self.new].map(shown);
        let shared = old.chars().zip(new.chars()).take_while(|(a, b)| a == b).count();
        let [old, new] = [old, new].map(|text| quote(&excerpt(&text, shared)));
        let what = match (self.old.is_null(), self.new.is_null()) {
            (true, _) => format!("new, {new}"),
            (_, true) => format!("gone, was {old}"),
            _ => format!("{old} → {new}"),
        };
        let size = match (self.relative, self.z) {
            (Some(share), _) => format!(" (by {})", percent_to_digits(share, 2)),
            (_, Some(z)) => format!(" ({} standard errors)", format_significant(z.abs(), 3)),
            (None, None) => String::new(),
        };
        format!("{}: {what}{size}", quote(&self.place))
    }
}

fn shown(value: &Value) -> String {
    if let (Some(value), Some(error)) = (value["value"].as_f64(), value["error"].as_f64()) {
        return with_error_to_digits(value, error, 12);
    }
    match (value.as_str(), value.as_array()) {
        (Some(text), _) => text.to_owned(),
        (_, Some(items)) => items.iter().map(shown).collect::<Vec<_>>().join(", "),
        (None, None) => value.to_string(),
    }
}

/// The part of a long text that holds the character at `position`.
fn excerpt(text: &str, position: usize) -> String {
    let length = text.chars().count();
    let start = position.saturating_sub(WIDTH / 2).min(length.saturating_sub(WIDTH));
    let part: String = text.chars().skip(start).take(WIDTH).collect();
    let dots = |cut: bool| if cut { "…" } else { "" };
    format!("{}{part}{}", dots(start > 0), dots(start + WIDTH < length))
}

fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}"),
        1 => format!("1 {noun}"),
        _ => format!("{} {noun}s", grouped(count)),
    }
}

fn grouped(count: usize) -> String {
    numbers::grouped(count as u64)
}
