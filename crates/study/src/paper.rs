//! The printed tables and optimum, as the files in `data/` hold them.

use femtocheck_digits::round_significant;
use femtocheck_model::{Law, Quantity, Scenario, Threshold, TimerKind, Unit};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::error::{Result, StudyError};
use crate::printed::Printed;
use crate::program::Program;
use crate::{Choice, Parameter};

const COLUMNS: usize = 4;

pub(crate) struct Paper {
    pub table_one: Vec<Parameter>,
    pub table_two: PrintedTable,
    pub optimum: PrintedOptimum,
    pub choices: Vec<Choice>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PrintedTable {
    #[serde(rename = "macro")]
    pub macrocell: Stays,
    pub femto: Stays,
    pub thresholds: [Printed; COLUMNS],
    #[serde(rename = "row")]
    pub rows: Vec<PrintedRow>,
}

/// Gamma stays with η = `rate`·η_s and v = `variance`/η.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Stays {
    pub rate: f64,
    pub variance: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PrintedRow {
    pub quantity: Quantity,
    pub latex: String,
    pub analytical: [Printed; COLUMNS],
    pub simulated: [Printed; COLUMNS],
    pub error: [Printed; COLUMNS],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PrintedOptimum {
    pub session: f64,
    pub femto_rate: f64,
    pub delta: f64,
    pub threshold: Printed,
    pub rate: Printed,
    pub algorithm: Program,
}

impl Paper {
    pub fn embedded() -> Result<Self> {
        #[derive(Deserialize)]
        struct TableOne {
            parameter: Vec<Parameter>,
        }
        #[derive(Deserialize)]
        struct Choices {
            choice: Vec<Choice>,
        }
        Ok(Self {
            table_one: read::<TableOne>(include_str!("../data/table_one.toml"))?.parameter,
            table_two: read(include_str!("../data/table_two.toml"))?,
            optimum: read(include_str!("../data/optimum.toml"))?,
            choices: read::<Choices>(include_str!("../data/choices.toml"))?.choice,
        })
    }
}

pub(crate) fn read<T: DeserializeOwned>(text: &str) -> Result<T> {
    toml::from_str(text).map_err(|cause| StudyError::Data(cause.to_string()))
}

/// Removes the last bits that a product of short decimals picks up, so that commands read well.
pub(crate) fn tidy(value: f64) -> f64 {
    round_significant(value, 12)
}

impl Stays {
    fn law(self, session: f64) -> Result<Law> {
        let mean = session / self.rate;
        Ok(Law::gamma(tidy(mean), tidy(self.variance * mean))?)
    }
}

impl PrintedTable {
    /// The scenario of a column, if the mean session is `session` seconds.
    pub fn scenario(&self, column: usize, session: f64) -> Result<Scenario> {
        let wait = tidy(self.thresholds[column].value * session);
        let threshold = Threshold::new(TimerKind::Exponential, wait)?;
        let (macrocell, femto) = (self.macrocell.law(session)?, self.femto.law(session)?);
        Ok(Scenario::new(session, macrocell, femto, threshold)?)
    }

    pub fn row(&self, quantity: Quantity) -> Result<&PrintedRow> {
        let row = self.rows.iter().find(|row| row.quantity == quantity);
        row.ok_or_else(|| StudyError::Data(format!("Table II has no row for {quantity}")))
    }

    pub fn scenarios(&self, session: f64) -> Result<Vec<Scenario>> {
        (0..COLUMNS).map(|column| self.scenario(column, session)).collect()
    }
}

impl PrintedRow {
    /// What turns our value into the table's, and the unit that results.
    pub fn scale(&self) -> (f64, &'static str) {
        match self.quantity.unit() {
            Unit::Fraction => (100.0, "%"),
            Unit::Count => (1.0, ""),
            Unit::Seconds => (1.0, "s"),
        }
    }
}

impl PrintedOptimum {
    /// The mean femtocell stay, in seconds.
    pub fn stay(&self) -> f64 {
        self.session / self.femto_rate
    }
}
