use super::atom::Atom;
use super::scan::scan;
use crate::{Expr, Name, SyntaxError, nearest};

const MOST_SLIPS: usize = 3;

/// How the names of a model are written in LaTeX.
///
/// A spelling matches whatever TeX would set alike: scripts in either order, with or without
/// braces, in any font, with any kind of bracket. The first spelling of a name is the one printed.
///
/// ```
/// use femtocheck_notation::{Spellings, parse_latex, print_latex};
///
/// let mut spellings = Spellings::default();
/// spellings.symbol("rate", r"\eta_{s}")?;
/// spellings.function("L", "f^{*}(#)")?;
/// let formula = parse_latex(r"= \frac{1 - f^\ast(\eta_s)}{2\eta^2_s} \ .", &spellings)?;
/// assert_eq!(formula.to_string(), "(1 - L(rate))/(2*rate^2)");
/// assert_eq!(print_latex(&formula, &spellings), r"\frac{1 - f^{*}(\eta_{s})}{2 \eta_{s}^{2}}");
/// # Ok::<(), femtocheck_notation::SyntaxError>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Spellings(Vec<Spelling>);

#[derive(Debug, Clone)]
pub(super) struct Spelling {
    source: String,
    /// For a function, the atoms before its argument.
    pub atoms: Vec<Atom>,
    pub meaning: Meaning,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Meaning {
    Formula(Expr),
    Function(Name),
    /// A sum of functions of one argument, each times a symbol.
    Mixture(Vec<(Name, Name)>),
}

impl Spellings {
    /// Adds a spelling of a symbol.
    ///
    /// # Errors
    /// `latex` has a command that the reader does not know, or unbalanced braces.
    pub fn symbol(&mut self, name: &str, latex: &str) -> Result<(), SyntaxError> {
        self.abbreviation(Expr::symbol(name), latex)
    }

    /// Adds a spelling that is read as a whole formula.
    ///
    /// # Errors
    /// As for [`symbol`](Self::symbol).
    pub fn abbreviation(&mut self, formula: Expr, latex: &str) -> Result<(), SyntaxError> {
        self.add(Meaning::Formula(formula), latex)
    }

    /// Adds a spelling of a function, with `#` for the argument just before the closing bracket.
    ///
    /// # Errors
    /// As for [`symbol`](Self::symbol).
    pub fn function(&mut self, name: &str, latex: &str) -> Result<(), SyntaxError> {
        self.add(Meaning::Function(name.into()), latex)
    }

    /// Adds a spelling like a function's, which is read as `a*f(#) + b*g(#)` for the `parts`
    /// `[("a", "f"), ("b", "g")]`.
    ///
    /// # Errors
    /// As for [`symbol`](Self::symbol).
    pub fn mixture(&mut self, parts: &[(&str, &str)], latex: &str) -> Result<(), SyntaxError> {
        let parts = parts.iter().map(|&(weight, function)| (weight.into(), function.into()));
        self.add(Meaning::Mixture(parts.collect()), latex)
    }

    fn add(&mut self, meaning: Meaning, source: &str) -> Result<(), SyntaxError> {
        let matched = source.split_once('#').map_or(source, |(opening, _)| opening);
        let atoms = scan(matched).map_err(|fault| fault.located_in(matched))?.atoms;
        self.0.push(Spelling { source: source.to_owned(), atoms, meaning });
        Ok(())
    }

    pub(super) fn printed(&self, meaning: &Meaning) -> Option<&str> {
        self.0.iter().find(|each| each.meaning == *meaning).map(|each| &*each.source)
    }

    /// The longest spelling that `atoms` start with. Its last atom may carry an exponent.
    pub(super) fn at_start_of(&self, atoms: &[Atom]) -> Option<&Spelling> {
        let matches = |spelling: &&Spelling| {
            let Some((last, before)) = spelling.atoms.split_last() else { return false };
            let takes_power = last.sup.is_none() && matches!(spelling.meaning, Meaning::Formula(_));
            before.iter().zip(atoms).all(|(wanted, found)| wanted.same(found))
                && atoms.get(before.len()).is_some_and(|found| {
                    if takes_power { last.same_base(found) } else { last.same(found) }
                })
        };
        self.0.iter().filter(matches).max_by_key(|spelling| spelling.atoms.len())
    }

    /// The spelling that `unknown` most likely stands for.
    pub(super) fn nearest(&self, unknown: &str) -> Option<String> {
        let skeleton =
            |latex: &str| latex.replace(r"\text", "").replace(|c| r" {}\".contains(c), "");
        let keys: Vec<_> = self.0.iter().map(|each| skeleton(&each.source)).collect();
        let unknown = skeleton(unknown);
        // Long spellings share much by chance, so only a near miss is worth suggesting.
        let best = nearest(&unknown, keys.iter().map(String::as_str))
            .filter(|best| strsim::osa_distance(best, &unknown) <= MOST_SLIPS)?;
        let spelling = &self.0[keys.iter().position(|key| key == best)?];
        Some(self.printed(&spelling.meaning)?.replace('#', "…"))
    }
}
