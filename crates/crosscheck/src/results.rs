//! What the cross-check of the report finds, as plain data.

use femtocheck_model::{GeneralScenario, Layer, Scenario};
use serde::{Deserialize, Serialize};

use crate::distinct::{Placed, Subject, distinct, placed};
use crate::{Accuracy, Cell, LongPathCheck, Row, SIMULATION_TARGET, Sensitivity, Tally};

/// The whole cross-check, rounded to the digits that each route justifies.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CrossCheck {
    /// The most that the whole run risks of a disagreement between correct routes. It rests on
    /// the simulation's errors, which are asymptotic.
    pub false_alarm_rate: f64,
    /// The standard errors by which a simulated value may be off, at that rate.
    pub z_limit: f64,
    /// The outcomes of the [distinct](Self::distinct) values in all scenarios. Release 0.1.0
    /// counted every cell.
    pub tally: Tally,
    /// The cells that are left out of `tally`, because they repeat another.
    #[serde(default)]
    pub repeats: usize,
    /// How small an error each route could have detected, over the distinct values.
    pub sensitivity: Vec<Sensitivity>,
    /// Table II's four columns, then the lopsided scenarios.
    pub scenarios: Vec<ScenarioCheck>,
    /// Integration against the closed form on random scenarios, by region.
    pub accuracy: Vec<Accuracy>,
    /// The totals with sessions of other laws, and with correlated stays.
    #[serde(default)]
    pub any_sessions: Vec<SessionCheck>,
    /// What the long-path simulator showed. Release 0.1.0 had none.
    #[serde(default)]
    pub long_path: Option<LongPathCheck>,
}

impl CrossCheck {
    /// Whether the project's own routes contradict each other anywhere.
    pub fn routes_disagree(&self) -> bool {
        self.tally.disagree > 0 || self.accuracy.iter().any(|region| region.disagreements > 0)
    }

    /// Each value that was compared, once. A cell repeats another where the accounting makes no
    /// difference to it, or the threshold none between Table II's columns.
    pub fn distinct(&self) -> Vec<Placed<'_>> {
        distinct(self.placed())
    }

    /// Whether the simulation would expose errors as small as [`SIMULATION_TARGET`].
    pub fn meets_target(&self) -> bool {
        let Sensitivity { route, median, worst } = SIMULATION_TARGET;
        self.sensitivity
            .iter()
            .any(|it| it.route == route && it.median <= median && it.worst <= worst)
    }

    pub(crate) fn placed(&self) -> impl Iterator<Item = Placed<'_>> {
        let others = self.any_sessions.iter().flat_map(SessionCheck::placed);
        self.scenarios.iter().flat_map(ScenarioCheck::placed).chain(others)
    }
}

/// The comparisons in one scenario. All three readings of each cell are present.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ScenarioCheck {
    /// A short name, fit for the head of a column.
    pub name: String,
    /// Why the scenario is here, in a sentence.
    pub purpose: String,
    /// The parameters.
    pub scenario: Scenario,
    /// The sessions simulated.
    pub sessions: u64,
    /// The seed with which `femtocheck eval` plays the same sessions.
    pub seed: u64,
    /// One row for each quantity, in the order of [`Quantity::ALL`](femtocheck_model::Quantity::ALL).
    pub rows: Vec<Row>,
    /// Pr\[N_b = n\] from a macrocell start, then from a femtocell start, by rising n.
    pub crossings: Vec<CrossingCheck>,
}

impl ScenarioCheck {
    /// Every cell: the quantities in both accountings, then the crossing probabilities.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.placed().map(|each| each.cell)
    }

    pub(crate) fn placed(&self) -> impl Iterator<Item = Placed<'_>> {
        let scenario = self.scenario.into();
        let crossings = self.crossings.iter().map(move |each| Placed {
            scenario,
            subject: Subject::Crossings(each.start, each.n),
            cell: &each.cell,
        });
        placed(scenario, &self.rows).chain(crossings)
    }
}

/// The comparison of Pr\[N_b = n\], given the start. It is the same in both accountings.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CrossingCheck {
    /// Where the session starts.
    pub start: Layer,
    /// The number of crossings.
    pub n: u8,
    /// The comparison.
    pub cell: Cell,
}

/// The totals in a scenario with sessions of another law, or with correlated stays.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SessionCheck {
    /// A short name.
    pub name: String,
    /// Why the scenario is here, in a sentence.
    pub purpose: String,
    /// The parameters. In JSON they are the fields `session`, `macro`, `femto` and `threshold`.
    #[serde(flatten)]
    pub scenario: GeneralScenario,
    /// The sessions that the simulation route played.
    pub sessions: u64,
    /// The seed with which `femtocheck eval` plays the same sessions.
    pub seed: u64,
    /// The correlation of each stay on the long path with the one a cycle later. The three routes
    /// always have independent stays.
    pub correlation: f64,
    /// The same as measured on the path's femtocell stays, unless those are all alike.
    pub measured_correlation: Option<f64>,
    /// One row for each of [`Quantity::TOTALS`](femtocheck_model::Quantity::TOTALS).
    pub rows: Vec<Row>,
}

impl SessionCheck {
    pub(crate) fn placed(&self) -> impl Iterator<Item = Placed<'_>> {
        placed(self.scenario, &self.rows)
    }
}
