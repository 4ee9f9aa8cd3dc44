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
/// No two times in a scenario are equal, so that no exchange of symbols can hide, and every outcome
/// of a session is common enough for a quick simulation to measure.
const LOPSIDED: [(&str, &str, f64, &str, &str, &str); 7] = [
    (
        "Exponential",
        "Memoryless stays, four times as long in the macrocell as in a femtocell.",
        200.0,
        "exp:mean=100",
        "exp:mean=25",
        "exp:mean=10",
    ),
    (
        "Gamma",
        "Regular macrocell stays, long and irregular femtocell stays, and a fixed timer.",
        150.0,
        "gamma:mean=20,var=100",
        "gamma:mean=70,var=14000",
        "fixed:mean=15",
    ),
    (
        "Fixed",
        "Stays of fixed lengths, in sessions shorter than one cycle.",
        90.0,
        "fixed:mean=75",
        "fixed:mean=30",
        "exp:mean=20",
    ),
    (
        "Never in",
        "A timer exactly as long as the stay, which never fires: φ and ρ are undefined.",
        100.0,
        "gamma:mean=45,var=4000",
        "fixed:mean=12",
        "fixed:mean=12",
    ),
    (
        "Lognormal",
        "Heavy-tailed femtocell stays with no closed form, and a fixed timer.",
        180.0,
        "weibull:mean=110,var=3000",
        "lognormal:mean=35,var=5000",
        "fixed:mean=8",
    ),
    (
        "Weibull",
        "Femtocell stays with a falling hazard and no closed form, and an exponential timer.",
        140.0,
        "lognormal:mean=25,var=900",
        "weibull:mean=65,var=12000",
        "exp:mean=40",
    ),
    (
        "Fixed timer",
        "A fixed timer that every stay outlasts, so that only a session's end can beat it.",
        120.0,
        "exp:mean=18",
        "fixed:mean=50",
        "fixed:mean=22",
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
