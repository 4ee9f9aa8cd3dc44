use femtocheck_model::{Family, InputError, Law, Scenario, Threshold, TimerKind};

/// A scenario to calibrate on, and how much to simulate.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct CalibrationSetting {
    /// A word for the kind of scenario.
    pub name: &'static str,
    /// The scenario.
    pub scenario: Scenario,
    /// The number of runs, each with its own seed.
    pub runs: u32,
    /// The sessions in each run.
    pub sessions: u64,
}

impl CalibrationSetting {
    /// An ordinary scenario and two heavy-tailed ones, in which every outcome of a session is common
    /// enough to measure. Together they take a few seconds, or an eighth of that if `quick`.
    pub fn recommended(quick: bool) -> Vec<Self> {
        let (runs, sessions) = if quick { (200, 20_000) } else { (800, 40_000) };
        let scenarios = || -> Result<_, InputError> {
            let wait = Threshold::new(TimerKind::Exponential, 10.0)?;
            let ordinary =
                Scenario::new(100.0, Law::exponential(60.0)?, Law::gamma(40.0, 800.0)?, wait)?;
            let lognormal = Scenario::new(
                60.0,
                Law::new(Family::Weibull, 30.0, 9_000.0)?,
                Law::new(Family::Lognormal, 30.0, 90_000.0)?,
                Threshold::new(TimerKind::Fixed, 2.0)?,
            )?;
            Ok([
                ("ordinary", ordinary),
                ("heavy-tailed, Table II", Scenario::table_two()[0]),
                ("heavy-tailed, lognormal and Weibull", lognormal),
            ])
        };
        let scenarios = scenarios().expect("the parameters are in range");
        scenarios.map(|(name, scenario)| Self { name, scenario, runs, sessions }).to_vec()
    }
}
