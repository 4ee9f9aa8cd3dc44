//! Symbols files: what an author declares, in the manuscript's own LaTeX.

use std::path::Path;

use femtocheck_calculus::{Description, Domain};
use serde::Deserialize;
use toml::{Spanned, Value};

use crate::Error;
use crate::error::quoted;
use crate::files::{Files, read_limited};

/// The newest version of the format that this release reads.
pub const SYMBOLS_VERSION: i64 = 1;

/// The content of a symbols file. Its LaTeX is read later, with the manuscript's macros.
#[derive(Debug, Clone, Default)]
pub struct Symbols {
    pub(crate) parameters: Vec<(Entry, Domain)>,
    pub(crate) variables: Vec<Variable>,
    pub(crate) definitions: Vec<Entry>,
}

/// A piece of LaTeX, and its `file:line`.
#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub latex: String,
    pub place: String,
}

#[derive(Debug, Clone)]
pub(crate) struct Variable {
    pub symbol: Entry,
    pub law: DeclaredLaw,
    pub functions: Vec<(Entry, Description)>,
}

#[derive(Debug, Clone)]
pub(crate) enum DeclaredLaw {
    Rate(Entry),
    /// Exponential, with this mean.
    ExponentialMean(Entry),
    Any(Option<Entry>),
    ResidualOf(Entry),
}

type Field = Spanned<Value>;

#[derive(Deserialize, Default)]
#[serde(deny_unknown_fields, default)]
struct Stored {
    version: Option<i64>,
    positive: Vec<Field>,
    fractions: Vec<Field>,
    whole: Vec<Field>,
    define: Vec<Field>,
    variable: Vec<StoredVariable>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredVariable {
    symbol: Field,
    law: Field,
    mean: Option<Field>,
    rate: Option<Field>,
    of: Option<Field>,
    density: Option<Field>,
    cdf: Option<Field>,
    transform: Option<Field>,
}

const QUOTES: &str = r"write LaTeX in single quotes, as in '\tau'";

impl Symbols {
    /// Reads a symbols file.
    ///
    /// # Errors
    /// It cannot be read, or is not in the format.
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::from_bytes(&path.display().to_string(), &read_limited(path)?)
    }

    /// Reads the content of a symbols file. Messages call it `name`.
    ///
    /// # Errors
    /// It is not in the format.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let files = Files::of_bytes(name, bytes)?;
        let file = files.get(0);
        // TOML knows no line that ends in a carriage return alone.
        let text = if file.text.contains('\n') {
            file.text.to_string()
        } else {
            file.text.replace('\r', "\n")
        };
        let place = |offset| format!("{name}:{}", file.line(offset));
        let refusal = |fault: toml::de::Error| {
            let hint = if fault.message().contains("escape") {
                format!("; {QUOTES}")
            } else {
                String::new()
            };
            let offset = fault.span().map_or(0, |span| span.start);
            Error::at(place(offset), format!("{}{hint}", fault.message().trim()))
        };
        // A later version may have other keys, so its number is looked at first.
        let table: toml::Table = toml::from_str(&text).map_err(refusal)?;
        if let Some(version) = table.get("version").and_then(Value::as_integer)
            && !(1..=SYMBOLS_VERSION).contains(&version)
        {
            let cause = format!(
                "this release reads version {SYMBOLS_VERSION} of symbols files, not version {version}"
            );
            return Err(Error::at(name, cause));
        }
        let stored: Stored = toml::from_str(&text).map_err(refusal)?;
        let entry = |field: &Field| Entry::new(field.get_ref(), place(field.span().start));
        let mut symbols = Self::default();
        for (fields, domain) in [
            (&stored.positive, Domain::Positive),
            (&stored.fractions, Domain::Fraction),
            (&stored.whole, Domain::Whole),
        ] {
            for field in fields {
                symbols.parameters.push((entry(field)?, domain));
            }
        }
        symbols.definitions = stored.define.iter().map(entry).collect::<Result<_, _>>()?;
        for variable in &stored.variable {
            symbols.variables.push(variable.checked(&entry)?);
        }
        Ok(symbols)
    }
}

impl Entry {
    fn new(value: &Value, place: String) -> Result<Self, Error> {
        let latex = match value {
            Value::String(text) => text.trim_matches(' ').trim_matches('$').to_owned(),
            Value::Integer(number) => number.to_string(),
            Value::Float(number) if number.is_finite() => number.to_string(),
            other => {
                return Err(Error::at(place, format!("this is {}; {QUOTES}", other.type_str())));
            }
        };
        if latex.contains(char::is_control) {
            let cause = format!("in double quotes a backslash makes a control character; {QUOTES}");
            return Err(Error::at(place, cause));
        }
        if latex.trim().is_empty() {
            return Err(Error::at(place, "this entry is empty"));
        }
        Ok(Self { latex, place })
    }

    pub fn refused(&self, cause: impl std::fmt::Display) -> Error {
        Error::at(&self.place, format!("{} {cause}", quoted(&self.latex)))
    }
}

impl StoredVariable {
    fn checked(&self, entry: &dyn Fn(&Field) -> Result<Entry, Error>) -> Result<Variable, Error> {
        let optional = |field: &Option<Field>| field.as_ref().map(entry).transpose();
        let name = entry(&self.law)?;
        let given = (optional(&self.mean)?, optional(&self.rate)?, optional(&self.of)?);
        let law = match (&*name.latex.to_lowercase(), given) {
            ("any", (mean, None, None)) => DeclaredLaw::Any(mean),
            ("exp" | "exponential", (None, Some(rate), None)) => DeclaredLaw::Rate(rate),
            ("exp" | "exponential", (Some(mean), None, None)) => DeclaredLaw::ExponentialMean(mean),
            ("residual", (None, None, Some(of))) => DeclaredLaw::ResidualOf(of),
            ("any", _) => return Err(name.refused("takes a `mean`, and no `rate` or `of`")),
            ("exp" | "exponential", _) => {
                return Err(name.refused("needs either a `rate` or a `mean`"));
            }
            ("residual", _) => {
                return Err(name.refused("needs `of`, and takes no `mean` or `rate`"));
            }
            _ => return Err(name.refused("is not a law: choose from any, exp and residual")),
        };
        let mut functions = Vec::new();
        for (field, description) in [
            (&self.density, Description::Density),
            (&self.cdf, Description::Distribution),
            (&self.transform, Description::Transform),
        ] {
            functions.extend(optional(field)?.map(|entry| (entry, description)));
        }
        Ok(Variable { symbol: entry(&self.symbol)?, law, functions })
    }
}
