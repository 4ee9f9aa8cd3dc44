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
    /// An ordinary scenario and two heavy-tailed ones. Together they take a few seconds, or a tenth
    /// of that if `quick`.
    pub fn recommended(quick: bool) -> Vec<Self> {
        let (runs, sessions) = if quick { (200, 10_000) } else { (600, 40_000) };
        let scenarios = || -> Result<_, InputError> {
            let wait = Threshold::new(TimerKind::Exponential, 10.0)?;
            let ordinary =
                Scenario::new(300.0, Law::exponential(90.0)?, Law::gamma(30.0, 450.0)?, wait)?;
            let lognormal = Scenario::new(
                300.0,
                Law::new(Family::Weibull, 90.0, 81_000.0)?,
                Law::new(Family::Lognormal, 30.0, 90_000.0)?,
                Threshold::new(TimerKind::Fixed, 10.0)?,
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
