use femtocheck_model::Quantity::{Alpha, Tau, Tb22};
use femtocheck_prover::check_units;

use crate::read;

#[test]
fn faults_are_described() {
    for (quantity, formula, fault) in [
        (Tb22, "eta_f*tau/(eta_s*eta_f)", "the formula is in s², but t_b_22 is a time (s)"),
        (Alpha, "eta_s^2/eta_o", "the formula is a rate (1/s), but alpha is a pure number"),
        (Alpha, "Lf(tau)", "the argument of Lf must be a rate (1/s), but tau is a time (s)"),
        (Alpha, "2^eta_s", "an exponent must be a pure number, but eta_s is a rate (1/s)"),
        (
            Alpha,
            "1/(1 - eta_s)",
            "terms of one sum differ in units: 1 is a pure number, but eta_s is a rate (1/s)",
        ),
    ] {
        assert_eq!(check_units(quantity, &read(formula)).as_deref(), Some(fault));
    }
}

#[test]
fn right_units_raise_no_alarm() {
    for formula in [
        "0",
        "0 + y2/Lpsi(eta_s)*Lf(0)",
        "eta_s^(1 - 2)",
        "(xi*phi)^(1/2)",
        "sum(i, 1, inf, i*xi*P1(2*i))",
        "sum(i, 0, inf, eta_s^i/(eta_s + eta_o)^(i + 1))",
    ] {
        assert_eq!(check_units(Tau, &read(formula)), None, "{formula}");
    }
}
