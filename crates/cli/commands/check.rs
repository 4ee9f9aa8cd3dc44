use std::io::Read;

use anyhow::{Context, bail, ensure};
use femtocheck_audit::{
    Checked, Formula, Judgement, MAX_FORMULA_BYTES, Notation, check_equation, lone_quantity,
    read_quantity,
};
use femtocheck_model::{Accounting, Quantity, Verdict};

use super::Outcome;
use crate::table::Table;
use crate::{output, verdicts};

const NOTATION: &str = "\
A formula may use:
  arithmetic   numbers, + - * / ^, brackets, exp(x), n!, binom(n, k), min(a, b) and max(a, b)
  rates        eta_s, eta_o, eta_f and eta_m, of sessions, the threshold and the two kinds of stay
  quantities   alpha, t_b_22, theta and the others that `femtocheck eval` lists
  times        t_s, t_o, t_f, t_m and psi_f, inside Pr(t_o < t_f | t_f < t_s) or E(t_f | t_f < t_s)
  laws         the density f_f(t), the distribution F_f(t), the transform Lf(s), and Lf'(s)
  counts       N_b, N_t and N_h, as in Pr(N_h = 1 | N_1b = 2); P1(n) is Pr(N_1b = n)
  sums         sum(i, FROM, TO, BODY) and the integral int(t, FROM, TO, BODY); TO may be inf";

const EXAMPLES: &str = r"Examples:
  femtocheck check alpha '1 - Lf(eta_s + eta_o)/Lf(eta_s)'
  femtocheck check 'xi = E(t_f | t_s > t_f) = y1/Lf(eta_s)'
  femtocheck check p_case1 --latex '\frac{\eta_f}{\eta_f + \eta_m}'";

/// Prove or refute one formula or equation, and find its smallest repair
///
/// `holds` is a proof for every law of the stays, given an exponential threshold. `refuted` comes
/// with a counterexample. `inconclusive` gives its reason, and is never a pass.
#[derive(clap::Args)]
#[command(
    after_help = EXAMPLES,
    after_long_help = format!("{NOTATION}\n\n{}\n\n{EXAMPLES}", verdicts::ACCOUNTINGS),
    override_usage = "femtocheck check [OPTIONS] <QUANTITY> <FORMULA>\n       \
        femtocheck check [OPTIONS] <EQUATION>"
)]
pub struct Args {
    /// The left side, such as alpha, t_b_22 or theta; or a whole equation that starts with one
    quantity: String,
    /// The right side or a whole equation, or - to read it from standard input
    #[arg(allow_hyphen_values = true)]
    formula: Option<String>,
    /// Read the formula as LaTeX in the paper's symbols
    #[arg(long)]
    latex: bool,
    /// What the exit status and the repairs refer to: published (the paper's equations) or
    /// specified (the paper's algorithm)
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
    checked: &'a Checked,
}

pub fn run(args: &Args) -> anyhow::Result<Outcome> {
    let ((quantity, members), accounting) = (question(args)?, args.accounting);
    let checked = &check_equation(quantity, &members, accounting)?;
    let judgement = &checked.judgement;
    if args.json {
        output::print_json(&Document { quantity, accounting, checked })?;
    } else {
        let echo = if args.latex { "Read as: " } else { "" };
        for paragraph in paragraphs(quantity, checked, accounting, echo) {
            output::print(format_args!("{paragraph}\n"))?;
        }
        output::print(conclusion(checked, accounting))?;
    }
    let holds = judgement.verdicts[accounting] == Verdict::Holds;
    Ok(Outcome::passed_if(holds && !judgement.conflict))
}

/// The quantity, and the members of the equation.
fn question(args: &Args) -> anyhow::Result<(Quantity, Vec<Formula>)> {
    if let Some(formula) = &args.formula {
        return Ok((read_quantity(&args.quantity)?, read(formula, args.latex)?));
    }
    const USAGE: &str = "give a quantity and a formula, or an equation that starts with a quantity";
    ensure!(args.quantity == "-" || args.quantity.contains('='), "the formula is missing: {USAGE}");
    let members = read(&args.quantity, args.latex)?;
    match (members.first().and_then(lone_quantity), members.len()) {
        (Some(quantity), 2..) => Ok((quantity, members)),
        _ => bail!("the left side names no quantity: {USAGE}"),
    }
}

fn read(argument: &str, is_latex: bool) -> anyhow::Result<Vec<Formula>> {
    let text = &if argument == "-" { standard_input()? } else { argument.to_owned() };
    let (notation, other, advice) = match is_latex {
        true => (Notation::Latex, Notation::Plain, "This is the plain notation: drop --latex."),
        false => (Notation::Plain, Notation::Latex, "This is LaTeX: add --latex."),
    };
    notation.read_equation(text).map_err(|error| match other.read_equation(text) {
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

fn paragraphs(
    quantity: Quantity,
    Checked { judgement, checks, lines, .. }: &Checked,
    accounting: Accounting,
    echo: &str,
) -> Vec<String> {
    if lines.is_empty() {
        let equation = format!("{echo}{quantity} = {}", judgement.formula);
        let details = verdicts::details(quantity, judgement, checks, accounting);
        return [vec![equation, table(judgement).to_string()], details].concat();
    }
    let mut equation = format!("{echo}{quantity}");
    let mut table = Table::new(["line", "published", "specified"]);
    for line in lines {
        equation += &format!("\n  = {}", line.judgement.formula);
        let verdicts = line.judgement.verdicts.map(Verdict::to_string);
        table.row([line.number.to_string(), verdicts.published, verdicts.specified]);
    }
    let findings = lines.iter().filter_map(|line| {
        let checks = if line.judgement.formula == judgement.formula { &checks[..] } else { &[] };
        verdicts::line(quantity, line, lines.len(), checks, accounting)
    });
    [equation, table.to_string()].into_iter().chain(findings).collect()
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

fn conclusion(Checked { judgement, lines, .. }: &Checked, accounting: Accounting) -> String {
    if judgement.conflict {
        return verdicts::CONFLICT.to_owned();
    }
    let it = if lines.is_empty() { "The formula" } else { "The equation" };
    let sentence = |scope: &str, accounting: Accounting| match judgement.verdicts[accounting] {
        Verdict::Holds => {
            let caveat = verdicts::caveat(judgement, accounting).filter(|_| lines.is_empty());
            let caveat = caveat.map(|text| format!("\n{text}")).unwrap_or_default();
            format!("{it} holds in {scope}, for all residence laws.{caveat}")
        }
        Verdict::Refuted => format!("{it} is refuted in {scope}."),
        Verdict::Inconclusive => {
            format!("{it} is inconclusive in {scope}: {}.", judgement.reasons[accounting])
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
    format!("{asked}\n{other}\n\n{}", verdicts::ACCOUNTINGS)
}
