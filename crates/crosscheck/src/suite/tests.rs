use femtocheck_model::{Accounting, Scenario};

use super::*;
use crate::Agreement;

fn with_stays(macrocell: &str, femto: &str) -> Scenario {
    let (macrocell, femto) = (macrocell.parse().unwrap(), femto.parse().unwrap());
    Scenario::new(100.0, macrocell, femto, "exp:10".parse().unwrap()).unwrap()
}

/// The quantities on which a path through `truth` contradicts routes that all work from `assumed`.
fn caught(assumed: &Scenario, truth: &Scenario) -> Vec<Quantity> {
    let suite =
        Suite { effort: Effort::Full, seed: 1, rule: Rule::new(SIMULATED_VALUES, Quorum::Every) };
    let assumed = (*assumed).into();
    let simulated = simulate_general(&assumed, &Options::new(PILOT_SESSIONS, 1)).unwrap();
    let alone = suite.rows(&assumed, simulated.clone(), None);
    assert!(alone.iter().all(|row| row.cells.specified.agreement == Agreement::Agree));

    let walked = long_path::measure(&(*truth).into(), suite.path(1), &Quantity::ALL);
    let mut rows = suite.rows(&assumed, simulated, Some(&walked));
    rows.retain(|row| row.cells[Accounting::Specified].agreement == Agreement::Disagree);
    assert!(rows.iter().all(|row| row.cells.specified.odd_one_out.is_none()));
    rows.iter().map(|row| row.quantity).collect()
}

/// Every route takes the share from the mean stays, so a wrong mean plants one wrong share in all.
#[test]
fn a_start_share_that_is_wrong_in_all_three_routes_is_caught() {
    let truth = with_stays("exp:60", "exp:40");
    assert_eq!(caught(&truth, &truth), []);
    let caught = caught(&with_stays("exp:62", "exp:40"), &truth);
    assert_eq!(caught[..2], [Quantity::PCase1, Quantity::PCase2]);
}

/// The means are right, and so is the start share, but the rest of the first stay is too long.
#[test]
fn a_residual_life_that_is_wrong_in_all_three_routes_is_caught() {
    let caught =
        caught(&with_stays("exp:60", "gamma:40,var=1800"), &with_stays("exp:60", "exp:40"));
    assert!(caught.contains(&Quantity::Tau) && !caught.contains(&Quantity::PCase1), "{caught:?}");
}
