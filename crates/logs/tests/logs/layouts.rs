//! Quotes, row names, missing headers, aligned columns and JSON Lines.

use femtocheck_logs::{LogFormat, NoteKind, SessionFormat, SessionLengths};

use crate::{WALK, assert_says, format, format_with, plain_walk, read, refusal, totals, walk};

/// The walk with notes at 20 s and 70 s, in the first, middle and last column.
fn with_notes(first: &str, second: &str) -> [String; 3] {
    let note = |t| [(20, first), (70, second)].iter().find(|n| n.0 == t).map_or("ok", |n| n.1);
    [
        walk("note,time,layer", |t, layer| format!("{},{t},{layer}", note(t))),
        walk("time,note,layer", |t, layer| format!("{t},{},{layer}", note(t))),
        walk("time,layer,note", |t, layer| format!("{t},{layer},{}", note(t))),
    ]
}

#[test]
fn no_kind_of_quote_loses_a_row() {
    for (first, second) in [
        ("\"near the door", "a 19\" rack"),
        ("\"open", "\"open again"),
        ("\"", "ok"),
        (r#""he said \"left, then right\"""#, r#""19\"""#),
        (r#""C:\logs\""#, r"left\, right"),
        (r#""the "big" hall, east""#, "ok"),
        ("\"two\nlines, in all\"", "\"and\n\nthree\""),
    ] {
        for log in with_notes(first, second) {
            let logs = read(&log, &format());
            assert_eq!((totals(&logs), logs.files()[0].rows), (WALK, 60), "{log}");
        }
    }
    let [.., stray] = with_notes("\"near the door", "ok");
    assert_says(&read(stray, &format()), NoteKind::Rows, "line 12: 1 row with a stray quote");
}

#[test]
fn a_layer_pushed_aside_by_a_bare_separator_is_doubted() {
    let [_, log, _] = with_notes("left, right", "ok");
    assert_says(&read(log, &format()), NoteKind::Doubtful, "`right` occurs only in rows with");
}

#[test]
fn row_names_are_told_from_an_extra_cell() {
    for log in [
        walk("time\tcopy\tlayer", |t, layer| format!("{}\t{t}\t{layer}\t{layer}", t / 2 + 1)),
        walk("\"time\" \"layer\"", |t, layer| format!("\"{}\" {t} \"{layer}\"", 500 - t)),
        walk("layer,time", |t, layer| format!("r{t},{layer},{t}")),
        walk("time\tlayer\tnote", |t, layer| format!("{}\t{t}\t{layer}\t", t / 2 + 1)),
    ] {
        let logs = read(&log, &format());
        assert_eq!(totals(&logs), WALK, "{log}");
        assert_says(&logs, NoteKind::Assumed, "row's name");
    }
    let extra = walk("time,rsrp,layer", |t, layer| format!("{t},-90,{layer},7"));
    assert_eq!(totals(&read(extra, &format())), WALK);
    let calls = ("calls", "id\tduration\n1\t71\t30\n2\t72\t45\n");
    let lengths = SessionLengths::read(&calls, &SessionFormat::default()).unwrap().lengths;
    assert_eq!(lengths, [30_000_000, 45_000_000]);
}

#[test]
fn column_0_does_not_turn_a_row_into_the_header() {
    assert!(refusal("0,4G\n10,5G\n20,4G\n", &numbered("0", "2")).to_string().contains('0'));
}

fn numbered(time: &str, layer: &str) -> LogFormat {
    format_with(|format| (format.time, format.layer) = (Some(time.into()), Some(layer.into())))
}

#[test]
fn columns_may_be_given_by_number_with_or_without_a_header() {
    for (log, header_line) in [
        (walk("", |t, layer| format!("2,{},{layer}", t + 1)), 0),
        (walk("Walk of 4 March", |t, layer| format!("x;{t},5;{layer};-90,5")), 0),
        (walk("", |t, layer| format!("  ue1  {t:<6}{layer}")), 0),
        (walk("a,b (ms),c", |t, layer| format!("3,{t}000,{layer}")), 1),
        // pandas counts from 0, and its header says so.
        (walk("0,1,2,3", |t, layer| format!("7,7,{t},{layer}")), 1),
    ] {
        let logs = read(&log, &numbered("2", "3"));
        let file = &logs.files()[0];
        assert_eq!((totals(&logs), file.rows, file.header_line), (WALK, 60, header_line), "{log}");
    }
    assert_eq!(totals(&read(plain_walk(), &numbered("time", "2"))), WALK);
    assert!(refusal(plain_walk(), &numbered("1", "9")).cause.contains("no line has 9 columns"));
    assert_eq!(refusal("1o,4G\n2,5G\n", &numbered("1", "2")).line, Some(1));
}

#[test]
fn columns_may_be_aligned_with_spaces() {
    let stamp = |t| format!("2024-03-04 08:{:02}:{:02}", t / 60, t % 60);
    for log in [
        walk("time layer", |t, layer| format!("{t} {layer}")),
        walk("% time\tIMSI\tlayer", |t, layer| format!("{t}\t1\t{layer}")),
        walk("# Time (s) layer", |t, layer| format!("{t}\t{layer} ")),
        walk("time\t\tlayer", |t, layer| format!("{t}.000000\t{layer}")),
        walk("Run of 4 March\n  Sim time   Serving layer\n  --------   -----", |t, l| {
            format!("{t:>10}   {l}")
        }),
        walk("time layer", |t, layer| format!("+{:e}ns {layer}", f64::from(t + 20) * 1e9)),
        walk("time layer rsrp", |t, layer| format!("{} {layer} -90", stamp(t))),
        walk("time  layer  rsrp", |t, l| {
            format!("{t}  {}  -90", if t == 20 { "no service" } else { l })
        }),
    ] {
        assert_eq!(totals(&read(&log, &format())), WALK, "{log}");
    }
}

#[test]
fn json_lines_are_a_table_of_their_keys() {
    let flat = walk("", |t, layer| match t % 4 {
        0 => format!(r#"{{"time": {t}, "layer": "{layer}", "seen": [1, 2]}}"#),
        _ => format!(r#"{{"note": "a\"\n,b", "layer": "{layer}", "time": "{t}"}}"#),
    });
    let nested = walk(r#"{"app": "logger"}"#, |t, layer| {
        format!(r#"{{"ts": {}000000000, "cell": {{"type": "{layer}"}}}}"#, 1_709_539_200 + t)
    });
    let by_last_part = format_with(|format| format.layer = Some("type".into()));
    assert_eq!(totals(&read(&nested, &by_last_part)), WALK);
    let with_null = flat.replace(r#"20, "layer": "5G""#, r#"20, "layer": null"#);
    let from_python =
        format!("# 4 March\n{}", flat.replace("[1, 2]", r#"["\"NaN", NaN, -Infinity]"#));
    for log in
        [flat, nested, with_null, from_python, format!("{{\"app\": \"logger\"}}\n{}", plain_walk())]
    {
        assert_eq!(totals(&read(&log, &format())), WALK, "{log}");
    }
    let calls = ("calls", "{\"duration\": 30}\n{\"duration\": 0.5}\n");
    let lengths = SessionLengths::read(&calls, &SessionFormat::default()).unwrap().lengths;
    assert_eq!(lengths, [30_000_000, 500_000]);
}

#[test]
fn json_lines_keep_their_values_as_written() {
    let phone = |number: u32| {
        walk("", |t, layer| {
            let (time, run) = (t + 120 * number, format!("8944100030000000000{number}"));
            format!(r#"{{"time": {time}e0, "layer": "{layer}", "run": {run}, "x": "caf\udce9"}}"#)
        })
    };
    let by_run = format_with(|format| format.run = Some("run".into()));
    let logs = read(phone(0) + &phone(1), &by_run);
    assert_eq!(logs.runs().count(), 2);
    assert_eq!(totals(&logs).2, 2.0 * WALK.2);

    let broken = phone(0) + r#"{"x": "ééé" 1}"#;
    let cause = refusal(broken, &by_run).cause;
    assert!(cause.ends_with("cannot be read at character 13"), "{cause}");
}
