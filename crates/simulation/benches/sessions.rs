//! Times the simulator on Table II's scenario, for `benches/simulation.py`.
//!
//! Arguments, all optional: sessions (0 for Table II's precision), threads, and how many of the four
//! thresholds share the pass. Prints one name and one number on each line.

use std::error::Error;
use std::time::Instant;

use femtocheck_model::{Quantity, Scenario};
use femtocheck_simulation::{Options, TABLE_TWO_SESSIONS, simulate_thresholds};

const CELLS: [Quantity; 4] = [Quantity::Nt, Quantity::Tt, Quantity::Theta, Quantity::Lambda];

fn main() -> Result<(), Box<dyn Error>> {
    let given = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let given: Vec<usize> = given.map(|argument| argument.parse()).collect::<Result<_, _>>()?;
    let argument = |index: usize, default| given.get(index).copied().unwrap_or(default);
    let sessions = match argument(0, 1_000_000) {
        0 => TABLE_TWO_SESSIONS,
        sessions => sessions as u64,
    };
    let options = Options::new(sessions, 1).with_threads(Some(argument(1, 1)));
    let columns = Scenario::table_two();
    let thresholds: Vec<_> = columns.iter().take(argument(2, 1)).map(Scenario::threshold).collect();

    let started = Instant::now();
    let outcomes = simulate_thresholds(&columns[0], &thresholds, &options)?;
    println!("seconds {}\nsessions {sessions}", started.elapsed().as_secs_f64());
    let mut largest_error = 0.0_f64;
    for quantity in CELLS {
        let first = outcomes[0].values.published[quantity]?;
        println!("{quantity} {}\n{quantity}_error {}", first.value, first.error);
        for outcome in &outcomes {
            let cell = outcome.values.published[quantity]?;
            largest_error = largest_error.max(cell.error / cell.value);
        }
    }
    println!("largest_relative_error {largest_error}");
    if let Some(kibibytes) = peak_memory() {
        println!("peak_kibibytes {kibibytes}");
    }
    Ok(())
}

/// Linux only. What a parent is told by `wait4` would include the parent's own memory.
fn peak_memory() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()
}
