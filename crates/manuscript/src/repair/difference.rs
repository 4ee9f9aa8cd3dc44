//! Where two formulas differ, as changes to the source of the first.

use femtocheck_notation::{Formula, Op, Path, Sign};

use super::spelling::Habits;
use crate::member::Member;
use crate::span::Span;

/// What is put round new text. Which one is needed shows when the result is read back.
pub(super) type Wrapping = (&'static str, &'static str);

pub(super) struct Difference<'a> {
    pub habits: &'a Habits<'a>,
    pub member: &'a Member<'a>,
    /// Nodes this deep are written anew, and not looked into.
    pub deepest: usize,
    pub wrapping: Wrapping,
}

pub(super) type Changes = Vec<(Span, String)>;

/// A term or factor, and whether it is subtracted or divided by.
type Item<'a> = (bool, &'a Formula);

/// A formula as a sum or as a product, of one item if it is not that.
fn items(formula: &Formula, as_sum: bool) -> Vec<Item<'_>> {
    match formula {
        Formula::Add(terms) if as_sum => {
            terms.iter().map(|(it, term)| (*it == Sign::Minus, term)).collect()
        }
        Formula::Neg(term) if as_sum => vec![(true, term)],
        Formula::Mul(all) if !as_sum => {
            all.iter().map(|(it, factor)| (*it == Op::Over, factor)).collect()
        }
        _ => vec![(false, formula)],
    }
}

/// Whether two nodes differ in their children alone.
fn have_one_shape(old: &Formula, new: &Formula) -> bool {
    let mut shell = old.clone();
    for (place, child) in shell.children_mut().into_iter().zip(new.children()) {
        *place = child.clone();
    }
    shell == *new
}

fn before(span: Span) -> Span {
    Span { end: span.start, ..span }
}

fn after(span: Span) -> Span {
    Span { start: span.end, ..span }
}

impl Difference<'_> {
    pub fn between(&self, old: &Formula, new: &Formula, path: &[usize]) -> Option<Changes> {
        if old == new {
            return Some(Vec::new());
        }
        let within = || {
            if have_one_shape(old, new) {
                let pairs = old.children().into_iter().zip(new.children()).enumerate();
                let each =
                    pairs.map(|(at, (old, new))| self.between(old, new, &[path, &[at]].concat()));
                return each.collect::<Option<Vec<_>>>().map(|all| all.concat());
            }
            let is_sum = |it: &Formula| matches!(it, Formula::Add(_) | Formula::Neg(_));
            let is_product = |it: &Formula| matches!(it, Formula::Mul(_));
            let as_sums = (is_sum(old) || is_sum(new)).then(|| self.in_chain(old, new, path, true));
            let as_products = || {
                (is_product(old) || is_product(new)).then(|| self.in_chain(old, new, path, false))
            };
            as_sums.flatten().or_else(|| as_products().flatten())
        };
        (path.len() < self.deepest).then(within).flatten().or_else(|| {
            let (opening, closing) = self.wrapping;
            let text = self.habits.write(self.member, new);
            Some(vec![(self.member.node(path)?, format!("{opening}{text}{closing}"))])
        })
    }

    /// The changes for signs that flip, or for one item that goes or comes.
    fn in_chain(
        &self,
        old: &Formula,
        new: &Formula,
        path: &[usize],
        is_sum: bool,
    ) -> Option<Changes> {
        let (from, to) = (items(old, is_sum), items(new, is_sum));
        let place = |at: usize| -> Path {
            if std::ptr::eq(from[at].1, old) { path.to_vec() } else { [path, &[at]].concat() }
        };
        let longer = if from.len() > to.len() { &from } else { &to };
        let same_start = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        let same_end = from.iter().rev().zip(to.iter().rev()).take_while(|(a, b)| a == b).count();
        // The item that goes or comes. With a second edit nearby, it is the first that differs.
        let odd = match from.len().abs_diff(to.len()) {
            0 => longer.len(),
            1 if same_start + same_end + 1 >= longer.len() => same_start,
            1 if same_start + same_end > 0 => {
                let shorter = if from.len() > to.len() { &to } else { &from };
                let matches = |odd: &usize| {
                    let rest = longer.iter().enumerate().filter(|(at, _)| at != odd);
                    rest.zip(shorter).filter(|((_, a), b)| a == b).count()
                };
                (0..longer.len()).max_by_key(matches)?
            }
            _ => return None,
        };
        let mut changes = Vec::new();
        if from.len() > to.len() {
            changes.push(self.removal(
                &place(odd),
                from.get(odd + 1).map(|it| (it.0, place(odd + 1))),
                odd,
            )?);
        } else if from.len() < to.len() {
            let (is_inverse, item) = to[odd];
            let mut text = self.habits.write(self.member, item);
            if matches!(item, Formula::Add(_) | Formula::Neg(_)) {
                text = format!("({text})");
            }
            let operator = if !is_sum {
                ""
            } else if is_inverse {
                "- "
            } else {
                "+ "
            };
            // A factor goes beside one on its own side of the fraction bar.
            let previous = odd.checked_sub(1).filter(|&at| is_sum || from[at].0 == is_inverse);
            changes.push(match (previous, from.get(odd)) {
                (Some(at), _) => {
                    (after(self.member.outer(&place(at))?), format!(" {operator}{text}"))
                }
                (None, Some(&(false, _))) if is_sum => (
                    before(self.member.outer(&place(0))?),
                    format!("{}{text} + ", operator.trim_start_matches("+ ")),
                ),
                (None, Some(next)) if !is_sum && next.0 == is_inverse => {
                    (before(self.member.outer(&place(odd))?), format!("{text} "))
                }
                (None, _) => return None,
            });
        }
        let kept = (0..from.len()).filter(|&at| from.len() <= to.len() || at != odd);
        let targets = (0..to.len()).filter(|&at| to.len() <= from.len() || at != odd);
        for (at, target) in kept.zip(targets) {
            let (old_item, new_item) = (from[at], to[target]);
            if old_item.0 != new_item.0 {
                changes
                    .push(is_sum.then(|| self.flip(&place(at), path, at, new_item.0)).flatten()?);
            }
            if std::ptr::eq(old_item.1, old) && old_item.1 != new_item.1 {
                return None;
            }
            changes.extend(self.between(old_item.1, new_item.1, &place(at))?);
        }
        Some(changes)
    }

    fn flip(
        &self,
        term: &[usize],
        sum: &[usize],
        position: usize,
        to_minus: bool,
    ) -> Option<(Span, String)> {
        let own = before(self.member.outer(term)?);
        let leading = || Some(before(self.member.node(sum)?).with(own));
        let sign =
            self.member.link(term).or_else(|| if to_minus { Some(own) } else { leading() })?;
        Some((
            sign,
            if to_minus {
                "-"
            } else if position == 0 {
                ""
            } else {
                "+"
            }
            .to_owned(),
        ))
    }

    /// Takes an item out with its operator. The first has none, so the next one's goes instead.
    fn removal(
        &self,
        item: &[usize],
        next: Option<(bool, Path)>,
        position: usize,
    ) -> Option<(Span, String)> {
        let own = self.member.outer(item)?;
        let following = next.filter(|(is_inverse, _)| position == 0 && !is_inverse);
        let links =
            [self.member.link(item), following.and_then(|(_, path)| self.member.link(&path))];
        Some((links.into_iter().flatten().fold(own, Span::with), String::new()))
    }
}
