use std::sync::LazyLock;

use femtocheck_model::{Accounting, Scenario};
use femtocheck_simulation::{Options, simulate};

use super::STUDY;
use crate::PrintedRun;
use crate::paper::Paper;
use crate::printed_run::{Weights, judge};

static WEIGHTS: LazyLock<Weights> =
    LazyLock::new(|| Weights::measure(&Scenario::table_two(), 1).unwrap());

/// The verdict on a table whose simulated cells are `cell(row, column, printed)`.
fn judged(cell: impl Fn(usize, usize, f64) -> f64) -> PrintedRun {
    let mut table = Paper::embedded().unwrap().table_two;
    for (row, printed) in table.rows.iter_mut().enumerate() {
        for (column, each) in printed.simulated.iter_mut().enumerate() {
            each.value = cell(row, column, each.value);
        }
    }
    judge(&table, &Scenario::table_two(), &WEIGHTS).unwrap()
}

/// The verdict on a table filled by our own simulator, with a run of its own for each column.
fn simulated(accounting: Accounting, sessions: u64, seed: u64) -> PrintedRun {
    let rows = Paper::embedded().unwrap().table_two.rows;
    let run = |(scenario, seed)| simulate(scenario, &Options::new(sessions, seed)).unwrap();
    let runs: Vec<_> = Scenario::table_two().iter().zip(4 * seed..).map(run).collect();
    judged(|row, column, _| {
        rows[row].scale().0 * runs[column].values[accounting][rows[row].quantity].unwrap().value
    })
}

#[test]
fn the_papers_simulated_rows_are_sound_and_follow_its_own_model() {
    let run = STUDY.table_two.printed_simulation.as_ref().unwrap();
    let [least, most] = run.sessions_interval;
    assert!(run.sound && (150_000..=170_000).contains(&run.sessions), "{run:?}");
    assert!((66_000..=74_000).contains(&least) && (280_000..=300_000).contains(&most), "{run:?}");
    let implied = run.baselines.iter().map(|it| format!("{:.3} {:.2}", it.n_b, it.t_b));
    let expected = ["10.029 236.58", "9.964 235.72", "9.986 238.33", "9.988 235.00"];
    assert_eq!(implied.collect::<Vec<_>>(), expected);
    assert_eq!(run.exact_baseline.map(|it| it.t_b).specified, 300.0);
}

#[test]
fn the_length_of_a_known_run_is_recovered() {
    let runs: Vec<_> = (0..40).map(|seed| simulated(Accounting::Published, 20_000, seed)).collect();
    let covers =
        |run: &&PrintedRun| (run.sessions_interval[0]..=run.sessions_interval[1]).contains(&20_000);
    assert!(runs.iter().filter(covers).count() >= 34);
    assert!(runs.iter().filter(|run| run.sound).count() >= 38);
}

#[test]
fn a_shared_error_a_mistyped_cell_or_another_model_is_not_sound() {
    let biased = judged(|row, _, cell| if row == 1 { 1.03 * cell } else { cell });
    assert!(!biased.sound && biased.shared_error_p < biased.least_p, "{biased:?}");
    let mistyped = judged(|row, column, cell| if (row, column) == (0, 2) { 5.65196 } else { cell });
    assert!(!mistyped.sound && mistyped.outlier_p < mistyped.least_p, "{mistyped:?}");
    assert!(!simulated(Accounting::Specified, 20_000, 1).sound);
}
