//! The headline results, drawn from all the checks.

use femtocheck_audit::{Audit, Claim, Derivation};
use femtocheck_crosscheck::CrossCheck;
use femtocheck_figures::Figures;
use femtocheck_model::{Accounting, ByAccounting, Effort, Verdict};
use femtocheck_prover::Measurement;
use femtocheck_study::{Basis, Standing, Study, TableTwo};
use serde::{Deserialize, Serialize};

use crate::NamedCalibration;

/// The headline results. Claims are named by id, and judged in the `published` accounting.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// Each way in which this project's own checks contradict each other. Errors in the paper are
    /// not among them. Unless it is empty, nothing else can be relied on.
    pub suite_faults: Vec<String>,
    /// Each of this project's own checks that was inconclusive, or fell short of its target.
    pub suite_warnings: Vec<String>,
    /// Whether Table II's analytical cells and Fig. 8's optimum all match to the printed digit,
    /// the latter with Table II's variance.
    pub numbers_reproduce: bool,
    /// Whether each simulated cell of Table II is nearer to `published` than to `specified`,
    /// wherever those differ.
    pub printed_simulation_follows_published: bool,
    /// The claims whose last line is wrong.
    pub refuted: Vec<String>,
    /// The claims whose last line is right although an earlier one is wrong.
    pub slips_on_the_way: Vec<String>,
    /// The claims with a line that could not be decided.
    pub inconclusive: Vec<String>,
    /// The distinct values on which the routes were compared, those that all find undefined apart.
    pub comparisons: usize,
    /// How the statements that the paper makes outright stand.
    pub statements: ByAccounting<Standings>,
}

/// How many statements have each verdict.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Standings {
    /// On the whole grid.
    pub holds: usize,
    /// Those of `holds` that are also proved. Release 0.1.0 did not count them.
    #[serde(default)]
    pub proved: usize,
    /// On part of the grid.
    pub holds_in_part: usize,
    /// Nowhere on it.
    pub fails: usize,
    /// The grid decides nothing.
    pub inconclusive: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Checks<'a> {
    pub audit: &'a Audit,
    pub derivations: &'a [Derivation],
    pub measurement: &'a Measurement,
    pub cross_check: &'a CrossCheck,
    pub study: &'a Study,
    pub figures: &'a Figures,
    pub calibrations: &'a [NamedCalibration],
    pub effort: Effort,
}

impl Checks<'_> {
    pub(crate) fn summary(self) -> Summary {
        let (table, tally) = (&self.study.table_two, &self.cross_check.tally);
        let last = |claim: &Claim| claim.judgement.verdicts.published;
        let has = |claim: &Claim, verdict| {
            claim.judgements().any(|line| line.verdicts.published == verdict)
        };
        Summary {
            suite_faults: self.faults(),
            suite_warnings: self.warnings(),
            numbers_reproduce: table.analytical_matches == table.cells
                && self.study.optimum.matches
                && self.study.inferred.variance.confirmed > 0,
            printed_simulation_follows_published: simulation_follows_published(table),
            refuted: self.claims(|claim| last(claim) == Verdict::Refuted),
            slips_on_the_way: self
                .claims(|claim| last(claim) == Verdict::Holds && has(claim, Verdict::Refuted)),
            inconclusive: self.claims(|claim| has(claim, Verdict::Inconclusive)),
            comparisons: tally.total() - tally.undefined,
            statements: ByAccounting::from_fn(|accounting| self.standings(accounting)),
        }
    }

    fn claims(self, wanted: impl Fn(&Claim) -> bool) -> Vec<String> {
        let chosen = self.audit.claims.iter().filter(|claim| wanted(claim));
        chosen.map(|claim| claim.id.clone()).collect()
    }

    fn standings(self, accounting: Accounting) -> Standings {
        let stated = self.study.statements.iter().filter(|each| each.basis == Basis::Stated);
        let judgements = stated.map(|each| &each.verdicts[accounting]);
        let with = |standing| judgements.clone().filter(move |each| each.standing == standing);
        let count = |standing| with(standing).count();
        Standings {
            holds: count(Standing::Holds),
            proved: with(Standing::Holds).filter(|each| each.proof.is_some()).count(),
            holds_in_part: count(Standing::HoldsOnlyWhere),
            fails: count(Standing::Fails),
            inconclusive: count(Standing::Inconclusive),
        }
    }
}

fn simulation_follows_published(table: &TableTwo) -> bool {
    let mut cells = table.rows.iter().flat_map(|row| row.simulated.iter().zip(&row.analytical));
    cells.all(|(simulated, analytical)| {
        let gap = |exact: &String| {
            Some((simulated.printed.parse::<f64>().ok()? - exact.parse::<f64>().ok()?).abs())
        };
        let gaps = analytical.ours.map(gap);
        gaps.published.zip(gaps.specified).is_some_and(|(published, other)| published <= other)
    })
}

#[cfg(test)]
pub(crate) mod tests;
