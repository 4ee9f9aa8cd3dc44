use std::path::PathBuf;

use femtocheck_findings::Findings;
use femtocheck_model::Effort;
use femtocheck_text::numbers::percent_to_places;

use super::Outcome;
use crate::report_folder::{MAIN_FILES, PAGE, obsolete_files, spare_foreign_files};
use crate::table::Table;
use crate::{files, flags, output, progress, templates};

/// Verify the paper, and write the report with its data and plots
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The folder for index.html, results.json and the plots. Only an earlier report is replaced
    #[arg(long, value_name = "DIR", default_value = "reports")]
    out: PathBuf,
    /// Fixes every random draw
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = flags::seed, allow_negative_numbers = true)]
    seed: u64,
    /// Simulate less, and finish several times sooner
    #[arg(long)]
    quick: bool,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
}

const AFTER_HELP: &str = "\
Example:
  femtocheck reproduce --quick --out out/report

An error in the paper is a finding. The exit status is 1 only if femtocheck's own checks conflict.";

pub fn run(args: &Args) -> anyhow::Result<Outcome> {
    files::prepare_folder(&args.out)?;
    spare_foreign_files(&args.out, MAIN_FILES)?;
    let renderer = templates::renderer()?;

    let effort = if args.quick { Effort::Quick } else { Effort::Full };
    let bar = progress::bar("", 1000);
    let findings = femtocheck_findings::run(effort, args.seed, &|task, done| {
        bar.set_message(task.to_owned());
        bar.set_position((1000.0 * done) as u64);
    })?;
    drop(bar);

    let report = renderer.report(&findings)?;
    let names: Vec<_> = report.iter().map(|(name, _)| name.as_str()).collect();
    spare_foreign_files(&args.out, names.iter().copied())?;
    let obsolete = obsolete_files(&args.out, &names);
    let paths = report.into_iter().map(|(name, content)| (args.out.join(name), content));
    files::replace_all(&paths.collect::<Vec<_>>(), &obsolete)?;

    for fault in &findings.summary.suite_faults {
        output::tell(format_args!("failed: {fault}"));
    }
    findings.summary.suite_warnings.iter().for_each(output::warn);
    if args.json {
        output::print_json(&findings.summary)?;
    } else {
        let page = args.out.join(PAGE);
        output::print(format_args!("{}\n\nThe report is {}", table(&findings), page.display()))?;
    }
    Ok(Outcome::passed_if(findings.summary.suite_faults.is_empty()))
}

fn table(findings: &Findings) -> Table {
    let Findings { summary, study, cross_check, audit, .. } = findings;
    let (tally, cells) = (cross_check.tally, &study.table_two);
    let (published, specified) = (study.departures.published, study.departures.specified);
    let listed = |ids: &[String]| if ids.is_empty() { "none".into() } else { ids.join(", ") };
    let statements = summary.statements.published;

    let mut table = Table::new([
        "Routes".into(),
        format!(
            "{} distinct values agree, {} disagree, {} inconclusive",
            tally.agree, tally.disagree, tally.inconclusive
        ),
    ]);
    let mut row = |name: &str, text| table.row([name.to_owned(), text]);
    if let Some(walked) = &cross_check.long_path {
        let (agree, total) = (walked.tally.agree, walked.tally.total());
        row(
            "",
            format!(
                "a second simulator, on one long path, confirms {agree} of the {total} that it measures"
            ),
        );
    }
    row(
        "Table II",
        format!("{} of {} analytical cells match", cells.analytical_matches, cells.cells),
    );
    row(
        "Equations",
        format!("{} checked; refuted: {}", audit.claims.len(), listed(&summary.refuted)),
    );
    row(
        "",
        format!("right, but with a slip in an earlier line: {}", listed(&summary.slips_on_the_way)),
    );
    if !summary.inconclusive.is_empty() {
        row("", format!("inconclusive: {}", listed(&summary.inconclusive)));
    }
    row(
        "Algorithm",
        format!(
            "in Table II's first column (mean timer {} s), it saves {} of handovers and keeps {} of the offload",
            study.departures.scenario.threshold().mean(),
            percent_to_places(specified.theta, 2),
            percent_to_places(specified.lambda, 2),
        ),
    );
    row(
        "",
        format!(
            "counted as the paper does, those are {} and {}",
            percent_to_places(published.theta, 2),
            percent_to_places(published.lambda, 2)
        ),
    );
    row(
        "Statements",
        format!(
            "of those stated outright, counted as the paper does: {} proved, {} true on a grid, {} true in part, {} false",
            statements.proved,
            statements.holds - statements.proved,
            statements.holds_in_part,
            statements.fails
        ),
    );
    table
}
