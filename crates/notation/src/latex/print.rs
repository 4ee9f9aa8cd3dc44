//! Turns a tree into LaTeX that the reader takes back with the same value.

use super::spellings::{Meaning, Spellings};
use crate::{Expr, Number, Op, Path, Sign, Sum};

/// Prints a formula as LaTeX. Names without a spelling, such as indices, are set in italics.
pub fn print_latex(formula: &Expr, spellings: &Spellings) -> String {
    print_latex_marked(formula, spellings, &[], "")
}

/// Like [`print_latex`], with the nodes at `marks` underlined and in `colour`.
pub fn print_latex_marked(
    formula: &Expr,
    spellings: &Spellings,
    marks: &[Path],
    colour: &str,
) -> String {
    Printer { spellings, marks, colour, path: Path::new(), is_marking: false }.node(formula).text
}

/// What a piece of LaTeX can stand next to without brackets, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Terms,
    Factors,
    /// A sum swallows the factors that follow it.
    Sum,
    Factor,
    Base,
}

struct Piece {
    text: String,
    binding: Binding,
    /// How deeply brackets nest inside it.
    brackets: usize,
    is_tall: bool,
    /// Whether a number before it needs a `\cdot`, and whether any factor does.
    opens_with_fraction: bool,
    opens_with_digit: bool,
}

impl Piece {
    fn new(text: String, binding: Binding, parts: &[&Self]) -> Self {
        Self {
            text,
            binding,
            brackets: parts.iter().map(|part| part.brackets).max().unwrap_or(0),
            is_tall: parts.iter().any(|part| part.is_tall),
            opens_with_fraction: false,
            opens_with_digit: false,
        }
    }

    fn tall(self) -> Self {
        Self { is_tall: true, ..self }
    }

    /// In brackets unless it binds this tightly. Round and square ones alternate.
    fn at_least(self, needed: Binding) -> Self {
        if self.binding >= needed {
            return self;
        }
        let (open, close) = if self.brackets.is_multiple_of(2) { ('(', ')') } else { ('[', ']') };
        let (left, right) = if self.is_tall { (r"\left", r"\right") } else { ("", "") };
        let text = format!("{left}{open}{}{right}{close}", self.text);
        Self { brackets: self.brackets + 1, ..Self::new(text, Binding::Base, &[&self]) }
    }

    fn followed_by(mut self, separator: &str, next: &Self, binding: Binding) -> Self {
        self.text.extend([separator, &next.text]);
        let (brackets, is_tall) = (self.brackets.max(next.brackets), self.is_tall || next.is_tall);
        Self { binding, brackets, is_tall, ..self }
    }
}

struct Printer<'a> {
    spellings: &'a Spellings,
    marks: &'a [Path],
    colour: &'a str,
    path: Path,
    is_marking: bool,
}

impl Printer<'_> {
    fn child(&mut self, number: usize, child: &Expr) -> Piece {
        self.path.push(number);
        let piece = self.node(child);
        self.path.pop();
        piece
    }

    fn node(&mut self, node: &Expr) -> Piece {
        if self.is_marking || !self.marks.contains(&self.path) {
            return self.unmarked(node);
        }
        self.is_marking = true;
        let piece = self.unmarked(node);
        self.is_marking = false;
        Piece {
            text: format!(r"{{\color{{{}}}\underline{{{}}}}}", self.colour, piece.text),
            ..piece
        }
    }

    fn unmarked(&mut self, node: &Expr) -> Piece {
        match node {
            Expr::Number(value) => number(value),
            Expr::Symbol(name) => {
                let spelt = self.spellings.printed(&Meaning::Formula(node.clone()));
                let text = spelt.map_or_else(|| italic(name), str::to_owned);
                let brackets = usize::from(text.contains(['(', '[']));
                Piece { brackets, ..Piece::new(text, Binding::Base, &[]) }
            }
            Expr::Call(name, argument) => {
                let argument = self.child(0, argument);
                let text = match self.spellings.printed(&Meaning::Function(name.clone())) {
                    Some(spelling) => spelling.replace('#', &argument.text),
                    None => format!("{}({})", italic(name), argument.text),
                };
                let call = Piece::new(text, Binding::Factor, &[&argument]);
                Piece { brackets: call.brackets + 1, ..call }
            }
            Expr::Neg(operand) => self.terms([(Sign::Minus, &**operand)].into_iter()),
            Expr::Add(terms) => self.terms(terms.iter().map(|(sign, term)| (*sign, term))),
            Expr::Mul(factors) => self.factors(factors),
            Expr::Pow(base, exponent) => {
                let base = self.child(0, base).at_least(Binding::Base);
                let text = format!("{}^{{{}}}", base.text, self.child(1, exponent).text);
                Piece { text, binding: Binding::Factor, ..base }
            }
            Expr::Binom(n, k) => {
                let (n, k) = (self.child(0, n), self.child(1, k));
                let text = format!(r"\binom{{{}}}{{{}}}", n.text, k.text);
                Piece { brackets: 1, ..Piece::new(text, Binding::Base, &[]).tall() }
            }
            Expr::Sum(sum) => self.sum(sum),
        }
    }

    fn terms<'t>(&mut self, terms: impl Iterator<Item = (Sign, &'t Expr)>) -> Piece {
        let mut chain = Piece::new(String::new(), Binding::Terms, &[]);
        for (position, (sign, term)) in terms.enumerate() {
            let sign = match (position, sign) {
                (0, Sign::Plus) => "",
                (0, Sign::Minus) => "-",
                (_, Sign::Plus) => " + ",
                (_, Sign::Minus) => " - ",
            };
            let term = self.child(position, term).at_least(Binding::Factors);
            chain = chain.followed_by(sign, &term, Binding::Terms);
        }
        if chain.text.is_empty() { number(&0.into()) } else { chain }
    }

    /// Each run of multiplications and the divisions after it make one fraction.
    fn factors(&mut self, factors: &[(Op, Expr)]) -> Piece {
        let mut position = 0;
        let mut pieces = Vec::new();
        for run in factors.chunk_by(|last, next| (last.0, next.0) != (Op::Over, Op::Times)) {
            let (mut above, mut below) = (Vec::new(), Vec::new());
            for (op, factor) in run {
                let side = if *op == Op::Times { &mut above } else { &mut below };
                side.push(self.child(position, factor));
                position += 1;
            }
            match below.pop() {
                Some(denominator) => pieces.push(fraction(product(above), below, &denominator)),
                None => pieces.append(&mut above),
            }
        }
        product(pieces)
    }

    fn sum(&mut self, sum: &Sum) -> Piece {
        let body = self.child(0, &sum.body).at_least(Binding::Factors);
        let from = self.child(1, &sum.from).text;
        let to = sum.to.as_ref().map_or_else(|| r"\infty".to_owned(), |to| self.child(2, to).text);
        let text = format!(r"\sum_{{{}={from}}}^{{{to}}} {}", italic(&sum.index), body.text);
        Piece::new(text, Binding::Sum, &[&body]).tall()
    }
}

fn product(mut factors: Vec<Piece>) -> Piece {
    let Some(last) = factors.pop() else { return number(&1.into()) };
    let mut before = factors.into_iter().map(|factor| factor.at_least(Binding::Factor));
    let Some(mut chain) = before.next() else { return last };
    let mut after_number = chain.opens_with_digit;
    for next in before.chain([last.at_least(Binding::Sum)]) {
        let needs_dot = next.opens_with_digit || (after_number && next.opens_with_fraction);
        after_number = next.opens_with_digit;
        chain =
            chain.followed_by(if needs_dot { r" \cdot " } else { " " }, &next, Binding::Factors);
    }
    chain
}

/// `above / divisors… / denominator`. All divisions but the last are slashes, so that a long chain
/// does not nest.
fn fraction(above: Piece, divisors: Vec<Piece>, denominator: &Piece) -> Piece {
    // A sum at the end of `above` may swallow the slashes: the value is the same.
    let above = divisors.into_iter().fold(above, |above, divisor| {
        let divisor = divisor.at_least(Binding::Factor);
        above.at_least(Binding::Factors).followed_by("/", &divisor, Binding::Factors)
    });
    let text = format!(r"\frac{{{}}}{{{}}}", above.text, denominator.text);
    Piece { opens_with_fraction: true, ..Piece::new(text, Binding::Factor, &[]).tall() }
}

fn number(value: &Number) -> Piece {
    let written = value.to_string();
    let (text, binding) = match written.split_once(['e', 'E']) {
        Some(("1", exponent)) => (format!("10^{{{exponent}}}"), Binding::Factor),
        Some((digits, exponent)) => {
            (format!(r"{} \cdot 10^{{{exponent}}}", digits.trim_end_matches('.')), Binding::Factors)
        }
        None => (written.trim_end_matches('.').to_owned(), Binding::Base),
    };
    Piece { opens_with_digit: true, ..Piece::new(text, binding, &[]) }
}

fn italic(name: &str) -> String {
    if name.len() == 1 {
        name.to_owned()
    } else {
        format!(r"\mathit{{{}}}", name.replace('_', r"\_"))
    }
}
