//! A program written against release 0.1.0's readers of logs, which now live in another crate.
//!
//! cargo-semver-checks does not follow a re-export into another crate, so this stands in for it. It
//! names every path that `femtocheck-advice` released, and every member of the items that moved.

use std::fmt::Debug;
use std::io::{self, Read};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use femtocheck_advice::limits::{
    MAX_CLOCK, MAX_GAPS_IN_ONE_PASS, MAX_ROW_BYTES, MAX_RUNS, MAX_STAYS, MAX_TITLE_LINES,
};
#[expect(unused_imports, reason = "it is enough that they can be imported")]
use femtocheck_advice::{
    Advice, AdviceError, Assessment, Charts, Fit, Headline, LayerStays, MeasuredSessions,
    Prediction, Replay, StaySummary, Trust, Warning, WarningKind,
};
use femtocheck_advice::{
    Columns, DateOrder, DecimalMark, Goal, LayerValue, LogFile, LogFormat, Logs, ReadError,
    SessionFormat, Sessions, Shape, Source, Unit, advise,
};
use serde::Serialize;

struct Walk;

impl Source for Walk {
    fn name(&self) -> String {
        "walk".into()
    }

    fn open(&self) -> io::Result<impl Read> {
        Ok(&b"t,layer\n0,4G\n30,5G\n34,4G\n54,4G\n"[..])
    }
}

fn is_plain<T: Debug + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn is_setting<T: Debug + Copy + Eq + FromStr<Err = &'static str>>() {}
fn is_result<T: Debug + Clone + PartialEq + Serialize>() {}

#[test]
fn the_released_readers_work_under_their_old_paths() {
    is_plain::<(Logs, LogFormat, SessionFormat, ReadError, LogFile, LayerValue)>();
    let _ = [is_setting::<DateOrder>, is_setting::<DecimalMark>, is_setting::<Unit>];
    is_result::<(LogFile, Columns, Shape, LayerValue)>();
    let _: ([usize; 4], u64, f64) =
        ([MAX_ROW_BYTES, MAX_STAYS, MAX_RUNS, MAX_GAPS_IN_ONE_PASS], MAX_TITLE_LINES, MAX_CLOCK);
    // These patterns compile only while they cover every variant.
    let (DateOrder::DayFirst | DateOrder::MonthFirst | DateOrder::YearFirst) = DateOrder::DayFirst;
    let (DecimalMark::Point | DecimalMark::Comma) = DecimalMark::Point;
    let (Unit::Nanoseconds
    | Unit::Microseconds
    | Unit::Milliseconds
    | Unit::Seconds
    | Unit::Minutes
    | Unit::Hours
    | Unit::Days) = Unit::Days;

    let mut format = LogFormat::with_small(["NR"]);
    format.small = vec!["5G".to_owned()];
    [format.time, format.duration, format.layer, format.run] = [Some("t".into()), None, None, None];
    (format.unit, format.dates) = (Some(Unit::Seconds), Some(DateOrder::DayFirst));
    (format.decimal, format.max_gap, format.split_backwards) = (None, Some(60.0), false);
    let mut calls = SessionFormat::default();
    (calls.column, calls.unit, calls.decimal) =
        (Some("length".into()), format.unit, format.decimal);

    let sessions = Sessions::read(&("calls", "length\n600\n"), &calls).unwrap();
    let advice =
        advise(&Logs::read(&[Walk], &format).unwrap(), &sessions, &Goal::default()).unwrap();
    let LogFile { file, shape, columns, header_line, rows, runs, resolution, max_gap, .. } =
        &advice.files[0];
    let (Shape::Samples | Shape::Changes | Shape::Visits) = shape;
    assert_eq!((&**file, *header_line, *rows, *runs, *resolution), ("walk", 1, 4, 1, 1.0));
    assert_eq!(max_gap.is_some(), *shape == Shape::Samples);
    let Columns { date, time, end, duration, layer, run, unit, .. } = columns;
    assert_eq!([date, time, end, duration, run], [&None, &format.time, &None, &None, &None]);
    assert_eq!((&**layer, *unit), ("layer", Some("s")));
    assert!(advice.layers.contains(&LayerValue { value: "5G".into(), small: true, rows: 1 }));

    let error = Logs::read(&[("bad", "t,layer\nsoon,5G\n")], &format).unwrap_err();
    let ReadError { file, line, cause, .. } = &error;
    assert_eq!(error.to_string(), format!("{file}, line {}: {cause}", line.unwrap()));
    assert!(Walk.can_reopen());
}
