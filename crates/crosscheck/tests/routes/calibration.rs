//! The simulation's error bars, against values from the integration route.
//!
//! The report calibrates on `CalibrationSetting::recommended`: an ordinary scenario, Table II's first
//! column, and lognormal with Weibull stays. Each gets 800 runs of 40,000 sessions, or 200 runs of
//! 20,000 when quick.

use femtocheck_model::{Accounting, Quantity, Scenario, Values};
use femtocheck_simulation::{Assessment, Calibration, CalibrationSetting, calibrate};

fn truth(scenario: &Scenario) -> Values<f64> {
    let values = femtocheck_integral::evaluate(scenario);
    values.map(|values| values.map(|answer| answer.map(|estimate| estimate.value)))
}

fn scenario(session: f64, macrocell: &str, femto: &str, threshold: &str) -> Scenario {
    let (macrocell, femto) = (macrocell.parse().unwrap(), femto.parse().unwrap());
    Scenario::new(session, macrocell, femto, threshold.parse().unwrap()).unwrap()
}

fn assessed(calibration: &Calibration, assessment: Assessment) -> Vec<Quantity> {
    let chosen = calibration.quantities.iter().filter(|each| each.assessment == assessment);
    chosen.map(|each| each.quantity).collect()
}

#[test]
fn intervals_cover_the_truth_in_ordinary_and_heavy_tailed_scenarios() {
    for CalibrationSetting { name, scenario, sessions, .. } in CalibrationSetting::recommended(true)
    {
        let calibration = calibrate(&scenario, &truth(&scenario), 500, sessions, 1).unwrap();
        for each in &calibration.quantities {
            assert_eq!(each.assessment, Assessment::Within, "{name}: {each:?}");
        }
        assert_eq!(calibration.quantities.len(), 44);
        assert_eq!(calibration.assessment, Assessment::Within, "{name}");
        let (overall, error) = (calibration.overall.unwrap(), calibration.overall_error.unwrap());
        assert!(error < 0.006 && (overall - 0.95).abs() < 4.0 * error, "{name}: {overall}");

        let json = serde_json::to_string(&calibration).unwrap();
        assert_eq!(serde_json::from_str::<Calibration>(&json).unwrap(), calibration);
    }
}

#[test]
fn a_bias_of_one_standard_error_is_noticed() {
    let [scenario, ..] = Scenario::table_two();
    let mut truth = truth(&scenario);
    truth[Accounting::Published][Quantity::PCase1] = Ok(0.505);
    let calibration = calibrate(&scenario, &truth, 300, 10_000, 1).unwrap();
    assert_eq!(assessed(&calibration, Assessment::Below), [Quantity::PCase1]);
    assert_eq!(calibration.assessment, Assessment::Below);
}

#[test]
fn a_rarely_seen_quantity_is_inconclusive_and_a_constant_is_exact() {
    let scenario = scenario(100.0, "exp:30", "fixed:10", "exp:1e5");
    let calibration = calibrate(&scenario, &truth(&scenario), 200, 2000, 1).unwrap();
    assert!(assessed(&calibration, Assessment::Inconclusive).contains(&Quantity::Alpha));
    assert_eq!(assessed(&calibration, Assessment::Constant), [Quantity::Xi]);
    assert_eq!(calibration.assessment, Assessment::Inconclusive);
}
