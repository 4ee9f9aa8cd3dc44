//! Each headline follows the results: spoil one of them, and the headline changes.

use std::sync::LazyLock;

use super::*;
use crate::Findings;

static SOUND: LazyLock<Findings> =
    LazyLock::new(|| crate::run(Effort::Quick, 1, &|_, _| {}).unwrap());

pub(crate) fn summary_after(spoil: impl FnOnce(&mut Findings)) -> Summary {
    let mut spoilt = SOUND.clone();
    spoil(&mut spoilt);
    let Findings { audit, derivations, measurement, cross_check, study, figures, .. } = &spoilt;
    let (calibrations, effort) = (&spoilt.calibrations, spoilt.effort);
    Checks { audit, derivations, measurement, cross_check, study, figures, calibrations, effort }
        .summary()
}

#[test]
fn one_mismatch_and_the_numbers_do_not_reproduce() {
    assert!(SOUND.summary.numbers_reproduce);
    assert!(!summary_after(|it| it.study.table_two.analytical_matches -= 1).numbers_reproduce);
    assert!(!summary_after(|it| it.study.optimum.matches = false).numbers_reproduce);
    assert!(!summary_after(|it| it.study.inferred.variance.confirmed = 0).numbers_reproduce);
}

/// The first cell of Table II is 5.74 handovers as published, and 1.55 as specified.
#[test]
fn one_printed_cell_nearer_the_algorithm_is_noticed() {
    for (printed, follows) in [("9", true), ("3.7", true), ("3.6", false), ("?", false)] {
        let summary =
            summary_after(|it| it.study.table_two.rows[0].simulated[0].printed = printed.into());
        assert_eq!(summary.printed_simulation_follows_published, follows, "{printed}");
    }
}

#[test]
fn a_claim_is_listed_by_its_last_line_and_the_one_before() {
    use Verdict::{Holds, Inconclusive, Refuted};
    for (earlier, last, listed) in [
        (Holds, Holds, [0, 0, 0]),
        (Refuted, Refuted, [1, 0, 0]),
        (Refuted, Holds, [0, 1, 0]),
        (Inconclusive, Holds, [0, 0, 1]),
        (Refuted, Inconclusive, [0, 0, 1]),
    ] {
        let summary = summary_after(|it| {
            it.audit.claims.retain(|claim| claim.id == "12");
            let claim = &mut it.audit.claims[0];
            claim.lines.truncate(1);
            claim.lines[0].judgement.verdicts.published = earlier;
            claim.judgement.verdicts.published = last;
        });
        let lists = [summary.refuted, summary.slips_on_the_way, summary.inconclusive];
        assert_eq!(lists.map(|ids| ids.len()), listed, "{earlier}, then {last}");
    }
}

#[test]
fn only_outright_statements_and_defined_values_are_counted() {
    use Standing::{Fails, Holds, HoldsOnlyWhere};
    let summary = summary_after(|it| {
        it.study.statements.truncate(7);
        let standings = [Holds, Holds, Holds, HoldsOnlyWhere, HoldsOnlyWhere, Fails, Fails];
        for (statement, standing) in it.study.statements.iter_mut().zip(standings) {
            statement.basis = Basis::Stated;
            statement.verdicts.published.standing = standing;
            statement.verdicts.specified.standing = Standing::Inconclusive;
        }
        let proof = it.study.statements[0].verdicts.published.proof.take();
        it.study.statements.iter_mut().for_each(|each| each.verdicts.published.proof = None);
        it.study.statements[1].verdicts.published.proof = proof;
        it.study.statements[6].basis = Basis::Implied;
        (it.cross_check.tally.agree, it.cross_check.tally.undefined) = (10, 3);
    });
    let ByAccounting { published, specified } = summary.statements;
    assert_eq!(
        published,
        Standings { holds: 3, proved: 1, holds_in_part: 2, fails: 1, inconclusive: 0 }
    );
    assert_eq!(
        specified,
        Standings { holds: 0, proved: 0, holds_in_part: 0, fails: 0, inconclusive: 6 }
    );
    assert_eq!(summary.comparisons, 10);
}
