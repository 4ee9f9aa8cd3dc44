//! Times the simulator on Table II's scenario, for `benches/simulation.py`.
//!
//! Arguments, all optional: sessions, threads, and how many of the four thresholds share the pass.

use std::error::Error;
use std::time::Instant;

use femtocheck_model::{Quantity, Scenario};
use femtocheck_simulation::{Options, simulate_thresholds};

fn main() -> Result<(), Box<dyn Error>> {
    let given = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let given: Vec<usize> = given.map(|argument| argument.parse()).collect::<Result<_, _>>()?;
    let argument = |index: usize, default| given.get(index).copied().unwrap_or(default);
    let options = Options::new(argument(0, 1_000_000) as u64, 1).with_threads(Some(argument(1, 1)));
    let columns = Scenario::table_two();
    let thresholds: Vec<_> = columns.iter().take(argument(2, 1)).map(Scenario::threshold).collect();

    let started = Instant::now();
    let outcomes = simulate_thresholds(&columns[0], &thresholds, &options)?;
    println!("seconds {}", started.elapsed().as_secs_f64());
    for quantity in [Quantity::Nt, Quantity::Tt, Quantity::Theta, Quantity::Lambda] {
        println!("{quantity} {}", outcomes[0].values.published[quantity]?.value);
    }
    Ok(())
}
