use femtocheck_model::{Estimate, Quantity, Scenario};
use femtocheck_simulation::Options;

use super::{STUDY, integrated};
use crate::infer::infer;
use crate::paper::Paper;
use crate::printed::Printed;
use crate::table_two::{error_cell, simulation, table_two};

fn printed(text: &str) -> Printed {
    text.to_owned().try_into().unwrap()
}

#[test]
fn table_one_names_only_what_exists() {
    assert_eq!(STUDY.table_one.len(), 21);
    for name in STUDY.table_one.iter().filter_map(|parameter| parameter.name.as_ref()) {
        let is_flag = name.starts_with("--") && Scenario::table_two()[0].to_string().contains(name);
        let formula = femtocheck_notation::parse_plain(name, femtocheck_prover::vocabulary());
        assert!(is_flag || formula.is_ok(), "{name}");
    }
}

#[test]
fn every_analytical_cell_matches_and_integration_gives_the_same_digits() {
    let table = &STUDY.table_two;
    assert_eq!((table.cells, table.analytical_matches), (16, 16));
    for row in &table.rows {
        let scale = if row.unit == "%" { 100.0 } else { 1.0 };
        for (cell, column) in row.analytical.iter().zip(&table.columns) {
            for (accounting, ours) in cell.ours.iter() {
                let value = scale * integrated(&column.scenario, accounting, row.quantity);
                assert_eq!(*ours, format!("{value:.5}"));
            }
        }
    }
}

#[test]
fn one_printed_error_does_not_follow_from_its_cells() {
    let table = &STUDY.table_two;
    assert_eq!((table.errors_consistent, table.largest_printed_error), (15, 0.96593));
    let cell = &table.rows.iter().find(|row| row.quantity == Quantity::Tt).unwrap().errors[0];
    assert_eq!((cell.consistent, &*cell.low, &*cell.high), (false, "0.23667", "0.23668"));
}

#[test]
fn rounding_is_allowed_for_and_no_more() {
    let is_consistent =
        |a, s, error| error_cell(&printed(a), &printed(s), &printed(error)).consistent;
    // 10.0 and 11.0 give 8.96% to 11.06%.
    for (error, expected) in [("8.9", false), ("9.0", true), ("11.1", true), ("11.2", false)] {
        assert_eq!(is_consistent("10.0", "11.0", error), expected, "{error}");
    }
    assert!(is_consistent("10.0", "10.0", "0.000") && is_consistent("10.0", "10.0", "1.000"));
    assert!(is_consistent("10.0", "9.0", "10.9") && !is_consistent("10.0", "9.0", "11.1"));
}

#[test]
fn a_simulation_far_from_the_exact_value_disagrees() {
    let limit = STUDY.table_two.z_limit;
    assert_eq!(limit, 5.8);
    let found = Estimate { value: 5.7401, error: 0.001 };
    assert_eq!(simulation(found, 5.74, limit).interval, "5.7401 ± 0.0020");
    assert!(simulation(found, 5.745, limit).agrees);
    assert!(!simulation(found, 5.746, limit).agrees && !simulation(found, 5.734, limit).agrees);
}

#[test]
fn the_full_run_has_sessions_enough_for_its_standard_error() {
    let quick = &STUDY.table_two;
    assert!(quick.simulation_agrees && !quick.precise);
    let share = quick.sessions as f64 / femtocheck_simulation::TABLE_TWO_SESSIONS as f64;
    assert!(quick.largest_standard_error * share.sqrt() < 0.03);
}

#[test]
fn the_unstated_parameters_are_recovered() {
    let inferred = &STUDY.inferred;
    let session = &inferred.session;
    assert_eq!((session.value, session.checked, session.confirmed), (600.0, 15, 15));
    assert_eq!(session.solutions.len(), 1);
    let columns: Vec<_> = STUDY.table_two.columns.iter().map(|column| column.scenario).collect();
    assert_eq!(columns, Scenario::table_two());

    assert_eq!((inferred.variance.value, inferred.variance_factor), (60_000.0, 1000.0));
    assert_eq!(inferred.variance.confirmed, 1);
    assert!(inferred.variance.remark.contains("9799.45 s²"), "{}", inferred.variance.remark);
    let matches: Vec<_> = inferred.bound.iter().map(|reading| reading.matches).collect();
    assert_eq!(matches, [true, false, true]);
}

#[test]
fn an_altered_cell_is_noticed() {
    let mut paper = Paper::embedded().unwrap();
    paper.table_two.rows[0].analytical[2] = printed("5.45673");
    assert_eq!(infer(&paper).unwrap().session.confirmed, 14);
    let table = table_two(&paper.table_two, 600.0, &Options::new(20_000, 1)).unwrap();
    assert_eq!(table.analytical_matches, 15);

    paper.table_two.rows[2].analytical[0] = printed("42.59000");
    let session = infer(&paper).unwrap().session;
    assert!(session.value > 601.0 && session.confirmed == 0, "{session:?}");

    paper.table_two.rows[2].analytical[0] = printed("62.59933");
    assert!(infer(&paper).unwrap_err().to_string().contains("no value"));
}
