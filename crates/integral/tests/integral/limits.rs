//! Impossible events, underflow and the corners of the range.

use femtocheck_integral::{evaluate, transform};
use femtocheck_model::Quantity::*;
use femtocheck_model::{Estimate, Missing};

use crate::{assert_bounded, scenario};

const EXACTLY_ZERO: Result<Estimate, Missing> = Ok(Estimate { value: 0.0, error: 0.0 });

#[test]
fn a_timer_no_shorter_than_a_fixed_stay_never_fires() {
    for timer in ["12", "12.000000000000002", "1e7"] {
        let values = evaluate(&scenario(&format!("180 exp:70 fixed:12 fixed:{timer}")));
        for (_, values) in values.iter() {
            assert_eq!([values[Phi], values[Rho]], [Err(Missing::Undefined); 2]);
            assert_eq!([Alpha, Beta, Tt11, Tt12].map(|each| values[each]), [EXACTLY_ZERO; 4]);
        }
        assert_eq!(values.specified[Nt11], EXACTLY_ZERO);
        assert!(values.published[Nt11].unwrap().value > 1.0);
    }
}

#[test]
fn a_timer_one_bit_shorter_always_fires() {
    let timer = 12.0_f64.next_down();
    let values = evaluate(&scenario(&format!("180 exp:70 fixed:12 fixed:{timer}"))).published;
    assert_bounded(values[Alpha], 1.0);
    assert_bounded(values[Phi], 12.0 - timer);
    assert_bounded(values[Rho], (12.0 - timer) / 2.0);
}

#[test]
fn a_very_rare_event_is_not_taken_for_an_impossible_one() {
    let values = evaluate(&scenario("1 exp:70 exp:0.25 fixed:1e7")).specified;
    for quantity in [Alpha, Beta, Nt11, Tt12] {
        let found = values[quantity].unwrap();
        assert!(found.value == 0.0 && found.error > 0.0 && found.error < 1e-240, "{found:?}");
    }
    // Neither the stay nor the session remembers the wait.
    assert_bounded(values[Phi], 0.2);
    assert_bounded(values[Rho], 0.2);
}

/// Renewal theory gives `n_b` and the `specified` `t_b` for every law.
#[test]
fn every_corner_of_the_stated_range_is_resolved() {
    for family in ["gamma", "lognormal", "weibull"] {
        for corner in 0..32 {
            let pick = |bit: u8, ends: [f64; 2]| ends[(corner >> bit) & 1];
            let (session, mean) = (pick(0, [0.01, 1e6]), pick(1, [0.01, 1e6]));
            let variance = pick(2, [1e-3, 1e3]) * mean * mean;
            let timer = format!("{}:{}", ["exp", "fixed"][corner >> 4], pick(3, [1e-4, 1e7]));
            let law = format!("{family}:{mean},var={variance}");
            let text = format!("{session} {law} {law} {timer}");
            println!("{text}");

            let values = evaluate(&scenario(&text)).specified;
            assert_bounded(values[Nb], session / mean);
            assert_bounded(values[Tb], session / 2.0);
            for (quantity, found) in values.iter() {
                let Estimate { value, error } = found.unwrap();
                assert!(error <= 1e-9 * value.max(1e-30), "{quantity}: {found:?}");
            }
        }
    }
}

#[test]
fn a_transform_is_one_at_zero_and_refuses_other_bad_arguments() {
    let law = "lognormal:25,var=5000".parse().unwrap();
    assert_eq!(transform(law, 0.0), Ok(Estimate { value: 1.0, error: 0.0 }));
    for s in [-1.0, f64::NAN, f64::INFINITY, 1e101] {
        assert_eq!(transform(law, s), Err(Missing::Unresolved));
    }
}
