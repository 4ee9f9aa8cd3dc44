use anyhow::bail;
use femtocheck_digits::format_significant;
use femtocheck_model::{
    Accounting, ByAccounting, Family, InputError, Law, SessionLaw, TimerKind, parse_duration,
    parse_time,
};
use femtocheck_optimum::{
    Curve, GeneralCurve, Limit, OptimizeError, Optimum, Problem, Wait, optimize,
};
use femtocheck_text::numbers::percent_to_digits;

use super::Outcome;
use crate::output;
use crate::table::Table;

/// A wait below this many seconds is shorter than one LTE subframe.
const SUBFRAME: f64 = 1e-3;
/// Objectives this close are equal for every practical purpose.
const NEGLIGIBLE_GAIN: f64 = 1e-9;

/// Find the threshold that maximises W·Θ + Λ
///
/// Θ is the share of handovers saved and Λ the share of offloaded time kept. The macrocell affects
/// neither. With no flags, this is the setting of the paper's Fig. 8.
///
/// The answer is given in two accountings. `published` counts as the paper's analysis does, where
/// every exit from a femtocell is a handover. `specified` counts what the paper's algorithm does,
/// and is the one to use for a network.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  \
    femtocheck optimize --session 10min --femto gamma:mean=60,var=60000 --kind fixed --min-offload 0.95")]
pub struct Args {
    /// Mean of exponential sessions, such as 600 or 10min, or a law written as for --femto
    #[arg(long, value_name = "TIME|LAW", default_value = "600", allow_hyphen_values = true)]
    session: SessionLaw,
    /// Law of a stay in a femtocell: exp:MEAN, fixed:MEAN, or gamma:, lognormal: or weibull: with mean=…,var=…
    #[arg(long, value_name = "LAW", default_value = "gamma:mean=60,var=60000")]
    femto: Law,
    /// Kind of timer: exp (drawn afresh on each entry, as in the paper) or fixed
    #[arg(long, default_value = "exp")]
    kind: TimerKind,
    /// Weight of Θ against Λ, from 0 to 1e6
    #[arg(long, value_name = "W", default_value_t = 1.0, allow_hyphen_values = true)]
    weight: f64,
    /// Shortest mean threshold allowed; the paper's bound δ is 1/TIME
    #[arg(long, value_name = "TIME", value_parser = parse_bound, allow_hyphen_values = true)]
    min_threshold: Option<f64>,
    /// Longest mean threshold allowed
    #[arg(long, value_name = "TIME", value_parser = parse_bound, allow_hyphen_values = true)]
    max_threshold: Option<f64>,
    /// Smallest Λ allowed, from 0 to 1
    #[arg(long, value_name = "FRACTION", default_value_t = 0.0, allow_hyphen_values = true)]
    #[arg(value_parser = crate::flags::fraction)]
    min_offload: f64,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

/// A bound is a time, or 0 for "at once".
fn parse_bound(text: &str) -> Result<f64, InputError> {
    if parse_duration(text)? == 0.0 { Ok(0.0) } else { parse_time(text) }
}

pub fn run(args: &Args) -> anyhow::Result<Outcome> {
    let mut problem = Problem::general(args.session, args.femto, args.kind);
    problem.weight = args.weight;
    problem.min_threshold = args.min_threshold.unwrap_or(problem.min_threshold);
    problem.max_threshold = args.max_threshold.unwrap_or(problem.max_threshold);
    problem.min_offload = args.min_offload;

    let results = ByAccounting::try_from_fn(|accounting| match optimize(&problem, accounting) {
        Ok(best) => Ok(Ok(best)),
        Err(unmet @ OptimizeError::Infeasible { .. }) => Ok(Err(unmet)),
        Err(bad_input) => Err(bad_input),
    })?;
    if let (Err(published), Err(specified)) = (&results.published, &results.specified) {
        bail!(
            "no threshold meets the constraints; lower --min-offload or --min-threshold\n  \
             published: {published}\n  specified: {specified}"
        );
    }
    let optima = results.map(|result| result.as_ref().ok().copied());
    if args.json {
        output::print_json(&optima)?;
        return Ok(Outcome::Passed);
    }
    output::print(format_args!("{}\n", table(&optima, problem.weight)))?;
    for (accounting, result) in results.iter() {
        let words = match result {
            Ok(best) => conclusion(&problem, accounting, best)?,
            Err(unmet) => format!("No threshold meets the constraints: {unmet}."),
        };
        output::print(format_args!("{accounting}: {words}"))?;
    }
    output::print(
        "\n`published` is the paper's analysis; `specified` is what its algorithm does.",
    )?;
    Ok(Outcome::Passed)
}

fn table(optima: &ByAccounting<Option<Optimum>>, weight: f64) -> Table {
    let objective = match weight {
        1.0 => "Θ + Λ".to_owned(),
        _ => format!("{}·Θ + Λ", format_significant(weight, 6)),
    };
    let header = ["accounting", "threshold", "rate (1/s)", "Θ (saved)", "Λ (kept)", &objective];
    let mut table = Table::new(header);
    for (accounting, best) in optima.iter() {
        let Some(best) = best else {
            table.row([accounting.name(), "none", "-", "-", "-", "-"]);
            continue;
        };
        let rate = match best.wait {
            Wait::AtOnce => "∞".to_owned(),
            wait => format_significant(1.0 / wait.seconds(), 5),
        };
        let numbers = [best.theta, best.lambda, best.objective].map(|x| format_significant(x, 6));
        table.row([accounting.to_string(), best.wait.to_string(), rate].into_iter().chain(numbers));
    }
    table
}

fn conclusion(problem: &Problem, accounting: Accounting, best: &Optimum) -> anyhow::Result<String> {
    let Problem { femto, kind, weight, .. } = *problem;
    let session = problem.session_law()?;
    let (height, peaks): (Box<dyn Fn(Wait) -> f64>, _) = match session.exponential_mean() {
        Some(mean) => {
            let curve = Curve::new(mean, femto, kind, accounting)?;
            (Box::new(move |wait| curve.at(wait).objective(weight)), Vec::new())
        }
        None => {
            let curve = GeneralCurve::new(session, femto, kind, accounting);
            let peaks = curve.turning_points(weight)?.peaks;
            (Box::new(move |wait| curve.at(wait).objective(weight)), peaks)
        }
    };
    let percent = |share: f64| percent_to_digits(share, 4);
    let effect = format!(
        "saves {} of handovers and keeps {} of offloaded time",
        percent(best.theta),
        percent(best.lambda)
    );
    let average = if problem.kind == TimerKind::Exponential { " on average" } else { "" };
    let mut sentences = vec![match best.wait {
        Wait::AtOnce => "Hand in at once: no allowed wait does better.".to_owned(),
        Wait::Never => format!("Never hand in: that {effect}."),
        wait => format!("Wait {wait}{average}: that {effect}."),
    }];
    if let Some(limit) = best.limit {
        let flag = match limit {
            Limit::MinThreshold => "--min-threshold",
            Limit::MaxThreshold => "--max-threshold",
            Limit::MinOffload => "--min-offload",
        };
        sentences.push(format!("The threshold is at the limit set by {flag}."));
    } else if let Wait::After(seconds) = best.wait {
        let is_as_good = |wait| (best.objective - height(wait)).abs() < NEGLIGIBLE_GAIN;
        if seconds < SUBFRAME {
            sentences
                .push("This threshold is very small: under 1 ms, one LTE subframe.".to_owned());
        }
        if is_as_good(Wait::AtOnce) {
            sentences.push("Handing in at once is as good, to nine decimals.".to_owned());
        } else if is_as_good(Wait::Never) {
            sentences.push("Never handing in is as good, to nine decimals.".to_owned());
        }
    }
    let allowed = problem.min_threshold..=problem.max_threshold;
    for peak in peaks.into_iter().filter(|peak| allowed.contains(peak)).map(Wait::After) {
        if height(peak) < best.objective - NEGLIGIBLE_GAIN {
            let height = format_significant(height(peak), 6);
            sentences.push(format!("The objective has a lower peak of {height} at {peak}."));
        }
    }
    sentences.extend(best.trough.map(|trough| about_trough(problem, trough)));
    Ok(sentences.join("\n  "))
}

fn about_trough(problem: &Problem, seconds: f64) -> String {
    let trough = Wait::After(seconds);
    let is_at_jump = problem.kind == TimerKind::Fixed
        && problem.femto.family() == Family::Fixed
        && seconds > problem.femto.mean() * (1.0 - 1e-9);
    if is_at_jump {
        format!(
            "The objective has an interior minimum just below {trough}, and jumps up there: \
             avoid timers shorter than the stay."
        )
    } else {
        format!("The objective has an interior minimum near {trough}: avoid thresholds around it.")
    }
}
