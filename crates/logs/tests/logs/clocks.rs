//! Clocks that jitter, slip or fall silent.

use femtocheck_logs::limits::ROWS_LOOKED_AHEAD;
use femtocheck_logs::{LogFormat, NoteKind, Shape};

use crate::{
    WALK, assert_says, format, format_with, note, plain_walk, read, refusal, totals, walk,
};

fn dropping() -> LogFormat {
    format_with(|format| format.drop_backwards = true)
}

fn filling() -> LogFormat {
    format_with(|format| format.gaps_are_macro = true)
}

#[test]
fn a_step_back_of_under_one_tick_is_jitter() {
    for (row, late) in [("20,5G", "18.5,5G"), ("12,5G", "11,4G")] {
        let logs =
            read(plain_walk().replace(&format!("\n{row}"), &format!("\n{row}\n{late}")), &format());
        assert_eq!((totals(&logs), logs.notes().len()), (WALK, 1));
        assert_says(&logs, NoteKind::Assumed, "jitter");
    }
    let whole_tick = plain_walk().replace("\n20,5G", "\n20,5G\n19,5G\n18,5G");
    let error = refusal(whole_tick, &format());
    assert!(error.line == Some(14) && error.cause.contains("2 s since line 12"), "{error}");
    assert!(error.cause.contains("--backwards drop"));
}

fn time_of_day(second: u32) -> String {
    let time = (86_380 + second) % 86_400;
    format!("{:02}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60)
}

#[test]
fn jitter_may_cross_midnight() {
    let log = walk("time,layer", |t, layer| format!("{},{layer}", time_of_day(t)));
    let log = log.replace("00:00:00,5G", "00:00:00,5G\n23:59:59,5G");
    assert_eq!(totals(&read(log, &format())), WALK);
}

#[test]
fn the_fewest_rows_are_dropped_whichever_way_they_are_wrong() {
    for wrong in [
        &[(20, 2000)][..],
        &[(70, 7)],
        &[(0, 900)],
        &[(116, 1160)],
        &[(42, 420), (44, 440), (50, 5)],
    ] {
        let stamp = |t| wrong.iter().find(|slip| slip.0 == t).map_or(t, |slip| slip.1);
        let logs =
            read(walk("time,layer", |t, layer| format!("{},{layer}", stamp(t))), &dropping());
        let file = &logs.files()[0];
        assert_eq!((totals(&logs), file.skipped, file.runs), (WALK, wrong.len() as u64, 1));
        assert_says(&logs, NoteKind::Rows, "skipped to put the clock in order");
    }
    let log = walk("time,layer", |t, layer| format!("{},{layer}", time_of_day(t)));
    for (right, slip) in [("23:59:44", "03:59:44"), ("00:00:06", "20:00:06")] {
        let logs = read(log.replace(right, slip), &dropping());
        assert_eq!((totals(&logs), logs.files()[0].skipped), (WALK, 1), "{slip}");
    }
}

#[test]
fn rows_are_dropped_run_by_run_in_a_long_log() {
    let rows = 3 * ROWS_LOOKED_AHEAD;
    let row = |at: usize| {
        let time = if at % ROWS_LOOKED_AHEAD == ROWS_LOOKED_AHEAD - 9 { 9_999_999 } else { at / 2 };
        format!("{},{},{}G\n", at % 2, time + at % 2 * 500, 4 + at / 100 % 2)
    };
    let logs =
        read(format!("run,time,layer\n{}", (0..rows).map(row).collect::<String>()), &dropping());
    assert_eq!((logs.files()[0].skipped, logs.files()[0].runs), (3, 2));
}

#[test]
fn dropping_a_second_recording_is_doubted() {
    let log = plain_walk() + plain_walk().trim_start_matches("time,layer\n");
    assert_says(&read(log, &dropping()), NoteKind::Doubtful, "--split-backwards");
}

#[test]
fn a_long_sit_in_a_log_of_events_is_a_stay() {
    let cells = "time,layer,PCI\n0,4G,1\n3,4G,2\n6,4G,3\n9,5G,9\n3009,4G,3\n3012,4G,1\n3015,4G,2\n";
    let logs = read(cells, &format());
    assert_eq!((totals(&logs), logs.files()[0].shape), ((2, 2, 3000.0, 2990.0), Shape::Changes));
    assert_says(&logs, NoteKind::Assumed, "line 6: the clock jumps by 3000 s");
    assert_eq!(read(cells, &format_with(|f| f.max_gap = Some(600.0))).files()[0].runs, 2);

    let even =
        "time,layer\n0,4G\n3,4G\n6,5G\n9,4G\n12,4G\n15,5G\n3015,4G\n3018,4G\n3021,5G\n3024,4G\n";
    assert_eq!(totals(&read(even, &format())), (6, 2, 3006.0, 2990.0));

    let unsteady =
        "time,layer\n0,4G\n2,4G\n19,5G\n20,4G\n27,4G\n71,5G\n3071,4G\n3075,4G\n3104,5G\n3115,4G\n";
    let logs = read(unsteady, &format());
    assert_eq!(totals(&logs), (6, 4, 3012.0, 2991.0));
    assert_says(&logs, NoteKind::Doubtful, "seem to be events");
    let settled = read(unsteady, &format_with(|f| f.max_gap = Some(f64::INFINITY)));
    assert_eq!((totals(&settled), settled.notes()), (totals(&logs), &[][..]));
}

#[test]
fn visits_far_apart_are_not_joined() {
    let visits = [(0, 20, "4G"), (20, 27, "5G"), (900, 906, "5G"), (906, 950, "4G")];
    let by_ends = visits.map(|(start, end, layer)| format!("{start},{end},{layer}\n")).concat();
    let by_length = visits.map(|(start, end, layer)| format!("{start},{},{layer}\n", end - start));
    for log in [
        format!("start,end,layer\n{by_ends}"),
        format!("start,duration,layer\n{}", by_length.concat()),
    ] {
        let logs = read(&log, &format());
        assert_eq!((totals(&logs), logs.notes().len()), ((2, 1, 13.0, 6.0), 1), "{log}");
        assert_says(&logs, NoteKind::Split, "--gaps macro");
        assert_eq!(totals(&read(&log, &filling())), (4, 0, 13.0, 0.0));
        assert_eq!(totals(&read(&log, &format_with(|f| f.max_gap = Some(1e3)))), (2, 2, 13.0, 3.0));
    }
}

#[test]
fn a_small_hole_after_every_visit_is_rounding() {
    let rows = (0..8).map(|at| format!("{},{},{}G\n", 30 * at, 30 * at + 25, 4 + at % 2));
    let logs = read(format!("start,end,layer\n{}", rows.collect::<String>()), &format());
    assert_eq!((totals(&logs), note(&logs, NoteKind::Split)), ((7, 7, 100.0, 60.0), None));
    assert_says(&logs, NoteKind::Assumed, "7 gaps of up to 10 s");
}

#[test]
fn starts_that_do_not_fit_the_durations_are_set_aside() {
    let logs = read("start,duration,layer\nMon,5,4G\nTue,20,5G\nWed,5,4G\n", &format());
    assert_eq!(totals(&logs), (2, 2, 20.0, 10.0));
    assert_says(&logs, NoteKind::Doubtful, "`start` does not give their starts");
}

#[test]
fn the_gaps_in_a_log_of_small_cells_can_be_the_macrocell() {
    let visits = "start,end,layer\n0,8,5G\n50,80,5G\n80,85,5G\n200,204,5G\n";
    assert!(refusal(visits, &format()).cause.contains("--gaps macro"));
    assert_eq!(totals(&read(visits, &filling())), (4, 3, 47.0, 33.0));
    let renamed = visits.replace("start,end", "connected_at,disconnected_at");
    let by_length = "time,duration,layer\n0,8,5G\n50,30,5G\n80,5,5G\n200,4,5G\n";
    for log in [&*renamed, by_length] {
        assert_eq!(totals(&read(log, &filling())), (4, 3, 47.0, 33.0), "{log}");
    }
    let seconds = (0..=8).chain(150..=185).chain(400..=404).map(|t| format!("{t},5G\n"));
    let samples = format!("time,layer\n{}", seconds.collect::<String>());
    assert!(refusal(&samples, &format()).cause.contains("--gaps macro"));
    assert_eq!(totals(&read(&samples, &filling())), (4, 3, 47.0, 33.0));
    assert!(refusal("layer,duration\n5G,1\n", &filling()).cause.contains("when each visit starts"));
}

#[test]
fn dates_with_no_year_gain_no_day_and_may_pass_a_new_year() {
    let stay = |rows: &str| read(format!("time,layer\n{}\n", rows.replace(';', "\n")), &format());
    let common = stay("Feb 28 23:59:00,4G;Feb 28 23:59:50,5G;Mar  1 00:00:20,4G");
    assert_eq!(totals(&common).2, 30.0);
    assert_says(&common, NoteKind::Assumed, "29 February");
    let leap = stay("02-28 23:59:50,4G;02-29 23:59:50,5G;03-01 00:00:20,4G");
    assert_eq!((totals(&leap).2, leap.notes()), (30.0, &[][..]));
    assert_eq!(totals(&stay("Dec 31 23:59:00,4G;Dec 31 23:59:50,5G;Jan  1 00:00:20,4G")).2, 30.0);
}
