//! The commands that define macros.

use super::input::Input;
use super::macros::{Macro, Macros, Parameter, environment_macro};
use super::token::{Kind, Token, render};

/// Reads the definition that `command` opens. It gives `None` if `command` defines nothing or the
/// definition is not understood.
pub(super) fn definitions(
    command: &str,
    input: &mut Input,
    macros: &Macros,
) -> Option<Vec<(String, Macro)>> {
    let (name, meaning) = match command {
        "newcommand" | "renewcommand" | "DeclareRobustCommand" | "providecommand" => {
            let name = defined_name(input)?;
            let meaning = Macro { parameters: numbered_parameters(input), body: body(input)? };
            if command == "providecommand" && macros.get(&name).is_some() {
                return Some(Vec::new());
            }
            (name, meaning)
        }
        "def" | "gdef" | "edef" | "xdef" => primitive(command, input, macros)?,
        "let" | "NewCommandCopy" | "LetLtxMacro" => {
            let name = defined_name(input)?;
            input.take('=');
            let body = body(input)?;
            let meaning = match &body[..] {
                [Kind::Command(old)] => macros.get(old).map_or_else(
                    || Macro { parameters: Vec::new(), body: vec![Kind::Saved(old.clone())] },
                    |meaning| Macro::clone(meaning),
                ),
                _ => Macro { parameters: Vec::new(), body },
            };
            (name, meaning)
        }
        "DeclareMathOperator" => {
            let name = defined_name(input)?;
            let opening = [Kind::Saved("operatorname".into()), Kind::Char('{')];
            let body = [&opening[..], &body(input)?, &[Kind::Char('}')]].concat();
            (name, Macro { parameters: Vec::new(), body })
        }
        "DeclarePairedDelimiter" => {
            let name = defined_name(input)?;
            let sized = |side: &str| vec![Kind::Saved(side.into())];
            let argument = vec![Kind::Char('#'), Kind::Char('2')];
            let body = [sized("left"), body(input)?, argument, sized("right"), body(input)?];
            let size = Parameter::Optional(Vec::new());
            let parameters = vec![Parameter::Star, size, Parameter::Plain];
            (name, Macro { parameters, body: body.concat() })
        }
        "NewDocumentCommand" | "RenewDocumentCommand" | "DeclareDocumentCommand" => {
            let (name, letters, body) = (defined_name(input)?, input.word(), body(input)?);
            let letters = letters.chars().filter(|it| *it != ' ');
            let plain = letters.map(|it| (it == 'm').then_some(Parameter::Plain));
            (name, Macro { parameters: plain.collect::<Option<_>>()?, body })
        }
        "newenvironment" | "renewenvironment" => {
            input.take('*');
            let name = input.word();
            let opening = Macro { parameters: numbered_parameters(input), body: body(input)? };
            let closing = Macro { parameters: Vec::new(), body: body(input)? };
            let sides = [("begin", opening), ("end", closing)];
            return Some(sides.map(|(side, it)| (environment_macro(side, &name), it)).into());
        }
        _ => return None,
    };
    // `\expandafter\def\csname …` defines some other name, and `\begin` must keep its meaning.
    let is_reserved =
        matches!(&*name, "expandafter" | "csname" | "begin" | "end" | "[" | "]" | "\\");
    Some(if is_reserved { Vec::new() } else { vec![(name, meaning)] })
}

fn defined_name(input: &mut Input) -> Option<String> {
    input.take('*');
    let (tokens, _) = input.argument()?;
    let name = tokens.iter().find(|token| !token.is_space())?.command();
    (!name.is_empty()).then(|| name.to_owned())
}

fn kinds(tokens: Vec<Token>) -> Vec<Kind> {
    tokens.into_iter().map(|token| token.kind).collect()
}

fn body(input: &mut Input) -> Option<Vec<Kind>> {
    input.argument().map(|(tokens, _)| kinds(tokens))
}

/// LaTeX's `[2][default]`.
fn numbered_parameters(input: &mut Input) -> Vec<Parameter> {
    let count = input.optional().and_then(|(tokens, _)| render(&tokens).text.parse().ok());
    let mut parameters = vec![Parameter::Plain; count.unwrap_or(0).min(9)];
    if let (Some((default, _)), Some(first)) = (input.optional(), parameters.first_mut()) {
        *first = Parameter::Optional(kinds(default));
    }
    parameters
}

/// TeX's `\def\name(#1,#2){…}`.
fn primitive(command: &str, input: &mut Input, macros: &Macros) -> Option<(String, Macro)> {
    let name = defined_name(input)?;
    let mut parameters = Vec::new();
    loop {
        let token = input.next_if(|token| token.kind != Kind::Paragraph)?;
        match (token.kind, parameters.last_mut()) {
            (Kind::Char('{'), _) => break,
            (Kind::Char('#'), _) => {
                input.next_if(Token::is_digit)?;
                parameters.push(Parameter::Plain);
            }
            (kind, Some(last @ Parameter::Plain)) => *last = Parameter::Until(vec![kind]),
            (kind, Some(Parameter::Until(end))) => end.push(kind),
            (kind, _) => parameters.push(Parameter::Literal(kind)),
        }
    }
    let mut body = kinds(input.until(&[Kind::Char('}')])?.0);
    // `\edef` takes the present meanings of the macros in its body, its own among them.
    if matches!(command, "edef" | "xdef") {
        const LONGEST_COPY: usize = 200;
        let present = |kind: Kind| match &kind {
            Kind::Command(used) => match macros.get(used) {
                Some(it) if it.parameters.is_empty() && it.body.len() <= LONGEST_COPY => {
                    it.body.clone()
                }
                Some(_) if **used != *name => vec![kind],
                _ => vec![Kind::Saved(used.clone())],
            },
            _ => vec![kind],
        };
        body = body.into_iter().flat_map(present).collect();
    }
    Some((name, Macro { parameters, body }))
}
