//! Every way of saving a log gives the result of the clean one.

use femtocheck_logs::{
    DateOrder, DecimalMark, NoteKind, SessionFormat, SessionLengths, Shape, Unit,
};

use crate::{format, format_with, note, read, totals};

/// Stays of 7 s (first), 4 s, 25 s and 12 s (last) in small cells.
const CHANGES: [(u32, &str); 8] =
    [(0, "5G"), (7, "4G"), (20, "5G"), (24, "4G"), (50, "5G"), (75, "4G"), (90, "5G"), (103, "")];
const EXPECTED: (u64, u64, f64, f64) = (6, 4, 48.0, 24.0);

/// One sample a second.
fn log(header: &str, row: impl Fn(u32, &str) -> String) -> String {
    let samples =
        CHANGES.windows(2).flat_map(|pair| (pair[0].0..pair[1].0).map(|t| (t, pair[0].1)));
    samples.fold(format!("{header}\n"), |text, (time, layer)| text + &row(time, layer) + "\n")
}

fn timed(time: impl Fn(u32) -> String) -> String {
    log("time;layer", |second, layer| format!("{};{layer}", time(second)))
}

/// The hours, minutes and seconds so many seconds after 23:59:00, and the days passed.
fn clock(second: u32) -> (u32, String, u32) {
    let time = 86_340 + second;
    (time / 3600 % 24, format!("{:02}:{:02}", time / 60 % 60, time % 60), time / 86_400)
}

#[test]
fn the_layout_of_a_file_changes_nothing() {
    let clean = log("time,layer,note", |time, layer| format!("{time},{layer},café"));
    let utf16 =
        |bytes: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{clean}");
    let mut files: Vec<Vec<u8>> = vec![
        utf16(u16::to_le_bytes, &marked),
        utf16(u16::to_be_bytes, &clean),
        clean.chars().map(|c| c as u8).collect(),
    ];
    let texts = [
        marked,
        clean.replace(',', "\t").replace('\n', "\t\r\n"),
        clean.replace(',', " ; ").replace('\n', ";;\r"),
        clean.replace('\n', "\n\n,,\n"),
        clean.to_uppercase().replace("5G", " 5g "),
        clean.replace("café", "\"[1, 2]\""),
        clean.replace("café", "café,extra"),
        format!("Network log, export time 10:30\n{clean}"),
        format!("Cell log, local time\nExported by hand\n{clean}"),
        format!("Time, network\n{clean}"),
        format!("Time, timestamp, cell\n{clean}"),
        format!("A 5\" phone\n{clean}#end\n\x1a"),
        clean.replace("time,layer,note", "\"time\n(s)\",\"serving\nlayer\",\"a\nnote\""),
        clean.replace(',', ";").replace("time;layer;note", "Time, s;Layer, serving;Note, free"),
        format!("Drive test, 4 March\n\nsep=,\n{clean}"),
        clean,
    ];
    files.extend(texts.map(String::into_bytes));
    for (index, file) in files.iter().enumerate() {
        assert_eq!(totals(&read(file, &format())), EXPECTED, "file {index}");
    }
}

#[test]
fn the_spelling_of_times_changes_nothing() {
    let spellings: [fn(u32, &str, u32) -> String; 12] = [
        |hour, rest, day| format!("2024-03-{:02}T{hour:02}:{rest}+01:00", 4 + day),
        |hour, rest, day| format!("2024.03.{:02}_{hour:02}.{}", 4 + day, rest.replace(':', ".")),
        |hour, rest, day| format!("{}/03/2024 {hour}:{rest}", 14 + day),
        |hour, rest, day| format!("03/{}/2024 {hour}:{rest},000", 14 + day),
        |hour, rest, day| format!("{}.3.24 {hour}:{rest}", 12 + day),
        // Read day first, this one would jump by a month at midnight.
        |hour, rest, day| format!("3/{}/2024 {hour}:{rest}", 4 + day),
        |_, rest, day| {
            format!("3/{}/24 {}:{rest} {}", 14 + day, 11 + day, ["PM", "AM"][day as usize])
        },
        |hour, rest, day| format!("{} Mar 2024 {hour}:{rest}", 4 + day),
        |hour, rest, day| format!("Mar  {} {hour:02}:{rest}", 4 + day),
        |hour, rest, day| format!("03-{} {hour:02}:{rest}.125", 14 + day),
        |hour, rest, day| format!("2024030{}{hour:02}{}.5", 4 + day, rest.replace(':', "")),
        |hour, rest, _| format!("{hour:02}:{rest}"),
    ];
    let dated = spellings.map(|spell| {
        timed(|second| {
            let (hour, rest, day) = clock(second);
            spell(hour, &rest, day)
        })
    });
    let counted = [
        timed(|second| format!("{second},5")),
        timed(|second| format!("{}", 1_709_539_200 + second)),
        timed(|second| format!("{}250", 1_709_539_200 + second)),
        log("Time (ms),Layer", |second, layer| format!("{},{layer}", 1000 * second)),
        log("Date,Time,Layer", |second, layer| {
            let (hour, rest, day) = clock(second);
            format!("2024-03-0{},{hour}:{rest},{layer}", 4 + day)
        }),
    ];
    for log in dated.iter().chain(&counted) {
        assert_eq!(totals(&read(log, &format())), EXPECTED, "{}", &log[..80]);
    }
}

#[test]
fn visits_and_changes_give_the_result_of_samples() {
    let visits = |spell: fn(u32) -> String| {
        let rows = CHANGES
            .windows(2)
            .map(|pair| format!("{};{}\n", pair[0].1, spell(pair[1].0.min(102) - pair[0].0)));
        format!("layer;duration\n{}", rows.collect::<String>())
    };
    let changes = "time,layer\n0,5G\n7,4G\n20,5G\n24,4G\n50,5G\n75,4G\n90,5G\n102,5G\n";
    for log in [
        visits(|length| length.to_string()),
        visits(|length| format!("{length},0")),
        visits(|length| format!("00:00:{length:02}")),
        visits(|length| format!("{length}000 ms")),
        changes.to_owned(),
        visits(|length| length.to_string()) + "Average;14\nTotal:;102\n",
    ] {
        assert_eq!(totals(&read(&log, &format())), EXPECTED, "{log}");
    }
}

#[test]
fn visits_may_be_given_by_their_two_ends() {
    let visits = |header: &str, spell: fn(u32) -> String| {
        let row = |pair: &[(u32, &str)]| {
            format!("{},{},{}\n", spell(pair[0].0), spell(pair[1].0.min(102)), pair[0].1)
        };
        format!("{header}\n{}", CHANGES.windows(2).map(row).collect::<String>())
    };
    for log in [
        visits("start,end,layer", |second| second.to_string()),
        visits("EntryTime (ms),ExitTime (ms),layer", |second| format!("{second}000")),
        visits("start_time,stop_time,layer", |t| format!("{}:{}", clock(t).0, clock(t).1)),
    ] {
        let logs = read(&log, &format());
        assert_eq!((totals(&logs), logs.files()[0].shape), (EXPECTED, Shape::Visits), "{log}");
    }
}

#[test]
fn a_jump_of_weeks_in_a_log_of_changes_is_avoided_or_reported() {
    let changes = |dates: [&str; 2]| {
        let rows = CHANGES.map(|(second, layer)| {
            let (hour, rest, day) = clock(second.min(102));
            let layer = if layer.is_empty() { "5G" } else { layer };
            format!("{} {hour}:{rest},{layer}\n", dates[day as usize])
        });
        format!("time,layer\n{}", rows.concat())
    };
    for dates in [["3/4/2024", "3/5/2024"], ["4/3/2024", "5/3/2024"]] {
        let logs = read(changes(dates), &format());
        assert_eq!(totals(&logs), EXPECTED);
        assert!(note(&logs, NoteKind::Assumed).unwrap().contains("--dates"));
    }
    let log = changes(["24-03-04", "24-03-05"]);
    assert!(note(&read(&log, &format()), NoteKind::Assumed).unwrap().contains("line 7"));
    let year_first = format_with(|format| format.dates = Some(DateOrder::YearFirst));
    assert_eq!(totals(&read(&log, &year_first)), EXPECTED);
}

#[test]
fn rows_of_another_shape_and_fractions_of_a_day_are_reported() {
    for (log, kind, words) in [
        ("t,rsrp,layer,snr\n0,-90,5G,3\n1,4G,3\n", NoteKind::Rows, "line 3: 1 row with fewer"),
        ("t,layer\n0,5G\n1,#VALUE!\n2,4G\n", NoteKind::Rows, "line 3: 1 row skipped"),
        ("duration,layer\n1,4G\n2,5G\n3,Total\n", NoteKind::Rows, "line 4: 1 row skipped"),
        ("layer,duration\n4G,0.000081\n5G,0.000150\n", NoteKind::Assumed, "--unit d"),
    ] {
        assert!(note(&read(log, &format()), kind).unwrap().contains(words), "{log}");
    }
}

#[test]
fn a_flag_settles_each_ambiguity() {
    let dates = "time,layer\n01/02/2024,4G\n02/02/2024,5G\n03/02/2024,4G\n";
    let kept = |log, format| totals(&read(log, &format)).2;
    assert_eq!(kept(dates, format_with(|f| f.dates = Some(DateOrder::DayFirst))), 86_400.0);
    assert_eq!(
        kept(dates, format_with(|f| f.dates = Some(DateOrder::MonthFirst))),
        29.0 * 86_400.0
    );
    let marks = "layer;duration\n4G;5\n5G;1,250\n";
    assert_eq!(kept(marks, format_with(|f| f.decimal = Some(DecimalMark::Comma))), 1.25);
    assert_eq!(kept(marks, format_with(|f| f.decimal = Some(DecimalMark::Point))), 1250.0);
    let minutes = "layer,duration\n4G,0:10\n5G,1:30\n";
    assert_eq!(kept(minutes, format_with(|f| f.unit = Some(Unit::Minutes))), 90.0);
    assert_eq!(kept(minutes, format_with(|f| f.unit = Some(Unit::Hours))), 5400.0);
}

#[test]
fn a_row_without_a_layer_is_reported() {
    let log =
        log("time,layer", |time, layer| format!("{time},{}", if time == 60 { "-" } else { layer }));
    let logs = read(log, &format());
    assert_eq!(totals(&logs), EXPECTED);
    assert!(note(&logs, NoteKind::Rows).unwrap().starts_with("log.csv, line 62: 1 row skipped"));
}

#[test]
fn sessions_of_zero_or_less_are_skipped_and_counted() {
    for file in [
        "duration\n30\n-1\n0\n90.5\n",
        "30\n-1\n0\n90.5",
        "Calls in March\n\nid;Duration (s)\n1;30\n2;-1\n3;0\n4;90,5\n",
        "Call duration export\nid,seconds\n1,30\n2,-1\n3,0\n4,90.5\n",
        "length\r\n00:00:30\r\n-00:00:01\r\n00:00:00\r\n00:01:30.5\r\n",
    ] {
        let sessions =
            SessionLengths::read(&("calls.csv", file), &SessionFormat::default()).unwrap();
        assert_eq!(
            (sessions.lengths, sessions.skipped),
            (vec![30_000_000, 90_500_000], 2),
            "{file}"
        );
    }
}
