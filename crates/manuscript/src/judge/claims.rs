//! Equations that give a value to something, and so claim no identity.

use std::collections::BTreeMap;

use femtocheck_calculus::{Law, Meaning, Model};
use femtocheck_notation::{Formula, Name, Statistic, read_latex};
use femtocheck_numeric::Counterexample;

use crate::Manuscript;
use crate::chains::{Chain, Sign};
use crate::meanings::{Meanings, free_names};
use crate::tex::Rendered;

/// The values that the manuscript gives to parameters.
#[derive(Default)]
pub(crate) struct Settings {
    /// For each parameter, the displays that set it. Each counts from there on.
    displayed: BTreeMap<Name, Vec<(usize, Formula)>>,
    /// For each display, what the text since the display before it sets.
    in_text: BTreeMap<usize, Vec<(Name, Formula)>>,
}

impl Settings {
    pub fn new(manuscript: &Manuscript, meanings: &Meanings) -> Self {
        let mut all = Self::default();
        if meanings.model.names().next().is_none() {
            return all;
        }
        for (number, (_, split)) in manuscript.displays.iter().enumerate() {
            let lasting = split.chains.iter().filter(|chain| chain.no_claim.is_none());
            for (name, value) in lasting.flat_map(|chain| values_set(chain, meanings)) {
                all.displayed.entry(name).or_default().push((number, value));
            }
        }
        for (display, chain) in &manuscript.inline {
            all.in_text.entry(*display).or_default().extend(values_set(chain, meanings));
        }
        all
    }

    /// The model in which each parameter has the last value that it was given before `display`.
    pub(super) fn applied_to(&self, model: &Model, display: usize) -> Option<Model> {
        let displayed = self.displayed.iter().filter_map(|(name, values)| {
            Some((name, &values[..values.partition_point(|it| it.0 <= display)].last()?.1))
        });
        let in_text =
            self.in_text.get(&display).into_iter().flatten().map(|(name, value)| (name, value));
        let latest: Vec<_> = displayed.chain(in_text).collect();
        let mut model = (!latest.is_empty()).then(|| model.clone())?;
        for (name, value) in latest {
            model.declare(name, Meaning::Defined(Vec::new(), value.clone()));
        }
        Some(model)
    }
}

/// The parameters at the start of a chain, each with its last member: in `λ = μ = 1`, both are 1.
fn values_set(chain: &Chain, meanings: &Meanings) -> Vec<(Name, Formula)> {
    let read =
        |member: &Rendered| Some(read_latex(&member.text, &meanings.spellings).ok()?.formula);
    let is_equation = chain.links.iter().all(|link| link.sign != Sign::Other);
    let Some((last, others)) = chain.members.split_last().filter(|_| is_equation) else {
        return Vec::new();
    };
    let setting = |member| {
        let left = read(member)?;
        let Formula::Symbol(name) = &left else { return None };
        let value = read(last).filter(|value| sets_a_value(&left, value, &meanings.model))?;
        Some((name.clone(), value))
    };
    others.iter().map_while(setting).collect()
}

fn is_number(formula: &Formula) -> bool {
    let mut is_arithmetic = true;
    formula.walk(|_, node| {
        is_arithmetic &= matches!(
            node,
            Formula::Number(_) | Formula::Mul(_) | Formula::Pow(..) | Formula::Neg(_)
        );
    });
    is_arithmetic
}

/// Whether `formula` is a product or quotient of parameters, as ρ = λ/μ is.
fn is_derived_parameter(formula: &Formula, model: &Model) -> bool {
    match formula {
        Formula::Symbol(name) => match model.meaning(name) {
            Some(Meaning::Parameter(_)) => true,
            Some(Meaning::Defined(_, body)) => is_derived_parameter(body, model),
            _ => false,
        },
        Formula::Mul(all) => {
            let mut named = all.iter().filter(|(_, it)| !is_number(it)).peekable();
            named.peek().is_some() && named.all(|(_, it)| is_derived_parameter(it, model))
        }
        _ => false,
    }
}

/// Whether `left = right`, at the start of a chain, chooses a value for what is declared free.
pub(super) fn sets_a_value(left: &Formula, right: &Formula, model: &Model) -> bool {
    let is_free =
        |name| matches!(model.meaning(name), Some(Meaning::Parameter(_) | Meaning::Time(_)));
    match left {
        Formula::Symbol(name) if is_free(name) => !free_names(right).contains(name),
        // The mean of a time that was declared with none is free too.
        Formula::Statistic(Statistic::Mean, of, None) if let Formula::Symbol(time) = &**of => {
            model.meaning(time) == Some(&Meaning::Time(Law::Any(None)))
                && !free_names(right).contains(time)
                && free_names(right)
                    .iter()
                    .all(|name| !matches!(model.meaning(name), Some(Meaning::Of(..))))
        }
        _ => is_derived_parameter(left, model) && is_number(right),
    }
}

/// Why a step that ends in a decimal, written `latex`, need not be exact.
pub(super) fn is_numerical_result(latex: &str, example: &Counterexample) -> Option<&'static str> {
    let (before, decimals) = latex.split_once('.')?;
    let places = decimals.chars().take_while(char::is_ascii_digit).count();
    if !example.values.is_empty() {
        return Some("it gives a number, which may belong to values that the text chooses");
    }
    // One unit in the last place allows for cutting off as well as for rounding.
    let digits = before.rsplit(|it: char| !it.is_ascii_digit()).next()?;
    let whole_units: f64 = format!("{digits}{}", &decimals[..places]).parse().ok()?;
    let gap = (example.left.centre - example.right.centre).abs();
    (gap * whole_units < example.right.centre.abs())
        .then_some("the members agree only to the digits that are printed")
}

/// Whether a member is one number with a decimal point.
pub(super) fn is_decimal(formula: &Formula, latex: &str) -> bool {
    is_number(formula) && latex.matches('.').count() == 1
}
