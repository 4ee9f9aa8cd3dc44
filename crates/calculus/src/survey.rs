//! What can be told of formulas without working them out: their names, and how they use them.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use femtocheck_notation::{Accumulation, Builtin, Formula, Name, Op};

use crate::limits::MAX_DEPTH;
use crate::{Condition, Law, Meaning, Model};

pub(crate) type Names = BTreeSet<Name>;

/// The names on which a formula rests, through definitions and laws too.
#[derive(Debug, Clone, Default)]
pub(crate) struct Uses {
    /// Those outside every probability and mean.
    pub bare: Names,
    /// Those inside one.
    pub inside: Names,
}

impl Uses {
    pub fn all(&self) -> impl Iterator<Item = &Name> {
        self.bare.union(&self.inside)
    }

    fn add(&mut self, other: &Self) {
        self.bare.extend(other.bare.iter().cloned());
        self.inside.extend(other.inside.iter().cloned());
    }
}

/// Finds the [`Uses`] of formulas, and remembers those of declared names.
pub(crate) struct Surveyor<'m> {
    model: &'m Model,
    known: RefCell<BTreeMap<Name, Rc<Uses>>>,
}

/// What is taken to be true of undeclared names, from the places in which they stand.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Presumed {
    /// In a limit of a sum, a factorial or a binomial coefficient.
    pub whole: Names,
    /// In a limit of an integral, or compared with a declared time.
    pub positive: Names,
    /// Inside a probability or a mean, and not among the constants.
    pub random: Names,
    /// Both inside and outside one, and not written as a capital.
    pub constant: Names,
}

/// The formulas that a meaning holds.
fn formulas_in(meaning: &Meaning) -> Vec<&Formula> {
    match meaning {
        Meaning::Defined(_, body)
        | Meaning::Time(Law::Exponential(body) | Law::Any(Some(body))) => vec![body],
        Meaning::ByParity(definition) => definition.cases.iter().collect(),
        Meaning::Parameter(_) | Meaning::Of(..) | Meaning::Time(_) => Vec::new(),
    }
}

impl<'m> Surveyor<'m> {
    pub fn new(model: &'m Model) -> Self {
        Self { model, known: RefCell::default() }
    }

    pub fn is_time(&self, name: &str) -> bool {
        matches!(self.model.meaning(name), Some(Meaning::Time(_)))
    }

    pub fn uses(&self, formula: &Formula) -> Uses {
        self.uses_at(formula, 0)
    }

    fn uses_at(&self, formula: &Formula, depth: usize) -> Uses {
        let mut uses = Uses::default();
        if depth > 2 * MAX_DEPTH {
            return uses;
        }
        for (number, child) in formula.children().into_iter().enumerate() {
            let mut inner = self.uses_at(child, depth + 1);
            if let (0, Some(variable)) = (number, formula.binds()) {
                inner.bare.remove(variable);
                // In ∫ E[T] dT the inner T may mean the random time, so it still counts as used.
                if !self.is_time(variable) {
                    inner.inside.remove(variable);
                }
            }
            uses.add(&inner);
        }
        match formula {
            Formula::Symbol(name)
            | Formula::Call(name, _)
            | Formula::Derived(name, ..)
            | Formula::Derivative(name, ..) => {
                uses.add(&self.behind_at(name, depth));
                uses.bare.insert(name.clone());
            }
            Formula::Statistic(..) => uses.inside.append(&mut uses.bare),
            _ => {}
        }
        uses
    }

    /// The names on which the meaning of `name` rests.
    pub fn behind(&self, name: &Name) -> Rc<Uses> {
        self.behind_at(name, 0)
    }

    fn behind_at(&self, name: &Name, depth: usize) -> Rc<Uses> {
        let Some(meaning) = self.model.meaning(name) else { return Rc::default() };
        if let Some(known) = self.known.borrow().get(name) {
            return Rc::clone(known);
        }
        // This ends the search in a definition that uses itself.
        self.known.borrow_mut().insert(name.clone(), Rc::default());
        let mut uses = Uses::default();
        formulas_in(meaning).into_iter().for_each(|it| uses.add(&self.uses_at(it, depth + 1)));
        let arguments = match meaning {
            Meaning::Defined(arguments, _) => &arguments[..],
            Meaning::ByParity(definition) => &definition.arguments,
            Meaning::Of(_, time) | Meaning::Time(Law::Residual(time)) => {
                uses.add(&self.behind_at(time, depth + 1));
                &[]
            }
            Meaning::Parameter(_) | Meaning::Time(_) => &[],
        };
        uses.bare.retain(|name| !arguments.contains(name));
        uses.inside.retain(|name| !arguments.contains(name));
        let uses = Rc::new(uses);
        self.known.borrow_mut().insert(name.clone(), Rc::clone(&uses));
        uses
    }

    pub fn uses_of_all(&self, formulas: &[&Formula]) -> Uses {
        let mut uses = Uses::default();
        formulas.iter().for_each(|formula| uses.add(&self.uses(formula)));
        uses
    }

    /// `uses` are those of `formulas`.
    pub fn presume(&self, formulas: &[&Formula], uses: &Uses) -> Presumed {
        let is_opaque = |name: &&Name| self.model.meaning(name).is_none();
        let opaque: Names = uses.all().filter(is_opaque).cloned().collect();
        let mut presumed = Presumed::default();
        if opaque.is_empty() {
            return presumed;
        }
        let in_both = uses.bare.intersection(&uses.inside).filter(is_opaque);
        let candidates: Names = in_both.filter(|name| !is_capital(name)).cloned().collect();
        presumed.constant = candidates.clone();
        let behind = uses.all().filter_map(|name| self.model.meaning(name)).flat_map(formulas_in);
        for formula in formulas.iter().copied().chain(behind) {
            formula.walk(|_, node| self.learn(node, &opaque, &candidates, &mut presumed));
        }
        let inside = uses.inside.iter().filter(is_opaque);
        presumed.random = inside.filter(|it| !presumed.constant.contains(*it)).cloned().collect();
        presumed.whole.retain(|name| opaque.contains(name));
        presumed.positive.retain(|name| {
            opaque.contains(name)
                && !presumed.whole.contains(name)
                && !presumed.random.contains(name)
        });
        presumed
    }

    fn learn(&self, node: &Formula, opaque: &Names, candidates: &Names, presumed: &mut Presumed) {
        match node {
            Formula::Ranged(ranged) => {
                let is_integral = ranged.kind == Accumulation::Integral;
                let names = if is_integral { &mut presumed.positive } else { &mut presumed.whole };
                [&ranged.from, &ranged.to].into_iter().for_each(|end| add_summands(end, names));
            }
            Formula::Apply(Builtin::Factorial, arguments) => {
                arguments.iter().for_each(|it| add_summands(it, &mut presumed.whole));
            }
            Formula::Binom(n, k) if !matches!(**k, Formula::Number(_)) => {
                [n, k].into_iter().for_each(|it| add_summands(it, &mut presumed.whole));
            }
            Formula::Call(name, arguments) => match self.model.meaning(name) {
                Some(Meaning::Of(..)) => {
                    arguments.iter().for_each(|it| add_summands(it, &mut presumed.positive));
                }
                Some(Meaning::ByParity(_)) => {
                    arguments
                        .last()
                        .into_iter()
                        .for_each(|it| add_summands(it, &mut presumed.whole));
                }
                _ => {}
            },
            Formula::Statistic(..) => {
                let inside = self.uses(node).inside;
                let undeclared = inside.iter().filter(|name| opaque.contains(*name));
                if inside.iter().any(|name| self.is_time(name)) {
                    presumed.positive.extend(undeclared.cloned());
                } else if undeclared.clone().all(|name| candidates.contains(name)) {
                    // Any of these names may be the random one, so none counts as a constant.
                    presumed.constant.retain(|name| !inside.contains(name));
                }
            }
            _ => {}
        }
    }
}

/// Random values are usually written as capitals.
fn is_capital(name: &str) -> bool {
    name.chars().take_while(|letter| !"_^".contains(*letter)).any(char::is_uppercase)
}

/// Adds the symbols of which `formula` is a sum of whole multiples.
fn add_summands(formula: &Formula, names: &mut Names) {
    let is_number = |part: &Formula| matches!(part, Formula::Number(_));
    match formula {
        Formula::Symbol(name) => names.extend([name.clone()]),
        Formula::Neg(_) | Formula::Add(_) | Formula::Apply(Builtin::Min | Builtin::Max, _) => {
            formula.children().into_iter().for_each(|part| add_summands(part, names));
        }
        Formula::Mul(factors) => {
            if let [(_, first), (Op::Times, second)] = &factors[..]
                && is_number(first)
            {
                add_summands(second, names);
            }
        }
        _ => {}
    }
}

impl Presumed {
    pub fn conditions(&self) -> impl Iterator<Item = Condition> {
        let whole = self.whole.iter().map(|name| Condition::Whole(Formula::symbol(name)));
        let positive = self.positive.iter().map(|name| {
            let above_zero = vec![(femtocheck_notation::Relation::Greater, Formula::integer(0))];
            Condition::Inequality(Formula::Compare(Box::new(Formula::symbol(name)), above_zero))
        });
        whole.chain(positive).chain(self.constant.iter().cloned().map(Condition::NotRandom))
    }
}
