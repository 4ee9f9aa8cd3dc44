//! Searches for the smallest edits that make a formula right.
//!
//! Fingerprints find the candidates, and the caller proves each one.

mod candidates;
mod draft;
mod edit;
mod fingerprints;
mod lexicon;
mod marks;
mod needs;
mod phrases;
mod search;
mod shortlist;
mod solve;
mod solve_sum;

use femtocheck_notation::{Expr, Path};

use self::draft::Draft;
pub use self::lexicon::Lexicon;
use self::lexicon::Phrases;
use self::search::Search;
use self::shortlist::Shortlist;
use crate::limits::{MAX_REPAIR_WORK, Work};
use crate::model::Model;
use crate::residue::Residue;
use crate::tree::Tree;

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
    prove: impl FnMut(&Expr) -> bool,
) -> Vec<Repair> {
    let mut tree = Tree::default();
    let Ok(root) = tree.add(formula, &lexicon.names) else { return Vec::new() };
    let draft = Draft::new(&lexicon.names, tree, root);
    let phrases = &Phrases::new(lexicon, &draft, model, &mut Work::new(MAX_REPAIR_WORK / 16));
    let target = model.symbol(claimed);
    let others = (0..lexicon.names.symbols.len()).filter(|&symbol| symbol != claimed);
    let synonyms = others.filter(|&symbol| model.symbol(symbol) == target);
    let own_names = [claimed].into_iter().chain(synonyms).collect();
    let mut search =
        Search { phrases, target, own_names, shortlist: Shortlist::new(formula, prove) };
    search.run(&draft, model, &mut Work::new(MAX_REPAIR_WORK));
    search.shortlist.into_repairs()
}
