//! What casts doubt on this project's own checks, as opposed to the paper.

use femtocheck_crosscheck::CrossCheck;
use femtocheck_model::{Effort, Verdict};
use femtocheck_prover::Measurement;
use femtocheck_simulation::Assessment;

use crate::NamedCalibration;
use crate::summary::Checks;

impl Checks<'_> {
    pub(crate) fn faults(self) -> Vec<String> {
        let mut faults = Vec::new();
        if self.cross_check.routes_disagree() {
            faults.push(disagreement(self.cross_check));
        }
        let conflicts = self.audit.conflicts();
        if !conflicts.is_empty() {
            faults.push(format!("Proof and numbers conflict on {}.", conflicts.join(", ")));
        }
        for form in &self.audit.specified_forms {
            if form.judgement.verdicts.specified != Verdict::Holds {
                faults.push(format!("Our own form for {} is not proved.", form.quantity));
            }
        }
        let Measurement { slips, rewrites, .. } = self.measurement;
        if slips.missed + slips.false_alarms + rewrites.false_alarms > 0 {
            faults.push("The checker missed a planted slip, or raised a false alarm.".into());
        }
        if !self.study.routes_agree() {
            faults.push("The routes disagree on Table II, or on a statement.".into());
        }
        if let points @ 1.. = self.figures.agreement.disagree {
            faults.push(format!("Simulated points in the figures miss their curves: {points}."));
        }
        faults
    }

    pub(crate) fn warnings(self) -> Vec<String> {
        let mut warnings = Vec::new();
        let unconfirmed = self.cross_check.tally.inconclusive + self.figures.agreement.inconclusive;
        if unconfirmed > 0 {
            warnings.push(format!("Values that a route could not confirm: {unconfirmed}."));
        }
        for NamedCalibration { name, calibration } in self.calibrations {
            if calibration.assessment != Assessment::Within {
                warnings.push(format!("The error bars are not shown to cover 95%: {name}."));
            }
        }
        if !self.measurement.meets_targets() {
            warnings.push("The checker falls short of its targets on planted slips.".into());
        }
        if self.effort == Effort::Full && !self.study.table_two.precise {
            warnings.push("Our simulation of Table II is less precise than it should be.".into());
        }
        warnings
    }
}

fn disagreement(cross_check: &CrossCheck) -> String {
    let cells = cross_check.scenarios.iter().flat_map(|scenario| scenario.cells());
    let mut odd: Vec<_> = cells.filter_map(|cell| Some(cell.odd_one_out?.name())).collect();
    odd.sort_unstable();
    odd.dedup();
    let drawn: usize = cross_check.accuracy.iter().map(|region| region.disagreements).sum();
    let odd = if odd.is_empty() { "none singled out".into() } else { odd.join(", ") };
    let built_in = cross_check.tally.disagree;
    format!(
        "The routes disagree on {built_in} values in the built-in scenarios and {drawn} in random \
         ones. Odd route out: {odd}."
    )
}

#[cfg(test)]
mod tests {
    use femtocheck_crosscheck::Route;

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
        assert_eq!(doubts(|it| it.measurement.slips.missed = 1), (1, 1));
        assert_eq!(doubts(|it| it.measurement.slips.false_alarms = 1), (1, 1));
        assert_eq!(doubts(|it| it.measurement.rewrites.false_alarms = 1), (1, 1));
        assert_eq!(doubts(|it| it.study.table_two.simulation_agrees = false), (1, 0));
        assert_eq!(doubts(|it| it.figures.agreement.disagree = 1), (1, 0));

        assert_eq!(doubts(|it| it.cross_check.tally.inconclusive = 1), (0, 1));
        assert_eq!(doubts(|it| it.figures.agreement.inconclusive = 1), (0, 1));
        assert_eq!(
            doubts(|it| it.calibrations[0].calibration.assessment = Assessment::Below),
            (0, 1)
        );
        assert_eq!(doubts(|it| it.measurement.slips.repaired = 0), (0, 1));
        assert_eq!(doubts(|it| it.effort = Effort::Full), (0, 1));
    }

    #[test]
    fn a_disagreement_is_counted_and_its_odd_route_named() {
        let summary = summary_after(|it| {
            it.cross_check.tally.disagree = 2;
            it.cross_check.accuracy[0].disagreements = 3;
            for row in &mut it.cross_check.scenarios[0].rows[..2] {
                row.cells.specified.odd_one_out = Some(Route::Closed);
            }
        });
        let [fault] = &summary.suite_faults[..] else { panic!("{summary:?}") };
        assert!(fault.contains("on 2 values") && fault.contains("3 in random"), "{fault}");
        assert!(fault.ends_with("out: closed."), "{fault}");
    }
}
