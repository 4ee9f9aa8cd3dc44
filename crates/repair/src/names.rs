//! The names that an edit may write, and what sort of thing each stands for.

use std::collections::BTreeSet;

use femtocheck_calculus::{Description, Domain, Meaning, Model};
use femtocheck_notation::{Accumulation, Builtin, Formula, Name};

use crate::Subject;

/// Abbreviations are followed no deeper, since one may refer to itself.
const DEEPEST_ABBREVIATION: usize = 12;

/// Names of one kind are easily confused.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Parameter(Domain),
    Time,
    /// A random value that is not a declared time.
    Random,
    Event,
    /// An abbreviation of a value that is not random.
    Value,
    Opaque,
    Law(Description),
    /// Any other function, with its number of arguments.
    Function(usize),
}

impl Kind {
    pub fn is_random(self) -> bool {
        matches!(self, Self::Time | Self::Random)
    }

    pub fn arguments(self) -> usize {
        match self {
            Self::Law(_) => 1,
            Self::Function(count) => count,
            _ => 0,
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub name: Name,
    pub kind: Kind,
    /// Whether the wrong formula or the right one has it.
    pub is_used: bool,
}

/// The names of two formulas, and then the other names of their model.
pub(crate) struct Names {
    pub entries: Vec<Entry>,
    /// The opaque names that stand where a whole number is needed.
    pub whole: BTreeSet<Name>,
    /// The opaque names that stand outside every probability and mean.
    pub constant: BTreeSet<Name>,
}

impl Names {
    /// With `is_whole_model`, the names that neither formula has are listed too.
    pub fn new(subject: &dyn Subject, formulas: [&Formula; 2], is_whole_model: bool) -> Self {
        let (model, random) = (subject.model(), subject.random_names());
        let mut names =
            Self { entries: Vec::new(), whole: BTreeSet::new(), constant: BTreeSet::new() };
        for formula in formulas {
            for (name, arguments) in free_names(formula) {
                names.add(model, name, arguments, true);
            }
            names.survey(formula, false, false);
        }
        for (name, arguments) in random {
            names.add(model, &name.into(), arguments, false);
            let own = names.entries.iter_mut().filter(|it| *it.name == *name && arguments == 0);
            own.for_each(|entry| entry.kind = Kind::Random);
        }
        for (name, _) in model.names().filter(|it| is_whole_model && subject.may_write(it.0)) {
            names.add(model, name, 0, false);
        }
        names
    }

    fn add(&mut self, model: &Model, name: &Name, arguments: usize, is_used: bool) {
        if self.kind(name).is_none() {
            let kind = kind(model, name, arguments);
            self.entries.push(Entry { name: name.clone(), kind, is_used });
        }
    }

    fn survey(&mut self, node: &Formula, counts: bool, is_in_statistic: bool) {
        if let Formula::Symbol(name) | Formula::Call(name, _) | Formula::Derived(name, ..) = node {
            self.whole.extend(counts.then(|| name.clone()));
            self.constant.extend((!is_in_statistic).then(|| name.clone()));
        }
        for (number, child) in node.children().into_iter().enumerate() {
            let is_within = is_in_statistic || matches!(node, Formula::Statistic(..));
            self.survey(child, child_counts(node, number, counts), is_within);
        }
    }

    pub fn kind(&self, name: &str) -> Option<Kind> {
        self.entries.iter().find(|entry| *entry.name == *name).map(|entry| entry.kind)
    }

    pub fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &Entry> + Clone {
        self.entries.iter().filter(move |entry| entry.kind == kind)
    }
}

/// Whether a child must be a whole number, given whether its parent must.
pub(crate) fn child_counts(parent: &Formula, child: usize, counts: bool) -> bool {
    match (parent, child) {
        (Formula::Add(_) | Formula::Mul(_) | Formula::Neg(_), _)
        | (Formula::Apply(Builtin::Min | Builtin::Max, _), _) => counts,
        (Formula::Ranged(ranged), 1..) => ranged.kind != Accumulation::Integral,
        (Formula::Pow(..) | Formula::Derivative(..), 1) | (Formula::Derived(..), 0) => true,
        (Formula::Binom(..) | Formula::Apply(Builtin::Factorial, _), _) => true,
        _ => false,
    }
}

fn kind(model: &Model, name: &str, arguments: usize) -> Kind {
    match model.meaning(name) {
        None if arguments > 0 => Kind::Function(arguments),
        None => Kind::Opaque,
        Some(Meaning::Parameter(domain)) => Kind::Parameter(*domain),
        Some(Meaning::Time(_)) => Kind::Time,
        Some(Meaning::Of(description, _)) => Kind::Law(*description),
        Some(Meaning::Defined(names, _)) if !names.is_empty() => Kind::Function(names.len()),
        Some(Meaning::Defined(_, body)) if is_event(body) => Kind::Event,
        Some(Meaning::Defined(_, body))
            if bare_names(model, body).iter().all(|it| !is_random(model, it)) =>
        {
            Kind::Value
        }
        Some(Meaning::ByParity(it)) => Kind::Function(it.arguments.len()),
        Some(_) if arguments > 0 => Kind::Function(arguments),
        Some(_) => Kind::Random,
    }
}

fn is_random(model: &Model, name: &str) -> bool {
    use Meaning::{ByParity, Defined, Of, Parameter};
    !matches!(model.meaning(name), None | Some(Parameter(_) | Of(..) | Defined(..) | ByParity(_)))
}

pub(crate) fn is_event(node: &Formula) -> bool {
    matches!(node, Formula::Compare(..) | Formula::All(_) | Formula::Any(_))
}

/// Each use of a name that the formula does not bind, with its number of arguments.
pub(crate) fn free_names(formula: &Formula) -> Vec<(&Name, usize)> {
    let mut found = Vec::new();
    gather(formula, true, &mut found);
    found
}

fn gather<'a>(node: &'a Formula, enters_statistics: bool, found: &mut Vec<(&'a Name, usize)>) {
    match node {
        Formula::Symbol(name) | Formula::Derivative(name, ..) => found.push((name, 0)),
        Formula::Call(name, arguments) => found.push((name, arguments.len())),
        Formula::Derived(name, ..) => found.push((name, 1)),
        Formula::Statistic(..) if !enters_statistics => return,
        _ => {}
    }
    for (number, child) in node.children().into_iter().enumerate() {
        let start = found.len();
        gather(child, enters_statistics, found);
        if let (0, Some(bound)) = (number, node.binds()) {
            let inner = found.split_off(start);
            found.extend(inner.into_iter().filter(|it| it.0 != bound));
        }
    }
}

/// The free names outside every probability and mean, also those that abbreviations bring in.
pub(crate) fn bare_names<'a>(model: &'a Model, formula: &'a Formula) -> Vec<&'a Name> {
    let mut names = Vec::new();
    let mut waiting = vec![(formula, &[] as &[Name], 0)];
    while let Some((formula, arguments, depth)) = waiting.pop() {
        let mut found = Vec::new();
        gather(formula, false, &mut found);
        for (name, _) in found {
            if arguments.contains(name) || names.contains(&name) {
                continue;
            }
            names.push(name);
            match model.meaning(name).filter(|_| depth < DEEPEST_ABBREVIATION) {
                Some(Meaning::Defined(arguments, body)) => {
                    waiting.push((body, arguments, depth + 1))
                }
                Some(Meaning::ByParity(it)) => {
                    waiting
                        .extend(it.cases.iter().map(|case| (case, &it.arguments[..], depth + 1)));
                }
                _ => {}
            }
        }
    }
    names
}
