//! Which claims inherit from which.

use std::collections::{BTreeMap, BTreeSet};

use femtocheck_model::{Accounting, Quantity, Verdict};

use crate::Claim;
use crate::claims::Stated;
use crate::names::cited;

/// The most ids in one `inherits` or `inherited_by`. Without it they could grow as the square of
/// the file.
pub const MAX_LISTED: usize = 100;

/// Positions in the file, by quantity.
type Positions = BTreeMap<Quantity, Vec<usize>>;

/// Fills in `inherits` and `inherited_by`, in the order of the file.
pub(crate) fn link(claims: &mut [Claim], stated: &[Stated], accounting: Accounting) {
    let cites: Vec<BTreeSet<Quantity>> = stated.iter().map(inheritable).collect();
    let is_refuted = |claim: &Claim| claim.judgement.verdicts[accounting] == Verdict::Refuted;
    let (mut refuted, mut citing) = (Positions::new(), Positions::new());
    for (position, claim) in claims.iter().enumerate() {
        if is_refuted(claim) {
            refuted.entry(claim.quantity).or_default().push(position);
        }
        for quantity in &cites[position] {
            citing.entry(*quantity).or_default().push(position);
        }
    }
    for (position, claim) in claims.iter_mut().enumerate() {
        let ids = |lists: Vec<&Vec<usize>>| {
            let firsts = lists.into_iter().flat_map(|list| list.iter().take(MAX_LISTED + 1));
            let others: BTreeSet<_> = firsts.filter(|other| **other != position).collect();
            others.into_iter().take(MAX_LISTED).map(|other| stated[*other].id.clone()).collect()
        };
        claim.inherits = ids(cites[position].iter().filter_map(|it| refuted.get(it)).collect());
        if is_refuted(claim) {
            claim.inherited_by = ids(citing.get(&claim.quantity).into_iter().collect());
        }
    }
}

fn inheritable(claim: &Stated) -> BTreeSet<Quantity> {
    let lines = claim.formulas().filter(|_| !claim.definition);
    lines.flat_map(cited).collect()
}
