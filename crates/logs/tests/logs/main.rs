//! The crate's behaviour, from the text of a log to its stays.

mod clocks;
mod forms;
mod layers;
mod layouts;
mod mixed;
mod refusals;
mod runs;
mod sources;

use femtocheck_logs::micros::{SECOND, seconds};
use femtocheck_logs::{LogFormat, Logs, NoteKind, Place, ReadError, Run};
use femtocheck_model::Layer;

fn format() -> LogFormat {
    LogFormat::with_small(["5G"])
}

fn format_with(change: impl FnOnce(&mut LogFormat)) -> LogFormat {
    let mut format = format();
    change(&mut format);
    format
}

#[track_caller]
fn read(log: impl AsRef<[u8]>, format: &LogFormat) -> Logs {
    Logs::read(&[("log.csv", log)], format).unwrap()
}

/// Handovers without and with a timer of 10 s, and then the seconds in small cells likewise.
fn totals(logs: &Logs) -> (u64, u64, f64, f64) {
    let (mut n_b, mut n_t, mut t_b, mut t_t) = (0, 0, 0, 0);
    for stay in logs.runs().flat_map(Run::stays).filter(|stay| stay.layer == Layer::Femto) {
        let entered = matches!(stay.place, Place::Whole | Place::Last);
        let left = matches!(stay.place, Place::Whole | Place::First);
        let handovers = u64::from(entered) + u64::from(left);
        let wait = if entered { 10 * SECOND } else { 0 };
        (n_b, t_b) = (n_b + handovers, t_b + stay.length);
        if !entered || stay.length > wait {
            (n_t, t_t) = (n_t + handovers, t_t + stay.length - wait);
        }
    }
    (n_b, n_t, seconds(t_b), seconds(t_t))
}

fn note(logs: &Logs, kind: NoteKind) -> Option<&str> {
    logs.notes().iter().find(|note| note.kind == kind).map(|note| &*note.message)
}

#[track_caller]
fn refusal(log: impl AsRef<[u8]>, format: &LogFormat) -> ReadError {
    Logs::read(&[("log.csv", log)], format).unwrap_err()
}

/// Asserts that some note of this kind has these words.
#[track_caller]
fn assert_says(logs: &Logs, kind: NoteKind, words: &str) {
    let says = logs.notes().iter().any(|note| note.kind == kind && note.message.contains(words));
    assert!(says, "no {kind:?} with `{words}` in {:#?}", logs.notes());
}

/// Whether the phone of [`walk`] is in a small cell: for 24 s from 12 s, 6 s from 60 s and 16 s
/// from 80 s.
fn is_small(second: u32) -> bool {
    matches!(second, 12..36 | 60..66 | 80..96)
}

const WALK: (u64, u64, f64, f64) = (6, 4, 46.0, 20.0);

/// A log with a sample every two seconds for two minutes.
fn walk(header: &str, row: impl Fn(u32, &str) -> String) -> String {
    let rows = (0..120).step_by(2).map(|t| row(t, if is_small(t) { "5G" } else { "4G" }) + "\n");
    format!("{header}\n{}", rows.collect::<String>())
}

fn plain_walk() -> String {
    walk("time,layer", |t, layer| format!("{t},{layer}"))
}
