//! Tells a likely slip from a step that merely rests on its context.
//!
//! Nothing says that a step with opaque names is wrong. `λ E[S] = ρ` is one edit from an identity,
//! as most short equations are, and is a definition.

use std::collections::BTreeSet;

use femtocheck_algebra::editing::are_alike;
use femtocheck_notation::Formula;

use crate::names::free_names;

/// Whether the author more likely meant `repaired` than `wrong`, as a step from or to `right`.
pub(crate) fn is_likely(wrong: &Formula, repaired: &Formula, right: &Formula) -> bool {
    let names = |formula| free_names(formula).into_iter().map(|it| it.0).collect::<BTreeSet<_>>();
    // A step that would say nothing is not what was meant. If a name would vanish or appear, the
    // step may be putting in its value.
    !are_alike(repaired, right) && names(wrong) == names(repaired)
}
