//! What a study returns: plain, rounded data.

mod algorithm;
mod inferred;
mod optimum;
mod printed_run;
mod statements;
mod stay_laws;
mod tables;

use serde::{Deserialize, Serialize};

pub use algorithm::{
    AlgorithmLine, AlgorithmOne, AlgorithmRun, Cause, Fault, FaultKind, Root, Searched,
};
pub use inferred::{BoundReading, Choice, Inference, Inferred, Solution};
pub use optimum::{Best, Counting, Departures, FigureEight, Savings};
pub use printed_run::{Baseline, PrintedRun};
pub use statements::{
    Basis, Counterexample, Judgement, Observation, Proof, Standing, Statement, Untested,
};
pub use stay_laws::{StayLaw, StayLaws};
pub use tables::{
    AnalyticalCell, Column, ErrorCell, Parameter, Row, SimulatedCell, Simulation, TableTwo,
};

/// The paper's tables, optimum, algorithm and statements, beside what this project finds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Study {
    /// Table I.
    pub table_one: Vec<Parameter>,
    /// Table II.
    pub table_two: TableTwo,
    /// The parameters that the paper does not state.
    pub inferred: Inferred,
    /// Fig. 8's printed optimum.
    pub optimum: FigureEight,
    /// The two ways in which derivation and algorithm differ.
    pub departures: Departures,
    /// How much of the saving is owed to Table II's law of a stay. Release 0.1.0 did not store it.
    #[serde(default)]
    pub stay_laws: Option<StayLaws>,
    /// Algorithm 1, run as printed.
    pub algorithm: AlgorithmOne,
    /// The statements of Sections V–VII, in the paper's order.
    pub statements: Vec<Statement>,
    /// The statements that no computation can test.
    pub untested: Vec<Untested>,
}

impl Study {
    /// Whether this project's own routes agree. An error in the paper does not make it false.
    pub fn routes_agree(&self) -> bool {
        let mut judgements = self.statements.iter().flat_map(|statement| statement.verdicts.iter());
        self.table_two.simulation_agrees
            && judgements.all(|(_, judgement)| !judgement.conflicts_with_proof())
    }
}
