//! The spellings and meanings of names, and the limits of what their definitions say.

use std::collections::{BTreeMap, BTreeSet};

use femtocheck_calculus::{Meaning, Model};
use femtocheck_notation::{Accumulation, Formula, Name, Spellings, write_latex};

use crate::chains::Proviso;

#[derive(Debug, Default)]
pub(crate) struct Meanings {
    pub spellings: Spellings,
    pub model: Model,
    /// Where each defined name is defined, as `file:line`.
    pub places: BTreeMap<Name, String>,
    /// The definitions that do not hold everywhere.
    pub limited: BTreeMap<Name, Proviso>,
    /// The definitions whose reading involved a guess.
    pub guessed: BTreeSet<Name>,
}

impl Meanings {
    /// A name as LaTeX, with a dot for each argument.
    pub fn shown(&self, name: &str) -> String {
        name.replace('#', r"\cdot")
    }

    /// The names with no meaning in some formulas and in the definitions that they use, as an
    /// author would declare them: `t_c` is one name, and `p(n)` a function and its argument.
    pub fn undeclared(&self, formulas: &[&Formula], definitions: &[Name]) -> Vec<String> {
        let mut found = BTreeSet::new();
        formulas.iter().for_each(|it| self.gather(it, &[], &mut found));
        for name in definitions {
            if let Some(Meaning::Defined(arguments, body)) = self.model.meaning(name) {
                self.gather(body, arguments, &mut found);
            }
        }
        found.into_iter().collect()
    }

    fn gather(&self, formula: &Formula, bound: &[Name], found: &mut BTreeSet<String>) {
        let is_unknown = |name: &&Name| self.model.meaning(name).is_none() && !bound.contains(name);
        let is_label = |part: &&Formula| match part {
            Formula::Symbol(letter) => !bound.contains(letter),
            _ => matches!(part, Formula::Number(_)),
        };
        if let Some(name) = name_of(formula).filter(is_unknown) {
            if !name.ends_with([')', ']']) && formula.children().iter().all(is_label) {
                found.insert(write_latex(formula, &self.spellings));
                return;
            }
            found.insert(self.shown(name));
        }
        for (number, child) in formula.children().into_iter().enumerate() {
            match formula.binds().filter(|_| number == 0) {
                Some(own) => {
                    self.gather(child, &[bound, std::slice::from_ref(own)].concat(), found)
                }
                None => self.gather(child, bound, found),
            }
        }
    }

    /// How many random times stand in some formulas and in the definitions that they use.
    pub fn times_in(&self, formulas: &[&Formula], definitions: &[Name]) -> usize {
        let bodies = definitions.iter().filter_map(|name| match self.model.meaning(name)? {
            Meaning::Defined(_, body) => Some(body),
            _ => None,
        });
        let names: BTreeSet<_> =
            formulas.iter().copied().chain(bodies).flat_map(free_names).collect();
        names.iter().filter(|it| matches!(self.model.meaning(it), Some(Meaning::Time(_)))).count()
    }

    /// Those of `names` that are defined, each with its place.
    pub fn definitions_among(&self, names: &[Name]) -> Vec<String> {
        let placed = names.iter().filter_map(|name| Some((name, self.places.get(name)?)));
        placed.map(|(name, place)| format!("{} at {place}", self.shown(name))).collect()
    }

    /// A definition that `formula` may use where it does not hold.
    pub fn overreach(&self, formula: &Formula) -> Option<Name> {
        if self.limited.is_empty() {
            return None;
        }
        let mut found = None;
        formula.walk(|path, node| {
            let Some(name) = name_of(node) else { return };
            let is_within = match (self.limited.get(name), node) {
                (None, _) => true,
                (Some(Proviso::FromOne), Formula::Call(_, arguments)) => {
                    arguments.iter().all(|it| is_at_least_one(it, formula, path))
                }
                (Some(_), _) => false,
            };
            found = found.take().or((!is_within).then(|| name.clone()));
        });
        found
    }
}

/// Whether `value`, which stands at `path`, is a number from 1 up or the index of a sum from one.
fn is_at_least_one(value: &Formula, whole: &Formula, path: &[usize]) -> bool {
    let is_natural = |it: &Formula| it.to_string().parse::<u64>().is_ok_and(|number| number >= 1);
    let Formula::Symbol(index) = value else { return is_natural(value) };
    let mut around = (0..path.len()).rev().filter_map(|length| whole.get(&path[..length]));
    matches!(around.find(|node| node.binds() == Some(index)),
        Some(Formula::Ranged(sum)) if sum.kind != Accumulation::Integral && is_natural(&sum.from))
}

/// The name of a symbol or of a function that is called.
pub(crate) fn name_of(node: &Formula) -> Option<&Name> {
    match node {
        Formula::Symbol(name) | Formula::Call(name, _) | Formula::Derived(name, ..) => Some(name),
        _ => None,
    }
}

/// The names in a formula, without the variables of its sums and integrals.
pub(crate) fn free_names(formula: &Formula) -> BTreeSet<Name> {
    let mut names = BTreeSet::new();
    for (number, child) in formula.children().into_iter().enumerate() {
        let bound = formula.binds().filter(|_| number == 0);
        names.extend(free_names(child).into_iter().filter(|name| Some(name) != bound));
    }
    names.extend(name_of(formula).cloned());
    names
}
