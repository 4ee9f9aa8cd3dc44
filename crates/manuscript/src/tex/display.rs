//! One piece of mathematics: reading its tokens up to its end, with macros expanded.

use super::input::Input;
use super::macros::{MAX_EXPANSION, Macros, environment_macro};
use super::token::{Kind, Token, render};
use crate::error::quoted;
use crate::span::Span;

/// What `&` and `\\` mean in an environment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    /// Every second `&` starts another column of equations, as in `align`.
    Pairs,
    /// Every third `&` does, as in `eqnarray`.
    Triples,
    /// All rows are one formula, as in `multline`.
    Broken,
}

impl Layout {
    /// The layout of an environment that is a display, and whether `\begin` takes an argument.
    pub(super) fn of_display(name: &str) -> Option<(Self, bool)> {
        Some(match name.trim_end_matches('*') {
            "equation" | "displaymath" | "align" | "flalign" | "gather" => (Self::Pairs, false),
            "alignat" | "xalignat" | "xxalignat" | "empheq" => (Self::Pairs, true),
            "eqnarray" | "subeqnarray" => (Self::Triples, false),
            "IEEEeqnarray" => (Self::Triples, true),
            "multline" | "dmath" => (Self::Broken, false),
            _ => return None,
        })
    }

    /// The same for an environment that only lays out rows inside a display.
    pub fn of_inner(name: &str) -> Option<(Self, bool)> {
        Some(match name.trim_end_matches('*') {
            "split" | "aligned" | "gathered" | "lgathered" | "rgathered" => (Self::Pairs, false),
            "alignedat" => (Self::Pairs, true),
            "array" | "IEEEeqnarraybox" | "IEEEeqnarrayboxm" => (Self::Triples, true),
            "multlined" => (Self::Broken, false),
            _ => return None,
        })
    }
}

/// What ends a piece of mathematics.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Closer {
    Environment(String),
    /// `\]` or `\)`.
    Command(&'static str),
    Dollar,
    TwoDollars,
    EndOfText,
}

/// A display, or a formula in the running text.
#[derive(Debug)]
pub(crate) struct Display {
    pub tokens: Vec<Token>,
    pub layout: Layout,
    /// Whether the environment has one number, so that a label anywhere in it names all of it.
    pub has_one_number: bool,
    /// Whether its end was found.
    pub is_closed: bool,
    /// Where it opens.
    pub opening: Span,
    /// The number of definitions that had been made before it.
    pub(super) moment: usize,
}

/// A macro whose expansion does not end, or mathematics too long to be any.
pub(super) struct Runaway {
    pub span: Span,
    pub cause: String,
}

impl Runaway {
    pub fn of_macro(call: &Token) -> Self {
        let name = quoted(&format!("\\{}", call.command()));
        let cause = format!("the macro {name} loops, or expands to over {MAX_EXPANSION} tokens");
        Self { span: call.span, cause }
    }
}

/// Reads tokens up to `closer`, and says whether that was found.
pub(super) fn read_math(
    input: &mut Input,
    closer: &Closer,
    macros: &Macros,
    moment: usize,
) -> Result<(Vec<Token>, bool), Runaway> {
    let (mut tokens, mut depth, start) = (Vec::<Token>::new(), 0, input.taken);
    let mut last_call = None;
    while let Some(token) = input.next() {
        if input.taken - start > MAX_EXPANSION {
            let cause = format!("the formula is longer than the limit of {MAX_EXPANSION} tokens");
            let too_long = Runaway { span: token.span, cause };
            return Err(last_call.as_ref().map_or(too_long, Runaway::of_macro));
        }
        depth += i32::from(token.is('{')) - i32::from(token.is('}'));
        let expandable = |name: &str| macros.get_at(name, moment).filter(|it| !it.branches());
        match (&token.kind, closer) {
            (Kind::Char('$'), Closer::Dollar) if depth <= 0 => return Ok((tokens, true)),
            (Kind::Char('$'), Closer::TwoDollars) if input.take('$') => return Ok((tokens, true)),
            (Kind::Paragraph, Closer::Dollar | Closer::TwoDollars | Closer::Command(")")) => break,
            (_, Closer::Command(name)) if token.command() == *name => return Ok((tokens, true)),
            _ if token.command() == "iffalse" => drop(input.skip_branch(true)),
            _ if token.is_among("begin end") => {
                let (name, last) = input.argument().unwrap_or((Vec::new(), token.span));
                let (word, span) = (render(&name).text, token.span.with(last));
                let is_end = token.command() == "end";
                if is_end && matches!(closer, Closer::Environment(wanted) if *wanted == word) {
                    return Ok((tokens, true));
                }
                if let Some(meaning) = expandable(&environment_macro(token.command(), &word)) {
                    meaning.expand(&Token { span, ..token }, input);
                    continue;
                }
                if word == "comment" && !is_end {
                    input.skip_past(r"\end{comment}");
                    continue;
                }
                let brace = |it| Token { kind: Kind::Char(it), span };
                let whole = [vec![token, brace('{')], name, vec![brace('}')]].concat();
                if word == "document" || Layout::of_display(&word).is_some() {
                    input.put_back(whole);
                    break;
                }
                tokens.extend(whole);
            }
            _ if token.command() == "[" => {
                input.put_back([token]);
                break;
            }
            (Kind::Command(name), _)
                if expandable(name).is_some_and(|it| it.expand(&token, input)) =>
            {
                last_call = Some(token);
            }
            _ => tokens.push(token),
        }
    }
    Ok((tokens, *closer == Closer::EndOfText))
}

impl Macros {
    /// The tokens of `text`, with the macros that were known at `display`, or else with all.
    pub fn expanded(&self, text: &str, display: Option<&Display>) -> Option<Vec<Token>> {
        let moment = display.map_or(self.now(), |it| it.moment);
        let mut input = Input::new(0, text.into());
        let (tokens, _) = read_math(&mut input, &Closer::EndOfText, self, moment).ok()?;
        input.next().is_none().then_some(tokens)
    }
}
