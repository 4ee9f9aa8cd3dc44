//! Turns atoms into a formula. What has two readings is refused, or reported as a guess.

mod application;
mod arithmetic;
mod cursor;
mod derivatives;
mod evaluation;
mod events;
mod functions;
mod integrals;
mod limits;
mod names;
mod neighbours;
mod statistics;
mod sums;
mod unknown;
mod variables;

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use self::cursor::Cursor;
use self::variables::Variable;
use super::atom::{Atom, Gap, List, span_of};
use super::node::{Guess, Node, Reading};
use super::scan::scan;
use super::shapes::is;
use super::spellings::Spellings;
use crate::error::{Fault, quoted};
use crate::limits::{check_operators, check_tree, only_expr, too_deep};
use crate::{Expr, MAX_DEPTH, Name, SyntaxError};

/// Reads one side of an equation in LaTeX, as pasted from a manuscript.
///
/// A leading `=`, closing punctuation, labels and comments are passed over. A `\sum` reaches to the
/// next `+` or `-` outside brackets, and an `\int` to its differential.
///
/// ```
/// use femtocheck_notation::{Spellings, read_latex};
///
/// let latex = r"\Pr\{X > t\} + \int_0^\infty e^{-s x} \,\mathrm{d}x";
/// let reading = read_latex(latex, &Spellings::open())?;
/// assert_eq!(reading.formula.to_string(), "Pr(X > t) + int(x, 0, inf, exp(-s*x))");
/// assert_eq!(reading.span(&[1, 0]).map(|span| &latex[span]), Some("e^{-s x}"));
/// # Ok::<(), femtocheck_notation::SyntaxError>(())
/// ```
///
/// # Errors
/// Bad syntax, a name outside `spellings`, an ambiguous form such as `a/bc`, or input past one of
/// the crate's limits.
pub fn read_latex(text: &str, spellings: &Spellings) -> Result<Reading, SyntaxError> {
    let mut members = read_members(text, spellings, "").map_err(|fault| fault.located_in(text))?;
    Ok(members.remove(0))
}

/// Reads one formula, or several with `=` between them.
///
/// # Errors
/// As for [`read_latex`].
pub fn read_latex_equation(text: &str, spellings: &Spellings) -> Result<Vec<Reading>, SyntaxError> {
    read_members(text, spellings, "=").map_err(|fault| fault.located_in(text))
}

/// Like [`read_latex`], for a formula that has only arithmetic and sums.
///
/// # Errors
/// As for [`read_latex`], and whatever an [`Expr`] cannot hold.
pub fn parse_latex(text: &str, spellings: &Spellings) -> Result<Expr, SyntaxError> {
    only_expr(&read_latex(text, spellings)?.formula).map_err(|fault| fault.located_in(text))
}

/// Reads the one or more formulas between the characters `signs`.
fn read_members(text: &str, spellings: &Spellings, signs: &str) -> Result<Vec<Reading>, Fault> {
    let scanned = scan(text, spellings.dialect())?;
    let groups: Arc<[_]> = scanned.groups.into();
    let mut whole = Cursor::from(&scanned.list);
    whole.eat("=");
    whole.eat_last(".,;");
    if whole.atoms.is_empty() {
        return Err(Fault::new(0..0, "the formula is empty"));
    }
    let mut operators = 0;
    let mut read = |mut member: Cursor| {
        if member.end < whole.end {
            // The colon of `:=`.
            member.eat_last(":");
        }
        let mut reader = Reader {
            text,
            spellings,
            has_integral: member.holds(&|atom| atom.char() == Some('∫')),
            row_ends: row_ends(member.atoms),
            depth: 0,
            operators,
            bound: Vec::new(),
            differentials: Vec::new(),
            swapped: Vec::new(),
            open_ended: Vec::new(),
            free: BTreeSet::new(),
            guesses: Vec::new(),
        };
        reader.check_left_margin(member)?;
        let node = reader.value(member)?;
        check_tree(&node.formula)?;
        reader.note_escaped_variables();
        operators = reader.operators;
        Ok(Reading::new(node, reader.guesses, groups.clone()))
    };
    whole.split(|atom| is(atom, signs)).0.into_iter().map(&mut read).collect()
}

fn row_ends(atoms: &[Atom]) -> Vec<usize> {
    let rows = atoms.chunk_by(|_, next| next.gap < Gap::Wide);
    rows.map(|row| span_of(row).end).collect()
}

struct Reader<'a> {
    text: &'a str,
    spellings: &'a Spellings,
    has_integral: bool,
    /// Where the last atom of each row ends, in order.
    row_ends: Vec<usize>,
    depth: usize,
    /// How many integrals, derivatives and evaluation bars have been read.
    operators: usize,
    /// The variables of the enclosing sums, integrals and the like.
    bound: Vec<Variable>,
    /// Where the differentials start that end a numerator, as in `\int \frac{dx}{x}`.
    differentials: Vec<usize>,
    /// The variables whose differential an enclosing integral took, because the differentials are
    /// written in the wrong order.
    swapped: Vec<Name>,
    /// The variables of operators whose reach no bracket marks, with the sign of each.
    open_ended: Vec<(Name, Range<usize>)>,
    /// The symbols that were met outside any operator that binds them.
    free: BTreeSet<Name>,
    guesses: Vec<Guess>,
}

/// A factor, with its exponent still unread.
type Base<'x> = (Node, Option<&'x List>);

impl Reader<'_> {
    /// Every recursion that no list of atoms bounds passes through here.
    fn deeper<T>(
        &mut self,
        atom: &Atom,
        read: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        if self.depth > MAX_DEPTH {
            return Err(too_deep(atom.span.start));
        }
        self.depth += 1;
        let tree = read(self);
        self.depth -= 1;
        tree
    }

    /// Each of these operators searches the rest of its term, so their number is limited.
    fn count_operator(&mut self, sign: &Atom) -> Result<(), Fault> {
        self.operators += 1;
        check_operators(self.operators, sign.span.clone())
    }

    /// Settles an ambiguity. With open spellings, as for a manuscript, it records `taken` as a
    /// guess. Otherwise it is an error that names both readings.
    fn guess(&mut self, span: Range<usize>, taken: &str, other: &str) -> Result<(), Fault> {
        if !self.spellings.is_open() {
            return Err(self.ambiguous(span, taken, other));
        }
        let words = format!("{} is read as {taken}, but could be {other}", self.quoted(&span));
        self.guesses.push(Guess { span, words });
        Ok(())
    }

    #[cold]
    fn ambiguous(&self, span: Range<usize>, one: &str, other: &str) -> Fault {
        let cause = format!("{} could be {one}, or {other}", self.quoted(&span));
        Fault::new(span, cause)
    }

    fn quoted(&self, span: &Range<usize>) -> String {
        quoted(&self.text[span.clone()])
    }

    fn finish(&self, rest: Cursor) -> Result<(), Fault> {
        if rest.atoms.is_empty() { Ok(()) } else { Err(self.expected(rest, "an operator")) }
    }

    #[cold]
    fn expected(&self, rest: Cursor, wanted: &str) -> Fault {
        let Some(found) = rest.first() else {
            let cause = format!("expected {wanted}, but nothing follows");
            return Fault::new(rest.end..rest.end, cause);
        };
        let hint = match found.char() {
            Some('=') if self.depth == 0 => ": give one right-hand side alone",
            Some('∞') => ", which can only be a limit, such as the upper limit of a sum",
            Some('…') => ": the terms that dots leave out are not guessed",
            _ => "",
        };
        let written = self.quoted(&found.span);
        Fault::new(found.span.clone(), format!("expected {wanted}, found {written}{hint}"))
    }
}
