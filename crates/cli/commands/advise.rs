mod inputs;
mod text;

use std::path::PathBuf;

use anyhow::Context;
use femtocheck_advice::{Goal, Method, Sessions, advise};
use femtocheck_model::{Family, InputError, parse_duration, parse_time};
use femtocheck_optimum::Wait;

use self::inputs::{Inputs, is_endless};
use super::Outcome;
use crate::{files, output, templates};

/// Recommend a fixed timer from measured logs
///
/// A log is CSV, TSV or JSON Lines: each row gives the serving layer, and either a time or the length of
/// a visit. The timer maximises W·Θ + Λ, where Θ is the share of handovers saved and Λ the share
/// of offloaded time kept. Columns are found by name unless a flag names them.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  \
    femtocheck advise drives/*.csv --small 5G --session 10min --html advice.html")]
pub struct Args {
    /// A file of session lengths, a law such as lognormal:mean=77,sd=200, or just a mean such as 10min
    #[arg(long, value_name = "SECONDS|LAW|FILE", allow_hyphen_values = true)]
    session: PathBuf,
    /// measured takes the stays and sessions as they are; fitted takes the best-fitting law, and
    /// exponential sessions
    #[arg(long, value_name = "measured|fitted", default_value = "measured")]
    method: Method,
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
    /// Also write a page that plots the objective, the trade-off and the fits
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Print one JSON document
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    inputs: Inputs,
}

fn parse_wait(text: &str) -> Result<Wait, InputError> {
    match text {
        _ if is_endless(text) => Ok(Wait::Never),
        _ if parse_duration(text)? == 0.0 => Ok(Wait::AtOnce),
        _ => parse_time(text).map(Wait::After),
    }
}

impl Args {
    fn goal(&self) -> Goal {
        let mut goal = Goal::default();
        goal.weight = self.weight;
        goal.min_offload = self.min_offload;
        goal.try_timer = self.try_timer;
        goal.seed = self.seed;
        goal.method = self.method;
        goal
    }

    /// `--session` is a mean if it reads as one, then a file if there is one, and otherwise a law.
    fn sessions(&self) -> anyhow::Result<Sessions> {
        let text = self.session.to_string_lossy();
        if let Ok(mean) = parse_duration(&text) {
            return Sessions::with_mean(mean).context("--session");
        }
        let family = text.split(':').next().unwrap_or_default().parse::<Family>();
        if family.is_ok() && !self.session.exists() {
            return Ok(Sessions::with_law(text.parse().context("--session")?));
        }
        anyhow::ensure!(
            inputs::may_exist(&self.session),
            "--session `{text}` is neither a finite time, such as 600 or 10min, nor a law, such as \
             gamma:mean=600,sd=900, nor a file"
        );
        self.inputs.read_sessions(&self.session)
    }
}

pub fn run(args: &Args) -> anyhow::Result<Outcome> {
    let goal = args.goal();
    goal.validate()?;
    let logs = args.inputs.log_files(&args.session)?;
    if let Some(page) = &args.html {
        crate::page_target::check(page, logs.paths.iter().chain([&args.session]))?;
    }
    let sessions = args.sessions()?;
    let logs = args.inputs.read_logs(logs)?;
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
