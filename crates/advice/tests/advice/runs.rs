//! The replay of each run as one session, and what the reader passes on.

use femtocheck_advice::{AdviceError, Goal, Logs, Sessions, WarningKind, advise};
use femtocheck_model::{Layer, Offloader};
use femtocheck_optimum::Wait;
use rand_distr::Exp;

use crate::{advice_for, draws, format, goal_with, totals, tried, visits, warning};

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
fn stays_are_counted_with_their_moments() {
    let small = tried(visits([2.0, 4.0]) + "5G,9\n", &format()).stays.small;
    assert_eq!((small.count, small.cut_off, small.cut_at_end), (3, 1, 1));
    assert_eq!((small.mean, small.variance), (Some(5.0), Some(13.0)));
}

#[test]
fn logs_without_a_handover_give_no_advice() {
    let files = [("a.csv", "time,layer\n0,5G\n9,5G\n"), ("b.csv", "time,layer\n0,4G\n")];
    let logs = Logs::read(&files, &format()).unwrap();
    let refusal = advise(&logs, &Sessions::with_mean(60.0).unwrap(), &Goal::default());
    assert!(matches!(refusal, Err(AdviceError::NoHandover { .. })));
}

#[test]
fn the_readers_notes_become_warnings() {
    let advice = tried("time,layer\n0,4G\n1,-\n2,5G\n3,4G\n", &format());
    assert!(warning(&advice, WarningKind::Rows).unwrap().starts_with("log.csv, line 3: 1 row"));
}
