mod conclusion;
mod json;
mod text;

use femtocheck_crosscheck::{Cell, Comparison, Reading, Route, Row, compare_general};
use femtocheck_model::{GeneralScenario, Law, Missing, Quantity, Scenario, SessionLaw, Threshold};
use femtocheck_simulation::{MAX_SESSIONS, MAX_THREADS, Options};

use super::Outcome;
use crate::{output, progress};

/// The largest budget of crossings: some hours of work.
const MOST_CROSSINGS: u64 = 1_000_000_000_000;

/// Compute all 33 quantities of one scenario by three routes, and compare them
///
/// A flag that is left out takes its value from the first column of the paper's Table II. The exit
/// status is 1 if two routes disagree, or if a value that should have been compared rests on one
/// route alone.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  \
    femtocheck eval --session 5min --macro exp:90 --femto gamma:mean=30,sd=60 --threshold fixed:10")]
pub struct Args {
    /// Mean length of an exponential session, such as 600 or 10min; or a law, which gives only the totals
    #[arg(long, value_name = "TIME|LAW", default_value = "600", allow_hyphen_values = true)]
    session: SessionLaw,
    /// Law of a stay in the macrocell: exp:MEAN, fixed:MEAN, or gamma:, lognormal: or weibull: with mean=…,var=…
    #[arg(long = "macro", value_name = "LAW", default_value_t = table_two().macrocell(), allow_negative_numbers = true)]
    macrocell: Law,
    /// Law of a stay in a femtocell
    #[arg(long, value_name = "LAW", default_value_t = table_two().femto(), allow_negative_numbers = true)]
    femto: Law,
    /// Law of the wait before a hand-in: exp:MEAN or fixed:MEAN
    #[arg(long, value_name = "LAW", default_value_t = table_two().threshold(), allow_negative_numbers = true)]
    threshold: Threshold,
    /// Routes to run, separated by commas
    #[arg(long, value_delimiter = ',', default_value = "closed,integral,simulation")]
    routes: Vec<Route>,
    /// Sessions to simulate, such as 500000 or 1e7
    #[arg(long, value_name = "N", default_value_t = 1_000_000, value_parser = count_up_to(MAX_SESSIONS), allow_hyphen_values = true)]
    sessions: u64,
    /// Crossings to simulate at most; long sessions are cut in number to fit [default: 2e9, or 32 a session if that is more]
    #[arg(long, value_name = "N", value_parser = count_up_to(MOST_CROSSINGS), allow_hyphen_values = true)]
    max_crossings: Option<u64>,
    /// Seed of the simulation
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = crate::flags::seed, allow_hyphen_values = true)]
    seed: u64,
    /// Threads to simulate on, which changes no result [default: all cores]
    #[arg(long, value_name = "N", value_parser = count_up_to(MAX_THREADS as u64), allow_hyphen_values = true)]
    threads: Option<u64>,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

fn table_two() -> Scenario {
    Scenario::table_two()[0]
}

/// Reads a count written as `2000000`, `2_000_000` or `2e6`.
fn count_up_to(most: u64) -> impl Fn(&str) -> Result<u64, String> + Clone {
    move |text| {
        let number = text.trim().replace('_', "").parse::<f64>().ok();
        let count = number.filter(|n| n.fract() == 0.0 && (1.0..=most as f64).contains(n));
        count.map(|n| n as u64).ok_or_else(|| format!("must be a whole number from 1 to {most}"))
    }
}

/// What was asked for, and what came of it.
struct Evaluation {
    scenario: GeneralScenario,
    routes: Vec<Route>,
    seed: u64,
    comparison: Comparison,
}

impl Evaluation {
    /// The rows of the quantities that the law of the sessions allows.
    fn rows(&self) -> impl Iterator<Item = &Row> {
        self.comparison.rows.iter().filter(|row| !self.leaves_out(row.quantity))
    }

    fn leaves_out(&self, quantity: Quantity) -> bool {
        quantity.needs_exponential_session() && self.scenario.exponential().is_none()
    }

    /// The quantities that have a `wanted` cell in either accounting, if there are any.
    fn named(&self, wanted: impl Fn(&Cell) -> bool) -> Option<String> {
        const MOST_NAMED: usize = 6;
        let rows = self.rows().filter(|row| row.cells.iter().any(|(_, cell)| wanted(cell)));
        let names: Vec<_> = rows.map(|row| row.quantity.name()).collect();
        match names.len() {
            0 => None,
            1..=MOST_NAMED => Some(names.join(", ")),
            all => {
                Some(format!("{} and {} more", names[..MOST_NAMED].join(", "), all - MOST_NAMED))
            }
        }
    }

    /// The quantities to which some route gives no value, for the reason `why`.
    fn missing(&self, why: Missing) -> Option<String> {
        let missing = Some(Reading::Missing(why));
        self.named(|cell| Route::ALL.iter().any(|&route| cell.reading(route) == missing))
    }
}

pub fn run(args: &Args) -> anyhow::Result<Outcome> {
    let scenario = GeneralScenario::new(args.session, args.macrocell, args.femto, args.threshold);
    let routes: Vec<_> = Route::ALL.into_iter().filter(|each| args.routes.contains(each)).collect();
    let comparison = {
        let bar = routes.contains(&Route::Simulation).then(|| progress::bar("simulating", 1));
        let advance = |done, total| {
            if let Some(bar) = &bar {
                bar.set_length(total);
                bar.set_position(done);
            }
        };
        let threads = args.threads.map(|threads| threads as usize);
        let mut options = Options::new(args.sessions, args.seed).with_threads(threads);
        options.max_crossings = args.max_crossings;
        compare_general(&scenario, &routes, &options.with_progress(&advance))?
    };
    if let Some(scaled_down) = &comparison.scaled_down {
        output::warn(scaled_down);
    }
    if let Some(refusal) = &comparison.refused {
        output::warn(refusal);
    }

    let evaluation = Evaluation { scenario, routes, seed: args.seed, comparison };
    let passed = evaluation.comparison.tally.passed();
    if args.json {
        output::print_json(&json::document(&evaluation))?;
        if !passed {
            output::tell(conclusion::of(&evaluation));
        }
    } else {
        output::print(text::page(&evaluation))?;
    }
    Ok(Outcome::passed_if(passed))
}
