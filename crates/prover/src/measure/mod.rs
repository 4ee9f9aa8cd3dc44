//! Measures the checker: plants slips in right formulas, and rewrites them into equivalent forms.

mod counts;
mod families;
mod oracle;
mod rewrites;
mod sites;
mod slips;

use std::ops::Add;

use femtocheck_model::{Accounting, Effort, Quantity, Verdict};
use femtocheck_notation::{Expr, Formula};
use rand::SeedableRng;
use rayon::prelude::*;

pub use self::counts::{Measurement, OfKind, RewriteCounts, SlipCounts};
use self::oracle::{Finding, Oracle};
use self::sites::{Random, Region, pick};
use crate::proof::decide_formulas;
use crate::repair::formula_repairs;

/// A formula that holds for a quantity.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RightFormula {
    /// The left side.
    pub quantity: Quantity,
    /// The right side.
    pub formula: Expr,
    /// The accounting in which it holds.
    pub accounting: Accounting,
}

/// Like [`RightFormula`], in the full syntax.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RightLine {
    quantity: Quantity,
    formula: Formula,
    accounting: Accounting,
}

/// [`measure_lines`] for formulas that have only arithmetic and sums.
pub fn measure(formulas: &[RightFormula], effort: Effort, seed: u64) -> Measurement {
    let line = |it: &RightFormula| RightLine::new(it.quantity, (&it.formula).into(), it.accounting);
    measure_lines(&formulas.iter().map(line).collect::<Vec<_>>(), effort, seed)
}

/// Plants each kind of slip in each formula, and rewrites each formula in each way.
///
/// A floating-point oracle, not the prover, says which changes keep the value. The result depends
/// on the seed and not on the number of threads.
pub fn measure_lines(formulas: &[RightLine], effort: Effort, seed: u64) -> Measurement {
    let draws = match effort {
        Effort::Full => 4,
        Effort::Quick => 1,
    };
    let oracle = &Oracle::new();
    let formulas: Vec<_> = formulas
        .par_iter()
        .filter(|right| right.finding(oracle, &right.formula) == Finding::Right)
        .collect();
    let mut source = Random::seed_from_u64(seed);
    let streams: Vec<_> = formulas.iter().map(|_| Random::from_rng(&mut source)).collect();
    let each = formulas.par_iter().zip(streams).with_max_len(1).map(|(right, mut random)| {
        let known: Vec<_> =
            formulas.iter().copied().filter(|other| other.accounting == right.accounting).collect();
        let slips = slips::KINDS.map(|(_, region, ways)| {
            let draws = right.draws(draws, region != Region::Plain, &mut random);
            let plant = || slips::planted(&right.formula, region, ways, &mut random);
            let slipped = distinct(draws, &right.formula, plant);
            total(slipped.iter().map(|slipped| right.count_slip(oracle, slipped)))
        });
        let rewrites = rewrites::KINDS.map(|(_, needs_calculus, rewrite)| {
            let draws = right.draws(draws, needs_calculus, &mut random);
            let forms =
                distinct(draws, &right.formula, || rewrite(&right.formula, &known, &mut random));
            total(forms.iter().map(|form| right.count_rewrite(oracle, form)))
        });
        (slips, rewrites)
    });
    let (slips, rewrites): (Vec<_>, Vec<_>) = each.unzip();
    let slips_by_kind = by_kind(slips::KINDS.map(|kind| kind.0), &slips);
    let rewrites_by_kind = by_kind(rewrites::KINDS.map(|kind| kind.0), &rewrites);
    Measurement {
        formulas: formulas.len(),
        slips: total(slips_by_kind.iter().map(|kind| kind.counts)),
        rewrites: total(rewrites_by_kind.iter().map(|kind| kind.counts)),
        slips_by_kind,
        rewrites_by_kind,
    }
}

impl RightLine {
    /// A formula that holds for a quantity in an accounting.
    pub fn new(quantity: Quantity, formula: Formula, accounting: Accounting) -> Self {
        Self { quantity, formula, accounting }
    }

    /// A line with an integral or a mean costs ten times as much to judge as one without. So
    /// it gets a quarter of the draws of a kind that only such lines have, and a twelfth of the others.
    fn draws(&self, most: usize, needs_calculus: bool, random: &mut Random) -> usize {
        let odds = match self.formula.to_expr() {
            Some(_) => return most,
            None if needs_calculus => 4,
            None => 12,
        };
        (most + pick(0..odds, random).unwrap_or(0)) / odds
    }

    /// `None` if the formula is refused.
    fn verdict(&self, formula: &Formula) -> Option<Verdict> {
        let proof =
            decide_formulas(&Formula::symbol(self.quantity.name()), formula, self.accounting);
        proof.ok().map(|proof| proof.verdict)
    }

    fn finding(&self, oracle: &Oracle, formula: &Formula) -> Finding {
        oracle.glance(self.quantity, formula, self.accounting)
    }

    fn count_slip(&self, oracle: &Oracle, slipped: &Formula) -> SlipCounts {
        let verdict = self.verdict(slipped);
        let holds = verdict == Some(Verdict::Holds);
        let mut counts = SlipCounts { planted: 1, ..SlipCounts::default() };
        let finding = match self.finding(oracle, slipped) {
            Finding::Wrong => Finding::Wrong,
            Finding::Valueless if !holds => Finding::Valueless,
            // A slip may change the value by less than a glance can see.
            Finding::Right | Finding::Valueless | Finding::Vague => {
                oracle.judge(self.quantity, slipped, self.accounting)
            }
        };
        match finding {
            Finding::Right => (counts.harmless, counts.false_alarms) = (1, (!holds).into()),
            Finding::Valueless => (counts.valueless, counts.missed) = (1, holds.into()),
            Finding::Vague => counts.valueless = 1,
            Finding::Wrong => {
                counts.value_changing = 1;
                (counts.caught, counts.missed) = ((!holds).into(), holds.into());
                counts.refuted = (verdict == Some(Verdict::Refuted)).into();
                if verdict.is_none() {
                    // A formula that is refused gets no repair.
                    return counts;
                }
                let found = formula_repairs(self.quantity, slipped, self.accounting);
                let best = found.first().map(|repair| &repair.formula);
                let is_right = |best: &&Formula| {
                    **best == self.formula || self.finding(oracle, best) == Finding::Right
                };
                if let Some(best) = best.filter(is_right) {
                    counts.repaired = 1;
                    counts.undone = (parts(best) == parts(&self.formula)).into();
                }
            }
        }
        counts
    }

    fn count_rewrite(&self, oracle: &Oracle, form: &Formula) -> RewriteCounts {
        if self.finding(oracle, form) != Finding::Right {
            return RewriteCounts::default();
        }
        let holds = self.verdict(form) == Some(Verdict::Holds);
        RewriteCounts { checked: 1, false_alarms: (!holds).into() }
    }
}

/// The names, numbers and operators of a formula, whatever their order.
fn parts(formula: &Formula) -> Vec<char> {
    let mut characters: Vec<_> =
        formula.to_string().chars().filter(|c| !"() ".contains(*c)).collect();
    characters.sort_unstable();
    characters
}

/// What `draws` draws give, without repeats and without the original.
fn distinct(
    draws: usize,
    original: &Formula,
    mut draw: impl FnMut() -> Option<Formula>,
) -> Vec<Formula> {
    let mut found = Vec::new();
    for formula in (0..draws).filter_map(|_| draw()) {
        if formula != *original && !found.contains(&formula) {
            found.push(formula);
        }
    }
    found
}

fn total<C: Default + Add<Output = C>>(counts: impl Iterator<Item = C>) -> C {
    counts.fold(C::default(), Add::add)
}

fn by_kind<C: Copy + Default + Add<Output = C>, const N: usize>(
    kinds: [&str; N],
    by_formula: &[[C; N]],
) -> Vec<OfKind<C>> {
    let counts = |kind: usize| total(by_formula.iter().map(|counts| counts[kind]));
    (0..N).map(|kind| OfKind { kind: kinds[kind].to_owned(), counts: counts(kind) }).collect()
}
