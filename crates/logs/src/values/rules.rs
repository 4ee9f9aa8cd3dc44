//! What `--small`, `--macro` and `--blank` say about a value of the layer column.

use std::cmp::Ordering;

use femtocheck_model::Layer;
use femtocheck_text::words::quoted;

use crate::options::{Blank, LogFormat};
use crate::values::labels::{canonical, is_blank, is_no_layer, is_summary};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Meaning {
    Layer(Layer),
    /// A number that tells the layer but names no cell, such as a signal strength.
    Measured(Layer),
    /// Empty, or a mark that stands for empty.
    Blank,
    /// The phone had no service, or did not know its cell.
    NoLayer,
    /// Neither list has it, and neither takes all the rest.
    Unlisted,
    /// Both lists have it.
    Contested,
    Summary,
}

impl Meaning {
    #[inline]
    pub fn layer(self) -> Option<Layer> {
        match self {
            Self::Layer(layer) | Self::Measured(layer) => Some(layer),
            Self::Blank | Self::NoLayer | Self::Unlisted | Self::Contested | Self::Summary => None,
        }
    }
}

/// One item of `--small` or `--macro`.
pub(crate) struct Rule {
    pub typed: String,
    pub layer: Layer,
    test: Test,
}

#[derive(PartialEq)]
enum Test {
    Equals(String),
    /// The orderings of a value against the bound that pass.
    Compares(&'static [Ordering], f64),
}

pub(crate) struct Rules {
    pub all: Vec<Rule>,
    /// What the values that no rule names mean.
    rest: Option<Layer>,
    blank: Option<Layer>,
    macro_mark: Option<&'static str>,
}

pub(crate) fn flag(layer: Layer) -> &'static str {
    match layer {
        Layer::Femto => "--small",
        Layer::Macro => "--macro",
    }
}

impl Rules {
    pub fn new(format: &LogFormat) -> Result<Self, String> {
        let mut all: Vec<Rule> = Vec::new();
        for (layer, list) in [(Layer::Femto, &format.small), (Layer::Macro, &format.macrocell)] {
            for typed in list {
                let test = Test::of(typed);
                if all.iter().any(|other| other.test == test && other.layer != layer) {
                    return Err(format!("{} is in both --small and --macro", quoted(typed)));
                }
                all.push(Rule { typed: typed.clone(), layer, test });
            }
        }
        let blank = match format.blank {
            Some(Blank::Macro) => Some(Layer::Macro),
            Some(Blank::Small) => Some(Layer::Femto),
            Some(Blank::Skip) | None => None,
        };
        let rest = match (format.small.is_empty(), format.macrocell.is_empty()) {
            (false, false) => None,
            (true, false) => Some(Layer::Femto),
            // With neither list, what is not blank is the other layer.
            (true, true) if blank == Some(Layer::Macro) => Some(Layer::Femto),
            (true, true) if format.gaps_are_macro && blank.is_none() => Some(Layer::Femto),
            (_, true) => Some(Layer::Macro),
        };
        Ok(Self { all, rest, blank, macro_mark: format.guesses.macro_mark })
    }

    /// Whether some rule names this cell.
    pub fn names(&self, cell: &[u8]) -> bool {
        let value = canonical(cell);
        self.all.iter().any(|rule| rule.matches(&value))
    }

    /// `value` is canonical. A value that a list spells out goes before any comparison.
    pub fn meaning(&self, value: &str) -> Meaning {
        let matching = |is_exact: bool| {
            let rules = self.all.iter().filter(move |rule| rule.is_exact() == is_exact);
            rules.filter(|rule| rule.matches(value)).map(|rule| rule.layer)
        };
        if let Some(layer) = matching(true).next() {
            return Meaning::Layer(layer);
        }
        if let Some(layer) = matching(false).next() {
            let is_agreed = matching(false).all(|other| other == layer);
            return if is_agreed { Meaning::Measured(layer) } else { Meaning::Contested };
        }
        let only_compares = !self.all.is_empty() && !self.all.iter().any(Rule::is_exact);
        match (self.rest, number(value)) {
            _ if is_blank(value) => self.blank.map_or(Meaning::Blank, Meaning::Layer),
            _ if self.macro_mark == Some(value) => Meaning::Layer(Layer::Macro),
            // No cell has the number -1, but a measurement may.
            _ if is_no_layer(value) || value == "-1" && !only_compares => Meaning::NoLayer,
            _ if is_summary(value.as_bytes()) => Meaning::Summary,
            (None, _) => Meaning::Unlisted,
            (Some(_), None) if only_compares => Meaning::Unlisted,
            (Some(layer), Some(x)) if only_compares || x < 0.0 || x.fract() != 0.0 => {
                Meaning::Measured(layer)
            }
            (Some(layer), _) => Meaning::Layer(layer),
        }
    }
}

impl Rule {
    pub fn is_exact(&self) -> bool {
        matches!(self.test, Test::Equals(_))
    }

    /// `value` is canonical.
    pub fn matches(&self, value: &str) -> bool {
        match &self.test {
            Test::Equals(wanted) => wanted == value,
            Test::Compares(passing, bound) => {
                let ordering = number(value).and_then(|number| number.partial_cmp(bound));
                ordering.is_some_and(|found| passing.contains(&found)) && !is_no_layer(value)
            }
        }
    }
}

impl Test {
    fn of(typed: &str) -> Self {
        use Ordering::{Equal, Greater, Less};
        const SIGNS: [(&str, &[Ordering]); 10] = [
            ("<=", &[Less, Equal]),
            ("≤", &[Less, Equal]),
            (">=", &[Greater, Equal]),
            ("≥", &[Greater, Equal]),
            ("!=", &[Less, Greater]),
            ("≠", &[Less, Greater]),
            ("==", &[Equal]),
            ("=", &[Equal]),
            ("<", &[Less]),
            (">", &[Greater]),
        ];
        let value = canonical(typed.as_bytes());
        let comparison = SIGNS.into_iter().find_map(|(sign, passing)| {
            Some(Self::Compares(passing, number(value.strip_prefix(sign)?.trim_start())?))
        });
        comparison.unwrap_or(Self::Equals(value))
    }
}

/// Reads a canonical value such as `-82`, `-82,5` or `-82 dbm`.
pub(crate) fn number(value: &str) -> Option<f64> {
    let digits = ["dbm", "db", "mhz", "ghz"].iter().find_map(|unit| value.strip_suffix(unit));
    let digits = digits.unwrap_or(value).trim_end();
    // `3,500` could be in the thousands.
    let is_decimal_comma = digits.split_once(',').is_some_and(|(_, after)| after.len() != 3);
    let digits = digits.replace('−', "-").replace(',', if is_decimal_comma { "." } else { "," });
    digits.parse().ok().filter(|number: &f64| number.is_finite())
}
