//! Values that are known by other means.

use femtocheck_integral::{crossing_probability, evaluate, residual_transform, transform};
use femtocheck_model::Layer;
use femtocheck_model::Quantity::{self, *};

use crate::{assert_bounded, scenario};

/// In the `specified` accounting, by the trapezoid rule in 330-bit arithmetic, converged to 1e-17.
const HIGH_PRECISION: &[(&str, &[(Quantity, f64)])] = &[
    (
        "300 weibull:mean=80,var=3200 lognormal:mean=25,var=5000 exp:mean=6",
        &[
            (Alpha, 0.6497925431486553),
            (Beta, 0.803043233038492),
            (Tau, 47.081879860248975),
            (Sigma, 47.081879860248975),
            (Xi, 18.170042151730417),
            (Phi, 21.96283574398236),
            (Rho, 52.62932146517722),
            (Y1, 16.952171076118223),
            (Y2, 37.868702244117735),
            (X1, 1.7451911551328763),
            (X2, 0.5666222815894795),
            (X3, 0.13365948804875072),
            (TStay, 20.836542598345883),
            (Nt12, 0.865506521341959),
            (Tb22, 42.70290674800764),
            (Tt21, 55.31613191985351),
            (Theta, 0.33333498320551413),
            (Lambda, 0.8415845504646766),
        ],
    ),
    (
        "1e6 lognormal:mean=0.01,var=0.1 weibull:mean=0.01,var=0.1 exp:mean=1e7",
        &[
            (Alpha, 9.999895006459104e-10),
            (Beta, 5.004297982255734e-7),
            (Sigma, 5.004332584243504),
            (Rho, 69.14453913715018),
            (X3, 12499999.8413172),
            (Nt22, 0.5499972156107638),
            (Lambda, 5.505080997010126e-6),
        ],
    ),
    (
        "0.01 weibull:mean=1e6,var=1e15 lognormal:mean=1e6,var=1e15 fixed:mean=1e-4",
        &[
            (Alpha, 0.9999966149013537),
            (Tau, 0.009999999704742883),
            (Xi, 0.02093324857463172),
            (Phi, 0.020833319183993768),
            (X1, 5.396833772344709e-17),
            (Tt11, 2.248671599243336e-18),
            (Theta, 0.0049750831254636585),
        ],
    ),
    (
        "1e6 exp:mean=5 lognormal:mean=1e4,var=1e5 exp:mean=1e-4",
        &[
            (Beta, 0.9999999899498667),
            (Phi, 9999.899901500474),
            (TStay, 16.633134046676236),
            (Theta, 4.9999999995000005e-11),
        ],
    ),
    (
        "600 fixed:mean=40 weibull:mean=60,var=3.6 fixed:mean=70",
        &[
            (Alpha, 1.7670826515535662e-116),
            (Beta, 1.839285816629122e-120),
            (Phi, 0.006567675613933941),
            (Rho, 0.006544000683833048),
            (Tt12, 3.8375122991318215e-118),
        ],
    ),
    (
        "2 gamma:mean=30,var=0.9 weibull:mean=500,var=250 fixed:mean=1",
        &[
            (Y1, 5.966138804415139e-47),
            (Xi, 79.69149164467639),
            (X3, 1.2903629265413936e-9),
            (Theta, 0.1967346701436833),
        ],
    ),
    (
        "3600 exp:mean=30 lognormal:mean=1,var=0.001 fixed:mean=1e7",
        &[(Phi, 528.9933063752616), (Rho, 529.0195544454214)],
    ),
    (
        "100 exp:mean=30 gamma:mean=0.01,var=0.1 fixed:mean=500",
        &[
            (Alpha, 2.3321026789786407e-29),
            (Beta, 2.4004819506826872e-26),
            (Phi, 8.934142773422282),
            (Rho, 8.936963842802742),
            (Nt11, 1.5535996754467453e-28),
        ],
    ),
];

#[test]
fn hard_scenarios_match_high_precision_values() {
    for (text, truths) in HIGH_PRECISION {
        let values = evaluate(&scenario(text)).specified;
        for &(quantity, truth) in *truths {
            println!("{quantity} in {text}");
            assert_bounded(values[quantity], truth);
        }
    }
}

#[test]
fn the_accountings_differ_on_table_two() {
    let values = evaluate(&scenario("600 gamma:60,var=60 gamma:60,var=60000 exp:60"));
    for (quantity, published, specified) in
        [(Nt, 5.74007, 1.55414), (Tb, 236.839, 300.0), (Theta, 0.425993, 0.844586)]
    {
        for (values, truth) in [(&values.published, published), (&values.specified, specified)] {
            assert!((values[quantity].unwrap().value / truth - 1.0).abs() < 1e-6, "{quantity}");
        }
    }
}

/// With exponential stays, each outcome is a race between three rates.
#[test]
fn a_tiny_theta_keeps_its_digits() {
    let (s, f, o) = (1e-6, 2e-6, 1e4);
    let values = evaluate(&scenario("1e6 weibull:7,var=900 exp:5e5 exp:1e-4"));
    assert_bounded(values.published[Theta], (s + f) / (s + f + o) / 2.0);
    assert_bounded(values.specified[Theta], (s + 2.0 * f) / (s + f + o) / 2.0);
}

#[test]
fn transforms_match_those_of_gamma_and_fixed_laws() {
    for s in [1e-7, 0.02, 3.0] {
        for variance in [3.6, 900.0, 3.6e6] {
            let law = femtocheck_model::Law::gamma(60.0, variance).unwrap();
            let ln = -3600.0 / variance * libm::log1p(s * variance / 60.0);
            assert_bounded(transform(law, s), libm::exp(ln));
            assert_bounded(residual_transform(law, s), -libm::expm1(ln) / (60.0 * s));
        }
        let law = "fixed:12".parse().unwrap();
        assert_bounded(transform(law, s), libm::exp(-12.0 * s));
        assert_bounded(residual_transform(law, s), -libm::expm1(-12.0 * s) / (12.0 * s));
    }
}

#[test]
fn crossing_probabilities_sum_to_one_and_give_the_mean() {
    let scenario = scenario("20 lognormal:45,var=900 weibull:15,var=1600 exp:8");
    let mut mean = 0.0;
    for (start, share) in [(Layer::Macro, 0.75), (Layer::Femto, 0.25)] {
        let chance = |n| crossing_probability(&scenario, start, n).unwrap().value;
        let chances: Vec<_> = (0..40).map(chance).collect();
        assert!((chances.iter().sum::<f64>() - 1.0).abs() < 1e-12);
        mean += share * (0..).zip(chances).map(|(n, chance)| f64::from(n) * chance).sum::<f64>();
    }
    assert!((mean - 2.0 * 20.0 / 60.0).abs() < 1e-12, "{mean}");
}
