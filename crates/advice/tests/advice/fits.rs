//! The fits recover the laws that simulated logs were drawn from.

use femtocheck_advice::{Advice, Fit};
use femtocheck_model::Family;
use rand_distr::{Gamma, LogNormal, Weibull};

use crate::{advice, draws, fitted_advice, visits, windows};

const STAYS: usize = 10_000;

fn fit(advice: &Advice, family: Family) -> &Fit {
    advice.stays.small.fits.iter().find(|fit| fit.family == family).unwrap()
}

/// Each tolerance is about four standard errors.
#[track_caller]
fn assert_near(value: f64, truth: f64, tolerance: f64) {
    assert!((value / truth - 1.0).abs() < tolerance, "{value} is not {truth}");
}

#[test]
fn each_law_is_recovered_and_ranked_first() {
    let gamma = visits(draws(Gamma::new(3.0, 20.0).unwrap(), 1).take(STAYS));
    let weibull = visits(draws(Weibull::new(40.0, 0.6).unwrap(), 2).take(STAYS));
    let lognormal = visits(draws(LogNormal::new(3.0, 1.2).unwrap(), 3).take(STAYS));
    for (log, family, shape, scale) in [
        (gamma, Family::Gamma, 3.0, 20.0),
        (weibull, Family::Weibull, 0.6, 40.0),
        (lognormal, Family::Lognormal, 1.2, libm::exp(3.0)),
    ] {
        let advice = advice(&log);
        let best = &advice.stays.small.fits[0];
        assert_eq!((best.family, best.acceptable), (family, true));
        assert_near(best.shape, shape, 0.055);
        assert_near(best.scale, scale, 0.07);
        assert!(!fit(&advice, Family::Exponential).acceptable);
    }
}

#[test]
fn a_coarse_clock_does_not_bias_the_fit() {
    // The paper's Fig. 8: two in three of these stays round to 0 s.
    let stays = draws(Gamma::new(0.06, 1000.0).unwrap(), 4).take(STAYS).map(f64::round);
    let advice = fitted_advice(&visits(stays));
    let best = &advice.stays.small.fits[0];
    assert_eq!((best.family, advice.files[0].resolution), (Family::Gamma, 1.0));
    assert_near(best.shape, 0.06, 0.09);
    assert_near(best.mean, 60.0, 0.17);
    assert_near(advice.recommended.threshold.seconds(), 15.1414, 0.17);
}

#[test]
fn stays_cut_off_by_short_runs_do_not_bias_the_fit() {
    // Windows of 200 s on one long walk, so that over half of the stays are cut off.
    let log = windows(200.0, draws(Weibull::new(50.0, 0.7).unwrap(), 5).take(STAYS));
    let advice = advice(&log);
    assert!(advice.stays.small.cut_off > advice.stays.small.whole() / 2);
    assert_near(fit(&advice, Family::Weibull).shape, 0.7, 0.04);
    assert_near(fit(&advice, Family::Weibull).scale, 50.0, 0.07);
    assert_near(advice.stays.macrocell.fits[0].mean, 40.0, 0.05);
}

#[test]
fn both_panels_list_the_laws_in_one_order() {
    let rows = (1..40).map(|n| format!("5G,{}\n4G,{}\n", 1 << (n % 13), 100 - n * n / 20));
    let advice = crate::advice(&format!("layer,duration\n{}", rows.collect::<String>()));
    assert_ne!(advice.stays.small.fits[0].family, advice.stays.macrocell.fits[0].family);
    let [small, macrocell] = [advice.charts.small, advice.charts.macrocell]
        .map(|chart| chart.unwrap().series.into_iter().map(|s| s.label).collect::<Vec<_>>());
    assert_eq!(small, macrocell);
}
