mod inputs;
mod text;

use std::path::PathBuf;

use femtocheck_advice::{DateOrder, DecimalMark, Goal, LogFormat, SessionFormat, Unit, advise};
use femtocheck_model::{InputError, parse_duration, parse_time};
use femtocheck_optimum::Wait;

use super::Outcome;
use crate::{files, output, templates};

const READING: &str = "Reading the files";

/// Recommend a fixed timer from measured logs
///
/// A log is CSV or TSV: each row gives the serving layer, and either a time or the length of
/// a visit. The timer maximises W·Θ + Λ, where Θ is the share of handovers saved and Λ the share
/// of offloaded time kept. Columns are found by name unless a flag names them.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  \
    femtocheck advise drives/*.csv --small 5G --session 10min --html advice.html")]
pub struct Args {
    /// Logs, each a run of its own; - reads standard input
    #[arg(value_name = "LOG", required = true)]
    logs: Vec<PathBuf>,
    /// Mean session length, such as 600 or 10min, or a file of session lengths
    #[arg(long, value_name = "SECONDS|FILE", allow_hyphen_values = true)]
    session: PathBuf,
    /// Values of the layer column that mean a small cell; all others mean the macrocell
    #[arg(
        long,
        value_name = "VALUE",
        required = true,
        value_delimiter = ',',
        allow_negative_numbers = true
    )]
    small: Vec<String>,
    /// Judge this timer in place of the recommended one; 0 is at once, and `never` is allowed
    #[arg(long = "try", value_name = "SECONDS", value_parser = parse_wait, allow_hyphen_values = true)]
    try_timer: Option<Wait>,
    /// Weight of Θ against Λ, from 0 to 1e6
    #[arg(long, value_name = "W", default_value_t = 1.0, allow_hyphen_values = true)]
    weight: f64,
    /// Smallest Λ allowed, from 0 to 1
    #[arg(long, value_name = "FRACTION", default_value_t = 0.0, allow_hyphen_values = true)]
    #[arg(value_parser = crate::flags::fraction)]
    min_offload: f64,
    /// Seed of the bootstrap
    #[arg(long, value_name = "N", default_value_t = Goal::default().seed)]
    seed: u64,
    /// Also write a page with the fits and the trade-off
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Print one JSON document
    #[arg(long)]
    json: bool,

    /// Column of time stamps, in a log of samples
    #[arg(long, value_name = "COL", help_heading = READING)]
    time: Option<String>,
    /// Column of durations, in a log with one row per visit
    #[arg(long, value_name = "COL", help_heading = READING)]
    duration: Option<String>,
    /// Column of serving layers
    #[arg(long, value_name = "COL", help_heading = READING)]
    layer: Option<String>,
    /// Column that tells phones or drives apart, or `none`
    #[arg(long, value_name = "COL", help_heading = READING)]
    run: Option<String>,
    /// Split a run at a longer gap, or `never` [default: 60 times the median step]
    #[arg(long, value_name = "SECONDS", value_parser = parse_gap, allow_hyphen_values = true, help_heading = READING)]
    max_gap: Option<f64>,
    /// Start a new run where the clock runs backwards, in place of stopping
    #[arg(long, help_heading = READING)]
    split_backwards: bool,
    /// Unit of bare numbers in the logs, and of the 12 in 12:30: ns, us, ms, s, min, h or d
    #[arg(long, help_heading = READING)]
    unit: Option<Unit>,
    /// How to read 01/02/24: day-first, month-first or year-first
    #[arg(long, value_name = "ORDER", help_heading = READING)]
    dates: Option<DateOrder>,
    /// What sets off the decimals in 1,234 or 1.234: point or comma
    #[arg(long, value_name = "MARK", help_heading = READING)]
    decimal: Option<DecimalMark>,
    /// Column of durations in the session file
    #[arg(long, value_name = "COL", help_heading = READING)]
    session_column: Option<String>,
    /// Like --unit, for the session file
    #[arg(long, value_name = "UNIT", help_heading = READING)]
    session_unit: Option<Unit>,
}

fn is_endless(text: &str) -> bool {
    text.trim().eq_ignore_ascii_case("never")
}

fn parse_wait(text: &str) -> Result<Wait, InputError> {
    match text {
        _ if is_endless(text) => Ok(Wait::Never),
        _ if parse_duration(text)? == 0.0 => Ok(Wait::AtOnce),
        _ => parse_time(text).map(Wait::After),
    }
}

fn parse_gap(text: &str) -> Result<f64, InputError> {
    if is_endless(text) { Ok(f64::INFINITY) } else { parse_time(text) }
}

impl Args {
    fn goal(&self) -> Goal {
        let mut goal = Goal::default();
        goal.weight = self.weight;
        goal.min_offload = self.min_offload;
        goal.try_timer = self.try_timer;
        goal.seed = self.seed;
        goal
    }

    fn log_format(&self) -> anyhow::Result<LogFormat> {
        let mut format = LogFormat::with_small(self.small.iter().filter(|v| !v.trim().is_empty()));
        anyhow::ensure!(!format.small.is_empty(), "--small needs a value, such as 5G");
        format.time = self.time.clone();
        format.duration = self.duration.clone();
        format.layer = self.layer.clone();
        format.run = self.run.clone();
        format.unit = self.unit;
        format.dates = self.dates;
        format.decimal = self.decimal;
        format.max_gap = self.max_gap;
        format.split_backwards = self.split_backwards;
        Ok(format)
    }

    fn session_format(&self) -> SessionFormat {
        let mut format = SessionFormat::default();
        format.column = self.session_column.clone();
        format.unit = self.session_unit;
        format.decimal = self.decimal;
        format
    }
}

pub fn run(args: &Args) -> anyhow::Result<Outcome> {
    let (goal, format) = (args.goal(), args.log_format()?);
    goal.validate()?;
    if let Some(page) = &args.html {
        crate::page_target::check(page, args.logs.iter().chain([&args.session]))?;
    }
    let sessions = inputs::sessions(&args.session, &args.session_format())?;
    let logs = inputs::logs(&args.logs, &format)?;
    let advice = advise(&logs, &sessions, &goal)?;

    if let Some(page) = &args.html {
        files::replace(page, &templates::renderer()?.advice_page(&advice)?)?;
    }
    if args.json {
        output::print_json(&advice)?;
    } else {
        output::print(text::report(&advice))?;
    }
    advice.warnings.iter().for_each(|warning| output::warn(&warning.message));
    if let Some(page) = &args.html {
        output::tell(format_args!("Wrote {}", page.display()));
    }
    Ok(Outcome::Passed)
}
