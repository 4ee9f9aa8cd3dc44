//! The paper's plain names, for the evaluator.

use std::sync::LazyLock;

use femtocheck_model::{Accounting, Layer, Quantity};
use femtocheck_notation::{Formula, Name, Vocabulary, parse_formula};
use femtocheck_numeric::{Ball, Failure, Law, Meaning, Names, Plan, Table, Value, evaluate};

use crate::{Counts, Setting, bounded, uses_counts};

/// Each time, the rate on which its law rests, and its density, distribution function and
/// transform, where the notation has them.
const TIMES: [(&str, &str, [&str; 3]); 6] = [
    ("t_s", "eta_s", ["f_s", "F_s", ""]),
    ("t_o", "eta_o", ["f_o", "F_o", ""]),
    ("t_f", "eta_f", ["f_f", "F_f", "Lf"]),
    ("t_m", "eta_m", ["f_m", "F_m", "Lm"]),
    ("psi_f", "eta_f", ["f_psi", "F_psi", "Lpsi"]),
    ("psi_m", "eta_m", ["", "", ""]),
];

/// The means given where a session starts, each with the two cases that add up to it.
pub const BY_START: [(&str, [Quantity; 2]); 6] = [
    ("n_t_1", [Quantity::Nt11, Quantity::Nt12]),
    ("n_t_2", [Quantity::Nt21, Quantity::Nt22]),
    ("t_b_1", [Quantity::Tb11, Quantity::Tb12]),
    ("t_b_2", [Quantity::Tb21, Quantity::Tb22]),
    ("t_t_1", [Quantity::Tt11, Quantity::Tt12]),
    ("t_t_2", [Quantity::Tt21, Quantity::Tt22]),
];

/// Whole stays are alike, so each has their mean. Dividing by an indicator leaves no value for a
/// stay that the session does not have.
static ABBREVIATIONS: LazyLock<Vec<(String, Vec<Name>, Formula)>> = LazyLock::new(|| {
    let of_stay = |name: &str, text| (name.to_owned(), vec!["j".into()], read(text));
    let mut all = vec![
        of_stay("stay", "whole_stay/indicator(1 <= j <= whole_stays)"),
        of_stay("left", "last_stay/indicator(j = whole_stays + 1)"),
    ];
    for (name, [a, b]) in BY_START {
        all.push((name.to_owned(), Vec::new(), read(&format!("{a} + {b}"))));
    }
    all
});

pub(crate) fn read(text: &str) -> Formula {
    parse_formula(text, &Vocabulary::open()).expect("the built-in formulas are well formed")
}

/// The quantity that a symbol names. Indices may differ from such a name in case alone.
pub fn quantity_named(name: &str) -> Option<Quantity> {
    Quantity::ALL.into_iter().find(|quantity| quantity.name() == name)
}

/// The names in one scenario and one accounting.
#[derive(Clone, Copy)]
pub struct PaperNames<'a> {
    setting: &'a Setting,
    accounting: Accounting,
    quantities: Option<&'a dyn Fn(Quantity) -> Option<Ball>>,
    tally: Option<&'a Counts>,
    table: Option<&'a Table>,
}

impl Setting {
    /// Every name with its true value.
    pub fn names(&self, accounting: Accounting) -> PaperNames<'_> {
        PaperNames { setting: self, accounting, quantities: None, tally: None, table: None }
    }
}

impl<'a> PaperNames<'a> {
    /// The same, but with these values for the quantities.
    pub fn with_quantities(self, quantities: &'a dyn Fn(Quantity) -> Option<Ball>) -> Self {
        Self { quantities: Some(quantities), ..self }
    }

    /// The same, but with the counts and the crossings as a simulation tallied them.
    pub fn with_tally(self, tally: &'a Counts) -> Self {
        Self { tally: Some(tally), ..self }
    }

    /// What a quantity stands for.
    pub fn quantity(&self, quantity: Quantity) -> Option<Ball> {
        match self.quantities {
            Some(quantities) => quantities(quantity),
            None => self.setting.quantity(self.accounting, quantity).map(bounded),
        }
    }

    /// The value of a formula, if floating point can reach it.
    pub fn value(&self, formula: &Formula, plan: Plan) -> Option<Ball> {
        Some(self.evaluate(formula, plan).ok()?.ball)
    }

    /// The value of a formula, and the method that gave it.
    ///
    /// # Errors
    /// It has no value, or the plan does not reach it.
    pub fn evaluate(&self, formula: &Formula, mut plan: Plan) -> Result<Value, Failure> {
        let mut names = *self;
        if uses_counts(formula) {
            let expected = || self.setting.counts.get_or_init(|| self.setting.expected_counts(0.0));
            let counts = self.tally.or_else(|| expected().as_ref()).ok_or(Failure::OutOfReach)?;
            names.table = Some(&counts.tables[self.accounting]);
            // Under a finer plan, a series would run past the end of the table.
            plan.tolerance = plan.tolerance.max(Plan::COARSE.tolerance);
        }
        evaluate(formula, &names, plan)
    }

    fn of_time(&self, name: &str) -> Option<Meaning<'_>> {
        let (time, _, functions) = time_behind(name)?;
        let law: &dyn Law = self.setting.time(time)?;
        let meanings = [Meaning::Density(law), Meaning::Distribution(law), Meaning::Transform(law)];
        let place = functions.iter().position(|function| *function == name);
        Some(place.map_or(Meaning::Time(law, None), |place| meanings[place]))
    }
}

fn time_behind(name: &str) -> Option<(&str, &str, [&str; 3])> {
    TIMES.into_iter().find(|(time, _, functions)| *time == name || functions.contains(&name))
}

impl Names for PaperNames<'_> {
    fn meaning(&self, name: &str) -> Option<Meaning<'_>> {
        let start =
            [("P1", Layer::Macro), ("P2", Layer::Femto)].into_iter().find(|it| it.0 == name);
        if let Some((_, start)) = start {
            let tallied = self.tally.map(|tally| &tally.crossings[start as usize]);
            return Some(Meaning::Sequence(
                tallied.unwrap_or_else(|| self.setting.crossings(start)),
            ));
        }
        if let Some((_, arguments, body)) = ABBREVIATIONS.iter().find(|it| it.0 == name) {
            return Some(Meaning::Defined(arguments, body));
        }
        let value = self.setting.rate(name).or_else(|| self.quantity(quantity_named(name)?));
        value.map(Meaning::Value).or_else(|| self.of_time(name))
    }

    /// The rates are free of each other, a time's law rests on one of them, and anything else may
    /// rest on all.
    fn varies_with(&self, name: &str, parameter: &str) -> bool {
        let is_rate = |name| self.setting.rate(name).is_some();
        is_rate(parameter)
            && !is_rate(name)
            && time_behind(name).is_none_or(|(_, rate, _)| rate == parameter)
    }

    fn time_scale(&self) -> f64 {
        self.setting.scenario().femto().mean()
    }

    fn table(&self) -> Option<&Table> {
        self.table
    }
}
