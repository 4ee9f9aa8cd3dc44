//! Exact forms of the probabilities and means that most edits leave alone. The probe gets two
//! digits of a mean over its lattice, and all of them from such a form.

use std::collections::HashMap;

use femtocheck_calculus::{Calculator, Meaning, Model};
use femtocheck_notation::{Builtin, Formula, Name, Statistic};

use crate::names::{Kind, Names, bare_names, free_names};

/// The most statistics that are worked out, and the most steps for each.
const MOST_FORMS: usize = 24;
const MOST_STEPS: u64 = 100_000;

pub(crate) type ClosedForms = HashMap<Formula, Formula>;

/// The forms of the statistics in the formulas and in the model's abbreviations.
pub(crate) fn closed_forms(model: &Model, names: &Names, formulas: [&Formula; 2]) -> ClosedForms {
    let values = names.of_kind(Kind::Value);
    let bodies = values.filter_map(|entry| match model.meaning(&entry.name) {
        Some(Meaning::Defined(_, body)) => Some(body),
        _ => None,
    });
    let mut found = Vec::new();
    for formula in formulas.into_iter().chain(bodies) {
        for statistic in statistics(formula) {
            let is_declared =
                || free_names(statistic).iter().all(|it| model.meaning(it.0).is_some());
            if found.len() < MOST_FORMS
                && !found.contains(&statistic)
                && is_declared()
                && moment_of(model, statistic).is_none()
            {
                found.push(statistic);
            }
        }
    }
    let mut calculator = Calculator::new(model);
    calculator.set_budget(MOST_STEPS);
    let forms = found.into_iter().filter_map(|statistic| {
        let form = calculator
            .simplified(statistic)
            .filter(|form| statistics(form).iter().all(|it| moment_of(model, it).is_some()))?;
        Some((statistic.clone(), form))
    });
    forms.collect()
}

/// The time T of a mean such as E[T e^(−sT)], which the probe can integrate to full precision.
pub(crate) fn moment_of<'a>(model: &'a Model, statistic: &'a Formula) -> Option<&'a Name> {
    use Formula::{Add, Apply, Mul, Neg, Number, Pow, Symbol};
    let Formula::Statistic(Statistic::Mean, of, None) = statistic else { return None };
    let mut is_smooth = true;
    of.walk(|_, node| {
        is_smooth &= matches!(
            node,
            Number(_) | Symbol(_) | Add(_) | Neg(_) | Mul(_) | Pow(..) | Apply(Builtin::Exp, _)
        );
    });
    let mut times = bare_names(model, of);
    times.retain(|name| matches!(model.meaning(name), Some(Meaning::Time(_))));
    if let [only] = times[..] { is_smooth.then_some(only) } else { None }
}

fn statistics(formula: &Formula) -> Vec<&Formula> {
    let mut found = Vec::new();
    formula.walk(|_, node| found.extend(matches!(node, Formula::Statistic(..)).then_some(node)));
    found
}
