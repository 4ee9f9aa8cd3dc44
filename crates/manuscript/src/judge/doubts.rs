//! What must be ruled out before a step whose members differ is called refuted.

use femtocheck_calculus::{Outcome, compare};
use femtocheck_notation::{Builtin, Formula, Op, Statistic, read_latex};

use super::claims::{Settings, is_decimal, is_numerical_result};
use super::engine::{Decision, Engine};
use super::read_chain::ReadChain;
use crate::chains::Proviso;
use crate::meanings::{Meanings, free_names};

/// The two members that a step compares.
pub(super) struct Pair<'a> {
    pub chain: &'a ReadChain<'a>,
    pub left: usize,
    pub right: usize,
    pub formulas: [&'a Formula; 2],
}

impl Pair<'_> {
    /// Whether `dx` or its like was read as a product, which would make `y dx - x dy` zero.
    pub fn has_loose_differential(&self) -> bool {
        let d = (Op::Times, Formula::symbol("d"));
        let is_differential = |pair: &[(Op, Formula)]| {
            pair[0] == d && matches!(pair[1], (Op::Times, Formula::Symbol(_) | Formula::Call(..)))
        };
        let has_one = |node: &Formula| matches!(node, Formula::Mul(all) if all.windows(2).any(is_differential));
        self.formulas.iter().any(|formula| formula.any(&has_one))
    }

    /// A choice that the reader made between two readings.
    pub fn guess(&self) -> Option<&str> {
        let readings =
            [self.right, self.left].map(|at| self.chain.members[at].reading.as_ref().ok());
        readings.into_iter().flatten().flat_map(|it| &it.guesses).map(|it| &*it.words).next()
    }
}

/// A counterexample within the ranges that the display states, or why the step needs none.
pub(super) fn evidence(
    meanings: &Meanings,
    settings: &Settings,
    engine: &Engine,
    pair: &Pair,
) -> Result<Option<String>, &'static str> {
    let [left, right] = pair.formulas;
    let found = match range(meanings, pair) {
        Some(event) => {
            let within = Formula::Apply(Builtin::Indicator, vec![event]);
            let limited = |side: &Formula| {
                Formula::Mul(vec![(Op::Times, within.clone()), (Op::Times, side.clone())])
            };
            engine.counterexample(&limited(left), &limited(right))
        }
        None => engine.counterexample(left, right),
    };
    let latex = &pair.chain.members[pair.right].rendered.text;
    let numbers =
        found.as_ref().and_then(|it| it.numbers.as_ref()).filter(|_| is_decimal(right, latex));
    if let Some(reason) = numbers.and_then(|it| is_numerical_result(latex, it)) {
        return Err(reason);
    }
    let special = settings.applied_to(&meanings.model, pair.chain.display);
    if special.is_some_and(|it| compare(&it, left, right).outcome == Outcome::Equal) {
        return Err("it holds only for the values that the manuscript has given to its parameters");
    }
    Ok(found.map(|it| it.words))
}

/// The event that all of the display's inequalities hold, if each is about parameters.
fn range(meanings: &Meanings, pair: &Pair) -> Option<Formula> {
    let event = |latex: &String| {
        let reading = read_latex(&format!(r"\Pr[{latex}]"), &meanings.spellings).ok()?;
        let Formula::Statistic(Statistic::Probability, event, None) = reading.formula else {
            return None;
        };
        let is_known = free_names(&event).iter().all(|name| meanings.model.meaning(name).is_some());
        is_known.then_some(*event)
    };
    let mut events: Vec<_> = pair.chain.split.ranges.iter().map(event).collect::<Option<_>>()?;
    if events.len() > 1 { Some(Formula::All(events)) } else { events.pop() }
}

/// Why a step may be right although its members differ as they were read.
pub(super) fn doubt(meanings: &Meanings, pair: &Pair, decision: &Decision) -> Option<String> {
    let guessed = decision.definitions.iter().find(|name| meanings.guessed.contains(*name));
    let limited = pair.formulas.iter().find_map(|it| meanings.overreach(it));
    let is_special = match pair.chain.split.proviso {
        Proviso::Case => true,
        Proviso::Range => range(meanings, pair).is_none(),
        // "For k = 1, 2, …" is met already: counterexamples use no whole number below 2.
        Proviso::None | Proviso::FromOne => false,
    };
    if let Some(guess) = pair.guess() {
        Some(format!("its reading is a guess: {guess}"))
    } else if let Some(name) = guessed {
        Some(format!("the reading of the definition of {} is a guess", meanings.shown(name)))
    } else if let Some(name) = limited {
        Some(format!("the definition of {} may not apply here", meanings.shown(&name)))
    } else {
        is_special.then(|| "a remark limits it to a special case".to_owned())
    }
}
