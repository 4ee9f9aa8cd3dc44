//! Sorts a display's tokens into signs, separators and the parts of formulas.

use std::ops::Range;

use crate::tex::{Kind, Layout, Token, argument_at, render};

/// What a relation says about its two sides.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sign {
    Equals,
    /// `:=`, or `=` under "def".
    Assigns,
    /// `\triangleq` or `\equiv`, which is a step only where it defines a symbol.
    Names,
    /// `=` under a mark that weakens it, as for equality in distribution.
    Qualified,
    /// Any other relation.
    Other,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Operand,
    /// A binary operator.
    Operator,
    Open,
    Close,
    Sign(Sign),
    Row,
    Tab,
    /// A wide space.
    Quad,
    /// A comma, semicolon or full stop.
    Stop,
    /// An implication or a quantifier.
    Logic,
    /// Text, which may be a remark or a name.
    Text,
    Label,
    /// The start of an inner environment.
    Layout(Layout),
}

/// Tokens that act as one, such as a group, or a command and its argument.
#[derive(Debug, Clone)]
pub(super) struct Unit {
    pub role: Role,
    pub tokens: Range<usize>,
}

const RELATIONS: &str = "le leq leqslant leqq ge geq geqslant geqq ne neq lt gt ll gg approx \
approxeq sim simeq cong propto asymp to rightarrow longrightarrow leftarrow gets mapsto uparrow \
downarrow in notin subset subseteq supset supseteq prec preceq succ succeq lesssim gtrsim nleq ngeq";
const LOGIC: &str = "implies impliedby iff Rightarrow Leftarrow Leftrightarrow Longrightarrow \
Longleftarrow Longleftrightarrow therefore because forall exists";
const SIZES: &str = "left right middle mleft mright big bigl bigr bigm Big Bigl Bigr Bigm bigg \
biggl biggr biggm Bigg Biggl Biggr Biggm";
const TEXT: &str = "text textrm textit textbf textsf textnormal textup emph mbox hbox mathrm";
const IGNORED: &str = "nonumber notag IEEEnonumber IEEEyesnumber IEEEyessubnumber IEEEnosubnumber \
qedhere displaystyle allowbreak nobreak allowdisplaybreaks IEEEeqnarraynumspace MoveEqLeft \
displaybreak relax protect xspace small footnotesize normalsize , ; : ! >";
const IGNORED_WITH_ARGUMENT: &str = "tag vspace noalign index footnote marginnote color \
phantom hphantom vphantom mspace";
/// These only place or decorate their last argument, which may hold whole equations.
const WRAPPERS: &str = "boxed Aboxed lefteqn shoveleft shoveright ensuremath mathclap mathrlap";
const DEEPEST_WRAPPER: usize = 8;

pub(super) fn units(tokens: &[Token]) -> Vec<Unit> {
    let mut all = Vec::new();
    collect(tokens, 0, 0, &mut all);
    enclose(&mut all);
    all
}

/// Adds the units from `at` to the end of `tokens`.
fn collect(tokens: &[Token], mut at: usize, depth: usize, all: &mut Vec<Unit>) {
    while let Some(token) = tokens.get(at) {
        let opens_row = all.last().is_none_or(|it| matches!(it.role, Role::Row | Role::Layout(_)));
        let inner = match token.command() {
            _ if depth >= DEEPEST_WRAPPER => None,
            "textcolor" => Some(argument_at(tokens, argument_at(tokens, at + 1).1)),
            "IEEEeqnarraymulticol" => {
                Some(argument_at(tokens, argument_at(tokens, argument_at(tokens, at + 1).1).1))
            }
            _ if token.is_among(WRAPPERS) => Some(argument_at(tokens, at + 1)),
            _ => (opens_row && token.is('{')).then(|| argument_at(tokens, at)),
        };
        if let Some((inside, end)) = inner {
            let before = all.len();
            collect(&tokens[..inside.end], inside.start, depth + 1, all);
            let has_sign = all[before..].iter().any(|unit| matches!(unit.role, Role::Sign(_)));
            if !has_sign && !token.is_among("lefteqn shoveleft shoveright IEEEeqnarraymulticol") {
                all.truncate(before);
                all.push(Unit { role: Role::Operand, tokens: at..end });
            }
            at = end;
            continue;
        }
        let (role, end) = match token.command() {
            "begin" | "end" => environment(tokens, at, all),
            _ => classify(tokens, at),
        };
        let end = end.min(tokens.len());
        all.extend(role.map(|role| Unit { role, tokens: at..end }));
        at = end;
    }
}

fn next_visible(tokens: &[Token], from: usize) -> usize {
    (from..tokens.len()).find(|&at| !tokens[at].is_space()).unwrap_or(tokens.len())
}

fn after_star(tokens: &[Token], at: usize) -> usize {
    at + usize::from(tokens.get(at).is_some_and(|token| token.is('*')))
}

/// Passes over a short option such as `[2pt]` or `[t]`, which follows with no space.
fn after_option(tokens: &[Token], at: usize) -> usize {
    const LONGEST: usize = 16;
    if !tokens.get(at).is_some_and(|token| token.is('[')) {
        return at;
    }
    let Some(length) = tokens[at..].iter().take(LONGEST).position(|it| it.is(']')) else {
        return at;
    };
    let option = render(&tokens[at + 1..at + length]).text;
    let units = ["pt", "mm", "cm", "in", "em", "ex", "jot", "skip", "amount"];
    let is_option =
        matches!(&*option, "t" | "b" | "c") || units.iter().any(|it| option.ends_with(it));
    if is_option { at + length + 1 } else { at }
}

/// The role of the unit that starts at `at`, if it has one, and the index after it.
fn classify(tokens: &[Token], at: usize) -> (Option<Role>, usize) {
    let token = &tokens[at];
    let follows = |wanted: char| tokens.get(at + 1).is_some_and(|next| next.is(wanted));
    let argument = || argument_at(tokens, after_star(tokens, at + 1));
    let sign = |sign, end| (Some(Role::Sign(sign)), end);
    let role = match (&token.kind, token.command()) {
        (Kind::Char('_' | '^'), _) => return (Some(Role::Operand), argument_at(tokens, at + 1).1),
        (Kind::Char('{'), _) | (_, "mathrel") => {
            let (inside, end) = argument_at(tokens, at + usize::from(!token.is('{')));
            return match &*render(&tokens[inside]).text {
                "" => (None, end),
                "=" => sign(Sign::Equals, end),
                "+" | "-" => (Some(Role::Operator), end),
                _ => (Some(Role::Operand), end),
            };
        }
        (Kind::Char(':'), _) if follows('=') => return sign(Sign::Assigns, at + 2),
        (Kind::Char('='), _) if follows(':') => return sign(Sign::Assigns, at + 2),
        (Kind::Char('<' | '>'), _) if follows('=') => return sign(Sign::Other, at + 2),
        (Kind::Char('='), _) if follows('>') => return (Some(Role::Logic), at + 2),
        (Kind::Char('='), _) => Role::Sign(Sign::Equals),
        (Kind::Char('<' | '>' | '≤' | '≥' | '≠' | '≈' | '∈' | '→'), _) => {
            Role::Sign(Sign::Other)
        }
        (Kind::Char('+' | '-' | '−' | '*' | '/' | '×' | '·'), _) => Role::Operator,
        (Kind::Char('(' | '['), _) | (_, "{" | "lbrace" | "lbrack" | "langle") => Role::Open,
        (Kind::Char(')' | ']'), _) | (_, "}" | "rbrace" | "rbrack" | "rangle") => Role::Close,
        (Kind::Char('&'), _) => Role::Tab,
        (Kind::Char(',' | '.'), _) if is_in_a_number(tokens, at) => Role::Operand,
        (Kind::Char(',' | ';' | '.'), _) => Role::Stop,
        (Kind::Char('~'), _) | (_, " ") => return (None, at + 1),
        _ if token.is_space() || token.is_among(IGNORED) => return (None, at + 1),
        (_, "\\" | "cr" | "newline") => {
            return (Some(Role::Row), after_option(tokens, after_star(tokens, at + 1)));
        }
        (_, "intertext" | "shortintertext") => return (Some(Role::Row), argument().1),
        (_, "eqno" | "leqno") => return (None, tokens.len()),
        (_, name) if name.ends_with("penalty") => {
            let is_value = |it: &&Token| it.is_digit() || it.is('=') || it.is('-');
            return (None, at + 1 + tokens[at + 1..].iter().take_while(is_value).count());
        }
        (_, "label") => return (Some(Role::Label), argument().1),
        (_, "hspace") => return (Some(Role::Quad), argument().1),
        (_, "quad" | "qquad" | "hfill") => Role::Quad,
        (_, "times" | "cdot" | "div" | "pm" | "mp" | "ast") => Role::Operator,
        (_, "coloneqq" | "coloneq" | "triangleq" | "equiv" | "doteq") => Role::Sign(Sign::Names),
        (_, "not") => return sign(Sign::Other, argument().1),
        (_, "xrightarrow") => return sign(Sign::Other, argument().1),
        (_, "stackrel" | "overset" | "underset") => return stacked(tokens, at),
        _ if token.is_among(IGNORED_WITH_ARGUMENT) => return (None, argument().1),
        _ if token.is_among(RELATIONS) => Role::Sign(Sign::Other),
        _ if token.is_among(LOGIC) => Role::Logic,
        _ if token.is_among(TEXT) => return (Some(Role::Text), argument().1),
        _ if token.is_among(SIZES) => {
            let bracket = next_visible(tokens, at + 1);
            let is_bracket = tokens.get(bracket).is_some_and(|it| !it.is_among(SIZES));
            let role = is_bracket.then(|| classify(tokens, bracket).0).flatten();
            let role = role.filter(|it| matches!(it, Role::Open | Role::Close));
            return (role.or(Some(Role::Operand)), bracket + 1);
        }
        _ => Role::Operand,
    };
    (Some(role), at + 1)
}

/// Whether a comma or point belongs to a number, as in `1,000` or `.5`, and not to a list.
fn is_in_a_number(tokens: &[Token], at: usize) -> bool {
    const LONGEST_LIST: usize = 16;
    let ahead = &tokens[at + 1..tokens.len().min(at + LONGEST_LIST)];
    let has_dots = ahead.iter().any(|it| it.command().contains("dots"))
        || ahead.windows(2).any(|pair| pair.iter().all(|it| it.is('.')));
    ahead.first().is_some_and(Token::is_digit)
        && (tokens[at].is('.') || at > 0 && tokens[at - 1].is_digit() && !has_dots)
}

/// `\stackrel{mark}{=}` and its like.
fn stacked(tokens: &[Token], at: usize) -> (Option<Role>, usize) {
    let (mark, next) = argument_at(tokens, at + 1);
    let (base, end) = argument_at(tokens, next);
    let base = &tokens[base];
    let role = if render(base).text == "=" {
        let mut mark = render(tokens[mark].iter().filter(|it| !it.is_among(TEXT))).text;
        mark.retain(|it| !" {}.".contains(it));
        Role::Sign(match mark.trim_start_matches(r"\rm").trim_start_matches(r"\mathcal") {
            "def" | r"\Delta" | r"\triangle" | r"\bigtriangleup" => Sign::Assigns,
            "d" | "D" | "?" | "!" | "st" | "law" | "dist" | "set" => Sign::Qualified,
            mark if mark.contains(['=', '<', '>']) || mark.contains(r"\to") => Sign::Qualified,
            _ => Sign::Equals,
        })
    } else if base.iter().any(|it| it.is_among(RELATIONS) || it.is('<') || it.is('>')) {
        Role::Sign(Sign::Other)
    } else if base.iter().any(|it| it.is_among(LOGIC)) {
        Role::Logic
    } else {
        Role::Operand
    };
    (Some(role), end)
}

/// An environment that lays out equations is looked into. Any other, such as a matrix or the cases
/// of one formula, is one operand.
fn environment(tokens: &[Token], at: usize, all: &mut Vec<Unit>) -> (Option<Role>, usize) {
    let (name, after) = argument_at(tokens, at + 1);
    let name = render(&tokens[name]).text;
    if tokens[at].command() == "end" {
        // The closing half of a brace that holds a system of equations.
        let next = next_visible(tokens, after);
        let (bracket, end) = argument_at(tokens, next + 1);
        let closes_system = tokens.get(next).is_some_and(|it| it.command() == "right")
            && matches!(&*render(&tokens[bracket]).text, "." | r"\}");
        return (None, if closes_system { end } else { after });
    }
    let is_brace = |unit: &Unit| {
        matches!(
            &*render(&tokens[unit.tokens.clone()]).text,
            r"\left\{" | r"\left." | r"\left\lbrace"
        )
    };
    let has_brace = all.last().is_some_and(is_brace);
    let before =
        all[..all.len() - usize::from(has_brace)].iter().rfind(|it| it.role != Role::Label);
    let stands_alone = before.is_none_or(|it| {
        matches!(it.role, Role::Row | Role::Quad | Role::Stop | Role::Logic | Role::Layout(_))
    });
    let system = matches!(&*name, "cases" | "dcases").then_some((Layout::Pairs, false));
    match Layout::of_inner(&name).or(system) {
        Some((layout, takes_argument))
            if stands_alone || !has_brace && system.is_none() && name != "array" =>
        {
            all.truncate(all.len() - usize::from(has_brace));
            let after = after_option(tokens, after);
            let end = if takes_argument { argument_at(tokens, after).1 } else { after };
            (Some(Role::Layout(layout)), end)
        }
        _ => {
            let mut depth = 0;
            let end = (at..tokens.len()).find(|&index| {
                let command = tokens[index].command();
                depth += i32::from(command == "begin") - i32::from(command == "end");
                depth == 0
            });
            (Some(Role::Operand), end.map_or(tokens.len(), |end| argument_at(tokens, end + 1).1))
        }
    }
}

/// Makes what stands between two brackets part of a formula, as the `=` in `Pr[N = 1]` is. A
/// bracket that is left open encloses nothing, and no bracket reaches past an aligned sign.
fn enclose(all: &mut [Unit]) {
    let mut change = vec![0_i32; all.len() + 1];
    let mut open = Vec::new();
    let is_layout =
        |unit: Option<&Unit>| unit.is_some_and(|it| matches!(it.role, Role::Tab | Role::Row));
    for (at, unit) in all.iter().enumerate() {
        match unit.role {
            Role::Open => open.push(at),
            Role::Close => {
                if let Some(start) = open.pop() {
                    change[start] += 1;
                    change[at] -= 1;
                }
            }
            Role::Sign(_) if is_layout(all[..at].last()) || is_layout(all.get(at + 1)) => {
                open.clear()
            }
            _ => {}
        }
    }
    let mut depth = 0;
    for (unit, change) in all.iter_mut().zip(change) {
        depth += change;
        match unit.role {
            _ if depth == 0 => {}
            Role::Row | Role::Tab | Role::Layout(_) => {
                *unit = Unit { role: Role::Operand, tokens: 0..0 }
            }
            Role::Label | Role::Open => {}
            _ => unit.role = Role::Operand,
        }
    }
}
