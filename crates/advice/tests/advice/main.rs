//! The crate's behaviour, from the text of a log to the advice.

mod fits;
mod runs;
mod timers;

use femtocheck_advice::{Advice, Goal, LogFormat, Logs, Sessions, WarningKind, advise};
use femtocheck_optimum::Wait;
use rand::SeedableRng;
use rand_distr::Distribution;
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

fn draws(law: impl Distribution<f64>, seed: u64) -> impl Iterator<Item = f64> {
    law.sample_iter(Xoshiro256PlusPlus::seed_from_u64(seed))
}
