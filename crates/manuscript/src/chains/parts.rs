//! Cuts a display at its signs and separators, and notes what stands between each two parts.

use super::remarks::{
    Proviso, explains, has_relation, is_mathematics, is_prose, names_a_case, note_remark,
    states_a_condition,
};
use super::units::{Role, Sign, Unit, units};
use crate::tex::{Display, Layout, Token, argument_at, render};

/// What stands between a part and the one before it.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Gap {
    pub row: bool,
    pub tab: bool,
    /// A `&` that starts another column of equations.
    pub column: bool,
    pub quad: bool,
    /// Punctuation that ends a formula.
    pub stop: bool,
    pub words: bool,
    /// Words such as "if".
    pub condition: bool,
    /// Words such as "since".
    pub explanation: bool,
    pub logic: bool,
}

/// A sign, or a stretch of a formula that nothing interrupts.
#[derive(Debug)]
pub(super) struct Part {
    /// Indices into the display's tokens.
    pub tokens: Vec<usize>,
    pub sign: Option<Sign>,
    pub gap: Gap,
    pub row: usize,
    pub column: usize,
    pub layout: Layout,
    /// Whether a `&` stands before it in its row.
    pub is_indented: bool,
    pub tab_follows: bool,
    pub starts_with_operator: bool,
    pub starts_with_minus: bool,
    pub ends_with_operator: bool,
    /// Whether it opens as a continued product does, with a bracket, a fraction or a differential.
    pub is_factor: bool,
    /// Whether it opens with a digit or dots, as the rest of `n = 1, 2, …` does.
    pub is_listed: bool,
}

#[derive(Default)]
pub(super) struct Parts {
    pub parts: Vec<Part>,
    /// Each label with its row.
    pub labels: Vec<(usize, String)>,
    /// What the remarks in words and in brackets say.
    pub proviso: Proviso,
    pub ranges: Vec<String>,
}

pub(super) fn parts(display: &Display) -> Parts {
    let (tokens, all) = (&display.tokens[..], units(&display.tokens));
    let argument = |unit: &Unit| &tokens[argument_at(tokens, unit.tokens.start + 1).0];
    let (mut found, mut gap) = (Parts::default(), Gap::default());
    let (mut row, mut tabs, mut layout) = (0, 0, display.layout);
    let mut at = 0;
    while let Some(unit) = all.get(at) {
        let tabs_per_column = if layout == Layout::Triples { 3 } else { 2 };
        at += 1;
        match unit.role {
            Role::Label => found.labels.push((row, render(argument(unit)).text)),
            Role::Layout(inner) => layout = inner,
            Role::Row => {
                if tokens[unit.tokens.start].is_among("intertext shortintertext") {
                    found.note_words(&render(argument(unit)).text);
                }
                found.end_row(gap);
                (row, tabs) = (row + 1, 0);
                gap = Gap {
                    row: true,
                    stop: gap.stop,
                    words: gap.words,
                    logic: gap.logic,
                    ..Gap::default()
                };
            }
            Role::Tab => {
                tabs += 1;
                gap.tab = true;
                gap.column |= tabs % tabs_per_column == 0;
                if let Some(last) = found.parts.last_mut().filter(|_| !gap.row) {
                    last.tab_follows = true;
                }
            }
            Role::Quad => gap.quad = true,
            Role::Stop => gap.stop = true,
            Role::Logic if tokens[unit.tokens.start].command() == "forall" => gap.stop = true,
            Role::Logic => gap.logic = true,
            Role::Text if is_remark(&all, at - 1, argument(unit), gap) => {
                gap.words = true;
                let words = render(argument(unit)).text;
                gap.condition |= found.note_words(&words);
                gap.explanation |= explains(&words);
            }
            Role::Open if gap.quad && !gap.row || gap.column || gap.stop => {
                match bracketed_remark(&all[at - 1..], tokens) {
                    Some((length, text)) if !found.awaits_formula() => {
                        at += length - 1;
                        gap.words = true;
                        if has_relation(&text) {
                            note_remark(&text, &mut found.proviso, &mut found.ranges);
                        } else {
                            found.note_words(&text);
                        }
                    }
                    _ => found.add(unit, tokens, &mut gap, (row, tabs, tabs_per_column), layout),
                }
            }
            _ => found.add(unit, tokens, &mut gap, (row, tabs, tabs_per_column), layout),
        }
    }
    found.end_row(gap);
    found
}

impl Parts {
    fn awaits_formula(&self) -> bool {
        self.parts.last().is_none_or(|last| last.sign.is_some() || last.ends_with_operator)
    }

    /// Words such as "otherwise" that no formula follows are a condition by themselves.
    fn end_row(&mut self, gap: Gap) {
        if gap.condition {
            self.proviso = Proviso::Case;
        }
    }

    /// Notes a condition that words hold in full, and says whether they only bring one in.
    fn note_words(&mut self, words: &str) -> bool {
        let formula = words.split('$').nth(1).filter(|it| has_relation(it));
        if let Some(formula) = formula.filter(|_| states_a_condition(words)) {
            note_remark(formula, &mut self.proviso, &mut self.ranges);
        }
        if names_a_case(words) {
            self.proviso = Proviso::Case;
        }
        formula.is_none() && states_a_condition(words)
    }

    fn add(
        &mut self,
        unit: &Unit,
        tokens: &[Token],
        gap: &mut Gap,
        (row, tabs, tabs_per_column): (usize, usize, usize),
        layout: Layout,
    ) {
        let Some(first) = tokens[unit.tokens.clone()].first() else { return };
        let sign = if let Role::Sign(sign) = unit.role { Some(sign) } else { None };
        let is_operator = unit.role == Role::Operator;
        // Some authors repeat a plus or a times after a line break. A repeated minus is unclear.
        let is_repeated =
            self.parts.last().and_then(|last| last.tokens.last()).is_some_and(|&at| {
                let is_times = |token: &Token| token.is_among("times cdot");
                tokens[at].is('+') && first.is('+') || is_times(&tokens[at]) && is_times(first)
            });
        if gap.row && is_operator && is_repeated {
            return;
        }
        let gap = std::mem::take(gap);
        // A space before the unit is kept, since `2 3` is not `23` to the reader.
        let has_space =
            sign.is_none() && tokens[..unit.tokens.start].last().is_some_and(Token::is_space);
        let indices = unit.tokens.start - usize::from(has_space)..unit.tokens.end;
        match self.parts.last_mut() {
            Some(last) if sign.is_none() && last.sign.is_none() && gap == Gap::default() => {
                last.tokens.extend(indices);
                last.ends_with_operator = is_operator;
            }
            _ => self.parts.push(Part {
                tokens: indices.collect(),
                sign,
                gap,
                row,
                column: tabs / tabs_per_column,
                layout,
                is_indented: tabs > 0,
                tab_follows: false,
                starts_with_operator: is_operator,
                starts_with_minus: first.is('-') || first.is('−'),
                ends_with_operator: is_operator,
                is_factor: matches!(unit.role, Role::Open | Role::Close)
                    || first.is('d')
                    || first.is_among("frac dfrac tfrac left binom int sum exp"),
                is_listed: first.is_digit() || first.command().contains("dots"),
            }),
        }
    }
}

/// Whether text is a remark. It is a name if a formula or a sign could not do without it, as in
/// `\text{mean delay} = 2 \times \text{hop time}`.
fn is_remark(all: &[Unit], at: usize, content: &[Token], gap: Gap) -> bool {
    let is_layout = |unit: &&Unit| matches!(unit.role, Role::Tab | Role::Label);
    let before = all[..at].iter().rev().find(|it| !is_layout(it)).map(|it| it.role);
    let after = all[at + 1..].iter().find(|it| !is_layout(it)).map(|it| it.role);
    let needs_it = |role| matches!(role, Some(Role::Sign(_) | Role::Operator));
    let is_set_off = gap.quad || gap.column || gap.stop;
    let ends_row = matches!(after, None | Some(Role::Row | Role::Stop | Role::Quad));
    let has_space = content.iter().any(|it| it.is_space() || it.command() == " ");
    let text = render(content).text;
    let is_close = !is_set_off && !gap.row && before.is_some();
    if is_close && is_mathematics(&text, after == Some(Role::Open)) {
        return false;
    }
    !needs_it(before)
        && (!needs_it(after) || states_a_condition(&text))
        && (has_space || is_prose(&text) || is_set_off && ends_row && !gap.row)
}

/// A bracket that ends its row and holds a relation, text or an equation's number: how many units
/// it takes, and its LaTeX.
fn bracketed_remark(all: &[Unit], tokens: &[Token]) -> Option<(usize, String)> {
    let length = all.iter().position(|unit| unit.role == Role::Close)? + 1;
    let after = all[length..].iter().find(|it| !matches!(it.role, Role::Stop | Role::Label));
    if after.is_some_and(|unit| unit.role != Role::Row) {
        return None;
    }
    let inside = &tokens[all[0].tokens.end..all[length - 1].tokens.start];
    let text = render(inside).text;
    let is_number = inside.iter().all(|it| it.is_digit() || it.is('*'));
    let has_words = inside.first().is_some_and(|it| it.is_among("text mbox textrm because"));
    let is_formula = text.contains(r"\sum") || text.contains(r"\int") || text.contains(r"\Pr");
    (is_number || has_words || has_relation(&text) && !is_formula).then_some((length, text))
}
