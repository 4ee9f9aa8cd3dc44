//! Labels: subscripts, escaping, and line breaking without a font.

use crate::theme::FONT_SIZE;

/// A label longer than this many lines ends in an ellipsis.
const MOST_LINES: usize = 3;
/// The size of a subscript, as a share of the text's.
const SCRIPT_SIZE: f64 = 0.8;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Level {
    Base,
    Sub,
    Super,
}

impl Level {
    /// How far below the baseline, in px.
    fn drop(self) -> i32 {
        match self {
            Self::Base => 0,
            Self::Sub => 3,
            Self::Super => -5,
        }
    }
}

/// Each character that is shown, with its level.
fn parse(label: &str) -> Vec<(char, Level)> {
    let chars: Vec<char> = label.chars().collect();
    let is = |at: Option<usize>, test: fn(char) -> bool| {
        at.and_then(|at| chars.get(at)).is_some_and(|&c| test(c))
    };
    let in_word = |c: char| c.is_alphabetic() || c == '_';
    let mut shown = Vec::new();
    let mut at = 0;
    while let Some(&c) = chars.get(at) {
        let braced = (matches!(c, '_' | '^') && is(Some(at + 1), |c| c == '{'))
            .then(|| chars[at..].iter().take(32).position(|&c| c == '}'))
            .flatten();
        let between_letters = c == '_'
            && is(at.checked_sub(1), char::is_alphabetic)
            && !is(at.checked_sub(2), in_word)
            && is(Some(at + 1), char::is_alphanumeric)
            && !is(Some(at + 2), |c| c.is_alphanumeric() || c == '_');
        if let Some(length) = braced {
            let level = if c == '_' { Level::Sub } else { Level::Super };
            shown.extend(chars[at + 2..at + length].iter().map(|&c| (c, level)));
            at += length + 1;
        } else if between_letters {
            shown.push((chars[at + 1], Level::Sub));
            at += 2;
        } else {
            shown.push((c, Level::Base));
            at += 1;
        }
    }
    shown
}

/// Text that is safe in an element or a quoted attribute.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            // XML has no way to write these.
            c if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => escaped.push(' '),
            c => escaped.push(c),
        }
    }
    escaped
}

/// The content of a `<text>` element. It shifts by `dy`, since Firefox lacks `baseline-shift`.
pub(crate) fn markup(label: &str) -> String {
    let mut markup = String::new();
    let mut previous = Level::Base;
    for (level, text) in runs(label) {
        let dy = level.drop() - previous.drop();
        markup += &match level {
            Level::Base if dy == 0 => text,
            Level::Base => format!(r#"<tspan dy="{dy}">{text}</tspan>"#),
            _ => format!(r#"<tspan dy="{dy}" font-size="{SCRIPT_SIZE}em">{text}</tspan>"#),
        };
        previous = level;
    }
    markup
}

/// A label as HTML, for a caption that is to match the drawing.
///
/// ```
/// assert_eq!(femtocheck_plot::label_html("η_f < 1"), "η<sub>f</sub> &lt; 1");
/// ```
pub fn label_html(label: &str) -> String {
    let tagged = runs(label).into_iter().map(|(level, text)| match level {
        Level::Base => text,
        Level::Sub => format!("<sub>{text}</sub>"),
        Level::Super => format!("<sup>{text}</sup>"),
    });
    tagged.collect()
}

/// Each stretch of one level, escaped.
fn runs(label: &str) -> Vec<(Level, String)> {
    let text = |run: &[(char, Level)]| escape(&run.iter().map(|&(c, _)| c).collect::<String>());
    parse(label).chunk_by(|a, b| a.1 == b.1).map(|run| (run[0].1, text(run))).collect()
}

/// A generous width in px: that of DejaVu Sans, the widest of the usual fallback fonts.
pub(crate) fn width(label: &str) -> f64 {
    let ems = |c: char| match c {
        'i' | 'j' | 'l' | 'I' | '\'' => 0.29,
        ' ' | '.' | ',' | ':' | ';' | '/' | 'f' => 0.33,
        't' | 'r' | '(' | ')' | '[' | ']' | '-' => 0.4,
        's' | 'c' | 'z' => 0.54,
        'm' | 'W' | '%' | '@' | '…' => 1.0,
        'w' | 'M' | '=' | '+' | '−' | '×' | '<' | '>' | '≥' | '≤' => 0.85,
        c if c >= '\u{2e80}' => 1.1,
        c if c.is_uppercase() => 0.74,
        _ => 0.635,
    };
    let size = |level| if level == Level::Base { FONT_SIZE } else { FONT_SIZE * SCRIPT_SIZE };
    parse(label).into_iter().map(|(c, level)| ems(c) * size(level)).sum()
}

/// Breaks a label into lines no wider than `room`, between words where it can.
pub(crate) fn wrap(label: &str, room: f64) -> Vec<String> {
    break_lines(label, room, MOST_LINES)
}

/// As much of a label as fits on one line.
pub(crate) fn shorten(label: &str, room: f64) -> String {
    break_lines(label, room, 1).concat()
}

fn break_lines(label: &str, room: f64, most_lines: usize) -> Vec<String> {
    let words = label.split(|c: char| c == ' ' || c.is_control()).filter(|word| !word.is_empty());
    let mut lines = Vec::new();
    let mut line = String::new();
    for c in words.flat_map(|word| [" ", word]).skip(1).flat_map(str::chars) {
        line.push(c);
        if c == ' ' || width(&line) <= room {
            continue;
        }
        if lines.len() + 1 == most_lines {
            while width(&line) + width("…") > room && line.pop().is_some() {}
            line.push('…');
            break;
        }
        let rest = line.split_off(line.rfind(' ').unwrap_or(line.len() - c.len_utf8()));
        lines.push(std::mem::replace(&mut line, rest.trim_start().into()));
    }
    if !line.is_empty() {
        lines.push(line);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scripts_shift_and_return() {
        let sub = r#"<tspan dy="3" font-size="0.8em">"#;
        assert_eq!(markup("E[t_o]"), format!(r#"E[t{sub}o</tspan><tspan dy="-3">]</tspan>"#));
        assert_eq!(markup("10η_s"), format!("10η{sub}s</tspan>"));
        assert_eq!(markup("N_{1,b}"), format!("N{sub}1,b</tspan>"));
        assert_eq!(markup("10^{4}"), r#"10<tspan dy="-5" font-size="0.8em">4</tspan>"#);
    }

    #[test]
    fn names_with_underscores_stay_as_typed() {
        for name in ["my_log.csv", "run_a", "B_2019", "_x", "a_", "a_{b", "x^2", "n_t_12"] {
            assert_eq!(markup(name), name);
        }
    }

    #[test]
    fn long_labels_break_between_words_and_then_end() {
        assert_eq!(wrap("one two three", width("one two") + 1.0), ["one two", "three"]);
        let lines = wrap(&"x".repeat(100_000), 100.0);
        assert_eq!(lines.len(), MOST_LINES);
        assert!(lines.iter().all(|line| width(line) <= 100.0) && lines[2].ends_with('…'));
    }
}
