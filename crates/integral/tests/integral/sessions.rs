//! Sessions that are not exponential.

use femtocheck_integral::{evaluate, evaluate_general};
use femtocheck_model::{Accounting, GeneralScenario, Missing, Quantity};

use crate::{assert_bounded, scenario};

fn general(text: &str) -> GeneralScenario {
    let (session, rest) = text.split_once(' ').unwrap();
    GeneralScenario::from(scenario(&format!("1 {rest}"))).with_session(session.parse().unwrap())
}

/// The totals as published and as specified, from mpmath at 22 digits.
const KNOWN: [(&str, [f64; 6], [f64; 6]); 4] = [
    (
        "lognormal:mean=77,var=40000 exp:mean=100 gamma:mean=60,var=60000 fixed:mean=15",
        [
            0.9625,
            0.5613148989204033,
            13.387654716268782,
            11.769335352980775,
            0.41681568943334724,
            0.879118531394344,
        ],
        [
            0.9625,
            0.1793846047060173,
            28.875,
            27.256680636711994,
            0.813626384721021,
            0.9439543077649175,
        ],
    ),
    (
        "fixed:mean=600 gamma:mean=60,var=60 gamma:mean=60,var=60000 exp:mean=60",
        [
            10.0,
            5.7360561195054816,
            211.52727482580002,
            167.3639076554711,
            0.42639438804945184,
            0.7912166778175582,
        ],
        [
            10.0,
            1.5512486808939416,
            300.0,
            255.8366328296711,
            0.8448751319106058,
            0.8527887760989037,
        ],
    ),
    (
        "gamma:mean=300,var=450000 exp:mean=90 lognormal:mean=30,var=3600 exp:mean=10",
        [
            5.0,
            4.162803091084391,
            73.02839320473414,
            56.40036229389024,
            0.1674393817831218,
            0.7723073152626069,
        ],
        [5.0, 3.3628332603549462, 75.0, 58.37196908915609, 0.32743334792901074, 0.7782929211887478],
    ),
    (
        "weibull:mean=120,var=4000 fixed:mean=45 weibull:mean=40,var=8000 fixed:mean=8",
        [
            2.823529411764706,
            2.111873212077868,
            41.29719008994819,
            34.03165896164513,
            0.2520449040557551,
            0.8240671795713407,
        ],
        [
            2.823529411764706,
            1.4625963496296295,
            56.470588235294116,
            49.20505710699105,
            0.4819971261728396,
            0.8713395529362998,
        ],
    ),
];

#[test]
fn the_totals_match_high_precision_values() {
    for (text, published, specified) in KNOWN {
        let values = evaluate_general(&general(text));
        for (index, quantity) in Quantity::TOTALS.into_iter().enumerate() {
            assert_bounded(values.published[quantity], published[index]);
            assert_bounded(values.specified[quantity], specified[index]);
        }
        assert_eq!(values.specified[Quantity::Alpha], Err(Missing::NeedsExponentialSession));
    }
}

/// A Gamma or Weibull law of shape 1 is exponential, but does not take the renewal equations.
#[test]
fn the_general_totals_reduce_to_the_renewal_equations() {
    for rest in [
        "exp:60 gamma:mean=60,var=60000 exp:60",
        "fixed:5 lognormal:mean=900,sd=9000 fixed:3",
        "exp:60 fixed:12 fixed:12",
        "exp:60 fixed:12 fixed:11",
        "exp:60 weibull:mean=40,sd=2 exp:0.001",
    ] {
        let renewal = evaluate(&scenario(&format!("100 {rest}")));
        for family in ["gamma", "weibull"] {
            let values = evaluate_general(&general(&format!("{family}:mean=100,sd=100 {rest}")));
            for accounting in Accounting::ALL {
                for quantity in Quantity::ALL.into_iter().filter(|q| !q.needs_exponential_session())
                {
                    let [ours, theirs] =
                        [&values, &renewal].map(|v| v[accounting][quantity].unwrap());
                    let gap = (ours.value - theirs.value).abs();
                    assert!(gap <= ours.error + theirs.error, "{family} {rest} {quantity}");
                    assert!(ours.error <= 1e-9 * ours.value, "{family} {rest} {quantity}");
                }
            }
        }
    }
}
