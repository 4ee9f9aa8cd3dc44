//! What cannot be read is refused with its cause, its place and the flag that settles it.

use femtocheck_logs::{Logs, SessionFormat, SessionLengths};

use crate::format;

#[test]
fn a_bad_log_is_refused_with_cause_and_place() {
    for (log, line, cause) in [
        ("", None, "empty"),
        ("time,layer\n", Some(1), "no row below the header"),
        ("a,b\n1,NR\n", Some(1), "name it with --layer. The columns are `a`, `b`"),
        ("time,timestamp,layer\n1,1,5G\n", Some(1), "choose with --time"),
        ("time,duration,layer\n1,1,5G\n", Some(1), "--duration"),
        ("time,layer\n1,LTE\n2,NR\n", None, "The values seen are `LTE`, `NR`"),
        ("time,layer\n1,4G\n\nsoon,5G\n", Some(4), "cannot read `soon`"),
        ("time,layer\n1,4G\n,5G\n", Some(3), "empty"),
        ("time,layer\n1,4G\nNaN,5G\n", Some(3), "cannot read `NaN`"),
        ("time,layer\n1,4G\n1e300,5G\n", Some(3), "too large"),
        ("time,layer\r5,4G\r7,5G\r6,5G\r", Some(4), "runs backwards, by 1 s since line 3"),
        ("layer,duration\n4G,1\n5G,-2\n", Some(3), "negative"),
        ("layer,duration\n4G,1\n5G,2,5\n", Some(3), "may be one number"),
        ("layer,duration\n4G,1:30\n", Some(2), "--unit min or --unit h"),
        ("layer;duration\n4G;5\n5G;1,250\n", Some(3), "--decimal"),
        ("time,layer\n01/02/2024,4G\n02/02/2024,5G\n03/02/2024,4G\n", Some(2), "--dates"),
        ("time,layer\n2024-03-04T08:00:00Z,4G\n2024-03-04T08:00:01,5G\n", Some(3), "offset"),
        ("time,layer\n1,\"4G\n2,5G\n", Some(2), "never closed"),
        ("time:layer\n1:4G\n", Some(1), "set off by commas"),
        ("time,layer\nNaN,4G\n1,5G\ntime,layer\n2,4G\n3,5G\n", Some(2), "cannot read `NaN`"),
        ("time,layer\n1,4G\nlayer,time\n5G,2\n", Some(3), "cannot read `layer`"),
        ("start,end,layer\n0,5,4G\n5,4,5G\n", Some(3), "ends before it starts"),
        ("time,layer\n45355.5,4G\n45355.548611,5G\n45355.71,4G\n", None, "--unit d"),
        ("time,layer\n1.7E+12,4G\n1.7E+12,5G\n1.7E+12,4G\n", None, "every stay has length zero"),
        ("PK\x03\x04", None, "workbook"),
        ("0,4G\n1,5G\n", Some(1), "give columns by their numbers"),
        ("time,note,layer\n0,\"a, b,4G\n1,c,5G\n2,12\",4G\n", Some(2), "never closed in its row"),
        (
            "[{\"time\": 0, \"layer\": \"4G\"},\n{\"time\": 1, \"layer\": \"5G\"}]",
            None,
            "single JSON",
        ),
        ("{\n \"time\": [0, 1],\n \"layer\": [\"4G\", \"5G\"]\n}\n", None, "JSON Lines"),
        ("{\"t\":0,\"layer\":\"4G\"}\n{\"t\":1,\"layer\":\"5G\"}\n{\"t\":2,", Some(3), "cut short"),
        ("layer,duration\n4G,1\n,2\n5G,3\n", Some(3), "--blank"),
    ] {
        let error = Logs::read(&[("log.csv", log)], &format()).unwrap_err();
        assert_eq!((&*error.file, error.line), ("log.csv", line), "{error}");
        assert!(error.cause.contains(cause), "no `{cause}` in: {error}");
    }
}

#[test]
fn times_of_day_without_colons_are_not_taken_for_seconds() {
    let read = |time: fn(u32) -> u32| {
        let rows: String = (0..90).map(|t| format!("{},{}G\n", time(t), 4 + t / 20 % 2)).collect();
        Logs::read(&[("log.csv", format!("time,layer\n{rows}"))], &format())
    };
    assert!(read(|t| 93_000 + t / 60 * 100 + t % 60).unwrap_err().cause.contains("HHMMSS"));
    assert!(read(|t| 93_000 + t).is_ok() && read(|t| t / 60 * 100 + t % 60).is_ok());
}

#[test]
fn a_bad_session_file_is_refused_with_cause_and_place() {
    for (file, message) in [
        ("duration\n0\n-1\n", "calls.csv: it holds no session of positive length"),
        ("duration\n5\nlong\n", "calls.csv, line 3: cannot read `long`"),
        ("a,b\n1,2\n", "--session-column"),
        ("a,b\n1,\n2,5\n", "--session-column"),
        ("duration\nNaN\n5\n", "line 2: cannot read `NaN`"),
        ("call_id\n1\n2\n", "--session-column"),
    ] {
        let error =
            SessionLengths::read(&("calls.csv", file), &SessionFormat::default()).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}
