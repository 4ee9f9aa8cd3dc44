//! Reads formulas in the paper's names.

use femtocheck_notation::{
    Expr, Formula, SyntaxError, parse_equation, parse_formula, parse_latex, parse_plain,
    read_latex, read_latex_equation,
};
use femtocheck_prover::{formula_vocabulary, vocabulary};

use crate::names::cases_behind;
use crate::spellings::{arithmetic_spellings, paper_spellings};

/// How a formula is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// `1 - Lf(eta_s + eta_o)/Lf(eta_s)`.
    Plain,
    /// LaTeX, in the paper's symbols.
    Latex,
}

impl Notation {
    /// Reads a formula that has only arithmetic and sums.
    ///
    /// # Errors
    /// Bad syntax, an unknown name, or input past a limit.
    pub fn read(self, text: &str) -> Result<Expr, SyntaxError> {
        match self {
            Self::Plain => parse_plain(text, vocabulary()),
            Self::Latex => parse_latex(text, arithmetic_spellings()),
        }
    }

    /// Reads a formula, which may have probabilities, means, integrals and derivatives.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_formula(self, text: &str) -> Result<Formula, SyntaxError> {
        match self {
            Self::Plain => parse_formula(text, formula_vocabulary()),
            Self::Latex => Ok(shortened(read_latex(text, paper_spellings())?.formula, text)),
        }
    }

    /// Reads one formula, or several with `=` between them.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_equation(self, text: &str) -> Result<Vec<Formula>, SyntaxError> {
        if self == Self::Plain {
            return parse_equation(text, formula_vocabulary());
        }
        let members = read_latex_equation(text, paper_spellings())?;
        let members: Vec<_> = members.into_iter().map(|member| member.formula).collect();
        Ok(match <[_; 1]>::try_from(members) {
            Ok([only]) => vec![shortened(only, text)],
            Err(several) => several,
        })
    }
}

/// The reading that [`Notation::read`] gives, where it has one: E\[t_f\] is then `1/eta_f`. A mean
/// given the start is not split into its cases, because the formula does not cite them.
fn shortened(literal: Formula, latex: &str) -> Formula {
    if literal.to_expr().is_some() || !cases_behind(&literal).is_empty() {
        return literal;
    }
    Notation::Latex.read(latex).map_or(literal, |short| Formula::from(&short))
}
