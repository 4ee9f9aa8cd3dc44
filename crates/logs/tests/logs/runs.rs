//! Runs, and the gaps that split them.

use femtocheck_logs::limits::MAX_GAPS_IN_ONE_PASS;
use femtocheck_logs::micros::SECOND;
use femtocheck_logs::{Logs, NoteKind, Place, Shape};
use femtocheck_model::Layer;

use crate::{format, format_with, note, read, totals};

fn samples(layers: &[(std::ops::Range<u32>, &str)]) -> String {
    let rows = layers
        .iter()
        .flat_map(|(times, layer)| times.clone().map(move |t| format!("{t},{layer}\n")));
    format!("time,layer\n{}", rows.collect::<String>())
}

#[test]
fn each_stay_keeps_its_run_its_order_and_its_cut_ends() {
    let phones = "phone,layer,duration\na,4G,1\nb,5G,2\na,5G,3\na,4G,4\n";
    let split = samples(&[(0..3, "4G"), (3..6, "5G"), (500..503, "5G")]);
    let logs = Logs::read(&[("a.csv", phones), ("b.csv", &split)], &format()).unwrap();
    let stays = logs.runs().flat_map(|run| {
        run.stays().map(move |s| (run.file, run.origin, s.layer, s.length / SECOND, s.place))
    });
    let expected = [
        (0, 0, Layer::Macro, 1, Place::First),
        (0, 0, Layer::Femto, 3, Place::Whole),
        (0, 0, Layer::Macro, 4, Place::Last),
        (0, 1, Layer::Femto, 2, Place::Only),
        (1, 2, Layer::Macro, 3, Place::First),
        (1, 2, Layer::Femto, 2, Place::Last),
        (1, 2, Layer::Femto, 2, Place::Only),
    ];
    assert_eq!(stays.collect::<Vec<_>>(), expected);
}

#[test]
fn a_gap_splits_the_run_and_cuts_off_the_stays_beside_it() {
    let log =
        |resume| samples(&[(0..10, "4G"), (10..31, "5G"), (resume..95, "5G"), (95..99, "4G")]);
    assert_eq!(totals(&read(log(90), &format())), (2, 2, 85.0, 75.0));
    let split = read(log(91), &format());
    assert_eq!(totals(&split), (2, 2, 24.0, 14.0));
    assert_eq!(split.files()[0].runs, 2);
    assert!(note(&split, NoteKind::Split).unwrap().starts_with("log.csv, line 33:"));
}

#[test]
fn the_limit_on_gaps_can_be_set() {
    let log = samples(&[(0..10, "4G"), (10..31, "5G"), (40..45, "4G")]);
    assert_eq!(totals(&read(&log, &format())), (2, 2, 30.0, 20.0));
    assert_eq!(totals(&read(&log, &format_with(|f| f.max_gap = Some(10.0)))), (2, 2, 30.0, 20.0));
    assert_eq!(totals(&read(&log, &format_with(|f| f.max_gap = Some(9.0)))), (1, 1, 20.0, 10.0));
}

#[test]
fn a_log_of_changes_has_no_gaps() {
    let logs = read("time,layer\n0,4G\n1,5G\n2,4G\n3,5G\n5003,4G\n5004,4G\n", &format());
    assert_eq!(totals(&logs), (4, 2, 5001.0, 4990.0));
    assert_eq!((logs.files()[0].shape, note(&logs, NoteKind::Split)), (Shape::Changes, None));
}

#[test]
fn more_gaps_than_one_pass_can_place_are_placed_in_a_second() {
    let bursts = MAX_GAPS_IN_ONE_PASS as u64 + 10;
    let burst = |index: u64| {
        let start = 1000 * index;
        format!("{start},4G\n{},4G\n{},5G\n{},5G\n", start + 1, start + 2, start + 3)
    };
    let log = format!("time,layer\n{}", (0..bursts).map(burst).collect::<String>());
    assert_eq!(totals(&read(log, &format())), (bursts, 0, bursts as f64, 0.0));
}

#[test]
fn a_backward_clock_can_start_a_new_run() {
    let log = samples(&[(0..10, "4G"), (10..31, "5G"), (20..25, "5G"), (25..30, "4G")]);
    let logs = read(log, &format_with(|format| format.split_backwards = true));
    assert_eq!(totals(&logs), (2, 2, 25.0, 15.0));
    assert!(note(&logs, NoteKind::Split).unwrap().contains("line 33"));
}

#[test]
fn the_resolution_is_the_step_of_steady_samples_and_otherwise_the_tick() {
    let resolution = |steps: &[u32]| {
        let times = steps.iter().cycle().take(60).scan(0, |time, step| {
            *time += step;
            Some(*time)
        });
        let rows = times.enumerate().map(|(row, t)| format!("{t},{}G\n", 4 + row / 3 % 2));
        read(format!("time,layer\n{}", rows.collect::<String>()), &format()).files()[0].resolution
    };
    assert_eq!((resolution(&[5, 5, 6, 5, 4]), resolution(&[2, 90, 31, 7, 200])), (5.0, 1.0));
}
