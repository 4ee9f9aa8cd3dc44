//! What the paper says of its figures, and what it leaves unsaid.

use femtocheck_figures::Support::{No, Partly, Yes};
use femtocheck_model::Law;
use femtocheck_plot::Colour;

use crate::{MADE, drawing, figure};

#[test]
fn each_claim_is_judged_in_both_accountings() {
    for (id, expected) in [
        ("fig-5", &[[Yes, Yes], [Yes, Yes], [Partly, Partly]][..]),
        ("fig-6", &[[Yes, Yes], [Yes, Yes]]),
        ("fig-7", &[[Yes, Partly], [Partly, No], [Partly, Yes]]),
        ("fig-8", &[[Yes, No]]),
    ] {
        let outcomes = figure(id).claims.iter().map(|claim| &claim.outcomes);
        let found: Vec<_> =
            outcomes.map(|it| [it.published.support, it.specified.support]).collect();
        assert_eq!(found, expected, "{id}");
    }
}

#[test]
fn the_curves_that_the_paper_calls_green_are_green_and_first_in_the_legend() {
    for (stem, ratio) in [("fig-5-theta-published", "= 100η"), ("fig-8-specified", "= 10η")] {
        let svg = drawing(stem).svg().unwrap();
        let (before, _) = svg.split_once(ratio).unwrap();
        let (_, sample) = before.rsplit_once("<path").unwrap();
        assert!(sample.contains(&Colour::Series(2).to_string()), "{stem}: {sample}");
        assert_eq!(sample.contains("m0-3.8l3.8 3.8"), stem.starts_with("fig-5"), "the diamond");
        assert!(before.matches(">η<tspan").count() == 1, "{stem}: another label comes first");
    }
}

#[test]
fn parameters_other_than_the_inferred_ones_are_a_fault() {
    let fault = |session, variance| {
        MADE.unconfirmed_parameters(session, Law::gamma(60.0, variance).unwrap())
    };
    assert_eq!(fault(600.0, 60_000.0), None);
    assert!(fault(601.0, 60_000.0).unwrap().contains("601 s"));
    assert!(fault(600.0, 9799.0).unwrap().contains("9799"));
}

#[test]
fn the_timeline_shows_one_extra_handover_and_one_omitted_session() {
    assert!(figure("two-sessions").caption.contains("makes 2 handovers, and the model counts 3"));
    let svg = drawing("two-sessions").svg().unwrap();
    assert_eq!([">1. ", ">2. "].map(|note| svg.matches(note).count()), [1, 1]);
}
