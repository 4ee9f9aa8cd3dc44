//! Searches for the smallest edits that make a formula right.
//!
//! Fingerprints find the candidates, and the caller proves each one.

mod candidates;
mod draft;
mod edit;
pub mod editing;
mod fingerprints;
mod lexicon;
mod needs;
mod phrases;
mod search;
mod solve;
mod solve_sum;

use femtocheck_notation::{Expr, Formula, Path};

use self::draft::Draft;
use self::editing::{FormulaRepair, Shortlist};
pub use self::lexicon::Lexicon;
use self::lexicon::Phrases;
use self::search::Search;
use crate::limits::{MAX_REPAIR_WORK, Work};
use crate::model::Model;
use crate::residue::Residue;
use crate::series::evaluate;
use crate::tree::Tree;

/// A candidate with the right fingerprint nearly always holds, so few proofs are ever needed.
const MAX_PROOFS: usize = 40;

/// A formula that is provably right, one or two edits from a wrong one.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repair {
    /// The repaired formula.
    pub formula: Expr,
    /// Each edit as an instruction, in the order in which they apply.
    pub edits: Vec<String>,
    /// The nodes of the wrong formula that change or go. Empty if the repair only adds.
    pub before: Vec<Path>,
    /// The nodes of the repaired formula that are changed or new. Empty if it only drops.
    pub after: Vec<Path>,
}

/// Up to five repairs that make `formula` equal to the symbol numbered `claimed`, smallest first.
///
/// `model` is that of the lexicon. Only what `prove` accepts is returned. The search stops after
/// [`MAX_REPAIR_WORK`] steps, so its result is the same on every machine.
pub fn find_repairs(
    formula: &Expr,
    claimed: usize,
    lexicon: &Lexicon,
    model: &mut impl Model<Residue>,
    mut prove: impl FnMut(&Expr) -> bool,
) -> Vec<Repair> {
    let others = (0..lexicon.names.symbols.len()).filter(|&symbol| symbol != claimed);
    let target = model.symbol(claimed);
    let synonyms = others.filter(|&symbol| model.symbol(symbol) == target);
    let own_names = [claimed].into_iter().chain(synonyms).collect();
    let found = search(formula, target, own_names, lexicon, model, &mut prove);
    let released = |repair: FormulaRepair| {
        let repaired = repair.formula.to_expr()?;
        let (before, after) = (within(formula, repair.before), within(&repaired, repair.after));
        Some(Repair { formula: repaired, edits: repair.edits, before, after })
    };
    found.into_iter().filter_map(released).collect()
}

/// Like [`find_repairs`], but makes `formula` equal to `right`, which may be any formula.
pub fn find_repairs_against(
    formula: &Expr,
    right: &Expr,
    lexicon: &Lexicon,
    model: &mut impl Model<Residue>,
    mut prove: impl FnMut(&Expr) -> bool,
) -> Vec<FormulaRepair> {
    let names = &lexicon.names;
    let Ok(target) = evaluate(right, names, model, &mut Work::default()) else { return Vec::new() };
    let mut own_names: Vec<_> =
        (0..names.symbols.len()).filter(|&symbol| model.symbol(symbol) == target).collect();
    own_names.sort_by_key(|&symbol| *right != Expr::symbol(names.symbols[symbol]));
    search(formula, target, own_names, lexicon, model, &mut prove)
}

fn search(
    formula: &Expr,
    target: Residue,
    own_names: Vec<usize>,
    lexicon: &Lexicon,
    model: &mut impl Model<Residue>,
    prove: &mut dyn FnMut(&Expr) -> bool,
) -> Vec<FormulaRepair> {
    let mut tree = Tree::default();
    let Ok(root) = tree.add(formula, &lexicon.names) else { return Vec::new() };
    let draft = Draft::new(&lexicon.names, tree, root);
    let phrases = &Phrases::new(lexicon, &draft, model, &mut Work::new(MAX_REPAIR_WORK / 16));
    let prove = &mut |formula: &Formula| formula.to_expr().is_some_and(|it| prove(&it));
    let original = Formula::from(formula);
    let shortlist = Shortlist::new(&original, prove, MAX_PROOFS);
    let mut search = Search { phrases, target, own_names, shortlist };
    search.run(&draft, model, &mut Work::new(MAX_REPAIR_WORK));
    search.shortlist.into_repairs()
}

/// An infinite limit is no node of an [`Expr`], so its sum is marked in its place.
fn within(formula: &Expr, mut paths: Vec<Path>) -> Vec<Path> {
    for path in paths.iter_mut().filter(|path| formula.get(path).is_none()) {
        path.pop();
    }
    paths
}
