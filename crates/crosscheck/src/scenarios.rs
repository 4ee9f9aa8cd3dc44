//! The scenarios of the cross-check.

use femtocheck_model::{InputError, Scenario};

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
