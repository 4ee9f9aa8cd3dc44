use std::sync::Mutex;

use femtocheck_model::Scenario;
use femtocheck_simulation::{Options, simulate, simulate_thresholds};

use crate::scenario;

/// Enough sessions that one thread needs more than one wave of blocks.
#[test]
fn the_number_of_threads_changes_no_bit() {
    let scenario = scenario(30.0, "lognormal:40,sd=90", "gamma:20,sd=60", "exp:5");
    let on = |threads| simulate(&scenario, &Options::new(2_200_001, 9).with_threads(threads));
    let alone = on(Some(1)).unwrap();
    for threads in [None, Some(2), Some(7)] {
        assert_eq!(on(threads).unwrap(), alone, "{threads:?}");
    }
}

#[test]
fn another_seed_gives_other_values() {
    let with = |seed| simulate(&Scenario::table_two()[0], &Options::new(5000, seed)).unwrap();
    assert_eq!(with(0), with(0));
    assert_ne!(with(0), with(1));
}

#[test]
fn thresholds_that_share_a_pass_give_what_each_gives_alone() {
    let scenario = scenario(90.0, "exp:30", "fixed:12", "exp:1");
    let thresholds = ["fixed:12", "exp:7", "fixed:3"].map(|text| text.parse().unwrap());
    let options = Options::new(70_000, 2);
    let shared = simulate_thresholds(&scenario, &thresholds, &options).unwrap();
    let alone = thresholds.map(|each| simulate(&scenario.with_threshold(each), &options).unwrap());
    assert_eq!(shared, alone);
}

#[test]
fn progress_rises_to_the_total() {
    let reports = Mutex::new(Vec::new());
    let record = |done, total| reports.lock().unwrap().push((done, total));
    simulate(&Scenario::table_two()[0], &Options::new(300_000, 1).with_progress(&record)).unwrap();
    let reports = reports.into_inner().unwrap();
    assert!(reports.len() > 1 && reports.is_sorted());
    assert_eq!(reports.last(), Some(&(300_000, 300_000)));
}
