//! The author's macros, and their expansion.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::input::{Input, is_conditional};
use super::token::{Kind, Token};

#[derive(Debug, Clone)]
pub(super) enum Parameter {
    /// One token or group.
    Plain,
    /// In square brackets, with this default.
    Optional(Vec<Kind>),
    /// Everything up to these tokens.
    Until(Vec<Kind>),
    /// A token that must follow, and is no argument.
    Literal(Kind),
    /// A star that may follow, and is no argument.
    Star,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Macro {
    pub parameters: Vec<Parameter>,
    pub body: Vec<Kind>,
}

impl Macro {
    /// Takes the arguments of `call` and puts the body in their place. If the arguments are not
    /// there, it takes nothing and returns false.
    pub fn expand(&self, call: &Token, input: &mut Input) -> bool {
        let (mut arguments, mut span) = (Vec::<Vec<Token>>::new(), call.span);
        for parameter in &self.parameters {
            let found = match parameter {
                Parameter::Plain => input.argument(),
                Parameter::Until(end) => input.until(end),
                Parameter::Optional(default) => input.optional().or_else(|| {
                    let tokens = default.iter().map(|kind| Token { kind: kind.clone(), span });
                    Some((tokens.collect(), span))
                }),
                Parameter::Literal(kind) if input.next_if(|it| it.kind == *kind).is_some() => {
                    continue;
                }
                Parameter::Literal(_) => None,
                Parameter::Star => {
                    input.take('*');
                    continue;
                }
            };
            let Some((argument, last)) = found else {
                input.put_back(arguments.concat());
                return false;
            };
            span = span.with(last);
            arguments.push(argument);
        }
        let (mut tokens, mut body) = (Vec::new(), self.body.iter().peekable());
        while let Some(kind) = body.next() {
            let argument = match (kind, body.peek()) {
                (Kind::Char('#'), Some(Kind::Char(digit @ '1'..='9'))) => {
                    arguments.get(*digit as usize - '1' as usize)
                }
                _ => None,
            };
            match argument {
                Some(argument) => tokens.extend_from_slice(argument),
                None => tokens.push(Token { kind: kind.clone(), span }),
            }
            if *kind == Kind::Char('#') && (argument.is_some() || body.peek() == Some(&kind)) {
                body.next();
            }
            if tokens.len() > MAX_EXPANSION {
                break;
            }
        }
        input.taken += tokens.len();
        input.put_back(tokens);
        true
    }

    /// Conditionals are not evaluated, so a macro that has one is left unexpanded.
    pub fn branches(&self) -> bool {
        self.commands().any(|name| is_conditional(name) || name.starts_with("@if"))
    }

    fn commands(&self) -> impl Iterator<Item = &str> {
        self.body.iter().filter_map(|kind| match kind {
            Kind::Command(name) | Kind::Saved(name) => Some(&**name),
            _ => None,
        })
    }
}

/// The most tokens that are handled for one display, or for one macro in the text.
pub(super) const MAX_EXPANSION: usize = 400_000;

/// Every definition made so far, so that a display can be read again as it was at its place.
#[derive(Debug, Default)]
pub(crate) struct Macros {
    /// The meanings of each name, with the moment from which each holds.
    history: HashMap<Arc<str>, Vec<(usize, Arc<Macro>)>>,
    now: usize,
}

impl Macros {
    /// The number of definitions made so far.
    pub(super) fn now(&self) -> usize {
        self.now
    }

    pub(super) fn define(&mut self, name: &str, meaning: Arc<Macro>) {
        self.now += 1;
        self.history.entry(name.into()).or_default().push((self.now, meaning));
    }

    pub(super) fn get(&self, name: &str) -> Option<&Arc<Macro>> {
        self.get_at(name, self.now)
    }

    pub(super) fn get_at(&self, name: &str, moment: usize) -> Option<&Arc<Macro>> {
        let meanings = self.history.get(name)?;
        let known = meanings.partition_point(|(from, _)| *from <= moment);
        meanings[..known].last().map(|(_, meaning)| meaning)
    }

    /// Whether a macro can lead to a display, a file or a definition. Others need no expanding
    /// outside mathematics, where their bodies often rest on parts of TeX that are not followed.
    pub(super) fn shapes_the_document(&self, name: &str) -> bool {
        const MOST_VISITED: usize = 64;
        let (mut seen, mut open) = (HashSet::from([name]), vec![name]);
        while let Some(name) = open.pop().filter(|_| seen.len() < MOST_VISITED) {
            let Some(meaning) = self.get(name).filter(|it| !it.branches()) else { continue };
            let dollar = Kind::Char('$');
            if meaning.body.windows(2).any(|pair| pair.iter().all(|it| *it == dollar)) {
                return true;
            }
            for command in meaning.commands() {
                let shapes = "begin end [ input include subfile def newcommand renewcommand";
                if shapes.split(' ').any(|each| each == command) {
                    return true;
                }
                open.extend(seen.insert(command).then_some(command));
            }
        }
        false
    }
}

/// The name under which the opening or closing code of the author's environment is kept.
pub(super) fn environment_macro(side: &str, name: &str) -> String {
    format!("{side}{{{name}}}")
}
