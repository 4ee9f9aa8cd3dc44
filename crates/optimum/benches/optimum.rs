//! Times the optimiser on Gamma stays, for `benches/optimum.py`.
//!
//! Arguments, all optional: the mean session, the mean stay, its variance, the bound δ, and the
//! calls to make. Prints one name and one number on each line.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use femtocheck_model::{Accounting, Law, TimerKind};
use femtocheck_optimum::{Optimum, Problem, optimize};

fn main() -> Result<(), Box<dyn Error>> {
    let given = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let given: Vec<f64> = given.map(|argument| argument.parse()).collect::<Result<_, _>>()?;
    let argument = |index: usize, default| given.get(index).copied().unwrap_or(default);
    let setting = [argument(0, 600.0), argument(1, 60.0), argument(2, 6e4), argument(3, 200.0)];
    let calls = argument(4, 1e5) as u32;

    let started = Instant::now();
    for _ in 0..calls {
        black_box(solve(black_box(setting))?);
    }
    println!("seconds {}", started.elapsed().as_secs_f64() / f64::from(calls));
    let best = solve(setting)?;
    println!("threshold {}\nobjective {}", best.wait.seconds(), best.objective);
    Ok(())
}

/// Everything from the four numbers on is timed, as it is for the peers.
fn solve([session, mean, variance, delta]: [f64; 4]) -> Result<Optimum, Box<dyn Error>> {
    let mut problem = Problem::new(session, Law::gamma(mean, variance)?, TimerKind::Exponential);
    problem.min_threshold = 1.0 / delta;
    Ok(optimize(&problem, Accounting::Published)?)
}
