//! Decides which parts of a display make one member, and which members make one chain.

use std::collections::BTreeMap;

use super::parts::{Gap, Part, parts};
use super::remarks::{NoClaim, Proviso, note_remark};
use super::units::Sign;
use crate::span::Span;
use crate::tex::{Display, Layout, Rendered, render};

/// The chains of one display, in the order in which they start.
#[derive(Debug, Default)]
pub(crate) struct Split {
    pub chains: Vec<Chain>,
    pub proviso: Proviso,
    /// The inequalities that stand beside the equations, as LaTeX.
    pub ranges: Vec<String>,
}

/// Members with a relation between each two, such as `a = b ≤ c = d`.
#[derive(Debug, Default)]
pub(crate) struct Chain {
    /// One more than the links. A member is empty where the author wrote nothing.
    pub members: Vec<Rendered>,
    pub links: Vec<Link>,
    /// Why the chain need not be an identity, so that it is never refuted or called a slip.
    pub no_claim: Option<NoClaim>,
    /// Whether it follows another chain in its row.
    pub is_aside: bool,
}

/// The relation before a member.
#[derive(Debug, Clone)]
pub(crate) struct Link {
    pub sign: Sign,
    pub span: Span,
    /// The index of the sign's token, which gives the order of the source.
    pub position: usize,
    pub latex: String,
    pub label: Option<String>,
    row: usize,
}

#[derive(Default)]
struct Draft {
    /// The indices of each member's tokens.
    members: Vec<Vec<usize>>,
    chain: Chain,
    rows: (usize, usize),
    /// Whether a `&` stands before its first member.
    is_indented: bool,
    ends_with_operator: bool,
}

#[derive(Default)]
struct Splitter {
    drafts: Vec<Draft>,
    /// The chain that was added to last.
    current: usize,
    /// For each column, the chains that a later row could continue.
    columns: BTreeMap<usize, Vec<usize>>,
}

pub(crate) fn split(display: &Display) -> Split {
    let found = parts(display);
    let mut splitter = Splitter::default();
    for (at, part) in found.parts.iter().enumerate() {
        match part.sign {
            Some(sign) => splitter.add_sign(part, sign, display),
            None => splitter.add_formula(part, found.parts.get(at + 1)),
        }
    }
    let (mut proviso, mut ranges) = (found.proviso, found.ranges);
    let mut chains = Vec::new();
    for Draft { members, mut chain, rows, .. } in splitter.drafts {
        let tokens = |member: &Vec<usize>| render(member.iter().map(|&at| &display.tokens[at]));
        chain.members = members.iter().map(tokens).collect();
        let labels = &found.labels;
        let end = labels.partition_point(|(row, _)| *row <= rows.1);
        for link in &mut chain.links {
            let next =
                labels.partition_point(|(row, _)| *row < link.row).min(end.saturating_sub(1));
            let own = labels[..end].get(next).filter(|(row, _)| *row >= rows.0);
            let label = own.or(labels.first().filter(|_| display.has_one_number));
            link.label = label.map(|(_, name)| name.clone());
        }
        if let Some(remark) = chain.remark() {
            note_remark(&remark, &mut proviso, &mut ranges);
        }
        chains.extend((!chain.links.is_empty()).then_some(chain));
    }
    Split { chains, proviso, ranges }
}

impl Chain {
    /// This chain as LaTeX, if it only qualifies the other equations of its display.
    fn remark(&self) -> Option<String> {
        let is_inequality = self.links.iter().all(|link| link.sign == Sign::Other);
        let is_remark =
            is_inequality && self.is_aside || self.no_claim.is_some_and(NoClaim::is_remark);
        let (first, others) =
            self.members.split_first().filter(|_| is_remark && !self.links.is_empty())?;
        let linked =
            self.links.iter().zip(others).map(|(link, it)| format!(" {} {}", link.latex, it.text));
        let rest = if self.no_claim == Some(NoClaim::List) { ",..." } else { "" };
        Some(format!("{}{}{rest}", first.text, linked.collect::<String>()))
    }
}

impl Splitter {
    fn start(&mut self, part: &Part) {
        let Gap { row, logic, condition, .. } = part.gap;
        let is_aside = !row && !self.drafts.is_empty();
        if let Some(before) = self.drafts.get_mut(self.current).filter(|_| logic) {
            before.chain.no_claim = Some(NoClaim::Implication);
        }
        let no_claim = if condition {
            Some(NoClaim::Condition)
        } else {
            logic.then_some(NoClaim::Implication)
        };
        self.current = self.drafts.len();
        self.drafts.push(Draft {
            members: vec![Vec::new()],
            chain: Chain { no_claim, is_aside, ..Chain::default() },
            rows: (part.row, part.row),
            is_indented: part.is_indented,
            ends_with_operator: false,
        });
        let column = self.columns.entry(part.column).or_default();
        if !is_aside || logic || part.gap.column {
            column.clear();
        }
        if column.is_empty() || !part.gap.explanation {
            column.push(self.current);
        }
    }

    /// Goes back to the chain that a row continues: the first in its column, since later ones are
    /// mostly remarks. If another equation stands there too, the choice is a guess.
    fn resume(&mut self, column: usize) {
        let Some((_, chains)) = self.columns.range(..=column).next_back() else { return };
        let is_equation = |at: &&usize| {
            let chain = &self.drafts[**at].chain;
            chain.no_claim.is_none() && chain.links.iter().any(|link| link.sign != Sign::Other)
        };
        let has_rival = chains[1..].iter().rev().take(8).any(|at| is_equation(&at));
        self.current = chains[0];
        if has_rival {
            self.drafts[self.current].chain.no_claim = Some(NoClaim::Unsure);
        }
    }

    fn awaits_member(&self) -> bool {
        self.drafts.get(self.current).is_some_and(|it| it.members.last().is_some_and(Vec::is_empty))
    }

    fn add_sign(&mut self, part: &Part, sign: Sign, display: &Display) {
        if self.drafts.is_empty() || part.gap.logic {
            self.start(part);
        } else if self.awaits_member() && part.gap.row {
            // Some authors repeat the sign after a line break. The second one counts.
            let draft = &mut self.drafts[self.current];
            draft.members.truncate(draft.chain.links.len().max(1));
            draft.chain.links.pop();
        } else if part.gap.row || part.gap.column {
            self.resume(part.column);
        }
        let tokens = || part.tokens.iter().map(|&at| &display.tokens[at]);
        let mark = tokens().rfind(|it| it.is('=')).or(tokens().next());
        let draft = &mut self.drafts[self.current];
        draft.chain.links.push(Link {
            sign,
            span: mark.map_or(display.opening, |token| token.span),
            position: part.tokens[0],
            latex: render(tokens()).text,
            label: None,
            row: part.row,
        });
        draft.members.push(Vec::new());
        draft.rows.1 = part.row;
        draft.ends_with_operator = false;
    }

    fn add_formula(&mut self, part: &Part, next: Option<&Part>) {
        let gap = part.gap;
        let sign = next.filter(|next| next.sign.is_some());
        let sign_in_row = sign.filter(|sign| !sign.gap.row);
        if self.drafts.is_empty() || gap.logic {
            self.start(part);
        } else if self.awaits_member() && !gap.stop {
        } else if gap.stop || gap.words && !(gap.row && part.starts_with_operator) {
            if gap.stop && !gap.row && !gap.words && part.is_listed && sign_in_row.is_none() {
                self.drafts[self.current].chain.no_claim = Some(NoClaim::List);
                return;
            }
            self.start(part);
        } else if self.drafts[self.current].ends_with_operator {
        } else if gap.row {
            self.continue_or_start_row(part, sign, sign_in_row);
        } else if sign_in_row.is_some() && (gap.column || gap.quad) {
            // `a = b \quad + c = d` may go on with b, but `a &= b & -c &= d` does not.
            let is_aligned = gap.column && sign_in_row.is_some_and(|it| it.gap.tab);
            if is_aligned || !part.starts_with_operator {
                self.start(part);
            } else {
                self.drafts[self.current].chain.no_claim = Some(NoClaim::Unsure);
            }
        } else if gap.column && !part.starts_with_operator {
            self.drafts[self.current].chain.no_claim = Some(NoClaim::Unsure);
        }
        let draft = &mut self.drafts[self.current];
        draft.members.last_mut().expect("a chain has a member").extend(&part.tokens);
        draft.ends_with_operator = part.ends_with_operator;
        draft.rows.1 = part.row;
    }

    /// A row that opens with a formula, after one that ended with no punctuation.
    fn continue_or_start_row(
        &mut self,
        part: &Part,
        sign: Option<&Part>,
        sign_in_row: Option<&Part>,
    ) {
        let last = self.current;
        self.resume(part.column);
        let before = &self.drafts[self.current];
        let has_sign = !before.chain.links.is_empty();
        let is_left_side = !part.is_indented && sign_in_row.is_some();
        let is_aligned = sign_in_row.is_some_and(|sign| sign.gap.tab || sign.tab_follows);
        let (continues, is_sure) = if part.layout == Layout::Broken {
            (true, part.starts_with_operator || sign_in_row.is_none() || !has_sign)
        } else if part.starts_with_operator {
            let is_new = part.starts_with_minus && is_left_side && has_sign;
            (!is_new, !is_new || is_aligned)
        } else if is_left_side {
            (false, has_sign || is_aligned)
        } else if sign_in_row.is_some() {
            let is_listed = before.is_indented && has_sign;
            (!is_listed, is_listed)
        } else if sign.is_some() && has_sign && !part.is_factor {
            // A new left side on a row of its own. That is sure if the last chain began so too.
            (false, before.chain.links[0].row > before.rows.0)
        } else {
            (true, part.is_factor && part.is_indented)
        };
        if !is_sure {
            self.drafts[self.current].chain.no_claim = Some(NoClaim::Unsure);
        }
        if !continues {
            self.current = last;
            self.start(part);
            let chain = &mut self.drafts[self.current].chain;
            chain.no_claim = chain.no_claim.or((!is_sure).then_some(NoClaim::Unsure));
        }
    }
}
