//! The scenarios of the cross-check.

use femtocheck_model::{GeneralScenario, InputError, Scenario};

/// A scenario, and why it is in the cross-check.
pub(crate) struct Named {
    pub name: String,
    pub purpose: &'static str,
    pub scenario: Scenario,
}

/// Name, purpose, mean session, macrocell law, femtocell law, threshold.
///
/// Every law meets both kinds of timer. The two layers differ in mean, so that no exchange of
/// symbols can hide, and every outcome is common enough for a quick simulation to measure.
const LOPSIDED: [(&str, &str, f64, &str, &str, &str); 11] = [
    (
        "Exp, exp timer",
        "Memoryless stays, four times as long in the macrocell as in a femtocell.",
        200.0,
        "exp:mean=100",
        "exp:mean=25",
        "exp:mean=10",
    ),
    (
        "Exp, fixed timer",
        "Short sessions, which often end before the timer does.",
        40.0,
        "fixed:mean=16",
        "exp:mean=55",
        "fixed:mean=24",
    ),
    (
        "Gamma, exp timer",
        "Regular femtocell stays, and very irregular ones in the macrocell.",
        100.0,
        "gamma:mean=45,var=8000",
        "gamma:mean=20,var=80",
        "exp:mean=8",
    ),
    (
        "Gamma, fixed timer",
        "Regular macrocell stays, and long, irregular femtocell stays.",
        150.0,
        "gamma:mean=20,var=100",
        "gamma:mean=70,var=14000",
        "fixed:mean=15",
    ),
    (
        "Fixed, exp timer",
        "Stays of fixed lengths, in sessions shorter than one cycle.",
        90.0,
        "fixed:mean=75",
        "fixed:mean=30",
        "exp:mean=20",
    ),
    (
        "Fixed, fixed timer",
        "A timer that every stay outlasts, so that only a session's end can beat it.",
        120.0,
        "exp:mean=18",
        "fixed:mean=50",
        "fixed:mean=22",
    ),
    (
        "Fixed, tied timer",
        "A timer exactly as long as the stay, which never fires: φ and ρ are undefined.",
        100.0,
        "gamma:mean=45,var=4000",
        "fixed:mean=12",
        "fixed:mean=12",
    ),
    (
        "Lognormal, exp timer",
        "Long femtocell stays with no closed form, between short macrocell stays.",
        110.0,
        "exp:mean=30",
        "lognormal:mean=80,var=2500",
        "exp:mean=50",
    ),
    (
        "Lognormal, fixed timer",
        "Heavy-tailed femtocell stays with no closed form.",
        180.0,
        "weibull:mean=110,var=3000",
        "lognormal:mean=35,var=5000",
        "fixed:mean=8",
    ),
    (
        "Weibull, exp timer",
        "Femtocell stays with a falling hazard and no closed form.",
        140.0,
        "lognormal:mean=25,var=900",
        "weibull:mean=65,var=12000",
        "exp:mean=40",
    ),
    (
        "Weibull, fixed timer",
        "Femtocell stays with a rising hazard, about as long as the timer.",
        130.0,
        "gamma:mean=85,var=2000",
        "weibull:mean=32,var=150",
        "fixed:mean=28",
    ),
];

/// Groups of scenarios that differ in their threshold alone, and so can share their sessions.
pub(crate) fn groups() -> Vec<Vec<Named>> {
    let column = |scenario: Scenario| Named {
        name: format!("Table II, {} s", scenario.threshold().mean()),
        purpose: "A column of the paper's Table II, where η_m = η_f.",
        scenario,
    };
    let lopsided = LOPSIDED.map(|(name, purpose, session, macrocell, femto, threshold)| {
        let read = || -> Result<_, InputError> {
            Scenario::new(session, macrocell.parse()?, femto.parse()?, threshold.parse()?)
        };
        let scenario = read().expect("the built-in scenarios are in range");
        vec![Named { name: name.to_owned(), purpose, scenario }]
    });
    std::iter::once(Scenario::table_two().map(column).into()).chain(lopsided).collect()
}

/// A scenario in which only the totals are compared.
pub(crate) struct Beyond {
    pub name: &'static str,
    pub purpose: &'static str,
    pub scenario: GeneralScenario,
    /// The correlation of the long path's stays.
    pub correlation: f64,
}

/// Name, purpose, then the laws of the session, the two stays and the threshold, then correlation.
const BEYOND: [(&str, &str, [&str; 4], f64); 7] = [
    (
        "Fixed sessions",
        "Table II's stays, in sessions that all have the same length.",
        ["fixed:300", "gamma:mean=60,var=60", "gamma:mean=60,var=60000", "exp:20"],
        0.0,
    ),
    (
        "Gamma sessions",
        "Sessions more regular than exponential ones, and a fixed timer.",
        ["gamma:mean=90,var=2700", "exp:70", "gamma:mean=25,var=1500", "fixed:6"],
        0.0,
    ),
    (
        "Lognormal sessions",
        "Mostly short sessions and a few very long ones, with no closed form.",
        [
            "lognormal:mean=80,var=10000",
            "weibull:mean=50,var=900",
            "lognormal:mean=30,var=2500",
            "fixed:10",
        ],
        0.0,
    ),
    (
        "Weibull sessions",
        "Sessions with a falling hazard, which are often shorter than the timer.",
        ["weibull:mean=45,var=5000", "fixed:35", "weibull:mean=55,var=6000", "exp:15"],
        0.0,
    ),
    (
        "Correlated stays",
        "Exponential sessions, as in the paper, on a path whose stays are strongly correlated.",
        ["150", "exp:80", "gamma:mean=40,var=4000", "exp:12"],
        0.8,
    ),
    (
        "Correlated stays, bursty sessions",
        "Very irregular Gamma sessions, on a path whose stays are strongly correlated.",
        ["gamma:mean=120,var=57600", "lognormal:mean=60,var=3000", "exp:20", "fixed:9"],
        0.9,
    ),
    (
        "Correlated stays, fixed sessions",
        "Sessions of one length, on a path with lognormal, correlated stays.",
        ["fixed:100", "gamma:mean=30,var=600", "lognormal:mean=45,var=1500", "fixed:14"],
        0.6,
    ),
];

/// Every law of sessions occurs, and so do correlated stays.
pub(crate) fn beyond() -> [Beyond; BEYOND.len()] {
    BEYOND.map(|(name, purpose, laws, correlation)| Beyond {
        name,
        purpose,
        scenario: read(laws),
        correlation,
    })
}

/// The name, scenario and correlation of each calibration of the long path.
pub(crate) fn calibrated_paths() -> [(&'static str, Scenario, f64); 2] {
    [
        ("independent stays", ["70", "exp:40", "gamma:mean=45,var=3000", "exp:10"], 0.0),
        ("correlated stays", ["120", "weibull:mean=40,var=900", "exp:25", "fixed:8"], 0.7),
    ]
    .map(|(name, laws, correlation)| {
        (name, read(laws).exponential().expect("a bare time is an exponential mean"), correlation)
    })
}

fn read([session, macrocell, femto, threshold]: [&str; 4]) -> GeneralScenario {
    let read = || -> Result<_, InputError> {
        let (macrocell, femto) = (macrocell.parse()?, femto.parse()?);
        Ok(GeneralScenario::new(session.parse()?, macrocell, femto, threshold.parse()?))
    };
    read().expect("the built-in scenarios are in range")
}
