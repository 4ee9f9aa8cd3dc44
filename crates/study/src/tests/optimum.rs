use femtocheck_model::Accounting::{Published, Specified};
use femtocheck_model::Quantity::{Lambda, Nb, Nt, Tb, Theta, Tt};
use femtocheck_model::TimerKind::{Exponential, Fixed};
use femtocheck_model::{Accounting, Law, TimerKind};

use super::{STUDY, assert_six_digits, integrated, scenario};
use crate::Best;

/// By integration, the values are right and a slightly different wait is worse on both sides.
#[track_caller]
fn assert_is_peak(best: Best, femto: Law, kind: TimerKind, [handovers, time]: [Accounting; 2]) {
    let at = |factor: f64| {
        let scenario = scenario(600.0, femto, kind, factor * best.threshold.seconds());
        (integrated(&scenario, handovers, Theta), integrated(&scenario, time, Lambda))
    };
    let (theta, lambda) = at(1.0);
    assert_six_digits(best.theta, theta);
    assert_six_digits(best.lambda, lambda);
    assert_six_digits(best.objective, theta + lambda);
    for (other_theta, other_lambda) in [at(0.9999), at(1.0001)] {
        assert!(other_theta + other_lambda < theta + lambda, "{best:?}");
    }
}

#[test]
fn the_printed_optimum_is_reproduced() {
    let found = &STUDY.optimum;
    assert!(found.matches);
    assert_eq!((&*found.our_threshold, &*found.our_rate), ("4.60375", "0.21721"));
    for accounting in Accounting::ALL {
        assert_is_peak(found.exponential[accounting], found.femto, Exponential, [accounting; 2]);
        assert_is_peak(found.fixed[accounting], found.femto, Fixed, [accounting; 2]);
        let printed = scenario(600.0, found.femto, Exponential, 4.60375);
        let at = found.at_printed[accounting];
        assert_six_digits(at.theta, integrated(&printed, accounting, Theta));
        assert_six_digits(at.lambda, integrated(&printed, accounting, Lambda));
    }
}

#[test]
fn both_inferred_variances_give_the_printed_optimum() {
    for solution in &STUDY.inferred.variance.solutions {
        let femto = Law::gamma(60.0, solution.roundest).unwrap();
        let at = |wait| super::objective(&scenario(600.0, femto, Exponential, wait), Published);
        assert!(at(4.60375) > at(4.603).max(at(4.6045)), "{solution:?}");
    }
}

#[test]
fn each_departure_is_measured_alone_and_together() {
    let found = &STUDY.departures;
    for (counting, handovers, time) in [
        (found.published, Published, Published),
        (found.exits_mended, Specified, Published),
        (found.sessions_mended, Published, Specified),
        (found.specified, Specified, Specified),
    ] {
        for (value, accounting, quantity) in [
            (counting.n_b, handovers, Nb),
            (counting.n_t, handovers, Nt),
            (counting.theta, handovers, Theta),
            (counting.t_b, time, Tb),
            (counting.t_t, time, Tt),
            (counting.lambda, time, Lambda),
        ] {
            assert_six_digits(value, integrated(&found.scenario, accounting, quantity));
        }
        assert_is_peak(counting.best, found.scenario.femto(), Exponential, [handovers, time]);
    }
    assert_eq!((found.specified.n_t, found.specified.t_b), (1.55414, 300.0));
    assert_eq!(found.specified.best.threshold.seconds(), 17.4886);
    assert_eq!(
        (found.best_fixed.threshold.seconds(), found.best_fixed.objective),
        (15.1414, 1.74338)
    );

    let [published, specified] = Accounting::ALL.map(|accounting| {
        [Nt, Tb].map(|quantity| integrated(&found.scenario, accounting, quantity))
    });
    assert_six_digits(found.extra_handovers, published[0] - specified[0]);
    assert_six_digits(found.handover_ratio, published[0] / specified[0]);
    assert_six_digits(found.omitted_share, found.omitted_time / 300.0);
    let unmoved = integrated(&found.scenario, Specified, femtocheck_model::Quantity::TStay);
    assert_six_digits(found.omitted_time, unmoved / 2.0);
}

#[test]
fn exponential_stays_allow_only_a_small_saving_at_a_small_cost() {
    let savings = STUDY.departures.savings;
    // Exponential stays give Λ = 1 − η_f/(η_f + u), so Λ = 0.9 at u = 9η_f. Then η_o = 8.9η_f.
    assert_six_digits(savings.exponential, 1.0 - (0.1 + 2.0 * 8.9) / 20.0);
    assert!((0.81..0.82).contains(&savings.table_two), "{savings:?}");
}

#[test]
fn keeping_the_printed_timer_costs_little() {
    assert!((STUDY.optimum.printed_timer_loss.unwrap() - (1.0 - 1.70355 / 1.72374)).abs() < 1e-5);
}

#[test]
fn over_half_of_the_saving_comes_from_stays_under_a_millisecond() {
    let found = STUDY.stay_laws.as_ref().unwrap();
    let gamma = found.table_two;
    let shown = [gamma.under_instant, gamma.under_a_second, found.instant_share];
    assert_eq!(format!("{:.5} {shown:.3?}", gamma.median), "0.00566 [0.451, 0.682, 0.534]");
    let instant = scenario(600.0, gamma.law, Fixed, found.instant);
    assert_six_digits(found.saved_by_instant, integrated(&instant, Specified, Theta));

    assert_six_digits(found.exponential.median, 60.0 * std::f64::consts::LN_2);
    assert_six_digits(found.lognormal.median, 60.0 / (1.0_f64 + 60_000.0 / 3600.0).sqrt());
    for each in [gamma, found.lognormal, found.exponential] {
        let same_timer = scenario(600.0, each.law, Exponential, 60.0);
        assert_six_digits(each.same_timer.theta, integrated(&same_timer, Specified, Theta));
        assert_six_digits(each.same_timer.lambda, integrated(&same_timer, Specified, Lambda));
    }
}
