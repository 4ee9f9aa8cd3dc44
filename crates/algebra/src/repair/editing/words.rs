//! Says an edit as an instruction, such as "start the sum over i at 0".

use femtocheck_notation::{Accumulation, Formula, Op, Path, Ranged, Sign};

use super::edit::{Change, Edit, Role};
use super::likeness::size;

/// A part of a formula is quoted up to this many characters.
const LONGEST_QUOTE: usize = 80;

/// A part that shows where another stands has at most this many nodes.
const LARGEST_LANDMARK: usize = 12;

const ORDINALS: [&str; 9] =
    ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];

/// `edit` of `formula` in words, with each part of the formula as `write` gives it.
pub(super) fn words(edit: &Edit, formula: &Formula, write: &dyn Fn(&Formula) -> String) -> String {
    let mut nodes = Vec::new();
    gather(formula, &mut Path::new(), Role::Other, &mut nodes);
    let speaker = Speaker { formula, nodes, write };
    let said = speaker.of_limit(edit).or_else(|| speaker.of_node(edit));
    said.expect("an edit is made for a node of its kind")
}

struct Speaker<'a> {
    formula: &'a Formula,
    /// Every node, in the order of writing.
    nodes: Vec<(Path, Role, &'a Formula)>,
    write: &'a dyn Fn(&Formula) -> String,
}

fn gather<'a>(
    node: &'a Formula,
    path: &mut Path,
    role: Role,
    nodes: &mut Vec<(Path, Role, &'a Formula)>,
) {
    nodes.push((path.clone(), role, node));
    let mut children: Vec<_> = node.children().into_iter().enumerate().collect();
    if let Formula::Ranged(_) = node {
        children.rotate_left(1);
    }
    for (number, child) in children {
        path.push(number);
        gather(child, path, Role::of(node, number), nodes);
        path.pop();
    }
}

impl Speaker<'_> {
    /// Whatever changes a limit is said as the limit that results.
    fn of_limit(&self, edit: &Edit) -> Option<String> {
        let is_limit = |&end: &usize| {
            matches!(self.role(&edit.at[..end]), Role::LowerLimit | Role::UpperLimit)
        };
        let limit = &edit.at[..(1..=edit.at.len()).rfind(is_limit)?];
        let (side, owner) = limit.split_last()?;
        let Formula::Ranged(ranged) = self.formula.get(owner)? else { return None };
        let within = Edit { at: edit.at[limit.len()..].to_vec(), ..edit.clone() };
        let new = self.quote(&within.applied_to(self.formula.get(limit)?)?);
        let verb = if *side == 1 { "start" } else { "end" };
        Some(format!("{verb} {} at {new}", self.range(owner, ranged)))
    }

    fn of_node(&self, Edit { at, change, .. }: &Edit) -> Option<String> {
        let (node, here) = (self.formula.get(at)?, self.named(at));
        let member = |number: &usize| [&at[..], &[*number]].concat();
        let name = |name| self.quote(&Formula::Symbol(name));
        Some(match change {
            Change::Replace(new) => self.of_replacement(at, node, new),
            Change::Term(Sign::Plus, term) => format!("add {} to {here}", self.quote(term)),
            Change::Term(Sign::Minus, term) => format!("subtract {} from {here}", self.quote(term)),
            Change::Factor(Op::Times, by) => format!("multiply {here} by {}", self.quote(by)),
            Change::Factor(Op::Over, by) => format!("divide {here} by {}", self.quote(by)),
            Change::Condition(event) => {
                format!("add the condition {} to {here}", self.quote(event))
            }
            Change::Drop(number) => {
                let noun = match Role::of(node, *number) {
                    Role::Term => "term ",
                    Role::Divisor => "divisor ",
                    Role::Condition => "condition ",
                    _ => "factor ",
                };
                format!("drop {}", self.located(&member(number), noun))
            }
            Change::Flip(number) => {
                let part = self.located(&member(number), "");
                match Role::of(node, *number) {
                    Role::Term => format!("change the sign of {part}"),
                    Role::Divisor => format!("multiply by {part} instead of dividing"),
                    _ => format!("divide by {part} instead of multiplying"),
                }
            }
            Change::Regroup(_, operator, number) => {
                let part = self.located(&member(number), "");
                format!("change the operator before {part} to {operator}")
            }
            Change::Rename(old, new) => {
                format!("replace {} with {} throughout", name(old.clone()), name(new.clone()))
            }
            Change::Exchange(a, b) => {
                format!("exchange {} and {} throughout", name(a.clone()), name(b.clone()))
            }
        })
    }

    fn of_replacement(&self, at: &[usize], old: &Formula, new: &Formula) -> String {
        let child = |number: usize| [at, &[number]].concat();
        match (old, new) {
            (Formula::Neg(operand), _) if **operand == *new && at.is_empty() => {
                "drop the leading minus sign".to_owned()
            }
            (Formula::Neg(operand), _) if **operand == *new => {
                format!("drop the minus sign before {}", self.located(&child(0), ""))
            }
            (_, Formula::Neg(operand)) if **operand == *old => {
                format!("put a minus sign before {}", self.named(at))
            }
            (Formula::Pow(base, _), _) if **base == *new => {
                format!("drop the exponent of {}", self.located(at, ""))
            }
            (_, Formula::Pow(base, exponent)) if **base == *old => {
                format!("raise {} to the power {}", self.named(at), self.quote(exponent))
            }
            (Formula::Ranged(a), Formula::Ranged(b)) if a.variable != b.variable => {
                let [a, b] = [a, b].map(|it| self.quote(&Formula::Symbol(it.variable.clone())));
                format!("exchange the variables of integration {a} and {b}")
            }
            _ => format!("replace {} with {}", self.named(at), self.quote(new)),
        }
    }

    fn role(&self, path: &[usize]) -> Role {
        let of = |(child, parent): (&usize, _)| Some(Role::of(self.formula.get(parent)?, *child));
        path.split_last().and_then(of).unwrap_or_default()
    }

    /// The node as the object of a sentence.
    fn named(&self, path: &[usize]) -> String {
        let owner = path.split_last().map(|it| (it.1, self.formula.get(it.1)));
        match (self.role(path), self.formula.get(path), owner) {
            _ if path.is_empty() && self.nodes.len() > LARGEST_LANDMARK => "the formula".to_owned(),
            (_, Some(Formula::Ranged(ranged)), _) => self.range(path, ranged),
            (Role::Body, Some(body), Some((owner, Some(Formula::Ranged(ranged)))))
                if size(body) > 1 =>
            {
                let noun = if ranged.kind == Accumulation::Integral {
                    "the integrand"
                } else {
                    "each term"
                };
                format!("{noun} of {}", self.range(owner, ranged))
            }
            (Role::Exponent, ..) => self.located(path, "exponent "),
            _ => self.located(path, ""),
        }
    }

    /// "the sum over i", or "the second sum over i".
    fn range(&self, path: &[usize], ranged: &Ranged) -> String {
        let is_like = |node: &Formula| matches!(node, Formula::Ranged(it) if (it.kind, &it.variable) == (ranged.kind, &ranged.variable));
        let like: Vec<_> =
            self.nodes.iter().filter(|it| is_like(it.2)).map(|it| &it.0[..]).collect();
        let noun = match ranged.kind {
            Accumulation::Sum => "sum",
            Accumulation::Product => "product",
            _ => "integral",
        };
        let variable = self.quote(&Formula::Symbol(ranged.variable.clone()));
        format!("the {}{noun} over {variable}", ordinal(&like, path))
    }

    /// The node after its `noun`, if it has one, and enough to tell it from others like it.
    fn located(&self, path: &[usize], noun: &str) -> String {
        let (node, role) = (self.formula.get(path), self.role(path));
        let part = node.map_or_else(String::new, |node| self.quote(node));
        let is_like =
            |it: &&(Path, Role, &Formula)| Some(it.2) == node && (noun.is_empty() || it.1 == role);
        let like: Vec<_> = self.nodes.iter().filter(is_like).map(|it| &it.0[..]).collect();
        let plain = if noun.is_empty() { part.clone() } else { format!("the {noun}{part}") };
        let in_denominator = |path: &[usize]| {
            self.role(path) == Role::Factor && self.role(&path[..path.len() - 1]) == Role::Divisor
        };
        if !noun.is_empty()
            && in_denominator(path)
            && like.iter().filter(|it| in_denominator(it)).count() == 1
        {
            return format!("{plain} from the denominator");
        }
        if like.len() == 1 {
            return plain;
        }
        let mut fallback = None;
        for around in (1..path.len()).rev().map(|end| &path[..end]) {
            let Some(landmark) = self.formula.get(around).filter(|it| size(it) <= LARGEST_LANDMARK)
            else {
                break;
            };
            if like.iter().filter(|it| it.starts_with(around)).count() > 1 {
                break;
            }
            let same = self.nodes.iter().filter(|it| it.2 == landmark);
            let same: Vec<_> = same.map(|it| &it.0[..]).collect();
            if same.len() == 1 {
                return format!("{plain} in {}", self.quote(landmark));
            }
            fallback =
                Some(format!("{plain} in the {}{}", ordinal(&same, around), self.quote(landmark)));
        }
        fallback.unwrap_or_else(|| format!("the {}{noun}{part}", ordinal(&like, path)))
    }

    fn quote(&self, part: &Formula) -> String {
        let text = (self.write)(part);
        match text.char_indices().nth(LONGEST_QUOTE) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text,
        }
    }
}

/// The place of `path` among `all`, and a space; or nothing if it is the only one.
fn ordinal(all: &[&[usize]], path: &[usize]) -> String {
    let Some(before) = all.iter().position(|it| *it == path).filter(|_| all.len() > 1) else {
        return String::new();
    };
    let place = before + 1;
    match (ORDINALS.get(before), place % 100 / 10, place % 10) {
        (Some(word), ..) => format!("{word} "),
        (None, 1, _) | (None, _, 0 | 4..) => format!("{place}th "),
        (None, _, last) => format!("{place}{} ", ["st", "nd", "rd"][last - 1]),
    }
}
