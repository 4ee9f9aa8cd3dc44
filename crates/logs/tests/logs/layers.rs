//! Which values mean which layer, and which mean none.

use femtocheck_logs::{Blank, LogFormat, Logs, NoteKind};

use crate::{
    WALK, assert_says, format, format_with, is_small, plain_walk, read, refusal, totals, walk,
};

fn lists(small: &[&str], macrocell: &[&str]) -> LogFormat {
    let mut format = LogFormat::with_small(small.iter().copied());
    format.macrocell = macrocell.iter().map(|&value| value.into()).collect();
    format
}

fn two_values(header: &str, small: &str, other: &str) -> String {
    walk(header, |t, _| format!("{t},{}", if is_small(t) { small } else { other }))
}

#[test]
fn values_that_are_no_layer_are_skipped_and_counted() {
    for value in [
        "UNKNOWN",
        "No Service",
        "None",
        "-1",
        "Unknown (0)",
        "OUT_OF_SERVICE",
        "NETWORK_TYPE_UNKNOWN",
        "2147483647",
        "2147483647.0",
        "9223372036854775807",
        "<unknown ssid>",
    ] {
        let logs = read(plain_walk().replace("\n20,5G", &format!("\n20,{value}")), &format());
        assert_eq!((totals(&logs), logs.files()[0].skipped), (WALK, 1), "{value}");
        assert_says(&logs, NoteKind::Rows, "line 12: 1 row skipped for a value that is no layer");
    }
}

#[test]
fn a_list_can_claim_such_a_value() {
    let log = two_values("time,layer", "77", "2147483647");
    assert!(refusal(&log, &lists(&["77"], &[])).cause.contains("list it in --macro"));
    assert_eq!(totals(&read(&log, &lists(&["77"], &["2147483647"]))), WALK);
}

#[test]
fn none_is_the_macrocell_where_it_is_a_state() {
    let alone = two_values("time,layer", "5G", "None");
    let among = two_values("time,layer", "CONNECTED", "NONE").replace("\n0,NONE", "\n0,RESTRICTED");
    for (log, small) in [(&alone, "5G"), (&among, "connected")] {
        let logs = read(log, &lists(&[small], &[]));
        assert_eq!(totals(&logs), WALK);
        assert_says(&logs, NoteKind::Assumed, "`none` was taken");
    }
    assert_eq!(totals(&read(two_values("time,pci", "77", "-1"), &lists(&["77"], &[]))), WALK);
    // Beside a log that names the macrocell, it is a missing value.
    let logs = Logs::read(&[("a", alone), ("b", plain_walk())], &format()).unwrap();
    assert_says(&logs, NoteKind::Doubtful, "a, line 2 and later: 37 rows skipped");
}

#[test]
fn either_list_may_name_values_or_compare_numbers() {
    let signal = walk("time;layer", |t, _| match is_small(t) {
        true => format!("{t};-{},5", 70 + t),
        false => format!("{t};{}", ["0", "0.00"][t as usize / 2 % 2]),
    });
    let signal = signal.replace("\n20;-90,5", "\n20;2147483647");
    for format in
        [lists(&["<0"], &[]), lists(&[], &["0"]), lists(&[], &[">= -1"]), lists(&["!=0"], &["0"])]
    {
        assert_eq!(totals(&read(&signal, &format)), WALK, "{format:?}");
    }
    assert!(refusal(&signal, &lists(&["<=0"], &[">=0"])).cause.contains("`0` meets both"));
    assert!(refusal(&signal, &lists(&["0"], &["0.0"])).cause.contains("in both"));
}

#[test]
fn a_measure_that_varies_is_no_change_of_cell() {
    let rows = (0..40).chain(900..940).map(|t| format!("{t},{}\n", -60 - t % 40));
    let logs = read(format!("time,layer\n{}", rows.collect::<String>()), &lists(&[">-80"], &[]));
    assert_eq!(logs.files()[0].runs, 2);
}

#[test]
fn with_both_lists_other_values_are_skipped() {
    let log = plain_walk().replace("\n20,5G", "\n20,WiFi");
    let logs = read(&log, &lists(&["5G"], &["4G", "3G"]));
    assert_eq!(totals(&logs), WALK);
    assert_says(&logs, NoteKind::Rows, "1 row skipped for a value that is in neither");
    assert_says(&logs, NoteKind::UnseenValue, "--macro `3G` matches no row");
    assert!(refusal(&log, &lists(&[], &["LTE"])).cause.contains("--macro `LTE` matches no row"));
}

#[test]
fn an_empty_layer_can_mean_either() {
    let with = |mut format: LogFormat, blank| {
        format.blank = Some(blank);
        format
    };
    let log = two_values("time,layer", "5G", "").replace("\n2,\n", "\n2,N/A\n");
    assert!(refusal(&log, &format()).cause.contains("--blank macro"));
    assert_eq!(totals(&read(&log, &with(format(), Blank::Macro))), WALK);
    assert_eq!(totals(&read(&log, &with(lists(&[], &[]), Blank::Macro))), WALK);
    assert_says(&read(log.replace("\n4,\n", "\n4,4G\n"), &format()), NoteKind::Doubtful, "--blank");
    let log = two_values("time,layer", "", "4G");
    assert_eq!(totals(&read(&log, &with(lists(&[], &["4G"]), Blank::Small))), WALK);
}

#[test]
fn a_visit_with_no_layer_is_skipped_and_a_long_one_splits_the_run() {
    let log = |lost| format!("layer,duration\n4G,9\n5G,8\nunknown,{lost}\n5G,7\n4G,9\n");
    assert_eq!(totals(&read(log(2), &format())), (2, 2, 15.0, 5.0));
    assert_eq!(read(log(3600), &format()).files()[0].runs, 2);
}

#[test]
fn the_layer_column_is_found_by_its_values() {
    for header in ["time,speed,mode", "time,cell,mode", "time,serving_a,serving_b"] {
        let logs = read(walk(header, |t, layer| format!("{t},3,{layer}")), &format());
        assert_eq!(totals(&logs), WALK, "{header}");
        assert_says(&logs, NoteKind::Assumed, "was taken for the layer");
    }
    let twice = walk("time,before,after", |t, layer| format!("{t},{layer},{layer}"));
    assert!(refusal(&twice, &format()).cause.contains("any of `before`, `after`"));
    let named = format_with(|format| format.layer = Some("speed".into()));
    assert!(refusal("time,speed,mode\n0,3,4G\n1,3,5G\n", &named).cause.contains("matches no row"));
    let by_chance = read("time,speed\n0,1\n1,2\n2,1\n", &lists(&["2"], &[]));
    assert_says(&by_chance, NoteKind::Doubtful, "`speed` was taken");
}

#[test]
fn a_log_without_the_value_takes_the_column_of_the_others() {
    let files = [("a", "t,x,y\n0,1,4G\n9,1,4G\n"), ("b", "t,x,y\n0,1,4G\n9,1,5G\n")];
    let logs = Logs::read(&files, &format()).unwrap();
    assert!(logs.files().iter().all(|file| file.columns.layer == "y"));
}
