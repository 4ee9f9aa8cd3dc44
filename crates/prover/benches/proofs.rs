//! Times the prover, for `benches/proofs.py`.
//!
//! Each line of standard input is a quantity, a space and a formula. Prints the verdicts of each in
//! both accountings, and then the seconds that all of them took. There is one pass, so the time
//! includes reading the formulas and building the reference ones.

use std::error::Error;
use std::io::IsTerminal;
use std::time::Instant;

use femtocheck_model::ByAccounting;
use femtocheck_notation::parse_plain;
use femtocheck_prover::{decide, vocabulary};

fn main() -> Result<(), Box<dyn Error>> {
    let input = std::io::stdin();
    let claims = if input.is_terminal() { String::new() } else { std::io::read_to_string(input)? };

    let started = Instant::now();
    let mut decisions = Vec::new();
    for claim in claims.lines() {
        let (quantity, formula) = claim.split_once(' ').ok_or("a line has no formula")?;
        let (quantity, formula) = (quantity.parse()?, parse_plain(formula, vocabulary())?);
        decisions.push(ByAccounting::try_from_fn(|each| decide(quantity, &formula, each))?);
    }
    let seconds = started.elapsed().as_secs_f64();

    for ByAccounting { published, specified } in decisions {
        println!("{} {}", published.verdict(), specified.verdict());
    }
    println!("{seconds}");
    Ok(())
}
