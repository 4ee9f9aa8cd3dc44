use std::io::Read;

use anyhow::{Context, ensure};
use femtocheck_audit::{Judgement, MAX_FORMULA_BYTES, Notation, check, read_quantity};
use femtocheck_model::{Accounting, Quantity, Verdict};

use super::Outcome;
use crate::table::Table;
use crate::{output, verdicts};

/// Prove or refute one formula, and find its smallest repair
///
/// `holds` is a proof for every law of the stays, given an exponential threshold. A formula
/// may use numbers, + - * / ^ and brackets; eta_s, eta_m, eta_f and eta_o; Lf(…), Lm(…) and
/// Lpsi(…); P1(n) and P2(n); any quantity; binom(n, k); and sum(i, FROM, TO, BODY), where TO may be
/// inf.
#[derive(clap::Args)]
#[command(after_help = r"Examples:
  femtocheck check alpha '1 - Lf(eta_s + eta_o)/Lf(eta_s)'
  femtocheck check p_case1 --latex '\frac{\eta_f}{\eta_f + \eta_m}'")]
pub struct Args {
    /// The left side, such as alpha, t_b_22 or theta
    quantity: String,
    /// The right side, or - to read it from standard input
    #[arg(allow_hyphen_values = true)]
    formula: String,
    /// Read the formula as LaTeX in the paper's symbols
    #[arg(long)]
    latex: bool,
    /// The accounting to repair for and to exit by: published or specified
    #[arg(long, default_value = "published")]
    accounting: Accounting,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct Document<'a> {
    quantity: Quantity,
    accounting: Accounting,
    #[serde(flatten)]
    judgement: &'a Judgement,
}

pub fn run(args: &Args) -> anyhow::Result<Outcome> {
    let (quantity, accounting) = (read_quantity(&args.quantity)?, args.accounting);
    let text = if args.formula == "-" { standard_input()? } else { args.formula.clone() };
    let judgement = &check(quantity, &read(&text, args.latex)?, accounting)?;
    if args.json {
        output::print_json(&Document { quantity, accounting, judgement })?;
    } else {
        let echo = if args.latex { "Read as: " } else { "" };
        output::print(format_args!("{echo}{quantity} = {}\n", judgement.formula))?;
        output::print(format_args!("{}\n", table(judgement)))?;
        for paragraph in verdicts::details(quantity, judgement, accounting) {
            output::print(format_args!("{paragraph}\n"))?;
        }
        output::print(conclusion(judgement, accounting))?;
    }
    let holds = judgement.verdicts[accounting] == Verdict::Holds;
    Ok(Outcome::passed_if(holds && !judgement.conflict))
}

fn read(text: &str, is_latex: bool) -> anyhow::Result<femtocheck_audit::Expr> {
    let (notation, other, advice) = match is_latex {
        true => (Notation::Latex, Notation::Plain, "This is the plain notation: drop --latex."),
        false => (Notation::Plain, Notation::Latex, "This is LaTeX: add --latex."),
    };
    notation.read(text).map_err(|error| match other.read(text) {
        Ok(_) if is_latex || text.contains('\\') => anyhow::anyhow!("{error}\n{advice}"),
        _ => error.into(),
    })
}

fn standard_input() -> anyhow::Result<String> {
    // UTF-16 takes two bytes for each character, and two for its mark.
    let most = 2 * MAX_FORMULA_BYTES + 2;
    let mut bytes = Vec::new();
    let mut input = std::io::stdin().take(most as u64 + 1);
    input.read_to_end(&mut bytes).context("cannot read standard input")?;
    ensure!(
        bytes.len() <= most,
        "the formula is longer than the limit of {MAX_FORMULA_BYTES} bytes"
    );
    femtocheck_text::decode(&bytes).context("cannot read standard input")
}

fn table(judgement: &Judgement) -> Table {
    let mut table = Table::new(["accounting", "verdict", "integration", "simulation"]);
    for (accounting, numerical) in judgement.numerical.iter() {
        let verdict = judgement.verdicts[accounting].to_string();
        let [integration, simulation] =
            [numerical.integration, numerical.simulation].map(verdicts::agreement);
        table.row([accounting.name(), &verdict, integration, simulation]);
    }
    table
}

fn conclusion(judgement: &Judgement, accounting: Accounting) -> String {
    if judgement.conflict {
        return verdicts::CONFLICT.to_owned();
    }
    let sentence = |scope: &str, accounting: Accounting| match judgement.verdicts[accounting] {
        Verdict::Holds => format!("The formula holds in {scope}, for all residence laws."),
        Verdict::Refuted => format!("The formula is refuted in {scope}."),
        Verdict::Inconclusive => {
            format!("The formula is inconclusive in {scope}: {}.", judgement.reasons[accounting])
        }
    };
    let other = match accounting {
        Accounting::Published => Accounting::Specified,
        Accounting::Specified => Accounting::Published,
    };
    if judgement.verdicts[accounting] == judgement.verdicts[other] {
        return sentence("both accountings", accounting);
    }
    let [asked, other] = [accounting, other].map(|each| sentence(&format!("`{each}`"), each));
    format!("{asked}\n{other}\n{}", verdicts::ACCOUNTINGS)
}
