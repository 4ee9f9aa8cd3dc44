//! Every way of saving a log gives the result of the clean one.

use femtocheck_advice::{DateOrder, DecimalMark, SessionFormat, Sessions, Unit, WarningKind};

use crate::{format, format_with, totals, tried, warning};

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
        format!("Drive test, 4 March\n\nsep=,\n{clean}"),
        clean,
    ];
    files.extend(texts.map(String::into_bytes));
    for (index, file) in files.iter().enumerate() {
        assert_eq!(totals(&tried(file, &format())), EXPECTED, "file {index}");
    }
}

#[test]
fn the_spelling_of_times_changes_nothing() {
    let spellings: [fn(u32, &str, u32) -> String; 9] = [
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
        assert_eq!(totals(&tried(log, &format())), EXPECTED, "{}", &log[..80]);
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
    ] {
        assert_eq!(totals(&tried(&log, &format())), EXPECTED, "{log}");
    }
}

#[test]
fn a_flag_settles_each_ambiguity() {
    let dates = "time,layer\n01/02/2024,4G\n02/02/2024,5G\n03/02/2024,4G\n";
    let kept = |log, format| tried(log, &format).judged.replay.t_b;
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
    let advice = tried(log, &format());
    assert_eq!(totals(&advice), EXPECTED);
    assert!(
        warning(&advice, WarningKind::Rows).unwrap().starts_with("log.csv, line 62: 1 row skipped")
    );
}

#[test]
fn sessions_of_zero_or_less_are_skipped_and_counted() {
    for file in [
        "duration\n30\n-1\n0\n90.5\n",
        "30\n-1\n0\n90.5",
        "Calls in March\n\nid;Duration (s)\n1;30\n2;-1\n3;0\n4;90,5\n",
        "length\r\n00:00:30\r\n-00:00:01\r\n00:00:00\r\n00:01:30.5\r\n",
    ] {
        let sessions = Sessions::read(&("calls.csv", file), &SessionFormat::default()).unwrap();
        let measured = sessions.measured().unwrap();
        assert_eq!((sessions.mean(), measured.count, measured.skipped), (60.25, 2, 2), "{file}");
    }
}
