//! Tells verdicts, exact values and values that depend on the seed apart, by where they are stored.

use serde_json::Value;

/// What a part of `results.json` holds. A field has the role of its parent unless a rule says otherwise.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Results that are the same for every seed.
    Exact,
    /// Results that depend on the seed, or on how much was simulated.
    Seeded,
    /// A judgement.
    Verdict,
    /// No result of its own: a setting, a name, a tally of verdicts, the layout of a drawing.
    Other,
}

/// A key that holds one of these is [`Role::Seeded`]. New fields follow this rule, and need no other.
const SEEDED_STEMS: [&str; 2] = ["simulat", "sampl"];

/// A role, a key that must occur further out (none if empty), and the keys that have that role there.
const RULES: &[(Role, &str, &[&str])] = &[
    (Role::Verdict, "", &["verdict", "standing", "assessment", "support"]),
    (Role::Verdict, "summary", &["suite_faults", "suite_warnings", "refuted", "slips_on_the_way"]),
    (Role::Verdict, "cross_check", &["agreement", "disagreements", "inaccurate"]),
    (Role::Verdict, "measurement", &["missed", "false_alarms"]),
    (Role::Verdict, "", &["disagree"]),
    (Role::Exact, "table_two", &["printed", "printed_deviation"]),
    (Role::Exact, "printed_simulation", &["baselines", "exact_baseline"]),
    (Role::Seeded, "", &["measurement", "calibrations", "timeline"]),
    (Role::Seeded, "audit", &["seen_by", "exact_difference", "difference"]),
    (Role::Seeded, "cross_check", &["long_path", "long_path_z", "z", "digits", "odd_one_out"]),
    (Role::Seeded, "cross_check", &["sensitivity", "accuracy", "measured_correlation"]),
    (Role::Seeded, "cross_check", &["sessions", "seed"]),
    (Role::Seeded, "table_two", &["largest_standard_error", "largest_deviation", "largest_z"]),
    (Role::Seeded, "figures", &["misses", "largest_z", "within_interval"]),
    (Role::Seeded, "marks", &["points"]),
    (Role::Other, "", &["format_version", "generator", "effort", "seed"]),
    (Role::Other, "", &["title", "label", "command", "unchecked", "diagram"]),
    (Role::Other, "summary", &["comparisons", "statements"]),
    (Role::Other, "audit", &["sessions"]),
    (Role::Other, "numerical", &["integration"]),
    (Role::Other, "cross_check", &["tally", "repeats", "detects"]),
    (Role::Other, "table_two", &["sessions", "precise"]),
    (Role::Other, "figures", &["agreement"]),
    (Role::Other, "chart", &["range", "scale", "unit"]),
];

impl Role {
    /// The role of the field `key`, which lies inside the fields `outer`.
    pub(super) fn of_field(self, outer: &[&str], key: &str) -> Self {
        let applies = |(_, within, keys): &&(Self, &str, &[&str])| {
            keys.contains(&key) && (within.is_empty() || outer.contains(within))
        };
        match RULES.iter().find(applies) {
            Some((Self::Other, ..)) if self == Self::Seeded => self,
            Some(&(role, ..)) => role,
            None if outer == ["summary"] && key == "inconclusive" => Self::Verdict,
            None if SEEDED_STEMS.iter().any(|stem| key.contains(stem)) => Self::Seeded,
            None => self,
        }
    }

    /// The role of a single value: a truth value or the word of a verdict is a verdict under any key.
    pub(super) fn of_value(self, value: &Value) -> Self {
        let is_verdict = match self {
            Self::Exact => value.is_boolean() || is_verdict_word(value),
            Self::Seeded => value.is_boolean(),
            Self::Verdict | Self::Other => false,
        };
        if is_verdict { Self::Verdict } else { self }
    }
}

fn is_verdict_word(value: &Value) -> bool {
    match value.as_array() {
        Some(words) => !words.is_empty() && words.iter().all(is_verdict_word),
        None => matches!(value.as_str(), Some("holds" | "refuted" | "inconclusive")),
    }
}
