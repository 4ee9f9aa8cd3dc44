use std::ops::Range;

use crate::error::{Fault, quoted};
use crate::limits::{check_depth, check_length, too_deep};
use crate::{Expr, MAX_DEPTH, Name, Number, Op, Sign, Sum, SyntaxError, Vocabulary, nearest};

const KEYWORDS: [&str; 3] = ["sum", "binom", "inf"];

/// Reads a formula in the plain notation.
///
/// `-a^2` is `-(a^2)`. `^` (or `**`) groups to the right and takes a signed exponent.
///
/// # Errors
/// Bad syntax, a name outside `vocabulary`, or input past one of the crate's limits.
pub fn parse_plain(text: &str, vocabulary: &Vocabulary) -> Result<Expr, SyntaxError> {
    let mut reader = Reader { text, at: 0, depth: 0, vocabulary, indices: Vec::new() };
    reader.formula().map_err(|fault| fault.located_in(text))
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    vocabulary: &'a Vocabulary,
    indices: Vec<Name>,
}

impl<'a> Reader<'a> {
    fn formula(&mut self) -> Result<Expr, Fault> {
        check_length(self.text)?;
        if self.peek().is_none() {
            return Err(Fault::new(0..0, "the formula is empty"));
        }
        let tree = self.terms()?;
        match self.peek() {
            None => check_depth(tree),
            Some(')') => Err(Fault::new(self.next_span(), "this `)` closes no bracket")),
            Some(_) => Err(self.expected("an operator")),
        }
    }

    fn terms(&mut self) -> Result<Expr, Fault> {
        let mut terms = Vec::new();
        let mut next = self.sign().or(Some(Sign::Plus));
        while let Some(sign) = next {
            terms.push((sign, self.factors()?));
            next = self.sign();
        }
        Ok(Expr::terms(terms))
    }

    fn factors(&mut self) -> Result<Expr, Fault> {
        let mut factors = vec![(Op::Times, self.signed_power()?)];
        loop {
            let op = match self.peek() {
                Some('*' | '×' | '·' | '⋅') => Op::Times,
                Some('/' | '÷') => Op::Over,
                _ => return Ok(Expr::factors(factors)),
            };
            self.advance();
            factors.push((op, self.signed_power()?));
        }
    }

    /// Every recursion passes through here, so this is where depth is counted.
    fn signed_power(&mut self) -> Result<Expr, Fault> {
        if self.depth > MAX_DEPTH {
            return Err(too_deep(self.at));
        }
        self.depth += 1;
        let tree = match self.sign() {
            Some(sign) => Expr::terms(vec![(sign, self.signed_power()?)]),
            None => {
                let base = self.operand()?;
                if self.eat("^") || self.eat("**") {
                    Expr::Pow(Box::new(base), Box::new(self.signed_power()?))
                } else {
                    base
                }
            }
        };
        self.depth -= 1;
        Ok(tree)
    }

    fn operand(&mut self) -> Result<Expr, Fault> {
        match self.peek() {
            Some('(') => self.bracketed(Self::terms),
            Some('0'..='9' | '.') => {
                let (number, end) = Number::read(self.text, self.at)?;
                self.at = end;
                Ok(Expr::Number(number))
            }
            _ => match self.name() {
                Some((name, span)) => self.named(name, span),
                None => Err(self.expected("a number, a name or `(`")),
            },
        }
    }

    fn named(&mut self, name: &str, span: Range<usize>) -> Result<Expr, Fault> {
        let index = self.indices.iter().find(|index| &***index == name);
        if let Some(symbol) = index.or(self.vocabulary.symbol(name)) {
            return Ok(Expr::Symbol(symbol.clone()));
        }
        match (name, self.vocabulary.function(name)) {
            ("sum", _) => self.bracketed(Self::sum),
            ("binom", _) => self.bracketed(Self::binom),
            ("inf", _) => Err(Fault::new(span, "`inf` can only be the upper limit of a sum")),
            (_, Some(function)) => {
                Ok(Expr::Call(function.clone(), Box::new(self.bracketed(Self::terms)?)))
            }
            (_, None) => Err(self.unknown(name, span)),
        }
    }

    fn binom(&mut self) -> Result<Expr, Fault> {
        let n = self.terms()?;
        self.comma("binom(n, k)")?;
        Ok(Expr::Binom(Box::new(n), Box::new(self.terms()?)))
    }

    fn sum(&mut self) -> Result<Expr, Fault> {
        const FORM: &str = "sum(i, FROM, TO, BODY)";
        let index = self.new_index()?;
        self.comma(FORM)?;
        let from = self.terms()?;
        self.comma(FORM)?;
        let before = self.at;
        let to = if self.eat("∞") || self.name().is_some_and(|(name, _)| name == "inf") {
            None
        } else {
            self.at = before;
            Some(self.terms()?)
        };
        self.comma(FORM)?;
        self.indices.push(index.clone());
        let body = self.terms()?;
        self.indices.pop();
        Ok(Expr::Sum(Box::new(Sum { index, from, to, body })))
    }

    fn new_index(&mut self) -> Result<Name, Fault> {
        let Some((name, span)) = self.name().filter(|(name, _)| name.is_ascii()) else {
            return Err(self.expected("the name of an index, such as `i`"));
        };
        let indices = self.indices.iter().map(|index| &**index);
        let mut taken = indices.chain(self.vocabulary.symbols()).chain(self.vocabulary.functions());
        if KEYWORDS.contains(&name) || taken.any(|each| each == name) {
            let cause = format!("{} already has a meaning: choose another index", quoted(name));
            return Err(Fault::new(span, cause));
        }
        Ok(name.into())
    }

    fn bracketed(&mut self, inside: fn(&mut Self) -> Result<Expr, Fault>) -> Result<Expr, Fault> {
        if !self.eat("(") {
            return Err(self.expected("`(`"));
        }
        let opening = self.at - 1..self.at;
        let tree = inside(self)?;
        match self.peek() {
            None => Err(Fault::new(opening, "this `(` is never closed")),
            _ if self.eat(")") => Ok(tree),
            _ => Err(self.expected("an operator or `)`")),
        }
    }

    fn comma(&mut self, form: &str) -> Result<(), Fault> {
        if self.eat(",") { Ok(()) } else { Err(self.expected(&format!("`,` as in {form}"))) }
    }

    fn sign(&mut self) -> Option<Sign> {
        let sign = match self.peek()? {
            '+' => Sign::Plus,
            '-' | '−' | '–' => Sign::Minus,
            _ => return None,
        };
        self.advance();
        Some(sign)
    }

    fn name(&mut self) -> Option<(&'a str, Range<usize>)> {
        self.peek().filter(|c| c.is_alphabetic())?;
        let span = self.next_span();
        self.at = span.end;
        Some((&self.text[span.clone()], span))
    }

    fn peek(&mut self) -> Option<char> {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest.chars().next()
    }

    fn advance(&mut self) {
        self.at += self.peek().map_or(0, char::len_utf8);
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.peek().is_some() && self.text[self.at..].starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    /// The next word, or else the next character.
    fn next_span(&mut self) -> Range<usize> {
        let first = self.peek().map_or(0, char::len_utf8);
        let rest = &self.text[self.at..];
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        self.at..self.at + word.max(first)
    }

    #[cold]
    fn expected(&mut self, wanted: &str) -> Fault {
        let span = self.next_span();
        let found = &self.text[span.clone()];
        let hint = match found.chars().next() {
            None => return Fault::new(span, format!("expected {wanted}, but the formula ends")),
            Some('\\' | '{' | '}') => ": this looks like LaTeX, not the plain notation",
            Some('[' | ']') => ": the plain notation has round brackets only",
            Some('=') => ": give the right-hand side alone",
            Some(c) if wanted.starts_with("an operator") && (c.is_alphanumeric() || c == '(') => {
                ": a product needs `*`"
            }
            Some(_) => "",
        };
        Fault::new(span, format!("expected {wanted}, found {}{hint}", quoted(found)))
    }

    #[cold]
    fn unknown(&mut self, name: &str, span: Range<usize>) -> Fault {
        let functions = || self.vocabulary.functions().chain(KEYWORDS);
        let symbols = || self.vocabulary.symbols().chain(self.indices.iter().map(|each| &**each));
        let suggestion = if self.text[self.at..].trim_start().starts_with('(') {
            nearest(name, functions().chain(symbols()))
        } else {
            nearest(name, symbols().chain(functions()))
        };
        Fault::unknown(span, name, suggestion)
    }
}
