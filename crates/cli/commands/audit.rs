use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::Context;
use femtocheck_audit::{
    Audit, Claim, Claims, Consequence, FullAudit, LatexLine, Line, MAX_FILE_BYTES, audit_in_full,
};
use femtocheck_model::{Accounting, Quantity, Scenario, Verdict};

use super::Outcome;
use crate::table::Table;
use crate::{files, output, page_target, progress, templates, verdicts};

const EXAMPLES: &str = "\
Examples:
  femtocheck audit
  femtocheck audit claims.toml --html claims.html";

/// Judge the paper's equations, or a file of your own claims, line by line
///
/// A claims file is TOML. Each claim is a line [[claim]], then id = "…", quantity = "…", and
/// formula = "…" or latex = '…'. It may list the earlier lines of its derivation in steps = […].
/// `femtocheck check --help` describes formulas.
#[derive(clap::Args)]
#[command(after_help = format!("{}\n\n{EXAMPLES}", verdicts::ACCOUNTINGS))]
pub struct Args {
    /// A claims file, or - for standard input [default: the paper]
    file: Option<PathBuf>,
    /// What the exit status, the steps and the repairs refer to: published or specified (see below)
    #[arg(long, default_value = "published")]
    accounting: Accounting,
    /// Also write the verdicts to this file, as one self-contained page
    #[arg(long, value_name = "PAGE")]
    html: Option<PathBuf>,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> anyhow::Result<Outcome> {
    let source = match &args.file {
        None => "the paper".to_owned(),
        Some(path) if path == Path::new("-") => "standard input".to_owned(),
        Some(path) => path.display().to_string(),
    };
    let claims = read(args.file.as_deref()).with_context(|| source.clone())?;
    if let Some(page) = &args.html {
        page_target::check(page, &args.file)?;
    }
    let bar = progress::bar("judging claims", claims.count() as u64);
    let full = audit_in_full(&claims, args.accounting, &|| bar.inc(1));
    let full = full.with_context(|| source.clone())?;
    let audit = &full.audit;
    drop(bar);
    if let Some(page) = &args.html {
        // A page is passed on to others, who need not see the folders that led to the file.
        let name = Path::new(&source).file_name().unwrap_or_default().to_string_lossy();
        files::replace(page, &templates::renderer()?.audit_page(audit, &name)?)?;
        output::tell(format_args!("Wrote {}", page.display()));
    }
    if args.json {
        output::print_json(&full)?;
    } else {
        let entries = audit.claims.iter().filter_map(|claim| entry(claim, &full));
        let opening = readings(&full.latex_lines).into_iter().chain([table(audit).to_string()]);
        for paragraph in opening.chain(entries).chain([verdicts::ACCOUNTINGS.to_owned()]) {
            output::print(format_args!("{paragraph}\n"))?;
        }
        output::print(conclusion(audit))?;
    }
    Ok(Outcome::passed_if(audit.passed()))
}

/// Takes one byte past the limit at most, so that an endless file is refused too.
fn read(file: Option<&Path>) -> anyhow::Result<Claims> {
    let input: Box<dyn Read> = match file {
        None => return Ok(Claims::paper()),
        Some(path) if path == Path::new("-") => Box::new(std::io::stdin()),
        Some(path) => Box::new(File::open(path)?),
    };
    let mut bytes = Vec::new();
    input.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(Claims::read(&bytes)?)
}

/// A misread line defeats every check, so each is shown whatever its verdict.
fn readings(lines: &[LatexLine]) -> Option<String> {
    let each = lines.iter().map(|LatexLine { claim, line, source, read_as, .. }| {
        let source = source.split_whitespace().collect::<Vec<_>>().join(" ");
        format!("\n  Claim {claim}, line {line}: {source}\n    Read as: {read_as}")
    });
    (!lines.is_empty()).then(|| format!("How the LaTeX was read{}", each.collect::<String>()))
}

fn table(audit: &Audit) -> Table {
    let mut table =
        Table::new(["id", "quantity", "published", "specified", "earlier lines", "cites refuted"]);
    for claim in &audit.claims {
        let steps: Vec<_> = claim.steps.iter().map(Verdict::to_string).collect();
        let verdicts = claim.judgement.verdicts;
        table.row([
            claim.id.clone(),
            claim.quantity.to_string(),
            verdicts.published.to_string(),
            verdicts.specified.to_string(),
            steps.join(", "),
            claim.inherits.join(", "),
        ]);
    }
    table
}

/// What is wrong with a claim, if anything is.
fn entry(claim: &Claim, full: &FullAudit) -> Option<String> {
    let number = claim.lines.len() + claim.unchecked.len() + 1;
    let last = Line { number, turn: claim.turn, judgement: claim.judgement.clone() };
    let findings = claim.lines.iter().chain([&last]).filter_map(|line| {
        let mut checks = full.line_checks.iter();
        let checks = checks.find(|it| it.line == line.number && it.claim == claim.id);
        let checks = checks.map_or(&[][..], |it| &it.checks);
        verdicts::line(claim.quantity, line, last.number, checks, full.audit.accounting)
    });
    let mut paragraphs: Vec<_> = findings.collect();
    if !claim.inherited_by.is_empty() {
        paragraphs.push(format!(
            "Inherited by {}. Each cites this claim's quantity.",
            claim.inherited_by.join(", ")
        ));
    }
    paragraphs
        .extend(claim.consequence.as_ref().filter(|_| !paragraphs.is_empty()).map(consequence));
    let body = paragraphs.join("\n").replace('\n', "\n  ");
    (!body.is_empty()).then(|| format!("Claim {} ({})\n  {body}", claim.id, claim.quantity))
}

fn consequence(consequence: &Consequence) -> String {
    let changed: Vec<_> = consequence.rows.iter().filter(|row| row.changes).collect();
    let mut cells = consequence.rows.iter().flat_map(|row| &row.with_slip);
    if changed.is_empty() && cells.all(Option::is_some) {
        return "Table II would be the same with this formula, so it cannot reveal the slip."
            .to_owned();
    } else if changed.is_empty() {
        return "Table II cannot be evaluated with this formula.".to_owned();
    }
    let timers = Scenario::table_two().map(|column| format!("{} s", column.threshold().mean()));
    let mut table =
        Table::new(["  mean timer".to_owned(), String::new()].into_iter().chain(timers));
    for row in changed {
        let is_share = matches!(row.quantity, Quantity::Theta | Quantity::Lambda);
        let name = format!("  {}{}", row.quantity, if is_share { " (%)" } else { "" });
        let with_slip = row.with_slip.iter().map(|cell| cell.as_deref().unwrap_or("-"));
        table.row([&*name, "with the slip"].into_iter().chain(with_slip));
        table.row(["", "without it"].into_iter().chain(row.right.iter().map(String::as_str)));
    }
    format!("Table II would show these values, had the formula been used:\n{table}")
}

fn conclusion(audit: &Audit) -> String {
    let accounting = audit.accounting;
    let ids = |wanted: &dyn Fn(&Claim) -> bool| -> Vec<&str> {
        audit.claims.iter().filter(|claim| wanted(claim)).map(|claim| &*claim.id).collect()
    };
    let is = |claim: &Claim, verdict| claim.judgement.verdicts[accounting] == verdict;
    let has_bad_step = |claim: &Claim| claim.steps.iter().any(|step| *step != Verdict::Holds);
    let holding = ids(&|claim| is(claim, Verdict::Holds)).len();
    let judged: Vec<_> = audit.claims.iter().flat_map(Claim::judgements).collect();
    let right = judged.iter().filter(|line| line.verdicts[accounting] == Verdict::Holds).count();
    let mut lines = vec![
        format!("Lines that hold in `{accounting}`: {right} of {}.", judged.len()),
        format!("Claims that hold in `{accounting}`: {holding} of {}.", audit.claims.len()),
    ];
    for (heading, ids) in [
        ("Refuted", ids(&|claim| is(claim, Verdict::Refuted))),
        ("Inconclusive", ids(&|claim| is(claim, Verdict::Inconclusive))),
        (
            "Right, but with an earlier line that does not hold",
            ids(&|claim| is(claim, Verdict::Holds) && has_bad_step(claim)),
        ),
        (
            "Right, but citing a refuted claim",
            ids(&|claim| is(claim, Verdict::Holds) && !claim.inherits.is_empty()),
        ),
        (
            "With lines that the file gives in words, which are not checked",
            ids(&|claim| !claim.unchecked.is_empty()),
        ),
    ] {
        lines.extend((!ids.is_empty()).then(|| format!("{heading}: {}.", ids.join(", "))));
    }
    lines.extend((!audit.conflicts().is_empty()).then(|| verdicts::CONFLICT.to_owned()));
    lines.join("\n")
}
