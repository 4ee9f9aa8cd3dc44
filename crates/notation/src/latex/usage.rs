//! How a manuscript uses each name, which tells a function from a factor: `p(n+1)` from `p(1-p)`.

use std::collections::BTreeMap;

use super::atom::Atom;
use super::shapes::{has, is, is_label, is_single, starts_with_differential, statistic_at};
use super::template::{Template, spelt};
use crate::Statistic;

#[derive(Debug, Clone, Default)]
pub(super) struct Usage {
    names: BTreeMap<String, Uses>,
    /// How often each letter follows a `d`, as a variable of integration does.
    variables: BTreeMap<char, usize>,
    /// How each statistic was first written: its name and its opening bracket.
    habits: Vec<(Statistic, String, char)>,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Uses {
    /// How often it stands in a formula with no bracket after it.
    pub as_value: usize,
    /// How often a bracket follows that a product would not need, as in `p(0)` or `p(i, j)`.
    pub as_function: usize,
    /// How often each letter stands in those brackets.
    arguments: BTreeMap<char, usize>,
}

impl Uses {
    /// Whether `inside` is one of its usual arguments with a shift, as `n - 1` is for `p(n)`.
    pub fn fits(&self, inside: &[Atom]) -> bool {
        let [letter, sign, shift @ ..] = inside else { return false };
        let needed = if matches!(shift, [only] if only.is_number()) { 1 } else { 2 };
        is(sign, "+-") && letter.bare().and_then(|c| self.arguments.get(&c)) >= Some(&needed)
    }
}

impl Usage {
    pub fn learn(&mut self, atoms: &[Atom]) {
        self.learn_within(atoms, atoms.len() == 1 && atoms[0].sup.is_none());
    }

    /// A name that stands alone, as in "the density $f$", says nothing of its use.
    fn learn_within(&mut self, atoms: &[Atom], is_alone: bool) {
        for (position, atom) in atoms.iter().enumerate() {
            let exponent = atom.sup.as_deref().filter(|sup| !is_label(sup));
            atom.parts()
                .iter()
                .chain(exponent)
                .for_each(|list| self.learn_within(&list.atoms, false));
            self.learn_habit(&atoms[position..]);
            if !atom.is_letter() || atom.font.makes_words() && !is(atom, "d") {
                continue;
            }
            let next = atoms.get(position + 1);
            if let Some(letter) =
                next.and_then(Atom::bare).filter(|_| starts_with_differential(&atoms[position..]))
            {
                *self.variables.entry(letter).or_default() += 1;
            }
            let uses = self.names.entry(key(atom)).or_default();
            match next.filter(|next| next.opening().is_some_and(|open| "([{".contains(open))) {
                None => uses.as_value += usize::from(!is_alone),
                Some(bracket) => {
                    let inside = &bracket.parts()[0].atoms;
                    if is_single(inside) || has(inside, ",") {
                        uses.as_function += 1;
                        for letter in inside.iter().filter_map(Atom::bare) {
                            *uses.arguments.entry(letter).or_default() += 1;
                        }
                    }
                }
            }
        }
    }

    pub fn of(&self, name: &Atom) -> Option<&Uses> {
        self.names.get(&key(name))
    }

    pub fn integrations_over(&self, letter: char) -> usize {
        self.variables.get(&letter).copied().unwrap_or(0)
    }

    fn learn_habit(&mut self, atoms: &[Atom]) {
        if let Some((statistic, length)) = statistic_at(atoms)
            && self.habit(statistic).is_none()
            && !atoms[length - 1].has_scripts()
            && let Some(opening) = atoms.get(length).and_then(Atom::opening)
        {
            let head = spelt(&atoms[..length]).replace(r"\mathrm{Pr}", r"\Pr");
            self.habits.push((statistic, head, opening));
        }
    }

    /// The name and the opening bracket with which the manuscript writes a statistic.
    pub fn habit(&self, statistic: Statistic) -> Option<(&str, char)> {
        let mut habits = self.habits.iter();
        habits.find(|(own, ..)| *own == statistic).map(|(_, head, opening)| (&**head, *opening))
    }
}

/// A name without its power. All its subscripts count as one, so `p_0` speaks for `p_n`.
pub(super) fn key(name: &Atom) -> String {
    let mut template = Template::default();
    template.nucleus(std::slice::from_ref(name));
    template.push(if name.sub.is_some() { "_" } else { "" });
    template.primes(name);
    if let Some(label) = name.sup.as_deref().filter(|sup| is_label(sup)) {
        template.push(&spelt(&label.atoms));
    }
    template.text
}
