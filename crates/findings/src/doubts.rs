//! What casts doubt on this project's own checks, as opposed to the paper.

use femtocheck_crosscheck::CrossCheck;
use femtocheck_model::{Effort, Verdict};
use femtocheck_prover::Measurement;
use femtocheck_simulation::Assessment;

use crate::evidence;
use crate::summary::Checks;

/// A fault in one route can spoil hundreds of values. So many of each kind are spelt out.
const MOST_EXAMPLES: usize = 3;

impl Checks<'_> {
    pub(crate) fn faults(self) -> Vec<String> {
        let Self { audit, cross_check, study, figures, .. } = self;
        let mut faults = Vec::new();
        let mut fault = |headline: String, examples: Vec<String>| {
            faults.push(headline);
            faults.extend(examples.into_iter().take(MOST_EXAMPLES));
        };
        if cross_check.routes_disagree() {
            fault(disagreement(cross_check), evidence::of_cross_check(cross_check));
        }
        let conflicts = audit.conflicts();
        if !conflicts.is_empty() {
            let headline = format!("Proof and numbers conflict on {}.", conflicts.join(", "));
            fault(headline, evidence::of_audit(audit));
        }
        for form in &audit.specified_forms {
            if form.judgement.verdicts.specified != Verdict::Holds {
                fault(format!("Our own form for {} is not proved.", form.quantity), vec![]);
            }
        }
        for it in self.derivations.iter().filter(|it| it.verdict != Verdict::Holds || it.conflict) {
            let quantity = it.quantity;
            fault(
                format!("The definition of {quantity} does not confirm its closed form."),
                vec![],
            );
        }
        let Measurement { slips, rewrites, .. } = self.measurement;
        let (missed, false_alarms) = (slips.missed, slips.false_alarms + rewrites.false_alarms);
        if missed + false_alarms > 0 {
            let counts = format!("Slips missed: {missed}. False alarms: {false_alarms}.");
            fault(
                format!("The checker was wrong about formulas made to test it. {counts}"),
                vec![],
            );
        }
        if !study.table_two.simulation_agrees {
            let headline = "Our simulation of Table II misses the closed form.";
            fault(headline.into(), evidence::of_table_two(&study.table_two));
        }
        for conflict in evidence::of_statements(&study.statements) {
            fault(conflict, vec![]);
        }
        if let points @ 1.. = figures.agreement.disagree {
            let headline = format!("Simulated points in the figures miss their curves: {points}.");
            fault(headline, figures.misses.iter().map(evidence::of_miss).collect());
        }
        let (session, stays) = (study.inferred.session.value, study.optimum.femto);
        faults.extend(figures.unconfirmed_parameters(session, stays));
        faults
    }

    pub(crate) fn warnings(self) -> Vec<String> {
        let mut warnings = Vec::new();
        let unconfirmed = self.cross_check.tally.inconclusive + self.figures.agreement.inconclusive;
        if unconfirmed > 0 {
            warnings.push(format!("Values that a route could not confirm: {unconfirmed}."));
        }
        let of_route = self.calibrations.iter().map(|it| ("The", &it.name, &it.calibration));
        let paths = self.cross_check.long_path.iter().flat_map(|check| &check.calibrations);
        let of_paths = paths.map(|it| ("The long path's", &it.name, &it.calibration));
        for (whose, name, calibration) in of_route.chain(of_paths) {
            if calibration.assessment != Assessment::Within {
                warnings.push(format!("{whose} error bars are not shown to cover 95%: {name}."));
            }
        }
        if !self.measurement.meets_targets() {
            warnings.push("The checker falls short of its targets on planted slips.".into());
        }
        if self.effort == Effort::Full && !self.cross_check.meets_target() {
            warnings
                .push("The cross-check's simulation is less sensitive than it should be.".into());
        }
        if self.effort == Effort::Full && !self.study.table_two.precise {
            warnings.push("Our simulation of Table II is less precise than it should be.".into());
        }
        warnings
    }
}

fn disagreement(cross_check: &CrossCheck) -> String {
    let cells = cross_check.distinct();
    let mut odd: Vec<_> = cells.iter().filter_map(|it| Some(it.cell.odd_one_out?.name())).collect();
    odd.sort_unstable();
    odd.dedup();
    let drawn: usize = cross_check.accuracy.iter().map(|region| region.disagreements).sum();
    let odd = if odd.is_empty() { "none singled out".into() } else { odd.join(", ") };
    let built_in = cross_check.tally.disagree;
    let walked = match cross_check.long_path.as_ref().map_or(0, |check| check.tally.disagree) {
        0 => String::new(),
        count => format!(" The long path contradicts the most precise route on {count}."),
    };
    format!(
        "The checks disagree on {built_in} values in the built-in scenarios and {drawn} in random \
         ones. Odd route out: {odd}.{walked}"
    )
}

#[cfg(test)]
mod tests {
    use femtocheck_crosscheck::{Agreement, Route};
    use femtocheck_model::Quantity;
    use femtocheck_study::Standing;

    use super::*;
    use crate::Findings;
    use crate::summary::tests::summary_after;

    #[test]
    fn each_way_to_go_wrong_is_reported() {
        let doubts = |spoil: fn(&mut Findings)| {
            let summary = summary_after(spoil);
            (summary.suite_faults.len(), summary.suite_warnings.len())
        };
        assert_eq!(doubts(|_| {}), (0, 0));

        assert_eq!(doubts(|it| it.cross_check.tally.disagree = 1), (1, 0));
        assert_eq!(doubts(|it| it.cross_check.accuracy[0].disagreements = 1), (1, 0));
        assert_eq!(doubts(|it| it.audit.claims[0].judgement.conflict = true), (1, 0));
        assert_eq!(
            doubts(|it| it.audit.specified_forms[0].judgement.verdicts.specified =
                Verdict::Inconclusive),
            (1, 0)
        );
        assert_eq!(doubts(|it| it.derivations[0].verdict = Verdict::Refuted), (1, 0));
        assert_eq!(doubts(|it| it.derivations[0].conflict = true), (1, 0));
        assert_eq!(doubts(|it| it.measurement.slips.missed = 1), (1, 1));
        assert_eq!(doubts(|it| it.measurement.slips.false_alarms = 1), (1, 1));
        assert_eq!(doubts(|it| it.measurement.rewrites.false_alarms = 1), (1, 1));
        assert_eq!(doubts(|it| it.study.table_two.simulation_agrees = false), (1, 0));
        assert_eq!(doubts(|it| it.figures.agreement.disagree = 1), (1, 0));
        assert_eq!(doubts(|it| it.study.inferred.session.value = 601.0), (1, 0));

        assert_eq!(doubts(|it| it.cross_check.tally.inconclusive = 1), (0, 1));
        assert_eq!(doubts(|it| it.figures.agreement.inconclusive = 1), (0, 1));
        assert_eq!(
            doubts(|it| it.calibrations[0].calibration.assessment = Assessment::Below),
            (0, 1)
        );
        assert_eq!(doubts(|it| it.measurement.slips.repaired = 0), (0, 1));
        assert_eq!(doubts(|it| it.effort = Effort::Full), (0, 2));
        assert_eq!(
            doubts(|it| {
                let paths = &mut it.cross_check.long_path.as_mut().unwrap().calibrations;
                paths[0].calibration.assessment = Assessment::Below;
            }),
            (0, 1)
        );
    }

    #[test]
    fn a_disagreement_is_counted_and_its_odd_route_named() {
        let summary = summary_after(|it| {
            it.cross_check.tally.disagree = 2;
            it.cross_check.accuracy[0].disagreements = 3;
            for quantity in [Quantity::Nt, Quantity::Theta] {
                let row = &mut it.cross_check.scenarios[0].rows[quantity as usize];
                row.cells.specified.odd_one_out = Some(Route::Closed);
            }
        });
        let [fault] = &summary.suite_faults[..] else { panic!("{summary:?}") };
        assert!(fault.contains("on 2 values") && fault.contains("3 in random"), "{fault}");
        assert!(fault.ends_with("out: closed."), "{fault}");
    }

    #[test]
    fn a_fault_names_the_quantity_the_scenario_and_the_three_values() {
        let summary = summary_after(|it| {
            it.cross_check.tally.disagree = 1;
            let row = &mut it.cross_check.scenarios[0].rows[Quantity::Nt as usize];
            row.cells.specified.agreement = Agreement::Disagree;
            it.study.table_two.simulation_agrees = false;
            it.study.table_two.rows[2].simulated[0].ours.published.agrees = false;
        });
        let [_, cell, _, table] = &summary.suite_faults[..] else { panic!("{summary:?}") };
        for (fault, words) in [
            (cell, ["n_t (specified)", "closed 1.55414", "integral 1.55414", "long path 1.5"]),
            (
                table,
                ["theta (published)", "closed 0.425993", "integral 0.425993", "simulation 0.42"],
            ),
        ] {
            assert!(words.iter().all(|words| fault.contains(words)), "{fault}");
            assert!(fault.contains("--session 600 --macro gamma:mean=60,var=60 "), "{fault}");
        }
    }

    #[test]
    fn a_statement_that_conflicts_with_its_proof_is_named() {
        let summary = summary_after(|it| {
            it.study.statements.retain(|statement| statement.id == "theta-range");
            it.study.statements[0].verdicts.published.standing = Standing::Fails;
        });
        let [fault] = &summary.suite_faults[..] else { panic!("{summary:?}") };
        assert!(fault.contains("theta-range (published)"), "{fault}");
    }
}
