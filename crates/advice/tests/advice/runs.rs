//! Runs, gaps, and the replay of each run as one session.

use femtocheck_advice::limits::MAX_GAPS_IN_ONE_PASS;
use femtocheck_advice::{Shape, WarningKind};
use femtocheck_model::{Layer, Offloader};
use femtocheck_optimum::Wait;
use rand_distr::Exp;

use crate::{advice_for, draws, format, format_with, goal_with, totals, tried, visits, warning};

fn samples(layers: &[(std::ops::Range<u32>, &str)]) -> String {
    let rows = layers
        .iter()
        .flat_map(|(times, layer)| times.clone().map(move |t| format!("{t},{layer}\n")));
    format!("time,layer\n{}", rows.collect::<String>())
}

#[test]
fn interleaved_runs_replay_as_one_machine_each() {
    let mut lengths = draws(Exp::new(0.1).unwrap(), 1).map(f64::round);
    let (mut rows, mut expected) = (Vec::new(), (0, 0, 0.0, 0.0));
    for phone in 0..40_usize {
        let stays: Vec<_> = lengths.by_ref().take(1 + phone % 7).collect();
        let is_small = |stay: usize| (stay + phone).is_multiple_of(2);
        let play = |wait| {
            let mut machine = Offloader::new(if is_small(0) { Layer::Femto } else { Layer::Macro });
            (0..stays.len()).filter(|&at| is_small(at)).fold((0, 0.0), |(count, time), at| {
                let left = if at + 1 == stays.len() { stays[at] } else { f64::INFINITY };
                let visit = machine.visit(wait, stays[at], left);
                (
                    count + u64::from(visit.handed_in) + u64::from(visit.handed_out),
                    time + visit.attached,
                )
            })
        };
        let (base, timed) = (play(0.0), play(10.0));
        expected =
            (expected.0 + base.0, expected.1 + timed.0, expected.2 + base.1, expected.3 + timed.1);
        let layer = |at| if is_small(at) { "5G" } else { "4G" };
        rows.extend(
            (0..stays.len()).map(|at| (at, format!("p{phone},{},{}\n", layer(at), stays[at]))),
        );
    }
    rows.sort_by_key(|&(at, _)| at);
    let log =
        rows.into_iter().fold("phone,layer,duration\n".to_owned(), |log, (_, row)| log + &row);
    let advice = tried(log, &format());
    assert_eq!(totals(&advice), expected);
    assert_eq!((advice.files[0].runs, advice.files[0].columns.run.as_deref()), (40, Some("phone")));
}

#[test]
fn a_stay_equal_to_the_timer_is_not_handed_in_on_any_clock() {
    let log = "time,layer\n1709539200.0,4G\n1709539200.1,5G\n1709539200.4,4G\n";
    let handovers = |wait| {
        let goal = goal_with(|goal| goal.try_timer = Some(Wait::After(wait)));
        advice_for(log, &format(), &goal).judged.replay.n_t
    };
    assert_eq!((handovers(0.3), handovers(0.299_999)), (0, 2));
}

#[test]
fn a_gap_splits_the_run_and_cuts_off_the_stays_beside_it() {
    let log =
        |resume| samples(&[(0..10, "4G"), (10..31, "5G"), (resume..95, "5G"), (95..99, "4G")]);
    assert_eq!(totals(&tried(log(90), &format())), (2, 2, 85.0, 75.0));
    let split = tried(log(91), &format());
    assert_eq!(totals(&split), (2, 2, 24.0, 14.0));
    assert_eq!((split.files[0].runs, split.stays.small.cut_off), (2, 2));
    assert!(warning(&split, WarningKind::Split).unwrap().starts_with("log.csv, line 33:"));
}

#[test]
fn the_limit_on_gaps_can_be_set() {
    let log = samples(&[(0..10, "4G"), (10..31, "5G"), (40..45, "4G")]);
    assert_eq!(totals(&tried(&log, &format())), (2, 2, 30.0, 20.0));
    assert_eq!(totals(&tried(&log, &format_with(|f| f.max_gap = Some(10.0)))), (2, 2, 30.0, 20.0));
    assert_eq!(totals(&tried(&log, &format_with(|f| f.max_gap = Some(9.0)))), (1, 1, 20.0, 10.0));
}

#[test]
fn a_log_of_changes_has_no_gaps() {
    let advice = tried("time,layer\n0,4G\n1,5G\n2,4G\n3,5G\n5003,4G\n5004,4G\n", &format());
    assert_eq!(totals(&advice), (4, 2, 5001.0, 4990.0));
    assert_eq!(
        (advice.files[0].shape, warning(&advice, WarningKind::Split)),
        (Shape::Changes, None)
    );
}

#[test]
fn more_gaps_than_one_pass_can_place_are_placed_in_a_second() {
    let bursts = MAX_GAPS_IN_ONE_PASS as u64 + 10;
    let burst = |index: u64| {
        let start = 1000 * index;
        format!("{start},4G\n{},4G\n{},5G\n{},5G\n", start + 1, start + 2, start + 3)
    };
    let log = format!("time,layer\n{}", (0..bursts).map(burst).collect::<String>());
    assert_eq!(totals(&tried(log, &format())), (bursts, 0, bursts as f64, 0.0));
}

#[test]
fn a_backward_clock_can_start_a_new_run() {
    let log = samples(&[(0..10, "4G"), (10..31, "5G"), (20..25, "5G"), (25..30, "4G")]);
    let advice = tried(log, &format_with(|format| format.split_backwards = true));
    assert_eq!(totals(&advice), (2, 2, 25.0, 15.0));
    assert!(warning(&advice, WarningKind::Split).unwrap().contains("line 33"));
}

#[test]
fn stays_are_counted_with_their_moments() {
    let small = tried(visits([2.0, 4.0]) + "5G,9\n", &format()).stays.small;
    assert_eq!((small.count, small.cut_off, small.cut_at_end), (3, 1, 1));
    assert_eq!((small.mean, small.variance), (Some(5.0), Some(13.0)));
}

#[test]
fn the_resolution_is_the_step_of_steady_samples_and_otherwise_the_tick() {
    let resolution = |steps: &[u32]| {
        let times = steps.iter().cycle().take(60).scan(0, |time, step| {
            *time += step;
            Some(*time)
        });
        let rows = times.enumerate().map(|(row, t)| format!("{t},{}G\n", 4 + row / 3 % 2));
        tried(format!("time,layer\n{}", rows.collect::<String>()), &format()).files[0].resolution
    };
    assert_eq!((resolution(&[5, 5, 6, 5, 4]), resolution(&[2, 90, 31, 7, 200])), (5.0, 1.0));
}
