//! Turns a formula into LaTeX that the reader takes back with the same value.

mod names;
mod operators;
mod piece;

use std::collections::BTreeMap;

use self::piece::{Binding, Ending, Piece, fraction, joined, number, product};
use super::spellings::Spellings;
use crate::{Expr, Formula, Name, Op, Path, Relation, Sign};

/// Prints a formula as LaTeX. Names without a spelling, such as indices, are set in italics.
pub fn write_latex(formula: &Formula, spellings: &Spellings) -> String {
    write_latex_marked(formula, spellings, &[], "")
}

/// Like [`write_latex`], with the nodes at `marks` underlined and in `colour`.
pub fn write_latex_marked(
    formula: &Formula,
    spellings: &Spellings,
    marks: &[Path],
    colour: &str,
) -> String {
    let mut printer = Printer {
        spellings,
        marks,
        colour,
        path: Path::new(),
        is_marking: false,
        bound: Vec::new(),
        shapes: BTreeMap::new(),
    };
    printer.node(formula).text
}

/// Like [`write_latex`], for an [`Expr`].
pub fn print_latex(formula: &Expr, spellings: &Spellings) -> String {
    write_latex(&formula.into(), spellings)
}

/// Like [`write_latex_marked`], for an [`Expr`].
pub fn print_latex_marked(
    formula: &Expr,
    spellings: &Spellings,
    marks: &[Path],
    colour: &str,
) -> String {
    write_latex_marked(&formula.into(), spellings, marks, colour)
}

struct Printer<'a> {
    spellings: &'a Spellings,
    marks: &'a [Path],
    colour: &'a str,
    path: Path,
    is_marking: bool,
    /// The variables of the enclosing sums, integrals and the like.
    bound: Vec<Name>,
    /// What may stand next to each name met so far, by its LaTeX and whether it is surely a value.
    shapes: BTreeMap<(String, bool), (Binding, Ending)>,
}

impl Printer<'_> {
    fn node(&mut self, node: &Formula) -> Piece {
        if self.is_marking || !self.marks.contains(&self.path) {
            return self.unmarked(node);
        }
        self.is_marking = true;
        let piece = self.unmarked(node);
        self.is_marking = false;
        let text = format!(r"{{\color{{{}}}\underline{{{}}}}}", self.colour, piece.text);
        Piece { text, ..piece }
    }

    fn unmarked(&mut self, node: &Formula) -> Piece {
        if let Some(spelt) = self.abbreviated(node) {
            return spelt;
        }
        let mut children = Vec::new();
        for (number, child) in node.children().into_iter().enumerate() {
            let outer = self.bound.len();
            self.bound.extend(node.binds().filter(|_| number == 0).cloned());
            self.path.push(number);
            children.push(self.node(child));
            self.path.pop();
            self.bound.truncate(outer);
        }
        self.assembled(node, children)
    }

    /// An event or a statistic that has a spelling of its own, unless a part of it is marked.
    fn abbreviated(&mut self, node: &Formula) -> Option<Piece> {
        let is_inside = |mark: &Path| mark.len() > self.path.len() && mark.starts_with(&self.path);
        let may_have_name = matches!(
            node,
            Formula::Compare(..) | Formula::All(_) | Formula::Any(_) | Formula::Statistic(..)
        );
        if !may_have_name || self.marks.iter().any(is_inside) {
            return None;
        }
        let latex = self.spellings.printed_formula(node)?;
        Some(self.name(latex.to_owned(), latex, true))
    }

    /// A node, given its printed children. Not inlined, to keep the frames of the recursion small.
    #[inline(never)]
    fn assembled(&mut self, node: &Formula, mut children: Vec<Piece>) -> Piece {
        match node {
            Formula::Number(value) => number(value),
            Formula::Infinity => Piece::new(r"\infty".to_owned(), Binding::Base, &[]),
            Formula::Symbol(name) => self.symbol(name),
            Formula::Call(name, _) => self.call(name, children),
            Formula::Derived(name, order, _) => self.derived(name, order, first(children)),
            Formula::Neg(_) => terms([Sign::Minus].into_iter(), children),
            Formula::Add(all) => terms(all.iter().map(|(sign, _)| *sign), children),
            Formula::Mul(all) => factors(all, children),
            Formula::Pow(..) => {
                let [base, exponent] = first(children);
                let base = base.at_least(Binding::Base);
                let text = format!("{}^{{{}}}", base.text, exponent.text);
                Piece { text, binding: Binding::Factor, ..base }
            }
            Formula::Binom(..) => {
                let [n, k] = first(children);
                let text = format!(r"\binom{{{}}}{{{}}}", n.text, k.text);
                Piece { brackets: 1, ..Piece::new(text, Binding::Base, &[]).tall() }
            }
            Formula::Apply(builtin, _) => self.builtin(*builtin, children),
            Formula::Ranged(ranged) => self.ranged(ranged, first(children)),
            Formula::Derivative(variable, _, order) => {
                self.derivative(variable, order, first(children))
            }
            Formula::At(variable, ..) => self.at(variable, children),
            Formula::Limit(variable, ..) => self.limit(variable, first(children)),
            Formula::Statistic(statistic, ..) => self.statistic(*statistic, children),
            Formula::Compare(_, rest) => {
                let chain = children.remove(0);
                rest.iter().zip(children).fold(chain, |chain, ((relation, _), next)| {
                    chain.followed_by(sign(*relation), &next, Binding::Terms)
                })
            }
            Formula::All(_) => events(children, ", "),
            Formula::Any(_) => events(children, r" \text{ or } "),
        }
    }
}

/// The children of a node that has `N`.
fn first<const N: usize>(children: Vec<Piece>) -> [Piece; N] {
    let mut children = children.into_iter();
    std::array::from_fn(|_| children.next().unwrap_or_else(|| number(&0.into())))
}

fn terms(signs: impl Iterator<Item = Sign>, terms: Vec<Piece>) -> Piece {
    let mut chain = Piece::new(String::new(), Binding::Terms, &[]);
    for (position, (sign, term)) in signs.zip(terms).enumerate() {
        let sign = match (position, sign) {
            (0, Sign::Plus) => "",
            (0, Sign::Minus) => "-",
            (_, Sign::Plus) => " + ",
            (_, Sign::Minus) => " - ",
        };
        chain = chain.followed_by(sign, &term.at_least(Binding::Factors), Binding::Terms);
    }
    if chain.text.is_empty() { number(&0.into()) } else { chain }
}

/// Each run of multiplications and the divisions after it make one fraction.
fn factors(factors: &[(Op, Formula)], printed: Vec<Piece>) -> Piece {
    let (mut printed, mut pieces) = (printed.into_iter(), Vec::new());
    for run in factors.chunk_by(|last, next| (last.0, next.0) != (Op::Over, Op::Times)) {
        let (mut above, mut below) = (Vec::new(), Vec::new());
        for ((op, _), piece) in run.iter().zip(&mut printed) {
            if *op == Op::Times { &mut above } else { &mut below }.push(piece);
        }
        match below.pop() {
            Some(denominator) => pieces.push(fraction(above, below, &denominator)),
            None => pieces.append(&mut above),
        }
    }
    product(pieces)
}

fn events(events: Vec<Piece>, joint: &str) -> Piece {
    let events = events.into_iter().map(|event| event.at_least(Binding::Terms));
    joined(events.collect(), joint, Binding::Events)
}

fn sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => " < ",
        Relation::AtMost => r" \le ",
        Relation::Equal => " = ",
        Relation::Unequal => r" \ne ",
        Relation::AtLeast => r" \ge ",
        Relation::Greater => " > ",
    }
}
