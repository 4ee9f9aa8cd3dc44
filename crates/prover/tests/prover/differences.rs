use femtocheck_model::Accounting::Published;
use femtocheck_model::{Accounting, Quantity, Scenario};
use femtocheck_prover::{exact_difference, witness};

use crate::read;

#[test]
fn a_tiny_error_is_given_exactly() {
    let (scenario, found) =
        witness(Quantity::PCase1, &read("p_case1*(1 - 1e-20)"), Published).unwrap();
    assert_eq!((scenario.macrocell().mean(), scenario.femto().mean()), (90.0, 45.0));
    assert_eq!(found.exact(), "-1/150000000000000000000");
    assert_eq!(found.rounded(), "-6.66667e-21");
    let (_, found) = witness(Quantity::Alpha, &read("alpha + 1e-5000"), Published).unwrap();
    assert_eq!(found.rounded(), "1.00000e-5000");
    assert_eq!(witness(Quantity::Tau, &read("sigma"), Published), None);
}

#[test]
fn exact_values_agree_with_the_closed_route() {
    let (scenario, _) = witness(Quantity::Alpha, &read("0"), Published).unwrap();
    let closed = femtocheck_closed::evaluate(&scenario);
    for accounting in Accounting::ALL {
        for quantity in Quantity::ALL {
            let found = exact_difference(quantity, &read("0"), accounting, &scenario).unwrap();
            let expected = -closed[accounting][quantity].unwrap();
            assert_eq!(found.rounded(), format!("{expected:.5e}"), "{quantity}");
        }
    }
}

#[test]
fn a_fractional_shape_has_no_exact_difference() {
    let scenario = Scenario::table_two()[0];
    assert_eq!(exact_difference(Quantity::Alpha, &read("0"), Published, &scenario), None);
}
