use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::Context;
use femtocheck_audit::{Audit, Claim, Claims, Consequence, MAX_FILE_BYTES, Turn, audit};
use femtocheck_model::{Accounting, Verdict};

use super::Outcome;
use crate::table::Table;
use crate::{files, output, page_target, progress, templates, verdicts};

/// Judge the paper's equations, or a file of your own claims, line by line
///
/// A claims file is TOML. Each claim is a line [[claim]], then id = "…", quantity = "…", and
/// formula = "…" or latex = '…'. It may list the earlier lines of its derivation in steps = […].
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  femtocheck audit\n  femtocheck audit claims.toml --html claims.html"
)]
pub struct Args {
    /// A claims file, or - for standard input [default: the paper]
    file: Option<PathBuf>,
    /// What the exit status, the steps and the repairs refer to: published or specified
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
    let audit = audit(&claims, args.accounting, &|| bar.inc(1)).with_context(|| source.clone())?;
    drop(bar);
    if let Some(page) = &args.html {
        // A page is passed on to others, who need not see the folders that led to the file.
        let name = Path::new(&source).file_name().unwrap_or_default().to_string_lossy();
        files::replace(page, &templates::renderer()?.audit_page(&audit, &name)?)?;
        output::tell(format_args!("Wrote {}", page.display()));
    }
    if args.json {
        output::print_json(&audit)?;
    } else {
        output::print(format_args!("{}\n", table(&audit)))?;
        for entry in audit.claims.iter().filter_map(|claim| entry(claim, audit.accounting)) {
            output::print(format_args!("{entry}\n"))?;
        }
        output::print(conclusion(&audit))?;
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

fn table(audit: &Audit) -> Table {
    let mut table = Table::new(["id", "quantity", "published", "specified", "steps", "inherits"]);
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
fn entry(claim: &Claim, accounting: Accounting) -> Option<String> {
    let last = claim.lines.len() + claim.unchecked.len() + 1;
    let earlier = claim.lines.iter().map(|line| (line.number, line.turn, &line.judgement));
    let mut paragraphs = Vec::new();
    for (number, turn, judgement) in earlier.chain([(last, claim.turn, &claim.judgement)]) {
        let place =
            if last == 1 { "The formula".to_owned() } else { format!("Line {number} of {last}") };
        let finding = match (judgement.verdicts[accounting], turn) {
            _ if judgement.conflict => "has a proof and numbers that conflict".to_owned(),
            (Verdict::Holds, Some(Turn::Vanishes)) => {
                paragraphs.push(format!("{place} holds: the slip vanishes here."));
                continue;
            }
            (Verdict::Holds, _) => continue,
            (Verdict::Refuted, Some(Turn::Enters)) if last > 1 => {
                "is refuted, and the slip enters here".to_owned()
            }
            (Verdict::Refuted, _) => "is refuted".to_owned(),
            (Verdict::Inconclusive, _) => {
                format!("is inconclusive ({})", judgement.reasons[accounting])
            }
        };
        paragraphs.push(format!("{place} {finding}:\n  {}", judgement.formula));
        paragraphs.extend(verdicts::details(claim.quantity, judgement, accounting));
    }
    if !claim.inherited_by.is_empty() {
        paragraphs.push(format!("Inherited by {}.", claim.inherited_by.join(", ")));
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
    let mut table = Table::new(["Table II would show", "", "", "", "", "in place of"]);
    for row in changed {
        let with_slip = row.with_slip.iter().map(|cell| cell.as_deref().unwrap_or("-"));
        let (name, right) = (format!("  {}", row.quantity), row.right.join("  "));
        table.row([&*name].into_iter().chain(with_slip).chain([&*right]));
    }
    table.to_string()
}

fn conclusion(audit: &Audit) -> String {
    let accounting = audit.accounting;
    let ids = |wanted: &dyn Fn(&Claim) -> bool| -> Vec<&str> {
        audit.claims.iter().filter(|claim| wanted(claim)).map(|claim| &*claim.id).collect()
    };
    let is = |claim: &Claim, verdict| claim.judgement.verdicts[accounting] == verdict;
    let has_bad_step = |claim: &Claim| claim.steps.iter().any(|step| *step != Verdict::Holds);
    let holding = ids(&|claim| is(claim, Verdict::Holds)).len();
    let mut lines =
        vec![format!("Claims that hold in `{accounting}`: {holding} of {}.", audit.claims.len())];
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
            "With lines that the notation cannot express, which are not checked",
            ids(&|claim| !claim.unchecked.is_empty()),
        ),
    ] {
        lines.extend((!ids.is_empty()).then(|| format!("{heading}: {}.", ids.join(", "))));
    }
    lines.extend((!audit.conflicts().is_empty()).then(|| verdicts::CONFLICT.to_owned()));
    lines.push(verdicts::ACCOUNTINGS.to_owned());
    lines.join("\n")
}
