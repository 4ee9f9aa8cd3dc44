//! The names that the LaTeX reader and printer know.

use super::atom::Atom;
use super::letters::Font;
use super::pattern::Matcher;
use super::scan::{Dialect, scan};
use super::shapes::{is, is_label};
use super::usage::Usage;
use crate::error::Fault;
use crate::{Expr, Formula, Name, SyntaxError, nearest};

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
pub struct Spellings {
    all: Vec<Spelling>,
    is_open: bool,
    /// Whether Δ alone is a name, so that `\Delta t` is a product.
    has_delta: bool,
    usage: Usage,
}

#[derive(Debug, Clone)]
pub(super) struct Spelling {
    source: String,
    pub atoms: Vec<Atom>,
    pub meaning: Meaning,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Meaning {
    Formula(Formula),
    Function(Name),
    /// A sum of functions of one argument, each times a symbol.
    Mixture(Vec<(Name, Name)>),
}

/// A spelling that some atoms start with, and what stands in its holes.
pub(super) struct Match<'s, 'a> {
    pub spelling: &'s Spelling,
    pub arguments: Vec<&'a [Atom]>,
}

impl Spellings {
    /// Spellings for a manuscript, which may use any name, and in which a letter in another font
    /// is another name.
    ///
    /// An unknown symbol is named by its [`canonical_name`](crate::canonical_name). An unknown
    /// function is named by LaTeX with a `#` for each argument, and so is a name with an index,
    /// because its value depends on that.
    ///
    /// ```
    /// use femtocheck_notation::{Formula, Spellings, read_latex};
    ///
    /// let read = read_latex(r"p(1-p) \pi_{n+1}", &Spellings::open())?.formula;
    /// assert_eq!(read.to_string(), r"p*(1 - p)*\pi_{n + 1}");
    /// assert!(matches!(read.get(&[2]), Some(Formula::Call(name, _)) if &**name == r"\pi_{#}"));
    /// # Ok::<(), femtocheck_notation::SyntaxError>(())
    /// ```
    pub fn open() -> Self {
        Self { is_open: true, ..Self::default() }
    }

    /// Notes how a formula of the manuscript uses its names: `p(0)` suggests that `p(n+1)` is a
    /// function too, and `2p` that it is a product. A formula that cannot be scanned is passed over.
    pub fn learn(&mut self, latex: &str) {
        if let Ok(scanned) = scan(latex, self.dialect()) {
            self.usage.learn(&scanned.list.atoms);
        }
    }

    /// Adds a spelling of a symbol.
    ///
    /// # Errors
    /// `latex` has a command that the reader does not know, or unbalanced braces or brackets.
    pub fn symbol(&mut self, name: &str, latex: &str) -> Result<(), SyntaxError> {
        self.formula(Formula::symbol(name), latex)
    }

    /// Adds a spelling that is read as a whole formula.
    ///
    /// # Errors
    /// As for [`symbol`](Self::symbol).
    pub fn formula(&mut self, formula: Formula, latex: &str) -> Result<(), SyntaxError> {
        self.add(Meaning::Formula(formula), latex)
    }

    /// Like [`formula`](Self::formula), for an [`Expr`].
    ///
    /// # Errors
    /// As for [`symbol`](Self::symbol).
    pub fn abbreviation(&mut self, formula: Expr, latex: &str) -> Result<(), SyntaxError> {
        self.formula((&formula).into(), latex)
    }

    /// Adds a spelling of a function, with `#` for each argument, in brackets or in a script.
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
        let located = |fault: Fault| fault.located_in(source);
        let atoms = scan(source, self.dialect()).map_err(located)?.list.atoms;
        self.has_delta |= matches!(&atoms[..], [only] if only.bare() == Some('Δ'));
        self.all.push(Spelling { source: source.to_owned(), atoms, meaning });
        Ok(())
    }

    pub(super) fn is_open(&self) -> bool {
        self.is_open
    }

    pub(super) fn dialect(&self) -> Dialect {
        Dialect { is_open: self.is_open, has_increments: self.is_open && !self.has_delta }
    }

    pub(super) fn usage(&self) -> &Usage {
        &self.usage
    }

    pub(super) fn printed(&self, meaning: &Meaning) -> Option<&str> {
        self.all.iter().find(|each| each.meaning == *meaning).map(|each| &*each.source)
    }

    /// Like [`printed`](Self::printed), without a copy of the formula.
    pub(super) fn printed_formula(&self, formula: &Formula) -> Option<&str> {
        let is_it =
            |each: &&Spelling| matches!(&each.meaning, Meaning::Formula(own) if own == formula);
        self.all.iter().find(is_it).map(|each| &*each.source)
    }

    /// Whether a symbol or a function has this name.
    pub(super) fn has_name(&self, name: &str) -> bool {
        self.all.iter().any(|each| match &each.meaning {
            Meaning::Formula(Formula::Symbol(own)) | Meaning::Function(own) => &**own == name,
            Meaning::Formula(_) | Meaning::Mixture(_) => false,
        })
    }

    /// Whether both are the same name, perhaps with different powers.
    pub(super) fn same_base(&self, a: &Atom, b: &Atom) -> bool {
        Matcher::new(self.is_open).base(a, b)
    }

    /// The spellings that `atoms` start with: the longest first, then those with the fewest holes,
    /// then the latest. The last atom may carry an exponent.
    pub(super) fn at_start_of<'a>(&self, atoms: &'a [Atom]) -> Vec<Match<'_, 'a>> {
        let matched = self.all.iter().rev().filter_map(|spelling| {
            let (last, before) = spelling.atoms.split_last()?;
            let found = atoms.get(before.len())?;
            let mut matcher = Matcher::new(self.is_open);
            let takes_power = last.sup.is_none()
                && !(self.is_open
                    && last.is_letter()
                    && found.sup.as_deref().is_some_and(is_label));
            let is_match = before
                .iter()
                .zip(atoms)
                .all(|(wanted, found)| matcher.atom(wanted, found))
                && if takes_power { matcher.base(last, found) } else { matcher.atom(last, found) };
            let splits_word = || {
                (self.is_open || found.font == Font::Text)
                    && !found.has_scripts()
                    && atoms.get(before.len() + 1).is_some_and(|next| next.is_joined)
            };
            (is_match && !splits_word()).then(|| Match { spelling, arguments: matcher.arguments() })
        });
        let mut matches: Vec<_> = matched.collect();
        matches.sort_by_key(|it| {
            let has_label = it.spelling.atoms.last().is_some_and(|last| last.sup.is_some());
            (std::cmp::Reverse((it.spelling.atoms.len(), has_label)), it.arguments.len())
        });
        matches
    }

    /// The symbol that is spelt as this atom, perhaps raised to a power.
    pub(super) fn symbol_at(&self, atom: &Atom) -> Option<&Name> {
        let mut matches = self.at_start_of(std::slice::from_ref(atom)).into_iter();
        matches.find_map(|it| match &it.spelling.meaning {
            Meaning::Formula(Formula::Symbol(name)) => Some(name),
            Meaning::Formula(_) | Meaning::Function(_) | Meaning::Mixture(_) => None,
        })
    }

    /// The function of one argument that is spelt as `head` and a bracket.
    pub(super) fn function_with_head(&self, head: &Atom) -> Option<&Name> {
        self.all.iter().rev().find_map(|each| {
            let ([own, bracket], Meaning::Function(name)) = (&each.atoms[..], &each.meaning) else {
                return None;
            };
            let mut matcher = Matcher::new(self.is_open);
            let is_hole = matches!(&bracket.bracketed()?.atoms[..], [only] if is(only, "#"));
            (is_hole && matcher.atom(own, head) && matcher.arguments().is_empty()).then_some(name)
        })
    }

    /// Whether some spelling has a bracket after this name, as `\Theta(t_o)` has.
    pub(super) fn applies(&self, name: &Atom) -> bool {
        self.all.iter().any(|each| match &each.atoms[..] {
            [head, bracket] => {
                bracket.bracketed().is_some() && head.sup.is_none() && self.same_base(head, name)
            }
            _ => false,
        })
    }

    /// The spelling that `unknown` most likely stands for.
    pub(super) fn nearest(&self, unknown: &str) -> Option<String> {
        let skeleton =
            |latex: &str| latex.replace(r"\text", "").replace(|c| r" {}\".contains(c), "");
        let keys: Vec<_> = self.all.iter().map(|each| skeleton(&each.source)).collect();
        let unknown = skeleton(unknown);
        // Long spellings share much by chance, so only a near miss is worth suggesting.
        let best = nearest(&unknown, keys.iter().map(String::as_str))
            .filter(|best| strsim::osa_distance(best, &unknown) <= MOST_SLIPS)?;
        let spelling = &self.all[keys.iter().position(|key| key == best)?];
        Some(self.printed(&spelling.meaning)?.replace('#', "…"))
    }
}
