//! Reads arithmetic and names in the plain notation.

mod keywords;

use std::ops::Range;

use super::cursor::Cursor;
use super::words::KEYWORDS;
use crate::error::Fault;
use crate::limits::{check_length, check_tree, only_expr, too_deep};
use crate::{
    Builtin, Expr, Formula, MAX_DEPTH, Name, Number, Op, Sign, SyntaxError, Vocabulary, nearest,
};

/// Reads a formula in the plain notation.
///
/// `-a^2` is `-(a^2)`. `^` (or `**`) groups to the right and takes a signed exponent.
///
/// ```
/// use femtocheck_notation::{Vocabulary, parse_formula};
///
/// let formula = parse_formula("E(x|x<y, y<1) + int(t,0,inf,f'(t))", &Vocabulary::open())?;
/// assert_eq!(formula.to_string(), "E(x | x < y and y < 1) + int(t, 0, inf, f'(t))");
/// # Ok::<(), femtocheck_notation::SyntaxError>(())
/// ```
///
/// # Errors
/// Bad syntax, a name outside `vocabulary`, or input past one of the crate's limits.
pub fn parse_formula(text: &str, vocabulary: &Vocabulary) -> Result<Formula, SyntaxError> {
    let read = || {
        let mut reader = Reader::new(text, vocabulary)?;
        let formula = reader.member()?;
        reader.finish().map(|()| formula)
    };
    read().map_err(|fault| fault.located_in(text))
}

/// Reads one formula, or several with `=` between them.
///
/// # Errors
/// As for [`parse_formula`].
pub fn parse_equation(text: &str, vocabulary: &Vocabulary) -> Result<Vec<Formula>, SyntaxError> {
    let read = || {
        let mut reader = Reader::new(text, vocabulary)?;
        let mut members = vec![reader.member()?];
        while reader.cursor.eat("=") {
            members.push(reader.member()?);
        }
        reader.finish().map(|()| members)
    };
    read().map_err(|fault| fault.located_in(text))
}

/// Like [`parse_formula`], for a formula that has only arithmetic and sums.
///
/// # Errors
/// As for [`parse_formula`], and whatever an [`Expr`] cannot hold.
pub fn parse_plain(text: &str, vocabulary: &Vocabulary) -> Result<Expr, SyntaxError> {
    only_expr(&parse_formula(text, vocabulary)?).map_err(|fault| fault.located_in(text))
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    depth: usize,
    vocabulary: &'a Vocabulary,
    /// The variables of the enclosing sums, integrals and the like.
    bound: Vec<Name>,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, vocabulary: &'a Vocabulary) -> Result<Self, Fault> {
        check_length(text)?;
        if text.trim().is_empty() {
            return Err(Fault::new(0..0, "the formula is empty"));
        }
        Ok(Self { cursor: Cursor { text, at: 0 }, depth: 0, vocabulary, bound: Vec::new() })
    }

    fn member(&mut self) -> Result<Formula, Fault> {
        let formula = self.terms()?;
        check_tree(&formula).map(|()| formula)
    }

    fn finish(&mut self) -> Result<(), Fault> {
        match self.cursor.peek() {
            None => Ok(()),
            Some(')') => Err(Fault::new(self.cursor.next_span(), "this `)` closes no bracket")),
            Some(_) => Err(self.cursor.expected("an operator")),
        }
    }

    fn terms(&mut self) -> Result<Formula, Fault> {
        let mut terms = Vec::new();
        let mut next = self.cursor.sign().or(Some(Sign::Plus));
        while let Some(sign) = next {
            terms.push((sign, self.factors()?));
            next = self.cursor.sign();
        }
        Ok(Formula::terms(terms))
    }

    fn factors(&mut self) -> Result<Formula, Fault> {
        let mut factors = vec![(Op::Times, self.deeper(Self::signed_power)?)];
        loop {
            let op = match self.cursor.peek() {
                Some('*' | '×' | '·' | '⋅') => Op::Times,
                Some('/' | '÷') => Op::Over,
                _ => return Ok(Formula::factors(factors)),
            };
            self.cursor.advance();
            factors.push((op, self.deeper(Self::signed_power)?));
        }
    }

    /// Every recursion passes through here, so that its depth is limited.
    fn deeper(&mut self, read: fn(&mut Self) -> Result<Formula, Fault>) -> Result<Formula, Fault> {
        if self.depth > MAX_DEPTH {
            return Err(too_deep(self.cursor.at));
        }
        self.depth += 1;
        let tree = read(self);
        self.depth -= 1;
        tree
    }

    fn signed_power(&mut self) -> Result<Formula, Fault> {
        if let Some(sign) = self.cursor.sign() {
            return Ok(Formula::terms(vec![(sign, self.deeper(Self::signed_power)?)]));
        }
        let mut base = self.operand()?;
        if !self.cursor.sees("!=") && self.cursor.eat("!") {
            base = Formula::Apply(Builtin::Factorial, vec![base]);
        }
        if self.cursor.eat("^") || self.cursor.eat("**") {
            base = Formula::Pow(Box::new(base), Box::new(self.deeper(Self::signed_power)?));
        }
        Ok(base)
    }

    fn operand(&mut self) -> Result<Formula, Fault> {
        match self.cursor.peek() {
            Some('(') => self.bracketed(Self::terms),
            Some('0'..='9' | '.') => {
                let (number, end) = Number::read(self.cursor.text, self.cursor.at)?;
                self.cursor.at = end;
                Ok(Formula::Number(number))
            }
            _ => match self.cursor.name() {
                Some((name, span)) => self.named(name, span),
                None => Err(self.cursor.expected("a number, a name or `(`")),
            },
        }
    }

    fn named(&mut self, name: &str, span: Range<usize>) -> Result<Formula, Fault> {
        let bound = self.bound.iter().find(|variable| &***variable == name);
        if let Some(symbol) = bound.or(self.vocabulary.symbol(name)) {
            return Ok(Formula::Symbol(symbol.clone()));
        }
        let is_applied = matches!(self.cursor.peek(), Some('(' | '\''));
        match KEYWORDS.into_iter().find(|(word, _)| *word == name) {
            _ if self.vocabulary.function(name).is_some() => self.call(name.into()),
            _ if name == "inf" => {
                Err(Fault::new(span, "`inf` can only be a limit, such as the upper limit of a sum"))
            }
            Some((_, keyword)) if is_applied || !self.vocabulary.is_open() => {
                self.bracketed(|reader| reader.arguments_of(keyword))
            }
            _ if !self.vocabulary.is_open() => Err(self.unknown(name, span)),
            _ if is_applied => self.call(name.into()),
            _ => Ok(Formula::symbol(name)),
        }
    }

    /// The primes and arguments after the name of a function.
    fn call(&mut self, name: Name) -> Result<Formula, Fault> {
        let mut order = 0;
        while self.cursor.eat("'") {
            order += 1;
        }
        self.bracketed(|reader| {
            let mut arguments = vec![reader.terms()?];
            if order > 0 {
                let order = Box::new(Formula::integer(order));
                return Ok(Formula::Derived(name, order, Box::new(arguments.remove(0))));
            }
            while reader.vocabulary.function(&name).is_none() && reader.cursor.eat(",") {
                arguments.push(reader.terms()?);
            }
            Ok(Formula::Call(name, arguments))
        })
    }

    fn bracketed(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Result<Formula, Fault>,
    ) -> Result<Formula, Fault> {
        if !self.cursor.eat("(") {
            return Err(self.cursor.expected("`(`"));
        }
        let opening = self.cursor.at - 1..self.cursor.at;
        let tree = inside(self)?;
        match self.cursor.peek() {
            None => Err(Fault::new(opening, "this `(` is never closed")),
            _ if self.cursor.eat(")") => Ok(tree),
            _ => Err(self.cursor.expected("an operator or `)`")),
        }
    }

    #[cold]
    fn unknown(&mut self, name: &str, span: Range<usize>) -> Fault {
        let functions = self.vocabulary.functions().chain(KEYWORDS.map(|(word, _)| word));
        let symbols = self.vocabulary.symbols().chain(self.bound.iter().map(|each| &**each));
        let suggestion = if self.cursor.sees("(") {
            nearest(name, functions.chain(symbols))
        } else {
            nearest(name, symbols.chain(["inf"]).chain(functions))
        };
        Fault::unknown(span, name, suggestion)
    }
}
