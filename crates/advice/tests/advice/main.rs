//! The crate's behaviour, from the text of a log to the advice.

mod fits;
mod measured;
mod runs;
mod timers;

use femtocheck_advice::{Advice, Goal, LogFormat, Logs, Method, Sessions, WarningKind, advise};
use femtocheck_optimum::Wait;
use rand::SeedableRng;
use rand_distr::{Distribution, Exp};
use rand_xoshiro::Xoshiro256PlusPlus;

fn format() -> LogFormat {
    LogFormat::with_small(["5G"])
}

fn goal_with(change: impl FnOnce(&mut Goal)) -> Goal {
    let mut goal = Goal::default();
    change(&mut goal);
    goal
}

#[track_caller]
fn advice_for(log: impl AsRef<[u8]>, format: &LogFormat, goal: &Goal) -> Advice {
    let logs = Logs::read(&[("log.csv", log)], format).unwrap();
    advise(&logs, &Sessions::with_mean(600.0).unwrap(), goal).unwrap()
}

#[track_caller]
fn advice(log: &str) -> Advice {
    advice_for(log, &format(), &Goal::default())
}

#[track_caller]
fn fitted_advice(log: &str) -> Advice {
    advice_for(log, &format(), &goal_with(|goal| goal.method = Method::Fitted))
}

/// The advice when a timer of 10 s is tried.
#[track_caller]
fn tried(log: impl AsRef<[u8]>, format: &LogFormat) -> Advice {
    advice_for(log, format, &goal_with(|goal| goal.try_timer = Some(Wait::After(10.0))))
}

fn totals(advice: &Advice) -> (u64, u64, f64, f64) {
    let replay = advice.judged.replay;
    (replay.n_b, replay.n_t, replay.t_b, replay.t_t)
}

fn warning(advice: &Advice, kind: WarningKind) -> Option<&str> {
    advice.warnings.iter().find(|warning| warning.kind == kind).map(|warning| &*warning.message)
}

/// A log in which each of these stays in a small cell is whole.
fn visits(stays: impl IntoIterator<Item = f64>) -> String {
    let rows = stays.into_iter().map(|stay| format!("5G,{stay}\n4G,30\n"));
    format!("layer,duration\n4G,30\n{}", rows.collect::<String>())
}

/// The same, with one run for each list of stays.
fn runs_of(runs: impl IntoIterator<Item = Vec<f64>>) -> String {
    let mut log = "run,layer,duration\n".to_owned();
    for (run, stays) in runs.into_iter().enumerate() {
        log.extend(visits(stays).lines().skip(1).map(|row| format!("{run},{row}\n")));
    }
    log
}

/// One long walk through these stays, 40 s apart on average, cut into runs of `length` seconds.
fn windows(length: f64, stays: impl Iterator<Item = f64>) -> String {
    let (mut log, mut run, mut left) = ("run,layer,duration\n".to_owned(), 0, length);
    for (gap, small) in draws(Exp::new(1.0 / 40.0).unwrap(), 6).zip(stays) {
        for (layer, mut stay) in [("4G", gap), ("5G", small)] {
            while stay >= left {
                log += &format!("{run},{layer},{left}\n");
                (run, stay, left) = (run + 1, stay - left, length);
            }
            log += &format!("{run},{layer},{stay}\n");
            left -= stay;
        }
    }
    log
}

fn draws(law: impl Distribution<f64>, seed: u64) -> impl Iterator<Item = f64> {
    law.sample_iter(Xoshiro256PlusPlus::seed_from_u64(seed))
}
